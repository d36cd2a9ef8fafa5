"""The data files that ship inside the package."""

import json
import os
from datetime import date
from functools import cache
from typing import Any


def read_data(name: str) -> Any:
    """Through the module's loader, so that it also works from the ZIP that the browser imports."""
    path = os.path.join(os.path.dirname(__file__), "data", name)
    return json.loads(__spec__.loader.get_data(path))  # type: ignore[union-attr]


@cache
def bank_holidays() -> frozenset[date]:
    years = read_data("holidays.json")
    return frozenset(date.fromisoformat(f"{year}-{day}") for year, days in years.items() for day in days.split())
