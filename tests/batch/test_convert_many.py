import io
import itertools
import multiprocessing
import os
import pickle
import threading
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image

import svgfill


def square(size):
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}" height="{size}">'
        '<circle r="3" fill="currentColor"/></svg>'
    )


@pytest.fixture(scope="module", params=["default", "threads", "processes", "dask"])
def executor(request):
    if request.param == "default":
        yield None
    elif request.param == "threads":
        with ThreadPoolExecutor(3) as pool:
            yield pool
    elif request.param == "processes":
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool
    else:
        distributed = pytest.importorskip("distributed")
        with (
            distributed.LocalCluster(
                n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
            ) as cluster,
            distributed.Client(cluster) as client,
        ):
            yield client.get_executor()


def test_results_come_in_order_with_their_own_errors_and_warnings(executor, tmp_path):
    jobs = [
        square(4).encode(),
        (square(5), tmp_path / "new" / "five.png"),
        "<svg>\n<g>",
        tmp_path / "absent.svg",
        square(99),
        square(6).replace("xmlns", "data-was"),
        (square(7), tmp_path / "new" / ".." / "new" / "five.png"),
        (square(8), tmp_path / "eight.webp"),
    ]
    options = {"color": "teal", "limits": svgfill.Limits(canvas_pixels=100)}
    results = list(svgfill.convert_many(jobs, executor, languages=iter(["de"]), **options))
    plain, written, malformed, absent, large, repaired, repeated, webp = results
    assert plain == (jobs[0], None, svgfill.to_png(square(4), **options), None, ())
    assert written == (*jobs[1], None, None, ())
    assert written.output.read_bytes() == svgfill.to_png(square(5), **options)
    assert (type(malformed.error), malformed.error.line) == (svgfill.ParseError, 2)
    assert isinstance(absent.error, FileNotFoundError)
    assert large.error.limit == "canvas_pixels"
    assert [type(warning) for warning in repaired.warnings] == [svgfill.SvgWarning]
    assert sum(len(result.warnings) for result in results) == 1
    assert "an earlier job writes" in str(repeated.error)
    assert webp.output.read_bytes()[8:12] == b"WEBP"
    assert repr(pickle.loads(pickle.dumps(results))) == repr(results)


def test_an_endless_supply_is_taken_lazily(executor):
    taken = itertools.count()
    results = svgfill.convert_many((square(n + 1) for n in taken), executor, in_flight=3)
    assert [next(results).png for _ in range(2)] == [svgfill.to_png(square(n)) for n in (1, 2)]
    results.close()
    assert next(taken) == 4


def test_a_repeated_job_runs_again(executor, tmp_path):
    path = tmp_path / "changing.svg"
    held = []
    for size in (4, 5):
        path.write_text(square(size))
        held.append(svgfill.convert_many([path], executor))
        assert next(held[-1]).png == svgfill.to_png(square(size))


def test_a_source_that_cannot_be_sent_fails_alone(tmp_path):
    (tmp_path / "a.svg").write_text(square(4))
    with (tmp_path / "a.svg").open("rb") as file, ProcessPoolExecutor(1) as pool:
        first, second = svgfill.convert_many([file, io.BytesIO(square(4).encode())], pool)
    assert "pickle" in str(first.error)
    assert second.png == svgfill.to_png(square(4))


def test_a_source_that_the_executor_refuses_fails_alone(executor):
    first, second, third = svgfill.convert_many([threading.Lock(), (1, 2, 3), square(4)], executor)
    assert first.error is not None
    assert (second.source, type(second.error)) == ((1, 2, 3), TypeError)
    assert third.png == svgfill.to_png(square(4))


def test_every_job_has_a_result_after_a_worker_dies():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        results = svgfill.convert_many(map(square, range(1, 6)), pool, in_flight=1)
        assert next(results).png == svgfill.to_png(square(1))
        assert isinstance(pool.submit(os._exit, 1).exception(), BrokenExecutor)
        assert [isinstance(result.error, BrokenExecutor) for result in results] == [True] * 4


def test_the_suffix_chooses_the_format(tmp_path):
    names = ["a.ico", "a.data", "a.pdf", "new/{size}/a.png"]
    jobs = [(square(4), tmp_path / name) for name in names]
    results = list(svgfill.convert_many(jobs, sizes=iter([8])))
    assert [result.error is None for result in results] == [True, True, False, True]
    for name, format in [("a.ico", "ICO"), ("a.data", "PNG"), ("new/8/a.png", "PNG")]:
        with Image.open(tmp_path / name) as image:
            assert (image.format, image.size) == (format, (8, 8))
    assert sorted(os.listdir(tmp_path)) + os.listdir(tmp_path / "new") == [
        "a.data",
        "a.ico",
        "new",
        "8",
    ]


def test_arrays(executor):
    options = {"width": 9, "height": 5, "fit": "fill", "enlarge": False, "mode": "L"}
    good, bad = svgfill.convert_many([square(7), "<svg"], executor, arrays=True, **options)
    assert tuple(good) == (square(7), None, None, None, ())
    assert good.array.shape == (5, 7)
    assert np.array_equal(
        pickle.loads(pickle.dumps(good)).array, svgfill.render(square(7), **options)
    )
    assert (bad.array, type(bad.error)) == (None, svgfill.ParseError)


def test_warnings_reach_the_caller_s_thread_and_resources_reach_the_workers(executor):
    heard = []
    markup = square(4).replace("<circle", '<style>@import "a.css"; @import "b.css";</style><circle')
    [result] = svgfill.convert_many(
        [markup],
        executor,
        resources={"a.css": b"* { color: red }"},
        on_warning=lambda warning: heard.append((warning, threading.current_thread())),
    )
    assert result.png == svgfill.to_png(square(4), color="red")
    assert heard == [(*result.warnings, threading.current_thread())]


def test_wrong_arguments_raise_at_once():
    with pytest.raises(TypeError, match="iterable"):
        svgfill.convert_many("icons/")
    with pytest.raises(TypeError, match="'widht'; did you mean 'width'"):
        svgfill.convert_many([], widht=3)
    with pytest.raises(TypeError, match="'progress'"):
        svgfill.convert_many([], progress=print)
    with pytest.raises(ValueError, match="in_flight"):
        svgfill.convert_many([], in_flight=0)


@pytest.mark.parametrize("options", [{"sizes": [16]}, {"fps": 10}], ids=str)
def test_an_array_does_not_ignore_what_only_a_file_can_do(options):
    [result] = svgfill.convert_many([square(4)], arrays=True, **options)
    assert result.array is None
    assert "is for files" in str(result.error)
