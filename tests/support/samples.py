"""Made-up sales and invoices. Every company here is fictional."""

import io
import random
import zipfile
from collections.abc import Iterable
from datetime import date, timedelta

from contagrafica.readers.places import STATES

NAMESPACE = ' xmlns="http://www.portalfiscal.inf.br/nfe"'


def sales_csv(rows: int, seed: int = 1) -> bytes:
    """Three companies selling in every state on every day from 08/06, as Brazilian Excel saves it."""
    chance, states = random.Random(seed), list(STATES)
    days = [f"{date(2018, 6, 8) + timedelta(n):%d/%m/%Y}" for n in range(207)]
    lines = (
        f"{chance.choice(days)};{chance.choice(states)};{chance.randint(5000, 60000)},{chance.randint(0, 9)};"
        f"1,{chance.randint(6000, 7100)};Fictícia {chance.choice('ABC')}"
        for _ in range(rows)
    )
    return "\r\n".join(["data;uf;volume;preco;empresa", *lines, ""]).encode()


def access_key(number: int, cnpj: str = "11222333000181") -> str:
    return f"351808{cnpj}55001{number:09}1{number:08}0"


def _party(tag: str, cnpj: str, name: str, state: str) -> str:
    address = f"ender{tag.capitalize()}"
    return (
        f"<{tag}><CNPJ>{cnpj}</CNPJ><xNome>{name}</xNome><{address}><xLgr>RUA FICTICIA</xLgr><nro>1</nro>"
        f"<xBairro>CENTRO</xBairro><cMun>0000000</cMun><xMun>CIDADE</xMun><UF>{state}</UF><CEP>00000000</CEP>"
        f"<cPais>1058</cPais><xPais>BRASIL</xPais></{address}><IE>000000000</IE></{tag}>"
    )


def item(
    quantity: str = "1000", value: str = "2100.00", *, unit: str = "L", product: str = "420105001", cfop: str = "5652",
    taxed: tuple[str, str] | None = None, discount: str = "0.00", icms: str = "0.00", pis: str = "0.00",
    cofins: str = "0.00", cide: str = "0.00",
) -> str:  # fmt: skip
    taxed_quantity, taxed_unit = taxed or (quantity, unit)
    return (
        f'<det nItem="1"><prod><cProd>1</cProd><cEAN>SEM GTIN</cEAN><xProd>OLEO DIESEL</xProd><NCM>27101921</NCM>'
        f"<CFOP>{cfop}</CFOP><uCom>{unit}</uCom><qCom>{quantity}</qCom><vUnCom>0</vUnCom><vProd>{value}</vProd>"
        f"<uTrib>{taxed_unit}</uTrib><qTrib>{taxed_quantity}</qTrib><vDesc>{discount}</vDesc><indTot>1</indTot>"
        f"<comb><cProdANP>{product}</cProdANP><qTemp>7</qTemp><UFCons>AC</UFCons><CIDE><vCIDE>{cide}</vCIDE></CIDE>"
        f"</comb></prod><imposto><ICMS><ICMS10><orig>0</orig><CST>10</CST><vICMS>{icms}</vICMS><vICMSST>55.00</vICMSST>"
        "</ICMS10></ICMS>"
        f"<PIS><PISQtde><CST>03</CST><vPIS>{pis}</vPIS></PISQtde></PIS>"
        f"<COFINS><COFINSQtde><CST>03</CST><vCOFINS>{cofins}</vCOFINS></COFINSQtde></COFINS></imposto></det>"
    )


def invoice(
    number: int, *items: str, issued: str = "2018-08-01T10:00:00-03:00", status: str | None = "100",
    environment: str = "1",
    emitter: tuple[str, str, str] = ("11222333000181", "REFINARIA FICTICIA", "RJ"),
    recipient: tuple[str, str, str] = ("44555666000172", "DISTRIBUIDORA FICTICIA", "SP"), namespace: str = NAMESPACE,
) -> bytes:  # fmt: skip
    """With no `status`, a bare NFe."""
    key = access_key(number, emitter[0])
    totals = "".join(
        f"<{tag}>0.00</{tag}>"
        for tag in ("vBC", "vICMS", "vBCST", "vST", "vProd", "vFrete", "vSeg", "vDesc", "vPIS", "vCOFINS", "vNF")
    )
    note = (
        f'<NFe{namespace}><infNFe Id="NFe{key}" '
        f'versao="4.00"><ide><cUF>35</cUF><natOp>VENDA</natOp><mod>55</mod><serie>1</serie>'
        f"<nNF>{number}</nNF><dhEmi>{issued}</dhEmi><tpNF>1</tpNF><tpEmis>1</tpEmis><tpAmb>{environment}</tpAmb><finNFe>1</finNFe></ide>"
        f"{_party('emit', *emitter)}{_party('dest', *recipient)}{''.join(items or [item()])}"
        f"<total><ICMSTot>{totals}</ICMSTot></total><transp><modFrete>9</modFrete></transp></infNFe></NFe>"
    )
    protocol = f"<protNFe><infProt><chNFe>{key}</chNFe><cStat>{status}</cStat></infProt></protNFe>"
    body = note if status is None else f'<nfeProc{namespace} versao="4.00">{note}{protocol}</nfeProc>'
    return f'<?xml version="1.0" encoding="UTF-8"?>{body}'.encode()


def cancellation(number: int, status: str = "135", event: str = "110111") -> bytes:
    about = f"<tpAmb>1</tpAmb><chNFe>{access_key(number)}</chNFe><tpEvento>{event}</tpEvento>"
    return (
        f"<procEventoNFe{NAMESPACE}><evento><infEvento>{about}</infEvento></evento>"
        f"<retEvento><infEvento>{about}<cStat>{status}</cStat></infEvento></retEvento></procEventoNFe>"
    ).encode()


def zipped(files: Iterable[tuple[str, bytes]]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files:
            archive.writestr(name, data)
    return output.getvalue()


def invoices_zip(count: int, seed: int = 1) -> bytes:
    chance, states = random.Random(seed), list(STATES)

    def one(number: int) -> bytes:
        litres, day = chance.randint(5000, 60000), date(2018, 6, 8) + timedelta(chance.randrange(207))
        buyer = ("44555666000172", "DISTRIBUIDORA FICTICIA", chance.choice(states))
        return invoice(
            number,
            item(f"{litres}.0000", f"{litres * 2}.00", icms=f"{litres // 3}.00"),
            issued=f"{day}T10:00:00-03:00",
            recipient=buyer,
        )

    return zipped((f"{access_key(number)}-nfe.xml", one(number)) for number in range(count))
