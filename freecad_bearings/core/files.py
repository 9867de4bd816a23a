"""Reading text however it was saved, and writing files whole or not at all."""

import codecs
import itertools
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from freecad_bearings.core.errors import InputError

PathLike = str | os.PathLike[str]
# Of the folder in which a file is written, before it moves up out of it. A snap may make no dot folder in the home.
DRAFT_PREFIX = "bearings-draft-"
_SPARE_FOLDER = "Bearings reports"
_PAUSES_S = (0.05, 0.15, 0.4, 0.0)  # a virus scanner or a sync client holds a new file for a moment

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
def draft_folder(parent: Path) -> Iterator[Path]:
    """A new folder that is gone after the block. Raises OSError.

    Not tempfile's: on Windows that tries for hours where it may not write, and keeps what is made in it from all
    other users, even after a move.
    """
    import shutil  # slow to import, and most runs write nothing

    folder = parent / f"{DRAFT_PREFIX}{os.urandom(4).hex()}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def written_whole(path: PathLike) -> Iterator[Path]:
    """Yields a path to write to. Only if the block ends well does that file take the place of `path`."""
    with _draft_of(path) as (draft, target):
        yield draft
        for pause in _PAUSES_S:
            with suppress(PermissionError):
                os.replace(draft, target)
                return
            time.sleep(pause)
        raise _held(path)


def require_writable(path: PathLike) -> None:
    """Raises the InputError that `written_whole` would, before any long work. It tries: os.access ignores ACLs."""
    with _draft_of(path):
        pass


def place_to_show(name: str, folder: PathLike | None) -> Path:
    """Where to write a file that a browser is to open: in `folder`, if there is one and it can be written.

    Otherwise it gets a name that is still free in a plain folder of the home. A browser that is a snap, as on Ubuntu,
    sees neither /tmp nor the hidden folders there.
    """
    if folder is not None:
        with suppress(InputError):
            require_writable(Path(folder, name))
            return Path(folder, name)
    reports = Path(os.environ.get("SNAP_REAL_HOME") or Path.home(), _SPARE_FOLDER)
    with suppress(OSError):  # writing the file will say why
        reports.mkdir(exist_ok=True)
    first = reports / name
    numbered = (first.with_stem(f"{first.stem}-{number}") for number in itertools.count(2))
    return next(path for path in itertools.chain([first], numbered) if not os.path.lexists(path))


@contextmanager
def _draft_of(path: PathLike) -> Iterator[tuple[Path, Path]]:
    """With the file that it is to replace."""
    target = Path(os.path.realpath(path))
    try:
        if target.is_dir():
            raise InputError(f"{path} cannot be written: it is a folder.")
        with draft_folder(target.parent) as folder:
            if _is_locked(target):
                raise _held(path)
            yield folder / target.name, target
    except PermissionError:
        raise InputError(f"{path} cannot be written: you may not write in its folder. Choose another.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror or error}.") from None


def _is_locked(file: Path) -> bool:
    """Only Windows refuses to replace a file that is open or write-protected."""
    if sys.platform == "win32" and file.exists():
        try:
            file.open("r+b").close()
        except PermissionError:
            return True
    return False


def _held(path: PathLike) -> InputError:
    return InputError(
        f"{path} cannot be written: it is open in another program, or protected. "
        "Close it there, or choose another name."
    )
