import base64

import pytest
from svg_scenes import BLUE, BOX, LIME, RED, boxes, fills, scene, shapes, warned

from svgfill import LimitError, Limits


def test_a_copy_inherits_from_the_use_and_matches_rules_where_it_is_written():
    body = f"""<style>defs > .a{{fill:lime}}</style>
        <defs fill="red"><rect id="a" class="a" {BOX}/><rect id="b" {BOX}/></defs>
        <use href="#a" fill="blue"/><use xlink:href="#b" fill="blue"/>"""
    assert fills(body) == [LIME, BLUE]


def test_copies_are_shared_and_nameless():
    body = f"""<g id="g"><rect id="r" {BOX}/><rect {BOX}/></g>
        <use href="#g" x="1"/><use href="#g" y="1"/>"""
    _, first, second = scene(body).root.children
    assert first.children[0] is second.children[0]
    assert [leaf.id for leaf in shapes(body)] == ["r"] + [None] * 5


def test_a_use_sizes_a_symbol():
    body = f"""<symbol id="s" viewBox="0 0 10 10" width="20" height="20"><rect {BOX}/></symbol>
        <use href="#s"/><use href="#s" x="5" width="40" height="40" transform="scale(2)"/>"""
    assert boxes(body) == [(0, 0, 20, 20), (10, 0, 90, 80)]


def test_use_reaches_into_other_files(tmp_path):
    (tmp_path / "sprites.svg").write_text(f"""<svg xmlns="http://www.w3.org/2000/svg">
        <style>.a{{fill:url(#paint)}}</style><linearGradient id="paint"><stop stop-color="lime"/>
        </linearGradient><g id="s"><rect class="a" {BOX}/><rect {BOX}/></g></svg>""")
    body = f'<rect id="paint" {BOX} fill="red"/><use href="sprites.svg#s" fill="blue"/>'
    assert fills(body, folder=tmp_path) == [RED, LIME, BLUE]
    result, text = warned(fills, body)
    assert result == [RED]
    assert "sprites.svg#s" in text


@pytest.mark.parametrize(
    "body",
    [
        '<use id="a" href="#a"/>',
        '<g id="a"><use href="#a"/></g>',
        '<use id="a" href="#b"/><use id="b" href="#a"/>',
        '<linearGradient id="a" href="#b"/><linearGradient id="b" href="#a"/>'
        '<circle r="1" fill="url(#a)"/>',
        '<pattern id="a" width="1" height="1"><circle r="1" fill="url(#a)"/></pattern>'
        '<circle r="1" fill="url(#a)"/>',
        '<clipPath id="a" clip-path="url(#a)"/><circle r="1" clip-path="url(#a)"/>',
        '<mask id="a"><circle r="1" mask="url(#a)"/></mask><circle r="1" mask="url(#a)"/>',
        '<g marker-end="url(#a)"><marker id="a"><path d="M0 0H1"/></marker><path d="M0 0H1"/></g>',
    ],
)
def test_a_cycle_warns_and_the_rest_draws(body):
    result, text = warned(fills, f'{body}<rect {BOX} fill="lime"/>')
    assert result[-1] == LIME
    assert "itself" in text or "circular" in text


def test_a_copy_does_not_copy_what_it_lies_in():
    body = f"""<g id="a"><rect {BOX} fill="red"/><use href="#b"/></g>
        <defs><g id="b"><rect {BOX} fill="blue"/><use href="#a"/></g></defs>"""
    assert warned(fills, body)[0] == [RED, BLUE]


LEVELS = {
    "use": ('<g id="n{i}">{items}</g>', '<use href="#n{j}"/>'),
    "restyled use": ('<g id="n{i}">{items}</g>', '<use href="#n{j}" color="#{i:02}{k}"/>'),
    "marker": ('<marker id="n{i}">{items}</marker>', '<path d="M0 0H1" marker-end="url(#n{j})"/>'),
    "pattern": (
        '<pattern id="n{i}" width="1" height="1">{items}</pattern>',
        '<circle r="1{k}" fill="url(#n{j})"/>',
    ),
    "mask": ('<mask id="n{i}">{items}</mask>', '<circle r="1" mask="url(#n{j})"/>'),
    "clip": ('<clipPath id="n{i}">{items}</clipPath>', '<circle r="1" clip-path="url(#n{j})"/>'),
}


def chain(kind, levels, copies):
    holder, item = LEVELS[kind]
    parts = [holder.format(i=0, items=f"<rect {BOX}/>")]
    for i in range(1, levels + 1):
        items = "".join(item.format(i=i % 100, j=i - 1, k=k) for k in range(copies))
        parts.append(holder.format(i=i, items=items))
    return f"<defs>{''.join(parts)}</defs>{item.format(i=0, j=levels, k=0)}"


@pytest.mark.parametrize("kind", LEVELS)
def test_exponential_growth_is_refused(kind):
    with pytest.raises(LimitError, match="load_work" if kind == "restyled use" else "elements"):
        scene(chain(kind, 12, 10), limits=Limits(elements=200_000))


@pytest.mark.parametrize("kind", LEVELS)
def test_depth_is_counted_through_references(kind):
    assert scene(chain(kind, 45, 1)).root.children
    with pytest.raises(LimitError, match="depth=200"):
        scene(chain(kind, 300, 1))


def test_depth_is_counted_through_shared_copies():
    links = "".join(f'<use id="n{i + 1}" href="#n{i}" x="1"/>' for i in range(300))
    with pytest.raises(LimitError, match="depth"):
        scene(f'<rect id="n0" {BOX}/>{links}')


def test_nesting_up_to_the_limit_works():
    assert len(shapes('<g opacity=".9">' * 195 + f"<rect {BOX}/>" + "</g>" * 195)) == 1
    assert len(shapes("<svg>" * 98 + f"<rect {BOX}/>" + "</svg>" * 98)) == 1


def picture(markup):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10">{markup}</svg>'
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()


def test_an_image_takes_a_missing_side_from_its_picture():
    url = picture('<rect width="100%" height="100%"/>')
    assert boxes(f'<image x="1" height="40" href="{url}"/>') == [(1, 0, 81, 40)]


def test_a_picture_inherits_nothing_and_links_to_no_files(tmp_path):
    (tmp_path / "a.css").write_text("rect{fill:red}")
    url = picture(f'<style>@import "a.css";</style><rect {BOX}/>')
    result, text = warned(fills, f'<image fill="red" href="{url}"/>', folder=tmp_path)
    assert result == [(0, 0, 0, 1)]
    assert "a.css" in text
