/* A cartridge's header and start-up. The logo that the console's BIOS demands is Nintendo's, and is left blank. */
    .section .boot, "ax"
    .arm
    .global reset
reset:
    b begin
    .org 0xb2
    .byte 0x96
    .org 0xbd
    .byte -(0x96 + 0x19) & 0xff /* the header's checksum */
    .org 0xc0
begin:
    ldr sp, =stack_top
    ldr r0, =board_start
    bx r0
