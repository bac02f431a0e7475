/* QEMU's MPS2 boards, with all their memory. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    STACK (rw) : ORIGIN = 0x20000000, LENGTH = 32K
    RAM (rw)   : ORIGIN = 0x20000000 + 32K, LENGTH = 4M - 32K
}
INCLUDE sections.ld
