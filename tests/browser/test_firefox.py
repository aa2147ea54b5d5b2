"""The page in Firefox. Playwright drives only its own build of Firefox, so this uses Marionette."""

import socket
from collections.abc import Iterator

import pytest
from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

from tools import server, site
from tools.bench.documents import report_pdf

TIMEOUT_S = 120


@pytest.fixture(scope="module")
def driver(firefox, tmp_path_factory) -> Iterator[Marionette]:
    with socket.create_server((server.HOST, 0)) as unused:
        port = unused.getsockname()[1]
    folder = tmp_path_factory.mktemp("firefox")
    client = Marionette(
        host=server.HOST,
        port=port,
        bin=firefox,
        headless=True,
        workspace=str(folder),
        gecko_log=str(folder / "gecko.log"),
        startup_timeout=TIMEOUT_S,
    )
    client.start_session()
    yield client
    client.quit(in_app=False)
    client.cleanup()


@pytest.mark.parametrize("form", ["site", "one file"])
def test_a_device_file_gets_its_verdict_and_a_pdf_is_read(driver, site_url, site_dir, device_file, form):
    driver.navigate(site_url if form == "site" else (site_dir / site.ONE_FILE_PATH).as_uri())

    driver.find_element(By.ID, "open").send_keys(str(device_file))

    verdict = driver.find_element(By.ID, "verdict")
    assert Wait(driver, timeout=TIMEOUT_S).until(lambda _: verdict.get_attribute("data-verdict")) == "exempt"

    (report := device_file.with_name("report.pdf")).write_bytes(report_pdf(1))
    driver.find_element(By.ID, "open").send_keys(str(report))

    accept = Wait(driver, timeout=TIMEOUT_S).until(
        lambda _: driver.find_elements(By.CSS_SELECTOR, "#import-accept:enabled")
    )
    assert accept[0].text == "Import 12 sources"
