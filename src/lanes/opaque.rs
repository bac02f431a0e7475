//! Hiding from the compiler what it would do worse for knowing, on a processor with few registers.

/// `$value` goes through a register and no instruction. Unless that is `pure`, it happens just there in the program.
macro_rules! through_register {
    ($value:ident $(, $pure:ident)?) => {{
        #[allow(unused_mut)]
        let mut value = $value;
        #[cfg(target_arch = "arm")]
        #[allow(clippy::pointers_in_nomem_asm_block)]
        // SAFETY: there is no instruction.
        unsafe {
            core::arch::asm!("/* {} */", inout(reg) value, options($($pure,)? nomem, nostack, preserves_flags));
        }
        value
    }};
}

/// The same number, but the operations before and after it are not rearranged into more.
#[inline(always)]
pub fn settled(number: i32) -> i32 {
    through_register!(number, pure)
}

/// The same number, worked out by now. Otherwise what it is made of may wait on the stack until it is needed.
#[inline(always)]
pub fn pinned(number: i32) -> i32 {
    through_register!(number)
}

/// As [`pinned`].
#[inline(always)]
pub fn pinned_address<T>(address: *mut T) -> *mut T {
    through_register!(address)
}

/// The same reference, but what is read through it is read again, and not before. Otherwise a loop's constants are all
/// copied to the stack first, and fetched from there one by one.
#[inline(always)]
pub fn reloaded<T>(reference: &T) -> &T {
    // SAFETY: it is the pointer that came from a reference.
    unsafe { &*pinned_address(core::ptr::from_ref(reference).cast_mut()) }
}

/// Nothing, but a branch around it stays a branch.
#[inline(always)]
pub fn sequence_point() {
    #[cfg(target_arch = "arm")]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("", options(nomem, nostack, preserves_flags));
    }
}

/// Marks the branch that calls it as rare, so that the other one gets the registers.
#[cold]
#[inline(always)]
pub fn rarely() {}

/// `&items[index]`. Not knowing the size of an item, ARM finds the address with one instruction and not two.
#[inline(always)]
pub fn item_of<T>(items: &[T], index: usize) -> &T {
    assert!(index < items.len());
    // SAFETY: `settled` changes nothing, so this is the offset of an item.
    unsafe { &*items.as_ptr().byte_add(index * settled(size_of::<T>() as i32) as usize) }
}
