import random

import cssselect2
import pytest
from lxml import etree
from svg_scenes import BLACK, BOX, LIME, RED, fills, shapes, warned

from svgfill import LimitError, Limits

TREE = f"""<g id="top" class="x y" xml:lang="en-GB">
  <rect id="a" {BOX} data-n="One two"/><circle id="b" r="1" class="x"/>
  <g><rect id="c" {BOX}/></g><rect id="d" {BOX} class="x"/>
</g><circle id="e" r="1"/>"""


def matches(selector, tree=TREE):
    found = shapes(f"<style>{selector}{{fill:lime}} g,svg{{fill:black!important}}</style>{tree}")
    return "".join(shape.id for shape in found if shape.fill.paint == LIME)


@pytest.mark.parametrize(
    ("selector", "expected"),
    [
        ("g rect", "acd"),
        (".x.y > rect", "ad"),
        (":root > *", "e"),
        ("rect + circle, g + rect", "bd"),
        ("#a ~ *", "bd"),
        ("#b + g > rect", "c"),
        ("[data-n~=two]", "a"),
        ("[data-n^=one i]", "a"),
        ("[data-n^=one]", ""),
        (":nth-child(2n+2)", "bd"),
        (":nth-last-child(1 of rect)", "cd"),
        ("rect:nth-of-type(2)", "d"),
        (":only-child", "c"),
        ("rect:not(.x, #c)", "a"),
        (":is(circle, #c):lang(en)", "bc"),
        (":has(+ g > rect)", "b"),
        ("g:has(> .x) > :has(~ circle)", "a"),
        ("rect:hover, rect::before, #e", "e"),
    ],
)
def test_selectors(selector, expected):
    assert matches(selector) == expected


def test_random_selectors_agree_with_cssselect2():
    rng = random.Random(1)

    def tree(depth):
        kind = f'class="{rng.choice("pq")}"'
        if depth == 0 or rng.random() < 0.3:
            return f'<rect id="{rng.random()};" {kind} {BOX}/>'
        return f"<g {kind}>{''.join(tree(depth - 1) for _ in range(3))}</g>"

    body = "".join(tree(3) for _ in range(4))
    root = cssselect2.ElementWrapper.from_xml_root(etree.fromstring(f"<svg><style/>{body}</svg>"))
    simple = ["*", "g", ".p", ".q", ":first-child", ":nth-last-child(odd)", ":not(.p)", "g.q"]
    for _ in range(100):
        links = [rng.choice(simple) + rng.choice(" >+~") for _ in range(rng.randint(1, 3))]
        selector = "".join(links) + rng.choice(simple)
        expected = "".join(element.id or "" for element in root.query_all(selector))
        assert matches(selector, body) == expected, selector


def test_one_bad_selector_drops_its_rule_only():
    body = f"<style>rect{{fill:lime}} rect,:nonsense{{fill:red}}</style><rect {BOX}/>"
    result, text = warned(fills, body)
    assert result == [LIME]
    assert ":nonsense" in text


@pytest.mark.parametrize(
    ("rule", "applies"),
    [
        ("@media screen", True),
        ("@media print", False),
        ("@media not print", True),
        ("@media print, (prefers-color-scheme: light)", True),
        ("@media (prefers-color-scheme: dark)", False),
        ("@media only screen and (min-width: 200px) and (orientation: landscape)", True),
        ("@media (max-width: 12em)", False),
        ("@media (300px > width >= 200px)", True),
        ("@media (aspect-ratio: 2/1)", True),
        ("@media (hover) or (not (color))", False),
        ("@supports (fill: oklch(0.5 0.1 20))", True),
        ("@supports not (fill: nonsense)", True),
    ],
)
def test_conditional_rules(rule, applies):
    body = f"<style>{rule} {{rect{{fill:lime}}}}</style><rect {BOX}/>"
    assert fills(body) == [LIME if applies else BLACK]


def test_namespaces():
    sheet = "@namespace x url(http://www.w3.org/1999/xlink); [x|title]{fill:lime}"
    body = f'<style>{sheet}</style><rect {BOX} xlink:title=""/><rect {BOX} title=""/>'
    assert fills(body) == [LIME, BLACK]


def test_imports_are_relative_to_their_sheet(tmp_path):
    (tmp_path / "css").mkdir()
    (tmp_path / "css/a.css").write_text('@import "b.css"; @import url(b.css) print; .a{fill:lime}')
    (tmp_path / "css/b.css").write_text("rect{fill:red}")
    rects = f'<rect {BOX} class="a"/><rect {BOX}/>'
    assert fills(f'<style>@import url("css/a.css");</style>{rects}', folder=tmp_path) == [LIME, RED]
    prolog = '<?xml-stylesheet type="text/css" href="css/a.css"?>'
    assert fills(rects, folder=tmp_path, prolog=prolog) == [LIME, RED]


def test_a_circular_import_ends(tmp_path):
    (tmp_path / "a.css").write_text('@import "a.css"; rect{fill:lime}')
    result, text = warned(fills, f'<style>@import "a.css";</style><rect {BOX}/>', folder=tmp_path)
    assert result == [LIME]
    assert "imports itself" in text


@pytest.mark.parametrize("selector", [".z ~ rect", "rect:nth-last-of-type(7n)", "rect:has(~ .z)"])
def test_matching_takes_linear_steps_over_siblings(selector):
    body = f"<style>{selector}{{fill:red}}</style>" + f"<rect {BOX}/>" * 3000
    assert len(fills(body, limits=Limits(css_steps=70_000))) == 3000


def test_rules_for_other_ancestors_are_not_tried():
    sheet = "".join(f".g{i} rect{{fill:lime}}" for i in range(500))
    body = "".join(f'<g class="g{i}"><rect {BOX}/></g>' for i in range(500))
    assert fills(f"<style>{sheet}</style>{body}", limits=Limits(css_steps=10_000)) == [LIME] * 500


def test_matching_is_bounded():
    sheet = "".join(f"[a{i}]{{fill:red}}" for i in range(200))
    with pytest.raises(LimitError, match="css_steps"):
        fills(f"<style>{sheet}</style>" + f"<rect {BOX}/>" * 200, limits=Limits(css_steps=10_000))


def test_absurd_nesting_is_skipped():
    result, text = warned(fills, f"<style>a{{b:{'(' * 5000}}}</style><rect {BOX}/>")
    assert result == [BLACK]
    assert "nested" in text
