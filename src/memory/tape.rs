//! Recorded closures: the storage of display lists.
//!
//! A record is a function pointer, the closure's captured arguments and optional data. There is no table of
//! commands, so a firmware links only the ones that it calls.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use super::{Buffer, Heap};
use crate::gl::{Error, Result};

type Word = MaybeUninit<usize>;
type Call<C> = unsafe fn(closure: *const u8, target: &mut C, data: &[u8]) -> Result;

/// A borrowed closure with its type erased, which can be run or recorded.
pub struct Action<'a, C> {
    call: Call<C>,
    closure: &'a [MaybeUninit<u8>],
}

impl<'a, C> Action<'a, C> {
    #[inline(always)]
    pub fn new<F: Fn(&mut C, &[u8]) -> Result + Copy + 'static>(closure: &'a F) -> Self {
        unsafe fn call<C, F: Fn(&mut C, &[u8]) -> Result>(closure: *const u8, target: &mut C, data: &[u8]) -> Result {
            // SAFETY: `closure` points at a copy of an `F`, which is `Copy`. A tape aligns it to a word.
            let closure = unsafe {
                let closure = closure.cast::<F>();
                if align_of::<F>() <= align_of::<Word>() { closure.read() } else { closure.read_unaligned() }
            };
            closure(target, data)
        }
        const { assert!(size_of::<F>() <= u8::MAX as usize) };
        // SAFETY: any value can be viewed as possibly uninitialized bytes.
        let closure = unsafe { core::slice::from_raw_parts(core::ptr::from_ref(closure).cast(), size_of::<F>()) };
        Self { call: call::<C, F>, closure }
    }

    #[inline(always)]
    pub fn run(&self, target: &mut C, data: &[u8]) -> Result {
        // SAFETY: `call` was made for this closure.
        unsafe { (self.call)(self.closure.as_ptr().cast(), target, data) }
    }
}

#[repr(C)]
struct Header<C> {
    call: Call<C>,
    /// The closure's words in the low byte; above it, the bytes of data.
    sizes: usize,
}

const HEADER_WORDS: usize = 2;

const fn words(bytes: usize) -> usize {
    bytes.div_ceil(size_of::<Word>())
}

pub struct Tape<C> {
    words: Buffer<Word>,
    target: PhantomData<fn(&mut C)>,
}

impl<C> Tape<C> {
    pub fn new(heap: &Heap) -> Self {
        Self { words: Buffer::new(heap), target: PhantomData }
    }

    /// Appends `action`, and returns its `data_len` bytes of data to be filled in: zeroed and word-aligned.
    pub fn record(&mut self, action: &Action<C>, data_len: usize) -> Result<&mut [u8]> {
        let closure_words = words(action.closure.len());
        let sizes = data_len.checked_mul(256).ok_or(Error::OutOfMemory)? | closure_words;
        let record = self.words.extend_with(HEADER_WORDS + closure_words + words(data_len), Word::new(0))?.as_mut_ptr();
        // SAFETY: the record has room for the header, the closure and the data, in that order.
        unsafe {
            record.cast::<Header<C>>().write(Header { call: action.call, sizes });
            let closure = record.add(HEADER_WORDS);
            action.closure.as_ptr().copy_to_nonoverlapping(closure.cast(), action.closure.len());
            Ok(core::slice::from_raw_parts_mut(closure.add(closure_words).cast(), data_len))
        }
    }

    pub fn shrink(&mut self) {
        self.words.shrink();
    }

    /// Each action with its data, in order.
    pub fn records(&self) -> impl Iterator<Item = (Action<'_, C>, &[u8])> {
        let core::ops::Range { mut start, end } = self.words.as_ptr_range();
        core::iter::from_fn(move || {
            // SAFETY: `start` is at a record that `record` wrote, or at the end.
            (start != end).then(|| unsafe {
                let Header { call, sizes } = start.cast::<Header<C>>().read();
                let (closure_words, data_len) = (sizes & 0xff, sizes >> 8);
                let closure = start.add(HEADER_WORDS);
                let data = closure.add(closure_words);
                start = data.add(words(data_len));
                let closure = core::slice::from_raw_parts(closure.cast(), closure_words * size_of::<Word>());
                (Action { call, closure }, core::slice::from_raw_parts(data.cast(), data_len))
            })
        })
    }
}
