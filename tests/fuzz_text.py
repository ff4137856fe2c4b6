"""Text whose properties are strung together from the words that their parsers know."""

from svgfill.css.properties.decorations import Decorations
from svgfill.css.properties.fonts import Fonts
from svgfill.css.properties.text import Text
from svgfill.css.style import PROPERTIES
from svgfill.css.text_shorthands import TEXT_SHORTHANDS

SECTIONS = [each for section in (Fonts, Text, Decorations) for each in vars(section).values()]
NAMES = [*(name for name, each in PROPERTIES.items() if each in SECTIONS), *TEXT_SHORTHANDS]
WORDS = """
    normal none auto inherit initial 0 2 3px -2px 1em 2ex 1lh 1rlh 2rch 50% 1e300px 90deg , / ' "
    calc(1em+5%) calc(1ex*2) red currentcolor inset monospace Arimo oblique bolder wider large
    smaller small-caps 'wght' 'liga' off pre pre-wrap nowrap preserve rtl tb sideways-lr upright
    underline wavy sub middle text-top no-change end justify break-all uppercase cap-height url(#r)
""".split()  # noqa: SIM905


def document(choices, extremes):
    def style():
        declarations = []
        for _ in range(choices.below(6)):
            words = (
                choices.pick(WORDS if choices.below(8) else extremes)
                for _ in range(choices.pick((1, 1, 1, 2, 3, 4)))
            )
            declarations.append(f"{choices.pick(NAMES)}:{' '.join(words)}")
        return ";".join(declarations).replace('"', "&quot;")

    return f"""<svg xmlns="http://www.w3.org/2000/svg" width="9ex" height="40" style="{style()}">
        <rect id="r" width="30" height="30" style="{style()}"/>
        <text y="20" style="{style()}">a\tb
        <tspan textLength="9" style="{style()}">c \u05d0</tspan>
        <textPath href="#r" style="{style()}">fi</textPath></text></svg>""".encode()
