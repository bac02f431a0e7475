/* Start-up for one RV32 core in machine mode. */
    .option arch, +zicsr

    .section .boot, "ax"
    .global reset
reset:
    la sp, stack_top
    la t0, trap
    csrw mtvec, t0
    tail board_start

    .balign 4
trap:
    la a0, trapped
    tail board_fail

/* The emulator knows a request by these three instructions, uncompressed and in one page. */
    .global semihost
    .balign 16
    .option norvc
semihost:
    slli zero, zero, 0x1f
    ebreak
    srai zero, zero, 7
    ret

    .section .rodata
trapped:
    .string "the processor trapped"
