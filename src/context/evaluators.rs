//! Evaluators (section 5.1).

/// The state of `GL_EVAL_BIT`.
#[derive(Clone, Copy)]
pub struct EvaluatorState {
    pub auto_normal: bool,
    pub curves: [bool; 9],
    pub patches: [bool; 9],
}

impl EvaluatorState {
    pub const INITIAL: Self = Self { auto_normal: false, curves: [false; 9], patches: [false; 9] };
}

pub struct Evaluators {}

impl Evaluators {
    pub fn new() -> Self {
        Self {}
    }
}
