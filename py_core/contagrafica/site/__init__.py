"""Building and serving the static site. Standard library only, so that a bare Python can start it."""
