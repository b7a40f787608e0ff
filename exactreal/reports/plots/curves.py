"""The responses of a view, over a stretch of time that shows what they do."""

import cmath
import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from flint import fmpq

from .fractional import exponential_rates, fractional_responses, latest_time, natural_rate
from .responses import drawable, horizon, impulse, samples, step
from .views import View

_POINTS = 400
_MAX_POINTS = 2000
_FRACTIONAL_POINTS = 120
_POINTS_PER_RADIAN = 3
_MAX_RADIANS = 400
_STIFF = 1000  # past this many time constants of the fastest pole, time is logarithmic
_MIN_STEPS = 12
_MAX_STEPS = 150


class Curves(NamedTuple):
    times: list[float]
    impulses: list[list[float]]
    steps: list[list[float]]
    is_logarithmic: bool = False


def curves_of(view: View) -> Curves:
    if view.discrete:
        return _discrete(view)
    return _fractional(view, view.alpha) if view.alpha else _continuous(view)


def _stages(view: View) -> int:
    return max(1, *(f.degree - f.remainder.degree for f in view.curves.values()))


def _marked_time(view: View) -> float | None:
    point = view.witness and view.witness.point
    return point.x if point and point.panel != "signs" else None


def _discrete(view: View) -> Curves:
    rates = [(cmath.log(pole), k) for pole, k in view.poles if pole]
    longest = horizon((rate, k) for rate, k in rates if abs(rate) > 1e-12) or 0
    count = max(
        _MIN_STEPS,
        min(_MAX_STEPS, math.ceil(longest)),
        math.ceil(1.25 * max(f.degree for f in view.curves.values())) + 2,
        math.ceil(1.25 * (_marked_time(view) or 0)),
    )
    exact = [samples(function, count + 1) for function in view.curves.values()]
    return Curves(
        list(range(count + 1)),
        [list(map(drawable, values)) for values in exact],
        [list(map(drawable, accumulate(values))) for values in exact],
    )


def _continuous(view: View) -> Curves:
    end, marked = horizon(view.poles, _stages(view)) or 5.0, _marked_time(view)
    # A wave that lasts must stay coarse enough to draw.
    waves = [abs(p.imag) for p, _ in view.poles if abs(p.imag) > -p.real * _MAX_RADIANS / 10]
    end = min([end, *(_MAX_RADIANS / wave for wave in waves if wave)])
    if marked:
        end = min(max(end, 1.5 * marked), 8 * marked)
    fastest = max((abs(pole) for pole, _ in view.poles), default=0)
    is_stiff = marked is None and fastest * end > _STIFF
    if is_stiff:
        times = np.geomspace(0.02 / fastest, end, _MAX_POINTS // 2).tolist()
    else:
        turns = max((abs(pole.imag) for pole, _ in view.poles), default=0) * end
        count = min(_MAX_POINTS, _POINTS + int(_POINTS_PER_RADIAN * turns))
        times = sorted({*np.linspace(0, end, count).tolist(), marked or 0})
    functions = view.curves.values()
    return Curves(
        times, [impulse(f, times) for f in functions], [step(f, times) for f in functions], is_stiff
    )


def _fractional(view: View, alpha: fmpq) -> Curves:
    """Time is logarithmic, since the responses start and end as powers of t."""
    poles = [pole for pole, _ in view.poles if pole]
    speeds = [natural_rate(pole, float(alpha)) for pole in poles] or [1.0]
    rates = exponential_rates(poles, float(alpha))
    spread = 10 ** min(8, 1.3 / float(alpha))
    end = min(
        spread * _stages(view) / min(speeds),
        latest_time(rates),
        *(3 / s.real for s in rates if s.real > 0),
    )
    start = min(1 / max(speeds), end) / spread
    times = np.geomspace(start, end, _FRACTIONAL_POINTS).tolist()
    pairs = [fractional_responses(f, alpha, times) for f in view.curves.values()]
    return Curves(times, [pair[0] for pair in pairs], [pair[1] for pair in pairs], True)
