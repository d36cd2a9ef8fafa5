"""Results as documents: figures with their derivations, tables and charts, and the ways to write them out."""
