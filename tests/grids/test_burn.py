import os
import subprocess
import sys

import numpy as np
import pytest
import rasterio.features
import shapely
from affine import Affine
from geometries import InPython, random_geometry, square
from polygons import BUILT_IN
from rasterio.enums import MergeAlg

import svgfill

PAIR = [square(0, 0, 2), square(1, 0, 2)]
ROW = {"width": 4, "height": 1}
TYPES = [*"bBhHiIlLqQefdg", ">i4", ">f8"]


@pytest.mark.parametrize("merge", ["replace", "add"])
@pytest.mark.parametrize("seed", range(12))
def test_rasterio_agrees_away_from_ties(seed, merge):
    random = np.random.default_rng(seed)
    dtype = ("uint8", "int16", "uint32", "int64", "float32", "float64")[seed % 6]
    in_pixels = [random_geometry(random, 48, step=0) for _ in range(8)]
    grid = Affine.translation(4e5, 5e6) @ Affine.rotation(seed * 10) @ Affine.scale(30, -20)
    shapes = [shapely.affinity.affine_transform(shape, grid.to_shapely()) for shape in in_pixels]
    values, fill = random.integers(1, 30, 8).tolist(), seed % 3
    same = {"fill": fill, "dtype": dtype}
    expected = rasterio.features.rasterize(
        zip(shapes, values, strict=True),
        (48, 48),
        transform=grid,
        merge_alg=MergeAlg[merge],
        **same,
    )
    centres = shapely.points(*np.meshgrid(np.arange(48) + 0.5, np.arange(48) + 0.5))
    clear = shapely.distance(centres, shapely.union_all(shapely.boundary(in_pixels))) > 0.003
    assert clear.mean() > 0.98
    for backend in [*BUILT_IN, InPython()]:
        found = svgfill.burn(
            shapes,
            width=48,
            height=48,
            grid=grid,
            values=values,
            merge=merge,
            backend=backend,
            **same,
        )
        assert found.dtype == dtype
        assert (found == expected)[clear].all()


@pytest.mark.parametrize("dtype", TYPES)
def test_each_merge_in_each_type(dtype):
    def burn(merge, **options):
        found = svgfill.burn(PAIR, values=[7, 3], merge=merge, dtype=dtype, **ROW, **options)
        assert found.dtype == dtype
        return found[0].tolist()

    in_new = {"replace": [7, 3, 3], "add": [12, 15, 8], "min": [7, 3, 3], "max": [7, 7, 3]}
    in_out = in_new | {"min": [5, 3, 3], "max": [7, 7, 5]}
    for merge in in_new:
        assert burn(merge, fill=5) == [*in_new[merge], 5]
        assert burn(merge, out=np.full((1, 4), 5, dtype)) == [*in_out[merge], 5]


@pytest.mark.parametrize("dtype", "bBhHiIqQ")
def test_whole_numbers_keep_every_digit_and_sums_stop_at_the_ends(dtype):
    low, high = int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)
    found = svgfill.burn(PAIR, values=[high - 1, 2], merge="add", dtype=dtype, **ROW)
    assert found.tolist() == [[high - 1, high, 2, 0]]
    if low:
        found = svgfill.burn(PAIR, values=[low + 1, -2], merge="add", dtype=dtype, **ROW)
        assert found.tolist() == [[low + 1, low, -2, 0]]


@pytest.mark.parametrize(("merge", "middle"), [("add", 3), ("min", 1), ("max", 2), ("replace", 2)])
def test_a_fill_of_nan_stays_only_where_there_is_no_shape(merge, middle):
    found = svgfill.burn(PAIR, values=[1, 2], fill=np.nan, merge=merge, **ROW)
    np.testing.assert_array_equal(found, [[1, middle, 2, np.nan]])


def test_a_mask_of_booleans():
    found = svgfill.burn(PAIR, dtype=bool, merge="add", **ROW)
    assert found.view(np.uint8).tolist() == [[1, 1, 1, 0]]


@pytest.mark.parametrize(
    ("options", "dtype"),
    [
        ({}, "int32"),
        ({"values": 2**40}, "int64"),
        ({"values": [1, 2**63]}, "uint64"),
        ({"values": iter([1, 2.5])}, "float64"),
        ({"values": np.ones(2, "uint8")}, "uint8"),
        ({"values": np.ones(2, "uint8"), "fill": -1}, "int32"),
        ({"values": np.ones(2, "float32"), "fill": np.nan}, "float32"),
        ({"fill": 0.5}, "float64"),
    ],
)
def test_the_type_follows_the_values(options, dtype):
    assert svgfill.burn(PAIR, **ROW, **options).dtype == dtype


def test_out_may_be_any_view():
    whole = np.full((3, 6), 9)
    view = whole[::-1, 1::2].T
    assert svgfill.burn([[(0, 0), (2, 0), (2, 1), (0, 1)]], out=view) is view
    assert np.argwhere(whole != 9).tolist() == [[1, 1], [2, 1]]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"values": [1, 300]}, "polygon 1 has the value 300, which uint8 cannot hold"),
        ({"values": [1, -1]}, "polygon 1 has the value -1"),
        ({"values": [1, 1.5]}, "polygon 1 has the value 1.5"),
        ({"values": [1, np.nan]}, "polygon 1 has the value nan"),
        ({"values": [1, 10**400]}, "polygon 1 has the value 1000"),
        ({"values": [1, None]}, "polygon 1 has the value None, which is no number"),
        ({"values": [1, "2"]}, "polygon 1 has the value '2', which is no number"),
        ({"values": [1, [2, 3]]}, "polygon 1 has the value .*no number"),
        ({"values": np.ma.masked_equal([1, 2], 2)}, "polygon 1 has the value None"),
        ({"values": {1, 2}}, "values is {1, 2}, which is no number"),
        ({"values": "a"}, "values is 'a'"),
        ({"values": [1]}, "1 values for 2 polygons"),
        ({"shapes": [PAIR[0], square(np.nan, 0, 1)]}, "polygon 1 .* NaN"),
        ({"merge": "sum"}, "merge must be"),
        ({"width": 5}, "out has the shape"),
        ({"dtype": "int8"}, "out holds uint8"),
        ({"backend": "none"}, "no backend"),
        ({"threads": 0}, "threads"),
    ],
)
def test_wrong_input_is_named_and_leaves_out_untouched(options, message):
    out = np.full((1, 4), 9, np.uint8)
    with pytest.raises((TypeError, ValueError), match=message):
        svgfill.burn(**{"shapes": PAIR, "out": out} | options)
    assert (out == 9).all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"out": [[0]]}, "NumPy array"),
        ({"out": np.zeros((2, 2, 2))}, "2-D"),
        ({"out": np.broadcast_to(0, (2, 2))}, "read-only"),
        ({"dtype": complex, **ROW}, "integer or float"),
        ({"dtype": "uint8", "fill": -1, **ROW}, "fill is -1"),
        ({"dtype": "float32", "values": 1e300, **ROW}, "float32 cannot hold"),
        ({}, "width"),
    ],
)
def test_a_wrong_array_is_named(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        svgfill.burn(PAIR, **options)


def test_threads_and_bands_change_nothing():
    random = np.random.default_rng(3)
    shapes = [random_geometry(random, 1100) for _ in range(20)]
    size = {"width": 1100, "height": 1100}
    for all_touched in (False, True):
        expected = np.zeros((1100, 1100), int)
        for shape in shapes:
            for y, x0, x1 in svgfill.spans(shape, all_touched=all_touched, **size).tolist():
                expected[y, x0:x1] += 1
        for threads in (1, 3):
            found = svgfill.burn(
                shapes, merge="add", all_touched=all_touched, threads=threads, **size
            )
            assert (found == expected).all()


HUGE = """
import resource, sys
import numpy as np
import svgfill

side = 40_000
band = np.array([(0, 0), (3, 0), (side + 3, side), (side, side)])
small = np.random.default_rng(1).integers(0, 99, (20_000, 1, 2)) + [(9000, 0), (9002, 0), (9000, 2)]
out = np.memmap(sys.argv[1], np.uint8, "w+", shape=(side, side))
svgfill.burn([band], width=9, height=9)
with open("/proc/self/status") as status:
    (used,) = (int(line.split()[1]) * 1024 for line in status if line.startswith("VmData"))
# This counts every private allocation, whoever makes it, but not a shared mapping of a file.
resource.setrlimit(resource.RLIMIT_DATA, (used + 200_000_000,) * 2)
for all_touched in (False, True):
    svgfill.burn([band, *small], out=out, merge="add", all_touched=all_touched, threads=2)
assert out[30_000, 29_999:30_005].tolist() == [0, 2, 2, 2, 1, 0]
assert out[-1, -2:].tolist() == [0, 2]
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on data")
@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="the sanitizer maps far more than that")
def test_a_grid_of_40000_squared_is_burned_into_a_file_within_200_mb(tmp_path):
    file = tmp_path / "grid"
    result = subprocess.run([sys.executable, "-c", HUGE, file], capture_output=True, text=True)
    file.unlink()
    assert result.returncode == 0, result.stderr
