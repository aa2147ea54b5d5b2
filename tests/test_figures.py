import pytest
from hypothesis import given
from hypothesis import strategies as st

from rfexposure.figures import show, show_distance, show_names, show_pair, show_ratio, within


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.020796, "0.02080"), (3060, "3060"), (19894.4, "19894"), (9.99996, "10.00"), (1.8e-6, "0.000001800")],
)
def test_figures_keep_four_significant_digits(value, text):
    assert show(value) == text


def test_a_ratio_just_over_one_does_not_read_as_one():
    assert show_ratio(1.0004) == "1.0004"
    assert show_ratio(1 + 1e-12) == "1.000"
    assert show_pair(3060.2, 3060) == ("3060.2", "3060.0")


@given(st.floats(1e-3, 1e4), st.floats(-1e-3, 1e-3), st.integers(0, 8))
def test_shown_figures_compare_as_the_figures_do(limit, excess, smaller):
    value = limit * (1 + excess / 10**smaller)
    shown_value, shown_limit = map(float, show_pair(value, limit))

    assert (shown_value <= shown_limit) == within(value, limit)
    assert (float(show_ratio(value / limit)) <= 1) == within(value / limit)


def test_distances_and_names_read_naturally():
    assert [show_distance(cm) for cm in (0, 0.5, 20, 352)] == ["0 mm", "5 mm", "20 cm", "3.52 m"]
    assert show_names(["A", "B", "C"]) == "A, B and C"
    assert show_names(list("ABCDEFGH")) == "A, B, C, D, E and 3 more"
