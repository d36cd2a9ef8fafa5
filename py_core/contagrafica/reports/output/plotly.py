"""Charts as Plotly's plain dicts. The only place where an amount becomes a float."""

from datetime import date
from html import escape
from itertools import cycle
from typing import Any

from ...text import Label, Language, say
from ..document import Chart, Trace

COLOURS = ("#2a7ab9", "#c9690f", "#2f8f62", "#9467bd", "#c24e6a", "#7a7f87", "#8f7d18", "#1b8f9c")
"""Each stands out at least 3 to 1 from both the light and the dark background."""
_PATTERNS = ("", "/", ".", "x", "\\", "-", "|", "+")
_DEBIT, _GUIDE, _BAND = "#d6453d", "#7a7f87", "rgba(47,143,98,0.16)"
_FORMATS = {"price": ",.4f", "money": ",.2f"}
_AXES = {"money": "R$", "price": "R$", "litres": "l"}


def _text(label: Label | date, language: Language) -> str:
    """Plotly reads a little HTML in its labels, so users' text is escaped."""
    return label.isoformat() if isinstance(label, date) else escape(say(label, language), quote=False)


def _trace(trace: Trace, colour: str, pattern: str, language: Language) -> dict[str, Any]:
    drawn: dict[str, Any] = {
        "type": "scatter",
        "name": _text(trace.name, language),
        "x": [_text(x, language) for x in trace.x],
        "y": [None if y is None else float(y) for y in trace.y],
    }
    if trace.bounds:
        low, high = (
            [float(abs(edge - (y or edge))) for edge, y in zip(side, trace.y, strict=True)] for side in trace.bounds
        )
        drawn["error_y"] = {"type": "data", "symmetric": False, "array": high, "arrayminus": low, "color": _GUIDE}
    if trace.style == "bar":
        shading = {"shape": pattern, "fgcolor": "#ffffff", "bgcolor": colour, "size": 6, "solidity": 0.2}
        return drawn | {"type": "bar", "marker": {"color": colour, "pattern": shading}}
    if trace.style == "band":
        return drawn | {
            "mode": "lines",
            "fill": "tonexty",
            "fillcolor": _BAND,
            "line": {"color": COLOURS[2], "width": 1, "dash": "dot"},
        }
    if trace.style == "markers":
        return drawn | {"mode": "markers", "marker": {"color": _DEBIT, "symbol": "triangle-down", "size": 10}}
    if trace.style == "point":
        return drawn | {
            "mode": "markers",
            "marker": {"color": colour, "symbol": "diamond", "size": 15, "line": {"color": "#ffffff", "width": 2}},
        }
    dash = {"line": "solid", "dashed": "dash", "dotted": "dot"}[trace.style]
    dotted = trace.style == "line" and len(trace.x) < 20
    return drawn | {"mode": "lines+markers" if dotted else "lines", "line": {"color": colour, "width": 2, "dash": dash}}


def figure(chart: Chart, language: Language) -> dict[str, Any]:
    by_day = any(trace.x and isinstance(trace.x[0], date) for trace in chart.traces)
    styles = zip(chart.traces, cycle(COLOURS), cycle(_PATTERNS))
    x_axis = {"type": "date", "tickformat": "%d/%m", "hoverformat": "%d/%m/%Y"} if by_day else {"type": "category"}
    y_axis = {
        "title": {"text": _AXES.get(chart.unit, "")},
        "hoverformat": _FORMATS.get(chart.unit, ",.0f"),
        "tickformat": ",~f",
    }
    return {
        "data": [_trace(trace, colour, pattern, language) for trace, colour, pattern in styles if trace.x],
        "layout": {
            "title": {"text": _text(chart.title, language)},
            "separators": ",.",
            "barmode": "relative" if chart.stacked else "group",
            "hovermode": "x unified",
            "showlegend": True,
            "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom", "traceorder": "normal"},
            "xaxis": x_axis | {"automargin": True, "showgrid": False},
            "yaxis": y_axis | {"automargin": True},
        },
    }
