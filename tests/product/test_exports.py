import csv
import json
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

from tests.rules.test_gas import NOTE
from tests.support import samples

AWKWARD = """
01/06/2018;SP;90950;2,0316;=1+1
02/06/2018;SP;1000;2,0400;=1+1
27/11/2018;SP;800000;2,1000;=1+1
28/11/2018;SP;-300;;=1+1
05/12/2018;SP;500000;1,8000;=1+1
05/12/2018;RS;1000;2,5000;=1+1
01/08/2018;SP;25;2,1000;=1+1
01/08/2018;AM;4128819157,761;1,9000;=1+1
"""


def recalculated(libreoffice, name, change=lambda book: None):
    """Saving with openpyxl drops every cached value, so LibreOffice must calculate them all."""
    book = openpyxl.load_workbook(name)
    change(book)
    book.save("bare.xlsx")
    return openpyxl.load_workbook(libreoffice("bare.xlsx", "xlsx"), data_only=True)


def centavos(value):
    return round(Decimal(str(value)), 2)


@pytest.mark.parametrize("method", ["resolution", "nt060"])
def test_libreoffice_recalculates_the_statement_to_the_cores_figures(cli, libreoffice, method):
    result = cli.json(
        "settle",
        cli.file("sales.csv", samples.sales_csv(150) + AWKWARD.encode()),
        "--method",
        method,
        "--export",
        "out.xlsx",
    )
    book = recalculated(libreoffice, "out.xlsx")
    assert centavos(book["Summary"]["B2"].value) == Decimal(result["total_due"])
    sheet = {(row[0], row[1][:5]): row for row in book["Accounts"].iter_rows(min_row=2, values_only=True)}
    accounts = [(period["start"], own) for period in result["periods"] for own in period["companies"] if own["bases"]]
    assert len(accounts) > 25
    for start, own in accounts:
        row = sheet[own["company"], f"{start[8:]}/{start[5:7]}"]
        assert [centavos(row[n]) for n in (4, 5, 6, 8)] == [
            Decimal(own[key]) for key in ("balance", "due", "residue", "pis_cofins")
        ]


def test_the_statement_is_live(cli, libreoffice):
    cli.settle(["2018-08-01,SP,1000,2.10"], "--export", "out.xlsx")

    def raise_pr(book):
        assert (book["Days"]["H2"].value, book["Days"]["H2"].number_format) == (2.3477, "0.0000####")
        book["Days"]["H2"] = 2.5

    book = recalculated(libreoffice, "out.xlsx", raise_pr)
    assert (book["Summary"]["B2"].value, centavos(book["Accounts"]["G2"].value)) == (300, Decimal("94.50"))


def test_the_gas_statement_recalculates(cli, libreoffice):
    cli.run("gas", cli.file("gas.csv", NOTE), "--annual-rate", "2", "--export", "out.xlsx")
    summary = recalculated(libreoffice, "out.xlsx")["Summary"]
    assert (summary["B2"].value, summary["B4"].value) == (3589667.46, 0.9282)


def test_a_name_that_looks_like_a_formula_stays_text_in_every_export(cli):
    rows = ["2018-08-01,SP,1000,2.10,=1+1", "2018-08-01,SP,1000,2.10,@SUM(A1)"]
    cli.settle(
        rows,
        *(part for kind in ("xlsx", "csv", "json") for part in ("--export", f"out.{kind}")),
        header="data,uf,volume,preco,empresa",
    )
    cells = [
        cell
        for sheet in openpyxl.load_workbook("out.xlsx")
        for row in sheet.iter_rows()
        for cell in row
        if cell.value == "=1+1"
    ]
    assert cells and {cell.data_type for cell in cells} == {"s"}
    fields = [
        field for row in csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines(), delimiter=";") for field in row
    ]
    assert "'=1+1" in fields and not any(field.startswith(("=", "@")) for field in fields)
    assert json.loads(Path("out.json").read_text())["periods"][0]["companies"][0]["company"] == "=1+1"


def test_csv_is_as_brazilian_excel_expects(cli):
    cli.settle(["2018-08-01,SP,-10000,"], "--export", "out.csv", "--lang", "pt")
    data = Path("out.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbf") and b"\r\n" in data
    assert "01/08/2018;Centro-Oeste + Sudeste;-10000;2,3477;2,1055;0,2422;Aprovado;-2422,00;0,00" in data.decode()


@pytest.mark.parametrize(
    ("template", "command"), [("sales", ["settle"]), ("sales.xlsx", ["settle"]), ("gas", ["gas", "--annual-rate", "2"])]
)
def test_a_template_reads_as_it_is(cli, template, command):
    (report,) = cli.json(*command, cli.run("template", template).strip())["imports"].values()
    assert report["read"] == report["used"] > 1


def test_the_readable_report_answers_first_and_can_explain(cli):
    text = cli.run("settle", cli.file("sales.csv", "data,uf,volume,preco\n2018-08-01,SP,1000,2.10"), "--explain", "7")
    assert "government owes you R$ 242,20 for 1.000 litres" in text.splitlines()[2]
    assert "min(cap, PR - PC)" in text and "Annex I, item 1.1" in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["settle", "absent.csv"], "absent.csv: no such file"),
        (["settle"], "name a file"),
        (["prices", "--programme", "diesel-1999"], "neither a file nor one of"),
        (["prices", "--export", "out.pdf"], "must end in"),
        (["prices", "--export", "no/such/folder.csv"], "cannot be written"),
        (["audit", "--z", "I=0.1"], '"I" is not one of'),
        (["audit", "--z", "II=abc"], '"abc" is not a number'),
    ],
)
def test_a_bad_argument_exits_2_with_its_cause(cli, arguments, cause):
    assert cause in cli.refusal(*arguments)
