"""Sales summed by company, kind of seller, day and place: all that the rules need of them."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from .exact import ZERO, exact, round_to


class Sales(NamedTuple):
    """Rows of sales, held by column. A negative volume is a return."""

    companies: Sequence[str]
    kinds: Sequence[str]
    days: Sequence[date]
    places: Sequence[str]
    volumes: Sequence[Decimal]
    prices: Sequence[Decimal | None]
    values: Sequence[Decimal | None]
    """The row's value before tax, used when it has no unit price."""


class Tally:
    __slots__ = ("price_sum", "quotes", "returned", "rows", "sold", "value")

    def __init__(self) -> None:
        self.sold = self.returned = self.value = self.price_sum = ZERO
        self.quotes = self.rows = 0


Key = tuple[str, str, date, str]


class Ledger:
    """Sums are exact, so rows can be taken out again, and their order never matters."""

    def __init__(self) -> None:
        self._tallies: dict[Key, Tally] = {}

    def __iter__(self) -> Iterator[tuple[Key, Tally]]:
        return iter(self._tallies.items())

    def __len__(self) -> int:
        return len(self._tallies)

    @exact
    def add(self, sales: Sales) -> "Ledger":
        tallies = self._tallies
        keys = zip(sales.companies, sales.kinds, sales.days, sales.places, strict=True)
        for key, volume, price, value in zip(keys, sales.volumes, sales.prices, sales.values, strict=True):
            tally = tallies.get(key)
            if tally is None:
                tally = tallies[key] = Tally()
            tally.rows += 1
            if volume > ZERO:
                if price is None:
                    value = value or ZERO
                    price = round_to(value / volume, 20)
                else:
                    value = volume * price
                tally.sold += volume
                tally.value += value
                tally.price_sum += price
                tally.quotes += 1
            elif volume:
                tally.returned += volume
            elif value is not None and price is None:  # A complementary invoice: value, and no volume.
                tally.value += value
        return self

    @exact
    def remove(self, sales: Sales) -> None:
        """Undo `add(sales)`."""
        for key, gone in Ledger().add(sales):
            tally = self._tallies[key]
            if tally.rows == gone.rows:
                del self._tallies[key]
                continue
            for field in Tally.__slots__:
                setattr(tally, field, getattr(tally, field) - getattr(gone, field))
