"""The paragraphs and tables of an HTML document."""

from html.parser import HTMLParser

from ..limits import check_size
from ..shapes import raised
from .model import Content
from .rows import RawRow, document, numbered, span_count

_BLOCKS = frozenset({"p", "div", "li", "dt", "caption", "br", "pre", "h1", "h2", "h3", "h4", "h5", "h6"})
_UNSEEN = frozenset({"script", "style", "svg", "title"})
_STRUCK = frozenset({"s", "del", "strike"})
_MOST_CELLS_IN_A_CELL = 4


class _Table:
    """A table that is still open. Tables inside its cells follow the row that they are in."""

    def __init__(self, grid: int) -> None:
        self.grid = grid
        self.rows: list[RawRow] = []
        self.cells: list[str] | None = None
        self.after: list[RawRow] = []
        self._spanned: set[int] = set()
        self._padding = self._count = 0
        self._reaching: dict[int, tuple[int, list[str], bool]] = {}
        """By column: the last and the first row that a cell spans, and whether it starts there."""

    def _finish_cell(self, cells: list[str]) -> None:
        self._spanned.update(range(len(cells), len(cells) + self._padding))
        cells += [""] * self._padding
        self._padding = 0
        while (reach := self._reaching.get(len(cells))) and reach[1] is not cells and reach[0] >= self._count:
            self._spanned.update([] if reach[2] else [len(cells)])
            cells.append(reach[1][len(cells)] if len(cells) < len(reach[1]) else "")

    def finish_row(self) -> None:
        if self.cells is not None:
            self._finish_cell(self.cells)
            self.rows += [RawRow(self.cells, self.grid, frozenset(self._spanned)), *self.after]
            check_size(len(self.rows))
        self.cells, self.after, self._spanned = None, [], set()

    def start_row(self) -> list[str]:
        self.finish_row()
        self._count += 1
        self.cells = []
        return self.cells

    def start_cell(self, width: int, height: int) -> None:
        cells = self.start_row() if self.cells is None else self.cells
        self._finish_cell(cells)
        check_size(0, len(cells))
        self._reaching |= {len(cells) + at: (self._count + height - 1, cells, not at) for at in range(width)}
        cells.append("")
        self._padding = width - 1


class _HtmlParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows = [RawRow([""])]
        self.any_struck = False
        self._tables: list[_Table] = []
        self._grids = 0
        self._open: set[str] = set()

    def _write(self, text: str) -> None:
        cells = self._tables[-1].cells if self._tables else None
        (cells or self.rows[-1].cells)[-1] += text

    def _break(self) -> None:
        if self._tables and self._tables[-1].cells:
            self._write("\n")
        elif self.rows[-1] != RawRow([""]):
            self.rows.append(RawRow([""]))
            check_size(len(self.rows) // 2)

    def close_table(self) -> bool:
        """False if none was open."""
        if not self._tables:
            return False
        table = self._tables.pop()
        table.finish_row()
        if not self._tables:
            self.rows += [*table.rows, RawRow([""])]
        elif sum(len(row.cells) for row in table.rows) > _MOST_CELLS_IN_A_CELL:
            self._tables[-1].after += table.rows
        else:
            self._write("\n".join(" ".join(row.cells) for row in table.rows))
        return True

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._open.add(tag)
        if tag == "table":
            self._grids += 1
            self._tables.append(_Table(self._grids))
            check_size(0, len(self._tables))
        elif tag == "tr" and self._tables:
            self._tables[-1].start_row()
        elif tag in ("td", "th") and self._tables:
            self._tables[-1].start_cell(*(span_count(dict(attrs).get(one)) for one in ("colspan", "rowspan")))
        elif tag == "dd":
            self._write(": ")
        elif tag in _BLOCKS:
            self._break()

    def handle_endtag(self, tag: str) -> None:
        self._open.discard(tag)
        if tag == "table":
            self.close_table()
        elif tag == "tr" and self._tables:
            self._tables[-1].finish_row()

    def handle_data(self, data: str) -> None:
        self.any_struck |= not self._open.isdisjoint(_STRUCK)
        if self._open.isdisjoint(_UNSEEN | _STRUCK):
            text = data if "pre" in self._open else data.replace("\n", " ").replace("\r", " ")
            self._write(raised(text) if "sup" in self._open else text)


def html_content(text: str) -> Content:
    parser = _HtmlParser()
    parser.feed(text)
    parser.close()
    while parser.close_table():
        pass
    return document(numbered(parser.rows), struck=parser.any_struck)
