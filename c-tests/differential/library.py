"""Runs programs on a library with the OSMesa API, in a process of its own, since it may crash or hang."""

import ctypes as c
import multiprocessing
import os
import re
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from multiprocessing.connection import Connection
from pathlib import Path
from random import Random
from typing import Any

from calls import SIZE, Argument, Array, Noise, Nudged, Out, Program, Step

HEADER = (Path(__file__).resolve().parents[2] / "include/GL/gl.h").read_text()
CONSTANTS = {name: int(value, 0) for name, value in re.findall(r"^#define (GL_\w+) +(\d\w*)$", HEADER, re.MULTILINE)}
PROTOTYPES = {name: types for *types, name, _ in re.findall(r"GLAPI (.*)APIENTRY (?=\w+\(([^)]*)\))(\w+)(.)", HEADER)}
CODES = {
    "GLbyte": "b",
    "GLubyte": "B",
    "GLboolean": "B",
    "GLshort": "h",
    "GLushort": "H",
    "GLint": "i",
    "GLsizei": "i",
    "GLuint": "I",
    "GLenum": "I",
    "GLbitfield": "I",
    "GLfloat": "f",
    "GLclampf": "f",
    "GLdouble": "d",
    "GLclampd": "d",
    "GLintptrARB": "l",
    "GLsizeiptrARB": "l",
}
C_TYPES: dict[str, Any] = {"b": c.c_byte, "B": c.c_ubyte, "h": c.c_short, "H": c.c_ushort, "i": c.c_int, "I": c.c_uint}
C_TYPES |= {"l": c.c_long, "f": c.c_float, "d": c.c_double}
# OSMesa's name for each format, the type of its buffer, and bits of depth, stencil and accumulation.
FORMATS = {"RGBA": (0x1908, 0x1401, 24, 8, 16), "BGRA": (1, 0x1401, 24, 8, 0), "RGB_565": (5, 0x8363, 16, 0, 0)}
NOISE_LENGTH = 8192
UNWRITTEN = b"\xa5"
TIMEOUT = 30  # seconds

# How far to move along each `Axis`, from -1 to 1.
Nudge = tuple[float, float, float, float]
STILL: Nudge = (0, 0, 0, 0)


@dataclass
class Outcome:
    """What one step did. Both dictionaries are keyed by a call's place in the step."""

    error: int
    results: dict[int, int]
    answers: dict[int, bytes]


class Died(Exception):
    pass


def value_of(value: float | str) -> float:
    return sum(CONSTANTS[name] for name in value.split("|")) if isinstance(value, str) else value


def c_type(declaration: str) -> Any:
    words = declaration.split()
    return c.c_void_p if "*" in declaration else None if words[0] == "void" else C_TYPES[CODES[words[0]]]


@cache
def noise_bytes(noise: Noise) -> bytes:
    random = Random(noise.seed)
    elements: array[Any] = array(CODES[noise.type])
    if elements.typecode in "fd":
        elements.extend([random.random() for _ in range(NOISE_LENGTH)])
    else:
        elements.frombytes(random.randbytes(NOISE_LENGTH * elements.itemsize))
    if noise.swapped:
        elements.byteswap()
    return elements.tobytes()


def bytes_of(argument: Array | Noise | Out) -> bytes:
    if isinstance(argument, Noise):
        return noise_bytes(argument)
    elements: array[Any] = array(CODES[argument.type])
    if isinstance(argument, Out):
        return UNWRITTEN * argument.count * elements.itemsize
    # A call that is made invalid may come to read more values than it was given.
    elements.extend([*map(value_of, argument.values), *[0] * 16])
    return elements.tobytes()


class Library:
    def __init__(self, path: Path) -> None:
        self.osmesa = c.CDLL(str(path))
        self.osmesa.OSMesaGetProcAddress.restype = self.osmesa.OSMesaCreateContextExt.restype = c.c_void_p
        self.functions: dict[str, Callable[..., int | None]] = {}
        self.buffers: list[Any] = []  # GL keeps some pointers

    def function(self, name: str) -> Callable[..., int | None]:
        if name not in self.functions:
            result, parameters = PROTOTYPES[name]
            prototype = c.CFUNCTYPE(c_type(result), *filter(None, map(c_type, parameters.split(","))))
            self.functions[name] = prototype(self.osmesa.OSMesaGetProcAddress(name.encode()))
        return self.functions[name]

    def convert(self, argument: Argument, nudge: Nudge) -> Any:
        if isinstance(argument, Nudged):
            return argument.value + argument.reach * nudge[argument.axis]
        if isinstance(argument, Array | Noise | Out):
            self.buffers.append(c.create_string_buffer(bytes_of(argument)))
            return self.buffers[-1]
        return value_of(argument)

    def run_step(self, step: Step, nudge: Nudge) -> Outcome:
        results: dict[int, int] = {}
        rooms: dict[int, Any] = {}
        for place, call in enumerate(step):
            arguments = [self.convert(argument, nudge) for argument in call.arguments]
            if isinstance(call.arguments[-1] if arguments else None, Out):
                rooms[place] = arguments[-1]
            result = self.function(call.name)(*arguments)
            if "*" in PROTOTYPES[call.name][0]:
                results[place] = result is not None
            elif result is not None:
                results[place] = result
        answers = {place: room.raw[:-1] for place, room in rooms.items()}
        return Outcome(self.function("glGetError")() or 0, results, answers)

    def run(self, program: Program, nudges: Sequence[Nudge]) -> list[list[Outcome]]:
        """Runs the program once for each nudge, all on one new context."""
        name, element, *bits = FORMATS[program.format]
        context = c.c_void_p(self.osmesa.OSMesaCreateContextExt(name, *bits, None))
        self.buffers = [c.create_string_buffer(SIZE * SIZE * 4)]
        assert self.osmesa.OSMesaMakeCurrent(context, self.buffers[0], element, SIZE, SIZE) & 255
        runs = [[self.run_step(step, nudge) for step in program.steps] for nudge in nudges]
        self.osmesa.OSMesaMakeCurrent(None, None, 0, 0, 0)
        self.osmesa.OSMesaDestroyContext(context)
        return runs


def serve(path: Path, environment: dict[str, str], pipe: Connection) -> None:
    os.environ.update(environment)
    library = Library(path)
    while True:
        pipe.send(library.run(*pipe.recv()))


class Worker:
    def __init__(self, path: Path, environment: dict[str, str]) -> None:
        self.path, self.environment = path, environment
        self.start()

    def start(self) -> None:
        self.pipe, theirs = multiprocessing.Pipe()
        self.process = multiprocessing.Process(target=serve, args=(self.path, self.environment, theirs), daemon=True)
        self.process.start()
        theirs.close()

    def run(self, program: Program, nudges: Sequence[Nudge] = (STILL,)) -> list[list[Outcome]]:
        self.pipe.send((program, nudges))
        try:
            if self.pipe.poll(TIMEOUT):
                runs: list[list[Outcome]] = self.pipe.recv()
                return runs
            what = "hung"
        except EOFError:
            what = "crashed"
        self.process.kill()
        self.process.join()
        self.start()
        raise Died(f"{self.path} {what}")
