"""Run import-linter on the kernels as well as the Python.

import-linter reads only `.py` files. So it is given a copy of the package in which each Cython
module is a Python file of its `import` and `cimport` lines. The contracts are in pyproject.toml.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
IMPORT = re.compile(r"^ *(from svgfill[\w.]* c?import (?:\([^)]*\)|.*)|c?import svgfill.*)", re.M)


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        for source in sorted((ROOT / "svgfill").rglob("*")):
            copy = Path(folder, source.relative_to(ROOT).with_suffix(".py"))
            if source.suffix in (".py", ".pyx", ".pxd"):
                copy.parent.mkdir(parents=True, exist_ok=True)
                with copy.open("a", encoding="utf-8") as file:
                    file.write(as_python(source))
        shutil.copy(ROOT / "pyproject.toml", folder)
        linter = Path(sys.executable).with_name("lint-imports")
        return subprocess.run([linter, "--no-cache"], cwd=folder).returncode


def as_python(source: Path) -> str:
    text = source.read_text(encoding="utf-8")
    if source.suffix == ".py":
        return text
    return "".join(line.replace("cimport", "import") + "\n" for line in IMPORT.findall(text))


if __name__ == "__main__":
    sys.exit(main())
