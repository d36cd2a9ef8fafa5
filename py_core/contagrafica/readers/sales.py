"""Sales from a table."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import compress

from .. import notation
from ..rules.ledger import Sales
from ..rules.programme import PRODUCER, Programme
from ..text import Text
from .cells import EMPTY, EXACT, Unreadable, fold, name
from .dates import read_date
from .headers import Column, Dated, Layout
from .numbers import MONEY, PRICE, SALE_PRICE, VOLUME
from .places import STATES, read_kind, read_place
from .report import ImportReport
from .table import Rows

_Faults = dict[int, tuple[str, Text]]
"""The column at fault and the cause, by a row's position."""
_PER_UNIT = r"((r|rs|brl)( por)?|por|per) (l|litro|litre|liter|m3)\b"
_UNITS = {
    **dict.fromkeys(("l", "lt", "lts", "ltr", "lit", "litro", "litros", "litre", "liter", "litres", "liters"), 1),
    **dict.fromkeys(("m3", "mt3", "m 3", "metro cubico", "metros cubicos"), 1000),
}


def litres_in(unit: str) -> int:
    if (litres := _UNITS.get(fold(unit))) is None:
        raise Unreadable(
            Text('the unit "{cell}" is neither litres nor m³', 'a unidade "{cell}" não é litro nem m³'), unit
        )
    return litres


def _is_bare_cnpj(text: str) -> bool:
    """With letters it could as well be a name, so its check digits must be right."""
    if not re.fullmatch(r"[0-9A-Z]{12}[0-9]{2}", text):
        return False

    def check_digit(start: str) -> str:
        weighted = sum((ord(character) - ord("0")) * (2 + n % 8) for n, character in enumerate(reversed(start)))
        return str(-weighted % 11 % 10)

    return text.isdigit() or text[12:] == check_digit(text[:12]) + check_digit(text[:13])


def read_company(cell: str) -> str:
    """A CNPJ stands for its first 8 characters, which a company's branches share."""
    text = name(cell)
    code = text.zfill(14) if cell.startswith(EXACT) and len(text) > 10 else text.upper()
    if punctuated := re.fullmatch(r"(\w\w)\.(\w{3})\.(\w{3})/\w{4}-\d\d", code):
        return "".join(punctuated.groups())
    return code[:8] if _is_bare_cnpj(code) else text


def programme_day(programme: Programme, cell: str, *, month_first: bool = False) -> date:
    year = programme.start.year if programme.start.year == programme.end.year else None
    day = read_date(cell, year, month_first)
    if day not in programme.period_of:
        cause = Text(
            "{day} is outside the programme, {start} to {end}", "{day} está fora do programa, de {start} a {end}"
        )
        raise Unreadable(
            cause, day=notation.day(day), start=notation.day(programme.start), end=notation.day(programme.end)
        )
    return day


def misplaced(programme: Programme, day: date, place: str) -> Text | None:
    """A base that covers two bases on that day cannot say whose price applies."""
    if place in programme.period_of[day].base_of:
        return None
    cause = Text(
        '"{place}" is not a single base on {day}; give the state or the region',
        '"{place}" não é uma base única em {day}; informe o estado ou a região',
    )
    return cause(place=place, day=notation.day(day))


def unpriced(volume: Decimal, price: Decimal | None, value: Decimal | None) -> tuple[str, Text] | None:
    """The column at fault, and why, when a sale has no usable price, or two. A return needs none."""
    if price and value is not None and volume > 0 and abs(volume * price - value) > abs(value) / 100 + 1:
        return "valor", Text(
            "differs from litres × price; keep only one of the two", "difere de litros × preço; deixe só um dos dois"
        )
    if price or volume <= 0:
        return None
    if value is None:
        return "preco", EMPTY if price is None else Text("is zero", "é zero")
    if not PRICE.low * volume <= value <= PRICE.high * volume:
        cause = Text(
            "value ÷ volume gives {price} a litre, which is not plausible; check the units",
            "valor ÷ volume dá {price} por litro, o que não é plausível; confira as unidades",
        )
        return "valor", cause(price=notation.number(value / volume, 4, 4))
    return None


def day_column(programme: Programme) -> Column:
    spellings = (
        r"(data|dt) (internalizacao|desembaraco|nacionalizacao)|customs date",
        r"(data|dt) emissao( nf ?e?| nota( fiscal)?)?|emissao|(issue|invoice) date|d?h? ?emi",
        r"data|dia( d)?|date|day|dt|(data|dt) (venda|operacao|nf ?e?|nota( fiscal)?|hora|faturamento)|sales? date|"
        r"date sale",
    )
    return Column("data", Text("Date", "Data"), spellings, Dated(partial(programme_day, programme)))


def place_columns(programme: Programme) -> list[Column]:
    state = r"(uf|estado) (dest(ino|inatari[oa])?|comprador|cliente|entrega)|(destination|buyer( s)?|customer) state"
    base = r"base( regional(izada)?)?|(grande )?regiao( destino)?|region(al base)?"
    read = partial(read_place, bases=programme.bases)
    return [
        Column(
            "uf",
            Text("State", "UF"),
            (state, r"(sigla )?uf( ou regiao)?|estado|state( or region)?|unidade federacao", "destino"),
            read,
            True,
        ),
        Column("base", Text("Regional base", "Base regional"), (base,), partial(read, bases_first=True), True),
    ]


KIND_SPELLINGS = (r"tipo( agente| empresa| vendedor| beneficiario)?|kind( seller)?|(seller )?type|categoria",)


def sales_layout(programme: Programme) -> Layout:
    volume = (
        r"(volume|vol|quantidade|quant|qtde?|quantity|qty)"
        r"( vendid[oa]| comercializad[oa]| total| sold| faturad[oa]| diesel)?( v)?( d)?|q ?com"
    )
    price = (
        r"(preco|price)( unit(ario)?| venda| compra| aquisicao| medio| praticado)*|(valor|vlr?) unit(ario)?"
        r"|(unit|sales?|selling|purchase) price|v ?un ?com"
    )
    company = r"empresa|company( name)?|beneficiari[oa]|razao social|nome empresa|emitente|vendedor|seller|agente"
    return Layout(
        [
            day_column(programme),
            *place_columns(programme),
            Column("volume", "Volume", (volume, r"litros|lit(re|er)s|m3"), VOLUME),
            Column(
                "preco",
                Text("Unit price", "Preço unitário"),
                (price, rf"((valor|value) )?{_PER_UNIT}"),
                SALE_PRICE,
                True,
            ),
            Column(
                "valor",
                Text("Total value", "Valor total"),
                (r"(valor|vlr?) total|total (value|amount)", r"valor( venda| produtos?)?|value|amount|total|v ?prod"),
                MONEY,
                True,
                unless=_PER_UNIT,
            ),
            Column("empresa", Text("Company", "Empresa"), (company, r"cnpj( emitente)?"), read_company),
            Column("tipo", Text("Kind of seller", "Tipo de agente"), KIND_SPELLINGS, read_kind, True),
            Column(
                "unidade",
                Text("Unit of the volume", "Unidade do volume"),
                (r"unidade( medida)?|unid|un|unit",),
                litres_in,
                True,
            ),
        ],
        required=[["data"], ["uf", "base"], ["volume"], ["preco", "valor"]],
    )


def sale_faults(programme: Programme, sales: Sales) -> _Faults:
    """By position: what is wrong with rows whose cells are each readable."""
    faults: _Faults = {}
    if not all(sales.prices) or any(sales.values):
        checked = map(unpriced, sales.volumes, sales.prices, sales.values)
        faults = {n: fault for n, fault in enumerate(checked) if fault}
    places = set(sales.places)
    unsure = places - places.intersection(*(period.base_of for period in programme.periods))
    for n, place in enumerate(sales.places if unsure else ()):
        if place in unsure and (cause := misplaced(programme, sales.days[n], place) if place else EMPTY):
            faults[n] = ("uf", cause)
    return faults


def without_rows(sales: Sales, positions: Iterable[int]) -> Sales:
    gone = set(positions)
    if not gone:
        return sales
    keep = [n not in gone for n in range(len(sales.days))]
    return Sales._make(list(compress(column, keep)) for column in sales)


def _places(rows: Rows, programme: Programme, faults: _Faults) -> Sequence[str]:
    if "uf" not in rows.values or "base" not in rows.values:
        return rows.values.get("uf") or rows.values.get("base", ())
    pairs = list(zip(rows.values["uf"], rows.values["base"], strict=True))
    states = {base.name: base.states for base in programme.bases.values()}
    for n, (state, base) in enumerate(pairs):
        # Tocantins is in Norte on the map, and in Nordeste for the subsidy.
        if state in STATES and base in states and state not in states[base] and (state, base) != ("TO", "Norte"):
            faults[n] = ("base", Text("{state} is not in {base}", "{state} não fica em {base}")(state=state, base=base))
    return [state or base for state, base in pairs]


def _litres(rows: Rows, report: ImportReport, faults: _Faults) -> Sequence[Decimal]:
    volumes, units = rows.values["volume"], rows.values.get("unidade", ())
    if stated := re.search(r"\b(l|litros|m3)\b", fold(rows.headers["volume"])):
        cause = Text("contradicts the unit in the volume's header", "contradiz a unidade do cabeçalho do volume")
        faults.update({n: ("unidade", cause) for n, unit in enumerate(units) if unit not in (None, _UNITS[stated[1]])})
    elif 1000 in units:
        report.note(
            rows.place, Text("volumes in m³ were converted to litres", "os volumes em m³ foram convertidos para litros")
        )
        return [volume * (unit or 1) for volume, unit in zip(volumes, units, strict=True)]
    return volumes


def table_sales(
    batches: Iterable[Rows], programme: Programme, report: ImportReport, kind: str = PRODUCER
) -> Iterator[Sales]:
    """`kind` is that of rows that state none."""
    for rows in batches:
        values, count = rows.values, len(rows.numbers)
        faults: _Faults = {}
        places, volumes = _places(rows, programme, faults), _litres(rows, report, faults)
        prices, amounts = values.get("preco", [None] * count), values.get("valor", [None] * count)
        if "preco" in values and "valor" in values:
            # A row with no volume is a complementary invoice, whatever its price cell holds.
            prices = [price if price and volume else None for price, volume in zip(prices, volumes, strict=True)]
            amounts = [None if price else amount for price, amount in zip(prices, amounts, strict=True)]
        kinds = values.get("tipo", [kind] * count)
        if not all(kinds):
            report.note(
                rows.place,
                Text("rows with no kind of seller count as {kind}", "as linhas sem tipo de agente contam como {kind}")(
                    kind=kind
                ),
            )
            kinds = [own or kind for own in kinds]
        sales = Sales(values.get("empresa", [""] * count), kinds, values["data"], places, volumes, prices, amounts)
        faults |= sale_faults(programme, sales)
        for n, (column, cause) in faults.items():
            column = column if column in values else {"uf": "base", "preco": "valor"}[column]
            report.reject(rows.problem(rows.numbers[n], column, cause))
        yield without_rows(sales, faults)
