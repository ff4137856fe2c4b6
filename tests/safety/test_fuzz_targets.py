import random

import pytest
from absurd_files import label, styled, svg
from fuzz_targets import FIXTURES, TARGETS, convert, documents

import svgfill


@pytest.mark.parametrize("name", TARGETS)
def test_random_bytes(name):
    rng = random.Random(name)
    for _ in range(150):
        TARGETS[name](rng.randbytes(rng.randrange(200)))


def test_spliced_documents():
    rng = random.Random(1)
    files = [file.read_bytes() for file in sorted(FIXTURES.rglob("*.svg"))]
    for _ in range(300):
        first, second = (rng.choice(files).split(b'"') for _ in range(2))
        for _ in range(4):  # Odd pieces are the values of attributes.
            first[rng.randrange(3, len(first), 2)] = second[rng.randrange(1, len(second), 2)]
        documents(b'"'.join(first))


FINDINGS = {
    "an integer too long for Python": styled(f"circle{{stroke-width:{'9' * 5000}}}"),
    "a line taller than any float": label('<p style="font-size:1.7e308px">a</p>'),
}


@pytest.mark.parametrize("name", FINDINGS)
def test_what_fuzzing_found(name):
    convert(svg(FINDINGS[name]))


def test_a_filter_fetches_pixels_from_beyond_the_kernels_reach():
    body = (
        '<filter id="f" filterUnits="userSpaceOnUse" x="0" y="0" width="1e8" height="9">'
        '<feOffset dx="-5e7"/></filter><rect x="5e7" width="2" height="1" filter="url(#f)"/>'
    )
    assert svgfill.render(svg(body, 4, 1))[0, :, 3].tolist() == [255, 255, 0, 0]
