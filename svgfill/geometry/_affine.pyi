from svgfill.geometry.affine import Box, Matrix

IDENTITY: Matrix

def multiply(outer: Matrix, inner: Matrix) -> Matrix:
    """Return the transform that applies `inner` first, then `outer`."""

def invert(matrix: Matrix) -> Matrix | None:
    """Return the inverse, or None if the matrix flattens the plane or is not finite."""

def rotation(degrees: float) -> Matrix:
    """Turn clockwise on screen. Quarter turns are exact, so rectangles stay rectangles."""

def map_box(matrix: Matrix, box: Box) -> Box:
    """Return the smallest box around the transformed corners of `box`."""

def union(a: Box | None, b: Box | None) -> Box | None: ...
