"""Which moment is shown, how long a document lasts, and what absurd times do."""

import base64
import subprocess
import sys

import pytest

import svgfill

GO = "<style>@keyframes go { from { x: 10px } to { x: 110px } }</style>"


def svg(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="9">{body}</svg>'


def css(animation, id="a"):
    return f'{GO}<rect id="{id}" width="1" height="1" style="animation: {animation}"/>'


def smil(timing, id="a", values='values="10;110"'):
    animation = f'<animate attributeName="x" {values} {timing}/>'
    return f'<rect id="{id}" width="1" height="1">{animation}</rect>'


def x_of(body, **options):
    return pytest.approx(svgfill.load(svg(body), **options).bbox("a")[0])


RELAY = smil('id="p" begin="0; q.end" dur="1s"') + smil('id="q" begin="p.end" dur="2s"', "b")


@pytest.mark.parametrize(
    ("body", "x", "duration"),
    [
        (css("go 1s forwards"), 110, 1),
        (css("go 1s"), 0, 1),
        (css("go .2s .1s 3 reverse forwards"), 10, 0.7),
        (css("go 0s forwards"), 110, 0),
        (css("go 1s -5s forwards"), 110, 0),
        (css("go 4s linear -1s paused"), 35, 0),
        (css("missing 4s"), 0, 0),
        (css("go 2s linear infinite"), 10, 2),
        (css("go 2s linear infinite alternate"), 10, 4),
        (css("go 1s 5s infinite"), 0, 6),
        (css("go 4s linear infinite") + css("go 1s", "b"), 35, 4),
        (css("go 1s", "b") + css("go 4s linear infinite"), 35, 4),
        (smil('dur="4s" repeatCount="indefinite"') + css("go 5s", "b"), 35, 5),
        (smil('begin=".1s" dur=".2s" fill="freeze"'), 110, 0.3),
        (smil('begin="0; 5s" dur="1s"'), 0, 6),
        (smil('dur="4s" repeatCount="indefinite" end="5s" fill="freeze"'), 35, 5),
        (smil('begin="click" dur="1s" fill="freeze"'), 0, 0),
        (smil('begin="-2s" dur="1s" fill="freeze"'), 0, 0),
        (
            '<rect id="a" width="1" height="1"><set attributeName="x" to="7" begin="2"/></rect>',
            7,
            2,
        ),
        (RELAY, 10, 3),
        (RELAY + smil('dur="6.5s"', "c"), 60, 6.5),
    ],
)
def test_the_settled_moment_and_the_duration(body, x, duration):
    assert x_of(body) == x
    assert svgfill.load(svg(body)).duration == duration
    assert svgfill.load(svg(body), time=0.5).duration == duration


def test_false_is_the_document_as_written_and_zero_is_its_start():
    for body in css("go 1s both"), smil('dur="1s"'):
        assert x_of(body, time=False) == 0
        assert x_of(body, time=0) == 10


@pytest.mark.parametrize(
    ("time", "error"), [(True, TypeError), ("1", TypeError), (-1, ValueError), (1e999, ValueError)]
)
def test_a_wrong_time(time, error):
    with pytest.raises(error, match="time must be"):
        svgfill.load(svg(""), time=time)


def test_an_image_plays_on_the_same_clock():
    inner = base64.b64encode(svg(css("go 2s linear forwards")).encode()).decode()
    outer = svg(f'<image width="200" height="9" href="data:image/svg+xml;base64,{inner}"/>')
    assert svgfill.load(outer).duration == 2
    assert svgfill.render(outer, time=1)[0, :, 3].nonzero()[0].tolist() == [60]


def test_an_animation_may_restart_itself_before_its_end():
    assert x_of(smil('id="p" begin="0; p.end-.5s" dur="2s"'), time=3.5) == 35


def test_an_interval_before_the_document_begins_starts_nothing():
    assert x_of(smil('id="p" begin="-2s; p.end" dur="1s"'), time=0.5) == 0


def test_a_repeat_is_a_sync_base():
    body = smil('id="p" dur="1s" repeatCount="3"', "b") + smil('begin="p.repeat(2)" dur="1s"')
    assert x_of(body, time=2.5) == 60


@pytest.mark.parametrize(
    ("body", "time", "x"),
    [
        (css("go 1s linear infinite"), 1e9 + 0.25, 35),
        (css("go 1e-9s linear infinite"), 1e9, 10),
        (css("go 1e300s 1e300 forwards"), None, 110),
        (smil('dur="1s" repeatCount="indefinite"'), 1e9 + 0.25, 35),
        (smil('dur="1e-9s" repeatCount="1e9" fill="freeze"'), None, 110),
        (smil('id="p" begin="0; p.end" dur="1e-9s"'), 1e9, 10),
        (RELAY, 999_999_999.5, 60),
        (RELAY, 1e300, None),
        (smil('id="p" begin="q.begin" dur="1"') + smil('id="q" begin="p.begin"', "b"), 1, 0),
        (smil('id="p" begin="0; p.begin" dur="1"'), 0.5, 60),
    ],
)
def test_absurd_times_give_a_picture(body, time, x):
    limits = svgfill.Limits(load_work=5_000_000)
    found = svgfill.load(svg(body), time=time, limits=limits).bbox("a")[0]
    assert 0 <= found <= 110 if x is None else found == pytest.approx(x)


def test_loops_of_unrelated_lengths_are_played_through_as_far_as_the_limit_allows():
    lengths = (1, 1.013, 1.031, 1.049, 1.061)
    body = smil('id="go" dur="1s"', "b") + "".join(
        smil(f'id="p{i}" begin="go.end; p{i}.end" dur="{length}s"', "ac"[i > 0])
        for i, length in enumerate(lengths)
    )
    assert svgfill.load(svg(body)).duration >= max(lengths)
    assert x_of(body, time=500.5) == 60
    with pytest.raises(svgfill.LimitError, match=r"timing animations.*load_work"):
        x_of(body, time=1e9, limits=svgfill.Limits(load_work=100_000_000))


@pytest.mark.parametrize(
    ("body", "warning", "x"),
    [
        (smil('dur="soon"'), "invalid dur 'soon' is ignored", 10),
        (smil('dur="2s" begin="0; 3x"'), "invalid begin '3x' is ignored", 60),
        (smil('dur="2s" repeatCount="infinite"'), "invalid repeatCount", 60),
        (smil('dur="2s" calcMode="fast"'), "invalid calcMode", 60),
        (smil('dur="2s"', values='values="1;far"'), "'far' in values is invalid", 0),
        (smil('dur="2s"', values='from="1"'), "no values, to or by", 0),
        (smil('dur="2s" keyTimes="0;.5;1"'), "3 keyTimes for 2 values", 0),
        (smil('dur="2s" keyTimes="0;.5"'), "must end at 1", 0),
        (smil('dur="2s" calcMode="spline" keySplines="0 2 1 1"'), "keySplines '0 2 1 1'", 0),
        (smil('dur="2s" href="#gone"'), "its target '#gone' is not found", 0),
        (css("go 2s steps(0)"), "invalid animation", 0),
        (css("k 2s") + "<style>@keyframes k{150%{x:9px}}</style>", "keyframe '150%'", 0),
        (css("k 2s") + "<style>@keyframes k{to{x:far}}</style>", "invalid x 'far'", 0),
    ],
)
def test_bad_values_are_ignored_with_a_warning(body, warning, x):
    with pytest.warns(svgfill.SvgWarning, match=warning):
        assert x_of(body, time=1) == x
    with pytest.raises(svgfill.ParseError, match=warning):
        x_of(body, strict=True)
    assert x_of(body.replace("steps(0)", ""), time=False, strict=True) == 0


def test_a_still_document_imports_none_of_it():
    still = svg(GO + '<style>.unused { animation: go 1s }</style><rect width="1" height="1"/>')
    code = f"import sys, svgfill; svgfill.to_png({still!r}); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    ours = ("svgfill.animation", "svgfill.css.easing", "svgfill._api.frames", "svgfill._api.reel")
    assert [name for name in modules if name.startswith(ours)] == []


def test_an_animation_for_another_reader_is_not_played():
    german = smil('dur="1s" fill="freeze" systemLanguage="de"')
    assert (x_of(german), svgfill.load(svg(german)).duration) == (0, 0)
    assert x_of(german, languages=["de"]) == 110
    assert x_of(smil('dur="1s" fill="freeze" requiredExtensions="unknown"')) == 0
