//! Windows and memory DCs that have been given a pixel format. Their buffers are theirs, and not a context's.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ffi::c_void;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::Relaxed;

use flintgl::FlintglRect;
use windows_sys::Win32::Foundation::*;
use windows_sys::Win32::Graphics::Gdi::*;
use windows_sys::Win32::UI::WindowsAndMessaging::IsWindow;

use crate::buffers::{Buffers, Size};
use crate::error::{Result, require};
use crate::formats::{Device, PixelFormat};
use crate::gdi::{self, Bitmap, DibHeader};
use crate::runtime::Mutex;

static DRAWABLES: Mutex<Vec<Arc<Drawable>>> = Mutex::new(Vec::new());

/// What a pixel format belongs to. All the DCs of a window have the same.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Window(HWND),
    Memory(HDC),
}

impl Owner {
    fn of(dc: HDC) -> Result<Self> {
        if let Device::Bitmap { .. } = device_of(dc)? {
            return Ok(Self::Memory(dc));
        }
        // SAFETY: the system checks the handle.
        let window = unsafe { WindowFromDC(dc) };
        require(!window.is_null(), ERROR_INVALID_HANDLE).map(|()| Self::Window(window))
    }

    fn exists(self) -> bool {
        match self {
            // SAFETY: the system checks the handle.
            Self::Window(window) => unsafe { IsWindow(window) != 0 },
            Self::Memory(dc) => matches!(device_of(dc), Ok(Device::Bitmap { .. })),
        }
    }

    fn shape(self) -> Shape {
        match self {
            Self::Window(window) => Shape { size: gdi::client_size(window), bitmap: None },
            Self::Memory(dc) => {
                let bitmap = Bitmap::selected_in(dc);
                Shape { size: bitmap.map_or(Size::EMPTY, |bitmap| bitmap.size), bitmap }
            }
        }
    }
}

pub fn device_of(dc: HDC) -> Result<Device> {
    // SAFETY: GDI checks the handle.
    unsafe {
        match GetObjectType(dc) as i32 {
            OBJ_DC => Ok(Device::Screen { bits: GetDeviceCaps(dc, BITSPIXEL as i32) as u8 }),
            OBJ_MEMDC => Ok(Device::Bitmap { color: Bitmap::selected_in(dc).and_then(|bitmap| bitmap.color) }),
            _ => Err(ERROR_INVALID_HANDLE),
        }
    }
}

/// When this changes, a drawable needs new buffers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    size: Size,
    bitmap: Option<Bitmap>,
}

pub struct Drawable {
    owner: Owner,
    pub format: PixelFormat,
    /// A context keeps the buffers that it draws to alive, even after another thread has replaced them here.
    latest: Mutex<Option<(Shape, Arc<Buffers>)>>,
    palette: AtomicPtr<c_void>,
}

// SAFETY: handles may be used in any thread.
unsafe impl Send for Drawable {}
// SAFETY: as above, and what changes is locked or atomic.
unsafe impl Sync for Drawable {}

/// Frees the buffers of windows and DCs that have been destroyed.
pub fn forget_the_dead() {
    let drawables = DRAWABLES.lock().clone();
    for dead in drawables.iter().filter(|drawable| !drawable.owner.exists()) {
        DRAWABLES.lock().retain(|drawable| !Arc::ptr_eq(drawable, dead));
    }
}

pub fn set_format(dc: HDC, number: i32) -> Result {
    let owner = Owner::of(dc)?;
    let format = PixelFormat::numbered(number).ok_or(ERROR_INVALID_PARAMETER)?;
    let is_window = matches!(owner, Owner::Window(_));
    require(if is_window { format.draws_to_windows() } else { format.draws_to_bitmaps() }, ERROR_INVALID_PIXEL_FORMAT)?;
    forget_the_dead();

    let mut drawables = DRAWABLES.lock();
    match drawables.iter().position(|drawable| drawable.owner == owner) {
        Some(index) if drawables[index].format == format => return Ok(()),
        Some(_) if is_window => return Err(ERROR_INVALID_PIXEL_FORMAT),
        // A memory DC needs another format for a bitmap of another depth.
        Some(index) => drop(drawables.swap_remove(index)),
        None => {}
    }
    drawables.push(Arc::new(Drawable { owner, format, latest: Mutex::new(None), palette: AtomicPtr::default() }));
    Ok(())
}

impl Drawable {
    pub fn of(dc: HDC) -> Result<Arc<Self>> {
        let owner = Owner::of(dc)?;
        DRAWABLES.lock().iter().find(|drawable| drawable.owner == owner).cloned().ok_or(ERROR_INVALID_PIXEL_FORMAT)
    }

    pub fn is_window(&self) -> bool {
        matches!(self.owner, Owner::Window(_))
    }

    pub fn measure(&self) -> Shape {
        self.owner.shape()
    }

    /// Whether the latest buffers were made for another shape.
    pub fn has_changed(&self, shape: Shape) -> bool {
        self.latest.lock().as_ref().is_some_and(|(old, _)| *old != shape)
    }

    /// New buffers start with the picture of the old ones. A minimized window keeps those that it had.
    pub fn fitted_buffers(&self, shape: Shape) -> Result<Arc<Buffers>> {
        let mut latest = self.latest.lock();
        let is_minimized = self.is_window() && shape.size.is_empty();
        if let Some((_, buffers)) = latest.as_ref().filter(|(old, _)| *old == shape || is_minimized) {
            return Ok(buffers.clone());
        }
        let lent = match (self.owner, shape.bitmap) {
            (Owner::Memory(dc), Some(bitmap)) => bitmap.lend(dc, self.format.color)?,
            _ => None,
        };
        let buffers = Buffers::new(self.format, shape.size, lent)?;
        if let Some((_, old)) = &*latest {
            buffers.inherit(old);
        }
        Ok(latest.insert((shape, Arc::new(buffers))).1.clone())
    }

    /// A DC that is not the window's own loses its palette when it is released, so the last one seen is kept.
    pub fn note_palette(&self, dc: HDC) {
        // SAFETY: GDI checks the handle.
        let (palette, default) = unsafe { (GetCurrentObject(dc, OBJ_PAL as u32), GetStockObject(DEFAULT_PALETTE)) };
        if !palette.is_null() && (palette != default || self.palette.load(Relaxed).is_null()) {
            self.palette.store(palette, Relaxed);
        }
    }

    /// Brings what GDI has drawn in a bitmap into the front buffer.
    pub fn fetch(&self, buffers: &Buffers) {
        // GDI would number the colours of an 8-bit copy its own way.
        if let Some((dc, bitmap)) = self.copied_bitmap(buffers).filter(|_| self.format.color.bits() > 8) {
            bitmap.read(dc, buffers, self.header(buffers));
        }
    }

    pub fn show(&self, buffers: &Buffers, area: FlintglRect) -> Result {
        if let Owner::Window(window) = self.owner {
            return gdi::paint_window(window, buffers, area, self.header(buffers));
        }
        if let Some((dc, bitmap)) = self.copied_bitmap(buffers) {
            bitmap.write(dc, buffers, self.header(buffers));
        }
        Ok(())
    }

    /// Before any context has been current, there is nothing to swap.
    pub fn swap(&self) -> Result {
        let Some((_, buffers)) = self.latest.lock().clone() else { return Ok(()) };
        buffers.copy_back_to_front();
        let Size { width, height } = buffers.size;
        self.show(&buffers, FlintglRect { left: 0, top: 0, width, height })
    }

    /// The selected bitmap, if the front buffer is a copy of it.
    fn copied_bitmap(&self, buffers: &Buffers) -> Option<(HDC, Bitmap)> {
        let (Owner::Memory(dc), false) = (self.owner, buffers.is_lent) else { return None };
        Bitmap::selected_in(dc).filter(|bitmap| bitmap.size.drawable() == buffers.size).map(|bitmap| (dc, bitmap))
    }

    fn header(&self, buffers: &Buffers) -> DibHeader {
        DibHeader::describing(buffers.size, self.format.color, self.palette.load(Relaxed))
    }
}
