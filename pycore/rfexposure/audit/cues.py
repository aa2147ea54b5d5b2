"""What an exhibit's words say about the rules that it follows."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ..intake.meanings import Document
from ..intake.meanings.model import Row, Table
from ..numerals import tidy
from ..rules import RULE_SETS
from ..rules.base import Method, RuleSet

_MARKETS = {
    "United States": r"\bFCC\b(?! ?-?ID)|1\.13(?:07|10)|2\.109[13]|\bKDB|\bOET\b",
    "Canada": r"\bRSS|\bISED\b|\bIC\b(?! ?[:-])|Canad|Safety Code",
    "European Union": r"\bEN ?(?:IEC )?(?:62|50)[0-9]{3}|1999/519|ICNIRP|\bEU\b|\bCE\b",
}
_NAMES = {
    "fcc": r"1\.1307 ?\(b\) ?\(3\)|\bD04\b",
    "fcc-v06": r"\bv0[56]\b|\bD01\b",
    "ised-5": r"Issue 5|RSS[- ]?102.{0,30}\b2\.5\.[12]\b",
    "ised-6": r"Issue 6",
    "fcc-1mw": r"\b1[- ]?mW (?:test )?exemption|\(i\) ?\(A\)|option A",
    "fcc-sar-exemption": r"\bP[_ ]?\{?th\b|SAR[- ]based|\(i\) ?\(B\)|option B",
    "fcc-erp-exemption": (
        r"ERP (?:limit|threshold)|(?:limit|threshold) ERP|\bERP[_ ]?th\b"
        r"|MPE[- ]based|\(i\) ?\(C\)|option C"
    ),
    "fcc-v06-exclusion": r"test exclusion|exclusion threshold|\bv0[56]\b",
    "ised-sar-exemption": r"2\.5\.1|(?<!-based )SAR exemption",
    "ised-eirp-exemption": r"2\.5\.2|e\.?i\.?r\.?p\.? (?:limit|exemption)",
    "eu-low-power": r"62479|low[- ]power exclusion|Pmax",
}
_PATTERNS = {name: re.compile(words, re.IGNORECASE) for name, words in (_MARKETS | _NAMES).items()}
_OCCUPATIONAL = re.compile(r"(?i)occupational|(?<!un)controlled|workers")
_GENERAL = re.compile(r"(?i)general (?:pop|pub)|uncontrolled")
_TITLE_OF_LIMITS = re.compile(r"(?i)^\W*(?:\(?[a-z]+\) )?(?:table.{0,6})?(?:mpe )?limits? for")
_EXTREMITY = re.compile(r"(?i)extremit|limb|wrist|hand-?held|10[- ]?g")
_NEARBY_LINES = 4


@lru_cache(maxsize=4096)
def named(text: str) -> frozenset[str]:
    """The markets, rule sets and methods that a text names."""
    tidied = tidy(text)
    titled = {one.id for rule_set in RULE_SETS.values() for one in rule_set.methods if one.title == tidied}
    return frozenset(titled or (name for name, pattern in _PATTERNS.items() if pattern.search(tidied)))


def _all_named(texts: Iterable[str]) -> frozenset[str]:
    return frozenset().union(*map(named, texts))


class Cues:
    """The words of a document, sorted by how near they stand to each table."""

    def __init__(self, document: Document) -> None:
        self._prose = [(at, line.text) for at, line in document.layout.prose]
        self._anywhere = _all_named(text for _, text in self._prose)
        self._near: dict[int, tuple[frozenset[str], frozenset[str]]] = {}
        statements = [text for _, text in self._prose if not _TITLE_OF_LIMITS.match(text)]
        self.says_occupational = any(map(_OCCUPATIONAL.search, statements))
        self.says_general = any(map(_GENERAL.search, statements))
        self.says_extremity = any(_EXTREMITY.search(text) for _, text in self._prose)

    def _before(self, table: Table) -> tuple[frozenset[str], frozenset[str]]:
        """What the lines just above name, and the market that was named last."""
        if table.number not in self._near:
            above = [text for at, text in self._prose if at < table.grid.start]
            markets = (named(text).intersection(_MARKETS) for text in reversed(above))
            self._near[table.number] = (
                _all_named(above[-_NEARBY_LINES:]),
                next(filter(None, markets), frozenset()),
            )
        return self._near[table.number]

    def sole_market(self, table: Table) -> str:
        """The market, if the text and the table's headings name only one."""
        markets = (self._anywhere | _all_named(one.heading for one in table.columns)).intersection(_MARKETS)
        return next(iter(markets)) if len(markets) == 1 else ""

    def forgives_gain(self, row: Row) -> bool:
        """EU reports often print an EIRP as “output power”, with the gain stated apart."""
        conducted = any("conducted" in one.column.tags for one in row.entries["power"])
        in_the_row = any(one.line is row.line for one in row.entries["gain"])
        return self.sole_market(row.table) == "European Union" and not conducted and not in_the_row

    def weight(self, rule_set: RuleSet, method: Method, table: Table, heading: str) -> float:
        """From 0, for a method that nothing points to, to about 2."""
        nearby, market = self._before(table)
        headed, columns = named(heading), _all_named(one.heading for one in table.columns)
        return (
            0.9 * (method.id in headed)
            + 0.3 * (method.id in nearby | columns)
            + 0.1 * (method.id in self._anywhere)
            + 0.6 * (rule_set.market in (headed.intersection(_MARKETS) or market))
            + 0.2 * (rule_set.market in self._anywhere)
            + 0.1 * (rule_set.id in nearby)
            + 0.1 * (rule_set.id in self._anywhere)
        )


def excludes(heading: str, rule_set: RuleSet) -> bool:
    """Whether a heading such as `IC limit` names another market."""
    markets = named(heading).intersection(_MARKETS)
    return bool(markets) and rule_set.market not in markets


def population_in(heading: str) -> str | None:
    return (
        "general" if _GENERAL.search(heading) else "occupational" if _OCCUPATIONAL.search(heading) else None
    )


def extremity_in(heading: str) -> bool:
    return bool(_EXTREMITY.search(heading))
