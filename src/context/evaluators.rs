//! Evaluators (section 5.1).

/// The state of `GL_EVAL_BIT`.
#[derive(Clone, Copy)]
pub struct EvaluatorState {}

impl EvaluatorState {
    pub const INITIAL: Self = Self {};
}

pub struct Evaluators {}

impl Evaluators {
    pub fn new() -> Self {
        Self {}
    }
}
