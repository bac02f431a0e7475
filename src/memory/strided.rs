//! Arrays whose elements lie any distance apart, at any alignment.

use core::marker::PhantomData;
use core::ptr::NonNull;

#[derive(Clone, Copy)]
pub struct Strided<'a> {
    first: NonNull<u8>,
    stride: usize,
    size: usize,
    last: u32,
    bytes: PhantomData<&'a [u8]>,
}

impl<'a> Strided<'a> {
    /// An array of the program's, whose length GL is never told.
    ///
    /// # Safety
    /// Each element that is asked for must have `size` readable bytes.
    pub unsafe fn unbounded(first: NonNull<u8>, stride: usize, size: usize) -> Self {
        Self { first, stride, size, last: u32::MAX, bytes: PhantomData }
    }

    /// The same element at every index.
    #[inline(always)]
    pub fn constant(element: &'a [u8]) -> Self {
        Self { first: NonNull::from(element).cast(), stride: 0, size: element.len(), last: 0, bytes: PhantomData }
    }

    /// An index past the end gives the last element. If `bytes` has none, elements are empty.
    #[inline(always)]
    pub fn within(bytes: &'a [u8], stride: usize, size: usize) -> Self {
        match bytes.len().checked_sub(size).and_then(|rest| rest.checked_div(stride)) {
            Some(last) => Self { stride, size, last: last as u32, ..Self::constant(bytes) },
            None => Self::constant(&[]),
        }
    }

    pub fn is_constant(&self) -> bool {
        self.last == 0
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.size
    }

    /// `None` unless each element is twelve bytes that are aligned for floats.
    #[inline(always)]
    pub fn triples(&self) -> Option<Triples<'a>> {
        let is_aligned = (self.first.addr().get() | self.stride).is_multiple_of(align_of::<f32>());
        (is_aligned && self.size == size_of::<[f32; 3]>()).then_some(Triples(*self))
    }

    #[inline(always)]
    pub fn element(&self, index: u32) -> &'a [u8] {
        let offset = (index.min(self.last) as usize).wrapping_mul(self.stride);
        // SAFETY: the element lies inside the slice, or the program has vouched for it.
        unsafe { core::slice::from_raw_parts(self.first.as_ptr().wrapping_add(offset), self.size) }
    }
}

/// Elements of three aligned floats. Unaligned ones reach an ARM's FPU only by way of its integer registers, and
/// Thumb-1 reads them byte by byte.
#[derive(Clone, Copy)]
pub struct Triples<'a>(Strided<'a>);

impl<'a> Triples<'a> {
    #[inline(always)]
    pub fn get(&self, index: u32) -> &'a [f32; 3] {
        // SAFETY: `Strided::triples` checked the size and the alignment, and any bits are a float.
        unsafe { &*self.0.element(index).as_ptr().cast() }
    }

    /// A function from each place in `indices` to its element, unless an index is past the end. So a loop need not
    /// clamp each one.
    #[inline(always)]
    pub fn at(self, indices: &[u32]) -> Option<impl Fn(usize) -> &'a [f32; 3]> {
        let has_all = self.0.last == u32::MAX || indices.iter().all(|&index| index <= self.0.last);
        let unclamped = Self(Strided { last: u32::MAX, ..self.0 });
        has_all.then_some(move |place: usize| unclamped.get(indices[place]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn triples_are_aligned_and_stay_inside() {
        let floats = [0.0_f32, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
        let bytes: &[u8] = bytemuck::cast_slice(&floats);
        assert!(Strided::within(&bytes[1..], 12, 12).triples().is_none());
        assert!(Strided::within(bytes, 13, 12).triples().is_none());
        assert!(Strided::within(bytes, 12, 8).triples().is_none());
        let triples = Strided::within(bytes, 12, 12).triples().unwrap();
        assert_eq!(triples.get(2), &[3.0, 4.0, 5.0]);
        assert_eq!(triples.at(&[1, 0]).unwrap()(0), &[3.0, 4.0, 5.0]);
        assert!(triples.at(&[0, 2]).is_none());
    }
}
