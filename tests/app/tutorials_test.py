"""The tutorials show the files that are on disk, and what their commands print and draw.

A `toml` or `spice` block is the file that was last linked, and a `diff` block leads to it from the one shown before.
A `text` block has some of the lines that the `sh` block before it prints, with … for what is left out. A number in the
prose is in one of the page's blocks, or else in a phrase that the page's test computes.
"""

import cmath
import csv
import difflib
import math
import os
import re
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("SHIELDLINE_PROGRAM", PROJECT / "build" / "shieldline")).absolute()
TUTORIALS = PROJECT / "docs" / "tutorials"
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
LONE_NUMBER = re.compile(rf"(?<![\w.^])({NUMBER})")
LIGHT_M_PER_S = 299792458


def last_digit(number):
    mantissa, _, exponent = number.partition("e")
    return 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))


def agree(shown, printed):
    """Both are rounded, so one value may give two last digits. Two whole numbers must be equal."""
    if "." not in shown + printed:
        return shown == printed
    return abs(float(shown) - float(printed)) <= 0.501 * (last_digit(shown) + last_digit(printed))


def is_shown_as(line, shown):
    parts = LONE_NUMBER.split(" ".join(shown.split()))
    pattern = f"({NUMBER})".join(".*".join(map(re.escape, words.split("…"))) for words in parts[::2])
    match = re.fullmatch(pattern, " ".join(line.split()))
    return match and all(map(agree, parts[1::2], match.groups()))


def size_of_png(path):
    return struct.unpack(">II", path.read_bytes()[16:24])


class Tutorials(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(TUTORIALS, self.root / "docs" / "tutorials")

    def shell(self, command, statuses=(0,)):
        environment = dict(os.environ, PATH=f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}")
        run = subprocess.run(command, shell=True, cwd=self.root, env=environment, capture_output=True, text=True)
        self.assertIn(run.returncode, statuses, f"{command}\n{run.stderr}")
        return run

    def rows(self, arguments):
        return list(csv.DictReader(self.shell(f"shieldline {arguments} --format csv", (0, 1)).stdout.splitlines()))

    def column(self, name, arguments):
        return [float(row[name]) for row in self.rows(arguments)]

    def changed(self, path, old, new):
        """The name of a copy with one change."""
        text = (self.root / path).read_text()
        self.assertEqual(len(re.findall(old, text)), 1, old)
        copy = self.root / f"changed{Path(path).suffix}"
        copy.write_text(re.sub(old, new, text))
        return copy.name

    def printed_after(self, words, output=None):
        return float(re.findall(rf"{words}\s*=?\s*({NUMBER})", output or self.output)[-1])

    def follow(self, name):
        """Does what the page says, and holds its files, outputs, pictures and links to that."""
        page = (TUTORIALS / name).read_text()
        self.output, self.blocks, lines, before = "", "", iter([]), None
        for block in BLOCK.finditer(page):
            kind, text = block.groups()
            self.blocks += text
            if kind == "sh":
                runs = [self.shell(command, [int(command.endswith("# exits 1"))])
                        for command in text.replace("\\\n", "").splitlines()]
                output = "".join(run.stdout + run.stderr + "\n" for run in runs)
                self.output += output
                lines = iter(output.splitlines())
            elif kind == "text":
                for shown in text.splitlines():
                    self.assertTrue(any(is_shown_as(line, shown) for line in lines), f"{shown}\nis not in\n{output}")
            else:
                linked = re.findall(r"\]\(([\w-]+\.(?:toml|cir))\)", page[:block.start()])
                on_disk = (TUTORIALS / linked[-1]).read_text()
                diff = [*difflib.unified_diff((before or "").splitlines(True), on_disk.splitlines(True), n=0)][2:]
                self.assertEqual(text, "".join(line for line in diff if line[0] != "@") if kind == "diff" else on_disk)
                before = on_disk
        for target in re.findall(r"\]\(([^)#]+)", page):
            self.assertTrue((TUTORIALS / target).exists(), target)
        pictures = re.findall(r"\]\(images/(.*?)\)", page)
        self.assertCountEqual(pictures, [path.name for path in self.root.glob("*.png")])
        for picture in pictures:
            self.assertEqual(size_of_png(self.root / picture), size_of_png(TUTORIALS / "images" / picture), picture)
        self.prose = " ".join(re.sub(r"\]\(.*?\)", "]", BLOCK.sub("", page)).split())

    def says(self, phrase, *values):
        """The prose has this phrase, with each value, rounded, in the place of a {}."""
        match = re.search(f"({NUMBER})".join(map(re.escape, phrase.split("{}"))), self.prose)
        self.assertTrue(match, phrase)
        for shown, value in zip(match.groups(), values, strict=True):
            self.assertAlmostEqual(float(shown), value, delta=0.55 * last_digit(shown), msg=phrase)
        self.prose = self.prose.replace(match[0], "", 1)

    def says_no_other_number(self):
        self.assertEqual(set(LONE_NUMBER.findall(self.prose)) - set(LONE_NUMBER.findall(self.blocks)), set())

    def test_each_page_has_a_test(self):
        for page in TUTORIALS.glob("*.md"):
            self.assertTrue(hasattr(self, "test_" + page.stem.replace("-", "_")), page.name)

    def test_a_line_that_differs_is_told_from_one_that_is_rounded(self):
        self.assertTrue(is_shown_as("peak  =  3.0706e-01 at= 4e-08", "peak = 3.07e-01 …"))
        for line, shown in [("se 31.16", "se 31.1"), ("se -31.1", "se 31.1"), ("24 screws", "23 screws"),
                            ("1 V", "1 A"), ("1 V at 2 s", "1 V")]:
            self.assertFalse(is_shown_as(line, shown), line)

    def test_spice_circuit(self):
        self.follow("spice-circuit.md")
        case = "docs/tutorials/window.toml"
        [se_db] = self.column("se_db", f"se {case} --freq 1.3GHz")
        [thick_db] = self.column("se_db", f"se {self.changed(case, '10 nm', '40 nm')} --freq 1.3GHz")
        thin, thick = self.printed_after("thin_offset"), self.printed_after("thick_offset")
        self.says("must stay under 0.1 V")
        self.assertTrue(thick < 0.1 < thin)
        self.says("(SE) is {} dB", se_db)
        self.says("effective length of {} cm", 100 * self.printed_after("Elead emf 0 back 0", self.blocks))
        self.says("fails with {} V", thin)
        self.says("leaves {} V", thick)
        self.says("about {} times less field", 10 ** ((thick_db - se_db) / 20))
        self.says("the offset is {} times less", thin / thick)
        self.says("which is {} V/m", 600 / 10 ** (se_db / 20))
        self.assertAlmostEqual(self.printed_after("thin_field"), 600 / 10 ** (se_db / 20), delta=0.05)
        sheet_ohm = 1 / (20e6 * 10e-9)
        self.says("= {} ohm across the line, and 20 log10(1 + 377 / 2R) = {} dB",
                  sheet_ohm, 20 * math.log10(1 + 377 / (2 * sheet_ohm)))
        self.assertIn(".subckt window front back ref", (self.root / "window.lib").read_text())
        self.says_no_other_number()

    def test_analyser_files(self):
        self.follow("analyser-files.md")
        thin, thick = "docs/tutorials/sheet-1mm.s2p", "docs/tutorials/sheet-3mm.s2p"
        self.says("is {} mm long", 1 + 8.78)
        careless = self.shell(f"shieldline extract {thin} --fixture WR-90 --thickness 1mm")
        self.says("comes out as about {}", self.printed_after("medians are eps", careless.stdout))
        self.assertIn("no non-magnetic sample", careless.stderr)
        self.shell("shieldline se --layer table=silicone.csv:3mm --freq 10GHz")
        residuals = self.column("residual_db", f"fit docs/tutorials/sheet.toml {thick} --offsets 0mm,6.78mm "
                                               "--layer eps_r=12,sigma=25:3mm")
        self.says("No point is 0.1 dB from")
        self.assertLess(max(map(abs, residuals)), 0.1)
        least = [min(self.column("se_db", f"se --layer eps_r=12,sigma=25:{size} --freq 8.2GHz:12.4GHz"))
                 for size in ["3mm", "3.5mm"]]
        self.says("gives only {} dB as a panel. **Make it 3.5 mm**, for {} dB", *least)
        self.says("to give 30 dB")
        self.assertTrue(least[0] < 30 < least[1])
        wrong = self.changed("docs/tutorials/sheet.toml", '"1 mm"', '"1.05 mm"')
        sigma = self.column("value", f"fit {wrong} {thin} --offsets 0mm,8.73mm")[1]
        self.says("5 % too thick gives a conductivity {} % too low", 100 * (1 - sigma / 25))
        self.says_no_other_number()

    def test_the_analyser_files_are_the_slabs_that_they_say(self):
        for millimetres in [1, 3]:
            for line in (TUTORIALS / f"sheet-{millimetres}mm.s2p").read_text().splitlines()[2:]:
                ghz, _, _, s21_db, s21_deg = map(float, line.split()[:5])
                k, cutoff = 2e9 * math.pi * ghz / LIGHT_M_PER_S, math.pi / 22.86e-3
                air, slab = (cmath.sqrt(cutoff**2 - eps * k**2) for eps in [1 + 0j, 12 - 25j * 376.73 / k])
                theta = slab * millimetres * 1e-3
                s21 = cmath.exp(-air * (9.78 - millimetres) * 1e-3) / (
                    cmath.cosh(theta) + (air / slab + slab / air) / 2 * cmath.sinh(theta))
                self.assertLess(abs(cmath.rect(10 ** (s21_db / 20), math.radians(s21_deg)) / s21 - 1), 0.015)

    def test_leaking_box(self):
        self.follow("leaking-box.md")

        def margin_db(old, new):
            return self.column("margin_db", f"enclosure {self.changed('mended.toml', old, new)} --summary")[0]

        self.says("would still miss by {} dB", -margin_db("screws = 24", "screws = 8"))
        self.says("`q = 50` the mended box misses by {} dB", -margin_db("q = 20", "q = 50"))
        self.says("use {} screws", self.printed_after("seam1_screws is"))
        self.assertLess(margin_db("screws = 24", "screws = 20"), 0)
        self.says("(c / 2) sqrt(1 / x^2 + 1 / y^2) = {} MHz", LIGHT_M_PER_S / 2e6 * math.hypot(1 / 0.25, 1 / 0.2))
        round_mm = 2 * (250 + 200)
        few, many = round_mm / 8 - 6, round_mm / 24 - 6
        self.says("is {} mm round, so 8 screws leave slits of {} mm, and 24 leave {} mm", round_mm, few, many)
        self.says("gains {} dB", 20 * math.log10(8 * few**3 / (24 * many**3)))
        before, after = (float(row["se_db"]) for case in ["docs/tutorials/box.toml", "mended.toml"]
                         for row in self.rows(f"enclosure {case} --paths --freq 30MHz") if row["path"] == "lid")
        self.says("from {} dB to {} dB, which is {} dB", before, after, after - before)
        self.says_no_other_number()

    def test_cable_surge(self):
        self.follow("cable-surge.md")
        case, peak_v = "docs/tutorials/camera.toml", self.printed_after("far end: peak")
        self.says("Each chip gets {} V", peak_v)
        [better_v] = self.column("far_peak_v", f"pulse {self.changed(case, '15 mohm', '5 mohm')} --summary")
        self.says("of 5 mohm/m, would still let in {} V", better_v)
        self.says("factor {} brings", 1000 / max(math.exp(-ns / 68e3) - math.exp(-ns / 400) for ns in range(5000)))
        clamped_v = max(self.printed_after("input_peak"), -self.printed_after("chip_peak"))
        self.says("holds each chip to {} V, with parts that stand a pulse of {} A",
                  clamped_v, self.printed_after("core_current"))
        self.says("stand 10 V")
        self.assertTrue(clamped_v < 10 < better_v)
        one_end = self.changed("docs/tutorials/camera.cir", "Xcamera .*", "Rjack near chip 1m\nRchip chip case 75")
        unclamped = self.shell(f"ngspice -b {one_end}").stdout
        self.says("the camera would get {} V", -self.printed_after("chip_peak", unclamped))
        shield_a = self.printed_after("shield_current")
        self.says("= {} ohm, and carries {} A. That puts {} V", 20 * 0.015, shield_a, 0.3 * shield_a)
        self.says("take {} V each", 0.15 * shield_a)
        self.assertAlmostEqual(0.15 * shield_a, peak_v, delta=0.5)
        self.shell(f"shieldline netlist {case} --subckt --ac --freq 1kHz:6MHz")
        self.says_no_other_number()


if __name__ == "__main__":
    unittest.main()
