"""A Result as Markdown with mathematics, which Jupyter shows in place of its repr."""

from ..model.result import Result
from .appendix.document import Block, Document, Paragraph, Quotation, one_line
from .appendix.markdown import markdown
from .appendix.objects import matrices
from .appendix.part import problem_statement, proposition
from .appendix.realization import named_matrices
from .appendix.setting import Setting


def result_markdown(result: Result) -> str:
    """The problem, the verdict, the matrices and the notes."""
    at = Setting(result.problem.domain)
    verdict = proposition(result.claim)
    if result.verdict == "undecided":
        bound = f" {verdict}" if result.lower_bound else ""
        verdict = f"Whether $T$ has a positive realization is not settled.{bound}"
    blocks: list[Block] = [
        *problem_statement(at, result.problem),
        Paragraph(verdict, f"{result.verdict.capitalize()}."),
        *(matrices(at.notation, named_matrices(result.system)) if result.system else []),
        *at.notation.definitions(),
    ]
    method = [f"Method: {result.method}."] if result.method else []
    reason = [] if result.minimal else [result.reason]
    notes = (one_line(note) for note in (*method, *reason, *result.problem.notes))
    return markdown(Document(None, [*blocks, *(Quotation(note) for note in notes if note)]))
