import io
import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image, ImageSequence

import svgfill
from svgfill._cli import main


def moving(timing='fill="freeze"', more="", size='width="24" height="4"'):
    """A square that goes 20 pixels in a second."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size}><rect id="a" width="4" height="4"'
        f' fill="#08c"><animate attributeName="x" to="20" dur="1s" {timing}/>{more}</rect></svg>'
    )


ONCE, LOOP = moving(), moving('repeatCount="indefinite"')


def places(frames):
    return [int(frame[0, :, 3].argmax()) for frame in frames]


def read(file):
    with Image.open(file) as image:
        frames, delays = [], []
        for frame in ImageSequence.Iterator(image):
            frames.append(np.asarray(frame.convert("RGBA")))
            delays.append(frame.info.get("duration"))
        return frames, delays, image.info.get("loop", 1)


@pytest.mark.parametrize(
    ("source", "options", "expected"),
    [
        (ONCE, {}, [0, 5, 10, 15, 20]),
        (LOOP, {}, [0, 5, 10, 15]),
        (ONCE, {"end": 1}, [0, 5, 10, 15]),
        (LOOP, {"start": 0.5, "end": 1.5}, [10, 15, 0, 5]),
        (ONCE, {"start": 0.1}, [2, 7, 12, 17, 20]),
        (ONCE, {"start": 9}, [20]),
        (ONCE, {"time": False}, [0]),
        (ONCE, {"time": False, "end": 0.5}, [0, 0]),
    ],
)
def test_the_moments_of_the_frames(source, options, expected):
    assert places(svgfill.frames(source, fps=4, **options)) == expected


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"fps": 0}, ValueError, "fps must be above 0"),
        ({"start": 2, "end": 1}, ValueError, "end must not be before start"),
        ({"end": "1"}, TypeError, "end must be a number"),
        ({"time": 1}, ValueError, "give start and end"),
        ({"width": 0}, ValueError, "width must be"),
        ({"element": "b"}, ValueError, "no element with the id 'b'"),
        ({"fps": 1e6}, svgfill.LimitError, "frames=10000"),
        ({"fps": 1e300, "end": 1e300}, svgfill.LimitError, "frames=10000"),
    ],
)
def test_mistakes_are_refused_before_the_first_frame(options, error, message):
    with pytest.raises(error, match=message):
        svgfill.frames(ONCE, **options)


def test_all_frames_have_one_size():
    assert {frame.shape for frame in svgfill.frames(moving(size=""), fps=4)} == {(4, 24, 4)}
    wide = moving(size='width="99" height="99"')
    for options in {"crop": True}, {"element": "a"}:
        frames = list(svgfill.frames(wide, fps=2, **options))
        assert {frame.shape for frame in frames} == {(4, 24, 4)}
        assert places(frames) == [0, 10, 20]


def test_an_element_may_be_absent_from_some_frames():
    blinking = moving(more='<set attributeName="display" to="none" begin=".5s"/>')
    assert [f.any() for f in svgfill.frames(blinking, fps=2, element="a")] == [True, False, False]


def test_linked_files_are_read_once():
    asked = []

    def supply(url):
        asked.append(url)
        return LOOP.encode()

    page = '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="4">%s</svg>'
    for body in '<image href="in.svg"/>', '<use href="in.svg#a"/>':
        assert places(svgfill.frames(page % body, fps=2, resources=supply)) == [0, 10]
    assert asked == ["in.svg", "in.svg"]


def test_each_frame_has_the_limits_anew():
    frames = svgfill.frames(LOOP, fps=200, limits=svgfill.Limits(load_work=1_000_000, elements=20))
    assert len(list(frames)) == 200


def test_a_warning_of_a_later_moment_comes_once():
    heard = []
    source = moving(more='<set attributeName="fill" to="url(#gone)" begin=".2s" dur=".6s"/>')
    document = svgfill.load(source, on_warning=heard.append)
    assert heard == []
    list(document.frames(fps=10))
    assert len(heard) == 1
    assert "#gone" in str(heard[0])


def test_threads_may_share_a_document():
    document = svgfill.load(LOOP)
    with ThreadPoolExecutor(4) as pool:
        runs = list(pool.map(lambda _: places(document.frames(fps=20)), range(8)))
    assert runs == [list(range(20))] * 8


@pytest.mark.parametrize("suffix", ["png", "apng", "gif", "webp"])
@pytest.mark.parametrize(("source", "plays"), [(ONCE, 1), (LOOP, 0)])
@pytest.mark.parametrize("background", [None, "white"])
def test_files_hold_the_frames(tmp_path, suffix, source, plays, background):
    steps, path = [], tmp_path / f"out.{suffix}"
    svgfill.save(source, path, fps=5, background=background, progress=lambda *s: steps.append(s))
    expected = list(svgfill.frames(source, fps=5, background=background))
    frames, delays, loop = read(path)
    assert (delays, loop) == ([200] * len(expected), plays)
    assert steps == [(done + 1, len(expected)) for done in range(len(expected))]
    for frame, wanted in zip(frames, expected, strict=True):
        assert np.array_equal(frame * (frame[..., 3:] > 0), wanted)


@pytest.mark.parametrize("format", ["png", "gif", "webp"])
@pytest.mark.parametrize("mode", ["RGBA", "RGB", "L"])
def test_empty_and_repeated_frames(format, mode):
    source, file = moving(more='<set attributeName="opacity" to="0" dur=".5s"/>'), io.BytesIO()
    svgfill.save(source, file, format=format, fps=4, end=2, mode=mode)
    frames, delays, _ = read(file)
    assert sum(delays) == 2000
    shown = [(frame[0, :, 3] > 0) & (frame[0, :, 0] < 255) for frame in frames]
    assert not shown[0].any()
    assert shown[-1].nonzero()[0].tolist() == [20, 21, 22, 23]


def test_a_gif_keeps_time(tmp_path):
    for fps, count in (None, 30), (120, 50):
        svgfill.save(LOOP, tmp_path / "out.gif", fps=fps, scale=10)
        _, delays, _ = read(tmp_path / "out.gif")
        assert (len(delays), sum(delays)) == (count, 1000)
    svgfill.save(LOOP, tmp_path / "out.gif", time=0.5)
    assert places(read(tmp_path / "out.gif")[0]) == [10]


def test_an_animated_png_streams():
    file, sizes = io.BytesIO(), []
    svgfill.save(LOOP, file, fps=3, progress=lambda *_: sizes.append(file.tell()))
    assert 0 < sizes[0] < sizes[1] < sizes[2]


@pytest.mark.parametrize(
    ("name", "options", "error", "message"),
    [
        ("out.jpg", {"fps": 5}, ValueError, "png, gif or webp"),
        ("out.webp", {"fps": 1e-9}, ValueError, "at most 655 seconds"),
        ("out.gif", {"fps": 0.01, "end": 900}, ValueError, "at most 655 seconds"),
        ("out.png", {"end": 5}, ValueError, "need fps"),
        ("out.png", {"fps": 5, "time": 1}, ValueError, "give start and end"),
        ("out.gif", {"end": 300, "width": 4000}, svgfill.LimitError, "natural_pixels"),
        (
            "out.png",
            {"fps": 9000, "limits": svgfill.Limits(seconds=0.05)},
            svgfill.LimitError,
            "sec",
        ),
    ],
)
def test_a_refusal_leaves_no_file(tmp_path, name, options, error, message):
    with pytest.raises(error, match=message):
        svgfill.save(LOOP, tmp_path / name, **options)
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("", [20]),
        ("--time 0", [0]),
        ("--time 0.25s", [5]),
        ("--time off", [0]),
        ("--fps 2", [0, 10, 20]),
        ("--fps 4 --start 0.25 --end 0.75", [5, 10]),
    ],
)
def test_flags(tmp_path, monkeypatch, flags, expected):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.svg").write_text(ONCE)
    assert main(f"in.svg out.png {flags}".split()) == 0
    assert main(f"in.svg -o folder/ {flags}".split()) == 0
    assert places(read("out.png")[0]) == places(read("folder/in.png")[0]) == expected


@pytest.mark.parametrize("option", ["fps", "start", "end"])
def test_a_moment_is_never_dropped_in_favour_of_frames(option, tmp_path, capsys):
    with pytest.raises(ValueError, match="time chooses one picture"):
        svgfill.save(ONCE, io.BytesIO(), format="gif", time=0.5, **{option: 1})
    sheet = tmp_path / "sheet.svg"
    sheet.write_text(ONCE.replace("<rect", '<view id="v" viewBox="0 0 4 4"/><rect'))
    flags = ["--symbols", "-o", str(tmp_path / "{id}.gif"), "--time", "0.5", f"--{option}", "1"]
    assert main([str(sheet), *flags]) == 1
    assert "time chooses one picture" in capsys.readouterr().err


@pytest.mark.parametrize("option", ["fps", "start", "end"])
def test_a_number_too_large_for_a_float_is_refused_by_name(option):
    with pytest.raises(ValueError, match=f"{option} must be .*finite"):
        svgfill.frames(ONCE, **{option: 10**400})


def test_an_animated_view_box_zooms_on_a_page_without_a_size():
    source = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"><rect width="8" height="8"/>'
        '<animate attributeName="viewBox" to="0 0 10 5" dur="1s" fill="freeze"/></svg>'
    )
    widths = [int((frame[0, :, 3] > 127).sum()) for frame in svgfill.frames(source, 3, width=120)]
    assert widths == [8 * 120 / side for side in (40, 30, 20, 10)]


def test_sizes_of_an_element_that_is_gone_at_the_end(tmp_path):
    source = moving(more='<set attributeName="display" to="none" begin="1s"/>')
    svgfill.save(source, tmp_path / "{size}.png", sizes=[14], fps=2, element="a")
    frames, _, _ = read(tmp_path / "14.png")
    assert [int(frame[..., 3].sum()) for frame in frames] == [16 * 255, 16 * 255, 0]


def test_a_set_of_gifs_is_refused_whole(tmp_path):
    limits = svgfill.Limits(natural_pixels=1000)
    with pytest.raises(svgfill.LimitError):
        svgfill.save(ONCE, tmp_path / "{size}.gif", sizes=[4, 30], fps=2, limits=limits)
    assert not os.listdir(tmp_path)


def slide(seconds, more=""):
    return f'<animate attributeName="x" to="1" dur="{seconds}s" {more}/>'


SHEET = f"""<svg xmlns="http://www.w3.org/2000/svg">
    <symbol id="still" viewBox="0 0 4 4"><rect width="1" height="1"/></symbol>
    <symbol id="own" viewBox="0 0 4 4"><rect>{slide(1, 'id="t"')}</rect></symbol>
    <symbol id="loop" viewBox="0 0 4 4"><rect>{slide(9, 'repeatCount="indefinite"')}</rect></symbol>
    <symbol id="borrower" viewBox="0 0 4 4"><use href="#own"/></symbol>
    <symbol id="follower" viewBox="0 0 4 4"><rect>{slide(2, 'begin="t.end"')}</rect></symbol>
    <symbol id="aimed" viewBox="0 0 4 4"><rect id="r"/></symbol>{slide(4, 'href="#r"')}
    <symbol id="masked" viewBox="0 0 4 4"><rect style="mask: url('#m')"/></symbol>
    <mask id="m"><rect>{slide(5)}</rect></mask></svg>"""


def test_a_symbol_lasts_as_long_as_its_own_animations(tmp_path):
    sheet = svgfill.load(SHEET)
    counts = {id: len(list(sheet.frames(1, element=id))) for id in sheet.symbols()}
    settled = {"still": 0, "own": 1, "borrower": 1, "follower": 3, "aimed": 4, "masked": 5}
    assert counts == {id: seconds + 1 for id, seconds in settled.items()} | {"loop": 9}
    sheet.save(tmp_path / "own.png", element="own", fps=2)
    assert (read(tmp_path / "own.png")[2], sheet.duration) == (1, 9)


def test_a_symbol_plays_what_a_rule_links_it_to():
    styled = SHEET.replace("<mask", "<style>#still rect { mask: url(#m) }</style><mask")
    assert len(list(svgfill.frames(styled, 1, element="still"))) == 6
