"""Bad input names its cause and its place, and oversized input a limit."""

import pytest

from exactreal import InputError
from exactreal.inputs import read_problem


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" ", "empty"),
        ("# nothing\n", "empty"),
        ("[]", "empty"),
        ("[[]]", "empty"),
        ("tf([], [1])", "empty"),
        ("1/(s-s)", "zero at column 4"),
        ("1/(1/s - 1/s)", "zero"),
        ("((s+1)-(s+1))^-1", "zero"),
        ("tf(1, [0 0])", "zero"),
        ("0^0", "power zero"),
        ("s^2/(s+1)", "not proper.*degree 2.*degree 1"),
        ("[1/s, s]", r"entry \[0, 1\] is not proper"),
        ("1/(s+z+1)", "not proper"),
        ("1/(s+1", r"'\(' at column 3 is not closed"),
        ("1/(s+1]", r"'\)' is missing at column 7"),
        ("1/s)", r"bracket '\)' at column 4"),
        ("1/(s+\n*1)", r"'\*' at line 2, column 1"),
        ("1/s +", "ends too early"),
        ("1 // (s+1)", "unexpected '/'"),
        ("1.2.3", "not a number"),
        ("sqrt 2", "brackets"),
        ("tf(1, [1 1], 0.1) + tf(1, [1 2])", "continuous time stands at column 21"),
        ("[[1; 2], [3; 4]]", "matrix stands inside"),
        ("tf([1; 2], [1; 2])", "column"),
        ("5%", "percent sign"),
        ("1/(s+\x1b[31m)", r"\\x1b"),
        ("exp(-2s)/(s+1)", "delay"),
        (r"\frac{e^{-2s}}{s+1}", "delay"),
        ("e^(-2s)/(s+1)", "delay"),
        ("2^s", "variable 's'"),
        ("1/(s+pi)", "not algebraic"),
        ("1/(s+kappa)", "'kappa' at column 6"),
        (r"1/(\tau s+1)", "'tau'"),
        ("1/(τs+1)", "'τ'"),
        ("1/(s+2j)", "complex"),
        ("zpk([], [-1+2j], 1)", "no conjugate"),
        ("nan/(s+1)", "'nan'.*finite"),
        ("__import__('os')", "unknown function '__import__'"),
        ("[[1/(s+1), 1], [1]]", "row 2 has length 1"),
        ("[[1, 2], 3]", "list"),
        ("[1 3]/[1 3 2]", "ambiguous|list"),
        ("[1 2]*[1; 2]", "product of matrices"),
        ("[1 2] + 1", "shapes"),
        ("1/s, 2/s", "square brackets"),
        ("1/s\n2/s", "second expression starts at line 2"),
        ("G = 1/s; H = 2/s", "second expression"),
        ("s = 2; 1/s", "variable s is given a value"),
        ("1/s = 2 + s", "equation"),
        ("tf([1 s], [1 1])", "variable 's'"),
        ("tf(1, [1 1], InputDelay=2)", "InputDelay"),
        ("tf(1, [1 1], 'InputDelay', 2)", "arguments"),
        ("ss([1 0; 0 1], [1; 1], [1 1 1], 0)", "C is 1 x 3, but must be 1 x 2"),
    ],
)
def test_bad_input(text, message):
    with pytest.raises(InputError, match=message):
        read_problem(text)


OVERSIZED = {
    "degree": "1/(s^5001+1)",
    "exponent": "1/(s^999999999+1)",
    "expansion": "1/(((s+1)^999)^999)^999",
    "tower": "9^9^9^9/(s+1)",
    "power of a number": "(9^9999)^9999",
    "digits": "1" * 20_001,
    "decimal exponent": "1e-999999999/(s+1)",
    "long exponent": "1e" + "9" * 5000,
    "brackets": "(" * 5000 + "1" + ")" * 5000,
    "lists": "[" * 5000 + "1" + "]" * 5000,
    "radical signs": "√" * 5000 + "2",
    "fractions": r"\frac{1}{" * 5000,
    "carets": "1^" * 5000 + "1",
    "fine powers": "1/(s+s^0.000000001+1)",
    "hybrid degree": "1/(s z+1)^201",
    "symbols": "1+" * 200_000,
    "characters": " " * 5_000_001,
    "doubling": "a = 1/s;" + "a = a + a;" * 60,
    "chain": "a = 1/s;" + "a = 1/(1+a);" * 300,
    "filled": "zeros(99999)",
    "wide and long": "1/(s+10^9999)^4000",
    "large common factor": "(s+1)^2000(s+3)^2000/((s+1)^2500(s+2)^2500)",
    "dense model": "ss(ones(100), ones(100), ones(100), 0)",
    "entries": "[" + "1/s," * 5001 + "]",
    "shared factor": "(" + "1+" * 30_000 + "1)*ones(70)",
    "shared denominator": "tf({" + "1," * 4000 + "1}, conv([" + "1 " * 4000 + "], 1))",
    "short huge numbers": '{"num": [' + "1e19999," * 4000 + '1], "den": [1]}',
    "irrational power": "(s+sqrt(3))^3000/(s+sqrt(2))^3000",
    "clustered roots": "root(x^32 - 2(10^2000 x - 1)^2, 2)",
}


@pytest.mark.parametrize("name", OVERSIZED)
def test_limit(name):
    with pytest.raises(InputError, match="limit") as caught:
        read_problem(OVERSIZED[name])
    assert len(str(caught.value)) < 300


@pytest.mark.parametrize(
    ("text", "degree"),
    [
        ("1/(s+1)^5000", 5000),
        ("1/(s+" + "7" * 19_000 + ")", 1),
        ("+".join(f"{k}/(s+{k})" for k in range(1, 1001)), 1000),
        ("1/(" + "(" * 95 + "s" + "+1)^1*s" * 95 + ")", 96),
        ("1/(s+sqrt(2))^200", 200),
    ],
    ids=["degree", "digits", "partial fractions", "nesting", "irrational"],
)
def test_large_input_within_the_limits(text, degree):
    assert read_problem(text).denominator.degree == degree
