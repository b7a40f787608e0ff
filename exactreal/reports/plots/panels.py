"""One row of a figure: the poles, the impulse response and the step response of a view."""

import cmath
import math

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import Circle, Polygon
from matplotlib.ticker import MaxNLocator

from .curves import Curves, curves_of
from .responses import roots_of
from .style import CURVES, GUIDE, INK, WASH, WITNESS
from .views import View
from .witness import Point, Witness

_MAX_STEMS = 60
_MAX_ZEROS = 30
_MAX_LABELLED_POLES = 12
_WIDE_RANGE = 1000
_FAR = 1000


def draw_view(row: SubFigure, view: View) -> None:
    witness = view.witness or Witness("")
    names = ["poles", "impulse", "step", *(["signs"] if witness.signs else [])]
    panels = {
        name: row.add_subplot(1, len(names), k + 1, label=name) for k, name in enumerate(names)
    }
    if view.heading:
        row.suptitle(view.heading, fontsize=8.5, style="italic", parse_math=False)
    _draw_poles(panels["poles"], view, witness)
    curves = curves_of(view)
    _draw_response(panels["impulse"], view, curves, curves.impulses)
    _draw_response(panels["step"], view, curves, curves.steps)
    has_dirac = not view.discrete and any(f.feedthrough for f in view.curves.values())
    panels["impulse"].set_title("Impulse response" + ", less D δ(t)" * has_dirac)
    panels["step"].set_title("Step response")
    if any(view.curves):
        title = f"{view.omitted} more not shown" if view.omitted else None
        panels["step"].legend(
            title=title, title_fontsize=7, loc="center left", bbox_to_anchor=(1, 0.5)
        )
    if witness.signs:
        _draw_signs(panels["signs"], witness.signs)
    if witness.point:
        _mark(panels[witness.point.panel], witness.point)


def _draw_response(axes: Axes, view: View, curves: Curves, lines: list[list[float]]) -> None:
    axes.axhline(0, color=GUIDE, linewidth=0.6)
    for label, values, colour in zip(view.curves, lines, CURVES):
        if not view.discrete or len(values) > _MAX_STEMS:
            axes.plot(curves.times, values, color=colour, label=label)
        elif len(lines) == 1:
            _stems(axes, values)
        else:
            axes.plot(curves.times, values, "o-", color=colour, label=label, lw=0.5, ms=2.5)
    axes.set_xlabel(f"${view.step_name}$" if view.discrete else "$t$")
    if any(math.isnan(value) for values in lines for value in values):
        axes.text(0.5, 0.7, "too large to draw in full", ha="center", transform=axes.transAxes)
    axes.margins(x=0.03, y=0.08)
    if curves.is_logarithmic:
        axes.set_xscale("log")
    elif view.discrete:
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))


def _stems(axes: Axes, values: list[float]) -> None:
    axes.vlines(range(len(values)), 0, values, color=CURVES[0], linewidth=0.7)
    axes.plot(values, "o", color=CURVES[0], markersize=3 if len(values) < 30 else 2)


def _draw_signs(axes: Axes, signs: tuple[int, ...]) -> None:
    axes.axhline(0, color=GUIDE, linewidth=0.6)
    axes.plot(signs, "o", color=CURVES[0], markersize=3)
    axes.set(title="$(-1)^k\\,(T - D)^{(k)}(x_0)$", xlabel="$k$", ylim=(-1.5, 1.5))
    axes.set_yticks([-1, 0, 1], ["< 0", "0", "> 0"])
    axes.margins(x=0.12)
    axes.xaxis.set_major_locator(MaxNLocator(4, integer=True))


def _ring(axes: Axes, x: list[float], y: list[float]) -> None:
    axes.plot(x, y, "o", ms=10, mfc="none", mec=WITNESS, mew=1.4, zorder=5, gid="witness")


def _mark(axes: Axes, point: Point) -> None:
    """Ring the point, and label it from the side where there is more room."""
    height = point.y if math.isfinite(point.y) else 0
    _ring(axes, [point.x], [height])
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    across = 1 if point.x < (left + right) / 2 else -1
    up = 1 if height < (bottom + top) / 2 else -1
    axes.annotate(
        point.label,
        (point.x, height),
        xytext=(10 * across, 24 * up),
        textcoords="offset points",
        ha="left" if across > 0 else "right",
        va="center",
        color=WITNESS,
        fontsize=8,
        bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1},
        arrowprops={"arrowstyle": "-", "color": WITNESS, "linewidth": 0.6, "shrinkB": 5},
    )


def _draw_poles(axes: Axes, view: View, witness: Witness) -> None:
    poles = [pole for pole, _ in view.poles]
    zeros = _zeros(view)
    size = min(5.5, max(2, 25 / math.sqrt(1 + len(poles))))
    axes.plot(*_parts(poles), "x", color=INK, ms=size, mew=size / 4.6, zorder=4, gid="poles")
    axes.plot(*_parts(zeros), "o", color=CURVES[0], mfc="none", ms=5, mew=0.9, zorder=3)
    if len(poles) <= _MAX_LABELLED_POLES and len(view.functions) == 1:
        for pole, k in ((pole, k) for pole, k in view.poles if k > 1):
            place = (pole.real, pole.imag)
            axes.annotate(str(k), place, xytext=(4, 4), textcoords="offset points", fontsize=7)
    if witness.poles:
        _ring(axes, *_parts(list(witness.poles)))
    variable = "z" if view.discrete else "\\lambda" if view.alpha else "s"
    title = "Poles × and zeros ○" if zeros else "Poles" if poles else "No poles"
    axes.set(title=title, xlabel=f"Re ${variable}$", ylabel=f"Im ${variable}$")
    reach = _frame(axes, view, [*poles, *zeros, complex(witness.edge or 0)])
    _shade_stable_region(axes, view, _FAR * reach)
    if witness.edge is not None and view.discrete:
        axes.add_patch(Circle((0, 0), witness.edge, fill=False, color=WITNESS, ls="--", lw=0.9))
    elif witness.edge is not None:
        axes.axvline(witness.edge, color=WITNESS, linestyle="--", linewidth=0.9)


def _zeros(view: View) -> list[complex]:
    """Those of a single function, unless they lie so far out that they would crowd the poles."""
    if len(view.functions) > 1 or view.only.num.degree > _MAX_ZEROS:
        return []
    zeros = [zero for zero, _ in roots_of(view.only.num)]
    size = max([int(view.discrete), *(abs(pole) for pole, _ in view.poles)])
    return zeros if all(abs(zero) <= 4 * size for zero in zeros) else []


def _parts(points: list[complex]) -> tuple[list[float], list[float]]:
    return [point.real for point in points], [point.imag for point in points]


def _frame(axes: Axes, view: View, points: list[complex]) -> float:
    """Set limits that hold the points and the origin. Returns their size."""
    axes.axhline(0, color=GUIDE, linewidth=0.6)
    axes.axvline(0, color=GUIDE, linewidth=0.6)
    axes.locator_params(nbins=5, steps=[1, 2, 5, 10])
    reach = max(int(view.discrete), *map(abs, points)) or 1
    if view.discrete:
        axes.set(xlim=(-1.2 * reach, 1.2 * reach), ylim=(-1.2 * reach, 1.2 * reach), aspect=1)
        return reach
    real, imaginary = _parts([0, *points])
    height = 1.3 * max(*imaginary, reach / 4)
    axes.set(xlim=(min(real) - reach / 7, max(real) + reach / 5), ylim=(-height, height))
    nearest = min((abs(point) for point in points if point), default=reach)
    if reach > _WIDE_RANGE * nearest and not view.alpha:
        axes.set_xscale("symlog", linthresh=10.0 ** math.floor(math.log10(nearest)))
        axes.set_xlim(3 * min(*real, -nearest), 3 * max(*real, nearest / 6))
        axes.locator_params("x", numticks=5)
    return reach


def _shade_stable_region(axes: Axes, view: View, far: float) -> None:
    if view.discrete:
        axes.add_patch(Circle((0, 0), 1, facecolor=WASH, edgecolor=GUIDE, lw=0.6, zorder=0))
        return
    edge = cmath.rect(far, float(view.alpha or 1) * math.pi / 2)
    upper = [edge, complex(edge.real, far), complex(-far, far)]
    outline = [0, *upper, *(point.conjugate() for point in reversed(upper))]
    axes.add_patch(Polygon(list(zip(*_parts(outline))), fc=WASH, ec=GUIDE, lw=0.6, zorder=0))
