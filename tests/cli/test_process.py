"""What only a real process shows: signals, closed pipes, a full disk and what is imported."""

import os
import signal
import subprocess
import sys
import time

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")

COMMAND = [sys.executable, "-m", "svgfill"]
DISC = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle id="c" r="2"/></svg>'


@pytest.fixture
def disc(tmp_path):
    for name in ("a.svg", "b.svg"):
        (tmp_path / name).write_text(DISC)
    (tmp_path / "out").mkdir()
    return tmp_path / "a.svg"


def start(*arguments, **settings):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **settings)


def finish(process):
    _, errors = process.communicate(timeout=60)
    return process.returncode, errors.splitlines()


@pytest.mark.parametrize("flags", [["-w", "3000"], ["-w", "8"], ["--query-all"]])
def test_a_closed_pipe_is_one_line(disc, flags):
    reader, writer = os.pipe()
    os.close(reader)
    status, [line] = finish(start(disc, *flags, stdout=writer))
    os.close(writer)
    assert status == 1
    assert line.endswith("cannot write standard output: broken pipe")


@pytest.mark.parametrize("name", ["a.png", "a.jpg"])
def test_a_write_that_fails_half_way_leaves_the_old_file(disc, name):
    import resource

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    output = disc.parent / "out" / name
    output.write_text("old")
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
    process = start(disc, "-w", 1000, "-o", output, preexec_fn=limit_file_size, env=environment)
    assert finish(process) == (1, [f"svgfill: {disc}: cannot write {output}: file too large"])
    assert [path.read_text() for path in output.parent.iterdir()] == ["old"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("is_batch", [False, True])
def test_an_interrupt_leaves_no_file(disc, number, is_batch):
    out = disc.parent / "out"
    paths = [disc.parent, "-o", out, "-j", 2] if is_batch else [disc, "-o", out / "a.png"]
    # A shell starts its background jobs with SIGINT ignored, and children inherit that.
    process = start(
        *paths, "-w", 60_000, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )
    while process.poll() is None and not any(out.iterdir()):
        time.sleep(0.005)
    process.send_signal(number)
    assert finish(process) == (130, ["svgfill: interrupted"])
    assert list(out.iterdir()) == []


def test_a_plain_file_imports_nothing_heavy(disc):
    code = "import sys; from svgfill._cli import main; main(); print(*sys.modules)"
    command = [sys.executable, "-c", code, disc, "-o", disc.with_suffix(".png")]
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert disc.with_suffix(".png").exists()
    heavy = {"numpy", "PIL", "tinycss2", "tqdm", "concurrent.futures", "svgfill.markup.mend"}
    unneeded = {"binascii", "dataclasses", "threading", "svgfill.compositor.offscreen"}
    unneeded |= {f"svgfill.svg.{name}" for name in ("clip_paths", "gradients", "symbols", "views")}
    unneeded |= {"svgfill.css.shorthands", "svgfill.css.unsupported"}
    assert (heavy | unneeded).isdisjoint(modules)


def test_a_plain_file_compiles_no_annotation(disc):
    """A module on the way must take `NamedTuple` from `svgfill._base.records`."""
    code = "import typing; typing.ForwardRef.__init__ = None; from svgfill._cli import main; main()"
    command = [sys.executable, "-c", code, disc, "-o", disc.with_suffix(".png")]
    assert subprocess.run(command, capture_output=True, text=True).stderr == ""
    assert disc.with_suffix(".png").exists()
