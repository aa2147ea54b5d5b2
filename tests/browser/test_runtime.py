"""The class Python of web/runtime/python.js: starting, answering and recovering."""

import json

from rfexposure import bridge
from support.runtime import DEVICE, allow_code, call, call_error, start


def verdict(page) -> str:
    return call(page, "assess", device=DEVICE)["result"]["verdict"]


def test_a_call_waits_for_the_start_and_progress_only_rises(harness):
    value = harness.evaluate(
        """device => {
          const answer = python.call("assess", { device });
          device.sources[0].power = "1 kW";
          python.start();
          python.start();
          return answer;
        }""",
        DEVICE,
    )

    assert value["result"]["verdict"] == "exempt"
    *starting, last = harness.evaluate("statuses")
    assert (last["state"], last["progress"]) == ("ready", 1)
    assert {status["state"] for status in starting} == {"starting"}
    progress = [status["progress"] for status in starting]
    assert progress == sorted(progress)
    assert 0 == progress[0] < progress[-1] < 1
    assert len(harness.workers) == 1


def test_the_catalog_is_pythons_description_and_needs_no_python(harness):
    catalog = harness.evaluate('import("./runtime/catalog.js").then((module) => module.loadCatalog())')

    assert catalog == json.loads(bridge.handle('{"op": "describe"}'))["value"]
    assert harness.workers == []


def test_a_refusal_or_an_exception_rejects_the_call_and_python_goes_on(harness):
    start(harness)
    allow_code(harness)

    assert "no-such-op" in call_error(harness, "no-such-op")
    assert call_error(harness, "run", code="1 / 0") == "Internal error: ZeroDivisionError: division by zero"
    assert "No module named 'numpy'" in call_error(harness, "run", code="import numpy")
    assert verdict(harness) == "exempt"
    assert [status["state"] for status in harness.evaluate("statuses")].count("ready") == 1


def test_a_crashed_interpreter_is_replaced(harness):
    start(harness)
    allow_code(harness)

    assert "stopped unexpectedly" in call_error(harness, "run", code="import os; os.abort()")
    assert harness.evaluate("statuses.at(-1).state") == "starting"
    assert verdict(harness) == "exempt"
    assert len(harness.workers) == 1


def test_a_worker_that_never_answers_is_replaced(harness):
    harness.clock.install()
    start(harness)
    allow_code(harness)
    harness.evaluate("""() => {
      window.outcome = python.call("run", { code: "while True: pass" }).catch((error) => error.message);
    }""")

    harness.clock.fast_forward(91_000)

    assert harness.evaluate("outcome") == "Python did not answer within 90 seconds."
    assert verdict(harness) == "exempt"


def test_it_runs_on_a_host_whose_own_policy_forbids_eval_and_blob_workers(harness):
    def add_policy(route):
        policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"
        response = route.fetch()
        route.fulfill(response=response, headers=response.headers | {"content-security-policy": policy})

    harness.route(harness.url, add_policy)
    harness.reload()

    assert start(harness)["state"] == "ready"
    assert harness.workers[-1].url.endswith("/runtime/worker.js")
    assert verdict(harness) == "exempt"


def test_a_head_start_is_taken_over_whether_it_failed_or_not(harness):
    head_start = 'import("./runtime/python.js").then((module) => module.headStart())'
    harness.route("**/pyodide.asm.wasm", lambda route: route.fulfill(status=404), times=1)
    with harness.expect_response("**/pyodide.asm.wasm"):
        harness.evaluate(head_start)
    assert "HTTP 404" in start(harness)["message"]

    requested = []
    harness.on("request", lambda request: requested.append(request.url))
    harness.evaluate(head_start)

    assert start(harness)["state"] == "ready"
    assert sum(url.endswith(".wasm") for url in requested) == 1
