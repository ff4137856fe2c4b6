from svgfill._base.types import Color

BLACK: Color

def parse_color(text: str, current: Color | None = None) -> Color | None: ...
