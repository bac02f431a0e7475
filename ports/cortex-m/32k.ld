/* A chip with 256 KiB of flash and 32 KiB of RAM. The stack is lowest, so that an overflow leaves RAM. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 256K
    STACK (rw) : ORIGIN = 0x20000000, LENGTH = 4608
    RAM (rw)   : ORIGIN = 0x20000000 + 4608, LENGTH = 32K - 4608
}
INCLUDE sections.ld
