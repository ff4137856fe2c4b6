import io
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import svgfill
from svgfill._api.flags import options_from
from svgfill._api.options import SaveOptions
from svgfill._cli import console, main
from svgfill._cli.arguments import parse_arguments

DRAWING = """<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10">
<rect id="box" x="2" y="1" width="6.5" height="8" fill="currentColor"/>
<circle id="dot" cx="14" cy="5" r="3" fill="red" systemLanguage="en"/>
</svg>"""
DOUBTFUL = DRAWING.replace(' xmlns="http://www.w3.org/2000/svg"', "")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.svg").write_text(DRAWING)
    Path("extra.css").write_text("circle { fill: blue }", "utf-16")


@pytest.fixture
def run(capsysbinary):
    """Gives the exit status, standard output, and the lines of standard error."""

    def run(line):
        status = main(line.split())
        out, err = capsysbinary.readouterr()
        return status, out, err.decode().splitlines()

    return run


def files(folder):
    return sorted(path.as_posix() for path in Path(folder).rglob("*") if path.is_file())


def write(*paths):
    for path in map(Path, paths):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(DRAWING)


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ("", {}),
        ("-w 40", {"width": 40}),
        ("-w 30px -h 30", {"width": 30, "height": 30}),
        ("-w 30 -h 30 --fit cover", {"width": 30, "height": 30, "fit": "cover"}),
        ("-w 90 --no-enlarge", {}),
        ("--mode rgb", {"mode": "RGB"}),
        ("--sizes 7", {"width": 7, "height": 7}),
        ("-z 1.5", {"scale": 1.5}),
        ("-d 300", {"dpi": 300}),
        ("-b #0f08", {"background": "#0f08"}),
        ("--export-id dot", {"element": "dot"}),
        ("-i dot --no-crop", {"element": "dot", "crop": False}),
        ("-b none", {}),
        ("--crop", {"crop": True}),
        ("--crop -1,2,9,5", {"crop": (-1, 2, 9, 5)}),
        ("--crop=-1,2,9,5", {"crop": (-1, 2, 9, 5)}),
        ("--antialias none --backend triangle", {"antialias": "none", "backend": "triangle"}),
        ("--compression small", {"compression": "small"}),
        ("--color teal -l de,fr", {"color": "teal", "languages": ["de", "fr"]}),
        ("-s extra.css", {"stylesheet": "circle { fill: blue }"}),
    ],
)
def test_flags_give_what_the_library_gives(run, flags, options):
    assert run(f"in.svg -o out.png {flags}") == (0, b"", [])
    assert Path("out.png").read_bytes() == svgfill.to_png(DRAWING, **options)


def test_every_option_has_a_flag():
    assert SaveOptions.__optional_keys__ - vars(parse_arguments([])).keys() == {
        "on_warning",
        "progress",
        "stats",
    }
    flags = """--fonts . --fonts in.svg --no-system-fonts --font-family A --font-size 9 --threads 2
        --generic-family serif=B --no-resources --strict --limit elements=2k --limit seconds=0.5"""
    assert options_from(parse_arguments(flags.split())) == {
        "fonts": [".", "in.svg"],
        "system_fonts": False,
        "font_family": "A",
        "font_size": 9,
        "threads": 2,
        "generic_families": {"serif": "B"},
        "resources": False,
        "strict": True,
        "limits": svgfill.Limits(elements=2000, seconds=0.5),
    }


@pytest.mark.parametrize("line", ["-", "- -o -", "in.svg"])
def test_standard_streams(run, monkeypatch, line):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(DRAWING.encode())))
    assert run(line) == (0, svgfill.to_png(DRAWING), [])


@pytest.mark.parametrize("line", ["in.svg out.png -w 9", "in.svg -w 9 out.png"])
def test_the_output_may_follow_the_input(run, line):
    assert run(line) == (0, b"", [])
    assert Path("out.png").read_bytes() == svgfill.to_png(DRAWING, width=9)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("in.svg out/{size}/a.png", ["out/16/a.png", "out/32/a.png"]),
        ("in.svg -o out/", ["out/in-16.png", "out/in-32.png"]),
        ("in.svg -o out/{size}/ -f jpg", ["out/16/in.jpg", "out/32/in.jpg"]),
        ("in.svg -o out/ -f ico", ["out/in.ico"]),
    ],
)
def test_sizes(run, line, expected):
    assert run(f"{line} --sizes 16,32") == (0, b"", [])
    assert files("out") == expected
    with Image.open(expected[-1]) as image:
        assert image.size == (32, 32)


def test_jpeg_goes_on_white_and_webp_is_lossless(run):
    assert run("in.svg -o out.JPG -d 192")[0] == run("in.svg -o out.webp")[0] == 0
    with Image.open("out.JPG") as jpeg, Image.open("out.webp") as webp:
        assert (jpeg.format, jpeg.size, jpeg.info["dpi"]) == ("JPEG", (40, 20), (192, 192))
        assert jpeg.getpixel((39, 0)) == pytest.approx((255, 255, 255), abs=8)
        assert jpeg.getpixel((28, 10)) == pytest.approx((255, 0, 0), abs=8)
        expected = svgfill.to_image(DRAWING)
        assert np.array_equal(webp.convert("RGBa"), expected.convert("RGBa"))
    assert run("in.svg -f jpg --quality 10")[1].startswith(b"\xff\xd8")
    assert "too large for .webp" in run("in.svg -o wide.webp -w 17000 -h 1")[2][0]


@pytest.mark.parametrize(
    ("content", "flags", "cause"),
    [
        (None, "", "no such file"),
        ("", "", "empty"),
        ("just text", "", "not SVG"),
        (DRAWING.replace("/>", ">", 1), "", "line 4"),
        (DOUBTFUL, "--strict", "no xmlns"),
        (DRAWING, "--limit canvas_pixels=10", "--limit canvas_pixels="),
        (DRAWING, "--export-id absent", "absent"),
    ],
)
@pytest.mark.parametrize("output", ["out.png", "out.jpg"])
def test_a_failure_is_one_line_and_leaves_the_output_alone(run, content, flags, cause, output):
    if content is not None:
        Path("bad.svg").write_text(content)
    Path(output).write_text("old")
    before = files(".")
    status, out, [line] = run(f"bad.svg -o {output} {flags}")
    assert (status, out, Path(output).read_text(), files(".")) == (1, b"", "old", before)
    assert line.startswith("svgfill: bad.svg: ")
    assert line.count("bad.svg") == 1
    assert cause in line


def test_an_output_that_cannot_be_written_is_named(run):
    status, _, [line] = run("in.svg -o absent/out.png")
    assert status == 1
    assert line == "svgfill: in.svg: cannot write absent/out.png: its folder does not exist"


def test_file_names_are_not_markup_and_carry_no_control_codes(run):
    status, _, [line] = run("<\x1b[2J.svg -o out.png")
    assert status == 1
    assert line.startswith("svgfill: <\\x1b[2J.svg: ")
    assert "XML" not in line


def test_warnings_are_one_line_each(run):
    Path("in.svg").write_text(DOUBTFUL)
    status, _, [line] = run("in.svg -o out.png")
    assert status == 0
    assert line.startswith("svgfill: warning: in.svg: line 1: <svg> has no xmlns")
    assert run("in.svg -o out.png -q") == (0, b"", [])


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "name an SVG file"),
        ("in.svg --wide", "no flag --wide"),
        ("in.svg -w 0", "above 0"),
        ("in.svg -z nan", "above 0"),
        ("in.svg -b blurple", "not a CSS colour"),
        ("in.svg --explain box -o grid.jpg", "only PNG"),
        ("in.svg --crop 1,2,3", "X,Y,WIDTH,HEIGHT"),
        ("in.svg --backend absent", "general"),
        ("in.svg --limit speed=1", "choose from input_bytes"),
        ("in.svg --limit depth=-1", "above 0"),
        ("in.svg -s absent.css", "cannot read"),
        ("in.svg --fonts absent", "does not exist"),
        ("in.svg -o out.pdf", "cannot write .pdf"),
        ("in.svg -o ./in.svg", "replace the input"),
        ("in.svg out.pdf", "cannot write .pdf"),
        ("in.svg b.svg", "output folder"),
        ("in.svg b.svg out.png", "-o FOLDER/"),
        ("in.svg --symbols", "needs -o FOLDER/"),
        ("in.svg --symbols -o a.png", "{id}"),
        ("in.svg in.svg --symbols -o out/", "one SVG file"),
        ("in.svg --symbols -i dot -o out/", "not both"),
        ("in.svg --widht 3", "did you mean --width?"),
        ("in.svg --backg=red", "no flag --backg; did you mean --background?"),
        ("in.svg --font_size 3", "did you mean --font-size?"),
        ("in.svg --sizes 16,x", "above 0"),
        (".", "output folder"),
        (". -o out.png", "output folder"),
        ("in.svg - -o out/", "standard input"),
        ("--query-all", "one SVG file"),
    ],
)
def test_wrong_usage(run, line, cause):
    status, out, [message] = run(line)
    assert (status, out, files(".")) == (2, b"", ["extra.css", "in.svg"])
    assert cause in message


def test_queries(run):
    assert run("in.svg --query-all")[1].split() == [b"box,2,1,6.5,8", b"dot,11,2,6,6"]
    assert {b"general", b"convex", b"triangle"} <= set(run("--list-backends")[1].split())
    assert b"Arimo" in run("--list-fonts --no-system-fonts")[1]
    assert run("--version")[1].split() == [b"svgfill", svgfill.__version__.encode()]


def test_explain(run):
    status, out, errors = run("in.svg --explain box -o grid.png")
    assert (status, errors) == (0, [])
    assert b"edge table" in out.lower()
    assert Path("grid.png").read_bytes() == run("in.svg --explain box -o -")[1]
    assert run("in.svg --explain absent")[0] == 1
    assert (
        run("--explain in.svg")[1].decode().strip() == svgfill.explain(svgfill.load(DRAWING)).text()
    )


@pytest.mark.parametrize(("inputs", "polygons"), [("in.svg", "2"), ("in.svg b.svg -j 2", "4")])
def test_stats(run, inputs, polygons):
    write("b.svg")
    lines = run(
        f"{inputs} -o {'out/' if 'b.svg' in inputs else 'out.png'} --backend general --stats"
    )[2]
    assert ["general", polygons, "polygons"] in [line.split() for line in lines]


def test_a_long_job_shows_progress_only_on_a_terminal(run, monkeypatch):
    write("b.svg")
    monkeypatch.setattr(console, "SECONDS_BEFORE_BAR", 0)
    assert run("in.svg b.svg -o out -j 1")[2] == []
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "1/2" in "".join(run("in.svg b.svg -o out -j 1")[2])
    assert "/2000" in "".join(run("in.svg -o out.png -h 2000")[2])
    assert run("in.svg b.svg -o out -j 1 -q")[2] == []


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_keeps_the_structure_and_goes_on_past_a_bad_file(run, jobs):
    write("icons/a.svg", "icons/deep/a.b.SVG", "icons/z.svg.gz", "icons/x.txt", "icons/._a.svg")
    Path("icons/bad.svg").write_text("<svg")
    Path("icons/doubtful.svg").write_text(DOUBTFUL)
    status, _, lines = run(f"icons/ -o out -j {jobs} -w 8 in.svg icons/a.svg absent.svg")
    assert status == 1
    assert [line.split(": ")[1].replace("\\", "/") for line in lines] == [
        "icons/bad.svg",
        "warning",
        "absent.svg",
        "2 of 7 files failed",
    ]
    expected = ["out/a.png", "out/deep/a.b.png", "out/doubtful.png", "out/in.png", "out/z.png"]
    assert files("out") == expected
    assert {Path(path).read_bytes() for path in expected} == {svgfill.to_png(DRAWING, width=8)}


def test_one_file_goes_into_a_folder_in_the_chosen_format(run):
    assert run("in.svg -o out/ -f webp") == (0, b"", [])
    assert Path("out/in.webp").read_bytes()[8:12] == b"WEBP"


def test_two_inputs_for_one_output_are_refused_before_any_work(run):
    write("icons/a.svg", "icons/in.svgz")
    status, _, [line] = run("icons in.svg -o out")
    assert status == 2
    assert "in.svgz and in.svg would both be written to" in line
    assert not Path("out").exists()


def test_a_folder_without_svg_files_fails(run):
    Path("empty").mkdir()
    assert run("empty -o out") == (1, b"", ["svgfill: empty: the folder has no SVG files"])


SHEET = """<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0">
    <symbol id="a" viewBox="0 0 4 2"><rect width="1" height="2"/></symbol>
    <symbol id="../b" viewBox="0 0 3 3"><circle r="2" fill="nonsense"/></symbol></svg>"""


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("-o out", ["_._b.png", "a.png"]),
        ("-o out/ -f webp --sizes 8,9", ["_._b-8.webp", "_._b-9.webp", "a-8.webp", "a-9.webp"]),
        ("out/{id}/icon.ico", ["_._b/icon.ico", "a/icon.ico"]),
        ("-o out/{size}/{id}.jpg --sizes 8", ["8/_._b.jpg", "8/a.jpg"]),
    ],
)
def test_every_symbol_is_exported(run, flags, expected):
    Path("sheet.svg").write_text(SHEET)
    status, _, [warning] = run(f"sheet.svg --symbols {flags}")
    assert (status, files("out")) == (0, [f"out/{name}" for name in expected])
    assert "sheet.svg: line 3: <circle>: invalid fill" in warning
    assert Image.open(files("out")[-1]).format.lower()[:2] == expected[-1].split(".")[-1][:2]


def test_symbols_take_the_other_flags_and_fail_one_by_one(run):
    Path("sheet.svg").write_text(SHEET)
    status, _, errors = run("sheet.svg --symbols -o out -w 20 --color red --strict")
    assert (status, files("out"), errors[1]) == (1, ["out/a.png"], "svgfill: 1 of 2 symbols failed")
    assert errors[0].startswith("svgfill: sheet.svg#../b: line 3")
    assert Path("out/a.png").read_bytes() == svgfill.to_png(SHEET, element="a", width=20)


def test_two_symbols_never_share_a_file(run):
    Path("sheet.svg").write_text(SHEET.replace('"a"', '"a:b"').replace("../b", "a/b"))
    status, _, errors = run("sheet.svg --symbols -o out")
    assert (status, Image.open("out/a_b.png").size) == (1, (4, 2))
    assert "already the file of #a:b" in errors[0]


def test_a_sheet_tells_of_its_symbols(run):
    Path("sheet.svg").write_text(SHEET)
    assert run("sheet.svg --list-symbols") == (0, b"a\n../b\n", [])
    status, _, [warning] = run("sheet.svg out.png")
    assert (status, "--symbols" in warning) == (0, True)
    assert run("in.svg --symbols -o out")[::2] == (
        1,
        ["svgfill: in.svg: it has no symbol or view with an id"],
    )


def test_explain_asks_the_named_backend(run):
    assert b"spans from 'triangle'" in run("in.svg --explain box --backend triangle")[1]


def test_a_bare_crop_may_come_before_the_input(run):
    assert run("--crop in.svg") == (0, svgfill.to_png(DRAWING, crop=True), [])


def test_h_alone_prints_the_help(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["-h"])
    assert capsys.readouterr().out.startswith("usage: svgfill")


def test_explain_follows_the_chosen_symbol(run):
    Path("sheet.svg").write_text(SHEET)
    status, out, errors = run("sheet.svg -i a --explain")
    assert (status, errors) == (0, [])
    assert b"edge table" in out.lower()
