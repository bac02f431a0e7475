//! The result of a query, before it is converted to the type that the program asked for (section 6.1.2).

use crate::gl::{GLboolean, Symbol, round};

/// One component of a state variable. Booleans and symbolic constants are integers.
#[derive(Clone, Copy)]
pub enum Component {
    Integer(i32),
    /// A name or a mask, which keeps its bits when it is asked for as an integer.
    Unsigned(u32),
    Float(f32),
    /// Part of a colour, a normal or a depth. As an integer, [-1, 1] spans the whole range.
    Normalized(f32),
}

/// A type in which a program can ask for state.
pub trait Reported: Copy {
    fn report(component: Component) -> Self;
}

impl Reported for GLboolean {
    fn report(component: Component) -> Self {
        Self::from(f32::report(component) != 0.0)
    }
}

impl Reported for i32 {
    fn report(component: Component) -> Self {
        match component {
            Component::Integer(value) => value,
            Component::Unsigned(value) => value.cast_signed(),
            Component::Float(value) => round(value),
            Component::Normalized(value) => (value * 2147483648.0) as Self,
        }
    }
}

impl Reported for f32 {
    fn report(component: Component) -> Self {
        match component {
            Component::Integer(value) => value as Self,
            Component::Unsigned(value) => value as Self,
            Component::Float(value) | Component::Normalized(value) => value,
        }
    }
}

impl Reported for f64 {
    fn report(component: Component) -> Self {
        match component {
            Component::Integer(value) => value.into(),
            Component::Unsigned(value) => value.into(),
            Component::Float(value) | Component::Normalized(value) => value.into(),
        }
    }
}

/// The components of a state variable. The longest is a matrix.
pub struct Answer(heapless::Vec<Component, 16>);

// The constructors are not inlined, because a query function calls them from a hundred places.
impl Answer {
    pub fn boolean(value: bool) -> Self {
        Self::integer(value.into())
    }

    pub fn symbol(value: impl Symbol) -> Self {
        Self::unsigned(value.to_gl())
    }

    #[inline(never)]
    pub fn integer(value: i32) -> Self {
        Self::integers(&[value])
    }

    /// A depth, a length or a limit.
    pub fn count(value: usize) -> Self {
        Self::unsigned(value as u32)
    }

    #[inline(never)]
    pub fn unsigned(value: u32) -> Self {
        Self::of(&[value], Component::Unsigned)
    }

    #[inline(never)]
    pub fn float(value: f32) -> Self {
        Self::floats(&[value])
    }

    #[inline(never)]
    pub fn integers(values: &[i32]) -> Self {
        Self::of(values, Component::Integer)
    }

    #[inline(never)]
    pub fn floats(values: &[f32]) -> Self {
        Self::of(values, Component::Float)
    }

    #[inline(never)]
    pub fn normalized(values: &[f32]) -> Self {
        Self::of(values, Component::Normalized)
    }

    fn of<T: Copy>(values: &[T], kind: impl Fn(T) -> Component) -> Self {
        let mut components = heapless::Vec::new();
        for &value in values {
            components.push(kind(value)).ok();
        }
        Self(components)
    }

    pub fn components(&self) -> impl Iterator<Item = Component> {
        self.0.iter().copied()
    }
}
