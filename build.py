"""Builds the site, and with --serve serves it. Needs only Python 3.11 or later: it sets up the rest."""

import sys
from argparse import ArgumentParser
from pathlib import Path

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("error: Python 3.11 or later is needed")
    sys.path.insert(0, str(Path(__file__).resolve().parent / "py_core"))
    from contagrafica.site.command import add_site_arguments, run

    parser = ArgumentParser(description=__doc__)
    add_site_arguments(parser)
    run(parser.parse_args())
