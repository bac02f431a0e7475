//! The constants of the extensions. `build.rs` reads this file as it does `constants.rs`.

use super::types::GLenum;

// GL_ARB_multitexture
pub const GL_TEXTURE0_ARB: GLenum = 0x84C0;
pub const GL_TEXTURE1_ARB: GLenum = 0x84C1;
pub const GL_TEXTURE2_ARB: GLenum = 0x84C2;
pub const GL_TEXTURE3_ARB: GLenum = 0x84C3;
pub const GL_TEXTURE4_ARB: GLenum = 0x84C4;
pub const GL_TEXTURE5_ARB: GLenum = 0x84C5;
pub const GL_TEXTURE6_ARB: GLenum = 0x84C6;
pub const GL_TEXTURE7_ARB: GLenum = 0x84C7;
pub const GL_TEXTURE8_ARB: GLenum = 0x84C8;
pub const GL_TEXTURE9_ARB: GLenum = 0x84C9;
pub const GL_TEXTURE10_ARB: GLenum = 0x84CA;
pub const GL_TEXTURE11_ARB: GLenum = 0x84CB;
pub const GL_TEXTURE12_ARB: GLenum = 0x84CC;
pub const GL_TEXTURE13_ARB: GLenum = 0x84CD;
pub const GL_TEXTURE14_ARB: GLenum = 0x84CE;
pub const GL_TEXTURE15_ARB: GLenum = 0x84CF;
pub const GL_TEXTURE16_ARB: GLenum = 0x84D0;
pub const GL_TEXTURE17_ARB: GLenum = 0x84D1;
pub const GL_TEXTURE18_ARB: GLenum = 0x84D2;
pub const GL_TEXTURE19_ARB: GLenum = 0x84D3;
pub const GL_TEXTURE20_ARB: GLenum = 0x84D4;
pub const GL_TEXTURE21_ARB: GLenum = 0x84D5;
pub const GL_TEXTURE22_ARB: GLenum = 0x84D6;
pub const GL_TEXTURE23_ARB: GLenum = 0x84D7;
pub const GL_TEXTURE24_ARB: GLenum = 0x84D8;
pub const GL_TEXTURE25_ARB: GLenum = 0x84D9;
pub const GL_TEXTURE26_ARB: GLenum = 0x84DA;
pub const GL_TEXTURE27_ARB: GLenum = 0x84DB;
pub const GL_TEXTURE28_ARB: GLenum = 0x84DC;
pub const GL_TEXTURE29_ARB: GLenum = 0x84DD;
pub const GL_TEXTURE30_ARB: GLenum = 0x84DE;
pub const GL_TEXTURE31_ARB: GLenum = 0x84DF;
pub const GL_ACTIVE_TEXTURE_ARB: GLenum = 0x84E0;
pub const GL_CLIENT_ACTIVE_TEXTURE_ARB: GLenum = 0x84E1;
pub const GL_MAX_TEXTURE_UNITS_ARB: GLenum = 0x84E2;

// GL_ARB_texture_env_add

// GL_ARB_texture_non_power_of_two

// GL_ARB_vertex_buffer_object
pub const GL_BUFFER_SIZE_ARB: GLenum = 0x8764;
pub const GL_BUFFER_USAGE_ARB: GLenum = 0x8765;
pub const GL_ARRAY_BUFFER_ARB: GLenum = 0x8892;
pub const GL_ELEMENT_ARRAY_BUFFER_ARB: GLenum = 0x8893;
pub const GL_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x8894;
pub const GL_ELEMENT_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x8895;
pub const GL_VERTEX_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x8896;
pub const GL_NORMAL_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x8897;
pub const GL_COLOR_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x8898;
pub const GL_INDEX_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x8899;
pub const GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x889A;
pub const GL_EDGE_FLAG_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x889B;
pub const GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x889C;
pub const GL_FOG_COORDINATE_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x889D;
pub const GL_WEIGHT_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x889E;
pub const GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING_ARB: GLenum = 0x889F;
pub const GL_READ_ONLY_ARB: GLenum = 0x88B8;
pub const GL_WRITE_ONLY_ARB: GLenum = 0x88B9;
pub const GL_READ_WRITE_ARB: GLenum = 0x88BA;
pub const GL_BUFFER_ACCESS_ARB: GLenum = 0x88BB;
pub const GL_BUFFER_MAPPED_ARB: GLenum = 0x88BC;
pub const GL_BUFFER_MAP_POINTER_ARB: GLenum = 0x88BD;
pub const GL_STREAM_DRAW_ARB: GLenum = 0x88E0;
pub const GL_STREAM_READ_ARB: GLenum = 0x88E1;
pub const GL_STREAM_COPY_ARB: GLenum = 0x88E2;
pub const GL_STATIC_DRAW_ARB: GLenum = 0x88E4;
pub const GL_STATIC_READ_ARB: GLenum = 0x88E5;
pub const GL_STATIC_COPY_ARB: GLenum = 0x88E6;
pub const GL_DYNAMIC_DRAW_ARB: GLenum = 0x88E8;
pub const GL_DYNAMIC_READ_ARB: GLenum = 0x88E9;
pub const GL_DYNAMIC_COPY_ARB: GLenum = 0x88EA;

// GL_EXT_bgra
pub const GL_BGR_EXT: GLenum = 0x80E0;
pub const GL_BGRA_EXT: GLenum = 0x80E1;

// GL_EXT_blend_func_separate
pub const GL_BLEND_DST_RGB_EXT: GLenum = 0x80C8;
pub const GL_BLEND_SRC_RGB_EXT: GLenum = 0x80C9;
pub const GL_BLEND_DST_ALPHA_EXT: GLenum = 0x80CA;
pub const GL_BLEND_SRC_ALPHA_EXT: GLenum = 0x80CB;

// GL_EXT_blend_minmax
pub const GL_MIN_EXT: GLenum = 0x8007;
pub const GL_MAX_EXT: GLenum = 0x8008;
pub const GL_FUNC_ADD_EXT: GLenum = 0x8006;
pub const GL_BLEND_EQUATION_EXT: GLenum = 0x8009;

// GL_EXT_blend_subtract
pub const GL_FUNC_SUBTRACT_EXT: GLenum = 0x800A;
pub const GL_FUNC_REVERSE_SUBTRACT_EXT: GLenum = 0x800B;

// GL_EXT_compiled_vertex_array
pub const GL_ARRAY_ELEMENT_LOCK_FIRST_EXT: GLenum = 0x81A8;
pub const GL_ARRAY_ELEMENT_LOCK_COUNT_EXT: GLenum = 0x81A9;

// GL_EXT_draw_range_elements
pub const GL_MAX_ELEMENTS_VERTICES_EXT: GLenum = 0x80E8;
pub const GL_MAX_ELEMENTS_INDICES_EXT: GLenum = 0x80E9;

// GL_EXT_packed_pixels
pub const GL_UNSIGNED_BYTE_3_3_2_EXT: GLenum = 0x8032;
pub const GL_UNSIGNED_SHORT_4_4_4_4_EXT: GLenum = 0x8033;
pub const GL_UNSIGNED_SHORT_5_5_5_1_EXT: GLenum = 0x8034;
pub const GL_UNSIGNED_INT_8_8_8_8_EXT: GLenum = 0x8035;
pub const GL_UNSIGNED_INT_10_10_10_2_EXT: GLenum = 0x8036;

// GL_EXT_paletted_texture
pub const GL_COLOR_INDEX1_EXT: GLenum = 0x80E2;
pub const GL_COLOR_INDEX2_EXT: GLenum = 0x80E3;
pub const GL_COLOR_INDEX4_EXT: GLenum = 0x80E4;
pub const GL_COLOR_INDEX8_EXT: GLenum = 0x80E5;
pub const GL_COLOR_INDEX12_EXT: GLenum = 0x80E6;
pub const GL_COLOR_INDEX16_EXT: GLenum = 0x80E7;
pub const GL_TEXTURE_INDEX_SIZE_EXT: GLenum = 0x80ED;
pub const GL_COLOR_TABLE_FORMAT_EXT: GLenum = 0x80D8;
pub const GL_COLOR_TABLE_WIDTH_EXT: GLenum = 0x80D9;
pub const GL_COLOR_TABLE_RED_SIZE_EXT: GLenum = 0x80DA;
pub const GL_COLOR_TABLE_GREEN_SIZE_EXT: GLenum = 0x80DB;
pub const GL_COLOR_TABLE_BLUE_SIZE_EXT: GLenum = 0x80DC;
pub const GL_COLOR_TABLE_ALPHA_SIZE_EXT: GLenum = 0x80DD;
pub const GL_COLOR_TABLE_LUMINANCE_SIZE_EXT: GLenum = 0x80DE;
pub const GL_COLOR_TABLE_INTENSITY_SIZE_EXT: GLenum = 0x80DF;

// GL_EXT_rescale_normal
pub const GL_RESCALE_NORMAL_EXT: GLenum = 0x803A;

// GL_EXT_separate_specular_color
pub const GL_LIGHT_MODEL_COLOR_CONTROL_EXT: GLenum = 0x81F8;
pub const GL_SINGLE_COLOR_EXT: GLenum = 0x81F9;
pub const GL_SEPARATE_SPECULAR_COLOR_EXT: GLenum = 0x81FA;

// GL_EXT_shared_texture_palette
pub const GL_SHARED_TEXTURE_PALETTE_EXT: GLenum = 0x81FB;

// GL_EXT_texture_edge_clamp
pub const GL_CLAMP_TO_EDGE_EXT: GLenum = 0x812F;

// GL_EXT_texture_env_add

// GL_SGIS_generate_mipmap
pub const GL_GENERATE_MIPMAP_SGIS: GLenum = 0x8191;
pub const GL_GENERATE_MIPMAP_HINT_SGIS: GLenum = 0x8192;

// GL_SGIS_texture_edge_clamp
pub const GL_CLAMP_TO_EDGE_SGIS: GLenum = 0x812F;

// The names that later versions give those, the packed pixels of OpenGL 1.2, and arrays in 16.16 fixed point
pub const GL_TEXTURE0: GLenum = 0x84C0;
pub const GL_TEXTURE1: GLenum = 0x84C1;
pub const GL_ACTIVE_TEXTURE: GLenum = 0x84E0;
pub const GL_CLIENT_ACTIVE_TEXTURE: GLenum = 0x84E1;
pub const GL_MAX_TEXTURE_UNITS: GLenum = 0x84E2;
pub const GL_BUFFER_SIZE: GLenum = 0x8764;
pub const GL_BUFFER_USAGE: GLenum = 0x8765;
pub const GL_ARRAY_BUFFER: GLenum = 0x8892;
pub const GL_ELEMENT_ARRAY_BUFFER: GLenum = 0x8893;
pub const GL_ARRAY_BUFFER_BINDING: GLenum = 0x8894;
pub const GL_ELEMENT_ARRAY_BUFFER_BINDING: GLenum = 0x8895;
pub const GL_VERTEX_ARRAY_BUFFER_BINDING: GLenum = 0x8896;
pub const GL_NORMAL_ARRAY_BUFFER_BINDING: GLenum = 0x8897;
pub const GL_COLOR_ARRAY_BUFFER_BINDING: GLenum = 0x8898;
pub const GL_INDEX_ARRAY_BUFFER_BINDING: GLenum = 0x8899;
pub const GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING: GLenum = 0x889A;
pub const GL_EDGE_FLAG_ARRAY_BUFFER_BINDING: GLenum = 0x889B;
pub const GL_READ_ONLY: GLenum = 0x88B8;
pub const GL_WRITE_ONLY: GLenum = 0x88B9;
pub const GL_READ_WRITE: GLenum = 0x88BA;
pub const GL_BUFFER_ACCESS: GLenum = 0x88BB;
pub const GL_BUFFER_MAPPED: GLenum = 0x88BC;
pub const GL_BUFFER_MAP_POINTER: GLenum = 0x88BD;
pub const GL_STREAM_DRAW: GLenum = 0x88E0;
pub const GL_STREAM_READ: GLenum = 0x88E1;
pub const GL_STREAM_COPY: GLenum = 0x88E2;
pub const GL_STATIC_DRAW: GLenum = 0x88E4;
pub const GL_STATIC_READ: GLenum = 0x88E5;
pub const GL_STATIC_COPY: GLenum = 0x88E6;
pub const GL_DYNAMIC_DRAW: GLenum = 0x88E8;
pub const GL_DYNAMIC_READ: GLenum = 0x88E9;
pub const GL_DYNAMIC_COPY: GLenum = 0x88EA;
pub const GL_BGR: GLenum = 0x80E0;
pub const GL_BGRA: GLenum = 0x80E1;
pub const GL_BLEND_DST_RGB: GLenum = 0x80C8;
pub const GL_BLEND_SRC_RGB: GLenum = 0x80C9;
pub const GL_BLEND_DST_ALPHA: GLenum = 0x80CA;
pub const GL_BLEND_SRC_ALPHA: GLenum = 0x80CB;
pub const GL_MIN: GLenum = 0x8007;
pub const GL_MAX: GLenum = 0x8008;
pub const GL_FUNC_ADD: GLenum = 0x8006;
pub const GL_BLEND_EQUATION: GLenum = 0x8009;
pub const GL_FUNC_SUBTRACT: GLenum = 0x800A;
pub const GL_FUNC_REVERSE_SUBTRACT: GLenum = 0x800B;
pub const GL_MAX_ELEMENTS_VERTICES: GLenum = 0x80E8;
pub const GL_MAX_ELEMENTS_INDICES: GLenum = 0x80E9;
pub const GL_UNSIGNED_BYTE_3_3_2: GLenum = 0x8032;
pub const GL_UNSIGNED_SHORT_4_4_4_4: GLenum = 0x8033;
pub const GL_UNSIGNED_SHORT_5_5_5_1: GLenum = 0x8034;
pub const GL_UNSIGNED_INT_8_8_8_8: GLenum = 0x8035;
pub const GL_UNSIGNED_INT_10_10_10_2: GLenum = 0x8036;
pub const GL_RESCALE_NORMAL: GLenum = 0x803A;
pub const GL_LIGHT_MODEL_COLOR_CONTROL: GLenum = 0x81F8;
pub const GL_SINGLE_COLOR: GLenum = 0x81F9;
pub const GL_SEPARATE_SPECULAR_COLOR: GLenum = 0x81FA;
pub const GL_CLAMP_TO_EDGE: GLenum = 0x812F;
pub const GL_GENERATE_MIPMAP: GLenum = 0x8191;
pub const GL_GENERATE_MIPMAP_HINT: GLenum = 0x8192;
pub const GL_UNSIGNED_BYTE_2_3_3_REV: GLenum = 0x8362;
pub const GL_UNSIGNED_SHORT_5_6_5: GLenum = 0x8363;
pub const GL_UNSIGNED_SHORT_5_6_5_REV: GLenum = 0x8364;
pub const GL_UNSIGNED_SHORT_4_4_4_4_REV: GLenum = 0x8365;
pub const GL_UNSIGNED_SHORT_1_5_5_5_REV: GLenum = 0x8366;
pub const GL_UNSIGNED_INT_8_8_8_8_REV: GLenum = 0x8367;
pub const GL_UNSIGNED_INT_2_10_10_10_REV: GLenum = 0x8368;
pub const GL_FIXED: GLenum = 0x140C;
