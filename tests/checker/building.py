"""Certificates written out from SymPy expressions, without any of exactreal's own code."""

import copy
import re

import sympy

s, z, x = sympy.symbols("s z x")
NO_BOUND = {"kind": "none"}


def strings(*values):
    return [str(value) for value in values]


def root(f, low, high, value=None):
    number = {"root_of": strings(*f), "interval": strings(low, high)}
    return number | ({"value": strings(*value)} if value else {})


def sqrt2(*value):
    return root([1, 0, -2], 1, 2, value)


def number(value):
    return value if isinstance(value, dict) else str(value)


def numbers(*values):
    return [number(value) for value in values]


def fraction(num, den):
    return {"num": numbers(*num), "den": numbers(*den)}


def function(expression):
    """In lowest terms, from a text such as "1/(s+1)"."""
    if isinstance(expression, dict):
        return expression
    parts = sympy.fraction(sympy.cancel(sympy.sympify(expression).subs({s: x, z: x})))
    num, den = (sympy.Poly(part, x).all_coeffs() for part in parts)
    return fraction([c / den[0] for c in num], [c / den[0] for c in den])


def tables(num, den):
    return {"num": [numbers(*row) for row in num], "den": [numbers(*row) for row in den]}


def matrix(rows, width=None):
    entries = [
        [i, j, number(value)] for i, row in enumerate(rows) for j, value in enumerate(row) if value
    ]
    return {"rows": len(rows), "cols": len(rows[0]) if rows else width, "entries": entries}


def problem(domain, transfer, **options):
    rows = transfer if isinstance(transfer, list) else [[transfer]]
    return {"domain": domain, "transfer": [list(map(function, row)) for row in rows], **options}


def disc(re, im, radius):
    return {"re": str(re), "im": str(im), "radius": str(radius)}


def expansion(*denominator, side="input"):
    return {"kind": "expansion", "denominator": strings(*denominator), "side": side}


def decay(*vector):
    return {"kind": "decay", "vector": numbers(*vector)}


def growth(*vector):
    return {"kind": "growth", "vector": numbers(*vector)}


def _certificate(stated, verdict, evidence, embeddings, **fields):
    blank = dict.fromkeys(["method", "order", "lower_bound", "stable", "system"])
    head = {"format": "exactreal/1", "problem": stated, "verdict": verdict, "reason": ""}
    return head | blank | fields | {"evidence": {"embeddings": list(embeddings), **evidence}}


def realized(stated, matrices, identity, stability, bound=(0, NO_BOUND), embeddings=()):
    system = {name: m if isinstance(m, dict) else matrix(m) for name, m in matrices.items()}
    return _certificate(
        stated,
        "realized",
        {"identity": identity, "stability": stability, "lower_bound": bound[1]},
        embeddings,
        method="given",
        order=system["C"]["cols"],
        lower_bound=bound[0],
        stable=stability and stability["kind"] == "decay",
        system=system,
    )


def impossible(stated, kind, embeddings=(), entry=(0, 0), **keys):
    evidence = {"entry": list(entry), "obstruction": {"kind": kind, **keys}}
    return _certificate(stated, "impossible", evidence, embeddings)


def undecided(stated, bound, kind, **keys):
    evidence = {"lower_bound": {"kind": kind, **keys}}
    return _certificate(stated, "undecided", evidence, (), lower_bound=bound)


def changed(certificate, changes):
    """A copy with new values at paths such as "system.A.entries.0.2"."""
    result = copy.deepcopy(certificate)
    for path, value in changes.items():
        *steps, last = (int(k) if re.fullmatch(r"\d+", k) else k for k in path.split("."))
        parent = result
        for step in steps:
            parent = parent[step]
        parent[last] = value
    return result
