"""Numbers, dates, places and links, one cell at a time."""

import base64
import json
import zlib
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from contagrafica import InputError, notation
from contagrafica.programmes.catalogue import bundled
from contagrafica.readers.cells import Unreadable
from contagrafica.readers.dates import read_date, read_month
from contagrafica.readers.numbers import MONEY, PRICE, VOLUME, read_in_bulk, shapes
from contagrafica.readers.places import read_place
from contagrafica.scenario.files import read_link


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("334.327,57", "334327.57"),
        ("1299,9", "1299.9"),
        ("R$ 2,1055", "2.1055"),
        ("2.1055", "2.1055"),
        ("1.000", "1000"),
        ("1\xa0234,5", "1234.5"),
        ("(1.000,00)", "-1000"),
        ("−5", "-5"),
        ("-R$ 3,00", "-3"),
        ("1.000,00-", "-1000"),
        ("1,234,567.8", "1234567.8"),
        ("0.125", "0.125"),
        ("1,5E+06", "1500000"),
        ('="12"', "12"),
        ("357.91100000000000136", "357.911"),
    ],
)
def test_numbers(cell, value):
    assert MONEY(cell) == Decimal(value)


@pytest.mark.parametrize(
    "cell",
    ["", "abc", "NaN", "Infinity", "1e999", "1e-999", "1,2,3", "1.23.4", "12 34", "--5", "(5", "١٢", "1_000", "."],
)
def test_what_is_not_a_number(cell):
    with pytest.raises(Unreadable):
        MONEY(cell)


def test_a_typed_price_is_read_the_only_plausible_way():
    assert PRICE("2.105") == PRICE("2,105") == Decimal("2.105")


@pytest.mark.parametrize(
    "cell",
    [
        "01/08/2018",
        "1/8/18",
        "2018-08-01",
        "01.08.2018",
        "1-ago-2018",
        "01/ago",
        "01/08/2018 23:59:59",
        "2018-08-01T23:30:00-03:00",
        "43313",
        "43313,75",
        "20180801",
        "01082018",
        "1º de agosto de 2018",
        "quarta-feira, 1 de agosto de 2018",
        "Aug 1, 2018",
        "1/8/2018 2:00 PM",
    ],
)
def test_dates(cell):
    assert read_date(cell, 2018) == date(2018, 8, 1)


@pytest.mark.parametrize("cell", ["08/2020", "ago/20", "2020-08", "Agosto de 2020", "202008", "15/08/2020", "44044"])
def test_months(cell):
    assert read_month(cell) == date(2020, 8, 1)


@pytest.mark.parametrize(
    ("cell", "place"),
    [
        ("sp", "SP"),
        ("São Paulo", "SP"),
        ("SE", "SE"),
        ("Sudeste", "Sudeste"),
        ("Norte (-TO)", "Norte"),
        ("Nordeste + TO", "Nordeste"),
        ("REGIÃO SUL", "Sul"),
        ("Sudeste e Centro-Oeste", "Centro-Oeste + Sudeste"),
        ("Tocantins", "TO"),
        ("PR", "PR"),
    ],
)
def test_places(cell, place):
    assert read_place(cell, bundled().programme.bases) == place


@given(st.decimals("-1e11", "1e11", places=4))
def test_a_number_that_we_show_reads_back(value):
    assert MONEY(notation.money(value)) == MONEY(notation.typed(value)) == value


@given(
    st.dates(date(2000, 1, 1), date(2099, 12, 31)),
    st.sampled_from(["%d/%m/%Y", "%d.%m.%y", "%Y-%m-%d", "%d-%b-%Y", "%d/%m/%Y %H:%M"]),
)
def test_a_date_in_any_usual_form_reads_back(day, form):
    assert read_date(day.strftime(form)) == day


anything = st.one_of(st.text(), st.text("0123456789.,-+eE()R$ /:Thago\x02", max_size=24))


@settings(max_examples=1500)
@given(anything, st.sampled_from([MONEY, PRICE, read_date, read_month]))
def test_any_text_gives_a_value_or_a_clear_error(cell, parse):
    try:
        value = parse(cell)
    except Unreadable as error:
        assert error.cause.en and error.cause.pt
    else:
        assert isinstance(value, date) or value.is_finite()


@settings(max_examples=500)
@given(st.lists(st.text("0129.,- R$", max_size=9), min_size=1, max_size=3), st.sampled_from(",."))
def test_reading_in_bulk_agrees_with_reading_cell_by_cell(cells, mark):
    column = "\n".join(cells)
    values = read_in_bulk(column, shapes(column), mark, VOLUME, 0)
    assert values is None or list(values) == [VOLUME.read(cell, mark) if cell else None for cell in cells]


@pytest.mark.parametrize(
    ("cell", "plausible"),
    [("0,01", True), ("0,009", False), ("100", True), ("100,01", False), ("101", False), ("-2,1", False), ("0", False)],
)
def test_reading_in_bulk_keeps_to_the_plausible_range(cell, plausible):
    column = f"2,1\n{cell}"
    assert (read_in_bulk(column, shapes(column), ",", PRICE, 0) is not None) == plausible


def packed(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data)).decode()


json_values = st.recursive(
    st.none() | st.integers() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["pr", "months", "x"]), inner),
)


@settings(max_examples=300)
@given(
    st.one_of(
        st.text(),
        st.text().map("1.".__add__),
        st.binary().map(packed),
        st.dictionaries(
            st.sampled_from(["sales", "prices", "gas", "programme", "programme_id", "version"]), json_values
        ).map(lambda parts: packed(json.dumps({"format": "contagrafica-scenario", "version": 1, **parts}).encode())),
    )
)
def test_any_link_gives_a_scenario_or_a_clear_error(link):
    try:
        assert isinstance(read_link(link).scenario["sales"], list)
    except InputError as error:
        assert error.message.en and error.message.pt


def test_a_link_that_unpacks_past_a_megabyte_is_refused():
    with pytest.raises(InputError, match="at most 1 MB"):
        read_link(packed(b" " * 50_000_000))
