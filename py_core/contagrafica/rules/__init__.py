"""The regulations, one provision a module: pure functions on exact decimals, with no I/O."""
