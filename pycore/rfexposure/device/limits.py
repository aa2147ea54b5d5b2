"""The stated limits of a device file. Input past them is refused before it is read further."""

FORMAT = 1
MAX_FILE_BYTES = 5_000_000
MAX_PDF_BYTES = 50_000_000
MAX_SOURCES = 2_000
MAX_SETS = 200
MAX_SLOTS = 8
MAX_ANTENNAS = 256
MAX_NAME_CHARACTERS = 200
MAX_TEXT_CHARACTERS = 10_000
