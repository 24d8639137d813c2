"""scripts/run on a system that it does not know."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]


class UnknownSystem(unittest.TestCase):
    def test_it_says_what_to_install(self):
        tools = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name in ["bash", "dirname", "awk", "xargs", "echo", "fold", "sed", "rm"]:
            (tools / name).symlink_to(shutil.which(name))
        done = subprocess.run([PROJECT / "scripts" / "run", "--version"], capture_output=True, text=True,
                              env={"PATH": str(tools), "SHIELDLINE_BUILD_DIR": str(tools / "build")})
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        for words in ["environment.yml", "libeigen3-dev", "gnuplot-nox", "Windows and macOS", "cmake: command not"]:
            self.assertIn(words, done.stderr)
        self.assertNotIn("libgtest-dev", done.stderr)
