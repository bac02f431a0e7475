//! The stages that apply textures (section 3.8.5).

use core::marker::PhantomData;

use super::list::{StageCode, Stages, stage};
use super::sampling::{BY_LOD, FROM_LEVEL, Keep, source};
use super::shading::{ColorRamp, ColorSum, ImageColor};
use super::stage::{Fragments, Stage, Trim, no_values};
use crate::fragment::color::Color;
use crate::fragment::key::{FilterMode, Key, Traits};
use crate::fragment::ops::combine::{Add, Blend, Combine, CombineMode, Decal, Environment, Modulate, Replace};
use crate::lanes::{Lanes, inlined};

/// The stages for any use of a texture but to modulate the primary colour.
pub struct Combiners {
    /// It puts the colour so far in the second register.
    keep: StageCode,
    /// By [`CombineMode`], up to `Add`: with the primary colour, and with what was kept.
    combine: [[StageCode; 2]; 5],
    replace_flat: StageCode,
    color_sum: StageCode,
    /// The colours of a pixel rectangle, which are textured as an earlier unit's would be.
    pub image: StageCode,
}

impl Combiners {
    pub const LINKED: &Self = &Self {
        keep: stage::<Keep<1>>(),
        combine: [both::<Replace>(), both::<Modulate>(), both::<Decal>(), both::<Blend>(), both::<Add>()],
        replace_flat: stage::<WithPrimary<Replace, true>>(),
        color_sum: stage::<ColorSum>(),
        image: stage::<ImageColor>(),
    };
}

const fn both<C: Combine>() -> [StageCode; 2] {
    [stage::<WithPrimary<C, false>>(), stage::<WithPrevious<C>>()]
}

/// Adds the stages of a key's units. Unless it `combines`, that is left to a later stage.
pub fn add_texture_stages(key: &Key, combiners: Option<&Combiners>, combines: bool, stages: &mut Stages) {
    let (mut has_previous, is_flat) = (key.traits.contains(Traits::FROM_IMAGE), key.traits.contains(Traits::FLAT));
    for (index, unit) in key.units.iter().flatten().enumerate() {
        // The first texture meets the primary colour as that is interpolated.
        let combine = match (unit.combine, combiners) {
            (CombineMode::Texel, _) => None,
            _ if !combines => None,
            (CombineMode::Modulate, _) if !has_previous && is_flat => Some(stage::<WithPrimary<Modulate, true>>()),
            (CombineMode::Modulate, _) if !has_previous => Some(stage::<WithPrimary<Modulate, false>>()),
            (CombineMode::Replace, Some(combiners)) if !has_previous && is_flat => Some(combiners.replace_flat),
            (mode, Some(combiners)) => {
                stages.push_any(has_previous.then_some(combiners.keep));
                Some(combiners.combine[mode as usize][usize::from(has_previous)])
            }
            (_, None) => None,
        };
        match unit.filter {
            FilterMode::ByLod => stages.push_for(index, BY_LOD),
            filter => stages.push_for(source(index, 0, filter == FilterMode::Bilinear), FROM_LEVEL),
        }
        combine.into_iter().for_each(|combine| stages.push_for(index, combine));
        has_previous = true;
    }
    stages.push_any(combiners.filter(|_| key.adds_secondary_color).map(|combiners| combiners.color_sum));
}

#[inline(always)]
fn environment<'a, L: Lanes>(fragments: &impl Fragments<'a, L>, unit: usize) -> Environment {
    fragments.uniforms().textures.get(unit).map_or(Environment::default(), inlined!(|texture| texture.environment))
}

/// Combines the texels with the primary colour.
struct WithPrimary<C, const FLAT: bool>(PhantomData<C>);

impl<C: Combine, const FLAT: bool> Stage for WithPrimary<C, FLAT> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, unit: usize) -> Trim {
        let environment = environment(&fragments, unit);
        fragments.shade(
            inlined!(|varyings, pixel| ColorRamp::<L, FLAT>::new(&varyings.color, pixel)),
            inlined!(|primary, [color, ..]| *color =
                C::combine(&environment, primary.next(), Color::from_words(*color)).words()),
        )
    }
}

/// Combines the texels with the colours in the second register.
struct WithPrevious<C>(PhantomData<C>);

impl<C: Combine> Stage for WithPrevious<C> {
    #[inline(always)]
    fn run<'a, L: Lanes>(fragments: impl Fragments<'a, L>, unit: usize) -> Trim {
        let environment = environment(&fragments, unit);
        fragments.shade(
            no_values,
            inlined!(|_, [color, previous, _]| {
                *color = C::combine(&environment, Color::from_words(*previous), Color::from_words(*color)).words();
            }),
        )
    }
}
