"""Speed and size, measured in Chromium beside stock Pyodide. See docs/performance.md."""
