//! Queries of state (section 6.1).

mod answer;

pub use answer::{Answer, Component, Reported};
