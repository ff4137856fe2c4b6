import warnings

import pytest

from svgfill import ParseError, SvgWarning
from svgfill._base.report import MOST_WARNINGS, Reporter


def flushed(reporter):
    with pytest.warns(SvgWarning) as caught:
        reporter.flush()
    assert {warning.filename for warning in caught} == {__file__}
    return [str(warning.message) for warning in caught]


def test_each_message_is_issued_once_with_its_first_line():
    reporter = Reporter("a.svg", strict=False)
    for message, line in [("one", 3), ("two\x1b[2J", None), ("one", 9)]:
        reporter.warn(message, line)
    assert flushed(reporter) == ["a.svg: line 3: one", "a.svg: two\\x1b[2J"]
    reporter.flush()


def test_the_number_of_warnings_is_bounded():
    reporter = Reporter(None, strict=False)
    for number in range(10 * MOST_WARNINGS):
        reporter.warn(str(number))
    *shown, last = flushed(reporter)
    assert len(shown) == MOST_WARNINGS
    assert "more problems" in last


def test_a_second_document_with_the_same_fault_warns_too():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for _ in range(2):
            reporter = Reporter(None, strict=False)
            reporter.warn("same")
            reporter.flush()
    assert len(caught) == 2


def test_strict_raises():
    with pytest.raises(ParseError, match="line 4: wrong"):
        Reporter("a.svg", strict=True).warn("wrong", 4)
