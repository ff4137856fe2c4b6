"""svgfill inside a server: many conversions, many threads, forks and failing outputs."""

import errno
import gc
import multiprocessing
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from absurd_files import DOT, STOPS, blank_png, image, styled, svg

import svgfill

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc, /dev/full or fork")
OPTIONS = {"system_fonts": False}


def busy(number=0):
    """A little of everything, with values that no other number gives."""
    body = (
        f'<linearGradient id="g">{STOPS}</linearGradient><mask id="k" fill="#fff">{DOT}</mask>'
        f'<pattern id="p" width=".5" height=".5">{DOT}</pattern>'
        f'<circle class="c{number}" r="20.{number}" fill="url(#g)" stroke-dasharray="2"/>'
        '<rect width="9" height="9" fill="url(#p)" mask="url(#k)" filter="blur(1px)"/>'
        f'<text y="20" font-size="9.{number}" fill="#{number:06x}">No. {number}</text>'
    )
    picture = image(blank_png(2, 2), "image/png", 'width="3" height="3"')
    return svg(styled(f"svg>.c{number}{{stroke:red}}", body + picture), 32, 32)


def resident_bytes():
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")


@linux_only
@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="the sanitizer holds on to freed memory")
def test_ten_thousand_conversions_do_not_grow_the_process():
    def convert(numbers):
        for number in numbers:
            plain = svg(f'<path d="M0 0L9 {number}H3" stroke="red" opacity=".5"/>', 16, 16)
            source = plain if number % 10 else busy(number)
            svgfill.to_png(source, antialias=("exact", "none", "seamless")[number % 3], **OPTIONS)
            if number % 10 == 5:
                with pytest.raises(svgfill.LimitError):
                    svgfill.to_png(plain, limits=svgfill.Limits(points=5))

    convert(range(2000))
    before = resident_bytes()
    convert(range(2000, 12_000))
    assert resident_bytes() - before < 2 << 20


def test_many_threads_draw_one_document_and_load_others():
    document = svgfill.load(busy(), **OPTIONS)

    def work(number):
        return document.to_png(width=40 + 9 * number), svgfill.to_png(busy(number), **OPTIONS)

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(16) as pool:
            together = list(pool.map(work, range(64)))
    finally:
        sys.setswitchinterval(interval)
    assert together == list(map(work, range(64)))


@linux_only
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_draws_the_same():
    document = svgfill.load(busy(), **OPTIONS)

    def work():
        return document.to_png(width=1200, threads=2), svgfill.to_png(busy(1), **OPTIONS)

    expected = work()
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(work() != expected), daemon=True
    )
    child.start()
    child.join(60)
    assert child.exitcode == 0


@linux_only
@pytest.mark.parametrize("width", [16, 2000])
def test_a_full_disk_is_an_os_error(width):
    with pytest.raises(OSError, match="No space") as raised:
        svgfill.to_png(busy(), "/dev/full", width=width, **OPTIONS)
    assert raised.value.errno == errno.ENOSPC


@linux_only
def test_a_closed_pipe_is_an_os_error():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb", buffering=0) as pipe, pytest.raises(BrokenPipeError):
        svgfill.to_png(busy(), pipe, width=2000, **OPTIONS)
