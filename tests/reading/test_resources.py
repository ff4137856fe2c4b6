import os

import pytest

from svgfill import LimitError, Limits
from svgfill._base.limits import Budget
from svgfill.markup.resources import Resources, Unavailable

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs symbolic links and pipes")


@pytest.fixture
def root(tmp_path):
    for name in ("root/art/a b.PNG", "root/top.css", "root-beside/secret", "secret"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(name)
    return tmp_path / "root"


@pytest.fixture
def resources(root):
    return Resources(root / "art", root, Budget(Limits()))


def test_every_spelling_of_a_link_gives_the_same_resource(resources, root):
    first = resources.fetch("a b.PNG")
    assert first[:2] == (b"root/art/a b.PNG", "image/png")
    path = root / "art" / "a b.PNG"
    with_host = path.as_uri().replace("://", "://localhost")
    for url in (" ./a%20b.PNG?v=2#x ", "..\\art\\a b.PNG", str(path), path.as_uri(), with_host):
        assert resources.fetch(url) is first


def test_links_inside_a_file_start_from_its_folder(resources):
    assert resources.fetch("../top.css").resources.fetch("art/a b.PNG").data == b"root/art/a b.PNG"


@pytest.mark.parametrize(
    ("url", "reason"),
    [
        ("../../secret", "outside"),
        ("../../missing", "outside"),
        ("%2e%2e/%2e%2e%2fsecret", "outside"),
        ("../../root-beside/secret", "outside"),
        ("missing.png", "no such file|cannot find"),
        ("..", "not a regular file"),
        ("", "not a valid file name"),
        ("#font", "names an element"),
        ("a%00.png", "not a valid file name"),
        ("a" * 5000, "too long"),
        ("http://127.0.0.1/a.png", "network"),
        ("//127.0.0.1/a.png", "network"),
        ("%5c%5c127.0.0.1/a.png", "network"),
        ("file://127.0.0.1/a.png", "network"),
        ("data:image/png", "no comma"),
        ("data:;base64,a$bc", "not valid base64"),
        ("data:;base64,abcde", "not valid base64"),
    ],
    ids=lambda value: value[:30],
)
def test_refusals(resources, url, reason):
    with pytest.raises(Unavailable, match=reason):
        resources.fetch(url)


def test_without_a_root_no_file_is_read(root):
    with pytest.raises(Unavailable, match="--resources"):
        Resources(root, None, Budget(Limits())).fetch("top.css")


@posix_only
def test_symbolic_links_are_resolved_before_the_check(resources, root):
    (root / "art/in").symlink_to(root / "top.css")
    (root / "art/out").symlink_to(root.parent / "secret")
    (root / "art/up").symlink_to(root.parent)
    (root / "art/loop").symlink_to("loop")
    assert resources.fetch("in").data == b"root/top.css"
    for url in ("out", "up/secret", "loop", "loop/../out", "loop/../up/secret"):
        with pytest.raises(Unavailable):
            resources.fetch(url)
    with pytest.raises(Unavailable):
        resources.fetch("loop/../loop/../up/secret")


@posix_only
def test_a_pipe_is_refused_without_waiting(resources, root):
    os.mkfifo(root / "art/pipe")
    with pytest.raises(Unavailable, match="not a regular file"):
        resources.fetch("pipe")


def test_a_large_file_is_refused(root):
    with pytest.raises(LimitError, match="input_bytes"):
        Resources(None, root, Budget(Limits(input_bytes=5))).fetch("top.css")


@pytest.mark.parametrize(
    ("url", "data", "media_type"),
    [
        ("data:,a%20b", b"a b", ""),
        ("DATA:Image/PNG;charset=x; BASE64,aGVs\n bG8", b"hello", "image/png"),
        ("data:;base64,aGk%3D#id", b"hi", ""),
        ("data:image/svg+xml,<a b='#f00'>é</a>#id", "<a b='#f00'>é</a>".encode(), "image/svg+xml"),
        ("data:text/css,a{fill:#f00}", b"a{fill:#f00}", "text/css"),
    ],
)
def test_data_uris(url, data, media_type):
    assert Resources(None, None, Budget(Limits())).fetch(url)[:2] == (data, media_type)
