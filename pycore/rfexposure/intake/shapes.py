"""What a piece of text looks like, whatever it is about: a figure, nothing, a footnote's mark."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from ..numerals import tidy
from .limits import MAX_CELL_CHARACTERS
from .units import UNIT

UNSAVED = "a formula with no saved result"
"""What a workbook's reader puts in such a cell."""
_CAPITAL = r"[^\W\d_a-zß-ÿа-я]"
BROKEN = re.compile(
    rf"(?<![^\s:=±+(~–-])(?:#[¡¿]?{_CAPITAL}{{2}}(?:{_CAPITAL}|[/0_])*+\s?[!?]|#{_CAPITAL}/{_CAPITAL}"
    rf"|#(?:NV|YOK|HIÁNYZIK|GETTING_DATA)|(?:Err|Fehler) ?:[57][0-9]{{2}}|(?:^|(?<=\| ))###+$"
    rf"|{UNSAVED})(?![\w/])"
)
"""What stands in place of a cell's value: an error in any language, #### in a narrow column, or UNSAVED."""
_ERROR_CAUSES = {
    "#REF!": "refers to a cell that was deleted",
    "#DIV/0!": "divides by zero",
    "#N/A": "did not find what it looks up",
    "#NAME?": "uses a name that is not known",
    "#VALUE!": "was given the wrong kind of value",
}

_PLAIN, _RAISED = "0123456789+-()abcdefg", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍ"
_RAISE, _LOWER = str.maketrans(f"{_PLAIN}−–", f"{_RAISED}⁻⁻"), str.maketrans(_RAISED, _PLAIN)
_NOTHING = re.compile(r"|[-/\\_]+|n[./]? ?a\.?|none|nil|not (?:applicable|given)", re.IGNORECASE)
# Not a mark: the square in cm², the exponent in 10⁻³, the star in 2*10.
_MARK = re.compile(
    r"(?:(?<![0-9.,]10)(?<=10)(?!¹)|(?<=/m)|(?<=/cm)|(?<=/ cm)|(?<=m)(?=⁻))[⁰¹²³⁴-⁹⁻]+"
    r"|(?P<mark>⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠᵍ]+(?:, ?[¹²³⁴-⁹]+)*⁾?|(?<=[a-z)\]])\*[1-9](?![0-9.,])|[*†‡]+(?! ?[0-9(])"
    r"|(?i:[(\[]?(?:see )?notes? ?#?[0-9][)\]]?$|\((?:see )?note\))"
    r"|(?<=[0-9)] )\[[1-9a-f]\]$|(?<=[0-9)])#[1-9]$)"
)
_NOTE_MARK = re.compile(
    r"\s*(?i:(?:notes?|remarks?)\W{0,3}?)?\s*"
    r"(\*[1-9](?![0-9.,])|[*†‡]+|⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠᵍ]+|[(\[#]?[1-9a-f](?=[)\]:]|\. | [A-Z]))"
)
_QUALIFIER = re.compile(
    r" ?\(?\b(?:max|peak|typ|typical|nom|nominal)\b\.?\)?$|^(?:max\.?|up to) ", re.IGNORECASE
)
# As ISO 80000 groups them: 0.025 05.
_GROUPED_DECIMALS = re.compile(r"-?[0-9]+\.[0-9]{3}(?: [0-9]{3})* [0-9]{1,3}")
_DATE = re.compile(r"20[0-9]{2}([-/.])[01][0-9]\1[0-3][0-9]|[0-3][0-9]([-/.])[0-3][0-9]\2(?:20)[0-9]{2}")
_FIGURE_PARTS = re.compile(
    rf"{UNIT}|(?<![a-z])(?:to|at|bis)(?![a-z])|(?<=[0-9])e(?=[-+]?[0-9])|[-+±~<>≤≥≦≧≈=/:;@()\[\].,'^*·†à ]",
    re.IGNORECASE,
)


def raised(text: str) -> str:
    """Raised text in plain characters, so that it never becomes a digit of the figure before it."""
    core = text.strip().lstrip("#").replace("Note", "").replace("note", "").strip()
    if not any(map(str.isdigit, core)) and len(core.strip("()")) != 1:
        return text
    lifted = core.translate(_RAISE)
    if all(one in _RAISED or one in ", *†‡" for one in lifted):
        return lifted + text[len(text.rstrip()) :]
    return f"^({core.lstrip('^')})" if any(map(str.isalnum, core)) else text


def _plain_marks(mark: str) -> list[str]:
    return re.findall(r"[0-9]+|[*†‡]+(?![0-9])|\b[a-g]\b", mark.translate(_LOWER))


def marks_in(cell: str) -> frozenset[str]:
    """The footnotes that a cell points to."""
    return frozenset(one for found in _MARK.finditer(cell) for one in _plain_marks(found["mark"] or ""))


def note_mark(text: str) -> str:
    """The mark that a footnote starts with; empty for other text."""
    return "".join(_plain_marks(found[1])) if (found := _NOTE_MARK.match(text)) else ""


def unwrapped(cell: str) -> str:
    """A cell on one line. A narrow column can break a number after its point."""
    return re.sub(r"(?<=[0-9]\.)\n(?=[0-9]+$)", "", cell).replace("\n", " ")


def unmarked(text: str) -> str:
    return _MARK.sub(lambda found: "" if found["mark"] else found[0], text)


@lru_cache(maxsize=8192)
def cleaned(cell: str) -> str:
    """A cell without its footnote marks and look-alike characters."""
    text = _QUALIFIER.sub("", tidy(unmarked(cell))).strip()
    return text.replace(" ", "") if _GROUPED_DECIMALS.fullmatch(text) else text


def counts_up(cells: Sequence[str]) -> bool:
    """Whether cells are a heading such as `MHz, ≤5 mm, 10 mm, 15 mm, 20 mm`."""
    steps = [
        int(digits)
        for cell in cells[1:5]
        if is_figure(cell) and (digits := "".join(filter(str.isdecimal, cell))[:6])
    ]
    even = len(steps) == 4 and len({after - before for before, after in pairwise(steps)}) == 1
    return even and steps[0] < steps[1] <= 50 and not is_figure(cells[0])


def is_broken(cell: str) -> bool:
    return bool(BROKEN.fullmatch(cell))


def broken_cause(cell: str) -> str:
    """What is wrong with such a cell, and how to mend it where it comes from."""
    if cell == UNSAVED:
        return f"it is {UNSAVED}; open the workbook in a spreadsheet program and save it"
    if not cell.strip("#"):
        return f"“{cell}” is what a spreadsheet shows in a column that is too narrow; widen it"
    return f"“{cell}” is a spreadsheet's error: a formula {_ERROR_CAUSES.get(cell, 'failed')}; mend it there"


@lru_cache(maxsize=4096)
def is_nothing(cell: str) -> bool:
    """Empty, or one of the marks for “does not apply”."""
    return bool(_NOTHING.fullmatch(tidy(unmarked(cell))))


@lru_cache(maxsize=8192)
def is_figure(cell: str) -> bool:
    """Whether a cell holds numbers and units and no words."""
    if (plain := cell.replace(".", "", 1).isdecimal()) or not any(map(str.isdecimal, cell)):
        return plain
    return (
        len(cell) <= MAX_CELL_CHARACTERS
        and not _DATE.fullmatch(cell)
        and _FIGURE_PARTS.sub("", cleaned(cell)).isdecimal()
    )
