//! A colour buffer's format, with the code that is compiled for it.

use super::loops::LoopTable;
use super::ops::fog::{Exp, Exp2, Linear};
use super::ops::pack::{AnyLayout, Bgr555, Bytes, Codec, Quantizer, Rgb565};
use super::stages::list::{StageCode, stage};
use super::stages::shading::{Coverage, Fog};
use super::stages::writing::{read, store};
use crate::config::SPARE_FLASH;
use crate::surface::PixelLayout;

pub struct Format {
    pub layout: PixelLayout,
    pub(super) dithering: Quantizer,
    /// The first and last step of the general write.
    pub(super) read: StageCode,
    pub(super) store: StageCode,
    /// Those for colours, or those for indices.
    pub(super) shading: &'static ShadingStages,
    pub(super) loops: Option<&'static LoopTable>,
}

/// The stages that treat an index otherwise than a colour.
pub struct ShadingStages {
    /// By [`FogMode`](super::state::FogMode).
    pub fog: [StageCode; 3],
    pub coverage: StageCode,
}

impl ShadingStages {
    const fn new<const INDEXED: bool>() -> Self {
        let fog = [stage::<Fog<Linear, INDEXED>>(), stage::<Fog<Exp, INDEXED>>(), stage::<Fog<Exp2, INDEXED>>()];
        Self { fog, coverage: stage::<Coverage<INDEXED>>() }
    }
}

impl Format {
    pub const RGB565: Self = Self::specific::<Rgb565<false>>(PixelLayout::RGB565);
    pub const RGB565_BE: Self =
        Self::for_firmware::<Rgb565<{ cfg!(target_endian = "little") }>>(PixelLayout::RGB565_BE);
    pub const BGR555: Self = Self::for_firmware::<Bgr555>(PixelLayout::BGR555);

    /// A format with no code of its own.
    pub const fn general(layout: PixelLayout) -> Self {
        Self {
            layout,
            dithering: Quantizer::dithering(&layout),
            read: read::<AnyLayout>(),
            store: store::<AnyLayout>(),
            shading: if layout.indexed {
                &const { ShadingStages::new::<true>() }
            } else {
                &const { ShadingStages::new::<false>() }
            },
            loops: None,
        }
    }

    const fn specific<C: Codec>(layout: PixelLayout) -> Self {
        let loops = Some(&const { LoopTable::new::<C>() });
        Self { read: read::<C>(), store: store::<C>(), loops, ..Self::general(layout) }
    }

    /// A format that only small machines have. A desktop's shared library would carry its loops for every path.
    const fn for_firmware<C: Codec>(layout: PixelLayout) -> Self {
        if SPARE_FLASH { Self::general(layout) } else { Self::specific::<C>(layout) }
    }

    /// A format of four bytes, with green second and alpha last.
    pub const fn bytes(layout: PixelLayout) -> Self {
        if cfg!(target_endian = "little") { Self::specific::<Bytes>(layout) } else { Self::general(layout) }
    }
}
