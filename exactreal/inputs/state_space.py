"""Matrices of numbers, and the transfer matrix of a state-space model."""

from __future__ import annotations

from ..algebra.matrix import Matrix
from ..algebra.numbers import Algebraic, Number
from ..errors import InputError
from ..model.domain import Domain
from ..model.problem import AnyProblem
from ..model.system import AnySystem, HybridSystem, System
from .documents import HYBRID_MATRICES
from .evaluation import Evaluator
from .syntax import Call, Literal, Node
from .tables import table_of
from .variables import Setting


def matrix_of(node: Node, evaluator: Evaluator, *, one_field: bool) -> Matrix:
    """Without `one_field`, entries may lie in fields, such as conjugate ones, too large to join."""

    def entry(node: Node) -> Number:
        if isinstance(node, Literal) and not (one_field and isinstance(node.value, Algebraic)):
            return evaluator.decimals.value(node) if node.decimal else node.value
        if not one_field:
            evaluator.tower.restart()
        return evaluator.constant(node)

    return Matrix.from_rows([entry(x) for x in row] for row in table_of(node))


def problem_of_model(model: Call, evaluator: Evaluator, setting: Setting) -> AnyProblem:
    from ..model.transfer import transfer_of

    names = HYBRID_MATRICES if len(model.arguments) > 4 else tuple("ABCD")
    if (setting.domain is Domain.HYBRID) != (names == HYBRID_MATRICES):
        raise InputError(f"a hybrid model, and no other, has {', '.join(HYBRID_MATRICES)}")
    given = [matrix_of(node, evaluator, one_field=True) for node in model.arguments]
    matrices = _fitted(dict(zip(names, given)), names)
    system: AnySystem
    if setting.domain is Domain.HYBRID:
        system = HybridSystem(**matrices)
    else:
        A, B, C, D = matrices.values()
        system = System(setting.domain, A, B, C, D, setting.alpha)
    return transfer_of(system)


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
