TEST_ALL += glxgears
PACKAGES += python3 mesa-utils libosmesa6

.PHONY: glxgears
glxgears: $(OSMESA)
	c-tests/glxgears/run $<
