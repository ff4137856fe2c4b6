"""The system's fonts: its folders, fontconfig's files, and reads that fail."""

import errno
import os
import sys

import fontpkg
import pytest
from font_builder import BOXES, heights, make_font

from svgfill._base.errors import SvgfillError, SvgWarning
from svgfill.fonts import bundled, face, folders, fontconfig, system

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="sets up a Linux system")


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Set up a system with a serif 3 px high, a monospace of 6 and a family Own of 9."""
    (tmp_path / "shelf").mkdir()
    for family, height in (("DejaVu Serif", 300), ("DejaVu Sans Mono", 600), ("Own", 900)):
        (tmp_path / "shelf" / f"{height}.ttf").write_bytes(make_font(family, height=height))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    for name in ("XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(system, "system_folders", list)
    monkeypatch.setattr(system, "_known", None)
    configure(tmp_path, "")
    return tmp_path


def configure(machine, rules, name="fonts.conf", shelf="<dir>~/shelf</dir>"):
    (machine / name).parent.mkdir(parents=True, exist_ok=True)
    (machine / name).write_text(f"<fontconfig>{shelf}{rules}</fontconfig>")


def alias(family, kind, other):
    return f"<alias><family>{family}</family><{kind}><family>{other}</family></{kind}></alias>"


def height_in(family, **options):
    options = {"system_fonts": True, "font_family": None} | options
    (height,) = heights(f'<text font-family="{family}">a</text>', [], **options)
    return height


@pytest.mark.parametrize(
    "shelf",
    [
        "<dir>{}/shelf</dir>",
        '<dir prefix="relative">shelf</dir>',
        '<dir prefix="xdg">../../shelf</dir>',
    ],
)
def test_configured_folders_are_searched(machine, shelf):
    (machine / ".local" / "share").mkdir(parents=True)
    configure(machine, "", shelf=shelf.format(machine))
    assert height_in("Own") == 9


def test_a_missing_family_becomes_one_of_its_kind(machine):
    configure(machine, alias("Consolas", "default", "monospace"))
    with pytest.warns(SvgWarning, match="'Consolas' is not available; using 'DejaVu Sans Mono'"):
        assert height_in("Consolas") == 6
    with pytest.warns(SvgWarning, match="Unheard"):
        assert height_in("Unheard") == 3


def test_the_list_and_the_default_family_come_before_a_substitute(machine):
    configure(machine, alias("Consolas", "default", "monospace"))
    assert height_in("Consolas, Own") == 9
    with pytest.warns(SvgWarning, match="Consolas"):
        assert height_in("Consolas", font_family="Own") == 9


@pytest.mark.parametrize(
    "rule",
    [
        alias("Brand", "prefer", "Own"),
        """<match><test name="family"><string>Brand</string></test>
        <edit name="family" mode="assign"><string>Own</string></edit></match>""",
    ],
)
def test_a_preferred_family_takes_the_place_of_a_name(machine, rule):
    configure(machine, rule)
    assert height_in("brand, monospace") == 9


def test_included_files_are_read_once_and_bad_ones_skipped(machine):
    configure(machine, '<include>conf.d</include><include prefix="xdg">own.conf</include>')
    configure(machine, "<unclosed>", "conf.d/10-bad.conf")
    configure(machine, alias("A", "accept", "B") + "<include>.</include>", "conf.d/20-a.conf")
    configure(machine, alias("A", "accept", "Unnumbered"), "conf.d/notes.conf")
    configure(machine, alias("B", "default", "A") + alias("B", "default", "C"), ".config/own.conf")
    assert list(fontconfig.read_configuration().substitutes("A")) == ["B", "C"]


def test_macos_has_asset_folders(tmp_path, monkeypatch):
    assets = tmp_path / "System/Library/AssetsV2/com_apple_MobileAsset_Font7"
    assets.mkdir(parents=True)
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(folders, "_MACOS_ASSETS", f"{tmp_path}{folders._MACOS_ASSETS}")
    assert folders.system_folders()[-1] == str(assets)


def test_with_no_home_nothing_is_written(machine, monkeypatch):
    configure(machine, "<dir>~/fonts</dir>", shelf=f"<dir>{machine}/shelf</dir>")
    monkeypatch.chdir(machine)
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)
    assert height_in("Own") == 9
    assert sorted(os.listdir(machine)) == ["fonts.conf", "shelf"]
    assert all(map(os.path.isabs, folders.system_folders()))


def run_out_of_files(*arguments):
    raise OSError(errno.EMFILE, os.strerror(errno.EMFILE), arguments[0])


@pytest.mark.parametrize("in_new_process", [False, True])
@pytest.mark.parametrize(("module", "call"), [(face, "open"), (os, "scandir")])
def test_a_failed_read_of_system_fonts_is_tried_again(machine, module, call, in_new_process):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, call, run_out_of_files, raising=False)
        assert not system.system_fonts()[0].collection.faces
    if in_new_process:
        system._known = None
    assert height_in("Own") == 9


def test_a_failed_read_of_a_given_font_is_tried_again(tmp_path):
    (tmp_path / "a.ttf").write_bytes(BOXES)
    heights("<text>a</text>", [], font_family="Arimo")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(face, "open", run_out_of_files, raising=False)
        with pytest.warns(SvgWarning, match="a.ttf: Too many open files"):
            heights("<text>a</text>", [str(tmp_path)], font_family="Arimo")
    assert heights("<text>a</text>", [str(tmp_path)]) == [5]


def test_a_face_whose_file_was_away_is_opened_later(machine):
    (own,) = system.system_fonts()[0].collection.family("Own")
    (machine / "shelf").rename(machine / "away")
    assert not own.font().covers("a")
    (machine / "away").rename(machine / "shelf")
    assert own.font().covers("a")


def test_the_fallback_font_is_where_its_package_says(tmp_path, monkeypatch):
    monkeypatch.setattr(fontpkg, "path", lambda family, style: tmp_path / "font.ttf")
    with pytest.raises(SvgfillError, match="fontpkg-arimo"):
        bundled.bundled_fonts.__wrapped__()
    (tmp_path / "font.ttf").write_bytes(BOXES)
    assert bundled.bundled_fonts.__wrapped__().family("Boxes")
