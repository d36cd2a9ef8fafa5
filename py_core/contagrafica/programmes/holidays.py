"""Prints `data/holidays.json`. The `holidays` package is too heavy for the page, so it runs here."""

import json

import holidays

YEARS = range(1990, 2101)
BANKS_ALSO_CLOSE = ("Carnaval", "Corpus Christi")


def national_bank_holidays(year: int) -> str:
    """Not the stock exchange's calendar, which also closes on 24 and 31 December."""
    optional = holidays.country_holidays("BR", years=year, categories="optional", language="pt_BR")
    days = {
        *holidays.country_holidays("BR", years=year),
        *(d for d, name in optional.items() if name in BANKS_ALSO_CLOSE),
    }
    return " ".join(f"{day:%m-%d}" for day in sorted(days))


if __name__ == "__main__":
    print(json.dumps({year: national_bank_holidays(year) for year in YEARS}, indent=0))
