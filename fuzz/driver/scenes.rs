//! Steps of several calls, which reach the drawing code far sooner than single calls would.

use flintgl::*;

use super::Session;
use super::images::Image;
use super::input::Number;
use super::parameters::FILTERS;

/// A step that is named more than once comes more often.
pub const PARTS: &[unsafe fn(&mut Session)] = &[
    primitive,
    primitive,
    primitive,
    primitive,
    from_arrays,
    from_buffers,
    complete_texture,
    complete_texture,
    second_unit,
    common_state,
    common_state,
    rare_state,
    rare_state,
    perspective,
    lighting,
    generation,
    rasterization,
    fragment_operations,
    mesh,
    pixel_copy,
    observed,
    listed,
    listed,
    pushed,
    platform,
    back_to_drawing,
    platform,
];

unsafe fn switch(capabilities: &[GLenum], mask: u32) {
    for (place, &capability) in capabilities.iter().enumerate() {
        if mask >> place & 1 != 0 { glEnable(capability) } else { glDisable(capability) }
    }
}

unsafe fn primitive(s: &mut Session) {
    let (count, varying) = (s.vertex_count(), s.input.byte());
    glBegin(s.primitive());
    for place in 0..count {
        // A long primitive would use up the input.
        if place >= 12 {
            glVertex3f((place % 7 - 3) as f32 / 2.5, (place % 5 - 2) as f32 / 2.5, (place % 3 - 1) as f32 / 2.0);
            continue;
        }
        if varying & 1 != 0 {
            glColor4ub(s.input.byte(), s.input.byte(), s.input.byte(), s.input.byte());
        }
        match varying >> 1 & 3 {
            0 => {}
            1 => glMultiTexCoord4fARB(s.unit(), s.any(), s.any(), 0.0, s.any()),
            2 => (glTexCoord2f(s.any(), s.any()), glMultiTexCoord2fARB(GL_TEXTURE1, s.any(), s.any())).1,
            _ => glTexCoord2f(s.any(), s.any()),
        }
        match varying >> 3 & 7 {
            0..4 => {}
            4 => glNormal3f(s.any(), s.any(), s.any()),
            5 => glIndexf(s.any()),
            6 => glEdgeFlag(s.input.flag().into()),
            _ => glMaterialfv(s.face(), GL_DIFFUSE, s.values(4)),
        }
        match varying >> 6 {
            0 => glVertex2f(s.any(), s.any()),
            1 => glVertex4f(s.any(), s.any(), s.any(), s.any()),
            _ => glVertex3f(s.any(), s.any(), s.any()),
        }
    }
    glEnd();
}

unsafe fn from_arrays(s: &mut Session) {
    s.interleave();
    let (count, element, indices) = s.indices();
    glDrawElements(s.primitive(), count, element, indices);
}

unsafe fn from_buffers(s: &mut Session) {
    s.draw_from_buffers();
}

unsafe fn second_unit(s: &mut Session) {
    glActiveTextureARB(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, s.input.name());
    complete_texture(s);
    glActiveTextureARB(GL_TEXTURE0);
}

unsafe fn complete_texture(s: &mut Session) {
    let (target, format) = (s.input.pick(&[GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_1D]), s.internal_format() as GLint);
    let sides: [GLsizei; 2] = [(); 2].map(|()| s.input.pick(&[1, 2, 4, 8, 16, 3, 6, 21]));
    let (border, minify, generates) = (s.input.pick(&[0, 0, 0, 1]), s.input.pick(&FILTERS), s.input.below(4) == 0);
    let is_paletted = (GL_COLOR_INDEX1_EXT..=GL_COLOR_INDEX16_EXT).contains(&(format as GLenum));
    let layout = if is_paletted { GL_COLOR_INDEX } else { GL_RGBA };
    if is_paletted {
        palette(s, target);
    }
    glTexParameteri(target, GL_GENERATE_MIPMAP, generates.into());
    for level in 0..if minify > GL_LINEAR && !generates { 5 } else { 1 } {
        let [width, height] = sides.map(|side| (side >> level).max(1) + 2 * border);
        let pixels = s.pixels(Image { width, height, format: layout, element: GL_UNSIGNED_BYTE });
        if target == GL_TEXTURE_1D {
            glTexImage1D(target, level, format, width, border, layout, GL_UNSIGNED_BYTE, pixels);
        } else {
            glTexImage2D(target, level, format, width, height, border, layout, GL_UNSIGNED_BYTE, pixels);
        }
    }
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GLint::from_word(minify));
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GLint::from_word(s.input.pick(&FILTERS[..2])));
    glTexParameteri(target, GL_TEXTURE_WRAP_S + s.input.below(2) as GLenum, s.value_for(GL_TEXTURE_WRAP_S));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, s.value_for(GL_TEXTURE_ENV_MODE));
    glEnable(target);
}

unsafe fn palette(s: &mut Session, target: GLenum) {
    let (owner, width) = (s.input.pick(&[target, GL_SHARED_TEXTURE_PALETTE_EXT]), s.input.pick(&[2, 16, 256]));
    let colors = s.pixels(Image { width, height: 1, format: GL_RGBA, element: GL_UNSIGNED_BYTE });
    glColorTableEXT(owner, s.internal_format(), width, GL_RGBA, GL_UNSIGNED_BYTE, colors);
    switch(&[GL_SHARED_TEXTURE_PALETTE_EXT], (owner != target).into());
}

unsafe fn common_state(s: &mut Session) {
    let capabilities =
        [GL_DEPTH_TEST, GL_DITHER, GL_BLEND, GL_FOG, GL_ALPHA_TEST, GL_LIGHTING, GL_LIGHT0, GL_CULL_FACE];
    switch(&capabilities, s.input.byte().into());
    let (source, destination) =
        s.input.pick(&[(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA), (GL_ONE, GL_ONE), (GL_DST_COLOR, GL_ZERO)]);
    glBlendFunc(source, destination);
    glClear(GL_DEPTH_BUFFER_BIT);
}

unsafe fn rare_state(s: &mut Session) {
    #[rustfmt::skip]
    const CAPABILITIES: [GLenum; 25] = [
        GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH, GL_LINE_STIPPLE, GL_POLYGON_STIPPLE, GL_STENCIL_TEST,
        GL_SCISSOR_TEST, GL_COLOR_LOGIC_OP, GL_INDEX_LOGIC_OP, GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE,
        GL_POLYGON_OFFSET_POINT, GL_CLIP_PLANE0, GL_CLIP_PLANE1, GL_CLIP_PLANE5, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T,
        GL_TEXTURE_GEN_Q, GL_NORMALIZE, GL_COLOR_MATERIAL, GL_LIGHT1, GL_AUTO_NORMAL, GL_MAP1_VERTEX_3,
        GL_MAP2_VERTEX_4, GL_RESCALE_NORMAL,
    ];
    switch(&CAPABILITIES, s.input.word() & s.input.word());
}

unsafe fn perspective(s: &mut Session) {
    let near = s.input.pick(&[1.0, 0.5, 0.01, 1e-6]);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-near, near, -near, near, near, 3.0);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0.0, 0.0, -1.25);
}

unsafe fn lighting(s: &mut Session) {
    let light = s.light();
    glLightfv(light, GL_POSITION, s.values(4));
    glLightfv(light, GL_SPOT_DIRECTION, s.values(3));
    glLightf(light, GL_SPOT_CUTOFF, s.input.one_of(&[180.0, 60.0]));
    glLightf(light, s.light_name(), s.any());
    glMaterialfv(s.face(), GL_SPECULAR, s.values(4));
    glMaterialf(s.face(), GL_SHININESS, s.input.one_of(&[0.0, 1.0, 20.0, 128.0]));
    glLightModeli(s.input.pick(&[GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_TWO_SIDE]), s.input.flag().into());
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, s.value_for(GL_LIGHT_MODEL_COLOR_CONTROL));
    switch(&[GL_LIGHTING, light], 3);
}

unsafe fn generation(s: &mut Session) {
    let axis = s.input.below(4) as GLenum;
    glTexGeni(GL_S + axis, GL_TEXTURE_GEN_MODE, s.value_for(GL_TEXTURE_GEN_MODE));
    glTexGenfv(GL_S + axis, s.input.pick(&[GL_OBJECT_PLANE, GL_EYE_PLANE]), s.values(4));
    glEnable(GL_TEXTURE_GEN_S + axis);
}

unsafe fn rasterization(s: &mut Session) {
    let (width, plane) = (s.input.one_of(&[1.0, 2.0, 3.5, 40.0]), s.input.among(GL_CLIP_PLANE0..=GL_CLIP_PLANE5));
    glPointSize(width);
    glLineWidth(width);
    glPolygonMode(s.face(), s.input.among(GL_POINT..=GL_FILL));
    glPolygonOffset(s.any(), s.any());
    glClipPlane(plane, s.values(4));
    switch(&[plane, GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH, GL_POLYGON_OFFSET_FILL], s.input.byte().into());
}

unsafe fn fragment_operations(s: &mut Session) {
    glBlendFuncSeparateEXT(s.blend_factor(), s.blend_factor(), s.blend_factor(), s.blend_factor());
    glBlendEquationEXT(s.blend_equation());
    glStencilFunc(s.comparison(), s.any(), s.any());
    glStencilOp(s.stencil_operation(), s.stencil_operation(), s.stencil_operation());
    glDepthFunc(s.comparison());
    glLogicOp(s.input.among(GL_CLEAR..=GL_SET));
    glFogi(GL_FOG_MODE, s.value_for(GL_FOG_MODE));
    switch(&[GL_BLEND, GL_STENCIL_TEST, GL_DEPTH_TEST, GL_COLOR_LOGIC_OP, GL_FOG], s.input.byte().into());
}

unsafe fn mesh(s: &mut Session) {
    let (curve, patch) = (s.map_target(false), s.map_target(true));
    let ([u, v], points) = s.control_points(patch, 2);
    glMap2f(patch, 0.0, s.any(), u[0], u[1], 0.0, 1.0, v[0], v[1], points);
    switch(&[curve, patch], 3);
    glMapGrid2f(2, 0.0, 1.0, 2, s.any(), s.any());
    if s.spend(18) {
        glEvalMesh2(s.input.among(GL_POINT..=GL_FILL), 0, 2, 0, 2);
    }
}

unsafe fn pixel_copy(s: &mut Session) {
    glRasterPos2f(s.any(), s.any());
    glPixelZoom(s.input.one_of(&[1.0, 2.0, -1.0, 0.1]), s.input.one_of(&[1.0, 2.0, -0.5]));
    glCopyPixels(s.input.up_to(8), s.input.up_to(8), s.any(), s.any(), s.input.among(GL_COLOR..=GL_STENCIL));
}

unsafe fn a_few_steps(s: &mut Session) {
    for _ in 0..=s.input.below(4) {
        if !s.input.is_empty() && s.spend(1) {
            s.step();
        }
    }
}

unsafe fn observed(s: &mut Session) {
    let mode = s.input.pick(&[GL_SELECT, GL_FEEDBACK]);
    let (size, buffer) = s.output::<GLuint>();
    match mode {
        GL_SELECT => glSelectBuffer(size, buffer),
        _ => glFeedbackBuffer(size, s.input.among(GL_2D..=GL_4D_COLOR_TEXTURE), buffer.cast()),
    }
    glRenderMode(mode);
    glPushName(s.any());
    primitive(s);
    a_few_steps(s);
    glRenderMode(GL_RENDER);
}

unsafe fn listed(s: &mut Session) {
    let name = s.new_list();
    a_few_steps(s);
    s.end_list();
    if s.affords_list_calls(1) {
        glCallList(name);
    }
}

unsafe fn pushed(s: &mut Session) {
    glBindTexture(s.texture_target(), s.input.name());
    glPushAttrib(s.input.one_of(&[GL_ALL_ATTRIB_BITS]));
    a_few_steps(s);
    glPopAttrib();
}

unsafe fn back_to_drawing(s: &mut Session) {
    glEnd();
    s.end_list();
    glRenderMode(GL_RENDER);
}

unsafe fn platform(s: &mut Session) {
    match s.input.below(12) {
        0 => s.contexts.replace(&mut s.input),
        1 | 2 => s.contexts.switch(&mut s.input),
        3 => s.contexts.change_surface(&mut s.input),
        4 => super::contexts::change_runner(&mut s.input),
        5 => _ = flintgl_swap_buffers(),
        6 => s.contexts.check_memory_use(),
        7 => s.texture_in_place(),
        8 => s.contexts.relate(&mut s.input),
        9 => _ = flintgl_take_drawn_rect(s.room(1)),
        _ => s.contexts.allocator.failures.set(s.input.word() & s.input.word()),
    }
}
