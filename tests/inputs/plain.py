"""A second reader, for plain Python arithmetic only, to compare the real one with."""

import ast
import operator
from fractions import Fraction

from flint import fmpq

POINTS = [(Fraction(101, 7), Fraction(-53, 11)), (Fraction(-997, 13), Fraction(89, 17))]
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def plain_value(text, s, z):
    def value(node):
        match node:
            case ast.Constant(number):
                return Fraction(str(number))
            case ast.Name(name):
                return {"s": s, "z": z}[name]
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](value(left), value(right))
        return [value(item) for item in node.elts]

    result = value(ast.parse(text.replace("^", "**"), mode="eval").body)
    return result if isinstance(result, list) else [[result]]


def assert_means(problem, text):
    """In a fractional problem, the `s` of the text stands for lambda."""
    for s, z in POINTS:
        point = {"hybrid": (s, z), "discrete": (z,)}.get(problem.domain, (s,))
        expected = [[fmpq(*x.as_integer_ratio()) for x in row] for row in plain_value(text, s, z)]
        assert [[f(*point) for f in row] for row in problem.transfer] == expected
