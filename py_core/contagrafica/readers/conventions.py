"""Deciding the decimal mark: by column, then by file, then by asking."""

from collections.abc import Mapping
from typing import NamedTuple

from ..errors import Choice, Problem, Question
from ..rules.exact import CONTEXT
from ..text import Text
from .cells import Unreadable
from .numbers import Mark, Quantity, is_ambiguous, readings


class Evidence(NamedTuple):
    marks: frozenset[Mark]
    """Marks that some cell of the column requires."""
    doubtful: frozenset[str]
    """Shapes that read differently under each mark."""


def column_evidence(forms: set[str], quantity: Quantity, scale: int) -> Evidence:
    marks: set[Mark] = set()
    by_range: set[Mark] = set()
    doubtful = set()
    for form in forms:
        try:
            found = readings(form)
        except Unreadable:
            continue
        if len(found) == 1:
            marks.update(found)
        elif is_ambiguous(found):
            doubtful.add(form)
            plausible = [mark for mark, value in found.items() if quantity.plausible(CONTEXT.scaleb(value, scale))]
            if quantity.decides and len(plausible) == 1:
                by_range.update(plausible)
    return Evidence(frozenset(marks or by_range), frozenset(doubtful))


def decide_mark(own: Evidence, columns: Mapping[str, Evidence], stated: str | None, brazilian: bool) -> Mark | None:
    """None when a doubtful cell remains doubtful."""
    if len(own.marks) == 1:
        return next(iter(own.marks))
    if stated:
        return "," if stated == "comma" else "."
    in_file = frozenset[Mark]().union(*(evidence.marks for evidence in columns.values()))
    if len(in_file) == 1:
        return next(iter(in_file))
    return "," if not own.doubtful or (brazilian and not in_file) else None


def assumed(column: str, cell: str, mark: Mark) -> Text:
    style = (
        Text("Brazilian convention (decimal comma)", "convenção brasileira (vírgula decimal)")
        if mark == ","
        else Text("a decimal point", "ponto decimal")
    )
    note = Text(
        'column "{column}" was read with {style}: "{cell}" is {value}',
        'a coluna "{column}" foi lida com {style}: "{cell}" vale {value}',
    )
    return note(column=column, style=style, cell=cell, value=str(readings(cell)[mark]).replace(".", ","))


def ask_mark(file: str, place: str, row: int, column: str, cell: str) -> Question:
    found = {mark: str(value).replace(".", ",") for mark, value in readings(cell).items()}
    cause = Text(
        '"{cell}" is ambiguous: {comma} with a decimal comma, {point} with a decimal point',
        '"{cell}" é ambíguo: vale {comma} com vírgula decimal e {point} com ponto decimal',
    )
    values = [
        ("comma", Text("Comma: 1.234,56", "Vírgula: 1.234,56")),
        ("point", Text("Point: 1,234.56", "Ponto: 1,234.56")),
    ]
    choice = Choice("decimal", Text("Decimal mark", "Separador decimal"), values, "comma")
    return Question(Problem(cause(cell=cell, comma=found[","], point=found["."]), place, row, column), file, [choice])
