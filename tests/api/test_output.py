import io
import os
import pickle
import stat
import subprocess
import sys
import threading
import zlib

import numpy as np
import pytest
from PIL import Image
from polygons import svg

import svgfill

DISC = svg('<circle cx="30" cy="30" r="25" fill="#f008" stroke="navy"/>')


def image_data(png):
    position, data = 8, b""
    while position < len(png):
        end = position + 8 + int.from_bytes(png[position : position + 4])
        assert zlib.crc32(png[position + 4 : end]) == int.from_bytes(png[end : end + 4])
        if png[position + 4 : position + 8] == b"IDAT":
            data += png[position + 8 : end]
        position = end + 4
    return zlib.decompress(data)


@pytest.mark.parametrize("compression", ["fast", "small"])
@pytest.mark.parametrize("width", [1, 64, 777])
def test_the_png_is_valid_and_holds_the_rendered_pixels(compression, width):
    png = svgfill.to_png(DISC, width=width, compression=compression)
    assert len(image_data(png)) == width * (4 * width + 1)
    assert (np.asarray(Image.open(io.BytesIO(png))) == svgfill.render(DISC, width=width)).all()


def test_small_is_smaller():
    assert len(svgfill.to_png(DISC, compression="small")) < len(svgfill.to_png(DISC))


def test_every_kind_of_source(tmp_path):
    path = tmp_path / "disc.svg"
    path.write_text(DISC)
    data = DISC.encode()
    sources = [path, str(path), data, bytearray(data), f"\n {DISC}", io.BytesIO(data)]
    for source in [*sources, io.StringIO(DISC)]:
        assert svgfill.to_png(source) == svgfill.to_png(DISC)
    with pytest.raises(svgfill.ParseError):
        svgfill.load(os.fsencode(path))  # bytes are always content
    with pytest.raises(FileNotFoundError, match=r"missing\.svg"):
        svgfill.load("missing.svg")
    with pytest.raises(TypeError, match="not int"):
        svgfill.load(3)


def test_bands_are_written_while_later_ones_are_unpainted():
    file, seen = io.BytesIO(), []
    svgfill.to_png(DISC, file, width=2000, progress=lambda *rows: seen.append((*rows, file.tell())))
    done, total, written = map(list, zip(*seen, strict=True))
    assert len(done) > 10
    assert done == sorted(set(done))
    assert written == sorted(set(written))
    assert set(total) == {done[-1]} == {2000}
    assert file.getvalue() == svgfill.to_png(DISC, width=2000)


@pytest.mark.parametrize("threads", [1, 3])
def test_an_interrupted_job_leaves_the_old_file_and_no_thread(tmp_path, threads):
    def interrupt(done, total):
        if done > total // 2:
            raise KeyboardInterrupt

    path = tmp_path / "out.png"
    path.write_bytes(b"before")
    with pytest.raises(KeyboardInterrupt):
        svgfill.to_png(DISC, path, width=2000, progress=interrupt, threads=threads)
    assert path.read_bytes() == b"before"
    assert list(tmp_path.iterdir()) == [path]
    assert "svgfill" not in [thread.name for thread in threading.enumerate()]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX links and modes")
def test_a_replaced_file_keeps_its_links_and_mode(tmp_path):
    target, link = tmp_path / "target.png", tmp_path / "link.png"
    target.touch(0o600)
    link.symlink_to(target)
    svgfill.to_png(DISC, link)
    assert link.is_symlink()
    assert target.read_bytes() == svgfill.to_png(DISC)
    assert stat.S_IMODE(target.stat().st_mode) == 0o600


def test_an_error_names_the_output_not_its_draft(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"out\.png"):
        svgfill.to_png(DISC, tmp_path / "nowhere" / "out.png")


def test_a_document_shows_itself_in_a_notebook():
    assert svgfill.load(DISC)._repr_png_() == svgfill.to_png(DISC)
    assert Image.open(io.BytesIO(svgfill.load(svg("", 9000))._repr_png_())).size == (1200, 1200)


def test_errors_pickle():
    for error in [svgfill.ParseError("bad", 3, 4), svgfill.LimitError("much", "depth")]:
        copy = pickle.loads(pickle.dumps(error))
        assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))


def test_a_plain_conversion_imports_no_heavy_library():
    program = f"import sys, svgfill; svgfill.to_png({DISC!r}); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"numpy", "PIL", "tinycss2", "uharfbuzz", "svgelements", "pluggy"} & set(loaded)


def test_a_built_in_backend_pickles_by_name():
    backend = svgfill.backends.get("convex")
    assert pickle.loads(pickle.dumps(backend)) is backend


@pytest.mark.parametrize("languages", ["fr,de", ["de_DE"], "fr de-DE"])
def test_languages_as_flags_and_locales_write_them(languages):
    markup = svg('<rect width="1" height="1" systemLanguage="de-DE"/>')
    assert svgfill.render(markup, languages=languages)[0, 0, 3] == 255


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: svgfill.Document("a.svg"), "svgfill.load"),
        (lambda: svgfill.to_png(DISC, io.StringIO()), "binary file"),
        (lambda: svgfill.convert_many([DISC], 4), "executor must be"),
    ],
)
def test_a_wrong_call_says_what_is_expected(call, message):
    with pytest.raises(TypeError, match=message):
        call()
