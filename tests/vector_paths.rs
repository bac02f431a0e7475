//! Every vector path draws the benchmark's scenes with the same bits, here with overflow checks on.

use std::collections::BTreeSet;
use std::ffi::{CStr, c_char, c_int, c_uint};
use std::path::Path;
use std::{env, fs, ptr, slice};

use flintgl::*;
use libloading::Library;

mod support;

/// Neither is a multiple of any vector's width.
const WIDTH: c_int = 323;
const HEIGHT: c_int = 241;
const PATHS: [(&str, c_uint); 4] = [
    ("SSE2", FLINTGL_PATH_SSE2),
    ("AVX2", FLINTGL_PATH_AVX2),
    ("AVX-512", FLINTGL_PATH_AVX512),
    ("NEON", FLINTGL_PATH_NEON),
];
const FRAMES: [c_int; 3] = [0, 7, 15];

/// `struct scene` of `bench/scenes.h`.
#[repr(C)]
struct Scene {
    name: *const c_char,
    setup: extern "C" fn(width: c_int, height: c_int),
    draw: extern "C" fn(frame: c_int),
}

/// A test program exports no symbols, so the scenes reach GL through pointers, which a macro for each function
/// makes of the header's prototypes.
fn scenes_calling_through_pointers() -> String {
    let source = fs::read_to_string("bench/scenes.c").unwrap();
    let words = source.split(|c: char| !c.is_ascii_alphanumeric());
    let is_gl = |word: &&str| word.strip_prefix("gl").is_some_and(|rest| rest.starts_with(char::is_uppercase));
    let functions: BTreeSet<&str> = words.filter(is_gl).collect();
    let for_each = |line: &str| functions.iter().map(|name| line.replace('@', name)).collect::<String>();
    format!(
        "#define GLAPI\n{}#include <scenes.c>\nvoid load_gl(void *(*find)(const char *)) {{\n{}}}\n",
        for_each("#define @ (*@_pointer)\n"),
        for_each("    @_pointer = find(\"@\");\n"),
    )
}

#[expect(unsafe_code)]
fn load_scenes() -> &'static [Scene] {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let (source, library) = (folder.join("loadable_scenes.c"), folder.join(libloading::library_filename("scenes")));
    fs::write(&source, scenes_calling_through_pointers()).unwrap();
    support::run(support::c_compiler().args(["-shared", "-Ibench", "-o"]).args([&library, &source]));

    type LoadGl = extern "C" fn(unsafe extern "C" fn(*const c_char) -> FlintglProc);
    // SAFETY: the types are those of the C just compiled, and the library is never unloaded.
    unsafe {
        let library = Box::leak(Box::new(Library::new(library).unwrap()));
        library.get::<LoadGl>(b"load_gl").unwrap()(flintgl_get_proc_address);
        let count = **library.get::<*const c_int>(b"scene_count").unwrap();
        slice::from_raw_parts(*library.get::<*const Scene>(b"scenes").unwrap(), count as usize)
    }
}

#[derive(Clone, Copy)]
struct Target {
    name: &'static str,
    format: &'static FlintglFormat,
    depth_bits: c_uint,
    dither: bool,
}

/// The colour and depth buffers after each frame, or `None` if this processor lacks the path.
#[expect(unsafe_code)]
fn render(scene: &Scene, target: Target, vector_path: c_uint) -> Option<Vec<Vec<u32>>> {
    let mut memory = vec![0u8; 4 << 20];
    let [mut color, mut depth] = [(); 2].map(|()| vec![0u32; (WIDTH * HEIGHT) as usize]);
    let options = FlintglOptions {
        struct_size: size_of::<FlintglOptions>(),
        memory: memory.as_mut_ptr().cast(),
        memory_size: memory.len(),
        vector_path,
        ..Default::default()
    };
    let surface = FlintglSurface {
        struct_size: size_of::<FlintglSurface>(),
        format: target.format,
        width: WIDTH,
        height: HEIGHT,
        color: color.as_mut_ptr().cast(),
        depth: depth.as_mut_ptr().cast(),
        depth_bits: target.depth_bits,
        ..Default::default()
    };
    let mut context = ptr::null_mut();
    // SAFETY: the buffers are large enough for any format, and outlive the context.
    unsafe {
        match flintgl_create_context(&options, &mut context) {
            FLINTGL_UNSUPPORTED => return None,
            status => assert_eq!(status, FLINTGL_OK),
        }
        assert_eq!(flintgl_make_current(context, &surface), FLINTGL_OK);
        if !target.dither {
            glDisable(GL_DITHER);
        }
        (scene.setup)(WIDTH, HEIGHT);
        let buffers = FRAMES.map(|frame| {
            (scene.draw)(frame);
            glFinish();
            [color.clone(), depth.clone()]
        });
        assert_eq!(glGetError(), GL_NO_ERROR);
        assert_eq!(flintgl_destroy_context(context), FLINTGL_OK);
        Some(buffers.concat())
    }
}

#[test]
fn vector_paths_draw_the_scalar_paths_bits() {
    let targets = [
        Target { name: "RGB565", format: &flintgl_format_rgb565, depth_bits: 16, dither: false },
        Target { name: "dithered RGB565", format: &flintgl_format_rgb565, depth_bits: 16, dither: true },
        Target { name: "BGRA8888", format: &flintgl_format_bgra8888, depth_bits: 16, dither: false },
        Target { name: "RGBA8888, 24-bit depth", format: &flintgl_format_rgba8888, depth_bits: 24, dither: true },
    ];
    for scene in load_scenes() {
        #[expect(unsafe_code)]
        // SAFETY: the name is a string literal.
        let name = unsafe { CStr::from_ptr(scene.name) };
        for target in targets {
            let scalar = render(scene, target, FLINTGL_PATH_SCALAR).expect("the scalar path");
            assert!(scalar[0] != scalar[2], "{name:?} in {} does not move", target.name);
            for (path_name, path) in PATHS {
                match render(scene, target, path) {
                    Some(vector) => assert!(vector == scalar, "{path_name} differs on {name:?} in {}", target.name),
                    None => assert!(!processor_has(path), "{path_name} was refused"),
                }
            }
        }
    }
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn processor_has(path: c_uint) -> bool {
    match path {
        FLINTGL_PATH_SSE2 => cfg!(target_feature = "sse2"),
        FLINTGL_PATH_AVX2 => is_x86_feature_detected!("avx2"),
        FLINTGL_PATH_AVX512 => cfg!(target_arch = "x86_64") && is_x86_feature_detected!("avx512vbmi2"),
        _ => false,
    }
}

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
fn processor_has(path: c_uint) -> bool {
    path == FLINTGL_PATH_NEON && cfg!(all(target_arch = "aarch64", target_endian = "little"))
}
