"""What the result rests on, and where the method ends."""

from collections.abc import Sequence

from freecad_bearings import __version__
from freecad_bearings.core import Result
from freecad_bearings.core.design.defaults import defaults_in_words
from freecad_bearings.report.blocks import Blocks, Bullets, Paragraph, Table, shortened

_MOST_DEFAULTS = 200
_BEARING_LIMITS = (
    "A rating life is the statistical life of the raceways against rolling fatigue. Wear, corrosion, electric "
    "current, cages and seals, and damage in mounting are not covered, and often end a "
    "bearing's service first.",
    "Very long lives only say that fatigue is unlikely to be the limit.",
    "Rings and housings are rigid, round and in line. A thin or soft housing changes the load distribution.",
    "Loads are steady within each duty step. Vibration from outside and centrifugal forces on the elements are not "
    "calculated. Temperatures, grease lives and lives under oscillation are rough estimates.",
    "Makers do not publish internal geometry and roller profiles. Where they are estimated, so are the contact "
    "pressures, the stiffnesses and the reference lives.",
    "Ratings differ between makers and editions. Check them against the catalogue of the bearing that is bought.",
)
_SHAFT_LIMITS = (
    "The proof against fatigue is for endless life, in steel that does not corrode. It does not cover welds, steps "
    "in a bore, the teeth of gears and splines, pins, set screws or buckling.",
    "The shaft is a linear elastic beam of circular sections. Hubs do not stiffen it, and it does not grow with heat.",
    "Critical speeds are for bending only, with no damping, gyroscopic effect or torsional vibration.",
)


def assumptions(result: Result, notes: Sequence[str]) -> Blocks:
    # The result also has its defaults as one long line, which the table replaces.
    lines = [line for line in (*notes, *result.assumptions) if not line.startswith("Defaults: ")]
    if lines:
        yield Bullets(list(dict.fromkeys(lines)))
    if rows := defaults_in_words(result.design):
        yield Table("lll", ("Of", "Not given", "Default taken"), shortened(rows, _MOST_DEFAULTS, "defaults"))


def limits(result: Result) -> Blocks:
    yield Bullets([*(_SHAFT_LIMITS if result.design.shaft else ()), *_BEARING_LIMITS])


def sources() -> Blocks:
    yield Paragraph(
        "The calculation is after ISO 76, ISO 281 (1977 and 2007) and ISO/TS 16281, with tolerances after ISO 286, "
        "ISO 492 and ISO 5753-1, as bearing makers' catalogues and published implementations give them. SKF, NTN and "
        "FYH stand for those makers' catalogues. The shaft and its hubs are proved after DIN 743, DIN 6892 and "
        "DIN 7190, or after Shigley's Mechanical Engineering Design. The standards themselves take precedence, and the "
        "design remains the responsibility of the engineer who signs it."
    )
    yield Paragraph(f"Calculated with FreeCAD Bearings, version {__version__}.")


def signatures(author: str) -> Blocks:
    rows = [("Calculated by", author, "", ""), ("Checked by", "", "", "")]
    yield Table("llll", ("", "Name", "Date", "Signature"), rows, is_form=True)
