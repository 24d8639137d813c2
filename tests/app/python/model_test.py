import os
import pickle
import signal
import subprocess
import sys
import threading
import unittest
from pathlib import Path

import numpy as np

import shieldline

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
ETA0 = 376.730313667
FILM = {"layer": [{"sheet_resistance": {"min": 1, "max": 1000}}]}
COATING = {"layer": [{"eps_r": {"min": 1, "max": 20}, "sigma": 1, "thickness": {"min": "0.1 mm", "max": "3 mm"}}]}


class Model(unittest.TestCase):
    def test_one_row_or_many_give_the_closed_form(self):
        model = shieldline.Model(FILM, freq=[1e6, 1e9])
        self.assertEqual((model.parameters, model.bounds), (["layer1_sheet_resistance_ohm"], [(1, 1000)]))
        ohms = np.geomspace(1, 1000, 50_000)[:, None]
        np.testing.assert_allclose(model(ohms, "se_db"), 20 * np.log10(1 + ETA0 / 2 / ohms) * [1, 1], rtol=1e-10)
        np.testing.assert_array_equal(model([1], "se_db"), model(ohms, "se_db")[0])
        np.testing.assert_array_equal(model([1], "frequency_hz"), [1e6, 1e9])
        self.assertEqual(model(np.empty((0, 1)), "se_db").shape, (0, 2))

    def test_the_layout_and_type_of_an_array_do_not_matter(self):
        model = shieldline.Model(COATING)
        rows = np.array([[2, 2**-10], [5, 2**-9], [9, 2**-11]])
        for same in [rows.tolist(), np.asfortranarray(rows), rows.astype(np.float32), rows.astype(">f8"),
                     np.repeat(rows, 2, axis=1)[:, ::2]]:
            np.testing.assert_array_equal(model(same, "s11_db"), model(rows, "s11_db"))

    def test_choices_are_indices_and_columns_of_text_are_text(self):
        model = shieldline.Model({"layer": [{"material": {"choose": ["tin", "copper"]}, "thickness": "35 um"}]},
                                 freq=1e6, angle=60)
        self.assertEqual(model.choices, {"layer1_material": ["tin", "copper"]})
        self.assertEqual(list(model([1], "polarization")), ["TE", "TM"])
        np.testing.assert_allclose(model([1], "se_db"), shieldline.se(layer="copper:35um", freq=1e6, angle=60)["se_db"])

    def test_bad_input_is_an_input_error(self):
        model = shieldline.Model(COATING)
        for values, column, complaint in [
                ([2], "se_db", "leaves 2 free"), (2.0, "se_db", "0 dimensions"), (np.ones((4, 3)), "se_db", "has 3"),
                (np.ones((0, 3)), "se_db", "has 3"), (np.ones((2, 2, 2)), "se_db", "3 dimensions"),
                ([[2, 1e-3], [2]], "se_db", "all as long"), ([2 - 1j, 1e-3], "se_db", "real numbers"),
                ([2, "1 mm"], "se_db", "SI units"), (None, "se_db", "real numbers"), ([2, 1], "se_db", "at most 3 mm"),
                ([[2, 1e-3], [np.nan, 1e-3]], "se_db", "row 1: layer1_eps_r"), ([2, 1e-3], "s11", "s11_db"),
                ([2, 1e-3], 3, "its name"), (np.ones((10**6, 2)), "se_db", "limit")]:
            with self.subTest(complaint), self.assertRaisesRegex(shieldline.InputError, complaint):
                model(values, column)
        with self.assertRaisesRegex(shieldline.InputError, "freq"):
            shieldline.Model(COATING, frq=1e6)

    def test_a_warning_comes_once_and_names_the_users_line(self):
        with self.assertWarnsRegex(shieldline.StudyWarning, "absorber-foam") as caught:
            shieldline.Model({"layer": [{"material": {"choose": ["copper", "absorber-foam", "tin", "air"]},
                                         "thickness": "1 mm"}]}, freq=1e3)
        self.assertEqual(caught.filename, __file__)

    def test_it_can_be_sent_to_another_process(self):
        model = shieldline.Model(COATING, angle=30, pol="TM")
        np.testing.assert_array_equal(pickle.loads(pickle.dumps(model))([3, 1e-3], "se_db"), model([3, 1e-3], "se_db"))

    def test_other_threads_run_meanwhile_and_ctrl_c_ends_it(self):
        # It would take many minutes.
        model = shieldline.Model({"layer": [{"kind": "graded", "front": "air", "back": {"eps_r": {"min": 2, "max": 9}},
                                             "thickness": "100 m"}]}, freq="50GHz:100GHz:1000")
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        with self.assertRaises(KeyboardInterrupt):
            model(np.full((100, 1), 4.0), "se_db")

    def test_the_example_finds_what_design_finds(self):
        printed = subprocess.run([sys.executable, EXAMPLES / "jaumann.py"], capture_output=True, text=True, check=True)
        pair = [{"sheet_resistance": {"min": 100, "max": 3000}},
                {"eps_r": 1.05, "thickness": {"min": "2 mm", "max": "15 mm"}}]
        best = shieldline.design({"layer": 2 * pair, "backing": {"material": "metal"},
                                  "goal": {"minimize": "reflection"}}, freq="4GHz:12GHz")
        self.assertIn(f"the worst reflection is {shieldline.se(best.case)['s11_db'].max():.1f} dB", printed.stdout)
