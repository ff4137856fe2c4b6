from pathlib import Path

import pytest
from PIL import Image

from svgfill._cli import main as convert
from svgfill.testing._cli import main


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, level):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".svg":
        path.write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2">'
            f'<rect width="4" height="2" fill="rgb({level},{level},{level})"/></svg>'
        )
    else:
        Image.new("L", (4, 2), level).save(path)


def test_two_files(capsys):
    write("new.svg", 10)
    write("old.png", 13)
    assert main(["new.svg", "old.png"]) == 1
    assert "new.svg: 8 of 8 pixels differ by more than 0" in capsys.readouterr().out
    assert len(list(Path("svgfill-diffs").glob("*.png"))) == 3
    assert main(["new.svg", "old.png", "--tolerance", "3"]) == 0
    assert main(["new.svg", "old.png", "--max-pixels", "8"]) == 0
    assert not list(Path("svgfill-diffs").iterdir())
    assert main(["new.svg", "old.png", "--width", "8"]) == 1
    assert "the size is 8 x 4, but 4 x 2 was expected" in capsys.readouterr().out


def test_two_folders_are_paired_by_name_and_every_fault_is_listed(capsys):
    for name in ("new/a/same.svg", "old/a/same.png", "new/added.png", "old/removed.png"):
        write(name, 0)
    for name in ("new/changed.png", "old/broken.png", "new/both.svg", "old/both.svg"):
        write(name, 0)
    for name in ("old/changed.png", "new/both.png", "old/both.png"):
        write(name, 99)
    Path("new/broken.svg").write_text("<svg")
    assert main(["new", "old", "--report", "out"]) == 1
    lines = capsys.readouterr().out.splitlines()
    starts = [
        "added.png: the expected image is missing",
        "broken.svg: the actual image cannot be read",
        "changed.png: 8 of 8 pixels differ",
        "removed.png: the actual image is missing",
        "3 of 7 match",
        "report: out",
    ]
    assert [line[: len(start)] for line, start in zip(lines, starts, strict=True)] == starts
    assert Path("out/svgfill-report.html").read_text().count("<section") == 4


def test_one_folder_twice_compares_each_drawing_with_the_bitmap_beside_it(capsys):
    for name, level in (("a.svg", 0), ("a.png", 0), ("b.svg", 0), ("b.png", 9)):
        write(f"art/{name}", level)
    assert main(["art", "art"]) == 1
    assert "1 of 2 match" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("a.png gone.png", "gone.png does not exist"),
        ("a.png a.png b.png", "b.png is a third"),
        ("a.png empty", "two files or two folders"),
        ("empty empty", "there are no images"),
        ("a.png a.png --tolerance=-1", "not a whole number"),
    ],
)
def test_wrong_usage_exits_with_2(arguments, message, capsys):
    write("a.png", 0)
    Path("empty").mkdir()
    with pytest.raises(SystemExit, match="2"):
        main(arguments.split())
    assert message in capsys.readouterr().err


DISC = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="10.3" height="7.7">'
    '<circle id="disc" cx="5" cy="4" r="3" fill="currentColor"/></svg>'
)


@pytest.mark.parametrize(
    "size",
    ["", "-w 64", "--height 50", "-w 40 --height 90", "-z 2", "-z 1.5", "-d 192", "-w 3"],
)
@pytest.mark.parametrize("part", ["", "--crop", "-i disc"])
def test_the_size_comes_from_the_reference(size, part):
    Path("disc.svg").write_text(DISC)
    assert convert(f"disc.svg -o disc.png {size} {part}".split()) == 0
    assert main(f"disc.svg disc.png {part}".split()) == 0
    Path("disc.svg").write_text(DISC.replace("currentColor", "red"))
    assert main(f"disc.svg disc.png {part}".split()) == 1


@pytest.mark.parametrize(
    "flags",
    ["--color red", "-b yellow", "--antialias none", "-s blue.css", "--crop -1,-1,8,8", "-i disc"],
)
def test_it_draws_as_the_main_command_does(flags):
    Path("disc.svg").write_text(DISC)
    Path("blue.css").write_text("circle { fill: blue }")
    convert(f"disc.svg -o disc.png {flags}".split())
    assert main(f"disc.svg disc.png {flags}".split()) == 0
    assert main(["disc.svg", "disc.png"]) == 1


def test_the_flags_for_fonts_and_help_keep_their_meaning(capsys):
    write("a.svg", 0)
    Path("fonts").mkdir()
    assert main(["a.svg", "a.svg", "--font", "fonts", "--fonts", "fonts", "--tol", "1"]) == 0
    with pytest.raises(SystemExit, match="0"):
        main(["a.svg", "-h"])
    assert "--update" in capsys.readouterr().out


def test_an_update_writes_what_is_missing_or_differs_and_keeps_the_size(capsys):
    for name in ("new/a/one.svg", "new/two.svg"):
        write(name, 10)
    assert main(["new", "old", "--update", "-w", "8"]) == 0
    write("new/a/one.svg", 11)
    write("new/two.svg", 20)
    capsys.readouterr()
    assert main(["new", "old", "--update", "--tolerance", "1"]) == 0
    assert capsys.readouterr().out == f"wrote {Path('old/two.png')}\n1 of 2 match, 1 written\n"
    stored = [Image.open(name) for name in ("old/a/one.png", "old/two.png")]
    assert [(each.size, each.getpixel((0, 0))[0]) for each in stored] == [
        ((8, 4), 10),
        ((8, 4), 20),
    ]


def test_an_update_loses_nothing(capsys):
    for name in ("old/drawing.svg", "old/photo.jpg", "old/orphan.png", "old/broken.png"):
        write(name, 0)
    for name in ("new/drawing.svg", "new/photo.svg", "new/both.png"):
        write(name, 99)
    write("new/both.svg", 50)
    Path("new/broken.svg").write_text("<svg")
    before = {path: path.read_bytes() for path in Path("old").iterdir()}
    assert main(["new", "old", "--update"]) == 1
    assert {path: path.read_bytes() for path in before} == before
    assert Image.open("old/both.png").getpixel((0, 0))[0] == 99
    out = capsys.readouterr().out
    assert out.count("--update writes only .png files") == 2
    assert "the reference of another image too" in out
    assert "0 of 6 match, 1 written" in out
