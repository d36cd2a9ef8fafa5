"""The main path in a stock Firefox, through its own Marionette protocol."""

import shutil
import socket

import openpyxl
import pytest
from marionette_driver import By, Wait
from marionette_driver.errors import NoSuchElementException
from marionette_driver.marionette import Marionette

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")


@pytest.fixture
def firefox(tmp_path):
    if not FIREFOX:
        pytest.skip("Firefox is not installed")
    with socket.socket() as spare:
        spare.bind(("127.0.0.1", 0))
        port = spare.getsockname()[1]
    client = Marionette(
        bin=FIREFOX,
        port=port,
        headless=True,
        gecko_log=str(tmp_path / "gecko.log"),
        prefs={"network.dns.disabled": True},
    )
    client.start_session()
    yield client
    client.quit(in_app=False)
    client.cleanup()


def test_a_workbook_is_settled_edited_charted_explained_and_kept(firefox, host, tmp_path):
    def find(selector):
        wait = Wait(firefox, timeout=120, ignored_exceptions=NoSuchElementException)
        return wait.until(lambda client: client.find_element(By.CSS_SELECTOR, selector))

    def total(value):
        return find(f"html[data-state=ready] [data-testid=total-due][data-value='{value}'] button")

    book = openpyxl.Workbook()
    for row in (["data", "uf", "volume", "preco"], ["01/08/2018", "SP", 1000, 2.1]):
        book.active.append(row)
    book.save(tmp_path / "sales.xlsx")

    firefox.navigate(host.url)
    find("html[data-state=ready] [data-testid=sales-file]").send_keys(str(tmp_path / "sales.xlsx"))
    total("242.20")
    find("[id='field-sales.0.volume']").send_keys("0")
    total("2422.00")
    find(".js-plotly-plot")
    firefox.refresh()
    total("2422.00").click()
    assert "Anexo I, item 1.5" in find("dialog .derivation").text
