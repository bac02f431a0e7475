//! Choosing an instruction set at run time.

use super::{Lanes, Scalar};

/// Work that is generic over lanes. `run` must be `#[inline(always)]`.
pub trait Job {
    fn run<L: Lanes>(self);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Scalar,
    #[cfg(target_feature = "sse2")]
    Sse2,
    #[cfg(target_feature = "sse2")]
    Avx2,
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path(Kind);

impl Path {
    pub const SCALAR: Self = Self(Kind::Scalar);

    pub fn sse2() -> Option<Self> {
        #[cfg(target_feature = "sse2")]
        return Some(Self(Kind::Sse2));
        #[cfg(not(target_feature = "sse2"))]
        None
    }

    pub fn avx2() -> Option<Self> {
        #[cfg(target_feature = "sse2")]
        {
            cpufeatures::new!(processor, "avx2", "bmi1", "bmi2");
            processor::get().then_some(Self(Kind::Avx2))
        }
        #[cfg(not(target_feature = "sse2"))]
        None
    }

    pub fn fastest() -> Self {
        Self::avx2().or_else(Self::sse2).unwrap_or(Self::SCALAR)
    }

    #[inline(always)]
    pub fn run(self, job: impl Job) {
        match self.0 {
            Kind::Scalar => run_scalar(job),
            #[cfg(target_feature = "sse2")]
            Kind::Sse2 => run_sse2(job),
            // SAFETY: only `avx2` makes this kind, after asking the processor.
            #[cfg(target_feature = "sse2")]
            Kind::Avx2 => unsafe { run_avx2(job) },
        }
    }
}

#[inline(never)]
fn run_scalar(job: impl Job) {
    job.run::<Scalar>();
}

#[cfg(target_feature = "sse2")]
#[inline(never)]
fn run_sse2(job: impl Job) {
    job.run::<super::sse2::Sse2>();
}

#[cfg(target_feature = "sse2")]
#[target_feature(enable = "avx2,bmi1,bmi2")]
#[inline(never)]
fn run_avx2(job: impl Job) {
    job.run::<super::avx2::Avx2>();
}
