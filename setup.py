"""Lets pip build the module with CMake. All else is in pyproject.toml."""

import os
import re
import shutil
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        self.spawn(["cmake", "-S", str(ROOT), "-B", self.build_temp, f"-DPython3_EXECUTABLE={sys.executable}",
                    "-DSHIELDLINE_PYTHON=ON", "-DSHIELDLINE_PROGRAM=OFF", "-DBUILD_TESTING=OFF"])
        jobs = str(min(os.cpu_count() or 1, 4))
        self.spawn(["cmake", "--build", self.build_temp, "--target", "shieldline_python", "--parallel", jobs])
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(Path(self.build_temp, "python", "shieldline", target.name), target)


setup(version=re.findall(r"project\(shieldline VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("shieldline._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake})
