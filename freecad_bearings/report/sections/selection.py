"""The bearings that were considered, and why each was not taken."""

from freecad_bearings.core import Result
from freecad_bearings.core.result.support import Candidate, SupportResult
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section, shortened
from freecad_bearings.report.text import Text, bold, number, rich, styled, unbroken

_MOST_PASSING, _MOST_REJECTED = 5, 12


def selection(result: Result) -> Blocks:
    chosen = [support for support in result.supports if support.candidates]
    if not chosen:
        return
    yield Paragraph(
        rich(
            "Of those that meet every requirement, the one that is easiest to buy and to mount is taken: stock series "
            "first, then deep groove ball bearings, then the lightest. C_req is the rating that the catalogue method "
            "needs under the candidate's own P. The life is the shortest that is judged; with an asterisk it is by "
            "the catalogue method, without solving the whole design again."
        )
    )
    for support in chosen:
        yield from section(f"Support {support.name}", _candidates(support))


def _candidates(support: SupportResult) -> Blocks:
    passing = [_row(each, support) for each in support.candidates if each.passed]
    rejected = [_row(each, support) for each in support.candidates if not each.passed]
    text = f"Considered: {len(support.candidates)}. Passing: {len(passing)}. Rejected: {len(rejected)}."
    if support.suggested_bearing:
        text += f" A {support.suggested_bearing} would do on another seat."
    yield Paragraph(text)
    rows = []
    if passing:
        rows += [(styled("Passing, best first", "good", True),), *shortened(passing, _MOST_PASSING, "that pass")]
    if rejected:
        further = "that miss by more"
        rows += [(styled("Rejected, nearest first", "bad", True),), *shortened(rejected, _MOST_REJECTED, further)]
    head = ("Bearing", "Mass, kg", "P, N", "C_req, N", "C, N", "Life, h", "Reason")
    yield Table("lrrrrrl", [rich(title) for title in head], rows)


def _row(candidate: Candidate, support: SupportResult) -> tuple[Text, ...]:
    name = unbroken(candidate.order_as)
    return (
        bold(name) if candidate.bearing == support.bearing else name,
        number(candidate.mass_kg, 3),
        *map(number, (candidate.equivalent_load_N, candidate.required_C_N, candidate.C_N)),
        number(candidate.life_h) + "*" * (not candidate.solved and candidate.life_h is not None),
        candidate.reason,
    )
