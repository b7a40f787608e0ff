"""The colours, sizes and number labels that every panel shares."""

import re

from ...algebra.numbers import Algebraic, Number
from ...algebra.text import decimal_text, number_text

# From the palette of Okabe and Ito, which colour-blind readers can tell apart.
CURVES = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#000000")
WITNESS = "#D62718"
INK = "#222222"
GUIDE = "#9A9A9A"
WASH = "#E8F1F8"

WIDTH = 8.0  # inches

SETTINGS = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.formatter.limits": (-3, 4),
    "axes.formatter.use_mathtext": True,
    "xtick.labelsize": 7.5,
    "ytick.labelsize": 7.5,
    "lines.linewidth": 1.3,
    "legend.fontsize": 7,
    "legend.frameon": False,
    "legend.handlelength": 1.4,
    "figure.constrained_layout.w_pad": 0.08,
    "savefig.dpi": 200,
    "svg.hashsalt": "exactreal",
    "pdf.fonttype": 42,  # publishers refuse the default, type 3
}

_MAX_EXACT = 9
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def typeset(text: str) -> str:
    """A formula from `algebra.text` in the characters of print. It stays plain text."""
    text = re.sub(r"sqrt\((\d+)\)", r"√\1", text).replace("lambda", "λ")
    text = re.sub(r"\^(\d+)", lambda match: match[1].translate(_SUPERSCRIPTS), text)
    text = re.sub(r"(?<![\d/√])(\d+)\*(?=[^\d])", r"\1", text)
    return re.sub(r"\*(?=\d)", "·", text).replace("*", " ").replace("-", "−")


def weight_text(x: Number) -> str:
    """The number itself if it is short, and else three digits marked as rounded."""
    if not isinstance(x, Algebraic) or x.field.degree == 2:
        exact = typeset(number_text(x)).replace(" + ", "+").replace(" − ", "−")
        if len(exact) <= _MAX_EXACT:
            return exact
    return "≈" + typeset(decimal_text(x, 3))


def equals_text(x: Number) -> str:
    text = weight_text(x)
    return f"≈ {text[1:]}" if text.startswith("≈") else f"= {text}"
