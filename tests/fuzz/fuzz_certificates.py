"""Coverage-guided fuzzing of the checker. Nothing but Rejected may come out of it.

From the root of the checkout, with atheris installed:

    python -m tests.fuzz.fuzz_certificates -max_total_time=600
"""

import contextlib
import json
import sys

import atheris

with atheris.instrument_imports(include=["exactreal.checker"]):
    from exactreal.checker import Rejected, check, limits

from tests.checker.honest import FIXTURES, HONEST
from tests.checker.mutations import donors, nearby, paths, replaced, replacements

SEEDS = [*HONEST.values(), *FIXTURES.values()]
MOVED = donors(SEEDS)


def mutated(source, certificate):
    path, value = source.PickValueInList(list(paths(certificate)))
    style = source.ConsumeIntInRange(0, 3)
    if style == 0 and isinstance(value, str):
        options = [f"{source.ConsumeInt(1)}/{source.ConsumeIntInRange(1, 16)}"]
    elif style == 0 and isinstance(value, int):
        options = [source.ConsumeIntInRange(0, 300)]
    else:
        options = (style < 3 and nearby(value)) or list(replacements(path, value, MOVED))
    return replaced(certificate, path, source.PickValueInList(options))


def spliced(source, text):
    start = source.ConsumeIntInRange(0, len(text))
    end = start + source.ConsumeIntInRange(0, 20)
    return text[:start] + source.ConsumeBytes(source.remaining_bytes()) + text[end:]


def check_one(data):
    source = atheris.FuzzedDataProvider(data)
    certificate = source.PickValueInList(SEEDS)
    for _ in range(source.ConsumeIntInRange(0, 5)):
        certificate = mutated(source, certificate)
    style = source.ConsumeIntInRange(0, 9)
    if style == 8:
        certificate = spliced(source, json.dumps(certificate).encode())
    with contextlib.suppress(Rejected):
        str(check(data if style == 9 else certificate))


if __name__ == "__main__":
    # A low limit keeps the run on new inputs. tests/checker/test_limits.py tests the real one.
    limits.BASE_WORK, limits.WORK_PER_CHARACTER = 5 * 10**7, 10**4
    atheris.Setup(sys.argv, check_one)
    atheris.Fuzz()
