"""The transfer functions and matrices of the papers' worked examples, as keys for `verify`."""

from typing import Any

Rows = list[list[Any]]
Realization = dict[str, Any]


def diagonal_blocks(*blocks: Rows) -> Rows:
    widths = [len(block[0]) for block in blocks]
    return [
        [0] * sum(widths[:k]) + row + [0] * sum(widths[k + 1 :])
        for k, block in enumerate(blocks)
        for row in block
    ]


def diagonal(*values: int) -> Rows:
    return diagonal_blocks(*([[value]] for value in values))


_SECOND_ORDER = [[-1, 1], [0, -2]]
_THIRD_ORDER = [[-2, 1, 0], [0, -2, 1], [2, 0, -3]]

CONTINUOUS: dict[int, Realization] = {
    1: {
        "transfer": "(2s^2 + 7s + 7)/(s^2 + 3s + 2)",
        "A": _SECOND_ORDER,
        "B": [0, 1],
        "C": [2, 1],
        "D": [[2]],
    },
    2: {
        "transfer": "(s^2 + 5s + 8)/(s^3 + 7s^2 + 16s + 10)",
        "A": _THIRD_ORDER,
        "B": [0, 0, 1],
        "C": [2, 1, 1],
    },
    3: {
        "transfer": "(3s^3 + 21s^2 + 50s + 36)/(s^4 + 9s^3 + 30s^2 + 42s + 20)",
        "A": diagonal_blocks([[-2]], _THIRD_ORDER),
        "B": [1, 0, 0, 1],
        "C": [2, 2, 1, 1],
    },
    4: {
        "transfer": "(2s^4 + 18s^3 + 62s^2 + 92s + 46)/(s^5 + 10s^4 + 39s^3 + 72s^2 + 62s + 20)",
        "A": diagonal_blocks(_SECOND_ORDER, _THIRD_ORDER),
        "B": [0, 1, 0, 0, 1],
        "C": [2, 1, 2, 1, 1],
    },
    5: {
        "transfer": "[[(s + 3)/(s + 1), (2s + 5)/(s + 2)], [1/(s + 2), (s + 4)/(s + 3)]]",
        "A": diagonal(-1, -2, -2, -3),
        "B": [[1, 0], [0, 1], [1, 0], [0, 1]],
        "C": [[2, 1, 0, 0], [0, 0, 1, 1]],
        "D": [[1, 2], [0, 1]],
    },
    6: {
        "transfer": "(s + 2)/(s^2 + 4s + 3)",
        "A": diagonal(-1, -3),
        "B": [1, 1],
        "C": ["1/2", "1/2"],
    },
    7: {
        "transfer": "[[(s + 2)(s + 4)/((s + 1)(s + 3)(s + 5)), (s + 4)/((s + 3)(s + 5))], "
        "[(s + 2)/((s + 1)(s + 3)), (s + 2)(s + 4)/((s + 1)(s + 3)(s + 5))]]",
        "A": diagonal(-1, -1, -3, -3, -5, -5),
        "B": [[1, 0], [0, 1]] * 3,
        "C": [[f"{k}/8" for k in row] for row in ([3, 0, 2, 4, 3, 4], [4, 3, 4, 2, 0, 3])],
    },
}

# The paper leaves alpha open, and the matrices do not depend on it.
SYMMETRIC: Realization = {
    "transfer": "(2 lambda^2 + 10 lambda + 10)/(lambda^2 + 4 lambda + 3)",
    "alpha": "1/2",
    "A": [[-2, 1], [1, -2]],
    "B": [[0], [2]],
    "C": [[0, 1]],
    "D": [[2]],
}

_IDLE = [0] * 6
_INTEGRATORS = [[0, 1, 0, 0, 0, 0], [1, 0, 1, 0, 0, 0], *[_IDLE] * 4]

HYBRID_FIRST: Realization = {
    "transfer": "(s^2 z^2 + s^2 z + s^2 + z^2 + z + 2)/(s^2 z^2 - 2s^2 z - s^2 - z^2 - 2z - 1)",
    "A1": [
        _IDLE,
        _IDLE,
        [4, 0, 2, 1, 0, 0],
        [2, 0, 1, 0, 0, 0],
        [5, 0, 2, 0, 0, 0],
        [6, 0, 3, 0, 1, 0],
    ],
    "A2": _INTEGRATORS,
    "B1": [[0], [0], [2], [1], [2], [3]],
    "B2": [[0], [1], [0], [0], [0], [0]],
    "C": [[2, 0, 0, 0, 0, 1]],
    "D": [[1]],
}

HYBRID_SECOND: Realization = {
    "transfer": "(2s^2 z^2 + 2s^2 + 3z^2 + s + 1)/(s^2 z^2 - 2s^2 - z^2 - 2s z - s - 2)",
    "A1": [
        _IDLE,
        _IDLE,
        [0, 2, 0, 1, 0, 0],
        [4, 1, 2, 0, 0, 0],
        [11, 3, 6, 0, 0, 0],
        [0, 4, 0, 0, 1, 0],
    ],
    "A2": _INTEGRATORS,
    "B1": [[0], [0], [0], [2], [6], [0]],
    "B2": [[0], [1], [0], [0], [0], [0]],
    "C": [[5, 0, 0, 0, 0, 1]],
    "D": [[2]],
}

# Example 2, put together by the paper's Theorem 3. The errata cover its (37) and (40).
HYBRID_ROW: Realization = {
    "transfer": f"[[{HYBRID_FIRST['transfer']}, {HYBRID_SECOND['transfer']}]]",
    **{
        name: diagonal_blocks(HYBRID_FIRST[name], HYBRID_SECOND[name])
        for name in ("A1", "A2", "B1", "B2")
    },
    **{name: [HYBRID_FIRST[name][0] + HYBRID_SECOND[name][0]] for name in ("C", "D")},
}
