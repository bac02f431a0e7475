//! Choosing an instruction set at run time.

use super::{Lanes, MOST_LANES, Scalar};

/// Work that is generic over lanes. `run` must be `#[inline(always)]`.
pub trait Job {
    /// Whether sixteen lanes gain enough over eight to be worth another copy of the code.
    #[cfg_attr(not(lanes = "avx512"), allow(dead_code))]
    const IS_WIDE: bool = false;

    fn run<L: Lanes>(self);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Scalar,
    #[cfg(lanes = "sse2")]
    Sse2,
    #[cfg(lanes = "sse2")]
    Avx2,
    #[cfg(lanes = "avx512")]
    Avx512,
    #[cfg(lanes = "neon")]
    Neon,
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path(Kind);

/// `$path` on the targets that `$condition` holds for, and `None` on the others.
macro_rules! only {
    ($condition:meta, $path:block) => {{
        #[cfg($condition)]
        return $path;
        #[cfg(not($condition))]
        None
    }};
}

impl Path {
    pub const SCALAR: Self = Self(Kind::Scalar);

    pub fn sse2() -> Option<Self> {
        only!(lanes = "sse2", { Some(Self(Kind::Sse2)) })
    }

    pub fn avx2() -> Option<Self> {
        only!(lanes = "sse2", {
            // Every processor with these has LZCNT too.
            cpufeatures::new!(processor, "avx2", "bmi1", "bmi2");
            processor::get().then_some(Self(Kind::Avx2))
        })
    }

    pub fn avx512() -> Option<Self> {
        only!(lanes = "avx512", {
            // VBMI2 is not used. The processors that lack it are those that slow down for sixteen lanes.
            cpufeatures::new!(processor, "avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl", "avx512vbmi2");
            Self::avx2().filter(|_| processor::get()).and(Some(Self(Kind::Avx512)))
        })
    }

    pub fn neon() -> Option<Self> {
        only!(lanes = "neon", { Some(Self(Kind::Neon)) })
    }

    pub fn fastest() -> Self {
        Self::avx512().or_else(Self::avx2).or_else(Self::sse2).or_else(Self::neon).unwrap_or(Self::SCALAR)
    }

    /// With no more than eight lanes.
    pub fn narrow(self) -> Self {
        match self.0 {
            #[cfg(lanes = "avx512")]
            Kind::Avx512 => Self(Kind::Avx2),
            kind => Self(kind),
        }
    }

    /// A path whose lanes fit in a row of `width` pixels.
    #[inline(always)]
    pub fn within(self, width: usize) -> Self {
        if width >= MOST_LANES {
            self
        } else if width >= 8 {
            self.narrow()
        } else {
            Self::SCALAR
        }
    }

    /// As [`Self::run`], for a function that does nothing else: a target with one path needs no second call.
    #[inline(always)]
    pub fn run_as_body(self, job: impl Job) {
        if super::MOST_LANES == 1 { job.run::<Scalar>() } else { self.run(job) }
    }

    #[inline(always)]
    pub fn run<J: Job>(self, job: J) {
        // SAFETY: a kind is made only after asking the processor, and one with AVX-512 has AVX2.
        #[allow(unused_unsafe)]
        unsafe {
            match self.0 {
                Kind::Scalar => run_scalar(job),
                #[cfg(lanes = "sse2")]
                Kind::Sse2 => run_sse2(job),
                #[cfg(lanes = "sse2")]
                Kind::Avx2 => run_avx2(job),
                #[cfg(lanes = "avx512")]
                Kind::Avx512 => {
                    if J::IS_WIDE {
                        run_avx512(job)
                    } else {
                        run_avx2(job)
                    }
                }
                #[cfg(lanes = "neon")]
                Kind::Neon => run_neon(job),
            }
        }
    }
}

#[inline(never)]
fn run_scalar(job: impl Job) {
    job.run::<Scalar>();
}

#[cfg(lanes = "sse2")]
#[inline(never)]
fn run_sse2(job: impl Job) {
    job.run::<super::sse2::Sse2>();
}

#[cfg(lanes = "sse2")]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
#[inline(never)]
fn run_avx2(job: impl Job) {
    job.run::<super::avx2::Avx2>();
}

#[cfg(lanes = "avx512")]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,avx512f,avx512bw,avx512cd,avx512dq,avx512vl")]
#[inline(never)]
fn run_avx512(job: impl Job) {
    job.run::<super::avx512::Avx512>();
}

#[cfg(lanes = "neon")]
#[inline(never)]
fn run_neon(job: impl Job) {
    job.run::<super::neon::Neon>();
}
