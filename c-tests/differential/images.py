"""One operation on an image, in a random format under random store, transfer and zoom modes."""

import re
from random import Random

from calls import SIZE, Argument, Call, Noise, Out, Program, call
from commands import BIASES, COLOR_MAPS, INDEX_MAPS, SCALES, SKIPS
from domains import (
    BASE_FORMATS,
    BOOLEAN,
    COLOR_FORMATS,
    ELEMENTS,
    PACKED_TYPES,
    draw_call,
    enums,
    integers,
    names,
    one_of,
    real,
    reals,
    signature,
    vectors,
)

ZOOM = one_of(1, 1, 2, 3, -1, -2, 0.4, 1.6)
MODES = [
    *[signature("glPixelStorei", enums(SKIPS), integers(0, 9))] * 2,
    signature("glPixelStorei", enums("PACK_ROW_LENGTH UNPACK_ROW_LENGTH"), integers(18, 23)),
    signature("glPixelStorei", enums("PACK_ALIGNMENT UNPACK_ALIGNMENT"), one_of(1, 2, 8)),
    signature("glPixelStorei", enums("PACK_LSB_FIRST UNPACK_LSB_FIRST"), BOOLEAN),
    signature("glPixelZoom", ZOOM, ZOOM),
    signature("glScissor", *[integers(0, 14)] * 2, *[integers(4, 20)] * 2),
    signature("glColorMask", *[BOOLEAN] * 4),
    signature("glStencilMask", integers(0, 255)),
]
TRANSFERS = [
    signature("glPixelTransferf", enums(SCALES), reals(-0.3, 1.5)),
    signature("glPixelTransferf", enums(BIASES), reals(-0.3, 0.5)),
    signature("glPixelTransferi", enums("INDEX_SHIFT INDEX_OFFSET"), integers(-3, 3)),
    signature("glPixelTransferi", enums("MAP_COLOR MAP_STENCIL"), one_of(1)),
    signature("glPixelMapfv", enums(COLOR_MAPS), one_of(2, 4), vectors(4, 0, 1)),
    signature("glPixelMapusv", enums(INDEX_MAPS), one_of(2, 8), one_of(Noise("GLushort", 1))),
]
RANGES = {"GLbyte": 2**7, "GLubyte": 2**8, "GLshort": 2**15, "GLushort": 2**16, "GLint": 2**31, "GLuint": 2**32}
COLOR_TOLERANCE = 1.01 / 255
DEPTH_TOLERANCE = 2**-20

PROLOGUE = (
    call("glDisable", "GL_DITHER"),
    call("glOrtho", 0, SIZE, 0, SIZE, -1, 1),
    call("glEnable", "GL_DEPTH_TEST"),
    call("glDepthFunc", "GL_ALWAYS"),
    call("glRasterPos2i", 0, 0),
    call("glDrawPixels", SIZE, SIZE, "GL_RGBA", "GL_UNSIGNED_BYTE", Noise("GLubyte", 1)),
    call("glColorMask", 0, 0, 0, 0),
    call("glDrawPixels", SIZE, SIZE, "GL_DEPTH_COMPONENT", "GL_FLOAT", Noise("GLfloat", 2)),
    call("glDrawPixels", SIZE, SIZE, "GL_STENCIL_INDEX", "GL_UNSIGNED_BYTE", Noise("GLubyte", 3)),
    call("glColorMask", 1, 1, 1, 1),
    call("glEnable", "GL_SCISSOR_TEST"),
    call("glColor4ub", 10, 200, 90, 140),
)
NO_TRANSFER = (
    *(call("glPixelTransferf", name, 1) for name in names(SCALES)),
    *(call("glPixelTransferf", name, 0) for name in names(f"{BIASES} INDEX_SHIFT INDEX_OFFSET MAP_COLOR MAP_STENCIL")),
)
READ_SURFACE = (
    *(call("glPixelStorei", name, 0) for name in names("PACK_ROW_LENGTH PACK_SKIP_ROWS PACK_SKIP_PIXELS")),
    call("glReadPixels", 0, 0, SIZE, SIZE, "GL_RGBA", "GL_UNSIGNED_BYTE", Out("GLubyte", SIZE * SIZE * 4, 1)),
    call("glReadPixels", 0, 0, SIZE, SIZE, "GL_DEPTH_COMPONENT", "GL_FLOAT", Out("GLfloat", SIZE**2, DEPTH_TOLERANCE)),
    call("glReadPixels", 0, 0, SIZE, SIZE, "GL_STENCIL_INDEX", "GL_UNSIGNED_BYTE", Out("GLubyte", SIZE * SIZE)),
)


def field_widths(element: str) -> tuple[int, ...]:
    """Of a packed type, from the lowest bits up. Other types have none."""
    return tuple(int(word) for word in reversed(element.split("_")) if word.isdigit())


def c_type(element: str) -> str:
    return ELEMENTS[re.sub(r"_\d.*", "", element)]


def pick_layout(random: Random, formats: str) -> tuple[str, str]:
    """A format and a type."""
    if random.random() < 0.25:
        packed = random.choice(PACKED_TYPES)
        return random.choice(names("RGB" if len(field_widths(packed)) == 3 else "RGBA BGRA_EXT")), packed
    return random.choice(names(formats)), random.choice([*ELEMENTS, "GL_UNSIGNED_BYTE", "GL_UNSIGNED_BYTE"])


def unpacking(random: Random, name: str, arguments: list[Argument], formats: str) -> list[Call]:
    """The call, with a format, a type and an image after these arguments."""
    (layout, element), swapped = pick_layout(random, formats), random.random() < 0.2
    image = Noise(c_type(element), random.randrange(4), swapped)
    return [call("glPixelStorei", "GL_UNPACK_SWAP_BYTES", int(swapped)), call(name, *arguments, layout, element, image)]


def packing(random: Random, name: str, arguments: list[Argument], formats: str) -> list[Call]:
    (layout, element), swapped = pick_layout(random, formats), random.random() < 0.2
    scale = RANGES.get(c_type(element), 1)
    share = DEPTH_TOLERANCE if layout == "GL_DEPTH_COMPONENT" else COLOR_TOLERANCE
    tolerance = 0 if layout == "GL_STENCIL_INDEX" else max(share * scale, 1 if scale > 1 else 0)
    fields = field_widths(element)
    room = Out(c_type(element), 2048, 1 if fields else tolerance, swapped, fields=fields)
    swap = [call("glPixelStorei", "GL_PACK_SWAP_BYTES", value) for value in (int(swapped), 0)]
    return [swap[0], call(name, *arguments, layout, element, room), swap[1]]


def texture_operation(random: Random) -> tuple[list[list[Call]], list[Call]]:
    """Steps that define a level and change it, and calls that read it back."""
    width, height = random.randint(1, 8), random.randint(1, 8)
    level: list[Argument] = ["GL_TEXTURE_2D", random.randint(0, 1)]
    internal_format = random.choice(names(BASE_FORMATS)) + "8"
    shape: list[Argument] = [*level, internal_format.replace("E_ALPHA", "E8_ALPHA")]
    corner = [random.randint(0, 20), random.randint(0, 20)]
    offset = [random.randrange(width), random.randrange(height)]
    part = [random.randint(1, width - offset[0]), random.randint(1, height - offset[1])]
    formats = f"{COLOR_FORMATS} COLOR_INDEX"
    define = unpacking(random, "glTexImage2D", [*shape, width, height, 0], formats)
    copy = [call("glCopyTexImage2D", *shape, *corner, width, height, 0)]
    update = unpacking(random, "glTexSubImage2D", [*level, *offset, *part], formats)
    copy_part = [call("glCopyTexSubImage2D", *level, *offset, *corner, *part)]
    query = call("glGetTexLevelParameteriv", *level, "GL_TEXTURE_INTERNAL_FORMAT", Out("GLint"))
    steps = [random.choice([define, define, copy]), random.choice([[], update, copy_part])]
    return steps, [query, *packing(random, "glGetTexImage", level, COLOR_FORMATS)]


def generated_mipmaps(random: Random) -> tuple[list[list[Call]], list[Call]]:
    """Sides are powers of two, where a box filter means one thing. Each level may round its own way."""
    width, height = random.choice([1, 2, 4, 16]), random.choice([2, 8])
    base: list[Argument] = ["GL_TEXTURE_2D", 0]
    internal_format = random.choice(names("ALPHA8 LUMINANCE8 LUMINANCE8_ALPHA8 INTENSITY8 RGB8 RGBA8"))
    generate = [call("glTexParameteri", "GL_TEXTURE_2D", "GL_GENERATE_MIPMAP_SGIS", on) for on in (1, 0)]
    define = unpacking(random, "glTexImage2D", [*base, internal_format, width, height, 0], COLOR_FORMATS)
    copy = [call("glCopyTexImage2D", *base, internal_format, 3, 5, width, height, 0)]
    update = unpacking(random, "glTexSubImage2D", [*base, 0, 1, width, height // 2], COLOR_FORMATS)
    copy_part = [call("glCopyTexSubImage2D", *base, 0, 1, 9, 2, width, height // 2)]
    steps = [generate[:1], random.choice([define, define, copy]), random.choice([[], [], generate[1:]])]
    reads = [
        call("glGetTexImage", "GL_TEXTURE_2D", level, "GL_RGBA", "GL_UNSIGNED_BYTE", Out("GLubyte", 2048, level + 1))
        for level in range(1, max(width, height).bit_length())
    ]
    return [*steps, random.choice([[], update, copy_part])], reads


def accumulation(random: Random) -> list[Call]:
    """It stays between -1 and 1, beyond which results are undefined."""
    changes = [call("glAccum", operation, real(random, 0, 0.3)) for operation in names("ACCUM ADD ACCUM MULT")]
    start = [call("glClearAccum", 0.1, 0, 0.05, 0.1), call("glClear", "GL_ACCUM_BUFFER_BIT")]
    start = random.choice([start, [call("glAccum", "GL_LOAD", 0.3)]])
    return [*start, *random.sample(changes, 2), call("glAccum", "GL_RETURN", real(random, 0.5, 1.5))]


def surface_operation(random: Random) -> list[Call]:
    """No edge of a pixel, at any zoom, meets a pixel's centre."""
    size: list[Argument] = [random.randint(0, 9), random.randint(1, 9)]
    corner: list[Argument] = [random.randint(0, 22), random.randint(0, 22)]
    fraction = random.choice([0, 0.2, 0.7])
    place = call("glRasterPos3f", *(random.randrange(SIZE) + random.choice([0, fraction]) for _ in "xy"), 0.25)
    formats = f"{COLOR_FORMATS} RGB RGBA DEPTH_COMPONENT STENCIL_INDEX"
    match random.randrange(7):
        case 0 | 1:
            return [place, *unpacking(random, "glDrawPixels", size, f"{formats} COLOR_INDEX")]
        case 2 | 3:
            return packing(random, "glReadPixels", corner + size, formats)
        case 4:
            return [place, call("glCopyPixels", *corner, *size, random.choice(names("COLOR COLOR DEPTH STENCIL")))]
        case 5:
            origin = [random.randint(-3, 3), random.randint(-3, 3)]
            return [place, *[call("glBitmap", *size, *origin, 5, -2, Noise("GLubyte", 4))] * 2]
        case _:
            return accumulation(random)


def generate(random: Random) -> Program:
    modes = [draw_call(random, MODES) for _ in range(random.randint(0, 6))]
    modes += [draw_call(random, TRANSFERS) for _ in range(random.choice([0, 0, 3, 10]))]
    on_textures = random.choice([texture_operation] * 3 + [generated_mipmaps])
    steps, reads = on_textures(random) if random.random() < 0.4 else ([surface_operation(random)], [])
    body = (*((mode,) for mode in modes), *map(tuple, steps))
    return Program(body, PROLOGUE, (*NO_TRANSFER, *reads, *READ_SURFACE))
