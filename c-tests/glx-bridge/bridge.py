"""Builds the bridge and runs programs through it. Used by the `run` commands."""

import contextlib
import fcntl
import hashlib
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import generate

HERE = Path(__file__).resolve().parent
PACKAGES = ["gcc", "libc6-dev", "khronos-api", "libx11-dev", "libgl-dev", "libglx-dev", "libegl-dev",
            "libosmesa6-dev", "xvfb"]
ALIASES = ["libEGL.so.1", "libGLX.so.0", "libOpenGL.so.0"]
COMPILE = ["gcc", "-O2", "-Wall", "-Wextra", "-shared", "-fPIC"]


def install(packages: list[str]) -> None:
    """Installs those of the Debian packages that are missing."""
    if subprocess.run([HERE.parent / "install-packages", *packages], check=False).returncode:
        sys.exit(f"cannot install: {' '.join(packages)}")


def cached(inputs: list[Path], make: Callable[[Path], None]) -> Path:
    """Returns a directory that `make` has filled, once for each state of the inputs."""
    root = Path(tempfile.gettempdir(), f"glx-bridge-{os.getuid()}")
    directory = root / hashlib.sha256(b"".join(path.read_bytes() for path in inputs)).hexdigest()[:16]
    root.mkdir(mode=0o700, exist_ok=True)
    with open(root / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not directory.exists():
            scratch = Path(tempfile.mkdtemp(dir=root))
            make(scratch)
            scratch.rename(directory)
    return directory


def compile_bridge(directory: Path) -> None:
    (directory / "forwarders.c").write_text(generate.forwarders())
    (directory / "stubs.c").write_text(generate.stubs())
    subprocess.run([*COMPILE, f"-I{HERE}", *HERE.glob("*.c"), *directory.glob("*.c"), "-lX11",
                    "-Wl,-soname,libGL.so.1,-Bsymbolic,-z,defs,-z,nodelete", "-o", directory / "libGL.so.1"],
                   check=True)
    for alias in ALIASES:
        (directory / alias).symlink_to("libGL.so.1")


def environment(library: Path) -> dict[str, str]:
    """Builds the bridge if need be and returns the variables that make a program use `library`."""
    if not library.is_file():
        sys.exit(f"no such library: {library}")
    install(PACKAGES)
    directory = cached([*sorted(HERE.glob("*.[ch]")), *sorted(HERE.glob("*.py")), generate.GL_XML], compile_bridge)
    search = filter(None, [str(directory), os.environ.get("LD_LIBRARY_PATH")])
    return {"GLXBRIDGE_LIBRARY": str(library.resolve()), "LD_LIBRARY_PATH": ":".join(search)}


@contextlib.contextmanager
def xvfb() -> Iterator[str]:
    """Runs a private X server and yields its DISPLAY."""
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # so that the server is stopped too
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp",
                           "-noreset", "-extension", "GLX"],
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip() if server.stdout else ""
            if not number:
                sys.exit("Xvfb did not start")
            yield f":{number}"
        finally:
            server.terminate()


@dataclass
class Outcome:
    problem: str  # empty when the program exited with status 0
    output: str


def capture(command: list[str], variables: dict[str, str], timeout: float) -> Outcome:
    """Runs a program in a scratch directory, with `variables` added to the environment."""
    with tempfile.TemporaryDirectory() as scratch:
        try:
            done = subprocess.run(command, env=os.environ | variables, cwd=scratch, timeout=timeout, check=False,
                                  stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        except subprocess.TimeoutExpired as expired:
            return Outcome(f"timeout after {timeout:g} s", (expired.output or b"").decode(errors="replace"))
    status = done.returncode
    problem = f"crash (signal {-status})" if status < 0 else f"exit status {status}" if status else ""
    return Outcome(problem, done.stdout.decode(errors="replace"))
