"""The lives side by side, life over tilt and over clearance, and the failure curve."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.ticker import FixedLocator, NullLocator

from freecad_bearings.core.result.support import Curves, LifeCurve, Lives, Rating
from freecad_bearings.report.figures.canvas import BACKING, BLUE, INK, ORANGE, PALE_BLUE, RED, WIDTH_MM, Canvas, Picture
from freecad_bearings.report.text import amount, rich

_STANDARDS = {
    "L10": "L10h, ISO 281",
    "Lna": "Lna, ISO 281:1977",
    "Lnm": "Lnm, ISO 281:2007",
    "L10r": "L10r, ISO/TS 16281",
    "Lnmr": "Lnmr, ISO/TS 16281",
}


def _logarithmic(axes: Any, name: str, values: Sequence[float], below: float, above: float) -> None:
    """Keeps our own way of writing numbers: matplotlib's would use mathtext."""
    axis = getattr(axes, f"{name}axis")
    written = axis.get_major_formatter()
    shown = [value for value in values if 0 < value < math.inf]
    low, high = min(shown) / below, max(shown) * above
    axes.set(**{f"{name}scale": "log"})
    axes.set(**{f"{name}lim": (low, high)})
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    steps = (1, 1.5, 2, 3, 5, 7) if high / low < 10 else (1, 2, 5) if high / low < 200 else (1,)
    ticks = [tick for power in powers for step in steps if low <= (tick := step * 10.0**power) <= high]
    axis.set_major_locator(FixedLocator(ticks[:: math.ceil(len(ticks) / 7) or 1]))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(written)


def life_bars(lives: Lives, rating: Rating) -> Picture:
    known = {name: hours for name, hours in vars(lives).items() if hours is not None and 0 < hours < math.inf}
    required, height = rating.required_life_h, 5.0 * len(known)

    def colour(name: str) -> str:
        if not required or name not in rating.judged_lives_h:
            return PALE_BLUE
        return BLUE if known[name] >= required else RED

    def draw(canvas: Canvas) -> None:
        axes = canvas.chart(32, 5, 138, height, "", "Life, h")
        hours = [*known.values(), required or 0]
        spread = max(hours) / min(filter(None, hours))
        _logarithmic(axes, "x", hours, 4, max(2.2, spread**0.25))
        start = axes.get_xlim()[0]
        widths = [life - start for life in known.values()]
        axes.barh(range(len(known)), widths, 0.62, start, color=list(map(colour, known)))
        axes.set_yticks(range(len(known)), [_STANDARDS[name] for name in known], color=INK)
        axes.set_ylim(len(known) - 0.4, -0.6)
        axes.grid(False, axis="y")
        for index, life in enumerate(known.values()):
            axes.annotate(
                amount(life, "h"), (life, index), (3, 0), textcoords="offset points", va="center", bbox=BACKING
            )
        if required:
            axes.axvline(required, color=ORANGE, linewidth=1, linestyle="--")
            text, along = f"required: {amount(required, 'h')}", axes.get_xaxis_transform()
            axes.text(required, 1 + 1 / height, text, transform=along, ha="center", va="bottom", color=ORANGE)

    judged = " The strong bars are held to the requirement." if required else ""
    return Picture(draw, height + 14, f"The lives by each method, on a logarithmic scale.{judged}")


def life_curves(curves: Curves, required: float | None, duty_step: int | None) -> Picture:
    named = {"Tilt, mrad": curves.over_tilt_mrad, "Operating clearance, µm": curves.over_clearance_um}
    present = {name: curve for name, curve in named.items() if curve}

    def draw(canvas: Canvas) -> None:
        pitch = WIDTH_MM / len(present)
        for index, (name, curve) in enumerate(present.items()):
            _life_curve(canvas.chart(17 + index * pitch, 6, pitch - 21, 36, "Life, h", name), curve, required)

    over = " and over ".join(name.partition(",")[0].lower() for name in present)
    forces = "the same forces" if duty_step is None else f"the forces of duty step {duty_step + 1} alone"
    caption = f"Life over {over}, under {forces}. Dots mark the operating point"
    return Picture(draw, 52, caption + (", and the dashed line the required life." if required else "."))


def _life_curve(axes: Any, curve: LifeCurve, required: float | None) -> None:
    index, shown = curve.operating_index, [required or 0.0]
    for name, lives, colour in (("L10r", curve.L10r_h, BLUE), ("Lnmr", curve.Lnmr_h, INK)):
        if lives:
            finite = [life if math.isfinite(life) else math.nan for life in lives]
            axes.plot(curve.values, finite, color=colour, label=name)
            axes.plot(curve.values[index], finite[index], "o", color=colour, markersize=4, clip_on=False)
            shown += lives
    if required:
        axes.axhline(required, color=ORANGE, linewidth=1, linestyle="--")
    _logarithmic(axes, "y", shown, 1.5, 1.5)
    axes.set_xlim(curve.values[0], curve.values[-1])
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncol=2, borderpad=0, borderaxespad=0.3, handlelength=1.5)


def failure_curve(curves: Curves, life_90: float, required: float | None) -> Picture:
    def draw(canvas: Canvas) -> None:
        axes = canvas.chart(15, 6, 153, 28, "Bearings failed, %", "Running time, h")
        axes.plot(curves.failure_time_h, curves.failure_percent, color=BLUE)
        axes.plot(life_90, 10, "o", color=BLUE, markersize=4)
        text = f"10 % at {amount(life_90, 'h')}"
        axes.annotate(text, (life_90, 10), (-3, 5), textcoords="offset points", ha="right", color=BLUE, bbox=BACKING)
        if required:
            axes.axvline(required, color=ORANGE, linewidth=1, linestyle="--")
            axes.annotate(
                "required life", (required, 88), (3, 0), textcoords="offset points", color=ORANGE, bbox=BACKING
            )
        _logarithmic(axes, "x", [*curves.failure_time_h, (required or 0) / 1.3, (required or 0) * 2], 1, 1)
        axes.set_ylim(0, 102)

    return Picture(draw, 44, rich("The failure curve of the judged lives. The dot is L_90."))
