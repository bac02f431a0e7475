//! Where the current context is kept: per thread on a host; on bare metal in a static, or per task through a hook.

use core::ptr::NonNull;

use super::{Instance, Outcome};

#[inline(always)]
pub(in crate::api) fn current_instance() -> Option<NonNull<Instance>> {
    quick_instance().or_else(|| NonNull::new(slot::get_hooked().cast()))
}

/// The current context, if it can be had without calling a hook.
#[inline(always)]
pub(in crate::api) fn quick_instance() -> Option<NonNull<Instance>> {
    NonNull::new(slot::get().cast())
}

pub(super) fn set_current_instance(instance: Option<NonNull<Instance>>) -> Outcome {
    slot::set(instance.map_or(core::ptr::null_mut(), |instance| instance.as_ptr().cast()))
}

/// With a task hook the static stays null, so only that case, which is tested for anyway, pays for the hook.
#[cfg(not(any(unix, windows)))]
mod slot {
    use core::ffi::c_void;

    use crate::api::platform::hooks::hooks;
    use crate::api::platform::{FLINTGL_NULL_POINTER, Outcome};

    static mut CURRENT: *mut c_void = core::ptr::null_mut();

    #[inline(always)]
    pub fn get() -> *mut c_void {
        // SAFETY: without a task hook, only one task calls GL.
        unsafe { CURRENT }
    }

    #[cold]
    #[inline(never)]
    pub fn get_hooked() -> *mut c_void {
        // SAFETY: the hook returns null, or a pointer that only the running task uses.
        unsafe { hooks().task_slot.and_then(|slot| slot().as_ref()) }.map_or(core::ptr::null_mut(), |value| *value)
    }

    pub fn set(value: *mut c_void) -> Outcome {
        // SAFETY: as in `get` and `get_hooked`.
        let slot = unsafe { hooks().task_slot.map_or(&raw mut CURRENT, |slot| slot()).as_mut() };
        *slot.ok_or(FLINTGL_NULL_POINTER)? = value;
        Ok(())
    }
}

/// Stable Rust has no thread-local statics without `std`, so this asks the system for a key, once.
#[cfg(any(unix, windows))]
mod slot {
    use core::ffi::c_void;
    use core::sync::atomic::{AtomicUsize, Ordering};

    use super::system;
    use crate::api::platform::{FLINTGL_OUT_OF_MEMORY, Outcome, ensure};
    use crate::memory::Lock;

    const NO_KEY: usize = usize::MAX;
    static KEY: AtomicUsize = AtomicUsize::new(NO_KEY);
    static CREATION: Lock<()> = Lock::new(());

    #[inline(always)]
    pub fn get() -> *mut c_void {
        match KEY.load(Ordering::Acquire) {
            NO_KEY => core::ptr::null_mut(),
            // SAFETY: the key came from `create_key`.
            key => unsafe { system::get(key as system::Key) },
        }
    }

    #[inline(always)]
    pub fn get_hooked() -> *mut c_void {
        core::ptr::null_mut()
    }

    pub fn set(value: *mut c_void) -> Outcome {
        let key = CREATION.with(|()| {
            if KEY.load(Ordering::Acquire) == NO_KEY {
                KEY.store(system::create_key()? as usize, Ordering::Release);
            }
            Some(KEY.load(Ordering::Acquire) as system::Key)
        });
        // SAFETY: the key came from `create_key`.
        ensure(key.is_some_and(|key| unsafe { system::set(key, value) }), FLINTGL_OUT_OF_MEMORY)
    }
}

#[cfg(unix)]
mod system {
    use core::ffi::c_void;

    pub use libc::{pthread_getspecific as get, pthread_key_t as Key};

    pub fn create_key() -> Option<Key> {
        let mut key = 0;
        // SAFETY: `key` is writable.
        (unsafe { libc::pthread_key_create(&mut key, None) } == 0).then_some(key)
    }

    pub unsafe fn set(key: Key, value: *mut c_void) -> bool {
        // SAFETY: the caller passes a key from `create_key`.
        unsafe { libc::pthread_setspecific(key, value) == 0 }
    }
}

#[cfg(windows)]
mod system {
    use core::ffi::c_void;

    pub use TlsGetValue as get;
    pub type Key = u32;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn TlsAlloc() -> Key;
        pub fn TlsGetValue(key: Key) -> *mut c_void;
        fn TlsSetValue(key: Key, value: *mut c_void) -> i32;
    }

    pub fn create_key() -> Option<Key> {
        Some(TlsAlloc()).filter(|&key| key != Key::MAX)
    }

    pub unsafe fn set(key: Key, value: *mut c_void) -> bool {
        // SAFETY: the caller passes a key from `create_key`.
        unsafe { TlsSetValue(key, value) != 0 }
    }
}
