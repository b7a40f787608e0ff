"""A realized certificate as one Coq file that proves its claim over the real numbers.

The `.v` files here are the fixed part of that file: `definitions.v` holds what a reader must
trust, and the others are a checker with its soundness proof. The Python modules write the claim
and compute witnesses for the checker. Coq trusts none of their arithmetic.
"""

import os
import re
from pathlib import Path

from ...certificate.reading import Certificate, load
from ...errors import InputError
from ...files import write_atomically
from . import limits
from .document import document
from .presentation import present

__all__ = ["export"]


def export(certificate: Certificate, path: str | os.PathLike[str] | None = None) -> str:
    """The Coq proof of a realized certificate, which is also written to `path` when one is given.

    Give JSON text, a parsed dict, a Path or a Result. Raises CertificateError if the certificate is
    invalid, and InputError if its verdict is not "realized", if it is past the limits on size, or
    if coqc would not accept the file's name.
    """
    if path is not None:
        _check_name(Path(path))
    result = load(certificate)
    if result.system is None:
        raise InputError(
            f'only a realization can be exported to Coq, and the verdict is "{result.verdict}"'
        )
    limits.check_order(result.system)
    text = document(present(result, result.system))
    if path is not None:
        write_atomically(path, text)
    return text


def _check_name(path: Path) -> None:
    if path.suffix == ".v" and (path.stem[:1] + path.stem[1:].replace("'", "_")).isidentifier():
        return
    stem = re.sub(r"[^A-Za-z0-9_]+", "_", path.stem).strip("_")
    suggestion = stem if stem[:1].isalpha() else f"proof_{stem}".rstrip("_")
    raise InputError(
        f"coqc cannot check a file named {path.name!r}: the name must be an identifier (letters, "
        f"digits and underscores, with no digit first) followed by .v, such as {suggestion}.v"
    )
