"""A fuzz target for the parsers of timing, easing, keyframes and animated values."""

import contextlib
import warnings
from xml.sax.saxutils import escape, quoteattr

import svgfill
from svgfill.css.style import PROPERTIES

WORDS = """
    0 1 .5 -1 2 1e-9 1e9 1e308 -1e308 1e999 1s 200ms 0:01 01:00:00.5 50% 3px 2em 1turn
    ; ; ; , ( ) + - / ' . a.end b.begin a.repeat(1) b.end-.1s click indefinite infinite
    none auto inherit red #0f08 currentColor oklch(.5,.1,9) url(#a) var(--v) calc(1px
    steps( linear( cubic-bezier( jump-none alternate both paused k rotate( scale( skewX(
    matrix( translate( rotate3d( blur( drop-shadow( inset( circle( at path(' M0 L h a z
    sum freeze spline paced discrete never rotate scale
"""
VALUES = (
    *("0", "1", "50%", "1e308", "-1e308", "0 1", "0,0", "9 9", "9 9 9", "1 0 1 0", "red", "none"),
    *("M0 0h9", "M1e308 0h1e308", "M0 0a1 1 0 0 1 5 5z", "path('M0 0h9')", "inset(1px 9%)"),
    *("scale(0)", "rotate(9deg) translate(5%)", "scale(1e200) skew(90deg)", "blur(1px)", "auto"),
    *("matrix(1,2,3,4,5,6)", "x 9deg", "0 0 2px red", "calc(1px + 2%)", "oklab(1 0 0)", "inherit"),
)
TIMING = ("begin", "end", "dur", "repeatCount", "repeatDur", "min", "max", "restart", "fill")
EFFECT = (
    "from to by values keyTimes keySplines keyPoints calcMode additive accumulate type rotate path"
)
TARGETS = "x d fill opacity stroke-dasharray transform points viewBox class href font-size order"
LIMITS = svgfill.Limits(elements=5000, load_work=50_000_000, paint_work=20_000_000)


def play(choices):
    def value():
        if choices.below(4):
            return choices.pick(VALUES)
        return choices.pick(("", " ")).join(
            choices.pick(WORDS.split()) for _ in range(choices.below(7))
        )

    def listed():
        return ";".join(value() for _ in range(1 + choices.below(3)))

    def element(id):
        given = {"id": id, "attributeName": choices.pick(TARGETS.split()), "dur": "1s"}
        given["begin"] = choices.pick(("0", "0;a.end", "0;b.end-.3s", "a.begin+.1s"))
        given[choices.pick(("values", "to", "by"))] = listed()
        for _ in range(choices.below(4)):
            given[choices.pick((*TIMING, *EFFECT.split()))] = choices.pick(
                (choices.pick(WORDS.split()), listed())
            )
        tag = choices.pick(("animate", "animate", "set", "animateTransform", "animateMotion"))
        return f"<{tag} {' '.join(f'{k}={quoteattr(v)}' for k, v in given.items())}/>"

    name = choices.pick(("transform", "filter", "--v", *[choices.pick(list(PROPERTIES))] * 3))
    easing = choices.pick(("linear", "cubic-bezier(0,-9,1,9)", value()))
    how = choices.pick(("replace", "add"))
    sheet = (
        f"@keyframes k{{from{{{name}:{value()}}}{choices.pick(('to', '70%', value()))}"
        f"{{{name}:{value()}}}}}path{{animation:k 1s both;animation:{value()} k;"
        f"animation-timing-function:{easing};animation-composition:{how};--v:{value()}}}"
    )
    markup = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><style>{escape(sheet)}'
        f'</style><path d="M0 0h9v9" stroke="red">{element("a")}{element("b")}</path></svg>'
    )
    with warnings.catch_warnings(), contextlib.suppress(svgfill.SvgfillError):
        warnings.simplefilter("ignore", svgfill.SvgWarning)
        document = svgfill.load(markup, limits=LIMITS, system_fonts=False)
        for start in (0.3, choices.pick((0.9, 2.6, 1e9, 1e300))):
            next(document.frames(start=start, end=start, threads=1))
