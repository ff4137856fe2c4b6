"""Sheets of symbols and views with odd sizes, and odd fragments in the links to them."""

import contextlib
import pickle
import warnings

import svgfill

_SVG = '<svg xmlns="http://www.w3.org/2000/svg" {}>{}</svg>'
_ART = (
    '<rect id="r" x="-1" width="50%" height="9"/><use href="#s"/><style>:target{fill:red}</style>'
)
_RATIOS = ("none", "xMinYMax slice", "defer", "")


def show(choices, extremes, limits):
    def number():
        return choices.pick(extremes) if choices.below(4) == 0 else str(choices.below(30))

    def box():
        return " ".join(number() for _ in range(4))

    def attributes():
        every = {"width": number(), "height": number(), "viewBox": box()}
        every["preserveAspectRatio"] = choices.pick(_RATIOS)
        return " ".join(f'{name}="{value}"' for name, value in every.items() if choices.below(2))

    sprites = f'<symbol id="s" {attributes()}>{_ART}</symbol><view id="v" {attributes()}/>'
    sheet = _SVG.format(attributes(), sprites + _ART).encode()
    parts = (f"viewBox({box()})", f"transform(scale({number()}))", "preserveAspectRatio(none)", "(")
    spec = ";".join(choices.pick(parts) for _ in range(choices.below(4)))
    image = f'<image {attributes()} href="sheet.svg#{{}}"/>'
    kind = choices.below(5)
    noise = "".join(f"%{byte:02x}" for byte in choices.rest())
    fragment = ("s", "v", "r", f"svgView({spec})", f"svgView({noise})")[kind]
    options = {"limits": limits, "resources": {"sheet.svg": sheet}}
    for source, element in (
        (sheet, "s"),
        (sheet, "v"),
        (_SVG.format("", image.format(fragment)), None),
    ):
        with warnings.catch_warnings(), contextlib.suppress(svgfill.SvgfillError):
            warnings.simplefilter("ignore", svgfill.SvgWarning)
            document = pickle.loads(pickle.dumps(svgfill.load(source, **options)))
            document.to_png(element=element, width=24, height=20, threads=1)
