"""The npm package, installed from the tarball that SHIELDLINE_TARBALL names."""

import base64
import json
import os
import re
import shutil
import signal
import struct
import subprocess
import tempfile
import time
import unittest
import zlib
from pathlib import Path

import openpyxl
from running import PROJECT
from same_numbers import SameNumbers


def setUpModule():
    global PROGRAM
    prefix = unittest.enterModuleContext(tempfile.TemporaryDirectory())
    subprocess.run(["npm", "install", "--global", "--offline", "--prefix", prefix, os.environ["SHIELDLINE_TARBALL"]],
                   check=True, capture_output=True)
    PROGRAM = Numbers.other = f"{prefix}/bin/shieldline"


class Numbers(SameNumbers, unittest.TestCase):
    pass


class CommandLine(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(PROJECT / "examples", self.folder / "examples")

    def shell(self, line):
        return subprocess.run(["bash", "-c", f"shieldline() {{ {PROGRAM} \"$@\"; }}; {line}"], cwd=self.folder,
                              capture_output=True, text=True)

    def left_behind(self):
        return sorted(path.name for path in self.folder.iterdir() if path.name != "examples")

    def test_it_says_what_it_cannot_do(self):
        for line, words in [("se examples/copper.toml -o a.csv -o a.png", "write .svg"),
                            ("se examples/copper.toml -o a.pdf", "write .svg"),
                            ("acquire examples/bench/thesis.toml -o run.csv", "no real instruments"),
                            ("lab examples/copper.toml", "drop it on the page"), ("lab --port 8000", "no server")]:
            done = self.shell("shieldline " + line)
            self.assertEqual((done.returncode, self.left_behind()), (2, []), line)
            self.assertIn(words, done.stderr)

    def test_lab_names_the_page_that_comes_with_it(self):
        page = Path(re.search(r"the file (.*)", self.shell("shieldline lab --no-browser").stdout)[1])
        self.assertIn("ngspice", (page.parent / "NOTICES.txt").read_text())
        self.assertGreater(page.stat().st_size, 1e6)

    def test_pipes_carry_all_and_no_codes_of_a_terminal(self):
        done = self.shell("cat examples/copper.toml | shieldline se /dev/stdin --freq 1kHz:1GHz:20000 --format csv |"
                          " (sleep 1; wc -l); shieldline se --layer nothing:1mm")
        self.assertEqual((done.stdout, done.stderr[:7], done.returncode), ("20001\n", "error: ", 2))
        self.assertEqual(self.shell("shieldline se --layer copper:1um --freq 1Hz:1GHz:99999 --format csv | head -1;"
                                    "exit ${PIPESTATUS[0]}").returncode, 141)

    def test_a_workbook_goes_out_and_comes_back(self):
        done = self.shell("shieldline se examples/copper.toml --freq 1MHz,2MHz -o 'µ a.xlsx' >/dev/null &&"
                          "shieldline measure 'µ a.xlsx' --format json")
        self.assertAlmostEqual(json.loads(done.stdout)["rows"][0]["se_db"], 111.665, 3)
        self.assertAlmostEqual(openpyxl.load_workbook(self.folder / "µ a.xlsx")["Results"]["B2"].value, 111.665, 3)

    def test_a_map_is_one_small_image(self):
        self.shell("shieldline se examples/absorber-map.toml -o map.svg")
        svg = (self.folder / "map.svg").read_text()
        self.assertLess(len(svg), 300_000)
        png = base64.b64decode(re.search(r"base64,([^']*)", svg)[1], validate=True)
        rows = zlib.decompress(png[png.index(b"IDAT") + 4:])
        self.assertEqual((struct.unpack(">II", png[16:24]), len(rows)), ((500, 300), 300 * 2001))

    def test_ngspice_reads_what_a_deck_includes_and_is_stopped_if_it_hangs(self):
        self.shell("shieldline netlist examples/copper.toml -o wall.cir")
        deck = (self.folder / "wall.cir").read_text()
        part = re.search(r"^\.subckt.*^\.ends.*?$", deck, re.MULTILINE | re.DOTALL)[0]
        (self.folder / "examples" / "part.lib").write_text(part + "\n")
        (self.folder / "wall.cir").write_text(deck.replace(part, ".include examples/part.lib"))
        self.assertIn("the engines agree", self.shell("shieldline check examples/copper.toml --deck wall.cir").stdout)
        (self.folder / "wall.cir").write_text(deck.replace(".control", ".control\nwhile 1\nlet x = 1\nend"))
        done = self.shell("shieldline check examples/copper.toml --deck wall.cir --time-limit 0.5s")
        self.assertEqual(done.returncode, 3)
        self.assertIn("ngspice did not finish within its time limit", done.stderr)

    def interrupted(self, *words, after_s=0):
        job = subprocess.Popen([PROGRAM, *words], cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                               text=True)
        # Its draft shows that it has begun.
        while job.poll() is None and not self.left_behind():
            time.sleep(0.01)
        time.sleep(after_s)
        job.send_signal(signal.SIGINT)
        errors = job.communicate(timeout=60)[1]
        return job.returncode, errors

    def test_ctrl_c_leaves_nothing_behind(self):
        os.mkfifo(self.folder / "examples" / "silent.toml")
        status, errors = self.interrupted("se", "examples/silent.toml", "-o", "a.csv")
        self.assertEqual((status, errors, self.left_behind()),
                         (-signal.SIGINT, "error: interrupted; no file was changed\n", []))

    def test_ctrl_c_keeps_the_best_design_so_far(self):
        _, errors = self.interrupted("design", "examples/absorber-design.toml", "--effort", "1000", "--save", "b.toml",
                                     after_s=2)
        self.assertEqual(self.left_behind(), ["b.toml"], errors)
        self.assertIn("stopped", errors)
