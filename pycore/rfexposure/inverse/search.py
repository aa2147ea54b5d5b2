"""Searching whole steps, so that every answer is a round figure that has itself been seen to pass."""

from collections.abc import Callable


def last_passing(
    passes: Callable[[int], bool], low: int, high: int, guess: int, stride: int = 1
) -> int | None:
    """The greatest step from `low` to `high` that passes, where passing steps all lie below failing ones.

    Strides double outwards from the guess, so a right guess costs two calls. A rough one starts with a
    longer stride.
    """
    if low > high:
        return None
    good, bad = low - 1, high + 1
    step = min(max(guess, low), high)
    while bad - good > 1:
        if passes(step):
            good, step = step, step + stride
        else:
            bad, step = step, step - stride
        stride *= 2
        if not good < step < bad:
            step = (good + bad) // 2
    return good if good >= low else None
