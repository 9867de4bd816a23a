"""The one error that users are meant to read."""

from collections.abc import Iterable


class InputError(ValueError):
    """Input that cannot be used. The message names the field and the cause."""


def nearest(word: str, known: Iterable[str], count: int = 1) -> list[str]:
    """The known words that `word` may be a slip for, likeliest first."""
    import difflib  # only a run that fails needs it

    by_lower = {name.lower(): name for name in known}
    return [by_lower[name] for name in difflib.get_close_matches(word.lower()[:80], by_lower, count, 0.55)]
