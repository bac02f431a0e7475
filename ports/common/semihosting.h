#ifndef SEMIHOSTING_H
#define SEMIHOSTING_H

#include <stdint.h>

/* Asks the emulator or debugger for a service. Each processor has its own way. */
uintptr_t semihost(uintptr_t service, uintptr_t argument);

#endif
