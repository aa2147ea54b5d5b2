"""The stated limits of what is imported. Input past them is refused before it is read further."""

MAX_UNPACKED_BYTES = 20_000_000
MAX_TEXT_CHARACTERS = 1_000_000
MAX_LINES = 10_000
MAX_COLUMNS = 200
MAX_CELLS = 200_000
MAX_LINE_CHARACTERS = 20_000
MAX_CELL_CHARACTERS = 200
"""A longer cell is running text: never a heading or a figure."""
