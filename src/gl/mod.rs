//! The vocabulary that every layer shares: GL's types, constants, errors and number conversions.

pub mod constants;
pub mod extensions;
mod number;
pub mod types;

pub use constants::*;
pub use extensions::*;
pub use number::{Fixed, Number, NumberType, clamp_unit, round};
pub use types::*;

/// The outcome of a command. A command that fails has changed nothing.
pub type Result<T = ()> = core::result::Result<T, Error>;

/// A closed set of `GLenum` values.
pub trait Symbol: Copy {
    /// Any value outside the set is `GL_INVALID_ENUM`.
    fn parse(value: GLenum) -> Result<Self>;
    fn to_gl(self) -> GLenum;
}

/// Declares an enum and its [`Symbol`] implementation.
macro_rules! symbols {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$doc:meta])* $variant:ident = $value:ident),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name { $($(#[$doc])* $variant),+ }

        impl $crate::gl::Symbol for $name {
            fn parse(value: $crate::gl::GLenum) -> $crate::gl::Result<Self> {
                match value {
                    $($crate::gl::$value => Ok(Self::$variant),)+
                    _ => Err($crate::gl::Error::InvalidEnum),
                }
            }

            fn to_gl(self) -> $crate::gl::GLenum {
                match self { $(Self::$variant => $crate::gl::$value),+ }
            }
        }
    };
}
pub(crate) use symbols;

symbols! {
    /// Section 2.5. As a byte it would have a `Result` copied in unaligned pieces, which takes flash.
    #[repr(usize)]
    pub enum Error {
        InvalidEnum = GL_INVALID_ENUM,
        InvalidValue = GL_INVALID_VALUE,
        InvalidOperation = GL_INVALID_OPERATION,
        StackOverflow = GL_STACK_OVERFLOW,
        StackUnderflow = GL_STACK_UNDERFLOW,
        OutOfMemory = GL_OUT_OF_MEMORY,
    }
}

/// Fails with `error` unless `condition` holds.
pub fn require(condition: bool, error: Error) -> Result {
    if condition { Ok(()) } else { Err(error) }
}

/// The place of `value` in a run of `count` constants such as `GL_LIGHT0` and its followers.
pub fn ordinal(value: GLenum, first: GLenum, count: usize) -> Result<usize> {
    let place = value.wrapping_sub(first) as usize;
    require(place < count, Error::InvalidEnum).map(|()| place)
}
