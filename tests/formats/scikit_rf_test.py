"""scikit-rf reads the Touchstone files that the program writes, and gets the program's own numbers."""
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import skrf

with tempfile.TemporaryDirectory() as folder:
    for source, ohm in [("--angle 60 --pol TM", 188.365157), ("--source waveguide --guide WR-90", 50)]:
        words = f"se --layer eps_r=4,sigma=2:3mm --layer glass:5mm --freq 9GHz:12GHz:7 {source} -o a.s2p -o a.csv"
        words += " -o a.s1p"
        subprocess.run([sys.argv[1], *words.split()], cwd=folder, check=True, capture_output=True)
        ours = np.genfromtxt(Path(folder, "a.csv"), delimiter=",", names=True)
        theirs = skrf.Network(str(Path(folder, "a.s2p")))
        np.testing.assert_allclose(theirs.f, ours["frequency_hz"], rtol=1e-14)
        np.testing.assert_array_equal(skrf.Network(str(Path(folder, "a.s1p"))).s[:, 0, 0], theirs.s[:, 0, 0])
        np.testing.assert_allclose(theirs.z0, ohm, rtol=1e-8)
        for (row, column), level, angle in [((0, 0), ours["s11_db"], "s11_deg"), ((1, 0), -ours["se_db"], "s21_deg"),
                                            ((0, 1), -ours["se_db"], "s21_deg"), ((1, 1), ours["s22_db"], "s22_deg")]:
            np.testing.assert_allclose(theirs.s_db[:, row, column], level, atol=1e-10)
            np.testing.assert_allclose(theirs.s_deg[:, row, column], ours[angle], atol=1e-10)
