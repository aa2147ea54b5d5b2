"""Our working for a row's findings, and the clause that each rests on."""

from collections.abc import Iterator, Sequence

from ..assessment.sources import steps_to_the_ratio
from ..expressions.writing import Step, working
from ..figures import show, show_db
from ..intake.figures.amounts import SLACK
from ..intake.ledger import taken
from ..power import derivation_steps, power_steps
from ..quantities import to_db
from .limits import Candidate
from .subject import AuditedRow, RowFinding
from .verdicts import Comparison

_SYMBOL_OF = {"power": "P", "eirp": "EIRP", "erp": "ERP"}


def _powers(subject: AuditedRow, up_to: str) -> list[Step]:
    if not subject.power:
        return []
    steps = power_steps(subject.source, subject.power)
    count = list(steps).index(up_to) + 1 if up_to in steps else len(steps)
    return [*derivation_steps(subject.source, subject.power), *list(steps.values())[:count]]


def _conversion(subject: AuditedRow, meaning: str, right: float) -> list[Step]:
    if meaning == "gain":
        return [Step("Numeric gain", "10^(G/10)", f"10^({show_db(to_db(right))}/10)", show(right))]
    exposure = subject.exposure
    own = {"power": exposure.power_mw, "eirp": exposure.eirp_mw, "erp": exposure.erp_mw}[meaning]
    if own and abs(own - right) <= SLACK * right:
        return _powers(subject, _SYMBOL_OF[meaning])
    # It restates a power that the result does not rest on, such as a measured one.
    return [Step("The power restated", "", f"{show_db(to_db(right))} dBm", f"{show(right)} mW")]


def _method(subject: AuditedRow, candidate: Candidate, meaning: str) -> Iterator[Step]:
    method, outcome = candidate.method, candidate.judge(subject.exposure)
    if not (trial := outcome.worst) or (method.limit_varies_with("d") and not subject.has_distance):
        return
    lacks = (method.radiated and subject.exposure.eirp_mw is None) or not subject.has_distance
    if meaning == "limit" or lacks:
        yield from working([trial.provision.limit.symbol], trial.values(), set())
        return
    yield from _powers(subject, method.radiated or "P")
    yield from steps_to_the_ratio(method, outcome)


def clause_of(subject: AuditedRow, candidate: Candidate) -> str:
    method = candidate.method
    cited = candidate.judge(subject.exposure).rests_on(in_a_sum=False)[0] if method.calculated_field else ()
    return (cited[0] if cited else method.citation).clause


def _nearest(fault: RowFinding, comparisons: Sequence[Comparison]) -> Comparison | None:
    own = (one for one in comparisons if fault.entry and fault.entry in (one.limit, one.value))
    before = [
        one
        for one in comparisons
        if fault.entry and one.limit and one.limit.column.index < fault.entry.column.index
    ]
    return next(own, None) or next(reversed(before), None) or next(iter(comparisons), None)


def give_reasons(subject: AuditedRow, comparisons: Sequence[Comparison]) -> None:
    for fault in subject.faults:
        meaning, finding = fault.entry.column.meaning if fault.entry else "", fault.finding
        steps: Sequence[Step] = ()
        if meaning in (*_SYMBOL_OF, "gain"):
            steps = _conversion(subject, meaning, fault.right) if fault.right > 0 else ()
        elif comparison := _nearest(fault, comparisons):
            steps = list(_method(subject, comparison.candidate, meaning))
            finding.clause = clause_of(subject, comparison.candidate)
        else:
            steps = _powers(subject, "EIRP")
        whose = ", with the reviewer's corrections" if subject.is_corrected else ""
        finding.working = [f"Inputs{whose}: {taken(subject.draft)}"]
        finding.working += [f"{one.label}: {one.equation}" for one in steps]
