/* Preprocessed with a firmware's compiler and flags, this gives the pieces of the name of its Rust target.
 *
 * ARMv4T is left out on purpose: it is what arm-none-eabi-gcc assumes when it has not been told the chip. */
#if __ARM_ARCH_PROFILE == 'M' && !defined(__ARMEB__)

#if __ARM_ARCH == 6
"thumbv6m"
#elif __ARM_ARCH == 7 && defined(__ARM_FEATURE_DSP)
"thumbv7em"
#elif __ARM_ARCH == 7
"thumbv7m"
#elif __ARM_ARCH_ISA_THUMB == 1
"thumbv8m.base"
#else
"thumbv8m.main"
#endif
"-none-eabi"
#ifdef __ARM_PCS_VFP
"hf"
#endif

#elif __riscv_xlen == 32 && defined(__riscv_mul) && defined(__riscv_compressed) && !defined(__linux__)

#if defined(__riscv_float_abi_single) && defined(__riscv_atomic)
"riscv32imafc-unknown-none-elf"
#elif defined(__riscv_float_abi_soft) && !defined(__riscv_32e) && defined(__riscv_atomic)
"riscv32imac-unknown-none-elf"
#elif defined(__riscv_float_abi_soft) && !defined(__riscv_32e)
"riscv32imc-unknown-none-elf"
#endif

#endif
