TEST += coverage-test

.PHONY: coverage-test

# A call that only provokes an error shows nothing of what the function does, so those files do not count.
$(BUILD)/effect-tests.o: $(filter-out c-tests/gl/errors%,$(wildcard c-tests/*.[ch] c-tests/gl/*.[ch])) $(HEADERS)
	$(NEED_CC)
	@mkdir -p $(@D)
	$(CC) -Iinclude -Ic-tests -r -nostdlib -o $@ $(filter %.c,$^)

coverage-test: $(BUILD)/effect-tests.o
	c-tests/coverage/check $< $(HEADERS)
