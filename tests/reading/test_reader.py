import codecs
import contextlib
import gzip
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from svgfill import LimitError, Limits, ParseError, SvgfillError
from svgfill._base.limits import Budget
from svgfill._base.report import Reporter
from svgfill.markup.reader import read_svg

NS = 'xmlns="http://www.w3.org/2000/svg"'
XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"'
CLEAN = f"""<svg {NS} {XLINK} viewBox="0 0 8 8">
<linearGradient id="g" gradientUnits="userSpaceOnUse"/>
<use xlink:href="#g" fill="red"/>
<text>Größe\u00a05 €</text>
</svg>"""


def declaring(encoding, text=CLEAN):
    return f'<?xml version="1.0" encoding="{encoding}"?>{text}'


def read(data, **limits):
    """The root, and the warnings as text."""
    reporter, warnings = Reporter(None, strict=False), []
    root = read_svg(data, reporter, Budget(Limits(**limits))).root
    reporter.flush(warnings.append)
    return root, [str(warning) for warning in warnings]


def content(root):
    return [(node.tag, node.attributes, node.text, node.tail) for node in root.subtree()]


ILLUSTRATOR = """<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
    <!ENTITY ns_svg "http://www.w3.org/2000/svg"> <!-- it's a ]> in a comment -->
    <!ENTITY paint 'r&#101;&last;'> <!ENTITY last "d">
]>""" + CLEAN.replace(NS, 'xmlns="&ns_svg;"').replace("red", "&paint;")

VALID_FORMS = {
    "str": CLEAN,
    "str that declares another encoding": declaring("UTF-16"),
    "str with a mark": "\ufeff" + CLEAN,
    "utf-8 mark": codecs.BOM_UTF8 + declaring("UTF-8").encode(),
    "utf-8 mark against the declaration": codecs.BOM_UTF8 + declaring("ISO-8859-1").encode(),
    "utf-16": declaring("UTF-16").encode("utf-16"),
    "utf-16 that declares utf-8": declaring("UTF-8").encode("utf-16"),
    "utf-16-be without a mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": declaring("windows-1252").encode("cp1252"),
    "windows-1252 called latin-1": declaring("ISO-8859-1").encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip of utf-16": gzip.compress(CLEAN.encode("utf-16")),
    "entities": ILLUSTRATOR.encode(),
    "entities in utf-16": ILLUSTRATOR.encode("utf-16"),
    "default attributes": '<!DOCTYPE svg [<!ATTLIST use fill CDATA "red" x CDATA #IMPLIED>]>'
    + CLEAN.replace(' fill="red"', ""),
    "comments and instructions": CLEAN.replace("Grö", "G<!-- c -->r<?pi x?>ö"),
    "a namespace that is no URI": CLEAN.replace("<svg", '<svg xmlns:a="a b"'),
}
REPAIRED_FORMS = {
    "read as Windows-1252": CLEAN.encode("cp1252"),
    "declared encoding 'UTF-8'": declaring("UTF-8").encode("cp1252"),
    "'ISO-8859-1' but is UTF-8": declaring("ISO-8859-1").encode(),
    "'utf-16' but is UTF-8": declaring("utf-16").encode(),
    "'punycode' but is UTF-8": declaring("punycode").encode(),
    "stray Windows-1252": CLEAN.encode().replace("€".encode(), b"\x80"),
    "line 3: the XML declaration": b"\n\n" + declaring("UTF-8").encode(),
    "no xmlns": CLEAN.replace(NS, ""),
    "the namespace 'https": CLEAN.replace(NS, NS.replace("http", "https")),
    "line 3: the prefix 'xlink'": CLEAN.replace(XLINK, ""),
    "line 4: the entity '&nbsp;'": CLEAN.replace("\u00a0", "&nbsp;"),
    "'&euro;'": '<!DOCTYPE svg SYSTEM "svg.dtd">' + CLEAN.replace("€", "&euro;"),
    "read as viewBox": CLEAN.replace("viewBox", "viewbox"),
    "read as linearGradient": CLEAN.replace("linearG", "linearg"),
    "read as gradientUnits": CLEAN.replace("Units", "units") + " " * 30_000,
    "without quotes": CLEAN.replace('"red"', "red "),
    "'fill' is repeated": CLEAN.replace('"red"', '"red" fill="blue"'),
    "'@click' has a name": CLEAN.replace("<use", '<use @click="go()"'),
    "XML forbids": CLEAN.encode() + b"\0\0\x1a",
}


@pytest.mark.parametrize("form", VALID_FORMS)
def test_valid_forms_read_as_the_clean_file(form):
    root, warnings = read(VALID_FORMS[form])
    assert (content(root), warnings) == (content(read(CLEAN.encode())[0]), [])


@pytest.mark.parametrize("warning", REPAIRED_FORMS)
def test_repaired_forms_read_as_the_clean_file_and_warn_once(warning):
    root, warnings = read(REPAIRED_FORMS[warning])
    assert content(root) == content(read(CLEAN.encode())[0])
    assert len(warnings) == 1
    assert warning in warnings[0]
    with pytest.raises(ParseError):
        read_svg(REPAIRED_FORMS[warning], Reporter(None, strict=True), Budget(Limits()))


@pytest.mark.parametrize("declared", [True, False])
@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("Shift_JIS", "こんにちは、世界"),
        ("Shift_JIS", "東京都"),
        ("GBK", "你好世界"),
        ("GBK", "图层 1"),
        ("windows-1252", "It\u2019s a café"),
        ("windows-1252", "Größe"),
        ("windows-1252", "ação"),
        ("windows-1251", "Привет, мир"),
    ],
)
def test_code_pages(encoding, text, declared):
    markup = f"<svg {NS}>{text}</svg>"
    root, warnings = read((declaring(encoding, markup) if declared else markup).encode(encoding))
    assert root.text == text
    assert [encoding.lower() in warning.lower() for warning in warnings] == [True] * (not declared)


def test_markup_from_a_web_page():
    root, _ = read(
        "<svg data-v-1 viewbox='0 0 1 1'><text>A & B < C</text>"
        "<foreignobject><div>a<br>b<svg/></div></foreignobject><![CDATA[&nbsp;]]></svg>"
    )
    text, foreign = root.children
    assert [node.tag for node in foreign.subtree()] == [
        "foreignObject",
        "html:div",
        "html:br",
        "svg",
    ]
    assert (text.text, foreign.tail) == ("A & B < C", "&nbsp;")
    assert root.attributes == {"data-v-1": "", "viewBox": "0 0 1 1"}


def test_repairs_keep_line_numbers_and_the_stylesheet_instruction():
    root, _ = read(f'\n<?xml version="1.0"?><?xml-stylesheet href="a.css"?>\r\n{ILLUSTRATOR}')
    assert [node.line for node in root.subtree()] == [6, 7, 8, 9]
    assert root.tree.instructions == [("xml-stylesheet", 'href="a.css"', 2)]


def test_repeated_xml_ids_are_no_fault():
    assert len(read(f'<svg {NS}><g xml:id="1"/><g xml:id="1"/></svg>')[0].children) == 2


def test_entities_hold_markup_and_quotes():
    root, _ = read(f"""<!DOCTYPE svg [<!ENTITY q 'a"b'><!ENTITY g "<g id='&q;'/>">]>
        <svg {NS} id="&q;">&g;&g;</svg>""")
    assert [node.get("id") for node in root.subtree()] == ['a"b'] * 3


@pytest.mark.parametrize(
    ("data", "message", "line"),
    [
        (b"", "empty", None),
        (b" \n", "empty", None),
        (b"hello", "starts with 'hello'", 1),
        (b"\x89PNG\r\n\x1a\n\0\0", "a PNG image", None),
        (b"%PDF-1.7", "a PDF document", None),
        (b'{"error": 404}', "JSON", None),
        (b"<!doctype html>\n<html><body><p>404<br><svg></svg>", "an HTML page", 2),
        (b"<html><body/></html>", "an HTML page", 1),
        (b"<Error><Code>AccessDenied</Code></Error>", "root element is 'Error'", 1),
        (b'<?xml version="1.0"?>\n', "ends before any <svg>", 2),
        (CLEAN[:-6], "truncated", 5),
        (CLEAN[:130], "truncated", 2),
        (CLEAN.encode()[:-17], "truncated", 4),
        (CLEAN.encode("utf-16")[:-17], "truncated", 4),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-20], "truncated", None),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-8] + bytes(8), "damaged", None),
        (CLEAN.replace("</text>", "</g>"), "mismatch", 4),
        (CLEAN.replace("red", "&unknown;"), "'unknown' not defined", 3),
        ('<!DOCTYPE svg SYSTEM "a.dtd">' + CLEAN.replace("red", "&unknown;"), "not defined", 3),
        pytest.param(
            CLEAN.replace("<use", "<use" + "".join(f' a{n}=""' for n in range(9000))),
            "more than 2000 attributes",
            3,
            id="crowded",
        ),
        (CLEAN + "\n" + CLEAN, "Extra content", 6),
        ('<!DOCTYPE svg [<!ENTITY a "&a;">]>\n<svg>&a;</svg>', "contains itself", 2),
        ('<!DOCTYPE svg><!DOCTYPE svg [<!ENTITY a "b">]><svg>&a;</svg>', "DOCTYPE", 1),
    ],
)
def test_errors_name_the_cause_and_the_line(data, message, line):
    with pytest.raises(ParseError, match=message) as raised:
        read(data)
    assert raised.value.line == line


def laughs(leaf):
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    return f'<!DOCTYPE svg [<!ENTITY e0 "{leaf}">{levels}]><svg {NS}>&e12;</svg>'


def nested(depth):
    return f"<svg {NS}>{'<g>' * (depth - 2)}<g/>{'</g>' * (depth - 2)}</svg>"


@pytest.mark.parametrize(
    ("limit", "data", "limits"),
    [
        ("input_bytes", CLEAN, {"input_bytes": 100}),
        ("input_bytes", gzip.compress(b" " * 2000), {"input_bytes": 1000}),
        ("gzip_ratio", gzip.compress(b"<g/>" * 1_000_000) * 100, {}),
        ("entity_bytes", laughs("ha"), {}),
        ("entity_bytes", laughs("ha").encode("utf-16"), {}),
        ("entity_bytes", laughs("<g/>").replace("&e12;", "&e6;"), {}),
        ("entity_bytes", ILLUSTRATOR, {"entity_bytes": 10}),
        ("depth", nested(201), {}),
        ("depth", nested(11), {"depth": 10}),
        ("depth", nested(50_000), {}),
        ("elements", f"<svg {NS}>{'<g/>' * 100}</svg>", {"elements": 100}),
    ],
    ids=lambda value: value if value in tuple(Limits.__annotations__) else "",
)
def test_limits(limit, data, limits):
    with pytest.raises(LimitError, match=f"--limit {limit}=") as raised:
        read(data, **limits)
    assert raised.value.limit == limit


def test_what_is_within_the_limits_is_read():
    assert read(nested(200))[0].subtree_size == 200
    assert read(nested(1500), depth=1500)[0].subtree_size == 1500
    assert read(laughs(""))[0].text == ""
    path = "M0 0" + "h1" * 10_000_000
    assert read(f'<svg {NS}><path d="{path}"/></svg>'.encode())[0].children[0].get("d") == path


def test_no_dtd_is_loaded(tmp_path):
    (tmp_path / "a.dtd").write_text('<!ATTLIST svg loaded CDATA #FIXED "urn:a">')
    root, _ = read(f'<!DOCTYPE svg SYSTEM "{(tmp_path / "a.dtd").as_uri()}">{CLEAN}')
    assert "loaded" not in root.attributes


def test_threads_do_not_see_each_others_errors():
    def outcome(number):
        entity = "&nbsp;" * (number % 2)
        root, warnings = read(f'<!DOCTYPE svg SYSTEM "a"><svg {NS}>{number}{entity}</svg>')
        return root.text, len(warnings)

    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(outcome, range(400)))
    assert results == [(f"{n}" + "\u00a0" * (n % 2), n % 2) for n in range(400)]


PIECES = [*"<>&;\"'=/[] \n:\0é", "<!--", "<?", "<![CDATA[", "<!DOCTYPE", "&#", "<a:b", "xmlns"]


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(
    st.lists(
        st.tuples(st.integers(0, 400), st.integers(0, 9), st.sampled_from(PIECES)), max_size=4
    ),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
)
def test_damaged_files_give_a_tree_or_our_own_error(edits, encoding):
    text = ILLUSTRATOR
    for offset, length, piece in edits:
        text = text[:offset] + piece + text[offset + length :]
    with contextlib.suppress(SvgfillError):
        root, _ = read(text.encode(encoding))
        assert root.tag == "svg"
        assert all(isinstance(node.tag, str) for node in root.subtree())
