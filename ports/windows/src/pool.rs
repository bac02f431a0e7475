//! The threads that all contexts share.
//!
//! A thread cannot exit while the loader unloads a DLL, since exiting takes the loader's lock. So these hold no lock and
//! no memory, and [`terminate`] ends them where they wait.

use core::ffi::{c_uint, c_void};
use core::ptr::{null, null_mut, without_provenance_mut};
use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicBool, AtomicPtr, AtomicU32};

use flintgl::{FlintglJob, FlintglRunner};
use windows_sys::Win32::Foundation::{CloseHandle, ERROR_BAD_ENVIRONMENT};
use windows_sys::Win32::System::Threading::*;

use crate::error::Result;
use crate::runtime::setting;

const MOST_THREADS: usize = 64;
/// To wake a thread can take longer than a small frame, so one that runs out of work looks for more this many times.
const PATIENCE: usize = 500;

/// Whether a context is using the pool. Only that one starts threads and hands out jobs.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);
static WORKERS: [AtomicPtr<c_void>; MOST_THREADS - 1] = [const { AtomicPtr::new(null_mut()) }; _];
/// The semaphore on which workers sleep, and about how many do.
static ALARM: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
static SLEEPERS: AtomicU32 = AtomicU32::new(0);

static JOBS: AtomicPtr<Jobs> = AtomicPtr::new(null_mut());
/// The first of the jobs that nobody has taken, and in the upper half their end.
static UNTAKEN: AtomicU32 = AtomicU32::new(0);
static UNFINISHED: AtomicU32 = AtomicU32::new(0);

struct Jobs {
    job: unsafe extern "C" fn(*mut c_void, c_uint),
    data: *mut c_void,
}

/// `FLINTGL_THREADS`, or else one for each core that the process may use.
pub fn wanted_threads() -> Result<usize> {
    let count = match setting(c"FLINTGL_THREADS", &mut [0; 16]) {
        Some([]) => {
            let (mut cores, mut all) = (1, 0);
            // SAFETY: both masks are writable.
            unsafe { GetProcessAffinityMask(GetCurrentProcess(), &mut cores, &mut all) };
            Some(cores.count_ones().max(1) as usize)
        }
        text => text.and_then(|text| str::from_utf8(text).ok()?.parse().ok()),
    };
    count.filter(|&count| count > 0).map(|count| count.min(MOST_THREADS)).ok_or(ERROR_BAD_ENVIRONMENT)
}

pub fn runner(threads: usize) -> FlintglRunner {
    let (struct_size, user) = (size_of::<FlintglRunner>(), without_provenance_mut(threads));
    FlintglRunner { struct_size, threads: threads as c_uint, run: Some(run), user, ..Default::default() }
}

unsafe extern "C" fn run(threads: *mut c_void, job: FlintglJob, data: *mut c_void, count: c_uint) {
    let Some(job) = job else { return };
    if count > 0xffff || IS_TAKEN.swap(true, SeqCst) {
        // SAFETY: FlintGL vouches for its job.
        return (0..count).for_each(|index| unsafe { job(data, index) });
    }
    start_workers(threads.addr() - 1);
    let mut jobs = Jobs { job, data };
    JOBS.store(&mut jobs, SeqCst);
    UNFINISHED.store(count, SeqCst);
    UNTAKEN.store(count << 16, SeqCst);
    if let sleepers @ 1.. = SLEEPERS.swap(0, SeqCst) {
        // SAFETY: there is a semaphore if there is a worker.
        unsafe { ReleaseSemaphore(ALARM.load(SeqCst), sleepers as i32, null_mut()) };
    }
    take_jobs(false);
    while UNFINISHED.load(SeqCst) > 0 {
        // SAFETY: it has no preconditions.
        unsafe { SwitchToThread() };
    }
    IS_TAKEN.store(false, SeqCst);
}

/// It does without those that it cannot have.
fn start_workers(count: usize) {
    // SAFETY: the names and attributes may be null, and the thread's number is writable.
    unsafe {
        if ALARM.load(SeqCst).is_null() {
            ALARM.store(CreateSemaphoreA(null(), 0, i32::MAX, null()), SeqCst);
        }
        for worker in WORKERS.iter().take(count).filter(|worker| worker.load(SeqCst).is_null()) {
            if !ALARM.load(SeqCst).is_null() {
                worker.store(CreateThread(null(), 0, Some(work), null(), 0, &mut 0), SeqCst);
            }
        }
    }
}

fn has_untaken(untaken: u32) -> bool {
    untaken & 0xffff < untaken >> 16
}

/// The caller and the workers start at opposite ends, so that a band tends to stay in the same core's cache.
fn take_jobs(from_end: bool) {
    let take = |untaken| has_untaken(untaken).then(|| if from_end { untaken - (1 << 16) } else { untaken + 1 });
    while let Ok(untaken) = UNTAKEN.fetch_update(SeqCst, SeqCst, take) {
        // SAFETY: `run` keeps its jobs until this one is finished.
        unsafe {
            let Jobs { job, data } = *JOBS.load(SeqCst);
            job(data, if from_end { (untaken >> 16) - 1 } else { untaken & 0xffff });
        }
        UNFINISHED.fetch_sub(1, SeqCst);
    }
}

extern "system" fn work(_: *mut c_void) -> u32 {
    loop {
        take_jobs(true);
        // SAFETY: the semaphore outlives the workers.
        unsafe {
            (0..PATIENCE).take_while(|_| !has_untaken(UNTAKEN.load(SeqCst))).for_each(|_| _ = SwitchToThread());
            if has_untaken(UNTAKEN.load(SeqCst)) {
                continue;
            }
            // Jobs that come after it is counted wake it, and those that came just before are seen here.
            SLEEPERS.fetch_add(1, SeqCst);
            if !has_untaken(UNTAKEN.load(SeqCst)) {
                WaitForSingleObject(ALARM.load(SeqCst), INFINITE);
            }
        }
    }
}

/// For unloading the DLL, when no context is drawing.
pub fn terminate() {
    const MOST_MILLISECONDS: u32 = 1000;
    // SAFETY: the handles are ours, and a worker with no job holds nothing.
    unsafe {
        for worker in WORKERS.iter().map(|worker| worker.load(SeqCst)).filter(|worker| !worker.is_null()) {
            TerminateThread(worker, 0);
            WaitForSingleObject(worker, MOST_MILLISECONDS);
            CloseHandle(worker);
        }
        if !ALARM.load(SeqCst).is_null() {
            CloseHandle(ALARM.load(SeqCst));
        }
    }
}
