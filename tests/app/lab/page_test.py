"""The page, in headless Chromium."""

import json
import math
import subprocess
import tomllib

import openpyxl
from browsing import BrowserTest, rows_of
from running import PROJECT, set_width, settle, until
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

ETA0 = 376.730313667
# One sheet of 10 ohm, in the first form of link.
STORED_LINK = ("#1.eJwNi0sKgCAURbcSd9wgp66gSSuICJEbCSLks8LEvfem59PwBL6wEGLEkXndTL4qMMM"
               "yf8q8U2UboqvMsGuDnGTZMyVIccmrNVPfuu4hUrTt_QfcRx00")


def sheet_db(ohm):
    return f"{20 * math.log10(1 + ETA0 / 2 / ohm):.2f} dB"


class Page(BrowserTest):
    def test_it_opens_solved_and_follows_an_edit(self):
        self.assertEqual(self.figure(), "111.67 dB")
        self.assertEqual(list(self.curves()), ["SE", "absorption A", "reflection R", "re-reflection B"])
        self.type("layer-1-thickness", "0,1 um")
        self.assertEqual(self.figure(), sheet_db(1 / 5.8))
        self.assertEqual(f"{self.curves()['SE'][0][1]:.2f} dB", sheet_db(1 / 5.8))

    def test_layers_are_added_moved_and_removed(self):
        self.type("layer-1-thickness", "0.1 um")
        self.click("#add")
        self.choose("layer-2-kind", "sheet")
        self.type("layer-2-sheet_resistance", "0.1")
        self.assertEqual(self.figure(), sheet_db(1 / 15.8))
        self.click("#up-2")
        self.click("#remove-2")
        self.assertEqual(self.figure(), sheet_db(0.1))

    def test_the_keyboard_moves_sliders_and_tabs(self):
        self.type("layer-1-thickness", "0.1 um")
        self.choose("source-polarization", "TE")
        self.find("[data-place='source angle'] [type=range]").send_keys(Keys.RIGHT * 60)
        settle(self.browser)
        self.assertEqual(self.figure(), sheet_db(0.5 / 5.8))
        self.find("#tab-se").send_keys(Keys.RIGHT)
        settle(self.browser)
        self.assertEqual(self.browser.switch_to.active_element.text, "Power")
        self.assertAlmostEqual(sum(curve[0][1] for curve in self.curves().values()), 1, 12)
        self.assertEqual(self.browser.execute_script(
            "return [...document.querySelectorAll('input:not([hidden]), select, textarea')]"
            ".filter((control) => !control.labels.length && !control.ariaLabel).length"), 0)

    def test_a_bad_thickness_shows_beside_its_field_and_no_figure_stays(self):
        for text, message in [("35", "unit"), ("-1 mm", "-1 mm"), (Keys.DELETE, "missing")]:
            self.type("layer-1-thickness", text)
            self.assertIn(message, self.find("[data-place='layer 1 thickness'] .error").text)
            self.assertEqual(self.find("#field-layer-1-thickness").get_attribute("aria-invalid"), "true")
            self.assertEqual(self.find("#readout").text, "")
        self.type("layer-1-thickness", "35 um")
        self.assertEqual((self.figure(), self.find("#fault").text), ("111.67 dB", ""))

    def test_ngspice_lays_its_points_on_the_curve_until_the_wall_changes(self):
        self.click("#check")
        self.assertIn("the engines agree within 0.01 dB", self.find("#remarks").text)
        curves = self.curves()
        self.assertGreater(len(curves["ngspice"]), 20)
        for frequency, level in curves["ngspice"]:
            self.assertAlmostEqual(level, dict(curves["SE"])[frequency], delta=0.01)
        self.type("layer-1-thickness", "1 um")
        self.assertNotIn("ngspice", self.curves())

    def test_the_downloads_are_what_the_page_shows(self):
        deck = self.download("[data-download=cir]", "cir")
        printed = subprocess.run(["ngspice", "-b", deck], capture_output=True, text=True, check=True).stdout
        first = next(line for line in printed.splitlines() if line.startswith("se_db"))
        self.assertEqual(f"{float(first.split()[-1]):.2f} dB", sheet_db(1 / 2030))
        self.assertEqual(len(self.download("[data-download=csv]", "csv").read_text().splitlines()), 501)
        self.assertIn("R 376.7", self.download("[data-download=s2p]", "s2p").read_text())
        self.assertIn("copper, 35 um", self.download("[data-download=html]", "html").read_text())

    def test_a_case_is_opened_as_people_save_it_and_saved_whole(self):
        text = '[[Layer]]\nSheet_Resistance = "10 ohm"\n[requirement]\nse = "20 dB"\n[material.mine]\neps_r = 2\n'
        (self.folder / "case.txt.toml").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
        self.open(self.folder / "case.txt.toml")
        self.assertEqual(self.figure(), sheet_db(10))
        self.type("layer-1-sheet_resistance", "5 ohm")
        self.assertEqual(tomllib.loads(self.download("#save", "toml").read_text()), {
            "layer": [{"sheet_resistance": "5 ohm"}], "requirement": {"se": "20 dB"},
            "material": {"mine": {"eps_r": 2}}})

    def test_a_case_asks_for_its_table(self):
        self.open(PROJECT / "examples" / "filled-rubber.toml")
        self.assertIn("filled-rubber.csv", self.find("#fault").text)
        self.open(PROJECT / "examples" / "filled-rubber.csv")
        self.assertEqual((self.find("#fault").text, self.curves()["SE"][0][0]), ("", 8.2e9))

    def test_a_link_holds_the_case_and_its_pins_and_its_text_stays_text(self):
        self.click("#pin")
        self.type("layer-1-thickness", "0.1 um")
        self.type("title", "<img src=x>")
        self.find("#link").click()
        settle(self.browser)
        self.visit(self.browser.current_url)
        self.assertEqual(self.figure(), sheet_db(1 / 5.8))
        self.assertEqual(f"{self.curves()['pin 1: copper 35 um'][0][1]:.2f} dB", sheet_db(1 / 2030))
        self.click("#tab-circuit")
        self.assertIn("<img src=x>", self.find("#netlist").text)

    def test_a_stored_link_opens_and_a_cut_one_says_so(self):
        self.visit(self.lab.address + STORED_LINK)
        self.assertEqual(self.figure(), sheet_db(10))
        self.visit(self.lab.address + STORED_LINK[:-9])
        self.assertIn("cut off", self.find("#status").text)

    def test_a_link_of_each_release_opens_with_its_files_pins_and_measurement(self):
        links = [json.loads(path.read_text()) for path in (PROJECT / "tests" / "releases").glob("*/link.json")]
        self.assertTrue(links)
        for link in links:
            self.visit(self.lab.address + link["fragment"])
            self.assertEqual(self.find("#field-freq").get_attribute("value"), link["frequency"])
            self.assertEqual((self.figure(), list(self.curves())), (link["se"], link["curves"]))

    def test_a_dropped_measurement_is_drawn(self):
        self.browser.execute_script(
            "const dataTransfer = new DataTransfer();"
            "dataTransfer.items.add(new File([arguments[0]], 'bench.s2p'));"
            "document.querySelector('canvas').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));",
            "# MHz S DB R 50\n1 0 0 -90 0 -90 0 0 0\n2 0 0 -95 0 -95 0 0 0\n")
        settle(self.browser)
        self.assertEqual(self.curves()["measured"], [[1e6, 90], [2e6, 95]])

    def test_a_measurement_in_a_workbook_is_drawn(self):
        book = openpyxl.Workbook()
        for row in [["Frequency (MHz)", "SE (dB)"], [1, 90], [2, 95]]:
            book.active.append(row)
        book.save(self.folder / "bench.xlsx")
        self.open(self.folder / "bench.xlsx")
        self.assertEqual(self.curves()["measured"], [[1e6, 90], [2e6, 95]])

    def test_the_schematic_has_the_values_of_the_line(self):
        self.click("#tab-circuit")
        for value in ["L = 1.257 µH/m", "G = 58 MS/m", "C = 8.854 pF/m", "Z = 376.7 Ω", "35 µm long"]:
            self.assertIn(value, self.find("#schematic").text)
        self.choose("netlist-dialect", "ltspice")
        self.assertNotIn(".control", self.find("#netlist").text)

    def test_every_view_of_every_lesson_fits_a_narrow_screen(self):
        set_width(self.browser, 360)
        for lesson in range(1, 8):
            Select(self.find("#examples")).select_by_index(lesson)
            settle(self.browser)
            for tab in [tab.get_attribute("id") for tab in self.browser.find_elements("css selector", "[role=tab]")]:
                self.click("#" + tab)
                if (lesson, tab) not in [(2, "tab-power"), (5, "tab-pulse")]:
                    self.assertEqual(self.find("#fault").text, "", (lesson, tab))
                self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 360)

    def test_every_kind_that_is_offered_is_solved(self):
        for place in ["source-kind", "layer-1-kind"]:
            self.visit(self.lab.address)
            for kind in [option.text for option in Select(self.find(f"#field-{place}")).options]:
                self.choose(place, kind)
                self.assertEqual(self.find("#fault").text, "", kind)
        self.choose("layer-1-kind", "slab")
        self.click("#tab-pulse")
        for shape in [option.text for option in Select(self.find("#field-pulse-kind")).options]:
            self.choose("pulse-kind", shape)
            self.assertEqual(self.find("#fault").text, "", shape)

    def test_the_forms_are_made_of_the_declared_keys(self):
        self.choose("layer-1-kind", "perforated")
        square = self.figure()
        self.choose("layer-1-grid", "staggered")
        case = self.download("#save", "toml")
        self.assertEqual(tomllib.loads(case.read_text())["layer"][0]["grid"], "staggered")
        row = rows_of("se", case, "--freq", "1MHz")[0]
        self.assertEqual(self.figure(), f"{row['se_db']:.2f} dB")
        self.assertLess(row["se_db"], float(square[:-3]) - 1)
        self.choose("layer-1-grid", "(not given)")
        self.assertEqual(self.figure(), square)
        self.assertIn("centre to centre", self.find("[for=field-layer-1-pitch]").get_attribute("title"))
        self.type("title", "007")
        self.assertEqual(tomllib.loads(self.download("#save", "toml").read_text())["title"], "007")
        self.open(PROJECT / "examples" / "tent.toml")
        self.click("#tab-enclosure")
        for shape in ["cylinder", "box", "sphere"]:
            self.choose("enclosure-kind", shape)
            self.assertEqual(self.find("#fault").text, "", shape)

    def test_a_case_swept_over_angle_is_read_out_at_its_own_frequency(self):
        text = "layer = [{sheet_resistance = 10}]\nsweep.at = [9.3e9]\nsource.angle = {from = 0, to = 80, points = 9}"
        (self.folder / "angles.toml").write_text(text)
        self.open(self.folder / "angles.toml")
        self.assertEqual((self.find("#field-freq").get_attribute("value"), self.figure()), ("9.3 GHz", sheet_db(10)))

    def test_a_change_of_kind_keeps_what_was_given(self):
        Select(self.find("#examples")).select_by_index(2)
        settle(self.browser)
        before = self.figure()
        self.choose("source-kind", "plane")
        self.assertIn("absorption A", self.curves())
        self.choose("source-kind", "electric")
        self.assertEqual(self.find("#field-source-distance").get_attribute("value"), "10 cm")
        for place, kind in [("source-kind", "magnetic"), ("layer-1-kind", "mesh"), ("layer-1-kind", "slab")]:
            self.choose(place, kind)
        self.assertEqual(self.figure(), before)
        self.browser.back()
        until(self.browser, lambda: self.browser.execute_script(
            "return document.getElementById('field-title').value.startsWith('Lesson 1')"))

    def test_typed_text_is_never_lost_and_a_view_changes_no_case(self):
        self.click("#tab-pulse")
        self.click("#tab-case")
        self.find("#toml").send_keys("[[layer]]\nthickness = 1 mm")
        for button in ["#save", "#tab-se"]:
            self.click(button)
            self.assertIn("put the value in quotes", self.find("#status").text)
        self.find("#toml").send_keys(Keys.BACKSPACE * 4, '"1 mm"')
        saved = tomllib.loads(self.download("#save", "toml").read_text())
        self.assertEqual((saved["layer"][1], list(saved)), ({"thickness": "1 mm"}, ["title", "sweep", "layer"]))

    def test_the_report_has_what_lies_over_the_curve(self):
        Select(self.find("#examples")).select_by_index(5)
        settle(self.browser)
        self.click("#check")
        self.assertIn("the engines agree", self.download("[data-download=html]", "html").read_text())
        self.open(PROJECT / "examples" / "sample.s2p")
        self.assertIn("<td>18.006</td>", self.download("[data-download=html]", "html").read_text())
