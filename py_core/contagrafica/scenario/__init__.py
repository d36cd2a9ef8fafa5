"""Everything that a user has entered, as one document of strings, and the calculations that follow from it."""
