# Each board has a Rust target, a compiler, start-up files, and a command that runs an ELF file. m33 and rv32imc
# are only linked.
PORTS := m4f m0plus 32k rv32 gba
BOARDS := $(PORTS) m33 rv32imc
PACKAGES += gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm gcc-riscv64-unknown-elf qemu-system-misc
PACKAGES += libmgba-dev

ARM_CC := arm-none-eabi-gcc -mthumb -nostartfiles
RISCV_CC := riscv64-unknown-elf-gcc -mabi=ilp32 -nostdlib
CORTEX_M := ports/cortex-m/reset.c ports/common/semihosting.c
RISCV := ports/riscv/reset.S ports/riscv/string.c ports/common/semihosting.c ports/riscv/virt.ld
QEMU_OPTIONS := -display none -serial none -monitor none -semihosting -icount shift=0 -kernel
RUN_GBA := $(abspath $(BUILD)/run-gba)

m4f.target := thumbv7em-none-eabihf
m4f.cc := $(ARM_CC) -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16
m4f.files := $(CORTEX_M) ports/cortex-m/mps2.ld
m4f.run := qemu-system-arm -M mps2-an386 $(QEMU_OPTIONS)

m0plus.target := thumbv6m-none-eabi
m0plus.cc := $(ARM_CC) -mcpu=cortex-m0plus
m0plus.files := $(m4f.files)
m0plus.run := qemu-system-arm -M mps2-an385 $(QEMU_OPTIONS)

32k.target := $(m0plus.target)
32k.cc := $(m0plus.cc)
32k.files := $(CORTEX_M) ports/cortex-m/32k.ld
32k.run := $(m0plus.run)

rv32.target := riscv32imac-unknown-none-elf
rv32.cc := $(RISCV_CC) -march=rv32imac
rv32.files := $(RISCV)
rv32.run := qemu-system-riscv32 -M virt -cpu sifive-e31 -bios none $(QEMU_OPTIONS)

gba.target := thumbv4t-none-eabi
gba.cc := $(ARM_CC) -mcpu=arm7tdmi
gba.files := ports/gba/reset.S ports/gba/console.c ports/gba/video.h ports/gba/gba.ld

m33.target := thumbv8m.main-none-eabihf
m33.cc := $(ARM_CC) -mcpu=cortex-m33 -mfloat-abi=hard -mfpu=fpv5-sp-d16
m33.files := $(m4f.files)

rv32imc.target := riscv32imc-unknown-none-elf
rv32imc.cc := $(RISCV_CC) -march=rv32imc
rv32imc.files := $(RISCV)

# What installs each tool.
arm-none-eabi-gcc.package := gcc-arm-none-eabi libnewlib-arm-none-eabi
riscv64-unknown-elf-gcc.package := gcc-riscv64-unknown-elf
qemu-system-arm.package := qemu-system-arm
qemu-system-riscv32.package := qemu-system-misc
need-package = $(call need,$1,sudo apt-get install $($(firstword $1).package))

# A program for a board is build/ports/BOARD/NAME.elf, and depends on $(call on-board,BOARD) and its own sources.
# Fused multiplies would give GL other numbers than the host's compiler does.
board-archive = build/$($1.target)/libflintgl.a
on-board = $($1.files) ports/common/start.c ports/common/print.c $(wildcard ports/common/*.h) \
    ports/common/sections.ld $(HEADERS) $(call board-archive,$1)
BOARD = $(notdir $(@D))
FIRMWARE_FLAGS = -ffreestanding -ffp-contract=off -ffunction-sections -fdata-sections -Wl,--gc-sections
define LINK_FIRMWARE
$(call need-package,$($(BOARD).cc))
@mkdir -p $(@D)
$($(BOARD).cc) $(FIRMWARE_FLAGS) -O2 $(filter -W%,$(CFLAGS)) -Iinclude -Iports/common -Lports/common \
    -Wl,--fatal-warnings -T $(filter %.ld,$($(BOARD).files)) -o $@ $(filter %.c %.S,$^) $(filter %.a,$^) -lgcc
endef

# $(call emulate,BOARD) is followed by a program's path.
emulate = timeout 300 $(if $(filter gba,$1),$(RUN_GBA),$($1.run))

.PHONY: $(PORTS:%=port-%)
.SECONDEXPANSION:

SERIAL_PORTS := $(filter-out gba,$(PORTS))

$(SERIAL_PORTS:%=build/ports/%/spin.elf): build/ports/%/spin.elf: ports/common/spin.c ports/common/model.c \
    $$(call on-board,$$*)
	$(LINK_FIRMWARE)

build/ports/32k/spin.elf: private FIRMWARE_FLAGS += -DBAND_ROWS=6

build/ports/gba/spin.elf: ports/gba/spin.c ports/common/model.c $(call on-board,gba)
	$(LINK_FIRMWARE)

build/ports/gba/%.gba: build/ports/gba/%.elf
	arm-none-eabi-objcopy -O binary $< $@

$(BUILD)/check-film $(RUN_GBA): private CPPFLAGS += -Iexamples -Iports/common -Iports/gba
$(BUILD)/check-film: c-tests/firmware/check_film.c $(wildcard ports/common/model.[ch] examples/png.[ch]) \
    ports/gba/video.h $(HEADERS) $(LIB)
	$(LINK)

$(RUN_GBA): private LDLIBS = -lmgba
$(RUN_GBA): c-tests/firmware/run_gba.c ports/gba/video.h
	$(NEED_CC)
	@$(CC) -E -include mgba/flags.h -xc /dev/null >/dev/null 2>&1 || \
	    { echo "mGBA is missing. Install it: sudo apt-get install libmgba-dev" >&2; exit 1; }
	$(LINK)

$(SERIAL_PORTS:%=port-%): port-%: build/ports/%/spin.elf $(BUILD)/check-film
	$(call need-package,$($*.run))
	cd $(<D) && rm -f film && $(call emulate,$*) $(<F)
	$(BUILD)/check-film serial $(<D)/film build/ports/$*.png

port-gba: build/ports/gba/spin.gba $(RUN_GBA) $(BUILD)/check-film
	$(call emulate,gba) $< $(<D)/film
	$(BUILD)/check-film gba $(<D)/film build/ports/gba.png
