"""A scenario from a command's flags and files."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from typing import Any

from ..errors import InputError, Problem
from ..readers.form import NOT_ONE_OF, Path
from ..readers.gas import GAS_LAYOUT
from ..readers.report import ImportReport, Source
from ..reports.output.terminal import printable
from ..rules.reference import REGIONS
from ..scenario import examples
from ..scenario.files import is_scenario
from ..scenario.loading import load, use_programme
from ..scenario.session import Session
from ..scenario.state import QUOTE_SERIES, SALES_COLUMNS, SHAPE
from ..text import Label, Text, join, say

_VALUES: dict[str, Path] = {
    "method": ("method",),
    "nt060_prices": ("nt060_prices",),
    "further_litres": ("further_litres",),
    "feed": ("market", "feed"),
    "cap": ("whatif", "cap"),
    "tax_rate": ("whatif", "tax_rate"),
    "fixed_z": ("whatif", "z"),
    "dollar": ("whatif", "dollar"),
    "quote": ("whatif", "quote"),
    "date": ("reference", "date"),
    "formula": ("reference", "formula"),
    "annual_rate": ("gas", "annual_rate"),
    "reference": ("gas", "reference"),
    "change": ("gas", "change"),
}
_COLUMNS = (
    *SALES_COLUMNS,
    "base",
    "unidade",
    "pr",
    "pc",
    *(column.name for column in GAS_LAYOUT.columns),
    *QUOTE_SERIES,
)
_ROWS: dict[str, tuple[Path, Sequence[str]]] = {
    "enrolment": (("enrolments",), ("company", "start", "end")),
    "opening": (("openings",), ("company", "base", "amount")),
    "participant": (("market", "participants"), ("name", "start", "end", "share")),
    "paid": (("paid",), ("period", "date", "amount")),
}


def warn(arguments: Namespace, label: Label) -> None:
    print(printable(say(label, arguments.lang)), file=sys.stderr)


class _Builder:
    def __init__(self, arguments: Namespace) -> None:
        self._arguments, self.session = arguments, Session()
        self.reports: dict[str, ImportReport] = {}

    def flag(self, name: str) -> Any:
        return getattr(self._arguments, name, None)

    def load(self, target: str, paths: Sequence[str] | str | None) -> None:
        if not paths:
            return
        options = {f"column:{field}": header for field, header in self.flag("column")}
        options |= {
            name: "yes" if value is True else value
            for name in ("decimal", "sheet", "skip_bad_rows", "series")
            if (value := self.flag(name))
        }
        if target == "sales" and self.flag("kind"):
            options["kind"] = self.flag("kind")
        if target == "prices" and self.flag("sales"):  # Columns named on the command line are the sales'.
            options = {
                name: value
                for name, value in options.items()
                if name.removeprefix("column:") in ("pr", "pc", "decimal", "skip_bad_rows")
            }
        self.reports[target] = report = load(
            self.session, target, [paths] if isinstance(paths, str) else paths, options
        )
        names = paths if isinstance(paths, str) else ", ".join(paths[:3]) + ("…" if len(paths) > 3 else "")
        for line in [*([join(": ", names, report.summary)] if report.read else []), *report.reasons, *report.notes]:
            warn(self._arguments, line)

    def entries(self, flag: str, path: Path, known: Sequence[str]) -> None:
        for name, value in self.flag(flag) or ():
            if name not in known:
                raise InputError(Problem(NOT_ONE_OF(cell=name, values=", ".join(known)), f"--{flag}"))
            self.session.apply([((*path, name), value)])

    def settings(self) -> None:
        session = self.session
        session.apply([(path, value) for flag, path in _VALUES.items() if (value := self.flag(flag)) is not None])
        for flag, (path, keys) in _ROWS.items():
            if given := self.flag(flag):
                own = {"company": self.flag("company") or ""} if flag == "paid" else {}
                session.apply([(path, [own | dict(zip(keys, parts, strict=True)) for parts in given])])
        switches = {
            "no_z_estimate": (("estimate_z",), "no"),
            "no_consensus": (("gas", "consensus"), "no"),
            "annual_rate": (("gas", "rate_mode"), "annual"),
        }
        session.apply([change for flag, change in switches.items() if self.flag(flag)])
        self.entries("value", ("reference", "day"), list(SHAPE["reference"]["day"]))
        self.entries("fixed", ("reference", "fixed"), list(REGIONS))
        if self.flag("z") or self.flag("late"):
            pricing = session.workspace().pricing
            with_z = [period.id for period in pricing.programme.periods if period.z_rule != "none"]
            self.entries("z", ("prices", "z"), pricing.unlocated_z)
            self.entries("late", ("market", "late"), with_z)


def _is_scenario_file(path: str) -> bool:
    try:
        with open(path, "rb") as file:
            return path.lower().endswith(".json") or is_scenario(Source(path, file.read(400)))
    except OSError:
        return False


def build_session(arguments: Namespace) -> tuple[Session, dict[str, ImportReport]]:
    """A saved scenario comes first, so that flags and other files change it."""
    builder = _Builder(arguments)
    for field, _ in arguments.column:
        if field not in _COLUMNS:
            raise InputError(Problem(NOT_ONE_OF(cell=field, values=", ".join(_COLUMNS)), "--column"))
    flag, sales, months, saved = builder.flag, builder.flag("sales") or [], builder.flag("months"), arguments.scenario
    if not saved and len(given := [months] if months else sales) == 1 and _is_scenario_file(given[0]):
        saved, sales, months = given[0], [], None
    if not saved and ((flag("needs_sales") and not sales) or (arguments.view == "gas" and not months)):
        raise InputError(Text("name a file to read, or --scenario", "informe um arquivo para ler, ou --scenario"))
    if flag("example"):
        builder.session.scenario = examples.nt060_tables()
    builder.load("scenario", saved)
    if flag("programme"):
        use_programme(builder.session, flag("programme"))
    for target, paths in (
        ("sales", sales),
        ("prices", flag("prices")),
        ("market_sales", flag("market_sales")),
        ("selic", flag("selic")),
        ("quotes", flag("quotes")),
        ("gas", months),
        ("gas_rates", flag("rates")),
    ):
        builder.load(target, paths)
    builder.settings()
    gas = builder.session.scenario["gas"]
    if arguments.view == "gas" and gas["rate_mode"] == "annual" and not gas["annual_rate"]:
        raise InputError(
            Text(
                "no interest rate: give --annual-rate, --rates or a taxa column",
                "falta a taxa de juros: use --annual-rate, --rates ou uma coluna taxa",
            )
        )
    return builder.session, builder.reports
