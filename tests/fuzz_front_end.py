"""Fuzz targets for the markup scanner and the style sheet reader: see fuzz_targets.py."""

import contextlib

from lxml import etree

import svgfill
from svgfill._base.limits import Budget
from svgfill.markup._scanner import scan
from svgfill.markup._tree import spell

MARKUP_PIECES = (
    *("<g>", "</g>", "<g>", "</g>", "<a/>", "<g ", "<p:g ", "</p:g>", ">", "/>", " ", "\n", "\r\n"),
    *('x="1" ', "y='\t2\n' ", 'p:x="&lt;" ', 'xmlns:p="urn:p" ', 'xmlns="urn:d" ', 'xmlns="" '),
    *('z="', '"', "'", "=", "<", "&", ";", "&amp;", "&#65;", "&#x10FFFF;", "&#0;", "&#13;", "\r"),
    *("<!--", "--", "-->", "<![CDATA[", "]]>", "<?a ", "?>", "text", "é", "\U0001f600", "\t"),
    'xml:space="preserve" ',
)
SHEET_PIECES = (
    *("rect", "g", ".a", "#b", "*", " ", ">", "+", "~", ",", ":not(", ":is(", ":has(", "[x", "]"),
    *(":nth-child(2n+1)", "::before", "&", "{", "}", "{", "}", "(", ")", ";", ":", "!important"),
    *("fill:", "stroke-width:", "transform:", "mask:", "--v:", "color-scheme:dark;", "font:"),
    *("red", "2em", "1e308", "calc(", "var(--v", "light-dark(", "url(", "#b", "rotate(", "inherit"),
    *("@media ", "@supports ", "@layer ", "@import ", "@namespace ", "/*", "*/", '"', "'", "\\"),
    *("é", "\n"),
)


def _pieced(data, pieces):
    return "".join(pieces[byte % len(pieces)] for byte in data)


def _spelled(name, is_element):
    name = etree.QName(name)
    return spell(name.namespace or "", name.localname, is_element)


def markup(data):
    """Whatever the scanner takes, lxml reads alike. The scanner forgives a stray `]]>` or `<?>`."""
    source = (
        f'<svg xmlns="http://www.w3.org/2000/svg">{_pieced(data, MARKUP_PIECES)}</svg>'.encode()
    )
    tree = None
    with contextlib.suppress(svgfill.LimitError):
        scan(data, len(data), Budget(svgfill.Limits()))
        tree = scan(source, len(source), Budget(svgfill.Limits()))
    if tree is None:
        return
    try:
        root = etree.fromstring(source, etree.XMLParser(remove_comments=True, remove_pis=True))
    except etree.XMLSyntaxError as error:
        if "']]>' not allowed" in str(error) or "no target name" in str(error):
            return
        raise
    theirs = [
        (
            _spelled(node.tag, True),
            {_spelled(name, False): value for name, value in node.items()},
            node.text or "",
            node.tail or "",
        )
        for node in root.iter()
    ]
    assert [(e.tag, e.attributes, e.text, e.tail) for e in tree.root.subtree()] == theirs


def sheets(data):
    """The same text is a style sheet, a linked one and a `style` attribute."""
    text = _pieced(data, SHEET_PIECES)
    escaped = text.replace("&", "&amp;").replace('"', "&quot;")
    source = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">'
        '<style>@import "css/a.css";</style><g class="a" id="b">'
        f'<rect width="5" height="5" style="{escaped}"/><rect x="1"/></g></svg>'
    )
    with contextlib.suppress(svgfill.LimitError):
        files = {"css/a.css": text.encode()}
        picture = svgfill.render(
            source, stylesheet=text, resources=files, on_warning=lambda warning: None
        )
        assert picture.ndim == 3
