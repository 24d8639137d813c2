"""Workbooks, against openpyxl as the other side."""
import csv
import io
import os
import resource
import struct
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

import openpyxl
import openpyxl.utils.escape


class Workbooks(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_program(self, *words):
        return subprocess.run([os.environ["SHIELDLINE_PROGRAM"], *words, "--format", "csv"], cwd=self.folder,
                              capture_output=True, text=True)

    def column(self, name, *words):
        done = self.run_program(*words)
        self.assertEqual(done.returncode, 0, done.stderr)
        return [float(row[name]) for row in csv.DictReader(io.StringIO(done.stdout))]

    def save(self, **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(self.folder / "book.xlsx")

    def test_what_we_write_has_units_and_the_same_numbers_and_no_formula(self):
        (self.folder / "case.toml").write_text(
            'title = "=1+1"\nlayer = [{material = ["=cmd()", "copper"], thickness = "1 um"}]\n'
            'sweep = {at = [1e6]}\n[material."=cmd()"]\nsigma = 1e6\n')
        se_db = self.column("se_db", "se", "case.toml", "-o", "a.xlsx")
        book = openpyxl.load_workbook(self.folder / "a.xlsx")
        headings, *rows = book["Results"].values
        self.assertEqual(headings[:3], ("frequency (Hz)", "layer 1 material", "se (dB)"))
        for row, expected in zip(rows, se_db, strict=True):
            self.assertAlmostEqual(row[2], expected, delta=1e-15 * expected)
        for cell, text in [(book["Results"]["B2"], "=cmd()"), (book["Remarks"]["B1"], "=1+1")]:
            self.assertEqual((cell.value, cell.data_type), (text, "s"))

    def test_a_long_table_with_any_text_is_a_sound_archive(self):
        title = "<b> & 'µ' _x0041_ \uffff."
        se_db = self.column("se_db", "se", "--layer", "copper:1um", "--freq", "1kHz:1GHz:3000", "--abcd",
                            "--both-sides", "--title", title, "-o", "a.xlsx")
        self.assertIsNone(zipfile.ZipFile(self.folder / "a.xlsx").testzip())
        book = openpyxl.load_workbook(self.folder / "a.xlsx")
        self.assertEqual([cell.value for cell in book["Results"]["B"][1:]], se_db)
        self.assertEqual((book["Results"].freeze_panes, book["Results"]["A1"].font.bold), ("A2", True))
        self.assertEqual(openpyxl.utils.escape.unescape(book["Remarks"]["B1"].value), title.replace("\uffff", " "))

    def test_a_sheet_is_read_wherever_a_table_is(self):
        self.save(Notes=[["Made on Monday"]],
                  A=[["Sample A"], [], [None, "f (GHz)", "SE (dB)"], [None, 1, 40.125], [None, "2", "41,5"]],
                  B=[["f (GHz)", "SE (dB)"], [1, 50], [2, 51]])
        self.assertEqual(self.column("se_db", "measure", "book.xlsx"), [40.125, 41.5])
        self.assertIn("--trace", self.run_program("measure", "book.xlsx").stderr)
        self.assertEqual(self.column("se_db", "measure", "book.xlsx", "--trace", "B:"), [50, 51])
        self.save(Thin=[["f (GHz)", "ε′", "ε″"], [1, 2, 0]], Lossy=[["f (GHz)", "ε′", "tan δ"], [1, 4, 0.25]])
        self.assertAlmostEqual(
            self.column("se_db", "se", "--layer", "table=book.xlsx,trace=lossy:9mm", "--freq", "1GHz")[0],
            self.column("se_db", "se", "--layer", "eps_r=4,tan_delta=0.25:9mm", "--freq", "1GHz")[0])
        self.save(Scope=[["t (ns)", "E (kV/m)"], [0, 0], [1, 2], [3, 2], [4, 0]])
        peak = self.column("peak_v_per_m", "pulse", "--layer", "air:0mm", "--waveform", "book.xlsx", "--summary")
        self.assertAlmostEqual(peak[0], 2000, delta=2)

    def test_a_fault_is_placed_by_its_sheet_and_row(self):
        self.save(Notes=[["x"]], Data=[[], ["f (GHz)", "SE (dB)"], [1, 40], [2, "#DIV/0!"], [3, 42]])
        self.assertIn("book.xlsx[Data]:4:", self.run_program("measure", "book.xlsx").stderr)
        (self.folder / "cut.xlsx").write_bytes((self.folder / "book.xlsx").read_bytes()[:900])
        self.assertIn("cut.xlsx: it is damaged", self.run_program("measure", "cut.xlsx").stderr)

    def test_one_that_unpacks_past_the_limit_is_refused_in_little_memory(self):
        path = self.folder / "huge.xlsx"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            with archive.open("xl/workbook.xml", "w") as part:
                for _ in range(300):
                    part.write(b" " * 2**20)
        self.assertIn("the limit is 256 MB unpacked", self.run_program("measure", "huge.xlsx").stderr)
        # The same, with a false size in its directory.
        path.write_bytes(path.read_bytes().replace(struct.pack("<I", 300 * 2**20), struct.pack("<I", 1000)))
        self.assertIn("damaged", self.run_program("measure", "huge.xlsx").stderr)
        self.assertLess(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, 200_000)
