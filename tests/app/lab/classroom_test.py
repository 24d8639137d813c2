"""The lessons, as a student who has only the page does them."""

import re

from browsing import BrowserTest
from running import PROJECT, set_width


class Classroom(BrowserTest):
    def test_each_question_of_the_manual_has_its_own_answer_hidden_under_it(self):
        for number, page in enumerate(sorted((PROJECT / "docs" / "lessons").glob("[0-9]*.md")), 1):
            self.lesson(number)
            text = page.read_text()
            answers = re.split(r"^\d\. ", text.partition("## Answers")[2], flags=re.MULTILINE)[1:]
            self.assertEqual(self.find("#lesson h2").text, text.splitlines()[0].removeprefix("# "))
            shown = self.browser.execute_script(
                "return [...document.querySelectorAll('#lesson > ol > li > .answer:not([open])')]"
                ".map((answer) => answer.textContent)")
            self.assertEqual([answer.split() for answer in shown],
                             [("Answer" + re.sub(r"<!--.*?-->|\*\*|`", "", answer)).split() for answer in answers])
            self.assertEqual(self.browser.find_elements("css selector", "#lesson a"), [])

    def test_a_lesson_stays_until_it_is_closed(self):
        panel = self.find("#lesson")
        self.assertFalse(panel.is_displayed())
        self.lesson(1)
        self.assertGreaterEqual(panel.rect["x"], self.find("#plots").rect["x"] + self.find("#plots").rect["width"])
        self.assertNotIn("66.1 µm", panel.text)
        self.click(".answer summary")
        self.type("layer-1-thickness", "70 um")
        self.click("#tab-fields")
        self.assertIn("δ is 66.1 µm", panel.text)
        self.assertNotIn("111.65 dB", panel.text)
        self.reload()
        self.assertEqual((self.view(), self.value("layer-1-thickness")), ("Field", "70 um"))
        self.click("#close-lesson")
        self.assertEqual((self.find("#lesson").is_displayed(), self.value("layer-1-thickness")), (False, "70 um"))
        self.back_to(self.find("#lesson").is_displayed)
        self.click("[data-file='1-skin-depth.toml']")
        self.assertEqual((self.find("#lesson h2").text[:7], self.value("layer-1-thickness")), ("1. Skin", "35 um"))

    def test_lesson_5_on_a_narrow_screen(self):
        set_width(self.browser, 360)
        self.lesson(5)
        self.click("[data-file='sample.s2p']")
        self.assertEqual([round(self.curves()[name][0][1], 1) for name in ["measured", "SE"]], [18.0, 14.8])
        for button in ["#tab-fit", "#free-layer-1-eps_r", "#free-layer-1-sigma", "#run"]:
            self.click(button)
        self.assertEqual([list(row.values()) for row in self.table()],
                         [["layer 1 eps r", "9.0027", "± 0.0036"], ["layer 1 sigma", "7.9986 S/m", "± 2 mS/m"]])
        self.assert_it_fits(360)
        for button in ["#tab-samples", "[data-file='sample.s2p']", "#show-material"]:
            self.click(button)
        self.choose("samples-fixture-form", "WR-90")
        self.type("samples-thickness", "3 mm")
        self.assertEqual(round(self.curves()["real"][0][1], 2), 9.03)
        self.assert_it_fits(360)
        self.choose("sample-1-use", "the whole wall")
        self.assertAlmostEqual(self.curves()["SE"][0][1], 18.0, delta=0.05)
        self.browser.execute_script("scrollTo(0, 0)")
        self.assertIn(".subckt", self.download("[data-download=cir]", "cir").read_text().lower())

    def test_lesson_7(self):
        self.assertEqual(self.browser.find_elements("id", "tab-bench"), [])
        self.lesson(7)
        self.click("[data-file='thesis.toml']")
        self.assertEqual(dict(self.curves()[""])[240e6], -21.1)
        self.click("#run")
        self.assertEqual((self.view(), round(self.curves()["SE"][0][1], 1)), ("Samples", 8.9))
        self.click("[data-file='fit-wall.toml']")
        self.click("#run")
        fitted = [float(row["fitted"].removesuffix(" mS/m")) for row in self.table()]
        self.assertEqual([round(fitted[0], 2), round(fitted[1])], [7.5, 60])
        self.assertIn(".subckt", self.download("[data-download=cir]", "cir").read_text().lower())
        self.click("#take")
        self.assertEqual([self.value("sweep-from"), self.value("sweep-to")], ["200 MHz", "1 GHz"])
        self.assertAlmostEqual(self.curves()["SE"][0][1], self.curves()["measured"][0][1], delta=0.02)
        self.click("[data-file='7-bench.toml']")
        self.click("#tab-bench")
        self.choose("layer-1-material", "copper")
        self.type("layer-1-thickness", "35 um")
        self.click("#run")
        self.assertEqual([round(self.curves()[name][0][1]) for name in ["SE", "dynamic range"]], [114, 113])
        self.assertIn("lower bound", self.find("#remarks").text)
