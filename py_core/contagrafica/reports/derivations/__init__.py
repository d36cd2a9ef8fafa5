"""Figures that explain themselves: formula, operands, rounding, legal item and assumptions."""
