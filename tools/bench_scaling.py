"""How time and memory grow with the size of a device or a document, in CPython."""

import gc
import io
import itertools
import json
import math
import multiprocessing
import re
import statistics
import time
import tracemalloc
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from rfexposure import assess, parse_device, solve
from rfexposure.audit import audit_exhibit
from rfexposure.exhibit import render
from rfexposure.intake import import_table
from tools.bench import documents

SMALL, LARGE = 200, 2000
FEW_PAGES, MANY_PAGES = 10, 100
MOST_GROWTH = 12
MOST_EXPORT_MB = 500
STATUS = Path("/proc/self/status")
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


def _report(label: str, run: Callable[[Any], object], inputs: list[list[Any]]) -> None:
    """`inputs` has a small and a large one for the memory, and then for each round."""
    works = [[partial(run, one) for one in pair] for pair in inputs]
    rounds = [[_seconds(work) for work in pair] for pair in works[1:]]
    small_s, large_s = (statistics.median(times) for times in zip(*rounds, strict=True))
    small_ms, large_ms = 1000 * small_s, 1000 * large_s
    print(f"| {label}: CPU time | {small_ms:,.0f} ms | {large_ms:,.0f} ms | {large_ms / small_ms:.1f} |")
    small_mb, large_mb = map(_peak_mb, works[0])
    print(
        f"| {label}: peak memory | {small_mb:.1f} MB | {large_mb:.1f} MB | {large_mb / small_mb:.1f} |",
        flush=True,
    )


def _heading(small: str, large: str) -> None:
    print(f"\n| Work | {small} | {large} | Growth (at most {MOST_GROWTH}) |\n|---|---|---|---|")


def _inputs(make: Callable[[int, int], Any], sizes: tuple[int, int], step: int = 1) -> list[list[Any]]:
    # Each round has new figures, so that the small input gains nothing from what is remembered.
    return [[make(size, step * n) for size in sizes] for n in range(_ROUNDS + 1)]


def report_devices() -> None:
    _heading(f"{SMALL} sources", f"{LARGE:,} sources")
    _report("Read, assess, write JSON", _check, _inputs(device_text, (SMALL, LARGE)))
    _report("Read, inverse answers, write JSON", _solve, _inputs(device_text, (SMALL, LARGE)))


def report_documents() -> None:
    rows, pages, step = (SMALL, LARGE), (FEW_PAGES, MANY_PAGES), LARGE + 1
    _heading(f"{SMALL} rows or {FEW_PAGES} pages", f"{LARGE:,} rows or {MANY_PAGES} pages")
    _report("Import a table", import_table, _inputs(documents.table_text, rows, step))
    _report("Audit it, with printed sums", audit_exhibit, _inputs(documents.exhibit_text, rows, step))
    _report("Import a PDF", import_table, _inputs(documents.report_pdf, pages, step))


def _export(form: str, text: str) -> tuple[float, float, float]:
    """CPU seconds, the process's peak MB (on Linux), and the file's MB before compression."""
    start = time.process_time()
    content = render(parse_device(text), "docx" if form == "DOCX" else "xlsx")
    seconds = time.process_time() - start
    # `ru_maxrss` would count what the parent process held.
    peak = re.search(r"VmHWM:\s*(\d+)", STATUS.read_text(encoding="utf-8") if STATUS.exists() else "")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        file_mb = sum(one.file_size for one in archive.infolist()) / 1e6
    return seconds, int(peak[1]) * 1024 / 1e6 if peak else math.nan, file_mb


def report_exports() -> None:
    """2,000 sources in 200 sets. The file grows with the radios in a set, as each is a term of its sum."""
    device = json.loads(device_text(LARGE))
    radios = list(dict.fromkeys(source["radio"] for source in device["sources"]))
    print(
        f"\n| Export | CPU time | Peak memory (at most {MOST_EXPORT_MB} MB) | Unpacked file | Time for each "
        "MB |"
    )
    print("|---|---|---|---|---|")
    for form, count in itertools.product(("XLSX", "DOCX"), (5, len(radios) - 10)):
        sets = [(radios * 2)[start : start + count] for start in range(len(radios))]
        # A process of its own, since a peak is never forgotten.
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            seconds, peak_mb, file_mb = pool.apply(
                _export, (form, json.dumps(device | {"simultaneous": sets}))
            )
        figures = f"{seconds:.1f} s | {peak_mb:.0f} MB | {file_mb:.0f} MB | {1000 * seconds / file_mb:.0f} ms"
        print(f"| {form}, {count} radios in each set | {figures} |", flush=True)


def main() -> None:
    report_devices()
    report_documents()
    report_exports()


if __name__ == "__main__":
    main()
