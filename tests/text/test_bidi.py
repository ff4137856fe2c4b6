"""Embedding levels, against Unicode's own test cases where Debian's unicode-data is installed."""

import unicodedata
from pathlib import Path

import pytest

from svgfill.text.bidi import Embedding, resolve_levels
from svgfill.text.levels import _bracket, embedding_levels

UNICODE = Path("/usr/share/unicode")
ALEF = "\u05d0"


def records(name):
    if not (UNICODE / name).exists():
        pytest.skip("needs unicode-data")
    for line in (UNICODE / name).read_text(encoding="utf-8").splitlines():
        if data := line.partition("#")[0].strip():
            yield [field.strip() for field in data.split(";")]


def test_every_case_of_bidi_character_test():
    count = 0
    for codes, _, base, expected, _ in records("BidiCharacterTest.txt"):
        levels = embedding_levels("".join(chr(int(code, 16)) for code in codes.split()), int(base))
        pairs = zip(levels, expected.split(), strict=True)
        assert all(wanted in ("x", str(level)) for level, wanted in pairs), codes
        count += 1
    assert count > 90_000


def test_brackets_are_paired_as_unicode_lists_them():
    for code, partner, kind in records("BidiBrackets.txt"):
        char, closer = (chr(int(each, 16)) for each in (code, partner if kind == "o" else code))
        if unicodedata.category(char) != "Cn":
            assert _bracket(char) == (unicodedata.normalize("NFD", closer), kind == "o")


def test_numbers_and_characters_beyond_the_basic_plane():
    assert resolve_levels(f"a {ALEF} 12 \U00010900]", rtl=False) == [0, 0, 1, 1, 2, 2, 1, 1, 0]


def test_a_joiner_stays_with_the_letter_before_it():
    assert embedding_levels("a\u0628\u200c\u0628", 0) == [0, 1, 1, 1]


def test_an_embedding_goes_on_in_the_next_paragraph():
    override = [Embedding(0, 3, "bidi-override", rtl=True)]
    assert resolve_levels("abcd", False, override, paragraphs=[2]) == [1, 1, 1, 0]


def test_embeddings_stop_at_the_deepest_level():
    assert embedding_levels("\u202b" * 200 + ALEF, 0)[-1] == 125
