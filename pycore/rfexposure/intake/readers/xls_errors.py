"""The cells of an XLS workbook that show an error, which the workbook library gives as empty.

The file is a small file system, [MS-CFB], and the workbook in it a run of records, [MS-XLS].
"""

from collections.abc import Iterator, Sequence
from struct import iter_unpack, unpack_from

_FIRST_SPECIAL_SECTOR = 0xFFFFFFFA
_ENTRY_BYTES = 128
_MINI_SECTOR_BYTES = 64
_BEGIN, _END, _SHEET, _FORMULA, _BOOLEAN_OR_ERROR = 0x0809, 0x000A, 0x0085, 0x0006, 0x0205
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def _numbers(data: bytes) -> list[int]:
    return [number for (number,) in iter_unpack("<I", data[: len(data) // 4 * 4])]


def _chain(data: bytes, sector_bytes: int, following: Sequence[int], sector: int) -> bytes:
    sectors: dict[int, bytes] = {}
    while sector < _FIRST_SPECIAL_SECTOR and sector not in sectors:
        sectors[sector] = data[sector * sector_bytes : (sector + 1) * sector_bytes]
        sector = following[sector]
    return b"".join(sectors.values())


def _workbook_stream(content: bytes) -> bytes:
    sector_bytes = 1 << content[30]
    body = content[sector_bytes:]
    # The header lists enough of the allocation table for 6.8 MB, which is more than a file may have.
    table = _numbers(
        b"".join(body[at * sector_bytes : (at + 1) * sector_bytes] for at in _numbers(content[76:512]))
    )
    directory_start, _, least_whole_bytes, mini_table_start = unpack_from("<4I", content, 48)
    directory = _chain(body, sector_bytes, table, directory_start)
    entries = [directory[at : at + _ENTRY_BYTES] for at in range(0, len(directory), _ENTRY_BYTES)]
    names = [entry[:64].decode("utf-16-le", "replace").partition("\0")[0].lower() for entry in entries]
    start, size_bytes = unpack_from(
        "<2I", entries[names.index("workbook" if "workbook" in names else "book")], 116
    )
    if size_bytes >= least_whole_bytes:
        return _chain(body, sector_bytes, table, start)[:size_bytes]
    small_streams = _chain(body, sector_bytes, table, unpack_from("<I", entries[0], 116)[0])
    mini_table = _numbers(_chain(body, sector_bytes, table, mini_table_start))
    return _chain(small_streams, _MINI_SECTOR_BYTES, mini_table, start)[:size_bytes]


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that begins there, without those of a chart inside it."""
    depth = 0
    while at + 4 <= len(stream):
        kind, size_bytes = unpack_from("<2H", stream, at)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size_bytes]
        at += 4 + size_bytes


def _sheet_errors(stream: bytes, start: int) -> Iterator[tuple[tuple[int, int], str]]:
    for kind, record in _records(stream, start):
        if kind == _FORMULA and record[12:14] == b"\xff\xff" and record[6] == 2:
            code = record[8]
        elif kind == _BOOLEAN_OR_ERROR and record[7]:
            code = record[6]
        else:
            continue
        row, column = unpack_from("<2H", record)
        yield (row, column), _ERRORS.get(code, "#VALUE!")


def xls_errors(content: bytes) -> list[dict[tuple[int, int], str]]:
    """For each sheet in order, by row and column."""
    stream = _workbook_stream(content)
    starts = [unpack_from("<I", record)[0] for kind, record in _records(stream, 0) if kind == _SHEET]
    return [dict(_sheet_errors(stream, start)) for start in starts]
