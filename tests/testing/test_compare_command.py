from pathlib import Path

import pytest
from PIL import Image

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
