"""How time and memory grow with the size of a device, in CPython."""

import gc
import json
import statistics
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

from rfexposure import assess, parse_device, solve

SMALL, LARGE = 200, 2000
MOST_GROWTH = 12
_ROUNDS = 5


def device_text(sources: int, variant: int = 0) -> str:
    """Sources that all differ, ten to a radio, in a chain of overlapping sets. The sums fail."""
    radios = [f"radio {index}" for index in range(sources // 10)]
    listed = [
        {
            "name": f"source {index}",
            "radio": radios[index // 10],
            "frequency": f"{700 + index * 7 % 5000}.{variant}-{720 + index * 7 % 5000} MHz",
            "power": f"{15 + index * 37 % 1500 / 100:.2f}{variant} dBm",
            "gain": f"{index * 13 % 400 / 100:.2f}{variant} dBi",
        }
        for index in range(sources)
    ]
    sets = [radios[start : start + 5] for start in range(len(radios))]
    device = {"rules": ["fcc", "ised-6", "eu"], "distance": "20 cm", "sources": listed, "simultaneous": sets}
    return json.dumps(device)


def _check(text: str) -> object:
    return assess(parse_device(text)).to_json(None)


def _solve(text: str) -> object:
    return solve(parse_device(text)).to_json(None)


def _seconds(work: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def _peak_mb(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak_bytes = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak_bytes / 1e6


def main() -> None:
    print(
        f"| Work | {SMALL} sources | {LARGE:,} sources | Growth (at most {MOST_GROWTH}) |\n|---|---|---|---|"
    )
    for label, run in (("Read, assess, write JSON", _check), ("Read, inverse answers, write JSON", _solve)):
        # Each round has new figures, so that the small device gains nothing from what is remembered.
        works = [[partial(run, device_text(size, n)) for size in (SMALL, LARGE)] for n in range(_ROUNDS + 1)]
        rounds = [[_seconds(work) for work in pair] for pair in works[1:]]
        small_s, large_s = (statistics.median(times) for times in zip(*rounds, strict=True))
        print(
            f"| {label}: CPU time | {1000 * small_s:,.0f} ms | {1000 * large_s:,.0f} ms | "
            f"{large_s / small_s:.1f} |"
        )
        small_mb, large_mb = map(_peak_mb, works[0])
        print(f"| {label}: peak memory | {small_mb:.1f} MB | {large_mb:.1f} MB | {large_mb / small_mb:.1f} |")


if __name__ == "__main__":
    main()
