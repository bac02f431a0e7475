"""Builds and runs a file of scenes on the host or on an emulated board, for `run` and `states`."""

import argparse
import os
import struct
import subprocess
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
CORES = {
    "m4f": ("mps2-an386", "-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16"),
    "m0plus": ("mps2-an385", "-mcpu=cortex-m0plus"),
}
CFLAGS = ["-O2", "-ffp-contract=off"]
CHANNEL_TOLERANCE = 24
MOST_WRONG = 0.01
MOST_WRONG_UNFILTERED = 0.03  # unfiltered, minified texels flip on the smallest error
ARENA_BYTES = 1 << 20


class Surface(NamedTuple):
    width: int
    height: int
    bits: int


class Timing(NamedTuple):
    milliseconds: float  # for a frame
    picture: bytes  # the first frame, as RGB


class Figures(NamedTuple):
    picture: bytes  # the first frame, as RGB
    instructions: int  # for a frame
    flash: int
    stack: int
    arena: int


BOARD_SURFACE = Surface(320, 240, 16)


def build_host(work: Path, source: Path) -> None:
    """Links the scenes with host.c and sweep.c, which are compiled once for each working folder."""
    if not (work / "host.o").exists():
        subprocess.run(["cc", *CFLAGS, "-c", HERE / "host.c", HERE / "sweep.c"], cwd=work, check=True)
    subprocess.run(["cc", *CFLAGS, source, "host.o", "sweep.o", "-lOSMesa", "-o", "host"], cwd=work, check=True)


def draw(work: Path, scene: str, surface: Surface, env: dict[str, str]) -> Timing:
    picture = work / "frame.ppm"
    command = [str(word) for word in (work / "host", scene, *surface, picture)]
    done = subprocess.run(command, env=os.environ | env, stdout=subprocess.PIPE, check=True, timeout=120)
    return Timing(float(done.stdout.split()[-1]), picture.read_bytes().split(b"\n", 3)[3])


def prepare_race(work: Path, library: Path, threads: int) -> list[dict[str, str]]:
    """Keeps to as many cores as threads. Returns the environments that select llvmpipe and the library."""
    (work / "libOSMesa.so.8").symlink_to(library.resolve(strict=True))
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[-threads:])
    mesa = {"GALLIUM_DRIVER": "llvmpipe", "LP_NUM_THREADS": str(threads if threads > 1 else 0)}
    return [mesa, mesa | {"LD_LIBRARY_PATH": str(work), "FLINTGL_THREADS": str(threads)}]


def race(work: Path, scene: str, surface: Surface, envs: list[dict[str, str]], rounds: int) -> list[Timing]:
    """The best run in each environment. They take turns, so that a busy spell slows all alike."""
    turns = [[draw(work, scene, surface, env) for env in envs] for _ in range(rounds)]
    return [min(runs) for runs in zip(*turns)]


def verdict(scene: str, width: int, ours: bytes, mesa: bytes) -> tuple[bool, str]:
    """Whether the pictures agree, and the share of pixels that do not."""

    def found_nearby(pixel: int, wanted: bytes, among: bytes) -> bool:
        colour = wanted[3 * pixel : 3 * pixel + 3]
        nearby = [3 * (pixel + dy + dx) for dy in (-width, 0, width) for dx in (-1, 0, 1)]
        inside = [at for at in nearby if 0 <= at < len(among)]
        return any(all(abs(c - among[at + i]) <= CHANNEL_TOLERANCE for i, c in enumerate(colour)) for at in inside)

    far = {i // 3 for i, (a, b) in enumerate(zip(ours, mesa, strict=True)) if abs(a - b) > CHANNEL_TOLERANCE}
    if scene.startswith("wire") or "+outlines" in scene:  # the specification lets a line stray by one pixel
        far = {pixel for pixel in far if not (found_nearby(pixel, ours, mesa) and found_nearby(pixel, mesa, ours))}
    share = 3 * len(far) / len(mesa)
    right = share <= (MOST_WRONG_UNFILTERED if scene in ("hall", "state") else MOST_WRONG)
    return right, f"{share:6.2%}{'' if right else ' WRONG'}"


def board_verdict(work: Path, scene: str, figures: Figures) -> tuple[bool, str]:
    return verdict(scene, BOARD_SURFACE.width, figures.picture, draw(work, scene, BOARD_SURFACE, {}).picture)


def add_board_arguments(parser: argparse.ArgumentParser) -> None:
    """Adds what `emulate` reads, but for the library."""
    parser.add_argument("--core", choices=CORES, required=True)
    parser.add_argument("--glue", type=Path, required=True, help="C file that defines bench_attach")
    parser.add_argument("--include", type=Path, required=True, help="folder that holds GL/gl.h")
    parser.set_defaults(rows=None, dither=False, arena=ARENA_BYTES)


def rgb_from_565(pixel: int) -> tuple[int, int, int]:
    return (pixel >> 11) * 255 // 31, (pixel >> 5 & 63) * 255 // 63, (pixel & 31) * 255 // 31


def emulate(args: argparse.Namespace, work: Path, source: Path, scene: int) -> Figures | None:
    """Runs that scene of the source under board.c. Returns None if the firmware faulted."""
    (machine, cpu_flags), firmware = CORES[args.core], work / "firmware.elf"
    compile_flags = ["-mthumb", *cpu_flags.split(), *CFLAGS, "-ffunction-sections", "-fdata-sections"]
    link_flags = ["-lm", "-nostartfiles", "--specs=nosys.specs", "-Wl,--gc-sections", f"-T{HERE / 'board.ld'}"]
    inputs = [f"-DSCENE={scene}", f'-DSCENES_FILE="{source}"', f"-DARENA_WORDS={args.arena // 4}"]
    if args.dither:
        inputs += ["-DDITHER"]
    if args.rows:
        inputs += [f"-DROWS={args.rows}", str(HERE / "bands.c")]
    inputs += [f"-I{args.include}", str(HERE / "board.c"), str(args.glue), str(args.library)]
    subprocess.run(["arm-none-eabi-gcc", *compile_flags, *inputs, *link_flags, "-o", firmware], check=True)
    qemu = f"qemu-system-arm -M {machine} -display none -serial none -monitor none -semihosting -icount shift=0"
    command = [*qemu.split(), "-kernel", str(firmware)]
    if subprocess.run(command, cwd=work, capture_output=True, timeout=120, check=False).returncode:
        return None
    layout = f"<{BOARD_SURFACE.width * BOARD_SURFACE.height}H3I"
    *pixels, instructions, stack, arena = struct.unpack(layout, (work / "result.bin").read_bytes())
    picture = bytes(channel for pixel in pixels for channel in rgb_from_565(pixel))
    text, data = map(int, subprocess.check_output(["arm-none-eabi-size", firmware]).split()[6:8])
    return Figures(picture, instructions, text + data, stack, arena)
