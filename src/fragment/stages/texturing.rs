//! The stages that apply textures (section 3.8.5).

use core::marker::PhantomData;

use super::list::{StageCode, Stages, stage};
use super::sampling::{BILINEAR, BY_LOD, Keep, NEAREST};
use super::shading::{ColorRamp, ColorSum};
use super::stage::{Fragments, Stage, Trim, no_values};
use crate::fragment::color::Color;
use crate::fragment::key::{FilterMode, Key, Traits};
use crate::fragment::ops::combine::{Add, Blend, Combine, CombineMode, Decal, Environment, Modulate, Replace};
use crate::lanes::{Lanes, inlined};

/// Adds the stages of a key's units. Unless the colours are from an image, the first texture meets the primary colour
/// as that is interpolated. Unless it `combines`, that is left to a later stage.
pub fn add_texture_stages(key: &Key, combines: bool, stages: &mut Stages) {
    let mut has_previous = key.traits.contains(Traits::FROM_IMAGE);
    for (index, unit) in key.units.iter().flatten().enumerate() {
        if has_previous && unit.combine != CombineMode::Texel {
            stages.push(stage::<Keep<1>>());
        }
        stages.push_for(
            index,
            match unit.filter {
                FilterMode::Nearest => NEAREST,
                FilterMode::Bilinear => BILINEAR,
                FilterMode::ByLod => BY_LOD,
            },
        );
        let is_flat = key.traits.contains(Traits::FLAT) && !has_previous;
        let combine = match unit.combine {
            CombineMode::Texel => None,
            _ if !combines => None,
            CombineMode::Modulate if is_flat => Some(stage::<WithPrimary<Modulate, true>>()),
            CombineMode::Replace if is_flat => Some(stage::<WithPrimary<Replace, true>>()),
            CombineMode::Modulate => Some(combiner::<Modulate>(has_previous)),
            CombineMode::Replace => Some(combiner::<Replace>(has_previous)),
            CombineMode::Decal => Some(combiner::<Decal>(has_previous)),
            CombineMode::Blend => Some(combiner::<Blend>(has_previous)),
            CombineMode::Add => Some(combiner::<Add>(has_previous)),
        };
        combine.into_iter().for_each(|combine| stages.push_for(index, combine));
        has_previous = true;
    }
    if key.adds_secondary_color {
        stages.push(stage::<ColorSum>());
    }
}

#[inline(always)]
fn combiner<C: Combine>(has_previous: bool) -> StageCode {
    if has_previous { stage::<WithPrevious<C>>() } else { stage::<WithPrimary<C, false>>() }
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
