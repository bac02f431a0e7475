//! The arithmetic and look-ups that pixels undergo on their way in and out (sections 3.6.2 and 3.6.3).

use super::{Group, PixelMap, PixelMaps};
use crate::gl::round;

/// What `glPixelTransfer` sets.
#[derive(Clone, Copy, PartialEq)]
pub struct TransferModes {
    pub map_color: bool,
    pub map_stencil: bool,
    pub index_shift: i32,
    pub index_offset: i32,
    /// Red, green, blue, alpha and depth, as is `bias`.
    pub scale: [f32; 5],
    pub bias: [f32; 5],
}

impl TransferModes {
    pub const INITIAL: Self =
        Self { map_color: false, map_stencil: false, index_shift: 0, index_offset: 0, scale: [1.0; 5], bias: [0.0; 5] };
}

/// The commands that set modes and maps hand it over, so that only a program that calls one links it.
pub struct TransferCode {
    is_identity: fn(&TransferModes) -> bool,
    apply: fn(Transfer, Group, bool) -> Group,
}

impl TransferCode {
    pub const LINKED: &Self = &Self {
        is_identity: |modes| *modes == TransferModes::INITIAL,
        apply: |transfer, group, wants_color| transfer.compute(group, wants_color),
    };
}

#[derive(Clone, Copy)]
pub struct Transfer<'a> {
    pub modes: &'a TransferModes,
    pub maps: &'a PixelMaps,
    /// `None` if the modes and maps have never been set.
    pub code: Option<&'static TransferCode>,
}

impl Transfer<'_> {
    /// Whether it changes no group, unless that is an index and must become a colour.
    pub fn is_identity(self) -> bool {
        self.code.is_none_or(|code| (code.is_identity)(self.modes))
    }

    /// `wants_color` says that a colour index must be looked up, to become components.
    pub fn apply(self, group: Group, wants_color: bool) -> Group {
        match (self.code, group) {
            (Some(code), _) => (code.apply)(self, group, wants_color),
            // Each map starts as a single zero.
            (None, Group::Index(_)) if wants_color => Group::Color([0.0; 4]),
            (None, _) => group,
        }
    }

    fn compute(self, group: Group, wants_color: bool) -> Group {
        match group {
            Group::Color(mut color) => {
                for (channel, component) in color.iter_mut().enumerate() {
                    *component = self.scale_and_bias(*component, channel);
                    if self.modes.map_color {
                        *component = self.maps.at_component(PixelMap::FROM_COMPONENT[channel], *component);
                    }
                }
                Group::Color(color)
            }
            Group::Index(index) if wants_color => {
                let index = self.shift_and_offset(index);
                Group::Color(PixelMap::FROM_INDEX.map(|map| self.maps.at_index(map, index)))
            }
            Group::Index(index) => Group::Index(self.index(index, self.modes.map_color, PixelMap::IndexToIndex)),
            Group::Stencil(index) => Group::Stencil(self.index(index, self.modes.map_stencil, PixelMap::Stencil)),
            Group::Depth(depth) => Group::Depth(self.scale_and_bias(depth, 4)),
        }
    }

    fn scale_and_bias(self, value: f32, channel: usize) -> f32 {
        value * self.modes.scale[channel] + self.modes.bias[channel]
    }

    /// Only an index's low bits are ever used, so it may wrap.
    fn shift_and_offset(self, index: i32) -> i32 {
        let distance = self.modes.index_shift.unsigned_abs();
        let shift = if self.modes.index_shift < 0 { i32::unbounded_shr } else { i32::unbounded_shl };
        shift(index, distance).wrapping_add(self.modes.index_offset)
    }

    fn index(self, index: i32, mapped: bool, map: PixelMap) -> i32 {
        let index = self.shift_and_offset(index);
        if mapped { round(self.maps.at_index(map, index)) } else { index }
    }
}
