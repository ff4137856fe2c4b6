"""Compile every Cython kernel. All other metadata is in pyproject.toml."""

import os
import re
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# Fused multiply-add would make the pixels depend on the instruction set.
FLAGS = (
    ["/O2", "/fp:precise"]
    if sys.platform == "win32"
    else [
        "-O3",
        "-g0",
        "-ffp-contract=off",
        "-fno-math-errno",
        "-fno-strict-aliasing",
        "-fno-trapping-math",
        "-Wno-unused-function",  # Cython writes conversions that nothing calls
    ]
)
# A small drawing runs most code only once, so each jump on the way to a function is a cache miss.
FLAGS += ["-fno-plt", "-fvisibility=hidden"] if sys.platform == "linux" else []
# After the others, unlike CFLAGS, so that they can override them.
FLAGS += os.environ.get("SVGFILL_CFLAGS", "").split()
DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,  # plain built-in functions are quicker to import and to call
}
GENERATED = Path("build/c")
# A container may show all of its host's cores, and have the memory for few compilers.
MOST_WORKERS = 8
# What goes before svgfill/_base/vectors/variant.h in each copy of a module's vector loops.
VARIANTS = {"baseline": "", "avx2": "#define VECTORS_AVX2\n"}


def extension(source: Path) -> Extension:
    return Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix(), *vector_variants(source.with_name(f"{source.stem}_loops.c"))],
        include_dirs=[source.parent.as_posix(), "."],
        extra_compile_args=FLAGS,
    )


def vector_variants(loops: Path) -> list[str]:
    """Write a C file that compiles the loops for each instruction set, if there are any."""
    if not loops.exists():
        return []
    paths = []
    for name, settings in VARIANTS.items():
        path = GENERATED / loops.with_name(f"{loops.stem}_{name}.c")
        text = f'{settings}#define LOOPS "{loops.as_posix()}"\n'
        text += '#include "svgfill/_base/vectors/variant.h"\n'
        if not path.exists() or path.read_text() != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        paths.append(path.as_posix())
    return paths


def included_files(module: Extension) -> list[str]:
    """Follow the includes of a module's C files, so that it is rebuilt when one changes."""
    found: set[Path] = set()
    unread = [Path(source) for source in module.sources]
    while unread:
        text = unread.pop().read_text(encoding="utf-8")
        for name in re.findall(r'\n *#(?:include|define LOOPS) "(.+)"', "\n" + text):
            paths = {Path(folder, name) for folder in module.include_dirs}
            new = {path for path in paths - found if path.is_file()}
            found |= new
            unread += new
    return sorted(path.as_posix() for path in found)


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


if __name__ == "__main__":  # Cython's worker processes may import this file
    workers = min(core_count(), MOST_WORKERS)
    modules = cythonize(
        [extension(source) for source in sorted(Path("svgfill").rglob("*.pyx"))],
        build_dir=GENERATED.as_posix(),
        compiler_directives=DIRECTIVES,
        nthreads=workers if workers > 1 else 0,
    )
    for module in modules:
        module.depends = included_files(module)
    setup(ext_modules=modules, options={"build_ext": {"parallel": workers}})
