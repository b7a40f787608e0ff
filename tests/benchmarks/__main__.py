"""Prints the tables of docs/performance.md: python -m tests.benchmarks"""

import argparse

from tests.benchmarks import growth, ratios

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--repeats", type=int, default=7)
ratios.report(parser.parse_args().repeats)
print()
growth.report()
