"""Reading text however it was saved, and writing files whole or not at all."""

import codecs
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from freecad_bearings.core.errors import InputError

PathLike = str | os.PathLike[str]
DRAFT_PREFIX = ".bearings-"  # of the folder in which a file is written, before it moves up out of it

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: PathLike, limit_mb: int, cautions: list[str]) -> str:
    """What is no Unicode is read as Windows-1252, and `cautions` gets a word on that guess."""
    name = Path(path).name
    try:
        with open(path, "rb") as file:
            raw = file.read(limit_mb * 2**20 + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    if len(raw) > limit_mb * 2**20:
        raise InputError(f"{name} is larger than the limit of {limit_mb} MB.")
    encoding = next((encoding for mark, encoding in _MARKS if raw.startswith(mark)), None)
    if encoding is None and b"\0" in raw[:4]:
        encoding = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    try:
        return raw.decode(encoding or "utf-8").lstrip("\ufeff")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"{name} is not a text file, or is cut short.") from None
        cautions.append(f"{name} is not Unicode and was read as Windows-1252. If names look wrong, save it as UTF-8.")
        return raw.decode("cp1252", errors="replace")


@contextmanager
def written_whole(path: PathLike) -> Iterator[Path]:
    """Yields a path to write to. Only if the block ends well does that file take the place of `path`."""
    import tempfile  # slow to import, and most runs write nothing

    target = Path(os.path.realpath(path))
    try:
        if target.is_dir():
            raise InputError(f"{path} cannot be written: it is a folder.")
        with tempfile.TemporaryDirectory(prefix=DRAFT_PREFIX, dir=target.parent) as folder:
            draft = Path(folder, target.name)
            yield draft
            os.replace(draft, target)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror or error}.") from None
