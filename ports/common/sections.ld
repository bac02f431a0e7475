/* A board's script names the regions FLASH, STACK and RAM, and then includes this. */
ENTRY(reset)
SECTIONS {
    .text : { KEEP(*(.boot)) *(.text*) *(.rodata*) *(.srodata*) } > FLASH
    .ARM.exidx : { *(.ARM.exidx*) } > FLASH
    .data : ALIGN(8) { data_start = .; *(.data*) *(.sdata*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH
    .bss (NOLOAD) : ALIGN(8) { bss_start = .; *(.bss*) *(.sbss*) *(COMMON) . = ALIGN(4); bss_end = .; } > RAM
    /DISCARD/ : { *(.eh_frame) }
}
data_image = LOADADDR(.data);
stack_bottom = ORIGIN(STACK);
stack_top = ORIGIN(STACK) + LENGTH(STACK);
