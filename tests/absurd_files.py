"""Small documents that ask for absurd work. `FILES` maps a name to a function that makes one."""

import base64
import gzip
import random
import struct
import zlib
from collections.abc import Callable

SMALL = 250_000
"""The size in bytes up to which the limits on work do not grow."""

PAGE = '<rect width="2000" height="2000" fill-opacity=".5" %s/>'
DOT = '<circle cx="9" cy="9" r="9"/>'
STOPS = '<stop stop-color="red" stop-opacity=".5"/><stop offset="1" stop-color="blue"/>'


def svg(body: str, width: float = 2000, height: float = 2000) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">{body}</svg>'


def each(template: str, count: int) -> str:
    """Repeat a template in which {i} counts from 0 and {j} from 1."""
    return "".join(template.replace("{i}", str(i)).replace("{j}", str(i + 1)) for i in range(count))


def copies(body: str, power: int, use: str = "") -> str:
    """Draw `body` 10 ** power times."""
    levels = each('<g id="c{j}">' + f'<use href="#c{{i}}" {use}/>' * 10 + "</g>", power)
    return f'<defs><g id="c0">{body}</g>{levels}</defs><use href="#c{power}"/>'


def restyled(body: str) -> str:
    """Draw `body` a million times, each in a style of its own, so that no copy can be shared."""
    names = ("fill-opacity", "stroke-opacity", "stroke-dashoffset")
    levels = "".join(
        f'<g id="c{n + 1}">' + each(f'<use href="#c{n}" {name}=".{{j}}1"/>', 100) + "</g>"
        for n, name in enumerate(names)
    )
    return f'<defs><g id="c0">{body}</g>{levels}</defs><use href="#c3"/>'


def tower(tag: str, attributes: str, link: str, levels: int = 12, ring: bool = False) -> str:
    """Definitions that each draw with the one before ten times; in a ring, with all of them."""
    shape = f'<path d="M0 0L1999 9L{{j}} 1999L9 999" {link}/>'
    inner = each(shape.replace("@", "url(#t{i})"), levels) if ring else ""
    body = "".join(
        f'<{tag} id="t{n}" {attributes}>'
        + (inner or each(shape.replace("@", f"url(#t{n - 1})" if n else "none"), 10))
        + f"</{tag}>"
        for n in range(levels)
    )
    return body + each(shape.replace("@", f"url(#t{levels - 1})"), 1)


def nested(opening: str, closing: str, depth: int, inner: str = DOT) -> str:
    return opening * depth + inner + closing * depth


def scribble(count: int, width: int = 2000, height: int = 2000) -> str:
    rng = random.Random(1)
    return "M" + " ".join(f"{rng.randrange(width)} {rng.randrange(height)}" for _ in range(count))


def filtered(primitives: str, attributes: str = "", uses: int = 1) -> str:
    return f'<filter id="f" {attributes}>{primitives}</filter>' + PAGE % 'filter="url(#f)"' * uses


def styled(sheet: str, body: str = DOT) -> str:
    return f"<style>{sheet}</style>{body}"


def label(html: str) -> str:
    division = f'<div xmlns="http://www.w3.org/1999/xhtml">{html}</div>'
    return f'<foreignObject width="900" height="900">{division}</foreignObject>'


def image(data: bytes, media_type: str, attributes: str = 'width="2000" height="2000"') -> str:
    return (
        f'<image {attributes} href="data:{media_type};base64,{base64.b64encode(data).decode()}"/>'
    )


def blank_png(width: int, height: int) -> bytes:
    """One bit a pixel, with a transparent colour so that it has to be premultiplied."""

    def chunk(data: bytes) -> bytes:
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0)
    rows = b"IDAT" + zlib.compress(bytes(((width + 7) // 8 + 1) * height))
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, (header, b"tRNS\0\1", rows, b"IEND")))


def images_in_images(levels: int) -> str:
    body = DOT
    for _ in range(levels):
        body = copies(image(gzip.compress(svg(body).encode(), mtime=0), "image/svg+xml"), 1)
    return body


def entities(text: str, power: int, body: str) -> str:
    levels = each('<!ENTITY e{j} "' + "&e{i};" * 10 + '">', power)
    return f'<!DOCTYPE svg [<!ENTITY e0 "{text}">{levels}]>' + svg(body % f"&e{power};")


def packed(body: str) -> bytes:
    return gzip.compress(svg(body).encode(), mtime=0)


_LINE = '<path d="M0 9L2000 1900" stroke="red" %s/>'
_TILE = 'width="2000" height="2000" patternUnits="userSpaceOnUse"'
_MARKER = '<marker id="m" overflow="visible" orient="auto">%s</marker>'
_MARKED = '<path marker-mid="url(#m)" d="M0 0' + "h1v1" * 20_000 + '"/>'
_LONG_PATH = '<path d="M0 0' + "t9 9 9-9" * 20_000 + '" %s/>'
_WORDS = "Wavy fjord " * 10_000

_REFERENCES: dict[str, Callable[[], str]] = {
    "use": lambda: copies(DOT, 12),
    "use of nothing": lambda: copies("", 12),
    "use just within the limit": lambda: copies(DOT, 6),
    "use with layers": lambda: copies(DOT * 2, 6, 'opacity=".9"'),
    "use in new styles": lambda: restyled(DOT),
    "use of a long path": lambda: copies(_LONG_PATH % "", 5),
    "use of a long path, restyled": lambda: restyled(_LONG_PATH % ""),
    "use of a long path, measured": lambda: (
        f'<mask id="k">{DOT}</mask><g mask="url(#k)">{copies(_LONG_PATH % "", 5)}</g>'
    ),
    "use of a long transform": lambda: restyled(f'<g transform="{"scale(1)" * 25_000}">{DOT}</g>'),
    "use of a long id": lambda: restyled(f'<rect id="{"a" * 200_000}" width="1" height="1"/>'),
    "use of a long number": lambda: restyled(f'<rect width="1.{"0" * 200_000}em" height="1"/>'),
    "use of long points": lambda: restyled(f'<polygon points="{"1 2 3 1 " * 25_000}"/>'),
    "use of many attributes": lambda: restyled("<g " + each('a{i}="" ', 1990) + "/>"),
    "use of many languages": lambda: restyled(f'<g systemLanguage="{"x," * 100_000}"/>'),
    "use of text": lambda: restyled('<text y="9">Wavy</text>'),
    "use of a label": lambda: restyled(label("<b>Wavy</b> fjord")),
    "use of effects": lambda: restyled(
        f'<mask id="k">{DOT}</mask><clipPath id="p" clipPathUnits="objectBoundingBox">{DOT}'
        '</clipPath><circle r="9" mask="url(#k)" clip-path="url(#p)"/>'
    ),
    "use in a chain": lambda: each('<use id="u{j}" href="#u{i}"/>', 6000),
    "use in a ring": lambda: each('<g id="g{i}">' + each('<use href="#g{i}"/>', 30) + "</g>", 30),
    "use of symbols": lambda: copies(DOT, 12).replace("<g ", "<symbol ").replace("/g>", "/symbol>"),
    "markers on markers": lambda: tower("marker", 'overflow="visible"', 'marker-mid="@"'),
    "markers in a ring": lambda: tower("marker", "", 'marker-mid="@"', ring=True),
    "markers on many paths": lambda: _MARKER % DOT + restyled(_MARKED),
    "empty markers on many paths": lambda: _MARKER % "" + restyled(_MARKED),
    "markers in context paint": lambda: (
        _MARKER % ('<circle r="9" fill="context-fill"/>' * 99) + restyled(_MARKED)
    ),
    "patterns in patterns": lambda: tower("pattern", _TILE, 'fill="@"'),
    "relative patterns": lambda: tower("pattern", 'width="1" height="1"', 'fill="@"'),
    "patterns in a ring": lambda: tower("pattern", _TILE, 'fill="@"', ring=True),
    "patterns of large tiles": lambda: tower("pattern", _TILE.replace("20", "30"), 'fill="@"'),
    "patterns, many held at once": lambda: each(
        f'<pattern id="p{{i}}" {_TILE}>{DOT}</pattern>' + PAGE % 'fill="url(#p{i})"', 900
    ),
    "patterns in a chain": lambda: each(
        '<pattern id="p{j}" href="#p{i}"/><circle r="9" fill="url(#p{j})"/>', 3000
    ),
    "masks in many viewports": lambda: (
        f'<mask id="k">{"<g/>" * 20_000}</mask>'
        + each('<svg width="{j}"><circle r="9" mask="url(#k)"/></svg>', 3000)
    ),
    "masks on masks": lambda: tower("mask", 'fill="#fff"', 'mask="@"'),
    "masks in a ring": lambda: tower("mask", 'fill="#fff"', 'mask="@"', ring=True),
    "masks in a chain": lambda: (
        each(f'<mask id="k{{j}}" mask="url(#k{{i}})">{DOT}</mask>', 3000)
        + PAGE % 'mask="url(#k3000)"'
    ),
    "clips on clips": lambda: tower("clipPath", "", 'clip-path="@"'),
    "clips in a ring": lambda: tower("clipPath", "", 'clip-path="@"', ring=True),
    "clips in a chain": lambda: (
        each(f'<clipPath id="k{{j}}" clip-path="url(#k{{i}})">{DOT}</clipPath>', 2500)
        + PAGE % 'clip-path="url(#k2500)"'
    ),
    "gradients in a chain": lambda: each(
        '<linearGradient id="p{j}" href="#p{i}"/><circle r="9" fill="url(#p{j})"/>', 3000
    ),
    "gradients of many stops": lambda: (
        '<linearGradient id="s">'
        + each('<stop offset=".{i}"/>', 5000)
        + "</linearGradient>"
        + each('<linearGradient id="p{i}" href="#s"/><circle r="9" fill="url(#p{i})"/>', 1500)
    ),
    "feImage on feImage": lambda: each(
        '<filter id="f{j}">'
        + '<feImage href="#r{i}" result="a"/><feBlend in2="a"/><feBlend in2="b" result="b"/>' * 5
        + '</filter><rect id="r{j}" width="9" height="9" filter="url(#f{j})"/>',
        20,
    ),
    "SVG images in SVG images": lambda: images_in_images(12),
    "nested groups": lambda: nested("<g>", "</g>", 30_000),
    "nested layers": lambda: nested('<g opacity=".9">' + PAGE % "", "</g>", 195),
    "nested viewports": lambda: nested('<svg transform="rotate(.1)">', "</svg>", 195),
    "nested switches": lambda: nested("<switch>", "</switch>", 195),
    "nested filters": lambda: nested('<g filter="invert(1)">', "</g>", 195),
    "nested masks": lambda: (
        f'<mask id="k">{DOT}</mask>' + nested('<g mask="url(#k)">', "</g>", 190, copies(DOT, 1))
    ),
}

_PAINTING: dict[str, Callable[[], str]] = {
    "fine dashes": lambda: _LINE % 'stroke-dasharray="1e-9"',
    "round dashes": lambda: (
        _LINE % 'stroke-dasharray=".001" stroke-linecap="round" stroke-width="900"'
    ),
    "wide dashes": lambda: _LINE % 'stroke-dasharray=".002" stroke-width="4000"',
    "dashes of no length": lambda: copies(_LINE % 'stroke-dasharray="0 .001"', 4),
    "dashes off the canvas": lambda: '<path d="M0 0H1e15" stroke="red" stroke-dasharray="1"/>',
    "dashes on measured paths": lambda: restyled(
        _LONG_PATH % 'stroke="red" stroke-dasharray="1" pathLength="9"'
    ),
    "a long dash array": lambda: copies(
        _LINE % f'stroke-dasharray="{"0 " * 100_000} 9e9" stroke-dashoffset="9"', 5
    ),
    "a huge stroke": lambda: _LONG_PATH % 'stroke="red" stroke-width="1e6" stroke-linejoin="round"',
    "a wide stroke": lambda: _LONG_PATH % 'stroke="red" stroke-width="999" stroke-linejoin="round"',
    "huge curves": lambda: '<path d="M0 0' + "c1e6 0 0 1e6 0 0" * 15_000 + '"/>',
    "moves alone": lambda: copies(f'<path stroke="red" d="{"M1 1M9 9" * 25_000}h1"/>', 6),
    "lines of no length": lambda: copies(f'<path stroke="red" d="M1 1{"h0" * 100_000}h1"/>', 6),
    "full-page fills": lambda: copies(PAGE % "", 5),
    "full-page opaque fills": lambda: copies('<circle r="2500"/>', 5),
    "full-page layers": lambda: copies(PAGE % "" * 2, 4, 'opacity=".9"'),
    "full-page blends": lambda: copies(PAGE % 'style="mix-blend-mode:hue"', 4),
    "full-page masks": lambda: (
        f'<mask id="k" color-interpolation="linearRGB">{PAGE % "fill=%r" % "red"}</mask>'
        + copies(PAGE % 'mask="url(#k)"', 4)
    ),
    "full-page clips": lambda: (
        '<clipPath id="k"><circle r="2500"/></clipPath>' + copies(PAGE % 'clip-path="url(#k)"', 5)
    ),
    "full-page gradients": lambda: (
        f'<radialGradient id="g" fx=".1" r=".01" spreadMethod="reflect">{STOPS}</radialGradient>'
        + copies(PAGE % 'fill="url(#g)"', 4)
    ),
    "full-page patterns": lambda: (
        f'<pattern id="g" width=".01" height=".01" patternTransform="rotate(9)">{DOT}</pattern>'
        + copies(PAGE % 'fill="url(#g)"', 4)
    ),
    "full-page images": lambda: copies(image(blank_png(9, 9), "image/png"), 4),
    "thin tall shapes": lambda: copies('<path d="M0 0l9 2000h.3z"/>', 6),
    "thin flat shapes": lambda: copies('<path d="M0 0l2000 3v.3z" fill-opacity=".5"/>', 6),
    "crossing edges": lambda: f'<path fill-rule="evenodd" d="{scribble(25_000)}"/>',
    "crossing edges, many times": lambda: copies(f'<path d="{scribble(200)}"/>', 4),
    "crossing edges in one row": lambda: copies(f'<path d="{scribble(35_000, height=2)}"/>', 3),
    "crossing edges in one pixel": lambda: copies(
        f'<path transform="scale(.0005)" d="{scribble(25_000)}"/>', 3
    ),
    "coincident edges": lambda: copies('<path d="M0 0' + "l9 2000-9-2000" * 15_000 + 'h9v9"/>', 3),
    "slivers in many colours": lambda: copies(
        each('<path d="M0 0l2000 .{j}v.1z" fill="rgb({j},0,0)" fill-opacity=".5"/>', 99), 4
    ),
    "a huge image": lambda: image(blank_png(30_000, 30_000), "image/png"),
    "a large image": lambda: image(blank_png(8000, 8000), "image/png"),
    "a thin image": lambda: image(blank_png(1, 60_000_000), "image/png"),
    "an image at many sizes": lambda: (
        image(blank_png(4000, 4000), "image/png", 'id="i" width="999" height="999"')
        + each('<use href="#i" transform="scale(.{j})"/>', 999)
    ),
}

_FILTERS: dict[str, Callable[[], str]] = {
    "a huge blur": lambda: filtered('<feGaussianBlur stdDeviation="1e6"/>'),
    "many blurs": lambda: filtered('<feGaussianBlur stdDeviation="1.9"/>' * 3000),
    "many filtered pages": lambda: filtered('<feGaussianBlur stdDeviation="9"/>', uses=25),
    "many filtered dots": lambda: copies('<circle r="2" filter="blur(1px)"/>', 6),
    "filters on many copies": lambda: nested('<g filter="blur(1px)">', "</g>", 99, copies(DOT, 6)),
    "many filter functions": lambda: PAGE % f'filter="{"sepia(1) " * 25_000}"',
    "a huge region": lambda: filtered(
        '<feFlood/><feOffset dx="1e5"/><feTile/>', 'x="-1e3" y="-1e3" width="1e4" height="1e4"'
    ),
    "morphology": lambda: filtered('<feMorphology operator="dilate" radius="900"/>' * 9),
    "a large kernel": lambda: filtered(
        f'<feConvolveMatrix order="300" kernelMatrix="{"1 " * 90_000}"/>'
    ),
    "octaves": lambda: filtered('<feTurbulence baseFrequency=".1" numOctaves="99999"/>'),
    "displacement": lambda: filtered('<feDisplacementMap in2="SourceGraphic" scale="1e5"/>' * 9),
    "lighting": lambda: filtered(
        '<feSpecularLighting specularExponent="99"><feSpotLight z="9"/></feSpecularLighting>' * 7
    ),
    "many results held": lambda: filtered(
        each('<feGaussianBlur in="SourceGraphic" stdDeviation="3" result="r{i}"/>', 99)
        + nested("<feMerge>", "</feMerge>", 1, each('<feMergeNode in="r{i}"/>', 99))
    ),
}

_STYLES_AND_TEXT: dict[str, Callable[[], str]] = {
    "rules times elements": lambda: styled(each("[a{i}]{fill:red}", 6000), "<g/>" * 30_000),
    "rules that all match": lambda: styled(each("g{--a{i}:0}", 9000), each('<g id="{i}"/>', 9000)),
    "descendant selectors": lambda: styled(
        "a " + "g " * 40 + "{fill:red}", nested("<g>", "</g>", 150, "<g/>" * 30_000)
    ),
    "sibling selectors": lambda: styled("a" + "~g" * 40 + "{fill:red}", "<g/>" * 50_000),
    "counting selectors": lambda: styled(
        "g:nth-last-child(2n of g:nth-last-of-type(3n)){fill:red}", "<g/>" * 50_000
    ),
    "has selectors": lambda: styled("g:has(~g:not(:has(~a))~a){fill:red}", "<g/>" * 50_000),
    "a long selector": lambda: styled("g>" * 100_000 + "g{fill:red}", "<g/>"),
    "nested selectors": lambda: styled(nested(":is(", ")", 20_000, "g") + "{fill:red}"),
    "nested rules": lambda: styled(nested("&amp;,&amp; &amp;{", "}", 60, "fill:red")),
    "nested media rules": lambda: styled(nested("@media all{", "}", 20_000, "g{fill:red}")),
    "nested brackets": lambda: PAGE % f'style="fill:{nested("(", ")", 100_000, "")}"',
    "nested calc": lambda: PAGE % f'x="{nested("calc(", ")", 30_000, "1px")}"',
    "nested colours": lambda: PAGE % f'fill="{nested("color-mix(in lab,red,", ")", 9000, "red")}"',
    "nested fallbacks": lambda: PAGE % f'style="fill:{nested("var(--a,", ")", 20_000, "red")}"',
    "growing variables": lambda: styled(
        "*{--v0:1 ;" + each("--v{j}:" + "var(--v{i})" * 9 + ";", 30) + "fill:var(--v30)}"
    ),
    "many variables": lambda: styled(
        "svg{" + each("--v{i}:0;", 9000) + "}", each('<g style="--a:{i};fill:var(--a)"/>', 4000)
    ),
    "long text": lambda: f'<text y="9">{_WORDS * 2}</text>',
    "huge text": lambda: f'<text y="999" font-size="2000" letter-spacing="-1e3">{_WORDS}</text>',
    "combining marks": lambda: f'<text y="9">a{chr(0x301) * 100_000}</text>',
    "changing direction": lambda: f'<text y="9">{("a" + chr(0x5D0)) * 70_000}</text>',
    "missing glyphs": lambda: f"<text>{''.join(map(chr, range(0x20000, 0x2E000)))}</text>",
    "many spans": lambda: "<text>" + '<tspan x="1">a</tspan>' * 11_000 + "</text>",
    "nested spans": lambda: (
        "<text>"
        + nested('<tspan text-decoration="underline" textLength="9">', "</tspan>", 190, _WORDS)
        + "</text>"
    ),
    "many families": lambda: restyled(f'<text font-family="{each("f{i},", 20_000)}a">a</text>'),
    "text by reference": lambda: (
        f'<text id="t">{_WORDS}</text><text>' + '<tref href="#t"/>' * 5000 + "</text>"
    ),
    "text on long paths": lambda: (
        _LONG_PATH % 'id="p"' + '<text><textPath href="#p">a</textPath></text>' * 1500
    ),
    "wrapped text": lambda: f'<text style="inline-size:1px">{_WORDS * 2}</text>',
    "a wavy underline": lambda: (
        '<text style="text-decoration:underline wavy" letter-spacing="1e9">Wavy</text>'
    ),
    "a long label": lambda: label(_WORDS * 2),
    "nested labels": lambda: label(nested('<div style="display:flex">a', "</div>", 60, "a")),
    "nested inline blocks": lambda: label(
        nested('<span style="display:inline-block">a', "</span>", 60, "a")
    ),
}

_MOVE = '<animate attributeName="x" to="9" dur="1s" %s/>'
_PLAYED = "*{animation:k 1s infinite}@keyframes k{%s}"


def _animated(animations: str) -> str:
    return f'<path id="p" d="M0 0h9v9">{animations}</path>'


def _morph(commands: str, count: int) -> str:
    values = f"M0 0{commands * count};M1 1{commands * count}"
    return f'<animate attributeName="d" values="{values}" dur="2s" end="1s" fill="freeze"/>'


_ANIMATIONS: dict[str, Callable[[], str]] = {
    "a ring of sync bases": lambda: _animated(
        each(_MOVE % 'id="a{j}" begin="a{i}.end"', 3000) + _MOVE % 'id="a0" begin="0;a3000.end"'
    ),
    "sync bases that all follow each other": lambda: _animated(
        each(_MOVE % f'id="a{{i}}" begin="0;{each("a{i}.begin+.{j}1;", 100)}"', 100)
    ),
    "sync bases that run backwards": lambda: _animated(
        each(_MOVE % 'id="a{j}" begin="0;a{i}.begin-1;a0.end-9"', 2000)
        + _MOVE % 'id="a0" begin="0;a2000.begin-1"'
    ),
    "many begins": lambda: _animated(_MOVE % f'begin="{each("{i};", 40_000)}"'),
    "many values": lambda: _animated(
        f'<animate attributeName="x" calcMode="paced" dur="1s" values="{each("{i};", 40_000)}"/>'
    ),
    "a pile of transforms": lambda: _animated(
        '<animateTransform attributeName="transform" by="1e9" dur="1s" fill="freeze"/>' * 3000
    ),
    "a long morph": lambda: _animated(_morph("h1", 60_000)),
    "motions along one long path": lambda: (
        _LONG_PATH % 'id="q"'
        + _animated('<animateMotion><mpath href="#q"/></animateMotion>' * 1500)
    ),
    "copies along a long offset path": lambda: (
        _LONG_PATH % 'id="q"' + styled("circle{offset-path:url(#q)}") + DOT * 2500
    ),
    "keyframes on everything": lambda: (
        styled(_PLAYED % each("0%,{i}.5%{--v{i}:1;font:1px a}", 100)) + "<g/>" * 50_000
    ),
    "keyframes with many offsets": lambda: styled(
        _PLAYED % f"{each('.{i}%,', 15_000)}to{{{each('--v{i}:1;', 10_000)}}}"
    ),
    "many animations on everything": lambda: (
        styled(f"*{{animation-name:{'k,' * 50_000}k}}@keyframes k{{}}") + "<g/>" * 30_000
    ),
    "a long keyframe on everything": lambda: (
        styled(_PLAYED % f"0%,to{{transform:{'scale(1) ' * 10_000}}}") + "<g/>" * 30_000
    ),
    "keyframes that multiply a variable": lambda: (
        styled(f"*{{--a:{'1 ' * 2000}}}" + _PLAYED % f"0%{{stroke-dasharray:{'var(--a)' * 200}}}")
        + each('<g style="--b:{i}"/>', 5000)
    ),
    "animated copies": lambda: copies(_animated(_MOVE % "" * 1000), 5, 'fill="red"'),
}

_DOCUMENTS: dict[str, Callable[[], str | bytes]] = {
    "a huge canvas": lambda: svg(DOT, 1e6, 1e6),
    "an endless canvas": lambda: svg(DOT, 1e300, 1e300),
    "a large canvas": lambda: svg(DOT, 16_000, 16_000),
    "a large canvas of noise": lambda: svg(
        '<filter id="f"><feTurbulence baseFrequency=".9"/></filter><pattern id="p" width=".03"'
        f' height=".03">{PAGE % "filter=%r" % "url(#f)"}</pattern>'
        '<rect width="100%" height="100%" fill="url(#p)"/>',
        16_000,
        16_000,
    ),
    "a tall canvas": lambda: svg(copies('<path d="M0 0l1 1e6H0z"/>', 4), 1, 1e6),
    "a wide canvas of layers": lambda: svg(
        nested('<g opacity=".9"><rect width="1e6" height="99"/>', "</g>", 150), 1e6, 100
    ),
    "no size, and copies to measure": lambda: svg(copies(_LONG_PATH % 'stroke="red"', 6), "", ""),
    "no size, and many dots": lambda: svg(copies(DOT, 6), "", ""),
    "entities": lambda: entities("ha", 12, "<desc>%s</desc>"),
    "entities as elements": lambda: entities("<circle r='9'/>", 5, "%s"),
    "entities as text": lambda: entities("Wavy fjord", 6, "<text>%s</text>"),
    "entities as a style sheet": lambda: entities("g{fill:red}", 6, "<style>%s</style>"),
    "entities as a path": lambda: entities("a9 9 0 1 1 1 0", 6, '<path d="M9 9%s" stroke="red"/>'),
    "gzip": lambda: packed(" " * 100_000_000),
    "gzip of elements": lambda: packed("<g/>" * 490_000),
    "gzip of a style sheet": lambda: packed(styled("g{fill:red}" * 170_000)),
    "gzip within its ratio": lambda: packed(each('<g id="{i}"/>' + '<circle r="9"/>' * 25, 50_000)),
}

FILES: dict[str, Callable[[], str | bytes]] = {
    name: lambda make=make: svg(make())  # type: ignore[misc]
    for bodies in (_REFERENCES, _PAINTING, _FILTERS, _STYLES_AND_TEXT, _ANIMATIONS)
    for name, make in bodies.items()
} | _DOCUMENTS
