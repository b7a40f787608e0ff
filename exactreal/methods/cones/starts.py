"""Step lengths from which the search over a chain's nodes sets out."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .membership import Floats
from .nodes import Landscape

_RUNGS = 16


class Guess(NamedTuple):
    """Logarithms of the free steps, and how many of them come before the removed poles."""

    logs: Floats
    split: int


def warm_starts(land: Landscape, working: Guess, free: int) -> list[Guess]:
    """A longer chain that works, with its shortest steps dropped or all of them resampled."""
    logs, split = working
    kept = np.sort(np.argsort(logs, kind="stable")[len(logs) - free :])
    places = np.linspace(0, len(logs) - 1, free).round().astype(int)
    stretched = logs[places] + math.log(len(logs) / free)
    return [
        Guess(logs[kept], int((kept < split).sum())),
        _clipped(land, stretched, int((places < split).sum())),
    ]


def shaken_starts(land: Landscape, working: Guess, free: int, effort: int) -> list[Guess]:
    """A longer chain that works, with steps dropped at random and the others disturbed."""
    logs, split = working
    random = np.random.default_rng(free)
    guesses = []
    for k in range(effort * min(12, 300 // free)):
        kept = np.sort(random.choice(len(logs), free, replace=False))
        noise = random.normal(0, 0.2 * (k % 3), free)
        guesses.append(_clipped(land, logs[kept] + noise, int((kept < split).sum())))
    return guesses


def cold_starts(land: Landscape, free: int, effort: int) -> list[Guess]:
    """The most promising few of each family."""
    chosen: list[Guess] = []
    for family, count in ((_even, 2), (_run_then_turn, 3), (_two_rates, 2)):
        ranked = sorted(family(land, free, effort), key=lambda guess: land.loss(*guess))
        chosen += ranked[: count * effort]
    return chosen + list(_one_turn(land, free))


def _clipped(land: Landscape, logs: Floats | list[float], split: int) -> Guess:
    return Guess(np.maximum(logs, land.shortest_step), split)


def _splits(land: Landscape, free: int) -> list[int]:
    if not len(land.fixed):
        return [0]
    spare = max(0, free - len(land.coordinates))
    return sorted({k * spare // 4 for k in range(5)}) if land.offsets else [free]


def _ladder(land: Landscape, free: int) -> Floats:
    slowest = min((abs(y) for y in land.points if abs(y) > 0), default=1)
    low = max(-math.log(4 * free), land.shortest_step)
    return np.linspace(low, max(low, math.log(2 / slowest)), _RUNGS)


def _past_real_poles(land: Landscape) -> list[float]:
    """Steps that just overshoot each real pole, fastest first."""
    return sorted(math.log(-1.03 / y.real) for y in land.offsets if abs(y.imag) < 1e-12)


def _turning_step(land: Landscape, corners: int) -> float | None:
    """The step that takes the least damped oscillation once around in so many steps."""
    waves = [y for y in land.offsets if abs(y.imag) >= 1e-12]
    if not waves:
        return None
    wave, angle = min(waves, key=lambda y: -y.real / abs(y)), 2 * math.pi / max(3, corners)
    across = wave.imag * math.cos(angle) - wave.real * math.sin(angle)
    return math.log(math.sin(angle) / across) if across > 0 else -math.log(abs(wave))


def _even(land: Landscape, free: int, _: int) -> Iterator[Guess]:
    for split in _splits(land, free):
        yield from (Guess(np.full(free, log), split) for log in _ladder(land, free))


def _two_rates(land: Landscape, free: int, effort: int) -> Iterator[Guess]:
    random = np.random.default_rng(free)
    for split in _splits(land, free):
        for _ in range(8 * effort):
            short, long = np.sort(random.choice(_ladder(land, free), 2))
            logs = np.where(np.arange(free) < random.integers(free + 1), short, long)
            yield _clipped(land, logs + random.normal(0, 0.1, free), split)


def _run_then_turn(land: Landscape, free: int, _: int) -> Iterator[Guess]:
    """Short steps through a dip, then the real poles, then one quick turn."""
    for corners in (3, 4, 6, 9, 14):
        turn = _turning_step(land, corners)
        ending = _past_real_poles(land) + ([turn] * (corners - 1) if turn is not None else [])
        run = free - len(ending)
        if run > 0:
            split = run if len(land.fixed) else 0
            yield from (_clipped(land, [log] * run + ending, split) for log in _ladder(land, free))
        if turn is None:
            return


def _one_turn(land: Landscape, free: int) -> Iterator[Guess]:
    """All the steps in one turn, with those past the real poles before or after it."""
    real = _past_real_poles(land)
    rest, split = free - len(real), _splits(land, free)[0]
    if rest >= 0:
        turn = _turning_step(land, rest + 1)
        pace = [turn if turn is not None else -math.log(rest + 1)] * rest
        yield _clipped(land, pace + real, split)
        if real and rest:
            yield _clipped(land, real + pace, split)
