"""A design file's text as JSON data, with mistakes named by line."""

import json
import re
from pathlib import Path
from typing import Any

from freecad_bearings.core.design.keys import MAX_FILE_MB
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike, read_text


class _DuplicateKey(Exception):
    pass


def load_json(path: PathLike, cautions: list[str] | None = None) -> dict[str, Any]:
    name = Path(path).name
    text = re.sub("\r\n?", "\n", read_text(path, MAX_FILE_MB, [] if cautions is None else cautions)).rstrip("\x1a")
    if not text.strip():
        raise InputError(f"{name} is empty.")
    try:
        data = json.loads(text, object_pairs_hook=_unique)
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, {_explain(error)}") from None
    except _DuplicateKey:
        raise InputError(f"{name}, {_find_duplicate(text)}") from None
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a design.") from None
    except ValueError:
        raise InputError(f"{name} holds a number with too many digits.") from None
    if not isinstance(data, dict):
        raise InputError(f"{name} must hold one object in {{ }}, with the keys supports and operation.")
    return data


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        raise _DuplicateKey
    return data


def _line(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _explain(error: json.JSONDecodeError) -> str:
    text = error.doc
    before, rest = text[: error.pos].rstrip(), text[error.pos :].lstrip()
    if before.endswith(",") and rest[:1] in ("]", "}"):
        return f"line {_line(text, len(before))}: remove the trailing comma before {rest[0]}."
    if closing := re.match(r",\s*([]}])", rest):  # where Python 3.13 points
        return f"line {error.lineno}: remove the trailing comma before {closing[1]}."
    causes = (
        (not rest, "the file ends too early; a closing bracket is missing"),
        (rest.startswith(("//", "/*", "#")), "JSON has no comments"),
        (rest.startswith(tuple("'‘’“”„")), 'text needs straight double quotes (")'),
        (re.search(r"\d,$", before[-2:]) and rest[:1].isdigit(), "numbers take a decimal point, not a comma"),
    )
    cause = next((cause for applies, cause in causes if applies), f"this is not valid JSON ({error.msg})")
    return f"line {error.lineno}, column {error.colno}: {cause}."


def _find_duplicate(text: str) -> str:
    open_objects: list[set[str]] = []
    for token in re.finditer(r'("(?:[^"\\]|\\.)*")(\s*:)?|[{}]', text):
        if token[0] == "{":
            open_objects.append(set())
        elif token[0] == "}":
            open_objects.pop()
        elif token[2]:
            if (key := json.loads(token[1])) in open_objects[-1]:
                return f"line {_line(text, token.start())}: duplicate key {token[1][:60]}. Keep one."
            open_objects[-1].add(key)
    raise AssertionError("the parser saw a duplicate key")
