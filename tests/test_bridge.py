import base64
import json

from rfexposure.bridge import handle
from rfexposure.bridge.attachment import Attachment
from support.devices import device, source
from tools.bench.documents import report_pdf


def ask(op, **parameters):
    return json.loads(handle(json.dumps({"op": op, **parameters})))


def opened(content):
    return ask("read_device", data=base64.b64encode(content).decode())


def test_a_half_typed_device_gets_problems_and_no_result():
    value = ask("assess", device=device(source(gain="2")))["value"]
    assert value["result"] is None
    assert [(problem["path"], problem["missing"]) for problem in value["problems"]] == [
        (["sources", 0, "gain"], False),
        (["sources", 0, "power"], True),
    ]


def test_a_brief_result_lacks_only_the_working():
    data = device(
        source("A", eirp="1 mW"), source("B", eirp="9 mW"), rules=["fcc", "ised-6"], distance="0 mm"
    )
    whole = ask("assess", device=data)["value"]["result"]
    for one in (one for assessment in whole["assessments"] for one in assessment["sources"]):
        assert one["working"]
        one |= {"working": [], "citations": [], "other_methods": []}
    assert ask("assess", device=data, brief=True)["value"]["result"] == whole


def test_a_file_with_problems_still_opens_whole():
    data = device(source(power="8"))
    value = opened(json.dumps(data).encode("utf-16"))["value"]
    assert (value["device"], len(value["problems"])) == (data, 1)


def test_a_table_is_told_from_a_broken_device_file():
    assert opened(b"[Mode],Frequency\nBLE,2402")["value"]["device"] is None
    assert "not valid JSON" in opened(b'{"sources": [')["error"]


def test_a_file_with_a_number_that_json_lacks_is_refused_by_name():
    for number in (b"NaN", b"1e999"):
        content = json.dumps(device(source(power=0))).encode().replace(b": 0}", b": " + number + b"}")
        assert opened(content)["error"].startswith("source 1 (A), power: ")


def test_an_unknown_operation_is_an_error():
    assert ask("handle") == {"ok": False, "error": "unknown operation: handle"}


def test_a_document_is_read_once_until_it_is_forgotten():
    pdf, pages = report_pdf(2, password="key"), []

    def read(op="read_table", content=pdf, **choices):
        request = json.dumps({"op": op, "document_id": "a", "choices": choices})
        return json.loads(handle(request, Attachment(lambda: content, lambda *told: pages.append(told))))

    assert read()["path"] == read(password="wrong")["path"] == ["password"]
    assert read(password="key")["ok"]
    ask("forget_document", document_id="another")
    assert read(password="key", group=True)["ok"]
    assert read("audit", password="key")["value"]["audit"]["checked"]
    assert pages == [(1, 2), (2, 2)]

    ask("forget_document", document_id="a")
    assert "changed or moved" in read(content=None)["error"]


def test_a_question_says_where_a_typed_answer_goes():
    text = "Mode,Frequency (MHz),EIRP (dBm)\nBLE,2402,3\nLoRa,915,TBD"
    questions = ask("read_table", text=text)["value"]["problems"]
    assert sorted(field["goes_to"] for one in questions for field in one["fields"]) == [
        ["cells", "3", "3"],
        ["distance"],
    ]
    choices = {"distance": "20 cm", "cells": {"3": {"3": "14"}}}
    assert ask("read_table", text=text, choices=choices)["value"]["device"]
