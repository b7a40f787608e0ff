"""Complex roots of a large polynomial, in a process that the deadline or Ctrl-C can end.

FLINT may take minutes over one such call, and Python cannot interrupt it. This file is also the
script that the process runs, so it imports nothing from the package.
"""

import math
import pickle
import signal
import subprocess
import sys
from typing import Any

from flint import acb, arb, ctx, fmpq_poly

_LONGEST_WAIT = 10**6


def complex_roots(polynomial: fmpq_poly, seconds: float) -> list[acb] | None:
    """Balls at the working precision, or None when the time is up first."""
    wait = min(seconds, _LONGEST_WAIT)
    request = pickle.dumps((polynomial.coeffs(), ctx.prec, wait))
    try:
        done = subprocess.run(
            [sys.executable, "-P", __file__], input=request, capture_output=True, timeout=wait
        )
    except subprocess.TimeoutExpired:
        return None
    except OSError:  # no second process can be had here
        return roots_here(polynomial)
    if done.returncode:
        return roots_here(polynomial)
    return [acb(arb(*real), arb(*imaginary)) for real, imaginary in pickle.loads(done.stdout)]


def roots_here(polynomial: fmpq_poly) -> list[acb]:
    found: list[Any] = polynomial.complex_roots()  # mistyped in python-flint
    return [root for root, _ in found]


def _serve() -> None:
    coefficients, ctx.prec, wait = pickle.load(sys.stdin.buffer)
    if hasattr(signal, "alarm"):  # so that it does not outlive a parent that was killed
        signal.alarm(math.ceil(wait) + 5)
    roots = roots_here(fmpq_poly(coefficients))
    parts = [[(x.mid().man_exp(), x.rad().man_exp()) for x in (r.real, r.imag)] for r in roots]
    pickle.dump(parts, sys.stdout.buffer)


if __name__ == "__main__":
    _serve()
