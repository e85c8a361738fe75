"""Observed against expected counts, as a picture. Only this module needs matplotlib."""

import importlib.util
import os
import statistics
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from sqlsampler._check.pools import BANDS, Comparison, Pool
from sqlsampler._check.report import Report
from sqlsampler._connection.drafts import replacing
from sqlsampler._errors import UsageError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FORMATS = (".png", ".svg")
_NAMED_ITEMS = 30
_LABEL_LENGTH = 32
_RANGE, _EXPECTED, _INSIDE, _OUTSIDE = "#c6dbef", "#6b7785", "#08519c", "#d7301f"


def destination(name: object) -> Path:
    """Refuse, before any work is done, a picture that could not be written."""
    if not isinstance(name, str | os.PathLike) or Path(name).suffix.lower() not in _FORMATS:
        raise UsageError("--plot takes its format from the file's name: end it in .png or .svg.")
    path = Path(name)
    if not path.parent.is_dir():
        raise UsageError(f"--plot: there is no folder {str(path.parent)!r}.")
    if importlib.util.find_spec("matplotlib") is None:
        raise UsageError(
            "--plot needs matplotlib, which comes with the extra sqlsampler[plot]. "
            "From a clone: pip install '.[plot]'"
        )
    return path


def write(path: Path, report: Report, comparison: Comparison) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    draws, items = report.draws, comparison.items
    assert draws
    # A $ in a label is the user's text, not mathematics.
    with rc_context(
        {"text.parse_math": False, "axes.spines.top": False, "axes.spines.right": False}
    ):
        named = len(items) <= _NAMED_ITEMS
        height = max(4.0, 1.8 + 0.22 * len(items)) if named else 4.6
        figure = Figure(figsize=(11, height), layout="constrained")
        *by_item, by_band = figure.subplots(1, 3 if named else 2)
        (_named_items if named else _many_items)(by_item, items, comparison.allowed)
        _bands(by_band, comparison)
        verdict = "the counts follow the weights"
        if not draws.ok:
            verdict = f"FAIL, with {draws.failed:,} out of range"
        title = f"{draws.draws:,} draws by {draws.method} on {report.engine}: {verdict}"
        figure.suptitle(title, color="black" if draws.ok else _OUTSIDE, fontweight="bold")
        legend = [
            Line2D([], [], color=_EXPECTED, label="expected"),
            Patch(color=_RANGE, label="range that passes"),
            Line2D([], [], color=_INSIDE, marker="o", linestyle="", label="observed"),
            Line2D([], [], color=_OUTSIDE, marker="X", linestyle="", label="out of range"),
        ]
        figure.legend(handles=legend, loc="outside lower center", ncols=4, frameon=False)
        with replacing(path, f"draft{path.suffix.lower()}") as draft:
            figure.savefig(draft, dpi=120, metadata={"Title": title})


def _named_items(panels: Sequence["Axes"], items: list[Pool], allowed: float) -> None:
    counts, errors = panels
    rows = range(len(items))
    expected = [pool.count.expected for pool in items]
    counts.barh(rows, expected, height=0.6, fill=False, edgecolor=_EXPECTED)
    lows, highs = zip(*(pool.count.interval(allowed) for pool in items), strict=True)
    widths = [high - low for low, high in zip(lows, highs, strict=True)]
    counts.barh(rows, widths, left=lows, height=0.6, color=_RANGE, zorder=0)
    _dots(counts, [pool.observed for pool in items], rows, items, allowed)
    counts.set_yticks(rows, [_shortened(pool.label) for pool in items])
    counts.set(title="Each item's count", xlabel="draws")
    counts.locator_params(axis="x", nbins=4)
    counts.xaxis.set_major_formatter("{x:,.0f}")

    (starts, lengths, observed), limit = _errors(items, allowed)
    errors.barh(rows, lengths, left=starts, height=0.6, color=_RANGE)
    errors.axvline(0, color=_EXPECTED)
    _dots(errors, observed, rows, items, allowed)
    errors.set(title="The same, close up", xlabel="% above or below expected", yticks=[])
    errors.set_xlim(-min(limit, 115), limit)
    for axes in panels:
        axes.set_ylim(len(items) - 0.4, -0.6)


def _many_items(panels: Sequence["Axes"], items: list[Pool], allowed: float) -> None:
    (axes,) = panels
    items = sorted(items, key=lambda pool: -pool.count.expected)
    ranks = range(1, len(items) + 1)
    lows, highs = zip(*(pool.count.interval(allowed) for pool in items), strict=True)
    axes.fill_between(ranks, lows, highs, step="mid", color=_RANGE, linewidth=0, rasterized=True)
    skewed = items[0].count.expected > 10 * items[len(items) // 2].count.expected + 10
    size = max(14.0 if skewed else 3.0, min(30.0, 3000 / len(items)))
    _dots(axes, ranks, [pool.observed for pool in items], items, allowed, size)
    axes.plot(ranks, [pool.count.expected for pool in items], color=_EXPECTED, zorder=4)
    if skewed:
        axes.set_xscale("log")
        axes.set_yscale("symlog", linthresh=1, linscale=0.5)
        axes.set_ylim(bottom=-0.2)
    axes.set(title=f"Each of {len(items):,} items", xlabel="item, likeliest first", ylabel="draws")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda x, _: f"{x:,.10g}")


def _bands(axes: "Axes", comparison: Comparison) -> None:
    pools = list(comparison.bands.values())
    middles = [(band + 0.5) * 100 / BANDS for band in comparison.bands]
    (starts, lengths, observed), limit = _errors(pools, comparison.allowed)
    axes.bar(middles, lengths, bottom=starts, width=80 / BANDS, color=_RANGE)
    axes.axhline(0, color=_EXPECTED)
    _dots(axes, middles, observed, pools, comparison.allowed)
    axes.set(
        title="Pooled by weight",
        xlabel="% of each group's probability,\nfrom the lightest items to the heaviest",
        ylabel="% above or below expected",
        xlim=(0, 100),
        ylim=(-min(limit, 115), limit),
    )


def _errors(pools: list[Pool], allowed: float) -> tuple[list[list[float]], float]:
    """Return each range's start and length and each count, in % from the expected count.

    The limit for their axis comes second. It cuts off a rare item's range, which would flatten the
    others, but no count that failed.
    """
    starts, lengths, counts, failed = [], [], [], []
    for pool in pools:
        expected = max(pool.count.expected, 1e-9)
        low, high = pool.count.interval(allowed)
        starts.append(100 * (low / expected - 1))
        lengths.append(100 * (high - low) / expected)
        counts.append(100 * (pool.observed - pool.count.expected) / expected)
        failed += [abs(counts[-1])] if pool.surprise > allowed else []
    reaches = [start + length for start, length in zip(starts, lengths, strict=True)]
    typical = statistics.median([reach for reach in reaches if reach > 0] or [1])
    return [starts, lengths, counts], 1.15 * max(min(max(reaches), 3 * typical), typical, *failed)


def _dots(
    axes: "Axes",
    xs: Sequence[float],
    ys: Sequence[float],
    pools: list[Pool],
    allowed: float,
    size: float = 36,
) -> None:
    for passes, colour, marker, area in (
        (True, _INSIDE, "o", size),
        (False, _OUTSIDE, "X", 2 * size),
    ):
        kept = [i for i, pool in enumerate(pools) if (pool.surprise <= allowed) == passes]
        axes.scatter(
            [xs[i] for i in kept],
            [ys[i] for i in kept],
            s=area,
            color=colour,
            marker=marker,
            linewidths=0,
            zorder=3,
            rasterized=len(kept) > 1000,
        )


def _shortened(label: str) -> str:
    """Cut from the middle, since labels that start alike differ at their ends."""
    half = _LABEL_LENGTH // 2
    return label if len(label) <= _LABEL_LENGTH else f"{label[: half - 1]}…{label[-half:]}"
