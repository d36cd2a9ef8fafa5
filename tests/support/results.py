"""Finding one's way in the JSON of `contagrafica settle`."""

from typing import Any


def account(result: Any, start: str, company: str = "") -> Any:
    """`start` is the period's first day in 2018, as `08-01`."""
    (period,) = [period for period in result["periods"] if period["start"] == f"2018-{start}"]
    (found,) = [own for own in period["companies"] if own["company"] == company]
    return found


def bases(result: Any, start: str, company: str = "") -> dict[str, Any]:
    return {base["base"]: base for base in account(result, start, company)["bases"]}
