"""Writing a document out: for the page, the terminal, Plotly and the export formats."""
