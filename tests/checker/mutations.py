"""Every small change to a certificate: of a value, a type, a key, a list or a whole part."""

import json
import re
from fractions import Fraction

from tests.checker.building import root, sqrt2

DROP = object()
WRONG_TYPES = [None, True, False, 0, 1, 1.0, "", "x", [], {}, [[]], "1/0", "1.0", "١", 10**12]
ODD_NUMBERS = [
    sqrt2(),
    sqrt2(-1, 0),
    root([1, 0, -2], 2, 3),  # no root
    root([1, 0, -2], -2, 2),  # two roots
    root([1, 0, -2, 0], -2, 2),  # three roots, with a change of sign
    root([0, 0], 0, 1),  # the zero polynomial
    root([1, -1, -2, 2], "5/4", 2, [1, 0, -2]),  # 0, but not modulo the reducible polynomial
    root([1, -1, -2, 2], "1/2", "5/4"),  # 1, as a root of a reducible polynomial
]


def paths(value, path=()):
    yield path, value
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from paths(value[key], (*path, key))


def replaced(value, path, new):
    """A copy with `new` at the path. The parts that did not change are shared."""
    if not path:
        return new
    result = value.copy()
    result[path[0]] = replaced(value[path[0]], path[1:], new)
    if result[path[0]] is DROP:
        del result[path[0]]
    return result


def donors(certificates):
    """The distinct values found under each key, for moving between certificates."""
    found = {}
    for certificate in certificates:
        for path, value in paths(certificate):
            if path and isinstance(path[-1], str) and path[-1] != "reason":
                found.setdefault(path[-1], {})[json.dumps(value)] = value
    return {key: list(values.values()) for key, values in found.items()}


def nearby(value):
    """Values of the same type, which are the ones that could pass."""
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int):
        return [value + 1, value - 1, 2 * value + 3]
    if isinstance(value, str) and re.fullmatch(r"-?\d{1,999}(/[1-9]\d{0,999})?", value):
        x, tiny = Fraction(value), Fraction(1, 10**12)
        return [str(y) for y in (x + 1, x - 1, -x, 2 * x, x / 2, 0, x + tiny, x - tiny)]
    if isinstance(value, list):
        return [value[::-1], value + value[-1:], value[:1] + value, [*value, "0"], ["0", *value]]
    if isinstance(value, dict):
        return [value | {"extra": None}, value | {"value": ["-1", "0"]}]
    return []


def replacements(path, value, moved):
    yield from nearby(value)
    yield from WRONG_TYPES
    if path:
        yield DROP
        yield from moved.get(path[-1], ())
    if isinstance(value, str) or (isinstance(value, dict) and "root_of" in value):
        yield from ODD_NUMBERS


def mutations(certificate, moved):
    """Each (path, new value)."""
    for path, value in paths(certificate):
        for new in replacements(path, value, moved):
            if type(new) is not type(value) or new != value:
                yield path, new


def with_duplicate_keys(certificate):
    """Texts in which one key appears twice, with its own value."""
    for path, value in paths(certificate):
        if path and isinstance(path[-1], str):
            twice = f'{json.dumps(value)}, "{path[-1]}": {json.dumps(value)}'
            yield json.dumps(replaced(certificate, path, "\0")).replace('"\\u0000"', twice)
