"""A start that goes wrong ends in a message that names the cause, and can be tried again."""

import pytest

from support.runtime import DEVICE, call, call_error, start

WASM = "**/pyodide.asm.wasm"


def zeroed(route):
    route.fulfill(content_type="application/wasm", body=bytes(len(route.fetch().body())))


FAULTS = {
    "missing wasm": (WASM, lambda route: route.fulfill(status=404), "pyodide.asm.wasm (HTTP 404)"),
    "damaged wasm": (WASM, zeroed, "refused Python's WebAssembly"),
    "connection lost": (WASM, lambda route: route.abort(), "download of pyodide.asm.wasm failed"),
    "a proxy's page for a wheel": (
        "**/pydantic_core-*",
        lambda route: route.fulfill(content_type="text/html", body="<h1>Blocked</h1>"),
        "arrived with the wrong size",
    ),
    "missing script": ("**/pyodide.asm.mjs", lambda route: route.fulfill(status=404), "worker did not load"),
}


@pytest.mark.parametrize(("pattern", "fault", "cause"), FAULTS.values(), ids=FAULTS)
def test_a_failed_start_names_its_cause(harness, pattern, fault, cause):
    harness.context.route(pattern, fault)

    status = start(harness)

    assert status["state"] == "failed"
    assert cause in status["message"]
    assert call_error(harness, "describe") == status["message"]


def test_wasm_that_is_sent_with_the_wrong_type_runs_all_the_same(harness):
    harness.route(WASM, lambda route: route.fulfill(response=route.fetch(), content_type="text/plain"))

    with harness.expect_response(WASM) as sent:
        assert start(harness)["state"] == "ready"

    assert sent.value.header_value("Content-Type") == "text/plain"
    assert call(harness, "assess", device=DEVICE)["result"]["verdict"] == "exempt"


def test_a_stalled_download_fails_the_waiting_call_and_a_retry_works(harness):
    harness.clock.install()
    harness.route(WASM, lambda _never_answered: None, times=1)
    with harness.expect_request(WASM):
        harness.evaluate("""() => {
          python.start();
          window.outcome = python.call("describe").catch((error) => error.message);
        }""")

    harness.clock.fast_forward(31_000)

    assert "stalled for 30 seconds" in harness.evaluate("outcome")
    assert harness.evaluate("statuses.at(-1).state") == "failed"
    assert start(harness)["state"] == "ready"
    assert call(harness, "assess", device=DEVICE)["result"]["verdict"] == "exempt"
