"""Output files that appear whole or not at all."""

from __future__ import annotations

import contextlib
import errno
import io
import os
import stat
from collections.abc import Iterator
from typing import IO

from svgfill._base.types import StrPath, Writable

_OPEN_STREAMS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


@contextlib.contextmanager
def whole_file(path: StrPath) -> Iterator[IO[bytes]]:
    """Write to a file beside `path`, which takes its place only if the block succeeds.

    A symbolic link is followed, and an existing file keeps its permissions. Devices and pipes
    cannot be replaced, so they are written directly.
    """
    path = os.fsdecode(path)
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and (not stat.S_ISREG(mode) or path.startswith(_OPEN_STREAMS)):
        with open(path, "wb") as file:
            yield file
        return

    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".svgfill-{os.urandom(6).hex()}.part")
    try:
        with open(draft, "xb") as file:
            yield file
        if mode is not None:
            os.chmod(draft, stat.S_IMODE(mode))
        os.replace(draft, target)
    except BaseException as error:
        with contextlib.suppress(OSError):
            os.unlink(draft)
        if isinstance(error, OSError) and error.errno and error.filename in (draft, None):
            raise OSError(error.errno, error.strerror, path) from None
        raise


def write_all(file: Writable, data: bytes) -> None:
    """An unbuffered file may take only a part at a time."""
    if not isinstance(file, io.RawIOBase):
        file.write(data)
        return
    rest = memoryview(data)
    while rest:
        if (taken := file.write(rest)) is None:
            raise BlockingIOError(errno.EAGAIN, "the output does not block, and is full")
        rest = rest[taken:]
