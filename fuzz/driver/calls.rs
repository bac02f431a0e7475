//! Every function of OpenGL 1.1, with arguments that are mostly of the kind that it takes.

use std::ops::RangeInclusive;

use flintgl::*;

use super::extension_calls::EXTENSIONS;
use super::images::{Image, VERTICES, size_of_type};
use super::{Session, integer};

const BUFFERS: GLbitfield = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
const POINTERS: [GLenum; 3] = [GL_VERTEX_ARRAY_POINTER, GL_FEEDBACK_BUFFER_POINTER, GL_SELECTION_BUFFER_POINTER];
const PIXEL_MAPS: RangeInclusive<GLenum> = GL_PIXEL_MAP_I_TO_I..=GL_PIXEL_MAP_A_TO_A;

#[derive(Clone, Copy)]
pub struct Call {
    #[cfg_attr(not(test), expect(dead_code, reason = "a test checks the names against gl.h"))]
    pub name: &'static str,
    pub run: unsafe fn(&mut Session),
}

/// Each row gives some functions, and how to call any of them as `f` in the session `s`.
macro_rules! calls {
    ($f:ident, $s:ident: $([$($name:ident)+] => $body:expr;)+) => {
        &[$(&[$(Call {
            name: stringify!($name),
            run: {
                #[allow(unused_variables)]
                unsafe fn run($s: &mut Session) {
                    let $f = $name;
                    $body;
                }
                run
            },
        }),+]),+]
    };
}

/// `let`, within one line.
macro_rules! with {
    ($($name:ident = $value:expr),+ => $body:expr) => {{
        $(let $name = $value;)+
        $body
    }};
}

pub(super) use {calls, with};

/// These and the extensions'.
pub fn groups() -> impl Iterator<Item = &'static [Call]> {
    CORE.iter().chain(EXTENSIONS).copied()
}

pub const CORE: &[&[Call]] = calls! { f, s:
    // Vertices
    [glVertex2d glVertex2f glVertex2i glVertex2s] => f(s.any(), s.any());
    [glVertex2dv glVertex2fv glVertex2iv glVertex2sv] => f(s.values(2));
    [glVertex3d glVertex3f glVertex3i glVertex3s] => f(s.any(), s.any(), s.any());
    [glVertex3dv glVertex3fv glVertex3iv glVertex3sv] => f(s.values(3));
    [glVertex4d glVertex4f glVertex4i glVertex4s] => f(s.any(), s.any(), s.any(), s.any());
    [glVertex4dv glVertex4fv glVertex4iv glVertex4sv] => f(s.values(4));
    [glRasterPos2d glRasterPos2f glRasterPos2i glRasterPos2s] => f(s.any(), s.any());
    [glRasterPos2dv glRasterPos2fv glRasterPos2iv glRasterPos2sv] => f(s.values(2));
    [glRasterPos3d glRasterPos3f glRasterPos3i glRasterPos3s] => f(s.any(), s.any(), s.any());
    [glRasterPos3dv glRasterPos3fv glRasterPos3iv glRasterPos3sv] => f(s.values(3));
    [glRasterPos4d glRasterPos4f glRasterPos4i glRasterPos4s] => f(s.any(), s.any(), s.any(), s.any());
    [glRasterPos4dv glRasterPos4fv glRasterPos4iv glRasterPos4sv] => f(s.values(4));
    [glTexCoord1d glTexCoord1f glTexCoord1i glTexCoord1s] => f(s.any());
    [glTexCoord1dv glTexCoord1fv glTexCoord1iv glTexCoord1sv] => f(s.values(1));
    [glTexCoord2d glTexCoord2f glTexCoord2i glTexCoord2s] => f(s.any(), s.any());
    [glTexCoord2dv glTexCoord2fv glTexCoord2iv glTexCoord2sv] => f(s.values(2));
    [glColor3b glColor3d glColor3f glColor3i glColor3s glColor3ub glColor3ui glColor3us glNormal3b glNormal3d
     glNormal3f glNormal3i glNormal3s glTexCoord3d glTexCoord3f glTexCoord3i glTexCoord3s]
        => f(s.any(), s.any(), s.any());
    [glColor3bv glColor3dv glColor3fv glColor3iv glColor3sv glColor3ubv glColor3uiv glColor3usv glNormal3bv
     glNormal3dv glNormal3fv glNormal3iv glNormal3sv glTexCoord3dv glTexCoord3fv glTexCoord3iv glTexCoord3sv]
        => f(s.values(3));
    [glColor4b glColor4d glColor4f glColor4i glColor4s glColor4ub glColor4ui glColor4us glTexCoord4d glTexCoord4f
     glTexCoord4i glTexCoord4s] => f(s.any(), s.any(), s.any(), s.any());
    [glColor4bv glColor4dv glColor4fv glColor4iv glColor4sv glColor4ubv glColor4uiv glColor4usv glTexCoord4dv
     glTexCoord4fv glTexCoord4iv glTexCoord4sv] => f(s.values(4));
    [glEdgeFlag glIndexd glIndexf glIndexi glIndexs glIndexub] => f(s.any());
    [glEdgeFlagv glIndexdv glIndexfv glIndexiv glIndexsv glIndexubv] => f(s.values(1));
    [glRectd glRectf glRecti glRects] => f(s.any(), s.any(), s.any(), s.any());
    [glRectdv glRectfv glRectiv glRectsv] => f(s.values(2), s.values(2));
    [glBegin] => f(s.primitive());
    [glEnd] => f();

    // Arrays
    [glColorPointer glTexCoordPointer glVertexPointer] => {
        let (size, element) = (s.input.up_to(4), s.array_type());
        let (stride, array) = s.array(size, element);
        f(size, element, stride, array)
    };
    [glColorPointerEXT glTexCoordPointerEXT glVertexPointerEXT] => {
        let (size, element) = (s.input.up_to(4), s.array_type());
        let (stride, array) = s.array(size, element);
        f(size, element, stride, s.any(), array)
    };
    [glNormalPointer] => with!(element = s.array_type(), array = s.array(3, element) => f(element, array.0, array.1));
    [glIndexPointer] => with!(element = s.array_type(), array = s.array(1, element) => f(element, array.0, array.1));
    [glNormalPointerEXT]
        => with!(element = s.array_type(), array = s.array(3, element) => f(element, array.0, s.any(), array.1));
    [glIndexPointerEXT]
        => with!(element = s.array_type(), array = s.array(1, element) => f(element, array.0, s.any(), array.1));
    [glEdgeFlagPointer] => with!(array = s.array(1, GL_UNSIGNED_BYTE) => f(array.0, array.1));
    [glEdgeFlagPointerEXT] => with!(array = s.array(1, GL_UNSIGNED_BYTE) => f(array.0, s.any(), array.1.cast()));
    [glInterleavedArrays] => s.interleave();
    [glDisableClientState glEnableClientState] => f(s.input.among(GL_VERTEX_ARRAY..=GL_EDGE_FLAG_ARRAY));
    [glDrawArrays glDrawArraysEXT] => with!(range = s.vertex_range() => f(s.primitive(), range.0, range.1));
    [glDrawElements] => with!(i = s.indices() => f(s.primitive(), i.0, i.1, i.2));
    [glArrayElement glArrayElementEXT] => f(s.input.count(VERTICES - 1));

    // Transformation
    [glMatrixMode] => f(s.input.among(GL_MODELVIEW..=GL_TEXTURE));
    [glLoadIdentity glPopMatrix glPushMatrix] => f();
    [glLoadMatrixd glLoadMatrixf glMultMatrixd glMultMatrixf] => f(s.values(16));
    [glRotated glRotatef] => f(s.any(), s.any(), s.any(), s.any());
    [glScaled glScalef glTranslated glTranslatef] => f(s.any(), s.any(), s.any());
    [glFrustum glOrtho] => f(s.any(), s.any(), s.any(), s.any(), s.any(), s.any());
    [glViewport] => f(s.any(), s.any(), s.any(), s.any());
    [glDepthRange glPolygonOffset] => f(s.any(), s.any());
    [glClipPlane] => f(s.input.among(GL_CLIP_PLANE0..=GL_CLIP_PLANE5), s.values(4));
    [glTexGend glTexGenf glTexGeni]
        => with!(name = s.generator_name() => f(s.input.among(GL_S..=GL_Q), name, s.value_for(name)));
    [glTexGendv glTexGenfv glTexGeniv]
        => with!(name = s.generator_name() => f(s.input.among(GL_S..=GL_Q), name, s.values_for(name)));

    // Lighting and fog
    [glLightf glLighti] => f(s.light(), s.light_name(), s.any());
    [glLightfv glLightiv] => with!(name = s.light_name() => f(s.light(), name, s.values_for(name)));
    [glLightModelf glLightModeli] => with!(name = s.light_model_name() => f(name, s.value_for(name)));
    [glLightModelfv glLightModeliv] => with!(name = s.light_model_name() => f(name, s.values_for(name)));
    [glMaterialf glMateriali] => f(s.face(), s.material_name(), s.any());
    [glMaterialfv glMaterialiv] => with!(name = s.material_name() => f(s.face(), name, s.values_for(name)));
    [glColorMaterial] => f(s.face(), s.material_name());
    [glShadeModel] => f(s.input.among(GL_FLAT..=GL_SMOOTH));
    [glFogf glFogi] => with!(name = s.input.among(GL_FOG_INDEX..=GL_FOG_COLOR) => f(name, s.value_for(name)));
    [glFogfv glFogiv] => with!(name = s.input.among(GL_FOG_INDEX..=GL_FOG_COLOR) => f(name, s.values_for(name)));

    // Rasterization and fragments
    [glEnable] => f(s.capability());
    [glDisable glIsEnabled] => f(s.capability());
    [glLineWidth glPointSize] => f(s.input.one_of(&[1.0, 0.1, 1.5, 2.0, 3.0, 10.0, 63.0, 255.0]));
    [glLineStipple] => f(s.any(), s.any());
    [glCullFace] => f(s.face());
    [glFrontFace] => f(s.input.among(GL_CW..=GL_CCW));
    [glPolygonMode] => f(s.face(), s.input.among(GL_POINT..=GL_FILL));
    [glPolygonStipple] => f(s.pixels(Image::bitmap(32, 32)));
    [glHint] => f(s.hint(), s.input.among(GL_DONT_CARE..=GL_NICEST));
    [glScissor] => f(s.any(), s.any(), s.any(), s.any());
    [glAlphaFunc] => f(s.comparison(), s.any());
    [glStencilFunc] => f(s.comparison(), s.any(), s.any());
    [glStencilOp] => f(s.stencil_operation(), s.stencil_operation(), s.stencil_operation());
    [glDepthFunc] => f(s.comparison());
    [glBlendFunc] => f(s.blend_factor(), s.blend_factor());
    [glLogicOp] => f(s.input.among(GL_CLEAR..=GL_SET));
    [glDrawBuffer glReadBuffer] => f(s.input.among(GL_FRONT_LEFT..=GL_AUX0));
    [glColorMask] => f(s.input.flag().into(), s.input.flag().into(), s.input.flag().into(), s.input.flag().into());
    [glDepthMask glIndexMask glStencilMask] => f(s.any());
    [glClearAccum glClearColor] => f(s.any(), s.any(), s.any(), s.any());
    [glClearDepth glClearIndex glClearStencil] => f(s.any());
    [glClear] => f(s.input.word() & s.input.one_of(&[BUFFERS]));
    [glAccum] => f(s.input.among(GL_ACCUM..=GL_ADD), s.any());

    // Pixel rectangles
    [glPixelStoref glPixelStorei] => with!(name = s.store_name() => f(name, s.value_for(name)));
    [glPixelTransferf glPixelTransferi] => f(s.input.among(GL_MAP_COLOR..=GL_DEPTH_BIAS), s.any());
    [glPixelZoom] => f(s.any(), s.any());
    [glPixelMapfv glPixelMapuiv glPixelMapusv]
        => with!(size = s.input.count(8) => f(s.input.among(PIXEL_MAPS), size, s.values(size.max(0) as usize)));
    [glDrawPixels] => with!(i = s.any_image() => f(i.width, i.height, i.format, i.element, s.pixels(i)));
    [glReadPixels] => {
        let i = s.any_image();
        f(s.any(), s.any(), i.width, i.height, i.format, i.element, s.room_for_pixels(i))
    };
    [glCopyPixels] => f(s.any(), s.any(), s.any(), s.any(), s.input.among(GL_COLOR..=GL_STENCIL));
    [glBitmap] => {
        let image = Image::bitmap(s.any(), s.any());
        f(image.width, image.height, s.any(), s.any(), s.any(), s.any(), s.pixels(image))
    };

    // Textures
    [glTexImage1D] => {
        let (target, format, border) = (s.texture_target(), s.internal_format() as GLint, s.input.up_to(1));
        let i = with!(width = s.texture_side(border) => s.image(width, 1));
        f(target, s.input.up_to(2), format, i.width, border, i.format, i.element, s.pixels(i))
    };
    [glTexImage2D] => {
        let (target, format, border) = (s.texture_target(), s.internal_format() as GLint, s.input.up_to(1));
        let i = with!(width = s.texture_side(border), height = s.texture_side(border) => s.image(width, height));
        f(target, s.input.up_to(2), format, i.width, i.height, border, i.format, i.element, s.pixels(i))
    };
    [glTexSubImage1D] => {
        let i = with!(width = s.input.up_to(4) => s.image(width, 1));
        f(s.texture_target(), s.input.up_to(1), s.any(), i.width, i.format, i.element, s.pixels(i))
    };
    [glTexSubImage2D] => {
        let i = with!(width = s.input.up_to(4), height = s.input.up_to(4) => s.image(width, height));
        f(s.texture_target(), s.input.up_to(1), s.any(), s.any(), i.width, i.height, i.format, i.element, s.pixels(i))
    };
    [glCopyTexImage1D] => {
        let (target, format, border) = (s.texture_target(), s.internal_format(), s.input.up_to(1));
        f(target, s.input.up_to(2), format, s.any(), s.any(), s.texture_side(border), border)
    };
    [glCopyTexImage2D] => {
        let (target, format, border) = (s.texture_target(), s.internal_format(), s.input.up_to(1));
        f(target, s.input.up_to(2), format, s.any(), s.any(), s.texture_side(border), s.texture_side(border), border)
    };
    [glCopyTexSubImage1D] => f(s.texture_target(), s.input.up_to(1), s.any(), s.any(), s.any(), s.input.up_to(4));
    [glCopyTexSubImage2D] => {
        let (width, height) = (s.input.up_to(4), s.input.up_to(4));
        f(s.texture_target(), s.input.up_to(1), s.any(), s.any(), s.any(), s.any(), width, height)
    };
    [glTexParameterf glTexParameteri]
        => with!(name = s.texture_name() => f(s.texture_target(), name, s.value_for(name)));
    [glTexParameterfv glTexParameteriv]
        => with!(name = s.texture_name() => f(s.texture_target(), name, s.values_for(name)));
    [glTexEnvf glTexEnvi]
        => with!(name = s.environment_name() => f(s.input.one_of(&[GL_TEXTURE_ENV]), name, s.value_for(name)));
    [glTexEnvfv glTexEnviv]
        => with!(name = s.environment_name() => f(s.input.one_of(&[GL_TEXTURE_ENV]), name, s.values_for(name)));
    [glBindTexture] => f(s.texture_target(), s.input.name());
    [glGenTextures] => with!(n = s.input.count(5) => f(n, s.room(n.max(0) as usize)));
    [glDeleteTextures] => with!(n = s.input.count(3) => f(n, s.names(n)));
    [glPrioritizeTextures] => with!(n = s.input.count(3) => f(n, s.names(n), s.values(n.max(0) as usize)));
    [glAreTexturesResident] => with!(n = s.input.count(3) => f(n, s.names(n), s.room(n.max(0) as usize)));

    // Evaluators
    [glMap1d glMap1f] => {
        let target = s.map_target(false);
        let ([[stride, order], _], points) = s.control_points(target, 1);
        f(target, s.any(), s.any(), stride, order, points)
    };
    [glMap2d glMap2f] => {
        let target = s.map_target(true);
        let ([u, v], points) = s.control_points(target, 2);
        f(target, s.any(), s.any(), u[0], u[1], s.any(), s.any(), v[0], v[1], points)
    };
    [glMapGrid1d glMapGrid1f] => f(s.any(), s.any(), s.any());
    [glMapGrid2d glMapGrid2f] => f(s.any(), s.any(), s.any(), s.any(), s.any(), s.any());
    [glEvalCoord1d glEvalCoord1f glEvalPoint1] => f(s.any());
    [glEvalCoord2d glEvalCoord2f glEvalPoint2] => f(s.any(), s.any());
    [glEvalCoord1dv glEvalCoord1fv] => f(s.values(1));
    [glEvalCoord2dv glEvalCoord2fv] => f(s.values(2));
    [glEvalMesh1] => with!(u = s.mesh_range() => s.spend(6).then(|| f(s.input.among(GL_POINT..=GL_FILL), u.0, u.1)));
    [glEvalMesh2] => {
        let (u, v) = (s.mesh_range(), s.mesh_range());
        s.spend(72).then(|| f(s.input.among(GL_POINT..=GL_FILL), u.0, u.1, v.0, v.1))
    };

    // Selection and feedback
    [glRenderMode] => f(s.input.among(GL_RENDER..=GL_SELECT));
    [glSelectBuffer] => with!(output = s.output() => f(output.0, output.1));
    [glFeedbackBuffer]
        => with!(output = s.output() => f(output.0, s.input.among(GL_2D..=GL_4D_COLOR_TEXTURE), output.1));
    [glLoadName glPassThrough glPushName] => f(s.any());
    [glInitNames glPopName] => f();

    // Display lists
    [glNewList] => s.new_list();
    [glEndList] => s.end_list();
    [glCallList] => s.affords_list_calls(1).then(|| f(s.input.name()));
    [glCallLists] => {
        let (count, element) = (s.input.count(2), s.input.among(GL_BYTE..=GL_4_BYTES));
        let offsets = s.filled(element, count.max(0) as usize * size_of_type(element));
        s.affords_list_calls(count.max(0) as usize).then(|| f(count, element, s.lend(offsets)))
    };
    [glGenLists glListBase] => f(s.any());
    [glDeleteLists] => f(s.input.name(), s.any());
    [glIsList glIsTexture] => f(s.input.name());

    // Stacks and queries
    [glPushAttrib glPushClientAttrib] => f(s.input.word());
    [glPopAttrib glPopClientAttrib] => f();
    [glFinish glFlush glGetError] => f();
    [glGetBooleanv glGetDoublev glGetFloatv glGetIntegerv] => with!(name = s.variable() => f(name, s.room_for(name)));
    [glGetString] => f(s.input.among(GL_VENDOR..=GL_EXTENSIONS));
    [glGetPointerv glGetPointervEXT]
        => f(s.input.one_of(&POINTERS), s.room(1));
    [glGetClipPlane] => f(s.input.among(GL_CLIP_PLANE0..=GL_CLIP_PLANE5), s.room(4));
    [glGetLightfv glGetLightiv] => with!(name = s.light_name() => f(s.light(), name, s.room_for(name)));
    [glGetMaterialfv glGetMaterialiv] => with!(name = s.material_name() => f(s.face(), name, s.room_for(name)));
    [glGetTexGendv glGetTexGenfv glGetTexGeniv]
        => with!(name = s.generator_name() => f(s.input.among(GL_S..=GL_Q), name, s.room_for(name)));
    [glGetTexEnvfv glGetTexEnviv] => with!(name = s.environment_name() => f(GL_TEXTURE_ENV, name, s.room_for(name)));
    [glGetTexParameterfv glGetTexParameteriv]
        => with!(name = s.texture_name() => f(s.texture_target(), name, s.room_for(name)));
    [glGetTexLevelParameterfv glGetTexLevelParameteriv]
        => f(s.texture_target(), s.input.up_to(2), s.level_name(), s.room(1));
    [glGetTexImage] => s.get_texture_image();
    [glGetPolygonStipple] => f(s.room_for_pixels(Image::bitmap(32, 32)));
    [glGetPixelMapfv glGetPixelMapuiv glGetPixelMapusv] => {
        let map = s.input.among(PIXEL_MAPS);
        let size = PIXEL_MAPS.contains(&map).then(|| integer(map - GL_PIXEL_MAP_I_TO_I + GL_PIXEL_MAP_I_TO_I_SIZE));
        f(map, s.room(size.flatten().unwrap_or(0)))
    };
    [glGetMapdv glGetMapfv glGetMapiv] => {
        let (is_patch, query) = (s.input.flag(), s.input.among(GL_COEFF..=GL_DOMAIN));
        with!(target = s.map_target(is_patch) => f(target, query, s.room_for_map(target, query)))
    };
};
