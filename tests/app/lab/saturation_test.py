"""A saturating slab on the page, and figures of more panels than a view has by itself."""

import tomllib

from browsing import NOTE_ROUTES, BrowserTest
from running import set_width, settle
from selenium.webdriver.common.keys import Keys

STEEL = '[[layer]]\nsigma = 5e6\nthickness = "1 mm"\n'
POINTS = [[100, 0.1], [1000, 1.4], ["100 kA/m", "1.9 T"]]
# Gives each figure of the view's own study a further panel, in metres.
FURTHER_PANEL = NOTE_ROUTES + """
const real = Response.prototype.json;
Response.prototype.json = async function () {
  const figure = await real.call(this);
  if (!figure.plots || !/pulse|enclosure/.test(routes.findLast((route) => route.startsWith("run/")))) return figure;
  const trace = {...figure.plots.at(-1).traces[0], label: "front", stroke: "line"};
  figure.plots.push({caption: "", y: {label: "Further", unit: "m", log: false}, traces: [trace]});
  return figure;
};"""


class Saturation(BrowserTest):
    def open_text(self, text):
        (self.folder / "steel.toml").write_text(text)
        self.open(self.folder / "steel.toml")

    def test_a_slab_is_made_to_saturate_and_linear_again(self):
        self.open_text(STEEL + "mu_r = 800\n")
        self.choose("layer-1-saturation-form", "true")
        self.assertIn("no Js is known", self.error("layer 1 saturation"))
        self.choose("layer-1-saturation-form", "at Js…")
        self.type("layer-1-saturation", "20 T")
        self.assertIn("20 T", self.error("layer 1 saturation"))
        self.type("layer-1-saturation", "1.2 T")
        self.assertEqual((self.fault(), self.saved()["layer"][0]["saturation"]), ("", "1.2 T"))
        self.choose("layer-1-saturation-form", "(not given)")
        self.assertNotIn("saturation", self.saved()["layer"][0])
        self.choose("layer-1-saturation-form", "at Js…")
        self.assertEqual(self.value("layer-1-saturation"), "1.2 T")

    def test_true_and_a_curve_survive_an_edit_a_link_and_the_text(self):
        self.open_text(STEEL + "mu_r = 800\njs = 1.5\nsaturation = true\n" + STEEL + f"bh = {POINTS}\n")
        self.type("layer-1-thickness", "2 mm")
        before = self.figure()
        self.click("#link")
        self.visit(self.browser.current_url)
        self.click("#tab-case")
        self.find("#toml").send_keys("# no change")
        self.click("#apply")
        first, second = tomllib.loads(self.find("#toml").get_attribute("value"))["layer"]
        self.assertEqual((str(first["saturation"]).lower(), second["bh"]), ("true", POINTS))
        self.click("#tab-se")
        self.assertEqual((self.value("layer-1-saturation-form"), self.figure()), ("true", before))

    def test_a_curve_is_typed_in_rows_and_a_fault_names_its_row(self):
        self.open_text(STEEL + f"bh = {POINTS}\n")
        self.type("layer-1-bh", "100 0.2\n1000,1.5\n2000; 1,4")
        self.assertRegex(self.error("layer 1 bh"), "^row 3: .*B falls")
        self.type("layer-1-bh", "100 0.2\n\n1000, 1.5\n")
        self.assertEqual((self.fault(), self.saved()["layer"][0]["bh"]), ("", [[100, 0.2], [1000, 1.5]]))
        self.type("layer-1-bh", Keys.DELETE)
        self.assertEqual((self.fault(), "bh" in self.saved()["layer"][0]), ("", False))

    def test_a_further_panel_is_drawn_and_takes_no_overlay_from_the_others(self):
        self.browser.execute_script(FURTHER_PANEL)
        self.type("layer-1-thickness", "0.1 um")
        self.click("#tab-pulse")
        self.click("#pin")
        self.click("#check")
        self.assertEqual(list(self.curves(1)), ["", "pin 1: copper 0.1 um", "ngspice"])
        self.assertEqual(list(self.curves(2)), ["front", "pin 1: copper 0.1 um, front"])
        set_width(self.browser, 360, 640)
        settle(self.browser)
        for figure in self.browser.find_elements("css selector", "#plots figure"):
            self.assertGreater(figure.size["height"], 140)
        set_width(self.browser, 1400)
        self.click("#add-enclosure")
        self.assertEqual((list(self.curves(0)), list(self.curves(1))), (["magnetic", "electric"], ["front"]))
