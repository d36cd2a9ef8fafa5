"""A static host on the loopback address that serves a site under a sub-path, and remembers its traffic."""

import threading
from collections.abc import Callable
from http.server import ThreadingHTTPServer
from pathlib import Path
from typing import Self

from contagrafica.site.server import Handler

PREFIX = "/some/where/"


class Host:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.requests: list[str] = []
        """Each request's line and headers."""
        self.sent: list[tuple[str, int]] = []
        self.before: Callable[[Handler], bool] = lambda handler: False
        """May answer, or delay, a request in the host's place; returns whether it answered."""
        host = self

        class Recording(Handler):
            def translate_path(self, path: str) -> str:
                self.directory = str(host.folder)
                return super().translate_path(path.removeprefix(PREFIX[:-1]) if path.startswith(PREFIX) else "/absent")

            def parse_request(self) -> bool:
                parsed = super().parse_request()
                host.requests.append(f"{self.requestline}\n{self.headers if parsed else ''}")
                return parsed

            def do_GET(self) -> None:
                if not host.before(self):
                    super().do_GET()

            def send_body(self, data: bytes) -> None:
                host.sent.append((self.path, len(data)))
                super().send_body(data)

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Recording)
        self.url = f"http://127.0.0.1:{self._server.server_port}{PREFIX}"

    def __enter__(self) -> Self:
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._server.shutdown()
        self._server.server_close()
