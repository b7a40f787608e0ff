"""scipy.signal's systems, in and out.

The class tells the time: a `dlti` is discrete whatever its `dt`, even 0, and True states no period.
Coefficients descend, and a numerator with several rows has one for each output.
"""

from typing import Any

from ..errors import InputError
from ..inputs import models
from ..inputs.objects import tree_of
from ..inputs.syntax import Call, Context, Node
from ..model.domain import Domain
from ..model.system import System
from .floats import float_matrices


def tree_from_scipy(model: Any, context: Context) -> Node:
    from scipy import signal

    if not isinstance(model, signal.lti | signal.dlti):
        raise InputError(f"a SciPy {type(model).__name__} cannot be read: pass an lti or a dlti")

    def part(name: str) -> Node:
        return tree_of(getattr(model, name), context, name, numeric=True)

    if isinstance(model, signal.lti):
        context.is_continuous = True
    else:
        context.is_sampled = True
        context.sampling_times += [part("dt")] if model.dt and model.dt is not True else []
    if isinstance(model, signal.StateSpace):
        return Call("ss", [part(name) for name in "ABCD"], "the state-space model")
    if isinstance(model, signal.ZerosPolesGain):
        return models.from_zeros_and_poles(part("zeros"), part("poles"), part("gain"))
    num, den = part("num"), part("den")
    return models.from_coefficients(num, den, inverse=context.inverse_powers)


def system_to_scipy(system: System) -> Any:
    from scipy import signal

    matrices = float_matrices(system, "SciPy")
    if system.domain is not Domain.DISCRETE:
        return signal.StateSpace(*matrices)
    return signal.StateSpace(*matrices, dt=float(system.dt) if system.dt else True)
