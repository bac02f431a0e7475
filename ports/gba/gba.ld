/* The stack has the fast internal RAM, all but the BIOS's share. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 32M
    STACK (rw) : ORIGIN = 0x03000000, LENGTH = 32K - 256
    RAM (rw)   : ORIGIN = 0x02000000, LENGTH = 256K
}
INCLUDE sections.ld
