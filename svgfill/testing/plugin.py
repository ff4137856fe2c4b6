"""The pytest plugin: the `match_reference` fixture, its options and its report.

pytest imports this in every run wherever svgfill is installed, so all else is imported on use.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator
from pathlib import Path
from typing import TYPE_CHECKING, TypedDict

import pytest

if TYPE_CHECKING:
    from svgfill.testing._failures import Failure
    from svgfill.testing._references import ReferenceMatcher

_RECORDER = "svgfill-recorder"
_HAS_TWIN = pytest.StashKey[bool]()


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("svgfill", "reference images (svgfill)")
    group.addoption(
        "--svgfill-update",
        action="store_true",
        help="write the reference images that are missing or do not match",
    )
    group.addoption(
        "--svgfill-report",
        metavar="FOLDER",
        help="where failures are written (default: svgfill-diffs in the root folder)",
    )
    parser.addini("svgfill_tolerance", "levels of 255 by which a channel may differ", default="0")
    parser.addini("svgfill_max_pixels", "pixels that may be past the tolerance", default="0")


def pytest_configure(config: pytest.Config) -> None:
    config.pluginmanager.register(_Recorder(config), _RECORDER)


@pytest.hookimpl(wrapper=True, trylast=True)
def pytest_make_collect_report(
    collector: pytest.Collector,
) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
    """Mark tests and classes whose names differ only in case, before any are deselected."""
    report = yield
    if isinstance(collector, pytest.Module | pytest.Class):
        counts = Counter(node.name.lower() for node in report.result)
        for node in report.result:
            if counts[node.name.lower()] > 1:
                node.stash[_HAS_TWIN] = True
    return report


@pytest.fixture
def match_reference(request: pytest.FixtureRequest) -> ReferenceMatcher:
    """Compare an SVG, an array or an image with a stored PNG: `match_reference("icon.svg")`."""
    from svgfill.testing._references import ReferenceMatcher

    config, test = request.config, request.node
    recorder = config.pluginmanager.get_plugin(_RECORDER)
    assert isinstance(recorder, _Recorder)
    events = recorder.pending = _Events(failures=[], updated=[])
    classes = [node.name for node in test.listchain() if isinstance(node, pytest.Class)]
    return ReferenceMatcher(
        title=test.nodeid,
        folder=request.path.parent / "references" / request.path.stem,
        name=".".join([*classes, test.name]),
        tolerance=_whole_setting(config, "svgfill_tolerance"),
        max_pixels=_whole_setting(config, "svgfill_max_pixels"),
        update=config.getoption("svgfill_update"),
        on_failure=events["failures"].append,
        on_update=events["updated"].append,
        has_twin=any(_HAS_TWIN in node.stash for node in test.listchain()),
    )


def _whole_setting(config: pytest.Config, name: str) -> int:
    text = str(config.getini(name))
    if not text.isdecimal():
        raise pytest.UsageError(f"{name} must be a whole number, 0 or more, not {text!r}")
    return int(text)


class _Events(TypedDict):
    failures: list[Failure]
    updated: list[str]


class _Recorder:
    """Carries events on the test reports, which xdist sends on, and writes them out at the end."""

    def __init__(self, config: pytest.Config) -> None:
        chosen = config.getoption("svgfill_report")
        start = config.invocation_params.dir
        self.folder = start / chosen if chosen else config.rootpath / "svgfill-diffs"
        self.pending: _Events | None = None
        self.used = False
        self.failures: list[Failure] = []
        self.updated: list[str] = []
        self.summary: list[str] = []

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(self) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if (events := self.pending) is not None:
            taken = _Events(failures=events["failures"].copy(), updated=events["updated"].copy())
            vars(report)["svgfill_events"] = taken
            events["failures"].clear()
            events["updated"].clear()
            if report.when == "teardown":
                self.pending = None
        return report

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if events := vars(report).get("svgfill_events"):
            self.used = True
            self.updated += events["updated"]
            # A mismatch that the test caught, or that was expected to happen, is no failure.
            if report.failed:
                self.failures += events["failures"]

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if not self.used or hasattr(session.config, "workerinput"):
            return
        self.summary = [f"wrote {path}" for path in sorted(set(self.updated))]
        try:
            if page := self._replace_report():
                self.summary.append(f"report: {page}")
        except OSError as error:
            self.summary.append(f"cannot write the report in {self.folder}: {error}")

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        if self.summary:
            terminalreporter.section("reference images")
            for line in self.summary:
                terminalreporter.line(line)

    def _replace_report(self) -> Path | None:
        from svgfill.testing._report import remove_report, write_report

        if self.failures:
            return write_report(self.folder, self.failures)
        remove_report(self.folder)
        return None
