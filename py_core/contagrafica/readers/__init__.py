"""From the bytes and keystrokes that users bring to records, with a report of what was read."""
