"""A whole text: one expression, or a few assignments that lead up to one."""

import re

from ..errors import InputError
from . import calls, models
from .displays import from_display
from .limits import MAX_CHARACTERS, past_limit
from .parser import Definition, Parser
from .syntax import HYBRID_MATRICES, Call, Context, Items, Name, Node, Source, Token, error_at
from .tokens import plain_characters, tokenize

_VARIABLES = ("s", "z", "lambda")
_SAMPLING_TIMES = ("dt", "Ts")
_LONGEST_HEAD = 16
_TOKENS_PER_TEXT = 4
_QUOTED = re.compile(r"""[\s\[]*+(['"])""")
_PREAMBLE = re.compile(
    r"^(?:(?:from [\w.]++ )?import [\w., *]++$|syms [a-z ]++;?$"
    r"|(?:In ?|Out)\[[0-9]++\](?::=|[:=]))",
    re.MULTILINE,
)
_PROMPT = re.compile(r"^>>>?", re.MULTILINE)
_NUMBER = r"[+-]?[0-9.]++(?:[eE][+-]?[0-9]++|/[0-9]++)?"
# Numbers with no brackets, as a spreadsheet gives them. A lone 0,5 is one number, not two.
_BARE_ROWS = re.compile(
    rf"(?!\s*+-?[0-9]++,[0-9]++\s*+\Z)\s*+{_NUMBER}(?:[\s,;]++{_NUMBER})++[\s;]*+"
)


def parse_text(text: str, context: Context, name: str = "", *, numeric: bool = False) -> Node:
    """The tree of a text. `name` says which part of the input it is."""
    if len(text) > MAX_CHARACTERS:
        raise past_limit(name or "the input", MAX_CHARACTERS, "characters")
    context.add_tokens(_TOKENS_PER_TEXT)
    text = plain_characters(text)
    text = _PREAMBLE.sub(lambda match: " " * len(match[0]), text)
    if quoted := _QUOTED.match(text):
        text = text.replace(quoted[1], " ")
    if rewritten := from_display(text, context):
        text, name = rewritten, f"the display read as one line{name and f', in {name}'}"
    elif numeric and _BARE_ROWS.fullmatch(text):
        text = f"[{text}]"
    text = _PROMPT.sub(lambda match: " " * len(match[0]), text) if ">>" in text else text
    parser = Parser(tokenize(Source(text, name), context), context, numeric=numeric)
    values = _statements(parser)
    unused = {key: node for key, node in values.items() if key not in parser.used}
    context.alpha = unused.pop("alpha", context.alpha)
    for key in _SAMPLING_TIMES:
        if key in unused:
            calls.set_sampling_time(unused.pop(key), context)
    if context.untimed_model and context.is_sampled:
        advice = "the text has a sampling time elsewhere, so give it here too"
        raise error_at(context.untimed_model, "a model in continuous time stands", advice)
    return _result(unused, context, name)


def _statements(parser: Parser) -> dict[str, Node]:
    """The value of each statement by its name, which is "" for a bare expression."""
    values: dict[str, Node] = {}
    context, was_numeric = parser.context, parser.numeric
    parser.skip("newline", ";")
    while parser.token.kind != "end":
        first, start, size = parser.token, parser.position, context.tokens
        key = _head(parser)
        parser.deepest = 0
        parser.numeric = was_numeric or key in ("num", "den", *"ABCD", *HYBRID_MATRICES)
        node = parser.expression()
        if parser.token.kind == "," and isinstance(node, Items):
            node = parser.tuple_from(node)
        if parser.token.kind not in ("newline", ";", ":", "end"):
            raise parser.leftover()
        parser.skip("newline", ";", ":")
        if key in _VARIABLES:
            if not isinstance(node, Name) or node.name != key:
                raise error_at(first, f"the variable {key} is given a value")
            continue
        if key in values and key not in parser.used:
            raise _several(first)
        values[key] = node
        parser.used.discard(key)
        if key != "alpha":
            size = context.tokens - size + parser.position - start
            parser.definitions[key] = Definition(node, size, parser.deepest)
    return values


def _head(parser: Parser) -> str:
    """Take `G =`, `G(s) :=`, `Y(s)/U(s) =` and the like, and return the first name."""
    key = ""
    while True:
        ahead = parser.tokens[parser.position : parser.position + _LONGEST_HEAD]
        kinds = [token.kind for token in ahead]
        if "=" not in kinds or not _is_head(ahead[: kinds.index("=")]):
            return key
        key = key or next(token.text for token in ahead if token.kind == "name")
        parser.move_to(parser.position + kinds.index("=") + 1)
        parser.skip("newline")


def _is_head(tokens: list[Token]) -> bool:
    allowed = {"name", "frac", *"()[]{},/"}
    return any(t.kind == "name" for t in tokens) and all(t.kind in allowed for t in tokens)


def _several(place: Token | str) -> InputError:
    advice = "give one problem, or put the entries of a matrix in square brackets"
    return error_at(place, "a second expression starts", advice)


def _result(values: dict[str, Node], context: Context, name: str) -> Node:
    nodes = list(values.values())
    if not nodes:
        raise InputError(f"{name or 'the input'} is empty")
    if len(nodes) == 1:
        return nodes[0]
    if values.keys() == {"num", "den"}:
        return models.from_coefficients(
            values["num"], values["den"], inverse=context.inverse_powers
        )
    if values.keys() | {"D"} in (set("ABCD"), set(HYBRID_MATRICES)):
        return Call("ss", [values[key] for key in sorted(values)], nodes[0].at)
    raise _several(nodes[1].at)
