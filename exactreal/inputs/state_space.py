"""Matrices of numbers, and the transfer matrix of a state-space model."""

from __future__ import annotations

from ..algebra.matrix import Matrix
from ..algebra.numbers import Algebraic, Number
from ..errors import InputError
from ..model.domain import Domain
from ..model.problem import AnyProblem
from ..model.system import AnySystem, HybridSystem, System
from .arithmetic import number_bits
from .evaluation import Evaluator
from .limits import MAX_FUNCTIONS, MAX_MODEL_WORK
from .syntax import HYBRID_MATRICES, Call, Literal, Node
from .tables import table_of
from .variables import Setting


def matrix_of(node: Node, evaluator: Evaluator, *, one_field: bool) -> Matrix:
    """Without `one_field`, entries may lie in fields, such as conjugate ones, too large to join."""
    known: dict[int, Number] = {}  # entries with the same text share a tree

    def entry(node: Node) -> Number:
        if isinstance(node, Literal) and not (one_field and isinstance(node.value, Algebraic)):
            return evaluator.decimals.value(node) if node.decimal else node.value
        if id(node) not in known:
            if not one_field:
                evaluator.tower.restart()
            known[id(node)] = evaluator.constant(node)
        return known[id(node)]

    return Matrix.from_rows([entry(x) for x in row] for row in table_of(node))


def problem_of_model(model: Call, evaluator: Evaluator, setting: Setting) -> AnyProblem:
    from ..model.transfer import transfer_of

    names = HYBRID_MATRICES if len(model.arguments) > 4 else tuple("ABCD")
    given = [matrix_of(node, evaluator, one_field=True) for node in model.arguments]
    matrices = _fitted(dict(zip(names, given)), names)
    _check_size(matrices)
    system: AnySystem
    if setting.domain is Domain.HYBRID:
        system = HybridSystem(**matrices)
    else:
        A, B, C, D = matrices.values()
        system = System(setting.domain, A, B, C, D, setting.alpha)
    return transfer_of(system)


def _check_size(matrices: dict[str, Matrix]) -> None:
    """Refuse a model whose exact transfer matrix would take minutes. Chains are cheap."""
    outputs, inputs = matrices["D"].shape
    order = matrices["C"].cols
    numbers = [x for matrix in matrices.values() for x in matrix.entries.values()]
    bits = 8 + max(map(number_bits, numbers), default=0)
    degree = max((x.field.degree for x in numbers if isinstance(x, Algebraic)), default=1)
    couplings = sum(len(m.entries) for name, m in matrices.items() if name[0] == "A")
    work = order**2 * bits * inputs * (max(0, couplings - 3 * order) + 100 * outputs)
    work *= (100 * degree**2 if degree > 1 else 1) * (order**2 if "A0" in matrices else 1)
    if work > MAX_MODEL_WORK or outputs * inputs > MAX_FUNCTIONS:
        raise InputError(
            f"the state-space model, with {order} states, {inputs} inputs and {outputs} outputs, "
            "is past the limit on work for its exact transfer matrix"
        )


def _fitted(given: dict[str, Matrix], names: tuple[str, ...]) -> dict[str, Matrix]:
    """The matrices with their shapes checked. A flat B is a column, and D may be 0 or left out."""
    order = given[names[0]].rows
    if order == 0 or given[names[0]].cols == 0:
        outputs, inputs = given.get("D", Matrix(0, 0)).shape
        order = 0
    else:
        for name, matrix in given.items():
            if name[0] == "B" and matrix.shape == (1, order):
                given[name] = matrix.T if order > 1 else matrix
        outputs, inputs = given["C"].rows, given[names[-3]].cols
    if not outputs or not inputs:
        raise InputError("the state-space model is empty: it needs an input and an output")
    shapes = {
        "A": (order, order),
        "B": (order, inputs),
        "C": (outputs, order),
        "D": (outputs, inputs),
    }
    fitted = {}
    for name in names:
        rows, cols = shapes[name[0]]
        matrix = given.get(name, Matrix(0, 0))
        is_blank = 0 in matrix.shape or (matrix.shape == (1, 1) and not matrix.entries)
        if is_blank and (name == "D" or order == 0):
            matrix = Matrix(rows, cols)
        if matrix.shape != (rows, cols):
            raise InputError(
                f"{name} is {matrix.rows} x {matrix.cols} but must be {rows} x {cols}, "
                f"for {order} states, {inputs} inputs and {outputs} outputs"
            )
        fitted[name] = matrix
    return fitted
