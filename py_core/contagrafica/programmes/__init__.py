"""Programmes as data: the bundled ones, their file format, and the estimate that fills their gaps."""
