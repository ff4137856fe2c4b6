"""Path data, flattening, stroking and dashing: from curves to polygons. Internal."""

from svgfill.geometry._flatten import flatten_path
from svgfill.geometry._measure import PathMeasure, marker_vertices
from svgfill.geometry._parse import parse_numbers, parse_path, parse_points, parse_transform
from svgfill.geometry._path import Path
from svgfill.geometry._shapes import ellipse_path, line_path, rect_path
from svgfill.geometry._stroke import Pen, stroke_bounds, stroke_path

__all__ = [
    "Path",
    "PathMeasure",
    "Pen",
    "ellipse_path",
    "flatten_path",
    "line_path",
    "marker_vertices",
    "parse_numbers",
    "parse_path",
    "parse_points",
    "parse_transform",
    "rect_path",
    "stroke_bounds",
    "stroke_path",
]
