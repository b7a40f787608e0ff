"""Builds evidence, writes certificates and reads them back. docs/certificate.md is the format."""

from typing import Any

FORMAT = "exactreal/1"

# A piece of evidence before it is encoded: a "kind", with numbers, polynomials and matrices.
Evidence = dict[str, Any]
