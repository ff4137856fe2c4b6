from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup

import svgfill

# Cython looks for .pxd files on sys.path, where an editable install of svgfill need not be.
declarations = str(Path(svgfill.__file__).parents[1])

setup(
    ext_modules=cythonize("_svgfill_crossings.pyx", include_path=[declarations], build_dir="build")
)
