"""Every case in tests/cases/: figures from filings, and edges of the rules."""

import pytest

from rfexposure import assess, parse_device
from rfexposure.bridge.catalog import describe
from tools.docs.cases import Published, load_cases

CASES = {case.name: case for case in load_cases()}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_case(case):
    assessment = assess(case.device).assessments[0]

    assert case.published or case.verdict
    figures = [(figure, figure.ours(assessment)) for figure in case.published]
    assert [(figure, ours) for figure, ours in figures if not figure.agrees(ours)] == []
    assert case.verdict in (None, assessment.verdict)
    assert set(case.warnings) <= {warning.code for warning in assessment.gathered_warnings}
    listed = {one.code for one in assessment.depends_on}
    assert {code: code in listed for code in case.depends_on} == case.depends_on


def test_a_figure_two_percent_off_disagrees():
    assert Published("A", "limit", "1424", "mW").agrees(1430)
    assert not Published("A", "limit", "1424", "mW").agrees(1453)
    assert not Published("A", "limit", "0.6", "mW/cm2", right=1.0).agrees(0.6)


@pytest.mark.parametrize("example", describe()["examples"], ids=lambda example: example["id"])
def test_each_example_reproduces_its_filing(example):
    case = CASES[example["id"].replace("logger", "logger-fcc")]
    result = assess(parse_device(example["device"]))

    assert result.verdict == case.verdict
    assert all(figure.agrees(figure.ours(result.assessments[0])) for figure in case.published)
