"""Runs the benchmark and prints the table of docs/speed.md."""

import os
import platform
from statistics import median

from playwright.sync_api import Playwright, sync_playwright

from tools import bench_scaling, programs
from tools.archives import Files
from tools.bench import documents, measure, sites

ROUNDS = 11
EDITS = 21
LONG_RUN_EDITS = 1000
SMALL, LARGE = 22, 220
REPORT_PAGES, LONG_REPORT_PAGES = 10, 100


def main(*, visits_only: bool = False) -> None:
    """Measure, and print Markdown."""
    programs.install()
    site = sites.ours()
    with sites.hosting(site) as ours, sync_playwright() as driver:
        load_before = _load()
        print("| Measure | This site | Compared with | Ratio | Target |\n|---|---|---|---|---|", flush=True)
        cold_ms = _report_visits(driver, ours)
        _report_uncompressed(driver, site)
        if not visits_only:
            _report_reading(driver, ours)
            _report_edits(driver, ours, cold_ms)
        browser_version = measure.browser_version(driver)
    print(
        f"\nChromium {browser_version}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores; "
        f"load average {load_before} before and {_load()} after.",
        flush=True,
    )
    if not visits_only:
        bench_scaling.main()


def _cold_visit(driver: Playwright, host: sites.Host) -> measure.Visit:
    with measure.visiting(driver, host, SMALL) as (_, result):
        return result


def _report_visits(driver: Playwright, ours: sites.Host) -> float:
    our_visits, stock_visits, returns = [], [], []
    with sites.hosting(sites.stock()) as stock:
        # In turns, so that a change in the machine's load falls on all.
        for _ in range(ROUNDS):
            stock_visits.append(_cold_visit(driver, stock))
            our_visits.append(_cold_visit(driver, ours))
            returns.append(measure.return_visit(driver, ours, SMALL))
    our_ms, stock_ms = ([each.time_ms for each in visits] for visits in (our_visits, stock_visits))
    _compare("Cold visit to the first verdict", our_ms, "stock", stock_ms, 0.35)
    our_mb, stock_mb = (
        max(each.sent_bytes for each in visits) / 1e6 for visits in (our_visits, stock_visits)
    )
    _row("Compressed bytes before it", f"{our_mb:.2f} MB", f"stock: {stock_mb:.2f} MB", our_mb / stock_mb, 1)
    for goal, times_ms, target in (
        ("the saved device's verdict", [each.saved_ms for each in returns], 0.25),
        ("a new edit's verdict", [each.edited_ms for each in returns], 0.5),
    ):
        ratio = median(times_ms) / median(our_ms)
        _row(f"Return visit to {goal}", _spread(times_ms), "the cold visit", ratio, target)
    return float(median(our_ms))


def _report_uncompressed(driver: Playwright, site: Files) -> None:
    our_ms, stock_ms = [], []
    with (
        sites.hosting(site, compress=False) as ours,
        sites.hosting(sites.stock(assesses=False), compress=False) as stock,
    ):
        for _ in range(ROUNDS):
            stock_ms.append(_cold_visit(driver, stock).time_ms)
            our_ms.append(_cold_visit(driver, ours).time_ms)
    _compare("Cold visit, served uncompressed", our_ms, "stock, only importing", stock_ms, 0.45)


def _report_reading(driver: Playwright, ours: sites.Host) -> None:
    reports = [documents.report_pdf(REPORT_PAGES, first) for first in (0, 1000)]

    def visit() -> list[float]:
        with measure.visiting(driver, ours, SMALL) as (page, cold):
            return [cold.time_ms, *(measure.report_time_ms(page, report) for report in reports)]

    cold_ms, first_ms, next_ms = map(list, zip(*[visit() for _ in range(ROUNDS)], strict=True))
    name = f"A PDF of {REPORT_PAGES} pages to its review, loading the reader"
    _compare(name, first_ms, "the cold visit before it", cold_ms, 1)
    _row("The next such PDF", _spread(next_ms), "the same visit", median(next_ms) / median(cold_ms), 1)
    with measure.visiting(driver, ours, SMALL) as (page, _):
        gaps_ms = measure.scroll_gaps_ms(page, documents.report_pdf(LONG_REPORT_PAGES))
    print(
        f"| A frame, scrolling {LONG_REPORT_PAGES} audited pages | {_spread(gaps_ms)} | | | no stall |",
        flush=True,
    )


def _report_edits(driver: Playwright, ours: sites.Host, cold_ms: float) -> None:
    with measure.visiting(driver, ours, SMALL) as (page, _):
        measure.settle(page)
        small_ms = measure.edit_times_ms(page, EDITS)
        before = measure.memory(page)
        measure.edit_times_ms(page, LONG_RUN_EDITS, longest_pause_ms=0)
        after = measure.memory(page)
    with measure.visiting(driver, ours, LARGE) as (page, _):
        measure.settle(page)
        large_ms = measure.edit_times_ms(page, EDITS)
        keys_ms = measure.key_delays_ms(page)

    edit = "Edit to painted verdict"
    _row(f"{edit}, {SMALL} sources", _spread(small_ms), "the cold visit", median(small_ms) / cold_ms, 0.02)
    _row(
        f"{edit}, {LARGE} sources",
        _spread(large_ms),
        f"{SMALL} sources",
        median(large_ms) / median(small_ms),
        10,
    )
    print(f"| Key press to paint, {LARGE} sources | {_spread(keys_ms)} | | | no stall |")
    print(
        f"| Worker after {LONG_RUN_EDITS:,} edits | {_memory(after)} | before: {_memory(before)} "
        f"| {after.heap_bytes / before.heap_bytes:.2f} | level |"
    )


def _compare(name: str, our_ms: list[float], other: str, other_ms: list[float], target: float) -> None:
    _row(name, _spread(our_ms), f"{other}: {_spread(other_ms)}", median(our_ms) / median(other_ms), target)


def _row(name: str, ours: str, other: str, ratio: float, target: float) -> None:
    outcome = "met" if ratio <= target else "missed"
    print(f"| {name} | {ours} | {other} | {ratio:#.2g} | at most {target}: {outcome} |", flush=True)


def _spread(times_ms: list[float]) -> str:
    return f"{median(times_ms):,.0f} ms ({min(times_ms):,.0f} to {max(times_ms):,.0f})"


def _memory(memory: measure.Memory) -> str:
    return f"{memory.heap_bytes / 1e6:.1f} MB, {memory.python_objects:,} objects"


def _load() -> str:
    return f"{os.getloadavg()[0]:.1f}" if hasattr(os, "getloadavg") else "unknown"
