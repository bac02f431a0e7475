TEST += wear-test
HOST_TESTS += valgrind-tests growth-test
PACKAGES += python3 valgrind

.PHONY: wear-test valgrind-tests growth-test

$(BUILD)/wear-test: $(wildcard c-tests/*.[ch] c-tests/gl/support.[ch]) c-tests/robustness/wear.c $(HEADERS) $(LIB)
	$(LINK)

wear-test: $(BUILD)/wear-test
	$<

# A vector load that is partly outside a buffer is an error too. Fair scheduling lets spin locks be handed on.
valgrind-tests: $(BUILD)/gl-tests
	valgrind --quiet --error-exitcode=1 --leak-check=full --partial-loads-ok=no --fair-sched=yes $<

$(BUILD)/workloads: c-tests/robustness/workloads.c $(HEADERS) $(LIB)
	$(LINK)

growth-test: $(BUILD)/workloads
	c-tests/robustness/growth $<
