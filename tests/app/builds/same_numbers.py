"""Holds another build to the numbers of SHIELDLINE_PROGRAM, on each command that an example or a tutorial gives."""

import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from running import PROGRAM, PROJECT

MOST_DB = 1e-6
# The same, as a share of a field.
MOST_SHARE = 10**(MOST_DB / 20) - 1


def commands_in(path):
    text = path.read_text().replace("\\\n", "")
    lines = re.findall(r"^(?:# +)?shieldline (?!lab)([^#\n]*)", text, re.MULTILINE)
    return [re.sub(r"--dpi \d+", "", re.sub(r"\.(png|pdf)\b", ".svg", line)) for line in lines]


def answer(program, line, folder):
    as_json = "" if line.startswith("netlist") or "--dry-run" in line else " --format json"
    done = subprocess.run(f"{program} {line}{as_json}", shell=True, cwd=folder, capture_output=True, text=True)
    return done.returncode, json.loads(done.stdout) if as_json and done.stdout else {"rows": [], "text": done.stderr}


def errors_of(own_rows, other_rows):
    """For each column, its worst difference as a multiple of what is allowed."""
    worst = {}
    for name in own_rows[0] if own_rows else []:
        pairs = [(own[name], other[name]) for own, other in zip(own_rows, other_rows, strict=True)]
        numbers = [pair for pair in pairs if all(isinstance(value, (int, float)) for value in pair)]
        if any(own != other for own, other in set(pairs) - set(numbers)):
            worst[name] = float("inf")
        elif numbers:
            allowed = MOST_DB if re.search("_dbm?$", name) else MOST_SHARE * max(abs(own) for own, _ in numbers)
            turn = (lambda gap: min(gap, abs(360 - gap))) if name.endswith("_deg") else (lambda gap: gap)
            worst[name] = max(turn(abs(own - other)) for own, other in numbers) / (allowed or 1e-300)
    return worst


class SameNumbers:
    other = None

    def test_every_example_gives_the_same_numbers(self):
        folders = [Path(self.enterContext(tempfile.TemporaryDirectory())) for _ in range(2)]
        for folder in folders:
            for name in ["docs", "examples"]:
                shutil.copytree(PROJECT / name, folder / name)
        pages = [*sorted(PROJECT.glob("examples/**/*.toml")), *sorted(PROJECT.glob("docs/tutorials/*.md"))]
        self.assertGreater(len(pages), 40)
        for line in [line for page in pages for line in commands_in(page)]:
            with self.subTest(line):
                (status, own), (other_status, other) = map(answer, [PROGRAM, self.other], [line] * 2, folders)
                self.assertEqual(status, other_status, other)
                if line.startswith("design"):
                    # A search may go another way. What follows it then takes the same case.
                    for saved in folders[0].glob("*.toml"):
                        shutil.copy(saved, folders[1])
                elif line.startswith("check") and "saturat" in line:
                    # In a nonlinear circuit, the last digits decide how many steps ngspice takes.
                    self.assertEqual(own["findings"], other["findings"])
                else:
                    errors = errors_of(own["rows"], other["rows"])
                    self.assertEqual({name: error for name, error in errors.items() if error > 1}, {})
