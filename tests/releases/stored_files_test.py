"""What users stored with a release opens whole in this one.

Each folder here is named for a released commit. It holds files that this release read or wrote, and in answers.json
what it gave for them. A stored file is never edited; an answer only where the release was wrong.
"""

import json
import os
import subprocess
import unittest
from pathlib import Path

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/answers.json"))


class StoredFiles(unittest.TestCase):
    def assert_same_cell(self, got, stored, place):
        if isinstance(stored, str):
            self.assertEqual(got, stored, place)
        else:
            # They were stored with seven digits.
            self.assertAlmostEqual(got, stored, delta=1e-6 * abs(stored) + 1e-12, msg=place)

    def test_each_gives_the_columns_and_the_values_that_it_gave(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            for line, columns in json.loads((release / "answers.json").read_text()).items():
                done = subprocess.run([os.environ["SHIELDLINE_PROGRAM"], *line.split(), "--format", "json"],
                                      cwd=release, capture_output=True, text=True)
                self.assertEqual(done.returncode, 0, f"{line}: {done.stderr}")
                rows = json.loads(done.stdout)["rows"]
                self.assertEqual(list(rows[0])[:len(columns)], list(columns), "new columns go after the released ones")
                for name, cells in columns.items():
                    for row, stored in zip(rows, cells, strict=True):
                        self.assert_same_cell(row[name], stored, f"{release.name}: {line}: {name}")
