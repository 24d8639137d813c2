"""The view Samples."""

import csv

from browsing import BrowserTest, rows_of
from running import PROJECT

FILES = sorted((PROJECT / "examples" / "samples").glob("*.s2p"))


class Samples(BrowserTest):
    def test_several_files_are_summed_up_with_their_own_thicknesses(self):
        self.open(*FILES)
        self.assertEqual((self.view(), list(self.curves(0))), ("Samples", ["carbon-02", "carbon-05", "carbon-10"]))
        self.click("[data-place='carbon-05.s2p'] summary")
        self.type("sample-2-thickness", "2,5 mm")
        self.assertIn("missing", self.error("sample 1 thickness"))
        self.type("samples-thickness", "2 mm")
        self.type("samples-density", "1.1 g/cm3")
        self.type("samples-from", "10 GHz")
        rows = rows_of("measure", *FILES, "--summary", "--thickness", "2mm,2.5mm,2mm", "--density", "1.1g/cm3",
                       "--freq", "10GHz:")
        self.assertEqual([[row[name] for name in ["SE_T", "SE_R", "SE_A", "SSE/t"]] for row in self.table()],
                         [[f"{row[f'mean_{name}_db']:.2f} dB" for name in ["se", "mismatch", "dissipation"]]
                          + [f"{row['sse_db_cm2_per_g']:.4g} dB cm2/g"] for row in rows])
        self.reload()
        saved = csv.DictReader(self.download("[data-download=summary]", "csv").read_text().splitlines())
        self.assertEqual([float(row["se_db_per_mm"]) for row in saved], [row["se_db_per_mm"] for row in rows])
        self.assertEqual(len(self.download("[data-download=csv]", "csv").read_text().splitlines()), 1 + 3 * 13)
        self.assertIn("carbon-10", self.download("[data-download=html]", "html").read_text())
        self.assert_it_fits(360)
        self.type("sample-2-thickness", "2.5")
        self.assertIn("unit", self.error("sample 2 thickness"))

    def test_a_bad_file_is_named_as_text_and_can_be_removed(self):
        bad = self.folder / "<img src=x>.s2p"
        bad.write_text("# GHz S RI R 50\n1 2 three\n")
        self.open(FILES[0], bad)
        self.assertIn(bad.name, self.fault())
        self.click("#remove-sample-2")
        self.assertEqual((self.fault(), self.table()[0]["SE_T"]), ("", "8.00 dB"))
        self.click("#show-material")
        self.assertIn("missing", self.error("samples fixture"))

    def test_a_material_is_extracted_and_becomes_a_layer(self):
        for button in ["#tab-samples", "#example-samples", "#show-material"]:
            self.click(button)
        self.choose("samples-method", "nrw")
        self.assertEqual([(row["ε′"], row["σ"], row["µ′"]) for row in self.table()[:2]],
                         [("5", "3 S/m", "1"), ("9", "15 S/m", "1")])
        self.click("#show-absorber")
        self.assertEqual((self.table()[0]["deepest RL"], self.table()[0]["at"]), ("-11.71 dB", "11.6 GHz"))
        self.choose("sample-2-use", "a further layer")
        self.assertEqual((self.view(), self.value("layer-2-material")), ("Shielding", "measured-carbon-05"))
        self.click("#remove-1")
        (known,) = rows_of("se", "--layer", "eps_r=9,sigma=15:2mm", "--freq", "8.2GHz")
        self.assertAlmostEqual(self.curves()["SE"][0][1], known["se_db"], delta=0.01)
        case = self.download("#save", "toml")
        self.assertIn(self.download("#made-tables button", "csv").name, self.find("#made-tables").text)
        self.assertAlmostEqual(rows_of("se", case)[0]["se_db"], known["se_db"], delta=0.01)
        self.back_to(lambda: self.view() == "Samples")
        self.assertEqual(list(self.saved()), ["title", "sweep", "layer"])
