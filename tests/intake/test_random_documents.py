"""A random device in a random layout comes back as it is, or with a question. It never comes back lower."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intake.random_documents import Telling
from intake.tables import figures
from intake.writers import WRITERS
from rfexposure import DeviceError


def is_read_without_a_question(seed, writer):
    telling = Telling(random.Random(seed))
    try:
        found = sorted(figures(WRITERS[writer](telling.blocks())))
    except DeviceError:
        return False
    assert found == [pytest.approx(one, rel=2e-3) for one in telling.expected]
    return True


@pytest.mark.parametrize("writer", WRITERS)
@settings(max_examples=25)
@given(seed=st.integers(0, 2**32))
def test_the_same_device_comes_back_or_a_question(writer, seed):
    is_read_without_a_question(seed, writer)


@pytest.mark.parametrize("writer", WRITERS)
def test_few_need_a_question(writer):
    assert sum(is_read_without_a_question(seed, writer) for seed in range(20)) >= 18
