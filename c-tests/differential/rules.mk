HOST_TESTS += differential
PACKAGES += python3 libosmesa6

.PHONY: differential
differential: $(OSMESA)
	c-tests/differential/run $<
