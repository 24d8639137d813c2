"""Each bold figure in a lesson is followed by a comment with its column, its row and the command that gives it."""

import csv
import os
import pathlib
import re
import shutil
import subprocess
import tempfile
import unittest

from running import PROGRAM, PROJECT

PREFIXES = {"p": 1e-12, "µ": 1e-6, "M": 1e6}
FIGURE = re.compile(r"\*\*(-?\d+(?:\.(\d+))?) ?(.?)[^*]*\*\*<!-- (\w+)(?:\[(\d+)\])?: (.*?) -->")


class Lessons(unittest.TestCase):
    def test_every_worked_answer_is_true(self):
        copy = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        for folder in ["docs", "examples"]:
            shutil.copytree(PROJECT / folder, copy / folder)
        pages = sorted((copy / "docs" / "lessons").glob("[0-9]*.md"))
        self.assertEqual([page.with_suffix(".toml").exists() for page in pages], [True] * 7)
        environment = dict(os.environ, PATH=os.path.dirname(PROGRAM) + os.pathsep + os.environ["PATH"])
        for page in pages:
            for run in re.findall(r"^shieldline acquire .*", page.read_text(), re.MULTILINE):
                subprocess.run(run, shell=True, cwd=copy, env=environment, check=True, capture_output=True)
            figures = FIGURE.findall(page.read_text())
            self.assertGreater(len(figures), 4)
            self.assertEqual(2 * len(figures), page.read_text().count("**"), f"{page.name} has a figure with no check")
            for stated, decimals, prefix, column, row, command in figures:
                with self.subTest(command=command, column=column):
                    output = subprocess.run(command + " --format csv", shell=True, cwd=page.parent, env=environment,
                                            check=True, capture_output=True, text=True).stdout
                    value = float(list(csv.DictReader(output.splitlines()))[int(row or 0)][column])
                    self.assertEqual(f"{value / PREFIXES.get(prefix, 1):.{len(decimals)}f}", stated)
