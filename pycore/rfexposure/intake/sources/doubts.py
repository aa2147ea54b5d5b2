"""The ways in which a row could be read, where its labels leave a doubt or the figure stands elsewhere.

A doubt is a list of options. The first is what holds with no further evidence; any other is taken only if more
of the printed results come out with it.
"""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...power import GSM_FRAME_SLOTS, field_eirp_mw
from ...quantities import to_db
from ...rules.base import Notice
from ..choices import Choices
from ..figures.amounts import SLACK, amount, comes_to, computed
from ..meanings.columns import TEST_RANGES_M
from ..meanings.labels import MEANINGS, RADIATED, read_label
from ..meanings.model import Column, Entry, Fact, Row
from ..meanings.scopes import Scope
from ..vocabulary import LABELS
from .checking import can_check
from .declaring import measured_at
from .facts import Facts, Pool, Tie
from .powers import best_gains, best_power, chain_entries, is_averaged, rank, tune_up
from .questions import Answer, Question, about_column, answered, column_is, row_quote
from .supplied import as_entries

_MOST_OPTIONS = 5
_SAME_DISTANCE = 1.03
_USUAL_CHAINS = (1, 2, 3, 4)
_ASKED = {
    "distance": "no distance is stated; give the separation from people, such as 20 cm or 5 mm",
    "measured_at": "a field strength needs the distance it was measured at, such as 3 m",
}
_CUSTOMARY = {"distance": ("20 cm", "5 mm"), "measured_at": ("3 m",)}
_SLOTS = re.compile(
    r"(?i)(?<![0-9])([1-8]) ?-?(?:tx|ul|up(?:link)?|time)?[ -]?(?:slots?|ts)\b|\b([1-4]) ?(?:tx|up)\b"
)
_STREAMS = re.compile(r"(?i)(?<![0-9.])([2-8]) ?(?:[x×] ?[2-8]|t[1-8]r|tx)\b")


class Option(NamedTuple):
    added: tuple[Entry, ...] = ()
    dropped: tuple[Entry, ...] = ()
    warning: Notice | None = None
    question: Question | None = None
    unsettled: bool = False
    """It stands for no reading, so no result can come out with it."""
    scope: Scope = Scope()
    """What the band that it adds is called."""


Doubt = list[Option]


def from_text(fact: Fact, more: Iterable[Entry] = ()) -> Option:
    entry = fact.entries[0]
    label, own = MEANINGS[fact.meaning].label, fact.table is not None and fact.table.is_prose
    where = f"the text of {entry.line.place}" if not fact.table or own else f"the table at {entry.line.place}"
    return Option(
        (*fact.entries, *more),
        warning=Notice("from-text", f"{label} {entry.figure.text} was taken from {where}."),
    )


def _distinct(facts: Iterable[Fact]) -> list[Fact]:
    first: dict[float, Fact] = {}
    for fact in facts:
        first.setdefault(round(math.log(max(fact.amount, 1e-9)), 2), fact)
    return list(first.values())[:_MOST_OPTIONS]


def _counted(heading: str, number: float, unit: str, row: Row, meaning: str, *tags: str) -> Entry:
    return Entry(
        Column(-1, heading, meaning, tags=frozenset(tags)), computed(number, unit), replace(row.line)
    )


@dataclass(frozen=True)
class Doubts:
    """`cautious` is for the import, which errs high. The audit errs toward the author."""

    row: Row
    facts: Facts
    choices: Choices
    cautious: bool

    @property
    def _basis(self) -> Entry | None:
        return next(filter(None, (best_power(self.row, meaning) for meaning in ("power", *RADIATED))), None)

    @property
    def _said(self) -> frozenset[str]:
        return LABELS.concepts(" ".join([*self.row.words("name"), *self.row.words("chains"), self.row.title]))

    def _stated(self, fact: Fact) -> Option:
        """What a passage states for its own source needs no remark."""
        option = from_text(fact)
        return option._replace(warning=None) if fact.table is self.row.table else option

    def _given(self, meaning: str) -> Doubt:
        text = getattr(self.choices, meaning)
        return [Option(as_entries(meaning, text))] if text else []

    def _ask(self, meaning: str, hints: Sequence[Fact]) -> Option:
        texts = dict.fromkeys(
            [
                *(one.entries[0].figure.text for one in hints[:2] if one.entries[0].figure.bound != "<"),
                *_CUSTOMARY[meaning],
            ]
        )
        answers = tuple(Answer(text, {meaning: text}) for text in texts)
        return Option(
            question=Question(
                (meaning,),
                self.row.place,
                _ASKED[meaning],
                True,
                hints[0].quote if hints else row_quote(self.row),
                answers,
            )
        )

    def _closer_in_a_note(self, pool: Pool) -> Doubt:
        own_cm = min(amount(one.figure) for one in self.row.entries["distance"])
        about_it = [
            one
            for one in pool.stated
            if (pool.tie or 0) >= Tie.FOOTNOTE or (one.scope and not (one.table and not one.table.is_prose))
        ]
        closer = [one for one in about_it if one.amount * _SAME_DISTANCE < own_cm]
        return [from_text(min(closer, key=lambda one: one.amount))] if closer and self.cautious else []

    def _offering(self, option: Option, column: Column) -> Option:
        if not option.question:
            return option
        answer = column_is(self.row.table, column, f"{column.title} is that separation", "distance")
        return option._replace(question=replace(option.question, answers=(answer, *option.question.answers)))

    def distance(self) -> Doubt:
        row, pool = self.row, self.facts.pool(self.row, "distance")
        own = row.entries["distance"]
        vague = tuple(one for one in own if one.column.is_vague and self.cautious)
        if vague and vague == own:
            others = replace(self, row=row.changed(dropped=vague)).distance()
            return [
                *(self._offering(one._replace(dropped=vague), vague[0].column) for one in others),
                Option(),
            ]
        if own:
            return self._closer_in_a_note(pool)
        if any(one.column.meaning == "distance" for one in row.unitless):
            return []
        if headed := [one for one in row.table.having("value", "limit", "ratio") if one.at]:
            return [
                Option(
                    tuple(
                        entry
                        for one in headed
                        for entry in as_entries("distance", one.at, row.line, one.heading)
                    )
                )
            ]
        usable = [one for one in pool.stated or pool.operands if one.entries[0].figure.unit]
        stated = sorted(usable, key=lambda one: one.amount)
        hints = [one for one in (*pool.operands, *pool.others) if one.entries[0].figure.unit]
        # A result does not show that the product is farther away than the document declares.
        further = [
            *stated[1:],
            *(
                one
                for one in hints
                if not stated or one.amount < stated[0].amount or (not one.weak and not one.operand)
            ),
        ]
        first = self._stated(stated[0]) if stated else self._ask("distance", hints)
        return self._given("distance") or [first, *map(self._stated, _distinct(further))]

    def site_distance(self) -> Doubt:
        row, fields = self.row, self.row.entries["field_strength"]
        if all(measured_at(row, entry) for entry in fields):
            return []
        pool = self.facts.pool(row, "measured_at")
        stated = sorted([*pool.stated, *pool.others], key=lambda one: -one.amount)
        if stated or self.choices.measured_at:
            return self._given("measured_at") or [self._stated(stated[0])]
        powers = row.entries.having("power", "eirp", "erp")
        # A power that was made from the field strength shows the distance, and is itself a radiated one.
        for metres in TEST_RANGES_M:
            if any(
                comes_to(one.figure, field_eirp_mw(amount(fields[0].figure), 100 * metres)) for one in powers
            ):
                return [Option(as_entries("measured_at", f"{metres} m", row.line))]
        return [] if powers else [self._ask("measured_at", ())]

    def _with_units(self, fact: Fact) -> Doubt:
        """A gain in bare dB, or with no unit."""
        entry = fact.entries[0]
        units = ("dBi", "dBd") if entry.figure.unit else ("dBi", "numeric")
        figures = [
            replace(entry.figure, unit=unit) for unit in units if unit != "numeric" or entry.figure.number > 0
        ]
        answers = tuple(Answer(one.text, {"gain": one.text}) for one in figures)
        cause = "the unit of the antenna gain is not stated; give the gain with its unit"
        ask = Option(question=Question(("gain",), entry.line.place, cause, True, fact.quote, answers))
        return [ask, *(self._stated(fact._replace(entries=(entry._replace(figure=one),))) for one in figures)]

    def _own_gains(self) -> Doubt:
        """Several gains may be antennas that take turns, or that send different signals."""
        gains = best_gains(self.row, cautious=False)
        if len(gains) < 2 or self.row.words("combining"):
            return []
        highest = max(gains, key=lambda one: amount(one.figure))
        alone = Option(dropped=tuple(one for one in self.row.entries["gain"] if one is not highest))
        uncorrelated = Option((_counted("Antennas", len(gains), "", self.row, "chains", "uncorrelated"),))
        return [alone] if "single_chain" in self._said else [Option(), uncorrelated, alone]

    def _allowed_gain(self, *, needed: bool) -> Doubt:
        """With no other gain stated, the product may have the greatest that is allowed."""
        stated = [one.entries[0] for one in self.facts.pool(self.row, "max_gain").stated]
        entries = [
            one for one in self.row.entries["max_gain"] or stated if one.figure.unit in MEANINGS["gain"].units
        ]
        if not entries:
            return []
        entry = max(entries, key=lambda one: amount(one.figure))
        warning = Notice(
            "from-text", f"The greatest gain allowed, {entry.figure.text}, was taken as the gain."
        )
        allowed = Option((entry._replace(column=replace(entry.column, meaning="gain")),), (entry,), warning)
        return [allowed, Option()] if needed and self.cautious else [Option(), allowed]

    def gain(self) -> Doubt:
        row, pool = self.row, self.facts.pool(self.row, "gain")
        if row.entries["gain"] or any(one.column.meaning == "gain" for one in row.unitless):
            return self._own_gains()
        if given := self._given("gain"):
            return given
        conducted = bool(row.entries.having("power", "slot_powers"))
        implied = conducted and bool(row.entries.having("eirp", "erp"))
        known = (
            pool.stated
            or pool.operands
            or ([] if implied or not conducted else [one for one in pool.others if self.cautious])
        )
        if implied and pool.tie is not None and pool.tie <= Tie.ANOTHER_SOURCE:
            known = []
        usable = [one for one in known if one.entries[0].figure.unit in MEANINGS["gain"].units]
        if not usable:
            needed = conducted and not implied
            return self._with_units(known[0]) if known and needed else self._allowed_gain(needed=needed)
        # Beside a radiated power, the least gain gives the most power into the antenna.
        ordered = sorted(
            usable,
            key=lambda one: (
                -one.amount if conducted else one.amount,
                one.entries[0].figure.unit == "numeric",
            ),
        )
        rest = [
            one
            for one in (*ordered, *pool.operands, *pool.others)
            if one.entries[0].figure.unit in MEANINGS["gain"].units and not one.weak
        ]
        rest = [one for one in rest if one in ordered or not one.operand or one.amount > ordered[0].amount]
        options = [self._with_twins(one, usable) for one in _distinct(rest or ordered)]
        numbered = {
            one.scope.antennas: one
            for one in ordered
            if one.scope.antennas and "total" not in one.entries[0].column.tags
        }
        if len(numbered) > 1 and conducted:
            together = Option(
                tuple(
                    one.entries[0]._replace(
                        column=replace(one.entries[0].column, tags=frozenset({"chain"}), words=min(key))
                    )
                    for key, one in numbered.items()
                )
            )
            options.insert(
                0
                if self._said & {"total", "beamforming"} and "total" not in ordered[0].entries[0].column.tags
                else len(options),
                together,
            )
        return options if conducted else options[:1]

    def _with_twins(self, fact: Fact, among: Sequence[Fact]) -> Option:
        """In a passage, the same gain in dBi and as a number are both its own, and the audit compares them."""
        option = self._stated(fact)
        own = [one for one in among if one.table is self.row.table is fact.table]
        units = [one.entries[0].figure.unit for one in own]
        return (
            option._replace(added=tuple(entry for one in own for entry in one.entries))
            if len(units) == len(set(units)) > 1
            else option
        )

    def tolerance(self) -> Doubt:
        basis, pool = self._basis, self.facts.pool(self.row, "tolerance")
        stated = [
            one
            for one in pool.stated
            if one.entries[0].figure.unit == "dB"
            and one.entries[0].figure.number > 0
            and "extra" not in one.entries[0].column.tags
        ]
        own = self.row.entries["tolerance"] or (basis and basis.figure.plus_minus_db is not None)
        if (
            not stated
            or (own and pool.tie != Tie.FOOTNOTE)
            or (pool.tie == Tie.ANOTHER_SOURCE and stated[0].table and not stated[0].table.is_prose)
        ):
            return []
        fact = max(stated, key=lambda one: one.amount)
        topped = basis and (
            "included" in basis.column.tags or (rank(basis) == 2 and "nominal" not in basis.column.tags)
        )
        included = pool.tie != Tie.FOOTNOTE and (topped or "included" in fact.entries[0].column.tags)
        # The audit lets the lab add it or not, but a passage's own tolerance is part of its working.
        sure = not included and (self.cautious or pool.tie == Tie.PASSAGE)
        return (
            [self._stated(fact), *([] if self.cautious else [Option()])]
            if sure
            else [Option(), self._stated(fact)]
        )

    def extra(self) -> Doubt:
        """A note such as “add 3 dB for two chains” comes on top of any tolerance."""
        pool = self.facts.pool(self.row, "tolerance")
        stated = [
            one
            for one in (*pool.stated, *pool.others)
            if "extra" in one.entries[0].column.tags
            and not one.weak
            and (self.facts.tie(one, self.row) or 0) >= Tie.DOCUMENT
        ]
        if not stated:
            return []
        added = self._stated(max(stated, key=lambda one: one.amount))
        return [added, Option()] if self.cautious else [Option(), added]

    def vague(self) -> list[Doubt]:
        """A loss or a duty cycle under a heading that may mean another counts only if the results need it."""
        doubts = []
        for entry in self.row.entries.having("cable_loss", "duty_cycle"):
            if entry.column.is_vague:
                label = MEANINGS[entry.column.meaning].label.lower()
                warning = Notice("column-unused", f"{entry.column.title} was not used: it may be no {label}.")
                doubts.append(
                    [Option(dropped=(entry,), warning=warning), Option()][:: 1 if self.cautious else -1]
                )
        return doubts

    def _lowering(self, meaning: str, units: Sequence[str]) -> Doubt:
        """A duty cycle or a loss in the text counts if it is this row's, and the results do not do without it."""
        pool = self.facts.pool(self.row, meaning)
        stated = [
            one
            for one in (*pool.stated, *pool.others)
            if one.entries[0].figure.unit in units and one.amount > 0
        ]
        stated = [one for one in stated if meaning != "duty_cycle" or one.amount <= 1]
        firm = [one for one in stated if one in pool.stated]
        sure = (
            len(_distinct(firm)) == 1
            and (pool.tie or 0) >= Tie.DOCUMENT
            and not firm[0].entries[0].column.concepts & {"test_site", "nominal"}
        )
        options = list(map(self._stated, _distinct(stated)))
        # Unless it names this row, it may be only one radio's.
        alone = sure and (firm[0].scope or (pool.tie or 0) >= Tie.NAME or self.facts.is_one_radio)
        return (
            options[:1]
            if alone
            and not can_check(self.row)
            and not self.row.entries.having("eirp", "erp")[: bool(self.row.entries["power"])]
            else [Option(), *options]
        )

    def loss(self) -> Doubt:
        row, losses = self.row, self.row.entries["cable_loss"]
        if not losses:
            return self._lowering("cable_loss", ("dB",)) if row.entries.having("power", "slot_powers") else []
        loss_db = float(abs(losses[0].figure.number))
        levels = [
            (one, to_db(max(amount(one.figure), 1e-30)))
            for one in row.entries["power"]
            if one.column.index != losses[0].column.index
        ]
        made_up = any(
            abs(after - before - loss_db) < 0.06 < loss_db
            and first.column.index < second.column.index
            and rank(second) < 2
            for first, before in levels
            for second, after in levels
        )
        if made_up:
            return [
                Option(
                    dropped=losses,
                    warning=Notice(
                        "net-gain", "The loss is the test set-up's: the power already makes up for it."
                    ),
                )
            ]
        if levels and all("reading" in one.column.tags for one, _ in levels):
            added = _counted(losses[0].column.heading, loss_db, "dB", row, "tolerance")
            return [
                Option(
                    (added,),
                    losses,
                    Notice("net-gain", "The loss was added, since the power is an instrument's reading."),
                )
            ]
        taken_off = any(
            abs(before - after - loss_db) < 0.06 < loss_db for _, before in levels for _, after in levels
        )
        return [Option(), Option(dropped=losses)] if not taken_off else []

    def _slot_duty(self) -> Doubt:
        row = self.row
        counts = [
            cell
            for column in row.table.columns
            if "slot" in column.concepts and (cell := row.cells[column.index]) in tuple("12345678")
        ]
        named = _SLOTS.search(" ".join(row.words("name"))) if "WWAN" in row.scope.families else None
        if not counts and not named:
            return []
        slots = int(counts[0] if counts else (named[1] or named[2]) if named else 0)
        duty = Option(
            (_counted("Time slots", 100 * slots / GSM_FRAME_SLOTS, "%", row, "duty_cycle"),),
            warning=Notice(
                "from-text", f"A duty cycle of {slots}/{GSM_FRAME_SLOTS} was taken from its time slots."
            ),
        )
        burst = self._basis is not None and "peak" in self._basis.column.tags
        return [duty] if burst and not can_check(row) else [Option(), duty]

    def duty(self) -> Doubt:
        row, basis = self.row, self._basis
        if not basis or is_averaged(row, basis):
            return []
        duties = row.entries["duty_cycle"]
        if not duties:
            found = self._slot_duty() or self._lowering("duty_cycle", ("%",))
            return (
                [Option(), *found] if found and found[0].added and "average" in basis.column.tags else found
            )
        if all(amount(one.figure) >= 1 for one in duties):
            return []
        if "average" not in basis.column.tags or duties[0].column.chosen or not self.cautious:
            return [Option(), Option(dropped=duties)]
        answers = (
            column_is(row.table, duties[0].column, "Apply the duty cycle", "duty_cycle"),
            column_is(row.table, duties[0].column, "It is in the power already", "ignore"),
        )
        cause = f"{basis.column.title} may be averaged over time already; say whether the duty cycle still applies"
        return [
            Option(
                question=about_column(row.table, duties[0].column, "column", cause, answers), unsettled=True
            ),
            Option(),
            Option(dropped=duties),
        ]

    def averaged_power(self) -> Doubt:
        """The lesser of two powers, where its label says that it is the average of the other."""
        row, basis = self.row, self._basis
        if not basis or not self.cautious or row.entries["duty_cycle"] or is_averaged(row, basis):
            return []
        powers = row.entries.having("power", "eirp", "erp")
        averaged = [
            one
            for one in powers
            if "average" in one.column.tags and ("measured" not in one.column.tags or rank(basis) < 2)
        ]
        alike = [
            one
            for one in averaged
            if one.column.meaning == basis.column.meaning
            and tune_up(row, one) * (1 + SLACK) < tune_up(row, basis)
        ]
        if not alike or ("average" in basis.column.tags and not any(is_averaged(row, one) for one in alike)):
            return []
        lower = max(alike, key=lambda one: (is_averaged(row, one), tune_up(row, one)))
        over_time = is_averaged(row, lower)
        slots = GSM_FRAME_SLOTS * tune_up(row, lower) / tune_up(row, basis)
        if rank(lower) < rank(basis) and not over_time:
            return []
        dropped = tuple(
            one for one in powers if not (is_averaged(row, one) if over_time else one in averaged)
        )
        option = Option(
            dropped=dropped,
            warning=Notice(
                "already-averaged", f"{lower.column.title} was taken, as the average of {basis.column.title}."
            ),
        )
        sure = over_time and (rank(lower) >= rank(basis) or abs(slots / max(1, round(slots)) - 1) < 2 * SLACK)
        return [option, Option()] if sure else [Option(), option]

    def _chain_count(self) -> tuple[int, bool]:
        """How many chains transmit, and whether a column says so."""
        row = self.row
        in_cells = [
            int(found[0])
            for cell in row.words("chains")
            if (found := re.match(r"[1-9][0-9]{0,2}(?![0-9.])", cell))
        ]
        named = (
            _STREAMS.search(" ".join([*row.words("name"), row.title]))
            if "WWAN" not in row.scope.families
            else None
        )
        stated = [
            int(one.entries[0].figure.number)
            for one in self.facts.pool(row, "chains").stated
            if 1 < one.entries[0].figure.number <= 16
        ]
        summed = (
            len(chain_entries(row.entries["power"], row.entries["power"][0].figure.unit))
            if row.entries["power"]
            else 0
        )
        return max(in_cells or [summed or (int(named[1]) if named else max(stated, default=0))]), bool(
            in_cells
        )

    def _unknown_count(self, basis: Entry, question_id: str) -> Doubt:
        """Rows that each name their antenna are added up as sources."""
        warning = Notice("per-chain", f"{basis.column.title} is for one chain, and no other was added to it.")
        if not self.cautious or self.row.scope.antennas:
            return [Option(warning=warning)]
        answers = [answered(str(count), question_id, str(count)) for count in _USUAL_CHAINS]
        cause = "it is one chain's power; say how many chains transmit together"
        question = about_column(self.row.table, basis.column, "column", cause, answers)
        times = (
            Option((_counted("Chains", count, "", self.row, "chains", "each"),))
            for count in _USUAL_CHAINS[1:]
        )
        return [Option(question=question, unsettled=True), Option(warning=warning), *times]

    def chains(self) -> Doubt:
        row, basis = self.row, self._basis
        if not basis:
            return []
        if "single_chain" in self._said:
            summed = chain_entries(
                row.entries["power"],
                basis.figure.unit
                if "summed" not in basis.column.tags
                else row.entries["power"][0].figure.unit,
            )
            highest = max(summed, key=lambda one: amount(one.figure), default=None)
            return [
                Option(
                    dropped=tuple(
                        one
                        for one in row.entries["power"]
                        if highest and "chain" in one.column.tags and one.column.words != highest.column.words
                    )
                )
            ]
        pool = self.facts.pool(row, "chains")
        noted = [
            one
            for one in (*pool.stated, *pool.others)
            if "per-chain" in one.entries[0].column.tags and (self.facts.tie(one, row) or 0) >= Tie.DOCUMENT
        ]
        count, in_a_column = self._chain_count()
        whole = bool(basis.column.tags & {"total", "summed"})
        remarked = any(
            "per-chain" in read_label(cell).tags
            for column, cell in zip(row.table.columns, row.cells, strict=False)
            if column.is_remark
        )
        each = not whole and ("per-chain" in basis.column.tags or bool(noted) or remarked)
        question_id = f"{row.table.number}.chains"
        answer = self.choices.answers.get(question_id, "")
        count = count or (int(answer) if answer.isdecimal() else 0)
        if whole or (count < 2 and (not each or in_a_column or answer)):
            return []
        if count < 2:
            return self._unknown_count(basis, question_id)
        times = Option(
            (_counted("Chains", count, "", row, "chains", "each"),),
            warning=Notice("per-chain", f"{basis.column.title} is one chain's, and was taken {count} times."),
        )
        total = Option(
            warning=Notice("per-chain", f"{basis.column.title} was taken as the total of all chains.")
        )
        if each or answer == "each":
            return [times] if self.cautious or "per-chain" in basis.column.tags else [Option(), times]
        if answer == "total" or not in_a_column or not self.cautious:
            return [total if in_a_column else Option(), times]
        answers = (
            answered("It is each chain's", question_id, "each"),
            answered("It is the total", question_id, "total"),
        )
        cause = "there are several chains; say whether the power is each one's or their total"
        return [
            Option(question=about_column(row.table, basis.column, "column", cause, answers), unsettled=True),
            total,
            times,
        ]

    def array_gain(self) -> Doubt:
        row, (count, _) = self.row, self._chain_count()
        gains = [
            *row.entries["gain"],
            *(entry for one in self.facts.pool(row, "gain").stated for entry in one.entries),
        ]
        if (
            count < 2
            or row.entries["added_gain"]
            or "single_chain" in self._said
            or any("total" in one.column.tags for one in gains)
        ):
            return []
        said = self._said.union(
            *(one.entries[0].column.concepts for one in self.facts.pool(row, "chains").stated)
        )
        array = Option((_counted("Antennas", count, "", row, "chains", "array"),))
        return (
            [array, *([] if self.cautious and not self.facts.calls_gain_directional else [Option()])]
            if "beamforming" in said and "uncorrelated" not in said
            else [Option(), array]
        )

    def all(self) -> list[Doubt]:
        found = (
            self.distance(),
            self.site_distance(),
            self.gain(),
            self.tolerance(),
            self.extra(),
            *self.vague(),
            self.loss(),
            self.duty(),
            self.averaged_power(),
            self.chains(),
            self.array_gain(),
        )
        return [doubt for doubt in found if doubt]
