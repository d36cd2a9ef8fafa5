import json
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from contagrafica.cli import main

settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")

ROOT = Path(__file__).parent.parent


class Cli:
    """Runs the command in this process, in an empty folder."""

    def __init__(self, capsys):
        self._capsys = capsys
        self.err = ""

    def file(self, name, content):
        Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def run(self, *arguments, code=0):
        assert main([str(argument) for argument in arguments]) == code, self._capsys.readouterr().err
        out, self.err = self._capsys.readouterr()
        return out

    def json(self, *arguments):
        return json.loads(self.run(*arguments, "--json"))

    def refusal(self, *arguments):
        assert self.run(*arguments, code=2) == ""
        return self.err

    def settle(self, rows, *flags, prices=(), header="data,uf,volume,preco"):
        """`rows` and `prices` are lines of CSV, without a header."""
        sales = self.file("sales.csv", "\n".join([header, *rows]))
        own = ["--prices", self.file("prices.csv", "\n".join(["data,base,pr", *prices]))] if prices else []
        return self.json("settle", sales, *own, *flags)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C")
    return Cli(capsys)


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared/data"
    if not folder.is_dir():
        pytest.skip("the reference series and samples are not beside this checkout")
    return folder


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    program = shutil.which("soffice")
    if not program:
        pytest.skip("LibreOffice is not installed")
    profile = tmp_path_factory.mktemp("libreoffice").as_uri()

    def convert(file, kind):
        command = [
            program,
            f"-env:UserInstallation={profile}",
            "--headless",
            "--convert-to",
            kind,
            "--outdir",
            "converted",
            file,
        ]
        subprocess.run(command, check=True, capture_output=True, timeout=180)
        return Path("converted") / Path(file).with_suffix(f".{kind}").name

    return convert


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    from contagrafica.site.builder import build_site

    folder = tmp_path_factory.mktemp("site")
    build_site(folder)
    return folder
