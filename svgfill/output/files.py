"""Output files that change only once their new content is complete."""

from __future__ import annotations

import contextlib
import errno
import io
import os
import stat
from collections.abc import Callable, Iterator
from typing import IO

from svgfill._base.types import StrPath, Writable

_OPEN_STREAMS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")
_OWN_DESCRIPTORS = "/dev/fd"
_OWNER_ONLY = stat.S_IRUSR | stat.S_IWUSR
_CHUNK = 1 << 20


@contextlib.contextmanager
def whole_file(path: StrPath) -> Iterator[IO[bytes]]:
    """Write to a draft, whose content `path` gets only if the block succeeds.

    The draft is renamed to `path`, so that no reader meets half a file. Where that could be told
    from writing to the file that is there, it is copied into that file instead. A symbolic link is
    followed. Devices and pipes are written directly.
    """
    path = os.fsdecode(path)
    try:
        old = os.stat(path)
    except FileNotFoundError:
        old = None
    if old is not None and (not stat.S_ISREG(old.st_mode) or path.startswith(_OPEN_STREAMS)):
        with open(path, "wb") as file:
            yield file
        return

    target = os.path.realpath(path)
    name = os.path.join(os.path.dirname(target), f".svgfill-{os.urandom(6).hex()}.part")
    try:
        if old is None:
            with open(name, "xb") as draft:
                yield draft
            os.replace(name, target)
            return
        os.close(os.open(target, os.O_WRONLY))  # A file that may not be written stays as it is.
        with _private_draft(name, old) as draft:
            yield draft
            draft.flush()
            if not _replace_unseen(name, target, old):
                _copy_into(target, draft)
    except OSError as error:
        if error.errno and error.filename in (name, target, None):
            raise OSError(error.errno, error.strerror, path) from None
        raise
    finally:
        with contextlib.suppress(OSError):
            os.unlink(name)


def make_folder_for(path: StrPath) -> None:
    if folder := os.path.dirname(path):
        os.makedirs(folder, exist_ok=True)


@contextlib.contextmanager
def opened(output: StrPath | Writable) -> Iterator[Callable[[bytes], object]]:
    """Yield a function that writes to a path, as `whole_file` does, or to an open file."""
    if isinstance(output, str | os.PathLike):
        with whole_file(output) as file:
            yield file.write
    else:
        yield lambda data: write_all(output, data)


def write_bytes(output: StrPath | Writable, data: bytes) -> None:
    with opened(output) as write:
        write(data)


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


def _private_draft(name: str, old: os.stat_result) -> IO[bytes]:
    """A file that only its owner can read, or one without a name if the folder takes no more."""
    mode = old.st_mode & _OWNER_ONLY
    try:
        return open(name, "x+b", opener=lambda path, flags: os.open(path, flags, mode))
    except OSError:
        import tempfile

        return tempfile.TemporaryFile()


def _replace_unseen(draft: str, target: str, old: os.stat_result) -> bool:
    """Rename the draft to the target if only the content would change, and say whether it did."""
    # An empty file or a private one is how programs hand each other a file that they hold open.
    if old.st_nlink > 1 or old.st_size == 0 or not old.st_mode & (stat.S_IRWXG | stat.S_IRWXO):
        return False
    try:
        new = os.stat(draft)
        if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
            return False
        if _attributes(draft) != _attributes(target) or _is_open_here(old):
            return False
        os.chmod(draft, stat.S_IMODE(old.st_mode))
        os.replace(draft, target)
    except OSError:  # The draft has no name, the target is a mount point, or this is Windows.
        return False
    return True


def _attributes(path: str) -> dict[str, bytes]:
    """The extended attributes, among which Linux keeps access control lists."""
    if not hasattr(os, "listxattr"):
        return {}
    try:
        names = os.listxattr(path)
    except OSError:  # The file system has none.
        return {}
    return {name: os.getxattr(path, name) for name in names}


def _is_open_here(file: os.stat_result) -> bool:
    for descriptor in os.listdir(_OWN_DESCRIPTORS):
        with contextlib.suppress(OSError):
            if os.path.samestat(os.fstat(int(descriptor)), file):
                return True
    return False


def _copy_into(target: str, draft: IO[bytes]) -> None:
    """Take the room that is needed first, so that a full disk leaves the old content."""
    with open(target, "wb", buffering=0, opener=_open_as_it_is) as file:
        old_size = file.seek(0, os.SEEK_END)
        try:
            _copy_from(old_size, draft, file)
        except BaseException:
            file.truncate(old_size)
            raise
        try:
            _copy_from(0, draft, file, until=old_size)
        except KeyboardInterrupt:  # The old content is partly gone, so the only way is forward.
            _copy_from(0, draft, file, until=old_size)
            raise
        finally:
            file.truncate(draft.seek(0, os.SEEK_END))


def _copy_from(
    start: int, source: IO[bytes], target: IO[bytes], until: float = float("inf")
) -> None:
    source.seek(start)
    target.seek(start)
    while source.tell() < until and (chunk := source.read(_CHUNK)):
        write_all(target, chunk)


def _open_as_it_is(path: str, flags: int) -> int:
    return os.open(path, flags & ~os.O_TRUNC)
