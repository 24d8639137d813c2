"""A real lab, and a real browser to look at it with."""

import http.client
import json
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.ui import WebDriverWait

PROJECT = Path(__file__).resolve().parents[3]
PROGRAM = os.environ.get("SHIELDLINE_PROGRAM", str(PROJECT / "build" / "shieldline"))


class Lab:
    def __init__(self, *arguments, **options):
        self.process = subprocess.Popen([PROGRAM, "lab", "--no-browser", "--port", "0", *arguments],
                                        stdout=subprocess.PIPE, text=True, **options)
        self.address, port = re.search(r"(http://127.0.0.1:(\d+)/)", self.process.stdout.readline()).groups()
        self.port = int(port)

    def close(self):
        """Ends it as Ctrl-C does, and gives its exit status."""
        self.process.send_signal(signal.SIGTERM)
        self.process.stdout.close()
        return self.process.wait(10)

    def ask(self, path, body=None, headers=None, method=None):
        """The status and the reply, which is parsed if it is JSON."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method or ("GET" if body is None else "POST"), path,
                           json.dumps(body) if isinstance(body, dict) else body, headers or {})
        response = connection.getresponse()
        text = response.read().decode()
        connection.close()
        return response.status, json.loads(text) if "json" in response.getheader("Content-Type") else text


class OneFile:
    """The lab as one file, which SHIELDLINE_PAGE names."""

    def __init__(self):
        self.address = Path(os.environ["SHIELDLINE_PAGE"]).resolve().as_uri()

    def close(self):
        pass


def open_browser(downloads):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage", "window-size=1400,900"]:
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def until(browser, condition):
    return WebDriverWait(browser, 40, poll_frequency=0.02).until(lambda _: condition())


def settle(browser):
    """Waits until the page has nothing more to do."""
    until(browser, lambda: browser.execute_script(
        "return document.querySelector('main').ariaBusy === 'false' &&"
        " document.getElementById('status').textContent !== 'Working…'"))


def set_width(browser, width, height=900):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
