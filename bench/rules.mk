# A run fails for a wrong picture, so the benchmark is a test too.
HOST_TESTS += bench-test
CROSS_TESTS += budget-test
PACKAGES += python3 libosmesa6-dev gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm

BENCHMARKS := bench-host bench-threads bench-sweep bench-states bench-m4f bench-states-m4f bench-m0plus

.PHONY: $(BENCHMARKS) bench-test budget-test

# In turn even under -j, so that nothing disturbs the timing.
bench:
	$(MAKE) -j1 $(BENCHMARKS)

bench-host bench-threads bench-sweep bench-states bench-test: $(OSMESA)
bench-m4f bench-states-m4f budget-test: build/thumbv7em-none-eabihf/libflintgl.a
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

bench-states:
	$(NEED_MESA)
	bench/states host $< $(OPTIONS)

define NEED_BOARD
$(NEED_MESA)
$(call need-package,arm-none-eabi-gcc)
$(call need-package,qemu-system-arm)
endef

ON_BOARD = board --glue bench/glue.c --include include $<

bench-m4f bench-m0plus:
	$(NEED_BOARD)
	bench/run $(ON_BOARD) --core $(@:bench-%=%) $(OPTIONS)

bench-states-m4f:
	$(NEED_BOARD)
	bench/states $(ON_BOARD) --core m4f $(OPTIONS)

# bench-m4f and bench-states-m4f, and then their figures against the budgets.
budget-test:
	$(NEED_BOARD)
	bench/run $(ON_BOARD) --core m4f >build/bench-m4f.txt || { cat build/bench-m4f.txt; exit 1; }
	bench/states $(ON_BOARD) --core m4f >build/states-m4f.txt || { cat build/states-m4f.txt; exit 1; }
	bench/check-budgets build/bench-m4f.txt build/states-m4f.txt
