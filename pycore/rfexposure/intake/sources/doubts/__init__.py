"""The ways in which a row could be read, where its labels leave a doubt or the figure stands elsewhere.

A doubt is a list of options. The first is what holds with no further evidence; any other is taken only if
more of the printed results come out with it.
"""

from .chains import array_gain_doubt, chains_doubt, stated_array_doubt
from .distances import distance_doubt, site_distance_doubt
from .gains import gain_doubt
from .levels import (
    answered_doubt,
    averaged_power_doubt,
    duty_doubt,
    extra_doubt,
    loss_doubt,
    tolerance_doubt,
    vague_doubts,
)
from .model import Doubt, RowContext

_DOUBTS = (
    distance_doubt,
    site_distance_doubt,
    gain_doubt,
    tolerance_doubt,
    extra_doubt,
    answered_doubt,
    loss_doubt,
    duty_doubt,
    averaged_power_doubt,
    chains_doubt,
    array_gain_doubt,
    stated_array_doubt,
)


def doubts_of(case: RowContext) -> list[Doubt]:
    return [*filter(None, (doubt(case) for doubt in _DOUBTS)), *vague_doubts(case)]
