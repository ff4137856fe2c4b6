"""The speed table as a bar chart, written as SVG and drawn by svgfill."""

from __future__ import annotations

import math
from collections.abc import Mapping
from pathlib import Path

import svgfill
from benchmarks.scenes import document

_COLORS = {
    "svgfill": "#1557b0",
    "resvg": "#e08a1e",
    "resvg-py": "#f0c48b",
    "CairoSVG": "#8c8c8c",
    "Skia": "#c4c4c4",
}
_LEFT, _TOP, _FLOOR, _GROUP, _BAR = 40, 64, 270, 92, 15


def draw(times: Mapping[str, Mapping[str, float]], output: Path) -> None:
    speeds = {
        group: {name: row["resvg"] / row[name] for name in _COLORS if name in row}
        for group, row in times.items()
    }
    most = math.ceil(max(row["svgfill"] for row in speeds.values()))
    unit, right = (_FLOOR - _TOP) / most, _LEFT + _GROUP * len(speeds)
    parts = [_text(_LEFT, 22, "SVG to PNG: speed as a multiple of native resvg's", "start", 15)]
    for index, name in enumerate(next(iter(speeds.values()))):
        x = _LEFT + 96 * index
        parts.append(f'<rect x="{x}" y="34" width="11" height="11" fill="{_COLORS[name]}"/>')
        parts.append(_text(x + 16, 44, name, "start"))
    for level in range(0, most + 1, 1 if most <= 10 else 5):
        y = _FLOOR - level * unit
        parts.append(f'<path d="M{_LEFT} {y}H{right}" stroke="#e4e4e4"/>')
        parts.append(_text(_LEFT - 8, y + 4, str(level), "end"))
    for place, (group, row) in enumerate(speeds.items()):
        left = _LEFT + _GROUP * place + 8
        for index, (name, speed) in enumerate(row.items()):
            outline = f"M{left + _BAR * index} {_FLOOR}v{-speed * unit}h{_BAR - 1}V{_FLOOR}"
            parts.append(f'<path d="{outline}" fill="{_COLORS[name]}"/>')
        top = _FLOOR - row["svgfill"] * unit
        parts.append(_text(left + _BAR / 2, top - 4, f"{row['svgfill']:.1f}"))
        parts.append(_text(left + _BAR * len(row) / 2, _FLOOR + 18, group))
    markup = document(parts, max(right + 16, 540), _FLOOR + 30)
    svgfill.to_png(
        markup, output, scale=2, background="white", system_fonts=False, compression="small"
    )


def _text(x: float, y: float, words: str, anchor: str = "middle", size: int = 12) -> str:
    words = words.replace("&", "&amp;").replace("<", "&lt;")
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" font-size="{size}">{words}</text>'
