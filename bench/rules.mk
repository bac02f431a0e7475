# A run fails only for a wrong picture, so the benchmark is a test too.
HOST_TESTS += bench-test
CROSS_TESTS += budget-test
PACKAGES += python3 libosmesa6-dev gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm

.PHONY: bench-host bench-threads bench-sweep bench-m4f bench-m0plus bench-test budget-test

# In turn even under -j, so that nothing disturbs the timing.
bench:
	$(MAKE) -j1 bench-host bench-threads bench-sweep bench-m4f bench-m0plus

bench-host bench-threads bench-sweep bench-test: $(OSMESA)
bench-m4f budget-test: build/thumbv7em-none-eabihf/libflintgl.a
bench-m0plus: build/thumbv6m-none-eabi/libflintgl.a

define NEED_MESA
$(call need,python3,sudo apt-get install python3)
@$(CC) -E -include GL/osmesa.h -xc /dev/null >/dev/null 2>&1 || \
    { echo "Mesa is missing. Install it: sudo apt-get install libosmesa6-dev" >&2; exit 1; }
endef

bench-threads: OPTIONS = --threads 2
bench-test: OPTIONS = --rounds 1

bench-host bench-threads bench-sweep bench-test:
	$(NEED_MESA)
	bench/run $(if $(filter bench-sweep,$@),sweep,host) $< $(OPTIONS)

define NEED_BOARD
$(NEED_MESA)
$(call need-package,arm-none-eabi-gcc)
$(call need-package,qemu-system-arm)
endef

RUN_BOARD = bench/run board --glue bench/glue.c --include include $<

bench-m4f bench-m0plus:
	$(NEED_BOARD)
	$(RUN_BOARD) --core $(@:bench-%=%)

# bench-m4f, and then its figures against the budgets.
budget-test:
	$(NEED_BOARD)
	$(RUN_BOARD) --core m4f >build/bench-m4f.txt || { cat build/bench-m4f.txt; exit 1; }
	bench/check-budgets build/bench-m4f.txt
