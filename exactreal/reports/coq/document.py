"""The Coq file: definitions, the claim, its proof and the theorem, in that order."""

import hashlib
from importlib.resources import files

from . import syntax
from .conjuncts import Conjunct, claim, scaled_variables
from .constants import Constant, constants_of, names_of
from .intervals import Interval, find_intervals
from .presentation import Presentation
from .witnesses import Witnesses, find_witnesses

_SYSTEMS = {
    "continuous": "the continuous-time system x' = A x + B u, y = C x + D u",
    "discrete": "the discrete-time system x(k+1) = A x(k) + B u(k), y = C x + D u",
    "fractional": "the fractional system D^alpha x = A x + B u, y = C x + D u",
    "hybrid": "the 2D hybrid system with the transfer matrix "
    "C (s z I - A0 - A1 s - A2 z)^-1 (B0 + B1 s + B2 z) + D",
}
_COMMENTS = {
    "num": "The transfer matrix is num / den, entry by entry.",
    "A": "The realization.",
    "A0": "The realization.",
    "v": "The vector that decides stability.",
    "q": "The identity is claimed away from the roots of this polynomial.",
}


def document(stated: Presentation) -> str:
    witnesses = find_witnesses(stated)
    intervals = find_intervals(stated, witnesses)
    constants = constants_of(stated, witnesses)
    parts = claim(stated, witnesses, constants)
    checker = ["arithmetic", "roots", *["existence"] * bool(intervals), "claims"]
    blocks = [
        _header(stated),
        _source("definitions"),
        "(** * 2. The claim *)",
        *_statement(stated, intervals, constants, parts),
        "(** * 3. The proof. Coq checks it, and nothing in this module changes the claim. *)",
        "Module Evidence.",
        *map(_source, checker),
        "(** ** This realization *)",
        _roots(stated, intervals),
        *(_reading(constant, witnesses) for constant in constants.values()),
        *(
            f"Definition {name}_witness : list (list frac) :=\n{syntax.witness(table)}"
            for name, table in witnesses.tables.items()
        ),
        *_proof(bool(intervals), [c for group in parts.values() for c in group]),
        "End Evidence.",
        "(** * 4. The theorem *)",
        _theorem(bool(intervals)),
        "(** This lists only the axioms of the standard library's real numbers. *)\n"
        "Print Assumptions realization.",
    ]
    return "\n\n".join(blocks) + "\n"


def _source(name: str) -> str:
    return (files(__package__) / f"{name}.v").read_text(encoding="utf-8").strip()


def _comment(text: str) -> str:
    return syntax.wrapped(f"{text}{syntax.tied(' *)')}", "(** ", "    ")


def _header(stated: Presentation) -> str:
    """It holds no text of the certificate's own, such as `reason`, so none can end the comment."""
    problem = stated.result.problem
    digest = hashlib.sha256(stated.result.to_json().encode("utf-8", "surrogatepass")).hexdigest()
    about = f"A positive realization of order {stated.order}: {_SYSTEMS[problem.domain]}."
    if problem.alpha is not None:
        about += f" The variable lambda stands for s^alpha, with alpha = {problem.alpha}."
    guide = (
        "Sections 1, 2 and 4 are all that a reader needs. Check the file with coqc; it uses the "
        "standard library alone. Written by exactreal from the certificate with the SHA-256 hash "
        f"{digest}."
    )
    return f"{_comment(about)}\n\n{_comment(guide)}"


def _rest(stated: Presentation, k: int, scope: str = "") -> str:
    """The right side of the equation t^n = ... of a root."""
    ring = stated.ring
    rest = ring.t[k] ** ring.roots[k].polynomial.degree - ring.equations[k]
    return syntax.formula(rest, names_of(stated, scope))


def _ends(interval: Interval) -> list[str]:
    return [syntax.decimal(interval.start + k, interval.digits) for k in (0, 1)]


def _equations(stated: Presentation, intervals: list[Interval]) -> str:
    lines = []
    for k, (root, interval) in enumerate(zip(stated.ring.roots, intervals)):
        low, high = _ends(interval)
        bounds = syntax.tied(f"{low} < t {k + 1} < {high}")
        power = syntax.tied(f"t {k + 1}^{root.polynomial.degree} =")
        end = "." if k == len(intervals) - 1 else syntax.tied(" /\\")
        lines.append(syntax.wrapped(f"({bounds} /\\ {power} {_rest(stated, k)}){end}", "  ", "   "))
    return "Definition algebraic_numbers : Prop :=\n" + "\n".join(lines)


def _statement(
    stated: Presentation,
    intervals: list[Interval],
    constants: dict[str, Constant],
    parts: dict[str, list[Conjunct]],
) -> list[str]:
    names = names_of(stated)
    definitions = [
        (_comment(_COMMENTS[name]) + "\n" if name in _COMMENTS else "") + constant.definition(names)
        for name, constant in constants.items()
    ]
    groups = [f"  (* {heading} *)\n{_conjunction(group)}" for heading, group in parts.items()]
    # `using` makes t an argument of the claim even where no entry holds a root.
    head = '#[using="t"] ' * bool(intervals) + "Definition claim : Prop :=\n"
    blocks = [*definitions, head + " /\\\n".join(groups) + "."]
    if not intervals:
        return blocks
    numbers = _comment("The irrational numbers, each given by an interval and an equation.")
    return [
        "Section Claim.",
        f"{numbers}\nVariable t : nat -> R.\n{_equations(stated, intervals)}",
        *blocks,
        "End Claim.",
    ]


def _conjunction(group: list[Conjunct]) -> str:
    if any("\n" in c.statement for c in group):
        return " /\\\n".join(f"  {c.statement}" for c in group)
    joined = syntax.tied(" /\\").join(" " + syntax.tied(c.statement) for c in group)
    return syntax.wrapped(joined.lstrip(), "  ", "  ")


def _roots(stated: Presentation, intervals: list[Interval]) -> str:
    lines, records = [], []
    for k, (root, interval) in enumerate(zip(stated.ring.roots, intervals)):
        text = f"Definition rest{k + 1} (t : nat -> R) : R := {_rest(stated, k, '%nat')}."
        lines.append(syntax.wrapped(text, "", "  "))
        low, high = _ends(interval)
        records.append(
            f"Root {k + 2} ({low}) ({high}) {root.polynomial.degree} "
            f"(ltac:(syntax_of rest{k + 1}) number)"
        )
    listed = ";\n   ".join(records)
    return "\n".join([*lines, f"Definition roots : list root :=\n  [{listed}]."])


def _reading(constant: Constant, witnesses: Witnesses) -> str:
    name = constant.name
    quoted = f"Definition {name}_syntax := ltac:(syntax_of {name})."
    if constant.kind == "R":
        return quoted
    reals, symbols = scaled_variables(witnesses)
    rows = constant.applied(f"{name}_syntax", "number", symbols)
    matrix = constant.applied(name, "t", reals)
    if constant.kind == "vector":
        rows, matrix = f"[{rows}]", f"[{matrix}]"
    return (
        f"{quoted}\nDefinition {name}_table := read {rows}.\n"
        f"Lemma {name}_read t s z : denotes (point t s z) {name}_table (entry {matrix}).\n"
        f"Proof. by_reading (point t s z) {rows}. Qed."
    )


def _proof(algebraic: bool, conjuncts: list[Conjunct]) -> list[str]:
    steps = [f"split; [{c.tactic}|]." for c in conjuncts[:-1]] + [f"{conjuncts[-1].tactic}."]
    script = "\n".join(syntax.wrapped(step, "  ", "    ") for step in steps)
    defined = "assert (H : forall s z, defined (point t s z) roots) by (intros; exact {})."
    if not algebraic:
        start = f"  pose (t := fun _ : nat => 0).\n  {defined.format('I')}"
        return [f"Lemma holds : claim.\nProof.\n{start}\n{script}\nQed."]
    return [
        "Lemma numbers_exist : exists t, algebraic_numbers t.\nProof.\n"
        "  destruct (roots_exist roots) as [e H]; [run_test|].\n"
        "  exists (fun i => e (S i)). exact H.\nQed.",
        "Lemma holds t : algebraic_numbers t -> claim t.\nProof.\n"
        f"  intro E. {defined.format('E')}\n{script}\nQed.",
    ]


def _theorem(algebraic: bool) -> str:
    if not algebraic:
        return "Theorem realization : claim.\nProof. exact Evidence.holds. Qed."
    return (
        "Theorem realization :\n"
        "  (exists t, algebraic_numbers t) /\\ (forall t, algebraic_numbers t -> claim t).\n"
        "Proof. exact (conj Evidence.numbers_exist Evidence.holds). Qed."
    )
