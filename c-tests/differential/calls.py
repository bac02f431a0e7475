"""GL programs as data, which can be run, cut down and printed as C."""

from dataclasses import dataclass, replace
from enum import IntEnum

SIZE = 32  # of the surface


class Axis(IntEnum):
    """What a `Nudged` value moves."""

    X = 0
    Y = 1
    DETAIL = 2
    THRESHOLD = 3


@dataclass(frozen=True)
class Nudged:
    """A float that the reference also runs with up to `reach` more and less."""

    value: float
    axis: Axis
    reach: float

    def __str__(self) -> str:
        return str(self.value)


@dataclass(frozen=True)
class Array:
    type: str
    values: tuple[float | str, ...]

    def __str__(self) -> str:
        return f"({self.type}[]){{{', '.join(map(str, self.values))}}}"


@dataclass(frozen=True)
class Noise:
    """Random elements, enough for any image in any layout. Floats lie between 0 and 1."""

    type: str
    seed: int
    swapped: bool = False

    def __str__(self) -> str:
        return f"noise_{self.seed}"


@dataclass(frozen=True)
class Out:
    """Room for an answer, as a last argument. Its elements may differ by `tolerance`; floats have a default."""

    type: str
    count: int = 16
    tolerance: float = 0
    swapped: bool = False
    first_compared: int = 0
    fields: tuple[int, ...] = ()  # of a packed pixel: their widths in bits, from the lowest

    def __str__(self) -> str:
        return f"({self.type}[{self.count}]){{0}}"


Argument = float | str | Nudged | Array | Noise | Out  # a str names a constant, or several joined by "|"


@dataclass(frozen=True)
class Call:
    name: str
    arguments: tuple[Argument, ...]

    def __str__(self) -> str:
        return f"{self.name}({', '.join(map(str, self.arguments))});"

    @property
    def is_query(self) -> bool:
        return self.name.startswith(("glGet", "glIs"))


def call(name: str, *arguments: Argument) -> Call:
    return Call(name, arguments)


def floats(*values: float) -> Array:
    return Array("GLfloat", values)


# Calls that make sense only together. The error is read after each step.
Step = tuple[Call, ...]


@dataclass(frozen=True)
class Program:
    """Shrinking removes steps of the body, and leaves the rest."""

    body: tuple[Step, ...]
    prologue: Step = ()
    epilogue: Step = ()
    format: str = "RGBA"  # or BGRA, or RGB_565, which comes with 16 bits of depth and no stencil

    @property
    def steps(self) -> tuple[Step, ...]:
        return (self.prologue, *self.body, self.epilogue)

    def without(self, start: int, count: int) -> "Program":
        return replace(self, body=self.body[:start] + self.body[start + count :])
