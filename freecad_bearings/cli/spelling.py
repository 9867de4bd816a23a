"""Output for a stream that lacks some of our signs. Redirected on Windows it is cp1252, which has no minus sign."""

import codecs
import unicodedata
from typing import TextIO

_HANDLER = "freecad_bearings.spelled_out"
_SIGNS = {"−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "±": "+/-", "≤": "<=", "≥": ">=", "≈": "~", "→": "->"}
_SIGNS |= {"Ø": "dia. ", "⌀": "dia. ", "°": " deg ", "µ": "u", "∞": "infinite", "√": "sqrt", "ł": "l", "Ł": "L"}


def spell_out_what_is_lacking(stream: TextIO) -> None:
    codecs.register_error(_HANDLER, _replacement)
    if hasattr(stream, "reconfigure"):
        stream.reconfigure(errors=_HANDLER)


def _replacement(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK"):
        return name.partition(" LETTER ")[2].partition(" ")[0].lower() or "?"
    return unicodedata.normalize("NFKD", letter).replace("−", "-").encode("ascii", "ignore").decode() or "?"
