"""Runs a program through the bridge on a library or on Mesa, and compares the frames that it dumps."""

import re
import sys
import sysconfig
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "c-tests" / "glx-bridge"))
import bridge

MESA = Path("/usr/lib", sysconfig.get_config_var("MULTIARCH"), "libOSMesa.so.8")
HEADER = (ROOT / "include/GL/gl.h").read_text()
# Mesa is shown with FlintGL's extensions and no others, so that a program takes the same paths on both.
EXTENSIONS = " ".join(re.findall(r"^#define (GL_[A-Z]+_[a-z]\w+) +1$", HEADER, re.MULTILINE))


@dataclass
class Frame:
    rgb: bytes

    @classmethod
    def read(cls, path: Path) -> "Frame":
        return cls(path.read_bytes().split(b"\n", 3)[3])

    def pixels(self) -> list[tuple[int, int, int]]:
        return list(zip(self.rgb[0::3], self.rgb[1::3], self.rgb[2::3], strict=True))

    def covered(self) -> float:
        """The share of pixels that are not the colour of the first."""
        pixels = self.pixels()
        return 1 - pixels.count(pixels[0]) / len(pixels)

    def share_unlike(self, other: "Frame", tolerance: int) -> float:
        """The share of pixels with a channel that is more than `tolerance` from the other frame's."""
        far = {at // 3 for at, (a, b) in enumerate(zip(self.rgb, other.rgb, strict=True)) if abs(a - b) > tolerance}
        return 3 * len(far) / len(self.rgb)


def run(library: Path, command: list[str], variables: dict[str, str], timeout: float = 120) -> str:
    """Returns the program's output. It is the end of the test if the program fails."""
    with bridge.xvfb() as display:
        outcome = bridge.capture(command, bridge.environment(library) | variables | {"DISPLAY": display}, timeout)
    if outcome.problem:
        sys.exit(f"{outcome.output}\nFAIL {command[0]} on {library}: {outcome.problem}")
    return outcome.output


def summary(results: list[bool]) -> int:
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    return 0 if all(results) else 1
