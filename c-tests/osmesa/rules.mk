TEST += osmesa-tests $(if $(wildcard /proc/self/task),osmesa-threads)

.PHONY: osmesa-tests osmesa-threads

# DT_RPATH, unlike DT_RUNPATH, comes before an LD_LIBRARY_PATH that may lead to Mesa.
$(BUILD)/osmesa-tests: private CPPFLAGS += -Iports/osmesa
$(BUILD)/osmesa-tests: private LDLIBS += $(OSMESA) -Wl,--disable-new-dtags,-rpath,'$$ORIGIN'
$(BUILD)/osmesa-tests: c-tests/osmesa/tests.c | $(OSMESA)
	$(LINK)

osmesa-tests: $(BUILD)/osmesa-tests $(OSMESA)
	$<

$(BUILD)/osmesa-threads: private CPPFLAGS += -Iports/osmesa
$(BUILD)/osmesa-threads: private LDLIBS += -ldl
$(BUILD)/osmesa-threads: c-tests/osmesa/threads.c
	$(LINK)

osmesa-threads: $(BUILD)/osmesa-threads $(OSMESA)
	$^
