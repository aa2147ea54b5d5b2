"""What an exhibit's words say about the rules that it follows."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ..intake.meanings import Document
from ..intake.meanings.model import Row, Table
from ..numerals import tidy
from ..rules import RULE_SETS, all_methods, markets
from ..rules.base import Market, Method, RuleSet

_OCCUPATIONAL = re.compile(r"(?i)occupational|(?<!un)controlled|workers")
_GENERAL = re.compile(r"(?i)general (?:pop|pub)|uncontrolled")
_TITLE_OF_LIMITS = re.compile(r"(?i)^\W*(?:\(?[a-z]+\) )?(?:table.{0,6})?(?:mpe )?limits? for")
_EXTREMITY = re.compile(r"(?i)extremit|limb|wrist|hand-?held|10[- ]?g")
# The bare word “licensed” may be about a cellular radio, or the lab.
_LICENSED = re.compile(r"(?i)\bpart (?:90|95|101)\b")
_UNLICENSED = re.compile(
    r"(?i)\b(?:un|non[ -]?|not )licensed|licen[cs]e[ -]exempt|\bpart 15|\b15\.[0-9]{3}\b|\bU-?NII"
)
NEGATED = re.compile(r"(?i)\b(?:not|no|never|cannot)\b|n['’]t")
_PASSES = re.compile(
    r"(?i)\b(?:complies|is (?:in )?complian(?:t|ce)|meets the|passes)\b"
    r"|\b(?:result|verdict|conclusion)\b.{0,12}\bpass"
)
_ON_CONDITION = re.compile(
    r"(?i)\b(?:if|when|where|provided|beyond|unless|at least|or more|minimum|not|no)\b"
)
_ADMITS = re.compile(r"(?i)\bfail(?:s|ed)\b|\bexceeds\b|does not (?:comply|meet|pass)|no[tn][ -]?complian")
_NEARBY_LINES = 4


@lru_cache(maxsize=4096)
def named(text: str) -> frozenset[str]:
    """The markets, rule sets and methods that a text names."""
    tidied = tidy(text)
    patterns = {one.name: one.named_by for one in markets()} | {
        one.id: one.cited_by for one in RULE_SETS.values()
    }
    patterns |= {one.id: one.habits.named_by for one in all_methods() if one.habits.named_by}
    titled = {one.id for one in all_methods() if one.title == tidied}
    return frozenset(
        titled or (name for name, words in patterns.items() if re.search(words, tidied, re.IGNORECASE))
    )


def _markets_in(names: frozenset[str]) -> list[Market]:
    return [one for one in markets() if one.name in names] if names else []


def _all_named(texts: Iterable[str]) -> frozenset[str]:
    return frozenset().union(*map(named, texts))


class Cues:
    """The words of a document, sorted by how near they stand to each table."""

    def __init__(self, document: Document) -> None:
        self._prose = [(at, line.text) for at, line in document.layout.prose]
        self._anywhere = _all_named(text for _, text in self._prose)
        self._near: dict[int, tuple[frozenset[str], list[Market]]] = {}
        statements = [text for _, text in self._prose if not _TITLE_OF_LIMITS.match(text)]
        self.says_occupational = any(map(_OCCUPATIONAL.search, statements))
        self.says_general = any(map(_GENERAL.search, statements))
        self.says_extremity = any(_EXTREMITY.search(text) for _, text in self._prose)
        sentences = [part for one in document.layout.sentences for part in re.split(r"[.;] ", one.text)]
        self.says_licensed = not any(map(_UNLICENSED.search, statements)) and any(
            _LICENSED.search(one) and not NEGATED.search(one) for one in sentences
        )
        self.says_it_passes = not any(map(_ADMITS.search, sentences)) and any(
            _PASSES.search(one) and not _ON_CONDITION.search(one) for one in sentences
        )

    def _before(self, table: Table) -> tuple[frozenset[str], list[Market]]:
        """What the lines just above name, and the market that was named last."""
        if table.number not in self._near:
            above = [text for at, text in self._prose if at < table.grid.start]
            last = next(filter(None, (_markets_in(named(text)) for text in reversed(above))), [])
            self._near[table.number] = (_all_named(above[-_NEARBY_LINES:]), last)
        return self._near[table.number]

    def sole_market(self, table: Table) -> Market | None:
        """The market, if the text and the table's headings name only one."""
        found = _markets_in(self._anywhere | _all_named(table.headings))
        return found[0] if len(found) == 1 else None

    def forgives_gain(self, row: Row) -> bool:
        """Some markets' reports often print an EIRP as “output power”, with the gain stated apart."""
        conducted = any("conducted" in one.column.tags for one in row.entries["power"])
        in_the_row = any(one.line is row.line for one in row.entries["gain"])
        market = self.sole_market(row.table)
        return market is not None and market.output_power_may_be_eirp and not conducted and not in_the_row

    def weight(self, rule_set: RuleSet, method: Method, table: Table, heading: str) -> float:
        """From 0, for a method that nothing points to, to about 2."""
        nearby, market = self._before(table)
        headed, columns = named(heading), _all_named(one.heading for one in table.columns)
        return (
            0.9 * (method.id in headed)
            + 0.3 * (method.id in nearby | columns)
            + 0.1 * (method.id in self._anywhere)
            + 0.6 * (rule_set.market in (_markets_in(headed) or market))
            + 0.2 * (rule_set.market.name in self._anywhere)
            + 0.1 * (rule_set.id in nearby)
            + 0.1 * (rule_set.id in self._anywhere)
        )


def excludes(heading: str, rule_set: RuleSet) -> bool:
    """Whether a heading names another market."""
    found = _markets_in(named(heading))
    return bool(found) and rule_set.market not in found


def population_in(heading: str) -> str | None:
    return (
        "general" if _GENERAL.search(heading) else "occupational" if _OCCUPATIONAL.search(heading) else None
    )


def extremity_in(heading: str) -> bool:
    return bool(_EXTREMITY.search(heading))
