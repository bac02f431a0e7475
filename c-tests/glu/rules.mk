HOST_TESTS += glu-tests
PACKAGES += libglu1-mesa-dev

.PHONY: glu-tests

# GLU's calls bind to the archive's functions, since a program's own symbols come before those of any library.
$(BUILD)/glu-tests: private LDLIBS += -lGLU
$(BUILD)/glu-tests: $(wildcard c-tests/*.[ch] c-tests/gl/support.[ch] c-tests/glu/*.c) $(HEADERS) $(LIB)
	$(LINK)

glu-tests: $(BUILD)/glu-tests
	$<
