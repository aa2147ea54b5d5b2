"""Who transmits together. A radio that is left out of a sum would be a false pass, so doubt adds it."""

import re
from collections.abc import Iterable, Mapping, Sequence

from ...assessment.radios import Radios
from ...device import Device
from ...device.limits import MAX_SETS
from ...figures import show_names
from ..readers.model import Line
from .export import Names, Together
from .prose import Namer, bare, squeezed

Sets = list[list[str]]

_TOGETHER = r"These\s+radios\s+can\s+transmit\s+together\s*:"
_ALONE = r"Taken\s+never\s+to\s+transmit\s+with\s+another\s+radio\s*:"
_NEXT = rf"[\s•]*(?:{_TOGETHER}|{_ALONE}|The\s+sources\s+of\s+one\s+radio)"
_SENTENCE = re.compile(rf"(?:({_TOGETHER})|{_ALONE})(.*?)(?:\.$|\.?(?={_NEXT})|\Z)", re.DOTALL | re.MULTILINE)
_LEAST_COLUMNS = 4


def read_together(lines: Sequence[Line]) -> Together:
    """From the sentences under the table of sources, each of which may be wrapped over several lines."""
    text = "\n".join(bare(line) for line in lines if len(line.filled) < _LEAST_COLUMNS)
    found = _SENTENCE.findall(text)
    return Together([words for lead, words in found if lead], [words for lead, words in found if not lead])


def printed_sets(device: Device) -> Sets:
    """The sets that a device's exhibit lists."""
    return [list(one) for one in Radios([one.radio_name for one in device.sources], device.simultaneous).sets]


def same_sets(one: Iterable[Sequence[str]], other: Iterable[Sequence[str]]) -> bool:
    return set(map(frozenset, one)) == set(map(frozenset, other))


class _SetReader:
    """Reads lists of the radios that the table shows now, or showed at export."""

    def __init__(self, radios: Sequence[str], copy: Device | None) -> None:
        self.known = dict.fromkeys([*radios, *(copy.radios if copy else ())])
        self.namer = Namer(self.known)
        sets = printed_sets(copy) if copy else []
        in_a_set = {radio for one in sets for radio in one}
        alone = [radio for radio in (copy.radios if copy else ()) if radio not in in_a_set]
        self.exported: dict[str, Sets] = {}
        for names in (*sets, alone):
            self.exported.setdefault(squeezed(show_names(names, len(names))), []).append(names)

    def names(self, listed: Names) -> list[str] | None:
        if not isinstance(listed, str):
            return list(dict.fromkeys(listed)) if all(name in self.known for name in listed) else None
        # Words that read in two ways mean what they meant at export.
        exported = self.exported.get(squeezed(listed), [])
        return self.namer.names_in(listed) or (
            exported[0] if len(set(map(frozenset, exported))) == 1 else None
        )


def shown_sets(
    together: Together, radios: Sequence[str], copy: Device | None, renamed: Mapping[str, str]
) -> tuple[Sets | None, list[str]]:
    """The sets among the table's radios, or None for one set of them all, and the doubts."""
    if len(radios) < 2:
        return None, []
    reader, present = _SetReader(radios, copy), set(radios)

    def now(names: Iterable[str]) -> list[str]:
        return [name for name in dict.fromkeys(renamed.get(one, one) for one in names) if name in present]

    read = [reader.names(listed) for listed in together.sets]
    if None in read or not (together.sets or together.alone):
        return None, ["It is not clear which radios transmit together, so all are taken to."]
    sets = [now(names or ()) for names in read]
    placed = {radio for names in sets for radio in names}
    placed.update(radio for listed in together.alone for radio in now(reader.names(listed) or ()))
    if copy and len(sets) >= len(set(map(frozenset, printed_sets(copy)))):
        # No set's sentence is lost, so a radio that has gone from one was taken out on purpose.
        placed.update(now(copy.radios))
    doubts = []
    if unplaced := [radio for radio in radios if radio not in placed]:
        in_a_set = {radio for names in sets for radio in names}
        alone = [[radio] for radio in radios if radio in placed and radio not in in_a_set]
        sets = [[*names, *unplaced] for names in (*sets, *alone)] or [unplaced]
        doubts.append(f"No set names {show_names(unplaced)}: taken to transmit with every other radio.")
    sets = [names for names in sets if len(names) > 1]
    if len(sets) > MAX_SETS:
        return None, [
            *doubts,
            f"That makes more than {MAX_SETS} sets, so all are taken to transmit together.",
        ]
    return sets, doubts
