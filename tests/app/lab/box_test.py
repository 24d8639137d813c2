"""Building a box on the page, in headless Chromium."""

import csv
from urllib.parse import unquote
from xml.etree import ElementTree

from browsing import NOTE_ROUTES, BrowserTest
from running import PROJECT, set_width, settle
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

CAST_BOX = PROJECT / "examples" / "cast-box.toml"
KINDS = ["hole", "slot", "vent", "seam", "gasket", "window"]


class Box(BrowserTest):
    def find(self, selector):
        """Unfolds what hides it, and scrolls it out from under the drawing, as a user would."""
        element = super().find(selector)
        for summary in element.find_elements("xpath", "ancestor::details[not(@open)]/summary") + [element]:
            self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", summary)
            if summary != element:
                summary.click()
        return element

    def new_box(self):
        self.type("sweep-from", "10 MHz")
        self.type("sweep-points", "12")
        self.flat_wall = self.figure()
        self.click("#add-enclosure")

    def cast_box(self):
        (self.folder / "few.toml").write_text(CAST_BOX.read_text().replace("points = 201", "points = 12"))
        self.open(self.folder / "few.toml")

    def drawing(self):
        return ElementTree.fromstring(unquote(self.find("#box").get_attribute("src").partition(",")[2]))

    def words(self):
        return [text.text for text in self.drawing().findall(".//{*}text")]

    def marks(self, look, side="*"):
        walls = self.drawing().findall("{*}g" if side == "*" else f"{{*}}g[@class='{side}']")
        return [path.get("d") for wall in walls for path in wall.findall(f"{{*}}path[@class='{look}']")]

    def test_a_box_is_built_from_nothing_and_is_what_the_command_line_solves(self):
        self.new_box()
        self.assertEqual((self.fault(), list(self.curves())), ("", ["magnetic", "electric"]))
        self.assertIn("x 300 mm", self.words())
        self.assertEqual([button.text for button in self.find("[aria-label='Add an opening']").find_elements(
            "tag name", "button")], ["+ " + kind for kind in KINDS])
        for kind in KINDS:
            self.click(f"#add-{kind}")
            self.assertEqual(self.fault(), "", kind)
            self.assertIn(kind, self.words())
        self.assertEqual([len(self.marks(look)) for look in ["open", "covered", "joint"]], [2, 2, 8])
        self.assertEqual(self.browser.execute_script(
            "return [...document.querySelectorAll('input:not([hidden]), select')]"
            ".filter((control) => !control.labels.length && !control.ariaLabel).length"), 0)

        table = self.download("[data-download=csv]", "csv").read_text()
        self.assert_as_printed(table, "enclosure", self.download("#save", "toml"), "--paths", "--format", "csv")
        rows = [row for row in csv.DictReader(table.splitlines()) if row["path"] == "slot"]
        for name, column in [("slot", "se_db"), ("total", "total_db")]:
            for (_, level), row in zip(self.curves()[name], rows, strict=True):
                self.assertAlmostEqual(level, float(row[column]), 3)

        for kind in KINDS:
            self.click(f"#remove-{kind}-1")
        self.click("#stack-1-remove")
        self.assertEqual(self.saved()["enclosure"], {"shape": "box", "size": ["30 cm", "30 cm", "12 cm"]})
        self.click("#remove-enclosure")
        self.assertEqual((self.figure(), list(self.saved())), (self.flat_wall, ["title", "sweep", "layer"]))

    def test_every_lesson_can_be_given_a_box(self):
        for lesson in range(1, 6):
            Select(self.find("#examples")).select_by_index(lesson)
            settle(self.browser)
            self.click("#add-enclosure")
            self.assertEqual((self.fault(), self.find("[role=tab][aria-selected=true]").text), ("", "Enclosure"))

    def test_fresh_openings_fit_a_small_box_and_a_sphere(self):
        self.new_box()
        for axis, size in enumerate(["30 mm", "20 mm", "10 mm"], 1):
            self.type(f"enclosure-size-{axis}", size)
        for kind in KINDS:
            self.click(f"#add-{kind}")
            self.assertEqual(self.fault(), "", kind)
        self.choose("enclosure-kind", "sphere")
        self.assertEqual((self.fault(), self.find("#box").is_displayed()), ("", False))
        self.assertIn("window", self.curves())

    def test_a_dragged_size_moves_the_budget_and_the_drawing_with_one_request(self):
        self.cast_box()
        self.assertIn("the path 'lid' limits the SE", self.find("#remarks").text)
        curves, covered = self.curves(), self.marks("covered", "near")
        self.browser.execute_script(NOTE_ROUTES)
        self.drag("enclosure window 1 size 1", Keys.PAGE_DOWN)
        self.assertEqual(sorted(self.browser.execute_script("return routes")), ["case", "run/enclosure"])
        self.assertGreater(self.curves()["display"][0][1], curves["display"][0][1] + 3)
        # The lid feels the window only through the field that they share.
        self.assertAlmostEqual(self.curves()["lid"][0][1], curves["lid"][0][1], delta=1)
        self.assertNotEqual(self.marks("covered", "near"), covered)

        self.click("#pin")
        self.drag("enclosure seam 1 screws", Keys.RIGHT * 6)
        self.assertEqual(self.value("enclosure-seam-1-screws"), "12")
        self.assertGreater(self.curves()["lid"][0][1], curves["lid"][0][1] + 6)
        self.assertEqual(len([name for name in self.curves() if name.startswith("pin 1")]), 1)

    def test_an_opening_goes_with_its_wall(self):
        self.cast_box()
        self.drag("enclosure size 2", Keys.PAGE_UP)
        self.type("enclosure-size-2", "25 cm")
        self.assertEqual((self.fault(), len(self.marks("covered", "far"))), ("", 1))
        self.assertEqual(self.saved()["enclosure"]["vent"][0]["at"], ["60 mm", "25 cm", "25 mm"])
        self.choose("enclosure-vent-1-at", "top")
        self.drag("enclosure vent 1 at 1", Keys.RIGHT * 5)
        self.assertEqual((self.fault(), self.marks("covered", "far")), ("", []))
        self.assertEqual(self.saved()["enclosure"]["vent"][0]["at"], ["115 mm", "125 mm", "55 mm"])

    def test_the_fields_and_the_limit_line_can_be_seen(self):
        (self.folder / "judged.toml").write_text(
            CAST_BOX.read_text().replace("points = 201", "points = 12") + '[requirement]\nse = "80 dB"\n')
        self.open(self.folder / "judged.toml")
        self.assertIn("Missed", self.find("#remarks").text)
        budget = self.curves()
        self.assertEqual(budget["requirement"][0][1], 80)
        self.click("#show-fields")
        fields = self.curves()
        self.assertEqual(budget["total"][0][1], min(fields["electric"][0][1], fields["magnetic"][0][1]))
        self.click("#show-budget")
        self.choose("enclosure-model", "plateau")
        self.assertEqual((self.fault(), self.find("#curves").is_displayed()), ("", False))

    def test_a_bad_place_is_said_in_its_card_and_nothing_is_lost(self):
        self.cast_box()
        self.type("enclosure-window-1-at-1", "200 mm")
        self.assertIn("'display' reaches past the edge of the y = 0 wall", self.error("enclosure window 1"))
        self.assertEqual((self.find("#readout").text, self.find("#box").get_attribute("class")), ("", "stale"))
        self.click("#add-hole")
        self.assertEqual(self.value("enclosure-window-1-at-1"), "200 mm")
        self.type("enclosure-window-1-at-1", "140 mm")
        self.choose("enclosure-hole-1-at", "front wall, y = 0")
        self.assertIn("'display' lies over 'hole'", self.error("enclosure window 1"))
        self.type("enclosure-hole-1-at-1", "30")
        self.assertIn("unit", self.error("enclosure hole 1 at 1"))
        self.type("enclosure-hole-1-at-1", "30 mm")
        self.assertEqual((self.fault(), self.find("#box").get_attribute("class")), ("", ""))

    def test_a_place_that_is_in_no_wall_shows_all_its_coordinates(self):
        (self.folder / "bare.toml").write_text(CAST_BOX.read_text().replace('"0 mm"', "0"))
        self.open(self.folder / "bare.toml")
        self.assertIn("no unit", self.error("enclosure window 1 at 2"))
        self.type("enclosure-window-1-at-2", "9 mm")
        self.assertIn("is in no wall", self.error("enclosure window 1"))

    def test_words_points_fillings_and_coatings_are_edited(self):
        self.new_box()
        self.click("#add-window")
        before = self.curves()["window"][0][1]
        self.type("stack-coating-layers-1-sheet_resistance", "0.01 ohm")
        self.assertGreater(self.curves()["window"][0][1], before + 10)
        self.choose("enclosure-probe", "x, y, z…")
        self.type("enclosure-probe-2", "40 cm")
        self.assertIn("outside the box", self.error("enclosure probe"))
        self.type("enclosure-probe-2", "4 cm")
        self.choose("enclosure-probe", "mean")
        self.assertNotIn("probe", self.words())
        self.choose("enclosure-probe", "x, y, z…")
        for direction in ["worst", "x, y, z…"]:
            self.choose("enclosure-direction", direction)
            self.assertEqual((self.fault(), "k" in self.words()), ("", direction != "worst"))
        self.type("enclosure-direction-1", "-0.5")
        self.choose("enclosure-filling", "(own values)")
        self.type("enclosure-filling-eps_r", "2")
        self.choose("enclosure-window-1-stack", "(a new one)")
        saved = self.saved()
        self.assertEqual((self.fault(), list(saved["stack"])), ("", ["coating", "coating2"]))
        self.assertEqual([saved["enclosure"]["probe"], saved["enclosure"]["direction"]],
                         [["150 mm", "4 cm", "60 mm"], [-0.5, 1, 0]])
        self.assertEqual(saved["enclosure"]["filling"]["eps_r"], 2)

    def test_a_name_stays_text(self):
        self.new_box()
        self.click("#add-slot")
        name = '</text><img src=x>&"{}'
        self.type("enclosure-slot-1-name", name)
        self.assertIn(name, self.words())
        self.assertIn(name, self.find(".key").text)
        self.assertEqual(self.figure("limiting_path"), name)
        self.assertGreater(self.find("#box").get_property("naturalWidth"), 0)
        self.assertEqual(self.browser.find_elements("css selector", "img[src=x]"), [])
        self.type("enclosure-slot-1-name", "wall")
        self.assertIn("another path", self.error("enclosure slot 1 name"))

    def test_the_box_fits_a_narrow_screen_and_a_link(self):
        set_width(self.browser, 360)
        self.cast_box()
        self.click("#show-fields")
        self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 360)
        curves = self.curves()
        self.click("#link")
        self.visit(self.browser.current_url)
        self.assertEqual((self.curves(), self.find("#show-fields").is_selected()), (curves, True))
