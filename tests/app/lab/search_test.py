"""The views Design and Fit, and the button that stops a long job."""

import csv
import math

from browsing import BrowserTest, rows_of
from running import PROJECT, settle, until
from selenium.webdriver.common.keys import Keys

EXAMPLES = PROJECT / "examples"
ETA0 = 376.730313667


class Design(BrowserTest):
    def test_a_design_is_set_up_in_the_form_taken_and_undone(self):
        self.click("#tab-design")
        self.assertFalse(self.find("#run").is_enabled())
        self.click("#free-layer-1-thickness")
        self.assertEqual([self.value("layer-1-thickness-min"), self.value("layer-1-thickness-max")],
                         ["3.5 µm", "350 µm"])
        self.click("#run")
        self.assertIn("needs a [goal]", self.error("goal"))
        self.choose("goal-objective", "minimize layer1_thickness")
        self.choose("requirement-se-form", "a level…")
        self.type("requirement-se", "100 V")
        self.assertIn("dB", self.error("requirement se"))
        self.type("requirement-se", "100 dB")
        self.click("#run")
        # So thin a foil is a resistor across the wave.
        thickness_um = 2 * (1e5 - 1) / ETA0 / 5.8e7 * 1e6
        self.assertEqual(self.table()[0]["thickness"], f"{thickness_um:.5g} µm")
        self.assertEqual([round(self.curves()[name][0][1], 3) for name in ["SE", "requirement"]], [100, 100])
        row = next(csv.DictReader(self.download("[data-download=csv]", "csv").read_text().splitlines()))
        self.assertAlmostEqual(float(row["se_db"]), 100, 3)
        self.assertIn(f"{thickness_um:.5g} um", self.download("[data-download=html]", "html").read_text())
        self.assertIn("copper", self.download("[data-download=cir]", "cir").read_text())
        self.click("#take")
        self.assertEqual((self.view(), self.figure()), ("Shielding", "100.00 dB"))
        self.assertIn("the requirement is met", self.find("#remarks").text)
        self.back_to(lambda: self.view() == "Design")
        self.assertEqual((self.value("layer-1-thickness-max"), len(self.table())), ("350 µm", 1))
        self.click("#free-layer-1-material")
        self.assertFalse(self.find("#take").is_enabled())
        self.choose("layer-1-material-more", "aluminium")
        self.choose("goal-objective", "minimize mass")
        self.click("#run")
        self.assertEqual(self.table()[0]["material"], "aluminium")
        self.type("layer-1-material", "copper, tinn")
        self.assertIn("did you mean tin", self.error("layer 1 material"))

    def test_the_examples_give_what_the_command_line_gives(self):
        for names, view, heading, shown in [
            (["absorber-design.toml", "libraries/michielssen.toml"], "Shielding", "material",
             lambda row: row["material"]),
            (["nanotube-composite.toml"], "Shielding", "mix fraction", lambda row: f"{row['mix_fraction']:.5g}"),
            (["lid-screws.toml"], "Enclosure", "seam 1 screws", lambda row: str(row["seam1_screws"])),
            (["lightest-braid.toml"], "Cable", "layer 1 wires", lambda row: str(row["layer1_wires"])),
        ]:
            with self.subTest(names[0]):
                self.open(*(EXAMPLES / name for name in names))
                self.click("#run")
                self.assertEqual([row[heading] for row in self.table()],
                                 [shown(row) for row in rows_of("design", EXAMPLES / names[0])])
                self.assert_it_fits(360)
                self.click("#take")
                self.assertEqual((self.view(), self.fault()), (view, ""))
                self.assertNotIn("Missed", self.find("#remarks").text)


class Fit(BrowserTest):
    def trace(self, name, level_dbm):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text("Frequency (MHz),Level (dBm)\n" + "".join(f"{mhz},{level_dbm}\n" for mhz in range(10, 60, 10)))
        return path

    def test_a_sheet_is_fitted_to_a_trace_and_a_reference_of_the_same_name(self):
        self.click("#tab-fit")
        self.choose("layer-1-kind", "sheet")
        self.type("layer-1-sheet_resistance", "20 ohm")
        self.open(self.trace("wall/trace.csv", -10 - 20 * math.log10(1 + ETA0 / 2 / 7)))
        self.assertIn("reference", self.fault())
        self.find("#field-fit-reference-file").send_keys(str(self.trace("air/trace.csv", -10)))
        settle(self.browser)
        self.assertAlmostEqual(self.curves(0)["model"][0][1], 20 * math.log10(1 + ETA0 / 2 / 20), 6)
        self.click("#free-layer-1-sheet_resistance")
        self.type("layer-1-sheet_resistance-min", "1 kg")
        self.assertIn("ohm", self.error("layer 1 sheet_resistance min"))
        self.type("layer-1-sheet_resistance-min", "1 ohm")
        self.reload()
        self.click("#run")
        self.assertEqual(self.table()[0]["fitted"], "7 Ω")
        self.assertEqual(len(self.download("[data-download=csv]", "csv").read_text().splitlines()), 6)
        self.assertIn("std error", self.download("[data-download=html]", "html").read_text().replace("_", " "))
        self.click("#take")
        self.assertEqual(self.figure(), f"{self.curves()['measured'][0][1]:.2f} dB")

    def test_a_cable_is_fitted_to_its_transfer_impedance(self):
        (self.folder / "cable.toml").write_text(
            'cable.transfer_impedance = {resistance = {min = "1 mohm/m", max = "1 ohm/m"}, inductance = "1 nH/m"}')
        (self.folder / "zt.csv").write_text("frequency_hz,zt_ohm_per_m\n" + "".join(
            f"{hz},{math.hypot(0.014, 2 * math.pi * hz * 1e-9)}\n" for hz in [1e4, 1e5, 1e6, 1e7]))
        self.open(self.folder / "cable.toml", self.folder / "zt.csv")
        self.click("#run")
        self.assertEqual(self.table()[0]["fitted"], "14 mΩ/m")
        self.click("#take")
        self.assertEqual((self.view(), self.fault()), ("Cable", ""))


class Stop(BrowserTest):
    def stop(self):
        until(self.browser, self.find("#stop").is_displayed)
        self.click("#stop")
        until(self.browser, lambda: not self.find("#stop").is_displayed())

    def test_a_design_is_stopped_and_runs_again(self):
        self.open(EXAMPLES / "rlc-absorber.toml")
        self.click("[data-place=goal] summary")
        self.type("design-effort", "1000")
        self.find("#run").click()
        self.stop()
        self.assertEqual((self.find("#status").text, self.value("design-effort")), ("The job was stopped.", "1000"))
        self.type("design-effort", "0.02")
        self.click("#run")
        self.assertEqual(len(self.table()), 6)

    def test_the_plot_and_a_download_are_stopped_and_nothing_typed_is_lost(self):
        (self.folder / "slow.toml").write_text(
            "sweep = {from = 1e9, to = 1e10, points = 9}\nsource.kind = 'diffuse'\n"
            + "[[layer]]\neps_r = 9\nthickness = '1 m'\n[[layer]]\nthickness = '1 m'\n" * 10)
        self.open(self.folder / "slow.toml")
        self.find("#field-sweep-points").send_keys(Keys.END, "0000")
        self.stop()
        self.assertIn("The job was stopped.", self.fault())
        self.assertEqual((self.value("sweep-points"), self.find("#readout").text), ("90000", ""))
        self.find("[data-download=csv]").click()
        self.stop()
        self.assertEqual(self.find("#status").text, "The job was stopped.")
        self.type("sweep-points", "3")
        self.assertEqual((self.fault(), len(self.curves()["SE"])), ("", 3))
