"""What a user does on the page, for the tests that drive it."""

import json
import math
import os
import re
import subprocess
import tempfile
import tomllib
import unittest
from pathlib import Path

from running import PROGRAM, Lab, OneFile, open_browser, set_width, settle, until
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

# In the lab as one file, a request goes to a worker.
NOTE_ROUTES = """
const [realFetch, realPost] = [fetch, Worker.prototype.postMessage];
window.routes = [];
window.fetch = (address, request) => (routes.push(address.replace("api/", "")), realFetch(address, request));
Worker.prototype.postMessage = function (message) {
  if (message.route) routes.push(message.route);
  realPost.call(this, message);
};
"""


def printed_by(*arguments):
    """What the command line says, as a second opinion."""
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, check=True).stdout


def rows_of(*arguments):
    return json.loads(printed_by(*arguments, "--format", "json"))["rows"]


class BrowserTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.lab = OneFile() if "SHIELDLINE_PAGE" in os.environ else Lab()
        cls.addClassCleanup(cls.lab.close)
        cls.browser = open_browser(cls.folder)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        set_width(self.browser, 1400)
        self.visit(self.lab.address)

    def tearDown(self):
        self.assertEqual([line for line in self.browser.get_log("browser") if line["source"] != "network"], [])

    def visit(self, address):
        self.browser.get("about:blank")
        self.browser.get(address)
        settle(self.browser)

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def click(self, selector):
        self.find(selector).click()
        settle(self.browser)

    def type(self, place, text):
        self.find(f"#field-{place}").send_keys(Keys.CONTROL, "a", Keys.NULL, text)
        settle(self.browser)

    def choose(self, place, word):
        Select(self.find(f"#field-{place}")).select_by_visible_text(word)
        settle(self.browser)

    def open(self, *paths):
        self.find("#files").send_keys("\n".join(map(str, paths)))
        settle(self.browser)

    def figure(self, column="se_db"):
        return self.find(f"[data-column={column}]").text

    def curves(self, plot=-1):
        return dict(self.browser.execute_script(
            "return Chart.getChart([...document.querySelectorAll('canvas')].at(arguments[0])).data.datasets"
            ".map((set) => [set.label, set.data.map((point) => [point.at, point.y])])", plot))

    def download(self, selector, ending):
        for old in self.folder.glob("*." + ending):
            old.unlink()
        self.click(selector)
        return until(self.browser, lambda: [path for path in self.folder.glob("*." + ending) if path.stat().st_size])[0]

    def assert_as_printed(self, text, *arguments):
        """The served lab is the same program. The one file has another libm, so its last digits are its own."""
        printed = printed_by(*arguments)
        if isinstance(self.lab, Lab):
            return self.assertEqual(text, printed)
        own, other = (re.split(r"(\d+(?:\.\d+)?(?:e[-+]?\d+)?)", each) for each in (text, printed))
        self.assertEqual(own[::2], other[::2])
        self.assertEqual([pair for pair in zip(own[1::2], other[1::2]) if not math.isclose(*map(float, pair))], [])

    def value(self, place):
        return self.find(f"#field-{place}").get_attribute("value")

    def error(self, place):
        return self.find(f"[data-place='{place}'] > .error").text

    def fault(self):
        return self.find("#fault").get_attribute("textContent")

    def drag(self, place, keys):
        self.find(f"[data-place='{place}'] [type=range]").send_keys(keys)
        settle(self.browser)

    def saved(self):
        return tomllib.loads(self.download("#save", "toml").read_text())

    def lesson(self, number):
        Select(self.find("#examples")).select_by_index(number)
        settle(self.browser)

    def view(self):
        return self.browser.execute_script("return document.querySelector('[aria-selected=true]').textContent")

    def table(self):
        """The rows under the plot, each by its headings."""
        headings, *rows = self.browser.execute_script(
            "return [...document.querySelectorAll('#table tr')]"
            ".map((row) => [...row.cells].map((cell) => cell.textContent))")
        return [dict(zip(headings, row)) for row in rows]

    def back_to(self, condition):
        self.browser.back()
        until(self.browser, condition)
        settle(self.browser)

    def reload(self):
        """Through a link, which holds the state as it is now."""
        self.click("#link")
        self.visit(self.browser.current_url)

    def assert_it_fits(self, width):
        set_width(self.browser, width)
        until(self.browser, lambda: self.browser.execute_script("return document.documentElement.scrollWidth") <= width)
