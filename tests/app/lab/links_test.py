"""Links as they are handed on: by the clipboard, through a mail, and to another lab."""

import base64
import json
import textwrap
import zlib

from browsing import BrowserTest
from running import PROJECT, settle


class Links(BrowserTest):
    def copied(self):
        self.browser.execute_script("navigator.clipboard.writeText = async (text) => (window.copied = text)")
        self.click("#link")
        return self.browser.execute_script("return window.copied")

    def paste(self, text):
        """Whether the page left it to the field that has the focus."""
        passed_on = self.browser.execute_script(
            "const clipboardData = new DataTransfer(); clipboardData.setData('text/plain', arguments[0]);"
            "return document.activeElement.dispatchEvent("
            "new ClipboardEvent('paste', {clipboardData, bubbles: true, cancelable: true}));", text)
        settle(self.browser)
        return passed_on

    def test_a_link_opens_when_pasted_as_a_mail_has_quoted_it(self):
        self.type("layer-1-thickness", "70 um")
        link = self.copied()
        self.assertNotIn("file:", link)
        self.visit(self.lab.address)
        self.click("#paste")
        self.assertFalse(self.paste(textwrap.fill(f"<{link}>", 60, initial_indent="> ", subsequent_indent="> ")))
        self.assertEqual((self.value("layer-1-thickness"), self.find("#link-dialog").is_displayed()), ("70 um", False))
        self.back_to(lambda: self.browser.execute_script(
            "return document.getElementById('field-layer-1-thickness').value === '35 um'"))

    def test_other_text_is_pasted_as_ever_and_a_cut_link_loses_nothing(self):
        self.type("layer-1-thickness", "70 um")
        link = self.copied()
        self.assertTrue(self.paste(f'title = "see {link}"'))
        self.paste(link[:-20])
        self.assertIn("cut off", self.find("#status").text)
        self.assertEqual(self.value("layer-1-thickness"), "70 um")

    def test_without_a_clipboard_the_link_is_shown(self):
        self.browser.execute_script("Object.defineProperty(navigator, 'clipboard', {})")
        self.click("#link")
        self.assertRegex(self.find("#link-text").get_attribute("value"), r"#1\.[\w-]{30,}$")

    def test_a_link_holds_no_path_of_the_disk(self):
        for path in [r"C:\Users\alice\filled-rubber.csv", "/home/alice/filled-rubber.csv",
                     "../alice/filled-rubber.csv"]:
            self.visit(self.lab.address)
            (self.folder / "case.toml").write_text(
                f"sweep.at = [9e9]\nlayer = [{{table = '{path}', thickness = '3 mm'}}]")
            self.open(self.folder / "case.toml", PROJECT / "examples" / "filled-rubber.csv")
            level, link = self.figure(), self.copied()
            state = zlib.decompress(base64.urlsafe_b64decode(link.split("#1.")[1] + "=="))
            self.assertNotIn(b"alice", state)
            self.assertEqual(list(json.loads(state)["files"]), ["filled-rubber.csv"])
            self.browser.refresh()
            settle(self.browser)
            self.assertEqual(self.saved()["layer"][0]["table"], path)
            self.visit(self.lab.address + link[link.index("#"):])
            self.assertEqual(self.figure(), level)
