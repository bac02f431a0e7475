HOST_TESTS += viewer-test
PACKAGES += libsdl2-dev libx11-dev libxtst-dev xvfb xauth

.PHONY: viewer-test

$(BUILD)/viewer-test: private CPPFLAGS += -Iports/common
$(BUILD)/viewer-test: private LDLIBS += -lX11 -lXtst
$(BUILD)/viewer-test: c-tests/viewer/test.c $(wildcard ports/common/model.[ch]) $(HEADERS) $(LIB)
	$(LINK)

viewer-test: $(BUILD)/viewer-test $(BUILD)/viewer
	xvfb-run -a -s '-screen 0 1280x1024x24' $^
