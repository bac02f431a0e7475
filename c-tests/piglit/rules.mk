HOST_TESTS += piglit
PACKAGES += python3 piglit

.PHONY: piglit
piglit: $(OSMESA)
	c-tests/piglit/run $<
	c-tests/piglit/run $< --list c-tests/piglit/extensions.txt
