"""No evidence against a random positive system is accepted, whether moved or aimed at it."""

from fractions import Fraction
from itertools import product

import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given
from hypothesis import strategies as st

from exactreal.checker import Rejected, check
from tests.checker.building import disc, impossible, problem, strings, undecided
from tests.checker.honest import FIRST, FIXTURES, HONEST, one_hybrid_state
from tests.checker.large import X, descending, quotient

pytestmark = pytest.mark.usefixtures("low_work_limit")

PROOFS = [c for c in (HONEST | FIXTURES).values() if c["verdict"] == "impossible"]
WEIGHTS = st.sampled_from([0, 0, 0, 1, 1, 2, fmpq(1, 2)])
LEAKS = st.sampled_from([0, 1, 2, 3])


def transfer(A, b, c):
    den = A.charpoly()
    num = (A - b * c).charpoly() - den
    common = num.gcd(den)
    return num // common, den // common


@st.composite
def systems(draw, discrete):
    n = draw(st.integers(1, 4))

    def entries(count):
        return draw(st.lists(WEIGHTS, min_size=count, max_size=count))

    A, b, c = fmpq_mat(n, n, entries(n * n)), fmpq_mat(n, 1, entries(n)), fmpq_mat(1, n, entries(n))
    b[0, 0] = c[0, n - 1] = 1
    for k in range(n):
        A[(k + 1) % n, k] += draw(st.booleans()) or k < n - 1
        A[k, k] -= 0 if discrete else draw(LEAKS)
    return A, b, c


def landmarks(den):
    """Thresholds at and around the real poles, and discs around every pole."""
    poles = [complex(pole) for pole, _ in den.complex_roots()]
    near = [[Fraction(t).limit_denominator(10**6) for t in (p.real, p.imag)] for p in poles]
    offsets = (-1, Fraction(-1, 1000), 0, Fraction(1, 1000))
    thresholds = sorted({re + offset for re, _ in near for offset in offsets})
    return strings(*thresholds), [disc(*centre, "1/10000") for centre in near]


def aimed(num, den):
    """Evidence of every kind, built from this function's own poles, factors and residues."""
    thresholds, discs = landmarks(den)
    yield {"kind": "negative-feedthrough"}
    for k in range(6):
        yield {"kind": "negative-markov", "index": k}
    for x0, k in product(thresholds, range(3)):
        yield {"kind": "negative-derivative", "threshold": x0, "order": k}
    for t, R, L in product(("1/2", "3"), ("1", "12"), (2, 6, 40)):
        yield {"kind": "negative-response", "time": t, "rate": R, "terms": L}
    for x0, circle in product(thresholds, discs):
        yield {"kind": "outer-pole", "threshold": x0, "disc": circle}
    for pole, _ in den.roots():
        yield from aimed_at_pole(num, den, pole)


def aimed_at_pole(num, den, pole):
    for kind, moved in (
        ("level-pole", den(X + pole)),
        ("irrational-rotation", den(X * (pole or 1))),
    ):
        for factor, _ in moved.factor()[1]:
            g = strings(*descending(factor / descending(factor)[0]))
            yield {"kind": kind, "threshold": str(pole), "pole": str(pole), "factor": g}
    if den == (X - pole) ** den.degree():
        terms = [*num(X + pole).coeffs(), *[0] * den.degree()][: den.degree()]
        Q = [c / fmpq([1, 1, 2, 6][k]) for k, c in enumerate(reversed(terms))]
        yield {"kind": "polynomial-zero", "pole": str(pole), "polynomial": strings(*Q[::-1])}
    for step in (fmpq(1, 2), fmpq(-1, 2)):
        places = [pole - k * step for k in range(11, -1, -1)]
        Q = [num(y) / (den.derivative()(y) or 1) if den(y) == 0 else 0 for y in places]
        keys = {"pole": str(pole), "step": str(step), "polynomial": strings(*Q)}
        yield {"kind": "exponential-zero", **keys}


def assert_all_rejected(stated, obstructions):
    moved = [proof | {"problem": stated} for proof in PROOFS]
    for certificate in moved + [impossible(stated, **evidence) for evidence in obstructions]:
        with pytest.raises(Rejected):
            check(certificate)


@pytest.mark.parametrize("domain", ["continuous", "discrete"])
@given(data=st.data())
def test_no_obstruction_holds(domain, data):
    num, den = transfer(*data.draw(systems(domain == "discrete")))
    assert_all_rejected(problem(domain, quotient(num, den)), aimed(num, den))


@given(systems(discrete=True), st.integers(1, 3), st.integers(0, 2))
def test_no_obstruction_holds_for_a_subsequence(system, period, offset):
    A, b, c = system
    part = transfer(A**period, A**offset * b, c)
    outer = {"kind": "subsequence", "period": period, "offset": offset, "transfer": quotient(*part)}
    stated = problem("discrete", quotient(*transfer(*system)))
    assert_all_rejected(stated, (outer | {"obstruction": inner} for inner in aimed(*part)))


@given(st.lists(st.integers(0, 3), min_size=5, max_size=5), st.integers(-3, 3))
def test_no_obstruction_holds_for_a_hybrid_limit(weights, a2):
    slack, a1, b0, b1, b2 = weights
    certificate = one_hybrid_state(slack + max(0, -a1 * a2), a1, a2, b0, b1, b2)
    assert check(certificate).verdict == "realized"
    for variable, part in (("s", (b1 * X**0, X - a1)), ("z", (b2 * X**0, X - a2))):
        outer = {"kind": "limit", "variable": variable, "transfer": quotient(*part)}
        obstructions = (outer | {"obstruction": inner} for inner in aimed(*part))
        assert_all_rejected(certificate["problem"], obstructions)


@pytest.mark.parametrize("domain", ["continuous", "discrete"])
@given(data=st.data())
def test_no_bound_exceeds_the_order(domain, data):
    A, b, c = data.draw(systems(domain == "discrete"))
    num, den = transfer(A, b, c)
    stated, order = problem(domain, quotient(num, den)), A.nrows() + 1
    thresholds, discs = landmarks(den)
    pairs = [[0, k] for k in range(order)]
    bounds = [
        {"kind": "entry-degree", **FIRST},
        {"kind": "hankel-minor", "rows": pairs, "cols": pairs},
    ]
    for x0, circle in product(thresholds, discs):
        bounds.append({"kind": "sector", **FIRST, "threshold": x0, "disc": circle, "order": order})
    for eta, condition in product(["0", *thresholds], range(1, 5)):
        bounds.append({"kind": "three-poles", **FIRST, "condition": condition, "eta": eta})
    for evidence in bounds:
        with pytest.raises(Rejected):
            check(undecided(stated, order, **evidence))
