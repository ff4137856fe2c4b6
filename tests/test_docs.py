"""The manual's Python examples run, its commands work, and its links lead somewhere."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def svgfill_command(line, **options):
    """Run a line of the manual that starts with `svgfill`, through the shell for its pipes."""
    python = shlex.quote(sys.executable)
    return subprocess.run(f"{python} -m {line}", shell=True, capture_output=True, **options)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The files that the examples speak of."""
    symbol = '<symbol id="home" viewBox="0 0 9 9"><circle r="9"/></symbol>'
    (tmp_path / "sheet.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg">{symbol}</svg>')
    (tmp_path / "icons").mkdir()
    (tmp_path / "fonts").mkdir()
    for name in ("drawing", "chart", "in", "logo", "icons/add"):
        shutil.copy(ROOT / "fixtures/filling/mesh.svg", tmp_path / f"{name}.svg")
    shutil.copytree(ROOT / "fixtures/filling", tmp_path / "fixtures/filling")
    shutil.copy(ROOT / "fixtures/demo.svg", tmp_path / "fixtures")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    return tmp_path


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, folder):
    for number, code in enumerate(blocks(page, "python")):
        exec(compile(code, f"{page.name}, example {number + 1}", "exec"), {})
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("svgfill "):
            result = svgfill_command(line)
            assert result.returncode == 0, (line, result.stderr)


def test_the_explanation_shown_is_the_real_one(folder):
    page = ROOT / "docs/how-it-works.md"
    (command,), (shown,) = blocks(page, "sh"), blocks(page, "text")
    assert svgfill_command(command, text=True).stdout == shown


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text("utf-8"), flags=re.S)
    targets = re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]+)', prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
