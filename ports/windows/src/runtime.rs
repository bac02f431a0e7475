//! What a C runtime would supply: the entry point, a heap, a slot for each thread, locks and the environment.

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::{CStr, c_void};
use core::ptr::null_mut;
use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicPtr, AtomicU32};

use windows_sys::Win32::Foundation::HMODULE;
use windows_sys::Win32::System::Environment::GetEnvironmentVariableA;
use windows_sys::Win32::System::LibraryLoader::GetProcAddress;
use windows_sys::Win32::System::Memory::*;
use windows_sys::Win32::System::Threading::*;

static MODULE: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
/// The DLL's own, so that unloading gives back whatever the program left behind.
static HEAP: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
/// Before Vista, implicit thread-local storage faults in a DLL that `LoadLibrary` loaded.
static THREAD_SLOT: AtomicU32 = AtomicU32::new(TLS_OUT_OF_INDEXES);

#[unsafe(no_mangle)]
unsafe extern "system" fn DllMain(module: HMODULE, reason: u32, process_is_exiting: *const c_void) -> i32 {
    const PROCESS_DETACH: u32 = 0;
    const PROCESS_ATTACH: u32 = 1;
    const THREAD_DETACH: u32 = 3;
    // SAFETY: the loader makes one call at a time, and no export runs before attaching or after detaching.
    unsafe {
        match reason {
            PROCESS_ATTACH => {
                MODULE.store(module, Relaxed);
                HEAP.store(HeapCreate(0, 0, 0), Relaxed);
                THREAD_SLOT.store(TlsAlloc(), Relaxed);
                return (!HEAP.load(Relaxed).is_null() && THREAD_SLOT.load(Relaxed) != TLS_OUT_OF_INDEXES).into();
            }
            // It shows nothing, since GDI must not be called under the loader's lock.
            THREAD_DETACH => crate::current::unbind(),
            PROCESS_DETACH if process_is_exiting.is_null() => {
                crate::pool::terminate();
                TlsFree(THREAD_SLOT.load(Relaxed));
                if !HEAP.load(Relaxed).is_null() {
                    HeapDestroy(HEAP.load(Relaxed));
                }
            }
            _ => {}
        }
    }
    1
}

#[inline(always)]
pub fn thread_value() -> *mut c_void {
    // SAFETY: the slot is ours.
    unsafe { TlsGetValue(THREAD_SLOT.load(Relaxed)) }
}

/// It can fail only the first time in a thread.
pub fn set_thread_value(value: *mut c_void) -> bool {
    // SAFETY: the slot is ours.
    unsafe { TlsSetValue(THREAD_SLOT.load(Relaxed), value) != 0 }
}

pub fn is_exported(name: &CStr) -> bool {
    // SAFETY: the name is terminated.
    unsafe { GetProcAddress(MODULE.load(Relaxed), name.as_ptr().cast()) }.is_some()
}

/// An environment variable's value, which is empty if it is not set. `None` if it does not fit `room`.
pub fn setting<'a>(variable: &CStr, room: &'a mut [u8]) -> Option<&'a [u8]> {
    // SAFETY: the name is terminated, and the buffer has the size given.
    let len = unsafe { GetEnvironmentVariableA(variable.as_ptr().cast(), room.as_mut_ptr(), room.len() as u32) };
    room.get(..len as usize)
}

pub type Mutex<T> = spin::mutex::SpinMutex<T, YieldProcessor>;

/// Old machines have one core, on which spinning would only keep the lock's holder waiting.
pub struct YieldProcessor;

impl spin::RelaxStrategy for YieldProcessor {
    fn relax() {
        // SAFETY: it has no preconditions.
        unsafe { SwitchToThread() };
    }
}

pub extern "C" fn allocate(_user: *mut c_void, size: usize) -> *mut c_void {
    // SAFETY: the heap lives as long as the DLL.
    unsafe { HeapAlloc(HEAP.load(Relaxed), 0, size) }
}

pub unsafe extern "C" fn release(_user: *mut c_void, block: *mut c_void, _size: usize) {
    // SAFETY: the caller passes a block from `allocate`.
    unsafe { HeapFree(HEAP.load(Relaxed), 0, block) };
}

struct PrivateHeap;

#[global_allocator]
static ALLOCATOR: PrivateHeap = PrivateHeap;

// SAFETY: each block is aligned inside a larger one, whose address is kept just before it.
unsafe impl GlobalAlloc for PrivateHeap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let alignment = layout.align().max(size_of::<usize>());
        let outer = allocate(null_mut(), layout.size() + alignment);
        if outer.is_null() {
            return null_mut();
        }
        let block = outer.map_addr(|address| (address + 1).next_multiple_of(alignment));
        // SAFETY: `HeapAlloc` aligns to a pointer at least, so there is room for one.
        unsafe { block.cast::<*mut c_void>().sub(1).write(outer) };
        block.cast()
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller passes a block from `alloc`.
        unsafe { release(null_mut(), block.cast::<*mut c_void>().sub(1).read(), layout.size()) }
    }
}

/// Faults, so that a debugger or the system's crash report shows where.
#[cfg(windows)]
#[panic_handler]
fn internal_failure(_: &core::panic::PanicInfo) -> ! {
    // SAFETY: the instruction only raises an exception.
    unsafe { core::arch::asm!("ud2", options(noreturn)) }
}
