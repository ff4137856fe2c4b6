import pytest

from svgfill.css.calc import DEGREES, evaluate

LENGTHS = {"px": 1, "em": 16, "%": 2}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2EM", 32),
        ("calc(50% - 2 * 3px)", 94),
        ("CALC((1px + 2px)*2 - 1px - -1px)", 6),
        ("calc(12px / 2 / 3)", 2),
        ("calc(1px * 1em / 2px)", 8),
        ("min(1em, 10%, 18px)", 16),
        ("max(1em, calc(10%))", 20),
        ("clamp(1px, 1em, 5px)", 5),
        ("clamp(9px, 1em, 5px)", 9),
        ("clamp(none, 1em, 5px)", 5),
        ("clamp(20px, 1em, none)", 20),
        ("round(7.5px, 5px)", 10),
        ("round(to-zero, -9px, 5px)", -5),
        ("calc(1px * round(up, 1.2))", 2),
        ("mod(-7px, 5px)", 3),
        ("rem(-7px, 5px)", -2),
        ("hypot(3px, abs(-4px))", 5),
        ("calc(10px * sin(30deg) * cos(pi) * sign(-2em))", 5),
        ("calc(1px * pow(2, 3) * sqrt(4) * log(e) * exp(0) * log(8, 2))", 48),
        ("calc(1px * tan(atan2(3px, 4px)))", 0.75),
        ("min(1px / 0, 7px)", 7),
        ("calc(1px * infinity)", 3.4e38),
        ("max(1px, 1px * sqrt(-1))", 0),
    ],
)
def test_lengths(text, value):
    assert evaluate(text, LENGTHS) == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "pi",
        "calc()",
        "calc(2)",
        "calc(1px + 2)",
        "calc(1px+2px)",
        "calc(1px -2px)",
        "calc(1px +(2px))",
        "calc(- 1px)",
        "calc(1px * 2px)",
        "calc(1px, 2px)",
        "calc(1vw)",
        "calc(1px) 2px",
        "calc([1px])",
        "sqrt(4px)",
        "clamp(1px, 2px)",
        "other(1px)",
        pytest.param("calc(" * 5000 + "1px", id="deep"),
    ],
)
def test_invalid_lengths(text):
    assert evaluate(text, LENGTHS) is None


def test_plain_numbers_and_angles():
    assert evaluate("calc(1em + 2)", {"": 1, **LENGTHS}) == 18
    assert evaluate("calc(asin(1) + 0.5turn)", DEGREES) == pytest.approx(270)
