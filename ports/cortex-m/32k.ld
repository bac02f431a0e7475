/* A chip with 256 KiB of flash and 32 KiB of RAM. The stack is lowest, so that an overflow leaves RAM. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 256K
    STACK (rw) : ORIGIN = 0x20000000, LENGTH = 7K
    RAM (rw)   : ORIGIN = 0x20000000 + 7K, LENGTH = 32K - 7K
}
INCLUDE sections.ld
