"""Time the Coq export and coqc on large realizations: python tests/benchmarks/coq_order.py [ORDER]

It prints CPU seconds, and exits 1 if coqc rejects a file.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from fractions import Fraction
from pathlib import Path

from exactreal.algebra.matrix import Matrix
from exactreal.certificate.writing import certify_realized
from exactreal.model.domain import Domain
from exactreal.model.system import System
from exactreal.model.transfer import transfer_of
from exactreal.obstructions.findings import NO_BOUND
from exactreal.reports.coq import export


def certified(A, B, C):
    system = System(Domain.CONTINUOUS, *map(Matrix.from_rows, (A, B, C, [[0]])))
    return certify_realized(transfer_of(system), system, "given", "", NO_BOUND)


def dense(order, largest_denominator):
    rng = random.Random(order)

    def entry():
        return Fraction(rng.randint(1, 9), rng.randint(1, largest_denominator))

    A = [[entry() for _ in range(order)] for _ in range(order)]
    for k, row in enumerate(A):
        row[k] = -sum(row)
    return certified(A, [[entry()] for _ in A], [[entry() for _ in A]])


def chain(order, digits):
    """Short nodes on the diagonal, and long fractions in the last column and in C."""
    rng = random.Random(order)
    common = rng.randrange(10 ** (digits - 1), 10**digits)

    def long_entry():
        return Fraction(rng.randrange(common), common)

    A = [[int(i == j + 1) for j in range(order - 1)] + [long_entry()] for i in range(order)]
    for k, row in enumerate(A):
        row[k] = -Fraction(rng.randint(20, 60), 7)
    return certified(A, [[int(k == 0)] for k in range(order)], [[long_entry() for _ in A]])


def children_seconds():
    times = os.times()
    return times.children_user + times.children_system


def measure(name, result, folder):
    path = Path(folder, "timed.v")
    start = time.process_time()
    text = export(result, path)
    written, before = time.process_time() - start, children_seconds()
    subprocess.run(["coqc", path.name], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    checked = children_seconds() - before
    print(f"{name:44}{len(text) / 1000:8.0f} kB{written:8.1f} s{checked:8.1f} s", flush=True)


def main():
    order = int(sys.argv[1]) if len(sys.argv) > 1 else 40
    print(f"{'system':44}{'file':>11}{'export':>10}{'coqc':>10}")
    with tempfile.TemporaryDirectory() as folder:
        measure("order 1", dense(1, 1), folder)
        measure(f"dense, order {order}, integers", dense(order, 1), folder)
        measure(f"dense, order {order}, denominators up to 9", dense(order, 9), folder)
        measure("chain, order 24, entries of 100 digits", chain(24, 100), folder)


if __name__ == "__main__":
    main()
