# A run fails only for a wrong picture, so the benchmark is a test too.
TEST_ALL += bench-host bench-m4f
PACKAGES += python3 libosmesa6-dev gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm
PACKAGES += cargo-web rustc-web rust-web-src

.PHONY: bench-host bench-m4f bench-m0plus

# In turn even under -j, so that nothing disturbs the timing.
bench:
	$(MAKE) -j1 bench-host bench-m4f bench-m0plus

bench-host: $(OSMESA)
bench-m4f: build/thumbv7em-none-eabihf/libflintgl.a
bench-m0plus: build/thumbv6m-none-eabi/libflintgl.a

define NEED_MESA
$(call need,python3,sudo apt-get install python3)
@$(CC) -E -include GL/osmesa.h -xc /dev/null >/dev/null 2>&1 || \
    { echo "Mesa is missing. Install it: sudo apt-get install libosmesa6-dev" >&2; exit 1; }
endef

bench-host:
	$(NEED_MESA)
	bench/run host $<

bench-m4f bench-m0plus:
	$(NEED_MESA)
	$(call need,arm-none-eabi-gcc,sudo apt-get install gcc-arm-none-eabi libnewlib-arm-none-eabi)
	$(call need,qemu-system-arm,sudo apt-get install qemu-system-arm)
	bench/run board --core $(@:bench-%=%) --glue bench/glue.c --include include $<
