CROSS_TESTS += firmware-tests
CROSS_PACKAGES += llvm binutils-arm-none-eabi binutils-riscv64-unknown-elf
CROSS_PACKAGES += binutils-powerpc-linux-gnu binutils-aarch64-linux-gnu
PACKAGES += qemu-user gcc-powerpc-linux-gnu libc6-dev-powerpc-cross
PACKAGES += gcc-aarch64-linux-gnu libc6-dev-arm64-cross

FIRMWARE_TESTS := c-tests/firmware
CHECK_H := $(wildcard $(FIRMWARE_TESTS)/*.h)
HOSTED_BOARD := $(FIRMWARE_TESTS)/hosted_board.c ports/common/print.c $(CHECK_H) $(HEADERS)

# Linux on other processors, under qemu-user: the compiler's name for each, and QEMU's.
LINUXES := powerpc aarch64
powerpc.run := qemu-ppc
aarch64.run := qemu-aarch64

CROSS_ARCHIVES := $(sort $(foreach board,$(BOARDS),$($(board).target))) mipsel-sony-psp $(LINUXES:%=%-unknown-linux-gnu)
CROSS_BUILDS += $(CROSS_ARCHIVES:%=build/%/libflintgl.a) build/ports/m0plus/libneighbour.a

ifdef HURRY
HURRIED := $(m33.target) $(rv32imc.target) mipsel-sony-psp $(LINUXES:%=%-unknown-linux-gnu)
$(HURRIED:%=build/%/libflintgl.a) fetch-content-test: export CARGO_PROFILE_RELEASE_OPT_LEVEL = 1
endif

FIRMWARE_CHECKS := $(foreach linux,$(LINUXES),gl-tests-$(linux) hashes-test-$(linux)) \
    $(foreach board,$(PORTS),port-$(board) hashes-test-$(board)) $(addprefix hooks-test-,m4f m0plus gba rv32) \
    $(addprefix preemption-test-,m4f m0plus rv32) video_memory-test-gba failure-test-m4f beside_rust-test-m0plus \
    beside-rust-test formats-test archive-test guide-test fetch-content-test

.PHONY: firmware-tests $(FIRMWARE_CHECKS)

firmware-tests: $(FIRMWARE_CHECKS)

# NAME-test-BOARD runs NAME.c on a board. The Game Boy Advance takes a ROM, and the others an ELF file.

image = build/ports/$1/$2.$(if $(filter gba,$1),gba,elf)
emulator = $(if $(filter gba,$1),$(RUN_GBA))

define board-test
build/ports/$2/$1.elf: $(FIRMWARE_TESTS)/$1.c ports/common/model.c $(CHECK_H) $(call on-board,$2)
	$$(LINK_FIRMWARE)

$1-test-$2: $(call image,$2,$1) $(call emulator,$2)
	$(call emulate,$2) $$<
endef
$(foreach board,$(PORTS),$(eval $(call board-test,hooks,$(board))) $(eval $(call board-test,preemption,$(board))))
$(eval $(call board-test,video_memory,gba))
build/ports/gba/video_memory.elf: private FIRMWARE_FLAGS += -Iports/gba

build/ports/m4f/exposed.a: $(call board-archive,m4f)
	@mkdir -p $(@D)
	arm-none-eabi-objcopy --redefine-sym "$$(arm-none-eabi-nm -j $< | grep -m1 panic_bounds_check)=failed_bounds_check" \
	    --globalize-symbol failed_bounds_check $< $@

build/ports/m4f/failure.elf: $(FIRMWARE_TESTS)/failure.c $(CHECK_H) build/ports/m4f/exposed.a $(call on-board,m4f)
	$(LINK_FIRMWARE)

failure-test-m4f: build/ports/m4f/failure.elf
	$(call emulate,m4f) $<

# The scenes' hashes. Boards with little RAM have room for `blocks` alone, in bands.

SCENE_HASHES := $(FIRMWARE_TESTS)/scene_hashes.c bench/scenes.h $(CHECK_H)
COMPARE_HASHES = $(FIRMWARE_TESTS)/compare-hashes $(BUILD)/scene-hashes.txt
HASHED_SCENES = '.*'
hashes-test-32k hashes-test-gba: private HASHED_SCENES = blocks
build/ports/32k/scene_hashes.elf build/ports/gba/scene_hashes.elf: private FIRMWARE_FLAGS += -DONLY_SCENE=3
build/ports/32k/scene_hashes.elf: private FIRMWARE_FLAGS += -DBAND_ROWS=2
build/ports/gba/scene_hashes.elf: private FIRMWARE_FLAGS += -DBAND_ROWS=80

# scene_hashes.c includes the scenes, so they must not be among the files that are linked.
$(BUILD)/scene-hashes $(PORTS:%=build/ports/%/scene_hashes.elf) $(LINUXES:%=build/%-unknown-linux-gnu/scene-hashes): \
    .EXTRA_PREREQS := bench/scenes.c

$(BUILD)/scene-hashes $(BUILD)/beside-rust: private CPPFLAGS += -Iports/common -ffp-contract=off
$(BUILD)/scene-hashes: $(SCENE_HASHES) $(HOSTED_BOARD) $(LIB)
	$(LINK)

$(BUILD)/scene-hashes.txt: $(BUILD)/scene-hashes
	$< >$@

$(PORTS:%=build/ports/%/scene_hashes.elf): build/ports/%/scene_hashes.elf: $(SCENE_HASHES) $$(call on-board,$$*)
	$(LINK_FIRMWARE)

$(PORTS:%=hashes-test-%): hashes-test-%: $$(call image,$$*,scene_hashes) $$(call emulator,$$*) $(BUILD)/scene-hashes.txt
	$(COMPARE_HASHES) $(HASHED_SCENES) $(call emulate,$*) $<

# The C tests and the hashes on other Linuxes.

LINK_FOR_LINUX = $*-linux-gnu-gcc -static -O1 $(filter -W%,$(CFLAGS)) -ffp-contract=off -Iinclude -Ic-tests \
    -Iports/common -o $@ $(filter %.c,$^) $(filter %.a,$^) $(LDLIBS)

$(LINUXES:%=build/%-unknown-linux-gnu/gl-tests): build/%-unknown-linux-gnu/gl-tests: \
    $(wildcard c-tests/*.[ch] c-tests/gl/*.[ch]) $(HEADERS) $$(@D)/libflintgl.a
	$(LINK_FOR_LINUX)

$(LINUXES:%=build/%-unknown-linux-gnu/scene-hashes): build/%-unknown-linux-gnu/scene-hashes: \
    $(SCENE_HASHES) $(HOSTED_BOARD) $$(@D)/libflintgl.a
	$(LINK_FOR_LINUX)

$(LINUXES:%=gl-tests-%): gl-tests-%: build/%-unknown-linux-gnu/gl-tests
	$($*.run) $<

$(LINUXES:%=hashes-test-%): hashes-test-%: build/%-unknown-linux-gnu/scene-hashes $(BUILD)/scene-hashes.txt
	$(COMPARE_HASHES) $(HASHED_SCENES) $($*.run) $<

# The archives.

NEIGHBOUR := $(FIRMWARE_TESTS)/neighbour
BUILD_NEIGHBOUR := build --quiet --locked --release --manifest-path $(NEIGHBOUR)/Cargo.toml --target-dir $(CARGO_FOLDER)

$(BUILD)/libneighbour.a: $(NEIGHBOUR)/src/lib.rs $(NEIGHBOUR)/Cargo.toml
	$(CARGO) $(BUILD_NEIGHBOUR)
	install -D $(CARGO_FOLDER)/release/$(@F) $@

build/ports/m0plus/libneighbour.a: $(NEIGHBOUR)/src/lib.rs $(NEIGHBOUR)/Cargo.toml
	CARGO_PROFILE_RELEASE_OPT_LEVEL=s ports/packaging/cargo-for $(m0plus.target) $(BUILD_NEIGHBOUR)
	install -D $(CARGO_FOLDER)/$(m0plus.target)/release/$(@F) $@

$(BUILD)/beside-rust: $(FIRMWARE_TESTS)/beside_rust.c $(HOSTED_BOARD) $(BUILD)/libneighbour.a $(LIB)
	$(LINK)

beside-rust-test: $(BUILD)/beside-rust
	$<

$(eval $(call board-test,beside_rust,m0plus))
build/ports/m0plus/beside_rust.elf: build/ports/m0plus/libneighbour.a
build/ports/m0plus/beside_rust.elf: private FIRMWARE_FLAGS += -Wl,-z,noexecstack

EVERY_FORMAT = $(shell sed -n 's/^.define \(FLINTGL_[A-Z0-9_]*\) .&.*/\1,/p' include/flintgl.h)
build/ports/m4f/one_format.elf: private FIRMWARE_FLAGS += -DFORMATS=FLINTGL_RGB565
build/ports/m4f/every_format.elf: private FIRMWARE_FLAGS += '-DFORMATS=$(EVERY_FORMAT)'
build/ports/m4f/one_format.elf build/ports/m4f/every_format.elf: $(FIRMWARE_TESTS)/formats.c $(call on-board,m4f)
	$(LINK_FIRMWARE)

formats-test: build/ports/m4f/one_format.elf build/ports/m4f/every_format.elf
	$(FIRMWARE_TESTS)/check-formats $^

# With no section dropped, every function must find what it calls in the board's own runtime.
WHOLE_LINKS := $(patsubst %,build/ports/%/whole.elf,$(filter-out 32k,$(BOARDS)))
$(WHOLE_LINKS): private FIRMWARE_FLAGS += -Wl,--no-gc-sections -DFORMATS=FLINTGL_RGB565
$(WHOLE_LINKS): build/ports/%/whole.elf: $(FIRMWARE_TESTS)/formats.c $$(call on-board,$$*)
	$(LINK_FIRMWARE)

ARCHIVE_TARGETS := host $(CROSS_ARCHIVES)
archive-test: $(ARCHIVE_TARGETS:%=build/%/libflintgl.a) $(WHOLE_LINKS)
	$(FIRMWARE_TESTS)/check-archive $(ARCHIVE_TARGETS)
