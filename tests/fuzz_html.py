"""Random trees of HTML with random declarations, made from a fuzzer's choices."""

from absurd_files import svg

TAGS = """div div div span span p table tr td td caption col tbody ul ol li br img hr details button
    pre input"""
TEXTS = ("", "", " ", "a", "a b c", "long-word longer", "\t\n", "\u05d0\u05d1 c", "\u4e00\u4e8c")
LENGTHS = (
    "0",
    "1px",
    "7px",
    "30px",
    "-9px",
    "50%",
    "100%",
    "2em",
    "auto",
    "1e30px",
    "1e-9px",
    "1e300%",
)
ATTRIBUTES = (
    'colspan="3"',
    'rowspan="0"',
    'dir="rtl"',
    'align="right"',
    'width="50%"',
    'border="1"',
)
IMAGE = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 1'/%3E"
# Each @ becomes a length.
DECLARATIONS = {
    "display": "block|inline|inline-block|flex|inline-flex|grid|table|inline-table|table-row|"
    "table-cell|table-caption|table-column|table-row-group|list-item|contents|-webkit-box",
    "position": "relative|absolute|fixed",
    "float": "left|right",
    "clear": "both",
    **dict.fromkeys(("width", "height", "min-width", "max-height", "flex-basis"), "@|min-content"),
    **dict.fromkeys(
        ("margin", "padding", "inset", "gap", "border-radius", "border-spacing"), "@|@ @"
    ),
    **dict.fromkeys(("font-size", "line-height", "text-indent", "letter-spacing", "tab-size"), "@"),
    "aspect-ratio": "2|1/1e7",
    "flex": "1|0 0 @|1e30 1e-30 @",
    "flex-flow": "column|wrap|column-reverse wrap-reverse",
    "place-content": "center|space-between",
    "align-items": "baseline|end",
    "grid-template": "@ 1fr / repeat(auto-fit, minmax(@, 1fr))|'a a' 'b c' / auto 0fr",
    "grid-area": "a|2 / span 3|-1 / -9",
    "grid-auto-flow": "column dense",
    "writing-mode": "vertical-rl|vertical-lr|sideways-lr|horizontal-tb",
    "white-space": "pre|nowrap|break-spaces",
    "overflow": "hidden; text-overflow: ellipsis|clip; -webkit-line-clamp: 1",
    "vertical-align": "top|middle|@",
    "text-align": "justify|-webkit-center",
    "border": "@ dotted|@ groove red|thin dashed; border-collapse: collapse",
    "table-layout": "fixed",
    "outline": "@ double",
    "box-shadow": "@ @ @ red|inset 0 0 @ @",
    "list-style": f"inside|upper-roman|url({IMAGE.replace(' ', '%20')})",
    "background": "red text|linear-gradient(in hsl, red @, @, blue @) @ / @ round|"
    "repeating-radial-gradient(@ @ at @ @, red @, #0000 @) space|"
    "repeating-conic-gradient(red 0, blue @)",
    "object-fit": "cover|scale-down",
    "transform": "rotate(9deg); z-index: -1",
    "opacity": "0.5",
}


def page(choices):
    sheet = f"<style>span::before, li::marker {{ content: 'a'; {_style(choices)} }}</style>"
    size = choices.pick(('width="60" height="40"', 'width="0.5" height="1e9"'))
    body = f'<div xmlns="http://www.w3.org/1999/xhtml">{_element(choices, 4)}</div>'
    return svg(f"{sheet}<foreignObject {size}>{body}</foreignObject>", 60, 40)


def _style(choices):
    names = [choices.pick(list(DECLARATIONS)) for _ in range(choices.below(5))]
    names += ["display"] * choices.below(2)
    text = ";".join(f"{name}: {choices.pick(DECLARATIONS[name].split('|'))}" for name in names)
    first, *rest = text.split("@")
    return first + "".join(choices.pick(LENGTHS) + piece for piece in rest)


def _element(choices, depth):
    tag, attribute, style = choices.pick(TAGS.split()), choices.pick(ATTRIBUTES), _style(choices)
    content = choices.pick(TEXTS)
    for _ in range(choices.below(4) if depth else 0):
        content += _element(choices, depth - 1) + choices.pick(TEXTS)
    return f'<{tag} {attribute} src="{IMAGE}" style="{style}">{content}</{tag}>'
