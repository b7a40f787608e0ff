"""Someone else's matrices: collected from any form they come in, and fitted into a system."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .algebra.matrix import Matrix
from .errors import InputError
from .inputs import read_matrix, read_problem
from .inputs.evaluation import Evaluator
from .inputs.files import read_document
from .inputs.objects import tree_of
from .inputs.options import read_alpha, read_sampling_time
from .inputs.state_space import matrix_of
from .inputs.syntax import HYBRID_MATRICES, Call, Context, shortened
from .model.domain import Domain
from .model.problem import AnyProblem
from .model.result import Result
from .model.system import AnySystem, HybridSystem, System

_PLAIN_MATRICES = ("A", "B", "C", "D")
_SAME_MATRICES = (Domain.CONTINUOUS, Domain.FRACTIONAL)
_NAMES = "A, B, C and D, or in a hybrid system A0, A1, A2, B0, B1, B2, C and D"


@dataclass
class Given:
    """Matrices as they were given, what they say of their domain, and a document's other keys."""

    matrices: dict[str, Matrix] = field(default_factory=dict)
    flat: set[str] = field(default_factory=set)  # vectors that may be a row or a column
    implied: dict[str, Any] = field(default_factory=dict)
    document: dict[Any, Any] = field(default_factory=dict)

    def add(self, source: object) -> None:
        """Take in a dict, a Path, a tuple, a System, a Result, text or a library's model."""
        if isinstance(source, os.PathLike):
            document = read_document(Path(os.fsdecode(source)))
            source = document["transfer"] if document.keys() == {"transfer"} else document
        if isinstance(source, Result):
            if source.system is None:
                raise InputError(f"the result has no system: its verdict is {source.verdict}")
            source = source.system
        if isinstance(source, System | HybridSystem):
            self.implied |= {"domain": source.domain, "alpha": source.alpha, "dt": source.dt}
            self.add_named(source.matrices)
        elif isinstance(source, Mapping):
            self._add_document(source)
        elif isinstance(source, tuple | list):
            if len(source) not in (3, 4, 7, 8):
                raise InputError(f"{len(source)} matrices are given, but they must be {_NAMES}")
            names = HYBRID_MATRICES if len(source) > 4 else _PLAIN_MATRICES
            self.add_named(dict(zip(names, source)))
        elif source is not None:
            self._add_model(source)

    def add_named(self, matrices: Mapping[str, object]) -> None:
        for name, value in matrices.items():
            if name not in _PLAIN_MATRICES + HYBRID_MATRICES:
                raise InputError(f"unknown matrix '{shortened(name)}': the matrices are {_NAMES}")
            if value is None:
                continue
            if name in self.matrices:
                raise InputError(f"the matrix {name} is given twice")
            self.matrices[name] = read_matrix(value, name)
            if _is_flat(value):
                self.flat.add(name)
            if name not in _PLAIN_MATRICES:
                self.implied["domain"] = Domain.HYBRID

    def _add_document(self, document: Mapping[Any, Any]) -> None:
        if "format" in document and "verdict" in document:
            raise InputError("this is a certificate: use check or load for it")
        for key, value in document.items():
            if key in _PLAIN_MATRICES + HYBRID_MATRICES:
                self.add_named({key: value})
            elif key == "system":
                self.add(value)
            elif self.document.setdefault(key, value) is not value:
                raise InputError(f"'{shortened(str(key))}' is given twice")

    def _add_model(self, model: object) -> None:
        context = Context()
        tree = tree_of(model, context, "the system")
        if not isinstance(tree, Call) or tree.function != "ss":
            raise InputError(f"the system must be a state-space model, with the matrices {_NAMES}")
        self.add([matrix_of(node, Evaluator(), one_field=False) for node in tree.arguments])
        dt = read_sampling_time(None, context)
        self.implied["alpha"] = read_alpha(context.alpha)
        if context.is_sampled:
            self.implied |= {"domain": Domain.DISCRETE, "dt": dt}
        elif context.is_continuous:
            self.implied.setdefault("domain", Domain.CONTINUOUS)

    def problem(self, **options: Any) -> AnyProblem:
        """The document's problem. An option beats the document, and that beats the system."""
        implied = dict(self.implied)
        alphas = (layer.get("alpha") for layer in (implied, self.document, options))
        if implied.get("domain") is Domain.CONTINUOUS and any(x is not None for x in alphas):
            del implied["domain"]  # the libraries have no fractional models
        layers = implied, self.document, options
        problem = read_problem(
            {k: v for layer in layers for k, v in layer.items() if v is not None}
        )
        domain = self.implied.get("domain", problem.domain)
        if domain != problem.domain and (domain, problem.domain) != _SAME_MATRICES:
            raise InputError(f"the system is {domain}, but the domain is {problem.domain}")
        for name in "alpha", "dt":
            own, read = self.implied.get(name), getattr(problem, name)
            if own is not None and own != read:
                raise InputError(f"the system has {name} = {own}, but {name} is given as {read}")
        return problem

    def system(self, setting: AnyProblem, ports: tuple[int, int] | None = None) -> AnySystem:
        """The system in this problem's domain, with these numbers of outputs and inputs."""
        names = self._names(setting.domain)
        order = self._order(names)
        outputs, inputs = ports or self._ports(order)
        rows = {"A": order, "B": order, "C": outputs, "D": outputs}
        cols = {"A": order, "B": inputs, "C": order, "D": inputs}
        sizes = f"states: {order}, inputs: {inputs}, outputs: {outputs}"
        fitted = [self._fitted(name, rows[name[0]], cols[name[0]], sizes) for name in names]
        if setting.domain is Domain.HYBRID:
            return HybridSystem(*fitted)
        A, B, C, D = fitted
        return System(setting.domain, A, B, C, D, setting.alpha, setting.dt)

    def _names(self, domain: Domain) -> tuple[str, ...]:
        """The domain's matrices, once it is clear that those needed are there and no others."""
        hybrid = domain is Domain.HYBRID
        names = HYBRID_MATRICES if hybrid else _PLAIN_MATRICES
        if not self.matrices:
            raise InputError(f"no matrices are given: they are {_NAMES}")
        if strays := [name for name in self.matrices if name not in names]:
            raise InputError(
                f"a {domain} system has no matrix {strays[0]}, only {', '.join(names)}"
            )
        if set(self.matrices) != {"D"}:
            for letter in "BC" if hybrid else "ABC":
                if not any(name[0] == letter for name in self.matrices):
                    needed = " or ".join(name for name in names if name[0] == letter)
                    raise InputError(f"the matrix {needed} is missing")
        return names

    def _order(self, names: tuple[str, ...]) -> int:
        for name in names:
            matrix = self.matrices.get(name)
            if name[0] == "A" and matrix is not None and (name == "A" or not _is_blank(matrix)):
                if matrix.rows != matrix.cols and matrix.cols:
                    raise InputError(f"{name} is {matrix.rows} x {matrix.cols}, but must be square")
                return matrix.cols
        return self.matrices["C"].cols if "C" in self.matrices else 0

    def _ports(self, order: int) -> tuple[int, int]:
        """The numbers of outputs and inputs, where no transfer matrix says them."""
        if order == 0:
            outputs, inputs = self.matrices.get("D", Matrix(0, 0)).shape
        else:
            drives = [name for name in sorted(self.matrices) if name[0] == "B"]
            name = min(drives, key=lambda name: _is_blank(self.matrices[name]))
            inputs = 1 if name in self.flat and order > 1 else self.matrices[name].cols
            C = self.matrices["C"]
            outputs = C.cols if "C" in self.flat and order == 1 else C.rows
        if not outputs or not inputs:
            raise InputError("the system needs an input and an output, but B, C or D is empty")
        return outputs, inputs

    def _fitted(self, name: str, rows: int, cols: int, sizes: str) -> Matrix:
        matrix = self.matrices.get(name, Matrix(0, 0))
        if matrix.shape == (rows, cols):
            return matrix
        if name in self.flat and matrix.shape == (cols, rows):
            return matrix.T
        if _is_blank(matrix) and (name not in ("A", "B", "C") or not rows * cols):
            return Matrix(rows, cols)
        raise InputError(
            f"{name} is {matrix.rows} x {matrix.cols}, but must be {rows} x {cols} ({sizes})"
        )


def _is_blank(matrix: Matrix) -> bool:
    """Whether it is [] or 0, which people write for a zero matrix of any shape."""
    return not matrix.entries and matrix.rows * matrix.cols <= 1


def _is_flat(value: object) -> bool:
    if isinstance(value, str):
        return value.count("[") <= 1 and not set(value.strip()) & set(";\n")
    if isinstance(value, list | tuple):
        return not any(isinstance(x, list | tuple) or getattr(x, "ndim", 0) for x in value)
    return getattr(value, "ndim", None) == 1
