"""Compiles the DuckDB and SQLite extensions. `python plugin/build.py [FOLDER]` does so in a clone.

CC and CFLAGS choose the compiler and add to its flags. On macOS, so does ARCHFLAGS.
"""

import os
import platform
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
IN_PACKAGE = Path("sqlsampler", "_compiled", "lib")
FILES = {"duckdb": "sqlsampler.duckdb_extension", "sqlite": "sqlsampler.so"}

# Fused multiply-adds would give other bits on the CPUs that have them.
FLAGS = ["-std=gnu11", "-O3", "-ffp-contract=off", "-fPIC", "-fvisibility=hidden", "-shared"]


def build(engine: str, folder: Path) -> Path:
    """Compile one binding into `folder`. Raises OSError or CalledProcessError if it cannot."""
    if sys.platform == "win32":
        raise OSError("it is not built on Windows")
    compiler = shlex.split(os.environ.get("CC") or "cc")
    flags = [*FLAGS, *_architectures(), *shlex.split(os.environ.get("CFLAGS", ""))]
    sources = sorted([*HERE.glob("kernel/*.c"), *HERE.glob(f"{engine}/*.c")])
    folder.mkdir(parents=True, exist_ok=True)
    # A process may have the old file loaded, so it is replaced and never written over.
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        built = Path(scratch, FILES[engine])
        subprocess.run([*compiler, *flags, *sources, "-o", built, "-lm"], check=True)
        if engine == "duckdb":
            built.write_bytes(built.read_bytes() + _duckdb_footer())
        return built.replace(folder / built.name)


def _architectures() -> list[str]:
    return shlex.split(os.environ.get("ARCHFLAGS", "")) if sys.platform == "darwin" else []


def _duckdb_footer() -> bytes:
    """Return what DuckDB reads from the end of an extension: eight fields and no signature."""
    system = {"darwin": "osx"}.get(sys.platform, sys.platform.rstrip("0123456789"))
    # The footer names one machine, so a universal build loads only on the kind that made it.
    asked = _architectures()[1::2]
    machine = asked[0] if len(asked) == 1 else platform.machine()
    machine = {"x86_64": "amd64", "aarch64": "arm64"}.get(machine, machine)
    musl = "_musl" if system == "linux" and platform.libc_ver()[0] != "glibc" else ""
    fields = ["", "", "", "C_STRUCT", "1", "v1.2.0", f"{system}_{machine}{musl}", "4"]
    return b"".join(field.encode().ljust(32, b"\0") for field in fields) + bytes(256)


if __name__ == "__main__":
    for name in FILES:
        build(name, Path(sys.argv[1]) if sys.argv[1:] else HERE.parent / IN_PACKAGE)
