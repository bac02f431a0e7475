TEST_ALL += piglit
PACKAGES += python3 piglit

.PHONY: piglit
piglit: $(OSMESA)
	c-tests/piglit/run $<
