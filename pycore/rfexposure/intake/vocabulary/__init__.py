"""Finding the concepts that a text names."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...rules import certificates
from . import words

NUMBERED = "numbered"
"""The concept of a word such as “Ant” or “Port” with its number or letter."""

_ABBREVIATION = re.compile(r"(?<![a-z])(?:[a-z]\.){2,}[a-z]?(?![a-z])")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{3})(?=[A-Z][a-z]{2})")
_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+)*|[^\W\d_]+|[/+%#√∑]")
_LONGEST_PHRASE = 4


class Phrase(NamedTuple):
    """A word or phrase, with its concepts; none if it is not known."""

    text: str
    concepts: frozenset[str]


def _bare(text: str) -> str:
    """Without the accents of Latin letters."""
    if text.isascii():
        return text
    return "".join(unicodedata.normalize("NFD", one)[0] if one < "ɐ" else one for one in text)


def tokens(text: str) -> list[str]:
    lowered = _bare(_CAMEL_HUMP.sub(" ", text).lower())
    return _TOKEN.findall(_ABBREVIATION.sub(lambda found: found[0].replace(".", "") + " ", lowered))


class Glossary:
    """Some groups of concepts. Phrases compete only with those in the same glossary."""

    def __init__(self, *groups: Mapping[str, str]) -> None:
        found: defaultdict[str, set[str]] = defaultdict(set)
        for concept, phrases in (one for group in groups for one in group.items()):
            for phrase in phrases.split(","):
                found[" ".join(phrase.split())].add(concept)
        self._whole = {phrase: frozenset(own) for phrase, own in found.items() if "*" not in phrase}
        self._stems = {
            phrase[:-1]: frozenset(own) for phrase, own in found.items() if phrase[0] != "*" == phrase[-1]
        }
        parts = {phrase.strip("*"): frozenset(own) for phrase, own in found.items() if phrase[0] == "*"}
        self._parts = dict(sorted(parts.items(), key=lambda part: -len(part[0])))
        self._openers = {phrase.split()[0] for phrase in found if " " in phrase}
        self.terms = lru_cache(maxsize=4096)(self._terms)
        self._of_word = lru_cache(maxsize=8192)(self._word_concepts)

    def _of_phrase(self, phrase: str, shortest: int) -> frozenset[str]:
        stems = (self._stems.get(phrase[:end], ()) for end in range(shortest, len(phrase) + 1))
        return self._whole.get(phrase, frozenset()).union(*stems)

    def _word_concepts(self, word: str) -> frozenset[str]:
        concepts = self._of_phrase(word, 1)
        for part, own in self._parts.items():
            if part in word:
                concepts, word = concepts | own, word.replace(part, " ")
        return concepts

    def _longest(self, following: Sequence[str]) -> tuple[int, frozenset[str]]:
        for count in range(len(following), 1, -1) if following[0] in self._openers else ():
            phrase = " ".join(following[:count])
            if concepts := self._of_phrase(phrase, len(phrase) - len(following[count - 1]) + 1):
                return count, concepts
        return 1, self._of_word(following[0])

    def _terms(self, text: str) -> tuple[Phrase, ...]:
        own, at, terms = tokens(text), 0, []
        while at < len(own):
            count, concepts = self._longest(own[at : at + _LONGEST_PHRASE])
            after = [one for one in own[at + count : at + count + 2] if one != "#"][:1]
            counted = own[at + count + 1 : at + count + 2] in (["x"], ["dbi"], ["dbm"], ["db"])
            if (
                "chain" in concepts
                and after
                and not counted
                and len(after[0]) == 1
                and after[0] in "0123456789abcd"
            ):
                count, concepts = own.index(after[0], at + count) + 1 - at, concepts | {NUMBERED}
            terms.append(Phrase(" ".join(own[at : at + count]), concepts))
            at += count
        return tuple(terms)

    def concepts(self, text: str) -> frozenset[str]:
        return frozenset().union(*(term.concepts for term in self.terms(text)))

    def opens_with(self, text: str, concept: str) -> bool:
        return any(concept in term.concepts for term in self.terms(text[:60])[:1])


LABELS = Glossary(words.QUANTITIES, words.QUALIFIERS, words.BESIDE_THE_POINT, words.NAMES)
TECHNOLOGIES = Glossary(words.TECHNOLOGIES)
GRAMMAR = Glossary(words.GRAMMAR)
DATASHEET = Glossary(words.DATASHEET)
IDENTITY = Glossary(words.IDENTITY, {one.key: one.named_by for one in certificates()})


def holds(rule: str, concepts: frozenset[str]) -> bool:
    """Whether concepts meet a rule such as `loss feed|total -power`: each part, any of `|`, no `-`."""
    return all(concepts.isdisjoint(names) == negated for negated, names in _parts(rule))


@lru_cache(maxsize=512)
def _parts(rule: str) -> list[tuple[bool, list[str]]]:
    return [(part[0] == "-", part.lstrip("-").split("|")) for part in rule.split()]


def matching(rules: Iterable[tuple[str, str]], concepts: frozenset[str]) -> Iterator[str]:
    """The names of the rules that hold, in order."""
    return (name for name, rule in rules if holds(rule, concepts))
