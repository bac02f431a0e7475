//! Resolves the state for drawing, and hands vertices to the layers below.

use core::cell::RefCell;

use bytemuck::Zeroable;

use super::deferral::Deferral;
use super::{Context, Hint, HintTarget, Matrices, Stale, State};
use crate::fragment::Pipeline;
use crate::geometry::{
    Axes, Batch, Draw, Lights, Output, Portion, Prelit, Projection, ShadeModel, Stage, Stream, Streams, TexcoordPlan,
    TextureStages,
};
use crate::gl::Result;
use crate::memory::{Boxed, Heap, Strided};
use crate::raster::{RasterScratch, RasterState, Rasterizer, RectangleCode, Settings, TexcoordCode, draw_rectangle};
use crate::surface::{Rect, Surface};

/// What the state comes to. Each part is worked out again only when [`Stale`] says so.
pub struct Resolved {
    projection: Projection,
    lights: Lights,
    /// Of the modelview matrix that the two above were worked out for.
    axes: Axes,
    portion: Portion,
    pub(super) texcoord_plan: TexcoordPlan,
    /// `None` until the first draw, as is the next.
    pub(super) pipeline: Option<Pipeline>,
    pub(super) settings: Option<Settings>,
}

#[derive(Zeroable)]
pub(super) struct Scratch {
    batch: Batch,
    pub raster: RasterScratch,
}

pub struct Drawing {
    pub(super) resolved: Boxed<Resolved>,
    /// In a cell for the sake of pixel rectangles, which are read from the context while they are drawn.
    pub(super) scratch: RefCell<Boxed<Scratch>>,
}

impl Drawing {
    pub fn new(heap: &Heap) -> Result<Self> {
        let scratch = Boxed::zeroed(heap)?;
        let resolved = Boxed::new(heap, || Resolved {
            projection: Projection::NONE,
            lights: Lights::NONE,
            axes: Axes::NONE,
            portion: Portion::All,
            texcoord_plan: TexcoordPlan::NONE,
            pipeline: None,
            settings: None,
        })?;
        Ok(Self { resolved, scratch: RefCell::new(scratch) })
    }
}

/// All the code that only textures need. A context is given it when a texture is first bound or changed, so that
/// only a program that does so links it.
pub struct TexturingCode {
    add_textures: fn(&mut Context),
    geometry: TextureStages,
    raster: TexcoordCode,
    rectangles: RectangleCode,
}

impl TexturingCode {
    pub const LINKED: &Self = &Self {
        add_textures: Context::add_textures,
        geometry: TextureStages::LINKED,
        raster: TexcoordCode::LINKED,
        rectangles: draw_rectangle,
    };
}

impl State {
    /// The terms of the lighting equation that make the primary colour.
    pub(super) fn primary_portion(&self) -> Portion {
        if self.lighting.separate_specular.is_none() { Portion::All } else { Portion::Primary }
    }

    /// Vertices at `position` that all have the current attributes.
    pub(super) fn streams<'a>(&'a self, position: Stream<'a>, indexed: bool) -> Streams<'a> {
        // As a literal it would count as a string, and a firmware would link all the others with it.
        static FALSE: [u8; 1] = [0];
        let current = &self.current;
        Streams {
            position,
            normal: Stream::constant(&current.normal),
            color: if indexed {
                Stream::constant(core::slice::from_ref(&current.index))
            } else {
                Stream { elements: Strided::constant(current.marked_color()), converter: self.color_converter }
            },
            texcoords: [Stream::constant(&current.texcoord), Stream::constant(&self.second_texcoord)],
            edge_flag: (current.edge_flag == 0).then_some(Strided::constant(&FALSE)),
        }
    }
}

/// The parts of a context that drawing uses. The rest stays free to lend vertices.
pub struct Drawer<'a> {
    pub state: &'a State,
    pub matrices: &'a Matrices,
    pub drawing: &'a mut Drawing,
    pub render_mode: &'a mut super::RenderMode,
    pub path: crate::lanes::Path,
    pub surface: &'a Surface,
    pub linked: &'a super::linked::Linked,
    /// `None` if it cannot grow.
    pub drawn: Option<&'a mut Rect>,
    pub deferral: &'a Option<Deferral>,
}

/// Borrows a context's [`Drawer`], field by field. Call [`Context::resolve`] first.
macro_rules! drawer {
    ($gl:expr) => {
        $crate::context::drawing::Drawer {
            state: &$gl.state,
            matrices: &$gl.matrices,
            drawing: &mut $gl.drawing,
            render_mode: &mut $gl.render_mode,
            path: $gl.options.path,
            surface: &$gl.surface,
            linked: &$gl.linked,
            drawn: ($gl.drawn != $gl.surface.bounds).then_some(&mut $gl.drawn),
            deferral: &$gl.deferral,
        }
    };
}
pub(super) use drawer;

/// Borrows a context's [`FragmentState`](crate::fragment::FragmentState), field by field.
macro_rules! fragment_state {
    ($gl:expr, $format:expr) => {
        $crate::fragment::FragmentState {
            surface: &$gl.surface,
            format: $format,
            path: $gl.options.path,
            code: &$gl.linked.fragment,
            fog: &$gl.state.fog,
            stipple: &$gl.state.polygon_stipple,
            stencil: &$gl.state.stencil,
            depth: &$gl.state.depth,
            color: &$gl.state.color,
        }
    };
}
pub(super) use fragment_state;

impl<'a> Drawer<'a> {
    #[inline(always)]
    fn split(
        self,
        streams: &'a Streams,
        prelit_colors: &'a [Prelit],
    ) -> Option<(Stage<'a>, &'a Pipeline, &'a mut Scratch, &'a mut super::RenderMode)> {
        let (state, Drawing { resolved, scratch }) = (self.state, self.drawing);
        let (pipeline, raster) = (resolved.pipeline.as_ref()?, resolved.settings.as_ref()?);
        let stage = Stage {
            path: self.path,
            streams,
            modelview: self.matrices.modelview(),
            projection: &resolved.projection,
            lighting: &state.lighting,
            lights: &resolved.lights,
            portion: resolved.portion,
            texcoord_plan: &resolved.texcoord_plan,
            generators: &state.texture.generators,
            texture_matrices: self.matrices.textures(),
            polygon: &state.polygon,
            raster,
            indexed: self.surface.is_indexed(),
            depth_bits: self.surface.depth_bits() as u8,
            code: &self.linked.geometry,
            prelit_colors,
        };
        Some((stage, pipeline, scratch.get_mut(), self.render_mode))
    }

    /// For work on single vertices.
    pub fn stage(self, streams: &'a Streams, prelit_colors: &'a [Prelit]) -> Option<Stage<'a>> {
        self.split(streams, prelit_colors).map(|(stage, ..)| stage)
    }

    #[inline(never)]
    pub fn draw(mut self, draw: &'a Draw) {
        let (drawn, deferral, texturing) = (self.drawn.take(), self.deferral, self.linked.texturing);
        let Some((stage, pipeline, scratch, render_mode)) = self.split(&draw.streams, draw.prelit_colors) else {
            return;
        };
        let mut rasterizer = Rasterizer::new(stage.raster, pipeline, &mut scratch.raster, drawn);
        rasterizer.rectangles = texturing.map(|code| code.rectangles);
        if let Some(deferral) = deferral {
            rasterizer.recorder = deferral.recorder_for(stage.raster);
        }
        let output = render_mode.observer().map_or(Output::Surface(&mut rasterizer), Output::Observer);
        stage.draw(&mut scratch.batch, draw, output);
    }
}

impl Context {
    #[inline(always)]
    pub(super) fn resolve(&mut self) {
        if !self.stale.is_empty() {
            self.resolve_stale();
        }
    }

    #[inline(never)]
    fn resolve_stale(&mut self) {
        let stale = core::mem::replace(&mut self.stale, Stale::empty());
        if stale.intersects(Stale::VIEWPORT | Stale::TEXTURE | Stale::RASTER) {
            self.resolve_back_end();
        }
        let (state, resolved) = (&*self.state, &mut *self.drawing.resolved);
        let (modelview, code) = (self.matrices.modelview(), &self.linked.geometry);
        // From one object to the next, the modelview matrix is often only translated.
        let is_turned = stale.contains(Stale::MODELVIEW) && resolved.axes.follow(modelview);
        if stale.contains(Stale::VIEWPORT) {
            resolved.projection.set_viewport(&state.viewport);
        }
        let (projection, planes) = (self.matrices.projection(), &state.transform.clip_planes);
        if is_turned || stale.intersects(Stale::VIEWPORT | Stale::PROJECTION) {
            resolved.projection.set_matrices(projection, modelview, planes, code);
        } else if stale.contains(Stale::MODELVIEW) {
            resolved.projection.translate(projection, modelview, planes, code);
        }
        if stale.contains(Stale::TEXCOORDS) {
            resolved.texcoord_plan.resolve(&state.texture.generators, self.matrices.textures());
        }
        let needs_normals = state.lighting.enabled || resolved.texcoord_plan.needs_normals;
        let lamps_change = is_turned || stale.intersects(Stale::LIGHTING | Stale::TEXCOORDS);
        if needs_normals && (lamps_change || stale.contains(Stale::MATERIALS)) {
            let (lights, indexed) = (&mut resolved.lights, self.surface.is_indexed());
            if lamps_change || !lights.suit(&state.lighting, indexed) {
                lights.resolve(&state.lighting, modelview, state.transform.normals, indexed, code);
            }
            lights.take_material(&state.lighting);
        }
    }

    #[inline(never)]
    fn resolve_back_end(&mut self) {
        if let Some(deferral) = &self.deferral {
            deferral.recorder().restate();
        }
        let Some(format) = self.format else { return };
        Pipeline::resolve(&mut self.drawing.resolved.pipeline, &fragment_state!(self, format));
        if let Some(code) = self.linked.texturing {
            (code.add_textures)(self);
        }
        let (area, texturing) = (self.scissored_bounds(), self.linked.texturing);
        let (state, [x, y, width, height]) = (&*self.state, self.state.viewport.area);
        let Resolved { pipeline: Some(pipeline), settings, texcoord_plan, portion, .. } = &mut *self.drawing.resolved
        else {
            return;
        };
        let settings = Settings::resolve(
            settings,
            &RasterState {
                pipeline,
                point: &state.point,
                line: &state.line,
                polygon: &state.polygon,
                fog: &state.fog,
                viewport: self.surface.frame.intersect(Rect::new(x, y, width, height)),
                area,
                nicest: state.hints[HintTarget::PerspectiveCorrection as usize] == Hint::Nicest,
                is_flat: state.lighting.shade_model == ShadeModel::Flat,
                texcoord_code: texturing.map(|code| &code.raster),
            },
        );
        texcoord_plan.stages = texturing.filter(|_| settings.reads_texcoords(0)).map(|code| &code.geometry);
        // With no texture in between, the sum may as well be made at the vertices. But feedback shows its first term.
        let is_apart = settings.reads_specular() || !self.render_mode.renders();
        *portion = if is_apart { state.primary_portion() } else { Portion::All };
    }

    fn add_textures(&mut self) {
        let (lighting, resolved) = (&self.state.lighting, &mut *self.drawing.resolved);
        let Some(pipeline) = resolved.pipeline.as_mut().filter(|_| !self.surface.is_indexed()) else { return };
        for (unit, environment) in self.state.texture.environments.iter().enumerate() {
            let texture = self.textures.complete(&self.state.texture, unit, self.options.clamps_to_edge);
            let is_first = pipeline.textures().is_empty();
            if texture.is_some_and(|texture| pipeline.add_texture(texture, environment)) && is_first {
                resolved.texcoord_plan.first_unit = unit;
            }
        }
        if lighting.enabled && lighting.separate_specular.is_some() {
            pipeline.add_secondary_color();
        }
    }

    /// Lets go of the texture that was last drawn with, so that its memory can be given back.
    pub(super) fn forget_texture(&mut self) {
        self.drawing.resolved.pipeline = None;
        self.stale |= Stale::TEXTURE;
    }

    /// The surface within the scissor box.
    pub fn scissored_bounds(&self) -> Rect {
        let [x, y, width, height] = self.state.scissor.area;
        let bounds = self.surface.bounds;
        if self.state.scissor.enabled { bounds.intersect(Rect::new(x, y, width, height)) } else { bounds }
    }
}
