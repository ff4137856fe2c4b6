"""Decodes a file's bytes, trusting in turn its byte-order mark, valid UTF-8 and its declaration."""

from __future__ import annotations

import codecs
import re
from typing import TYPE_CHECKING

from svgfill._base.errors import ParseError, quoted

if TYPE_CHECKING:
    from svgfill._base.report import Reporter

# The mark of UTF-32-LE starts with that of UTF-16-LE, so the order matters.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w .:-]{1,40})["']""")
# Files labelled with the standard on the left are written by Windows in the superset on the right.
_SUPERSETS = {
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "shift_jis": "cp932",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "euc_kr": "cp949",
    "big5": "cp950",
}
_ALIASES = {"windows-31j": "cp932", "x-sjis": "cp932", "x-gbk": "gbk", "windows-874": "cp874"}
# Python has other codecs, such as punycode and unicode_escape, that are no file's encoding.
_CODE_PAGE = re.compile(r"cp(?!037|273|424|500|875|1026|1140)|iso|koi|mac|euc|gb|big5|shift|tis")
_DOUBLE_BYTE = ("cp932", "cp949", "cp950", "gb", "euc", "big5", "shift")
# Browsers map the five bytes that Windows-1252 leaves undefined to control characters.
_WINDOWS_1252 = "".join(
    bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256)
)
_SAMPLE = 2000


def decode(data: bytes, reporter: Reporter) -> str:
    """Return the text, with a warning if its encoding had to be guessed."""
    if wide := _wide_encoding(data):
        return _decode_wide(data, wide)
    marked = data.startswith(codecs.BOM_UTF8)
    data = data.removeprefix(codecs.BOM_UTF8)
    declaration = _DECLARATION.match(data)
    label = declaration[1].decode() if declaration else None
    declared = _code_page(label) if label and not marked else None
    utf8 = _attempt(data, "utf-8")
    text = None if declared is None else _attempt(data, declared)
    if declared and text is not None and (utf8 is None or not _is_surely_utf8(utf8, declared)):
        return text
    if utf8 is not None:
        if label and not marked and not utf8.isascii() and label.lower() not in ("utf-8", "utf8"):
            reporter.warn(f"the file declares the encoding {quoted(label)} but is UTF-8", 1)
        return utf8
    name, text = _guess(data)
    problem = f"is not in its declared encoding {quoted(label)}" if label else "is not UTF-8"
    reporter.warn(
        f"the file {problem}; it was read as {name}, which is a guess: "
        "save it as UTF-8 or declare its encoding",
        _first_undecodable_line(data),
    )
    return text


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by the mark or by where the zeros fall around the first character."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    for _, encoding in _MARKS:
        if data.startswith(tuple(first.encode(encoding) for first in "< \t\r\n")):
            return encoding
    return None


def _decode_wide(data: bytes, encoding: str) -> str:
    try:
        # Half a character at the very end is left over, for the parser to find what is missing.
        return codecs.getincrementaldecoder(encoding)().decode(data)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding).count("\n") + 1
        raise ParseError(f"the file is not valid {encoding.upper()}", line) from error


def _code_page(label: str) -> str | None:
    try:
        name = codecs.lookup(_ALIASES.get(label.lower(), label)).name
    except LookupError:
        return None
    return _SUPERSETS.get(name, name) if _CODE_PAGE.match(name) else None


def _attempt(data: bytes, encoding: str) -> str | None:
    if encoding == "cp1252":
        return _decode_western(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _decode_western(data: bytes) -> str:
    return data.decode("latin-1").translate(_WINDOWS_1252)


def _is_surely_utf8(text: str, declared: str) -> bool:
    """Other encodings are hardly ever valid UTF-8, but for a few double-byte characters."""
    if declared.startswith(_DOUBLE_BYTE):
        return re.search("[^\0-\u07ff]", text) is not None
    return not text.isascii()


def _first_undecodable_line(data: bytes) -> int | None:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        return data.count(b"\n", 0, error.start) + 1
    return None


def _guess(data: bytes) -> tuple[str, str]:
    """The name of the likeliest encoding, and the text in it."""
    for name, encoding, common in (
        ("Shift_JIS", "cp932", rb"[\x81-\x98]."),  # punctuation, kana and the first-level kanji
        ("GBK", "gb18030", rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]"),  # likewise for hanzi
    ):
        text = _attempt(data, encoding)
        if text is not None and _reads_as_east_asian(text, encoding, common):
            return name, text
    # Undecodable bytes become U+DC80 to U+DCFF.
    mixed = data.decode("utf-8", "surrogateescape")
    words = _foreign_words(mixed)
    letters = "".join(word[0] for word in words)
    if 2 * len(re.findall("[\udc80-\udcff]", letters)) <= len(letters):
        strays = {0xDC00 + byte: _WINDOWS_1252[byte] for byte in range(0x80, 0x100)}
        return "UTF-8 with stray Windows-1252", mixed.translate(strays)
    # Western languages scatter their accented letters; Cyrillic has whole words of high bytes.
    whole_words = [word[0] for word in words if re.search("[\udcc0-\udcff]{4}", word[0])]
    if 2 * sum(map(len, whole_words)) > len(letters):
        return "Windows-1251", data.decode("cp1251", "replace")
    return "Windows-1252", _decode_western(data)


def _foreign_words(text: str) -> list[re.Match[str]]:
    """The first runs of characters beyond ASCII."""
    runs = re.finditer("[^\0-\x7f]{1,100}", text)
    return [run for run, _ in zip(runs, range(_SAMPLE), strict=False)]


def _reads_as_east_asian(text: str, encoding: str, common: bytes) -> bool:
    """Whether most characters are common ones, and not lone accents that swallowed a letter."""
    plausible = total = 0
    for word in _foreign_words(text):
        codes = [char.encode(encoding, "replace") for char in word[0]]
        total += len(codes)
        around = text[max(word.start() - 1, 0) : word.end() + 1]
        if len(codes) > 1 or not (codes[0][-1] < 0x80 or re.search("[a-zA-Z]", around)):
            plausible += sum(re.fullmatch(common, code, re.DOTALL) is not None for code in codes)
    return plausible >= 0.7 * total
