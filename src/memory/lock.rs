//! Mutual exclusion for the little that contexts share.

use core::cell::UnsafeCell;

/// A spin lock on a host and a critical section on bare metal, where it masks interrupts. So hold it briefly:
/// never while drawing, and never while allocating or freeing, which may call into the user's code.
pub struct Lock<T> {
    #[cfg(any(unix, windows))]
    held: spin::mutex::SpinMutex<()>,
    value: UnsafeCell<T>,
}

// SAFETY: `with` admits one thread at a time to the value.
unsafe impl<T: Send> Sync for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self {
            #[cfg(any(unix, windows))]
            held: spin::mutex::SpinMutex::new(()),
            value: UnsafeCell::new(value),
        }
    }

    /// Runs `action` on the value. It must not take this same lock again.
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        // SAFETY: the closure runs only while the lock is held, and callers do not nest it.
        let exclusive = || action(unsafe { &mut *self.value.get() });
        #[cfg(any(unix, windows))]
        {
            let _guard = self.held.lock();
            exclusive()
        }
        #[cfg(not(any(unix, windows)))]
        critical_section::with(|_| exclusive())
    }
}

/// How many handles point at an allocation.
pub(super) struct Owners(Lock<usize>);

impl Owners {
    pub const fn one() -> Self {
        Self(Lock::new(1))
    }

    pub fn count(&self) -> usize {
        self.0.with(|count| *count)
    }

    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn add(&self) {
        self.0.with(|count| *count += 1);
    }

    /// True when the last owner has left.
    #[cfg_attr(not(spare_flash), inline(never))]
    pub fn remove(&self) -> bool {
        self.0.with(|count| {
            *count -= 1;
            *count == 0
        })
    }
}
