"""The least that any reader of the benchmark's files must do. Runs on stock Pyodide."""

import csv
import io
import zipfile
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import fromstring


def sum_csv(data: Any) -> str:
    rows = csv.reader(io.StringIO(data.to_bytes().decode(), newline=""), delimiter=";")
    next(rows)
    total = Decimal(0)
    for row in rows:
        total += Decimal(row[2].replace(",", ".")) * Decimal(row[3].replace(",", "."))
    return str(total)


def parse_zip(data: Any) -> int:
    with zipfile.ZipFile(io.BytesIO(data.to_bytes())) as archive:
        return sum(len(fromstring(archive.read(member))) for member in archive.infolist())
