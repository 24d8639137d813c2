"""`keys --schema`, by another's validator, and `keys` against the reader."""

import csv
import io
import json
import os
import subprocess
import tempfile
import tomllib
import unittest
from pathlib import Path

import jsonschema

PROJECT = Path(__file__).parents[2]


def run(*words):
    return subprocess.run([os.environ["SHIELDLINE_PROGRAM"], *map(str, words)], capture_output=True, text=True)


class Schema(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.schema = json.loads(run("keys", "--schema").stdout)
        cls.validator = jsonschema.Draft7Validator(cls.schema)

    def faults(self, text):
        return [error.message for error in self.validator.iter_errors(tomllib.loads(text))]

    def test_it_is_a_schema(self):
        jsonschema.Draft7Validator.check_schema(self.schema)

    def test_it_accepts_every_example_lesson_and_library(self):
        folders = ["examples", "docs/lessons", "formats/library", "bench"]
        paths = [path for folder in folders for path in (PROJECT / folder).rglob("*.toml")]
        paths = [path for path in paths if "[generator]" not in path.read_text()]  # A bench's set-up is no case.
        self.assertGreater(len(paths), 30)
        for path in paths:
            self.assertEqual(self.faults(path.read_text()), [], path)

    def test_it_accepts_the_other_forms_of_a_value(self):
        for text in ["[layer]\nsheet_resistance = [1, '2 kohm']",
                     "layer = [{material = {choose = ['a', 'b']}, thickness = {nominal = '1 mm', tolerance = '5 %'}}]",
                     "source = {kind = 'Waveguide', guide = 'wr 90'}",
                     "pulse.file = 'a.csv'", "backing = 'metal'", "test = {standard = 1961}",
                     "enclosure = {shape = 'sphere', radius = '1 m', model = 'center', hole = {diameter = '1 mm'}}"]:
            self.assertEqual(self.faults(text), [], text)

    def test_it_names_what_the_reader_refuses(self):
        for text, word in [("[[layer]]\nthickness = '1 mm'\nsgma = 1", "sgma"),
                           ("[[layer]]\nthickness = '1 mm'\npitch = '1 mm'", "pitch"),
                           ("[[layer]]\nthickness = 35", "35"),
                           ("[[layer]]\nkind = 'mesh'\nmaterial = 'copper'\npitch = '1 mm'", "wire_diameter"),
                           ("[[layer]]\nsheet_resistance = 1\neps_r = 2", "eps_r"),
                           ("[[layer]]\nthickness = {from = '1 mm', to = '2 mm'}", "from"),
                           ("source.angle = 91", "91"), ("source.kind = 'laser'", "laser"),
                           ("pulse.duration = '1 ns'", "duration"), ("sweeps.points = 3", "sweeps")]:
            self.assertIn(word, " ".join(self.faults(text)), text)
            with tempfile.NamedTemporaryFile("w", suffix=".toml") as file:
                print(text if "layer" in text else "layer.sheet_resistance = 1\n" + text, file=file, flush=True)
                self.assertEqual(run("se", file.name).returncode, 2, text)


class Keys(unittest.TestCase):
    def rows(self, *words):
        return list(csv.DictReader(io.StringIO(run("keys", *words, "--format", "csv").stdout)))

    def test_a_kind_has_its_own_keys_and_those_of_every_kind(self):
        rows = self.rows("Layer", "mesh")
        self.assertEqual(list(rows[0])[:6], ["section", "kind", "key", "unit", "default", "meaning"])
        self.assertEqual([(row["kind"], row["key"], row["unit"], row["default"]) for row in rows], [
            ("", "kind", "", "slab"), ("", "name", "", ""), ("mesh", "kind", "", ""), ("mesh", "material", "", ""),
            ("mesh", "pitch", "m", "required"), ("mesh", "wire_diameter", "m", "required"),
            ("mesh", "weave", "", "flat")])
        self.assertEqual(self.rows("enclosure", "slot"), self.rows("enclosure.slot"))

    def test_each_key_is_listed_once_with_a_line_of_help(self):
        rows = self.rows()
        self.assertEqual(len({(row["section"], row["kind"], row["key"]) for row in rows}), len(rows))
        for row in rows:
            self.assertTrue(0 < len(row["meaning"]) < 200, row)

    def test_a_terminal_gets_the_whole_of_a_long_meaning(self):
        self.assertIn("100 GHz", run("keys", "material").stdout)

    def test_a_wrong_name_gets_the_likely_one(self):
        for words, fix in [(["lyer"], "layer?"), (["layer", "msh"], "mesh?"), (["sweep", "log"], "no kinds"),
                           (["layer", "--schema"], "whole case"), (["--schema", "--format", "csv"], "use json")]:
            outcome = run("keys", *words)
            self.assertEqual((outcome.returncode, outcome.stdout), (2, ""))
            self.assertIn(fix, outcome.stderr)
