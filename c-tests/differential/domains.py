"""The values that an argument may take, and some that it may not."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from calls import Argument, Array, Call


def names(text: str) -> list[str]:
    return [f"GL_{word}" for word in text.split()]


@dataclass(frozen=True)
class Domain:
    valid: Callable[[Random], Argument]
    invalid: Sequence[Argument] = ()


def one_of(*values: Argument, invalid: Sequence[Argument] = ()) -> Domain:
    return Domain(lambda random: random.choice(values), invalid)


def enums(valid: str, near_misses: str = "") -> Domain:
    return one_of(*names(valid), invalid=[0x7FF0, "GL_VENDOR", *names(near_misses)])


def integers(low: int, high: int, *invalid: int) -> Domain:
    return Domain(lambda random: random.randint(low, high), invalid)


def real(random: Random, low: float, high: float) -> float:
    """Short to print, and never half-way between two integers."""
    return round(round(random.uniform(low, high - 0.01), 2) + 0.003, 3)


def reals(low: float, high: float, *invalid: float) -> Domain:
    return Domain(lambda random: real(random, low, high), invalid)


def vectors(count: int, low: float, high: float, element: str = "GLfloat") -> Domain:
    return Domain(lambda random: Array(element, tuple(real(random, low, high) for _ in range(count))))


# A function's name, and the domain of each argument.
Signature = tuple[str, Sequence[Domain]]


def signature(name: str, *domains: Domain | str) -> Signature:
    """A str is the one constant that is valid there."""
    return name, [enums(domain) if isinstance(domain, str) else domain for domain in domains]


def draw_call(random: Random, choices: Sequence[Signature], invalid_share: float = 0) -> Call:
    """At most one argument is invalid, since GL leaves open which of two errors is reported."""
    name, domains = random.choice(choices)
    arguments = [domain.valid(random) for domain in domains]
    places = [place for place, domain in enumerate(domains) if domain.invalid]
    if places and random.random() < invalid_share:
        place = random.choice(places)
        arguments[place] = random.choice(domains[place].invalid)
    return Call(name, tuple(arguments))


BOOLEAN = integers(0, 1)
UNIT = reals(0, 1)
COLOR = vectors(4, 0, 1)
FACE = enums("FRONT BACK FRONT_AND_BACK", "LEFT")
COMPARISON = enums("NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS", "KEEP")
STENCIL_OPERATION = enums("KEEP ZERO REPLACE INCR DECR INVERT", "XOR")
ALPHA_FACTORS = "ZERO ONE SRC_ALPHA ONE_MINUS_SRC_ALPHA DST_ALPHA ONE_MINUS_DST_ALPHA"
SOURCE_FACTOR = enums(f"{ALPHA_FACTORS} DST_COLOR ONE_MINUS_DST_COLOR SRC_ALPHA_SATURATE", "SRC_COLOR")
DESTINATION_FACTOR = enums(f"{ALPHA_FACTORS} SRC_COLOR ONE_MINUS_SRC_COLOR", "DST_COLOR SRC_ALPHA_SATURATE")
LOGIC_OPERATION = enums(
    "CLEAR AND AND_REVERSE COPY AND_INVERTED NOOP XOR OR NOR EQUIV INVERT OR_REVERSE COPY_INVERTED OR_INVERTED NAND SET"
)
MINIFY_FILTERS = "NEAREST_MIPMAP_NEAREST LINEAR_MIPMAP_NEAREST NEAREST_MIPMAP_LINEAR LINEAR_MIPMAP_LINEAR"
TEXTURE_FUNCTION = enums("MODULATE DECAL BLEND REPLACE", "MULT")
BLEND_EQUATION = enums("FUNC_ADD_EXT MIN_EXT MAX_EXT FUNC_SUBTRACT_EXT FUNC_REVERSE_SUBTRACT_EXT", "ADD")
TEXTURE_UNIT = enums("TEXTURE0_ARB TEXTURE1_ARB")
COLOR_FORMATS = "RED GREEN BLUE ALPHA RGB RGBA BGR_EXT BGRA_EXT LUMINANCE LUMINANCE_ALPHA"
BASE_FORMATS = "ALPHA LUMINANCE LUMINANCE_ALPHA INTENSITY RGB RGBA"
ELEMENTS = {
    "GL_BYTE": "GLbyte",
    "GL_UNSIGNED_BYTE": "GLubyte",
    "GL_SHORT": "GLshort",
    "GL_UNSIGNED_SHORT": "GLushort",
    "GL_INT": "GLint",
    "GL_UNSIGNED_INT": "GLuint",
    "GL_FLOAT": "GLfloat",
}
PACKED_TYPES = names("""UNSIGNED_BYTE_3_3_2_EXT UNSIGNED_BYTE_2_3_3_REV UNSIGNED_SHORT_5_6_5 UNSIGNED_SHORT_5_6_5_REV
    UNSIGNED_SHORT_4_4_4_4_EXT UNSIGNED_SHORT_4_4_4_4_REV UNSIGNED_SHORT_5_5_5_1_EXT UNSIGNED_SHORT_1_5_5_5_REV
    UNSIGNED_INT_8_8_8_8_EXT UNSIGNED_INT_8_8_8_8_REV UNSIGNED_INT_10_10_10_2_EXT UNSIGNED_INT_2_10_10_10_REV""")
