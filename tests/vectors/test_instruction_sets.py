"""Vector code gives the bytes of plain C on every instruction set. See check.h."""

import functools
import platform
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
PROGRAMS = sorted(path.name for path in HERE.glob("*.c"))
CROSS_COMPILER, EMULATOR = "aarch64-linux-gnu-gcc", "qemu-aarch64"
# Standard C, without the arrays of varying length that MSVC lacks.
STRICT = ("-std=c99", "-pedantic-errors", "-Werror=vla")
AS_IN_THE_BUILD = ("-O3", "-ffp-contract=off", "-fno-math-errno", "-fno-strict-aliasing")


@functools.cache
def digests(program, compiler, *flags, emulator=()):
    for tool in (compiler, *emulator):
        if shutil.which(tool) is None:
            pytest.skip(f"{tool} is not installed")
    with tempfile.TemporaryDirectory() as folder:
        source, binary = Path(folder, "main.c"), Path(folder, "main")
        source.write_text('#include "svgfill/_base/vectors/variant.h"\n')
        options = [*STRICT, *AS_IN_THE_BUILD, *flags, f'-DLOOPS="{HERE / program}"', "-I", ROOT]
        subprocess.run([compiler, *options, source, "-o", binary, "-lm"], check=True)
        return subprocess.check_output([*emulator, binary], text=True).splitlines()


def assert_as_in_plain_c(program, lines):
    wanted = digests(program, "cc", "-DVECTORS_PLAIN", "-O1")
    assert len(set(wanted)) > 200
    assert {a.rpartition(" ")[0] for a, b in zip(lines, wanted, strict=True) if a != b} == set()


@pytest.mark.parametrize("program", PROGRAMS)
def test_baseline(program):
    assert_as_in_plain_c(program, digests(program, "cc"))


@pytest.mark.parametrize("program", PROGRAMS)
def test_avx2(program):
    if platform.system() != "Linux" or " avx2" not in Path("/proc/cpuinfo").read_text():
        pytest.skip("the processor is not known to have AVX2")
    assert_as_in_plain_c(program, digests(program, "cc", "-DVECTORS_AVX2"))


@pytest.mark.parametrize("program", PROGRAMS)
def test_neon_in_an_emulator(program):
    assert_as_in_plain_c(program, digests(program, CROSS_COMPILER, "-static", emulator=(EMULATOR,)))
