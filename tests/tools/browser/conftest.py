"""Headless Chromium, and a server for the site."""
import functools
import http.server
import os
import pathlib
import subprocess
import threading

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

FLAGS = """--headless --disable-gpu --disable-quic --disable-dev-shm-usage --no-first-run
    --disable-background-networking --disable-component-update --disable-sync --window-size=1000,900"""


@pytest.fixture(scope="session")
def chromium():
    options = webdriver.ChromeOptions()
    # Chromium has no sandbox for root.
    for flag in FLAGS.split() + ["--no-sandbox"] * (os.getuid() == 0):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver = webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
    yield driver
    driver.quit()


@pytest.fixture
def browser(chromium, tmp_path, monkeypatch):
    """An error in the console, as from a script or a blocked request, fails the test."""
    monkeypatch.chdir(tmp_path)
    chromium.get("about:blank")
    chromium.get_log("performance")
    chromium.execute_cdp_cmd("Browser.setDownloadBehavior",
                             {"behavior": "allow", "downloadPath": str(tmp_path / "downloads")})
    yield chromium
    chromium.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    chromium.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "", "features": []})
    chromium.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": False})
    assert [entry for entry in chromium.get_log("browser") if entry["level"] == "SEVERE"] == []


@pytest.fixture
def phone(browser):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": 360, "height": 700, "deviceScaleFactor": 2, "mobile": True})
    return browser


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="session")
def address():
    """The site is in a folder below the root, as on many hosts."""
    handler = functools.partial(QuietHandler, directory=os.environ["BUILD"])
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/web/"
        server.shutdown()


@pytest.fixture(scope="session")
def root():
    return pathlib.Path(os.environ["ROOT"])


@pytest.fixture(scope="session")
def ledsim():
    return lambda *words, **more: subprocess.run(["ledsim", *map(str, words)], capture_output=True, text=True, **more)
