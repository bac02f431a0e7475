/* QEMU's virt board, whose first 4 MiB of RAM stand for flash. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x80000000, LENGTH = 4M
    STACK (rw) : ORIGIN = 0x80400000, LENGTH = 32K
    RAM (rw)   : ORIGIN = 0x80400000 + 32K, LENGTH = 4M - 32K
}
INCLUDE sections.ld
