"""Filling a session from files on disk, for the command line and the Python API."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..errors import InputError, Problem
from ..programmes.catalogue import BUNDLED
from ..readers import limits
from ..readers.report import ImportReport, Options, Source
from ..rules.exact import exact
from ..text import Text
from .imports import IMPORTERS
from .session import Session

PathLike = str | os.PathLike[str]
_IN_FOLDERS = (".xml", ".zip", ".csv", ".tsv", ".xlsx", ".xls", ".ods")


def read_file(path: PathLike) -> Source:
    name = os.fspath(path)
    try:
        limits.check_size(name, os.path.getsize(name))
        with open(name, "rb") as file:
            return Source(name, file.read(limits.FILE_BYTES + 1))
    except OSError as error:
        cause = (
            Text("no such file", "arquivo não encontrado")
            if isinstance(error, FileNotFoundError)
            else Text("cannot be read: {why}", "não pôde ser lido: {why}")(why=error.strerror or "")
        )
        raise InputError(Problem(cause, name)) from None


def _expanded(paths: Iterable[PathLike]) -> Iterator[PathLike]:
    for path in paths:
        if not os.path.isdir(path):
            yield path
        elif found := sorted(file for file in Path(path).rglob("*") if file.suffix.lower() in _IN_FOLDERS):
            yield from found
        else:
            raise InputError(
                Problem(
                    Text("the folder holds no table or invoice", "a pasta não tem tabelas nem notas"), os.fspath(path)
                )
            )


@exact
def load(
    session: Session, target: str, paths: Iterable[PathLike], options: dict[str, str] | None = None
) -> ImportReport:
    report = ImportReport(Options({"": options or {}}))
    session.apply(IMPORTERS[target](session, [read_file(path) for path in _expanded(paths)], report))
    return report


def use_programme(session: Session, programme: PathLike) -> None:
    """A bundled programme's id, or a file."""
    if programme in BUNDLED:
        session.apply([(("programme",), {}), (("programme_id",), programme)])
    elif os.path.exists(programme):
        load(session, "programme", [programme])
    else:
        cause = Text("is neither a file nor one of {ids}", "não é um arquivo nem um de {ids}")
        raise InputError(Problem(cause(ids=", ".join(BUNDLED)), os.fspath(programme)))
