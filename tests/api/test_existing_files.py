"""Writing to a path where there already is a file."""

import errno
import os
import stat
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from polygons import svg

import svgfill
from svgfill.output import files

DISC = svg('<circle cx="30" cy="30" r="25" fill="#f008"/>')
PNG = svgfill.to_png(DISC)
OTHER_USER = 54321

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links, owners and modes")


@pytest.fixture
def path():
    """Outside pytest's own folder, which only its owner may enter."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        path = Path(folder, "out.png")
        path.write_bytes(b"old")
        path.chmod(0o666)
        yield path
        os.chmod(folder, 0o700)


@contextmanager
def bound_by_permissions():
    is_root = os.geteuid() == 0
    if is_root:
        os.seteuid(OTHER_USER)
    try:
        yield
    finally:
        if is_root:
            os.seteuid(0)


@posix_only
def test_a_temporary_file_can_be_read_back():
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        for width in (64, 300, 9):
            svgfill.to_png(DISC, file.name, width=width)
            assert os.pread(file.fileno(), 1 << 20, 0) == svgfill.to_png(DISC, width=width)


@posix_only
def test_so_can_one_that_another_process_holds():
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        file.write(b"old")
        file.flush()
        command = [sys.executable, "-m", "svgfill", "-", file.name]
        subprocess.run(command, input=DISC, text=True, check=True)
        file.seek(0)
        assert file.read() == PNG


def test_an_open_file_gets_the_picture(path):
    with path.open("rb") as file:
        svgfill.to_png(DISC, path)
        assert file.read() == PNG
    assert os.listdir(path.parent) == [path.name]


@posix_only
def test_an_ordinary_file_changes_in_one_step(path):
    before = path.stat()
    svgfill.to_png(DISC, path)
    assert path.read_bytes() == PNG
    assert path.stat().st_ino != before.st_ino
    assert path.stat().st_mode == before.st_mode


@posix_only
def test_hard_links_stay_one_file(path):
    os.link(path, link := path.with_name("link.png"))
    svgfill.to_png(DISC, path)
    assert link.read_bytes() == PNG


@pytest.mark.skipif(os.name != "posix" or os.geteuid() != 0, reason="only root gives files away")
@pytest.mark.parametrize("owner", [(OTHER_USER, 0), (0, OTHER_USER)])
def test_the_owner_stays(path, owner):
    os.chown(path, *owner)
    svgfill.to_png(DISC, path)
    assert (path.stat().st_uid, path.stat().st_gid, path.read_bytes()) == (*owner, PNG)


def test_extended_attributes_stay(path):
    try:
        os.setxattr(path, "user.tag", b"kept")
    except (AttributeError, OSError):
        pytest.skip("there are no extended attributes here")
    svgfill.to_png(DISC, path)
    assert (os.getxattr(path, "user.tag"), path.read_bytes()) == (b"kept", PNG)


@posix_only
def test_a_read_only_file_is_refused(path):
    path.chmod(0o444)
    with pytest.raises(PermissionError, match=r"out\.png"), bound_by_permissions():
        svgfill.to_png(DISC, path)
    assert (path.read_bytes(), os.listdir(path.parent)) == (b"old", [path.name])


@posix_only
def test_the_folder_need_not_be_writable(path):
    path.parent.chmod(0o555)
    with bound_by_permissions():
        svgfill.to_png(DISC, path)
    assert path.read_bytes() == PNG


@posix_only
@pytest.mark.parametrize("mode", [0o600, 0o640, 0o200])
def test_a_draft_is_no_more_readable_than_its_target(path, mode):
    def look(*_):
        modes.extend(stat.S_IMODE(file.stat().st_mode) for file in path.parent.iterdir())

    path.chmod(mode)
    modes = []
    svgfill.to_png(DISC, path, progress=look)
    assert len(modes) == 2
    assert [found & ~mode for found in modes] == [0, 0]
    assert stat.S_IMODE(path.stat().st_mode) == mode


def test_a_failed_picture_leaves_an_open_file_alone(path):
    def fail(done, total):
        if done > total // 2:
            raise KeyboardInterrupt

    with path.open("rb") as file:
        with pytest.raises(KeyboardInterrupt):
            svgfill.to_png(DISC, path, width=2000, progress=fail)
        assert file.read() == b"old"


def test_a_disk_that_fills_during_the_copy_leaves_the_old_content(path, monkeypatch):
    def write_some(file, data):
        file.write(data[:10])
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(files, "write_all", write_some)
    with path.open("rb"), pytest.raises(OSError, match=r"No space.*out\.png"):
        svgfill.to_png(DISC, path)
    assert (path.read_bytes(), os.listdir(path.parent)) == (b"old", [path.name])
