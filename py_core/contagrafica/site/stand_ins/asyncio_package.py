"""Stands in for `asyncio`, of which Pyodide's C code keeps this one function."""

import sys


def get_event_loop() -> object:
    """Called only once the real package has been loaded in this one's place."""
    return sys.modules["asyncio.events"].get_event_loop()
