"""One text gives the number, the working and the equation."""

import math

import pytest

from rfexposure.expressions import Formula, Given, Symbols, Values, parse
from rfexposure.expressions.writing import Step, general, typeset, working

GIVEN = Symbols("a, b", Given("a", "a"), Given("b", "b"))


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("a − b − 1", 1),
        ("a / b / 2", 1),
        ("−a + b", -2),
        ("a·b^2", 16),
        ("3·a²", 48),
        ("√a·b", 4),
        ("a / (4πb²)", 1 / (4 * math.pi)),
        ("6.5e-1·b", 1.3),
        ("log(25·a)", 2),
        ("round(a / 16, 1)", 0.3),
        ("lookup(a, [1, 4, 9], [10, 20, 30])", 20),
        ("1 if a > 4; 2 if a ≥ 4 and not b = 3; 3", 2),
        ("1 if a < b or b ≠ 2; 3", 3),
    ],
)
def test_compiled_or_not_it_gives_the_number(text, number):
    symbols = GIVEN.with_also(Formula(f"y = {text}"))
    assert [symbols.compiled("y")(4, 2), Values(symbols, a=4, b=2)["y"]] == pytest.approx([number] * 2)


def test_with_no_branch_that_holds_it_has_no_number():
    assert math.isnan(GIVEN.with_also(Formula("y = a if b > 2")).compiled("y")(4, 2))


@pytest.mark.parametrize("text", ["a +", "(a", "a b", "a * b", ""])
def test_a_slip_in_a_formula_is_refused(text):
    with pytest.raises(ValueError, match="not an expression"):
        parse(text)


@pytest.mark.parametrize(
    ("b", "step"),
    [
        (2, Step("At 4", "a / (b + 1)", "4 / (2 + 1)", "1.333 mW")),
        (-1, Step("At 4", "2·a / b", "2 × 4 / (-1)", "-8.000 mW")),
    ],
)
def test_the_working_has_the_branch_taken_with_brackets_where_they_are_needed(b, step):
    inline = Formula("u = 2 if b < 0; 1", inline=True), Formula("v = b + 1 if b > 0; b", inline=True)
    symbols = GIVEN.with_also(*inline, Formula("y = u·a / v", "mW", "At {a}"))
    assert list(working(["y"], Values(symbols, a=4, b=b), set())) == [step]


def test_the_equation():
    found = typeset(general("(a / b)·√(a + 1) + (a / 2)^b", GIVEN, {}), GIVEN)
    assert found == r"\frac{a}{b} · \sqrt{a + 1} + (\frac{a}{2})^{b}"


@pytest.mark.parametrize(
    ("expression", "value"),
    [("300 ≤ 2450 < 1500", False), ("1 < 2 ≤ 2 < 3", True), ("1 < 2 and 3 < 2 < 4", False), ("8π / 4π", 2)],
)
def test_an_expression_means_what_a_clause_means_by_it(expression, value):
    assert Values(Symbols("")).of(expression) == value
