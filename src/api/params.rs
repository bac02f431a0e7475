//! Values that cross the C ABI through pointers. A call that is given a null one does nothing.

use super::dispatch::at_once;
use super::name::Name;
use crate::context::{Answer, Component, Context, Options, Reported};
use crate::gl::{Error, GLenum, GLsizei, GLuint, Number, Result, Symbol, require};
use crate::lanes::each;

/// Calls `body` with the `N` values at `pointer`.
#[inline(always)]
pub unsafe fn with_values<T: Copy, const N: usize>(pointer: *const T, body: impl FnOnce([T; N])) {
    // SAFETY: the caller passes `N` values or null.
    if let Some(values) = unsafe { pointer.cast::<[T; N]>().as_ref() } {
        body(*values);
    }
}

/// The `count` values at `pointer`: none if it is null or `count` is negative.
pub unsafe fn values<'a, T>(pointer: *const T, count: GLsizei) -> &'a [T] {
    match usize::try_from(count) {
        // SAFETY: the caller passes `count` values.
        Ok(count @ 1..) if !pointer.is_null() => unsafe { core::slice::from_raw_parts(pointer, count) },
        _ => &[],
    }
}

/// Stores `count` consecutive names. `reserve` gives the first.
pub unsafe fn give_names(names: *mut GLuint, count: GLsizei, reserve: impl FnOnce(u32) -> Result<u32>) -> Result {
    let count = u32::try_from(count).map_err(|_| Error::InvalidValue)?;
    if count > 0 && !names.is_null() {
        let first = reserve(count)?;
        // SAFETY: the caller passes room for `count` names.
        (0..count).for_each(|index| unsafe { names.add(index as usize).write(first + index) });
    }
    Ok(())
}

/// How many values a `pname` takes, and what an integer among them means.
#[derive(Clone, Copy)]
pub enum Shape {
    /// Integers keep their value. An unknown `pname` is `Plain(0)`, so that nothing is read for it.
    Plain(usize),
    /// Integers span [-1, 1], as in table 2.6.
    Normalized(usize),
}

impl Shape {
    pub const UNKNOWN: Self = Self::Plain(0);
    pub const SCALAR: Self = Self::Plain(1);
    pub const COLOR: Self = Self::Normalized(4);
}

/// The argument of a command such as `glLight*`, whichever variant brought it. Every `GLenum` is exact as `f32`.
#[derive(Clone, Copy)]
pub struct Params {
    values: [f32; 4],
    by_pointer: bool,
}

impl Params {
    pub fn one(value: impl Number) -> Self {
        Self { values: [value.to_f32(), 0.0, 0.0, 0.0], by_pointer: false }
    }

    /// `None` if there are values to read and `pointer` is null.
    pub unsafe fn read<T: Number>(pointer: *const T, shape: Shape) -> Option<Self> {
        let (Shape::Plain(count) | Shape::Normalized(count)) = shape;
        if count > 0 && pointer.is_null() {
            return None;
        }
        let values = each!(index in 4 => if index < count {
            // SAFETY: the caller passes as many values as `shape` says.
            let given = unsafe { pointer.add(index).read() };
            if matches!(shape, Shape::Normalized(_)) { given.normalized() } else { given.to_f32() }
        } else {
            0.0
        });
        Some(Self { values, by_pointer: true })
    }

    pub fn scalar(self) -> f32 {
        self.values[0]
    }

    pub fn non_negative(self) -> Result<f32> {
        require(self.scalar() >= 0.0, Error::InvalidValue).map(|()| self.scalar())
    }

    pub fn non_negative_up_to(self, limit: f32) -> Result<f32> {
        require((0.0..=limit).contains(&self.scalar()), Error::InvalidValue).map(|()| self.scalar())
    }

    pub fn boolean(self) -> bool {
        self.scalar() != 0.0
    }

    pub fn symbol<S: Symbol>(self) -> Result<S> {
        S::parse(self.scalar() as GLenum)
    }

    /// For the vectors that Mesa lets a single value set, with zeros after it. A lenient context does so too.
    pub fn vector_unless_lenient<const N: usize>(self, options: Options) -> Result<[f32; N]> {
        Self { by_pointer: self.by_pointer || options.lenient_parameters, ..self }.vector()
    }

    /// A variant that takes a single value does not accept the `pname` of a vector.
    pub fn vector<const N: usize>(self) -> Result<[f32; N]> {
        require(self.by_pointer, Error::InvalidEnum).map(|()| core::array::from_fn(|index| self.values[index]))
    }
}

/// Runs a query, and stores its answer at `result`.
pub unsafe fn reply<T: Reported>(name: Name, result: *mut T, query: impl FnOnce(&mut Context) -> Result<Answer>) {
    at_once(name, |gl| {
        // SAFETY: the caller passes room for the answer, or null.
        unsafe { store(result, query(gl)?.components()) };
        Ok(())
    });
}

/// Converts `components` and stores them at `result`.
pub unsafe fn store<T: Reported>(result: *mut T, components: impl Iterator<Item = Component>) {
    if !result.is_null() {
        for (index, component) in components.enumerate() {
            // SAFETY: the caller passes room for every component.
            unsafe { result.add(index).write(T::report(component)) };
        }
    }
}
