"""Stands in for `pyodide.webloop`."""


def _initialize_event_loop() -> None:
    """The core is synchronous, so it runs without an event loop."""
