//! An array of the program's that later commands write to.

/// Takes values until it is full, and remembers whether more came.
pub struct Output<T> {
    start: *mut T,
    capacity: usize,
    len: usize,
    overflowed: bool,
}

impl<T: Copy> Output<T> {
    /// # Safety
    /// `capacity` values at `start` must be writable whenever `extend` is called.
    pub unsafe fn new(start: *mut T, capacity: usize) -> Self {
        Self { start, capacity, len: 0, overflowed: false }
    }

    pub fn start(&self) -> *mut T {
        self.start
    }

    pub fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(never)]
    pub fn extend(&mut self, values: &[T]) {
        for &value in values {
            if self.len == self.capacity {
                self.overflowed = true;
                return;
            }
            // SAFETY: within the capacity that `new` was promised.
            unsafe { self.start.add(self.len).write(value) };
            self.len += 1;
        }
    }

    /// Starts again from the first element. Returns how many values had come, if they all fitted.
    pub fn rewind(&mut self) -> Option<usize> {
        let len = core::mem::take(&mut self.len);
        (!core::mem::take(&mut self.overflowed)).then_some(len)
    }
}
