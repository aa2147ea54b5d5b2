"""The charts: what they say, and that their shapes are where the figures are."""

import json
import math
import xml.etree.ElementTree as ET

import pytest

from rfexposure import assess, parse_device, solve
from rfexposure.assessment.case import cases
from rfexposure.bridge import handle
from rfexposure.charts import curve, sum_chart
from rfexposure.charts.shapes import Path
from rfexposure.figures import show_distance
from support.exhibit_devices import BLE, DEVICES, NAMES, device, source


def charts(raw: dict) -> list[dict]:
    return json.loads(handle(json.dumps({"op": "charts", "device": raw})))["value"]


def words(svg: str) -> list[str]:
    return [element.text for element in ET.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def sampled(raw: dict, low_cm: float, high_cm: float) -> dict:
    return dict(curve.samples(cases(parse_device(raw))[0], low_cm, high_cm, []))


def test_the_bar_is_to_scale_against_the_limit():
    shapes = sum_chart(assess(parse_device(DEVICES["booster"])).assessments[0]).shapes
    track, *segments = [shape for shape in shapes if isinstance(shape, Path) and shape.fill][:3]
    widths = [path.points[1][0] - path.points[0][0] for path in (track, *segments)]
    # The filing adds 316.23/1424 and 34.28/3060.
    assert [width / widths[0] for width in widths[1:]] == pytest.approx([0.2221, 0.0112], abs=1e-4)


def test_with_nothing_together_the_worst_source_is_drawn():
    assert words(charts(DEVICES["logger"])[1]["sum_svg"])[0].startswith("Worst source: 0.0115")


@pytest.mark.parametrize(
    "raw",
    [
        DEVICES["incomplete"],
        device(
            "fcc",
            "5 cm",
            source("A", BLE, "2 mW", "0 dBi"),
            source("B", BLE, "2 mW", "0 dBi", method="fcc-mpe"),
        ),
    ],
)
def test_an_incomplete_sum_does_not_look_like_a_pass(raw):
    said = " ".join(words(charts(raw)[0]["sum_svg"]))
    assert "incomplete" in said
    assert "unknown" in said
    assert "within" not in said


def test_a_source_that_fails_alone_is_drawn_beside_a_low_sum():
    # Each adds a quarter of its ratio, and 6 mW is twice the 3 mW of the table.
    raw = device(
        "ised-6", "5 mm", source("A", "2450 MHz", "6 mW", "0 dBi"), source("B", BLE, "1 uW", "0 dBi")
    )
    said = words(charts(raw)[0]["sum_svg"])
    assert "Worst source: 2.000, over its threshold" in said
    assert "Evaluation required." in said


def test_where_rounding_decides_the_rounded_ratio_is_drawn():
    assert "Worst source: 1.033, over its threshold" in words(charts(DEVICES["rounding"])[0]["sum_svg"])


def test_the_curve_follows_the_inverse_square_and_has_a_gap_under_20_cm():
    totals = sampled(device("fcc", "20 cm", source("A", BLE, "1 W", "0 dBi", method="fcc-mpe")), 5, 100)
    assert totals == {cm: None if cm < 20 else pytest.approx(1000 / (4 * math.pi * cm**2)) for cm in totals}
    assert max(cm for cm, total in totals.items() if total is None) > 19.999


def test_the_curve_jumps_at_an_edge():
    raw = device(
        "fcc", "5 cm", source("A", BLE, "306 mW", "0 dBi", method="fcc-sar-exemption"), body_part="extremity"
    )
    totals = sampled(raw, 5, 50)
    assert totals[max(cm for cm in totals if cm < 20)] == pytest.approx(0.1 / 2.5, rel=1e-4)
    assert totals[20] == totals[40] == pytest.approx(0.1)
    assert totals[min(cm for cm in totals if cm > 40)] is None


def test_the_steps_of_a_table_are_found():
    totals = sampled(device("ised-5", "5 mm", source("A", "2450 MHz", "1 mW", "0 dBi")), 0.2, 5)
    assert max(cm for cm, total in totals.items() if total == 1 / 4) > 0.98
    assert min(cm for cm, total in totals.items() if total == 1 / 7) < 1.02


def test_a_measured_value_gives_no_curve_closer_than_its_distance():
    totals = sampled(DEVICES["measured"], 0.1, 5)
    assert {cm >= 0.5 for cm, total in totals.items() if total is not None} == {True}


@pytest.mark.parametrize("name", DEVICES)
def test_every_chart_is_labelled_svg_that_can_share_a_page(name):
    found, answers = charts(DEVICES[name]), solve(parse_device(DEVICES[name])).answers
    assert [one["rules"] for one in found] == DEVICES[name]["rules"]
    for one, answer in zip(found, answers, strict=True):
        if answer.least_distance_cm:
            least = next(text for text in words(one["distance_svg"]) if text.startswith("Least distance"))
            assert least.endswith(show_distance(answer.least_distance_cm))
        for root in (ET.fromstring(one["sum_svg"]), ET.fromstring(one["distance_svg"])):
            assert root.get("role") == "img"
            assert root.get("aria-label")
            assert not root.findall(".//*[@id]")


def test_no_text_leaves_its_chart(browser):
    long_names = device("fcc", "1 m", *(source(char * 200, BLE, "1 kW", "0 dBi") for char in "Wa蓝"))
    svgs = [
        one[key]
        for raw in (*DEVICES.values(), long_names)
        for one in charts(raw)
        for key in ("sum_svg", "distance_svg")
    ]
    page = browser.new_page(viewport={"width": 358, "height": 600})
    page.set_content("".join(svgs))
    outside = page.evaluate(
        """() => [...document.querySelectorAll("text")].filter((text) => {
          const box = text.getBBox(), frame = text.ownerSVGElement.viewBox.baseVal;
          const beyond = Math.max(box.x + box.width - frame.width, box.y + box.height - frame.height);
          return box.x < 0 || box.y < 0 || beyond > 0;
        }).map((text) => text.textContent)"""
    )
    page.close()
    assert outside == []


def test_names_stay_text():
    assert set(NAMES[:4]) <= set(words(charts(DEVICES["names"])[0]["sum_svg"]))


def test_many_sources_bound_the_work_and_the_picture(monkeypatch):
    raw = device("fcc", "20 cm", *(source(f"S{n}", f"{700 + n} MHz", "0 dBm", "0 dBi") for n in range(2000)))
    asked = []
    monkeypatch.setattr(curve, "total_at", lambda _, cm: asked.append(cm) or len(asked))
    sampled(raw, 1, 100)
    assert len(asked) < 20
    assert "1995 other radios" in sum_chart(assess(parse_device(raw)).assessments[0]).description
