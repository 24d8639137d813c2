"""A cable on the page, in headless Chromium."""

import csv
import math
import tomllib
from urllib.parse import unquote

from browsing import BrowserTest
from running import PROJECT, Lab, set_width, settle, until
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

COAX = PROJECT / "examples" / "coax.toml"
PIGTAIL = PROJECT / "examples" / "pigtail.toml"
ZT_TABLE = "frequency_hz,zt_ohm_per_m\n1e4,0.01\n1e6,0.02\n3e8,2\n"
SHIELD = "cable-transfer_impedance-form"


class Cable(BrowserTest):
    def tab(self):
        return self.find("[role=tab][aria-selected=true]").text

    def options(self, place):
        return [option.text for option in Select(self.find(f"#field-{place}")).options]

    def zt(self):
        return self.figure("zt_ohm_per_m")

    def remarks(self):
        return self.find("#remarks").text

    def written(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def follow_link(self):
        self.click("#link")
        self.visit(self.browser.current_url)

    def test_the_example_is_what_the_command_line_solves(self):
        self.open(COAX)
        self.assertEqual((self.tab(), self.fault()), ("Cable", ""))
        self.assertEqual(self.saved(), tomllib.loads(COAX.read_text()))
        table = self.download("[data-download=csv]", "csv").read_text()
        self.assert_as_printed(table, "cable", COAX, "--format", "csv")
        rows = list(csv.DictReader(table.splitlines()))
        for plot, name, column in [(0, "by Kley", "zt_ohm_per_m"), (0, "by Vance", "zt_vance_ohm_per_m"),
                                   (1, "near end", "near_v"), (1, "far end", "far_v")]:
            for (_, value), row in zip(self.curves(plot)[name], rows, strict=True):
                self.assertAlmostEqual(value / float(row[column]), 1, 4)
        self.assertEqual(self.browser.execute_script(
            "return Chart.getChart(document.querySelector('canvas')).scales.y.type"), "logarithmic")
        self.assertIn("a spread of", self.remarks())
        self.assertIn("braid of 16 x 7", unquote(self.find("#cross-section").get_attribute("src")))
        self.assertFalse(self.find("[data-download=s2p]").is_displayed())
        self.assertEqual(self.browser.execute_script(
            "return [...document.querySelectorAll('input:not([hidden]), select, textarea')]"
            ".filter((control) => !control.labels.length && !control.ariaLabel).length"), 0)

    def test_a_slider_moves_the_curves_away_from_their_pin(self):
        self.open(COAX)
        before = [self.curves(0)["by Kley"], self.curves(1)["far end"]]
        self.click("#pin")
        self.drag("layer 1 angle", Keys.PAGE_DOWN)
        self.assertNotEqual(self.curves(0)["by Kley"], before[0])
        self.assertEqual([self.curves(0)["pin 1: copper"], self.curves(1)["pin 1: copper, far end"]], before)

    def test_every_kind_load_and_pulse_that_is_offered_is_solved(self):
        self.click("#add-cable")
        self.assertEqual(sorted(self.options("layer-1-kind")), ["braid", "sheet", "slab"])
        for place in ["layer-1-kind", SHIELD, "cable-near-form", "cable-outside-far-form", "cable-pigtail-ends"]:
            for word in self.options(place)[::-1]:
                self.choose(place, word)
                self.assertEqual(self.fault(), "", (place, word))
        self.click("#tab-cable-pulse")
        self.assertEqual((self.fault(), list(self.saved()["cable"])), ("", ["radius", "length"]))
        self.assertNotIn("pulse", self.saved())
        for shape in self.options("pulse-kind"):
            self.choose("pulse-kind", shape)
            self.assertEqual(self.fault(), "", shape)

    def test_loads_pigtails_and_a_requirement_go_into_the_case(self):
        self.open(COAX)
        self.choose("cable-near-form", "R, L and C…")
        self.type("cable-near-capacitance", "10 kg")
        self.assertIn("kg", self.error("cable near capacitance"))
        self.type("cable-near-capacitance", "10 pF")
        for form in ["open", "R, L and C…"]:
            self.choose("cable-near-form", form)
        self.type("cable-outside-near", "75 ohm")
        self.type("cable-pigtail-inductance", "4 nH")
        self.type("requirement-zt", "20 mohm/m")
        self.type("requirement-se", "40 dB")
        case = self.saved()
        self.assertEqual([case["cable"][key] for key in ["near", "pigtail", "outside"]], [
            {"resistance": "50 ohm", "capacitance": "10 pF"}, {"inductance": "4 nH"},
            {"impedance": "150 ohm", "near": "75 ohm", "far": "short"}])
        self.assertAlmostEqual(self.curves(0)["requirement"][0][1], 0.02)
        self.assertEqual(self.curves(2)["requirement"][0][1], 40)
        self.assertIn("Missed", self.remarks())
        for place in ["cable-pigtail-inductance", "requirement-zt", "requirement-se"]:
            self.type(place, Keys.DELETE)
        case = self.saved()
        self.assertEqual((self.fault(), "requirement" in case, "pigtail" in case["cable"]), ("", False, False))

    def test_a_fault_shows_where_it_can_be_mended(self):
        self.open(COAX)
        self.type("cable-length", Keys.DELETE)
        self.assertIn("some length", self.error("cable outside"))
        self.type("cable-length", "1 m")
        self.type("cable-radius", "0.2 mm")
        self.assertIn("do not fit", self.error("layer 1"))
        self.type("cable-radius", "2 mm")
        self.assertEqual(self.fault(), "")

    def test_a_given_zt_takes_the_place_of_the_layers_and_gives_it_back(self):
        self.open(COAX)
        braided = self.zt()
        self.choose(SHIELD, "R and L")
        self.type("cable-transfer_impedance-resistance", "3 mohm/m")
        self.type("cable-transfer_impedance-inductance", f"{4e-3 / (2e6 * math.pi)} H/m")
        self.assertEqual((self.zt(), "layer" in self.saved()), ("5 mΩ/m", False))
        self.choose(SHIELD, "a list")
        self.type("cable-transfer_impedance", "10 kHz; 5 mohm/m\n1 MHz, 7 mohm/m\n300 MHz 1 ohm/m")
        self.assertEqual(self.zt(), "7 mΩ/m")
        for form, figure in [("its layers", braided), ("R and L", "5 mΩ/m"), ("a list", "7 mΩ/m")]:
            self.choose(SHIELD, form)
            self.assertEqual(self.zt(), figure)
        self.type("cable-length", "3 m")
        self.follow_link()
        self.assertEqual(self.saved()["cable"]["transfer_impedance"][1], ["1 MHz", "7 mohm/m"])
        self.choose(SHIELD, "its layers")
        self.assertEqual(self.fault(), "")

    def test_a_dropped_table_is_drawn_and_may_become_the_shield(self):
        self.open(COAX)
        self.open(self.written("zt.csv", ZT_TABLE))
        self.assertEqual(self.curves(0)["measured"], [[1e4, 0.01], [1e6, 0.02], [3e8, 2]])
        self.assertIn("the residual in Zt", self.download("[data-download=html]", "html").read_text())
        self.choose(SHIELD, "the file zt.csv")
        self.click("[aria-label='Remove zt.csv']")
        self.type("cable-length", "3 m")
        self.follow_link()
        self.assertEqual((self.zt(), self.saved()["cable"]["transfer_impedance"]), ("20 mΩ/m", "zt.csv"))

    def test_a_case_asks_for_its_table(self):
        self.open(self.written("given.toml", '[cable]\ntransfer_impedance = "zt.csv"\n'))
        self.assertIn("zt.csv", self.error("cable transfer_impedance"))
        self.open(self.written("zt.csv", ZT_TABLE))
        self.assertEqual(self.zt(), "20 mΩ/m")

    def test_ngspice_lays_its_points_on_the_voltages_at_the_ends(self):
        self.open(COAX)
        self.click("#check")
        self.assertIn("the engines agree", self.remarks())
        curves = self.curves(1)
        for end in ["near", "far"]:
            for frequency, volts in curves[f"{end}, ngspice"][:20]:
                self.assertAlmostEqual(volts / dict(curves[f"{end} end"])[frequency], 1, delta=0.01)
        self.assertIn("the engines agree", self.download("[data-download=html]", "html").read_text())
        self.click("#tab-cable-pulse")
        self.type("pulse-amplitude", "200 V")
        self.choose("pulse-kind", "gaussian")
        self.type("pulse-width", "50 ns")
        self.assertAlmostEqual(max(volts for _, volts in self.curves(0)[""]), 200, delta=1)
        self.click("#check")
        self.assertEqual(list(self.curves(1)), ["near end", "far end", "near, ngspice", "far, ngspice"])
        self.assertIn("tran", self.download("[data-download=cir]", "cir").read_text())

    def test_a_fresh_cable_and_its_pulse_can_be_checked_as_they_are(self):
        self.click("#add-cable")
        for tab in ["#tab-cable", "#tab-cable-pulse"]:
            self.click(tab)
            self.click("#check")
            self.assertEqual(self.find("#status").text, "")
            self.assertIn("near, ngspice", self.curves(1))

    def test_the_netlist_is_shown_in_its_dialect_and_downloaded(self):
        self.open(COAX)
        self.click("#tab-cable-netlist")
        self.choose("netlist-dialect", "ltspice")
        self.click("#subckt")
        shown = self.find("#netlist").get_attribute("textContent")
        self.assert_as_printed(shown, "netlist", COAX, "--dialect", "ltspice", "--subckt")
        self.assertEqual(self.download("[data-download=cir]", "lib").read_text(), shown)
        self.click("#tab-case")
        self.assertIn("zt_ohm_per_m", self.download("[data-download=csv]", "csv").read_text())

    def test_the_wall_its_box_and_the_cable_each_keep_what_was_typed(self):
        self.assertNotIn("braid", self.options("layer-1-kind"))
        self.type("sweep-points", "12")
        self.click("#pin")
        self.click("#add-enclosure")
        self.type("enclosure-size-1", "41 cm")
        wall = self.saved()
        self.click("#add-cable")
        self.assertEqual((self.fault(), self.saved()["layer"]), ("", wall["layer"]))
        self.choose("layer-1-kind", "braid")
        self.type("layer-1-wires", "6")
        self.type("requirement-zt", "1 ohm/m")
        cable = self.saved()
        self.follow_link()
        for tab, case in [("se", wall), ("cable-pulse", cable), ("enclosure", wall), ("cable", cable), ("case", cable),
                          ("pulse", wall), ("cable-netlist", cable), ("circuit", wall), ("case", wall)]:
            self.click(f"#tab-{tab}")
            self.assertEqual((self.fault(), self.saved()), ("", case), tab)
        self.click("#tab-cable")
        self.click("#remove-cable")
        self.assertEqual((self.saved(), self.browser.find_elements("id", "tab-cable")), (wall, []))
        self.assertIn("pin 1", self.find("#overlays").text)
        self.browser.back()
        until(self.browser, lambda: self.browser.find_elements("id", "remove-cable"))
        settle(self.browser)
        self.assertEqual(self.saved(), cable)

    def test_a_cable_that_the_lab_starts_with_gets_a_wall_without_its_braid(self):
        for path, layer in [(PIGTAIL, "25 um"), (COAX, "10 um")]:
            lab = Lab(path)
            self.addCleanup(lab.close)
            self.visit(lab.address)
            self.assertEqual((self.tab(), self.fault()), ("Cable", ""))
            cable = self.saved()
            self.click("#tab-se")
            self.assertIn("The cable is kept", self.find("#status").text)
            self.assertEqual((self.fault(), self.value("layer-1-thickness")), ("", layer))
            self.click("#tab-cable")
            self.assertEqual(self.saved(), cable)

    def test_every_lesson_can_be_given_a_cable(self):
        for lesson in range(1, 8):
            Select(self.find("#examples")).select_by_index(lesson)
            settle(self.browser)
            self.click("#add-cable")
            self.assertEqual((self.fault(), self.tab()), ("", "Cable"), lesson)

    def test_a_braid_without_a_cable_has_a_way_on(self):
        self.open(self.written("braid.toml", COAX.read_text().partition("[cable]")[0]))
        self.assertIn("no flat wall", self.fault())
        self.click("#add-cable")
        self.assertEqual((self.fault(), self.value("layer-1-angle")), ("", "27.7"))

    def test_a_cable_that_is_typed_as_text_leaves_the_wall(self):
        wall = self.saved()
        self.click("#tab-case")
        self.find("#toml").send_keys('[cable]\nradius = "2 mm"')
        self.click("#apply")
        self.click("#tab-cable")
        self.assertEqual((self.fault(), len(self.browser.find_elements("tag name", "canvas"))), ("", 1))
        self.click("#tab-se")
        self.assertEqual(self.saved(), wall)

    def test_every_view_of_a_cable_fits_a_narrow_screen(self):
        set_width(self.browser, 360)
        for path in [COAX, PIGTAIL]:
            self.open(path)
            for tab in ["cable", "cable-pulse", "cable-netlist", "case"]:
                self.click(f"#tab-{tab}")
                self.assertEqual(self.fault(), "", (path, tab))
                self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 360)
