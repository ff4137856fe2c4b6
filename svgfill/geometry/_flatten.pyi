from svgfill.geometry._path import Path
from svgfill.geometry.affine import Matrix

def flatten_path(path: Path, matrix: Matrix = ..., limit: int | None = None) -> Path: ...
