"""Times whole processes side by side on ten layers, and prints the ratios:  compare.py BUILD_FOLDER"""
import csv
import io
import os
import subprocess
import sys
import time
import tomllib
from pathlib import Path

WALL = Path(__file__).with_name("ten-layers.toml")
POINTS = 4_000_000
SKRF_POINTS = 40_000
ROUNDS = 5


def by_scikit_rf() -> None:
    import numpy as np
    import skrf

    band = skrf.Frequency.from_f(np.geomspace(1e6, 1e10, SKRF_POINTS), unit="hz")
    mu0 = 1.25663706212e-6
    eta0 = mu0 * 299792458
    case = tomllib.loads(WALL.read_text())
    sin2 = np.sin(np.radians(case["source"]["angle"]))**2
    port = eta0 / np.sqrt(1 - sin2)
    wall = None
    for layer in case["layer"]:
        series = 1j * band.w * mu0
        shunt = layer["sigma"] + 1j * band.w * mu0 / eta0**2 * (layer["eps_r"] - sin2)
        theta = np.sqrt(series * shunt) * 1e-3 * float(layer["thickness"].removesuffix(" mm"))
        z = np.sqrt(series / shunt)
        abcd = np.array([[np.cosh(theta), z * np.sinh(theta)], [np.sinh(theta) / z, np.cosh(theta)]])
        line = skrf.Network(frequency=band, s=skrf.a2s(abcd.transpose(2, 0, 1), port), z0=port)
        wall = line if wall is None else wall ** line
    assert wall is not None
    se_db = -wall.s_db[:, 1, 0]
    print(f"min_se_db,max_se_db\n{se_db.min():.15g},{se_db.max():.15g}")


def run(command: list[str], target: str) -> tuple[float, list[float]] | None:
    """The seconds taken and the extremes of SE; nothing if the processor lacks the instruction set."""
    environment = os.environ | ({"SHIELDLINE_VECTOR_TARGET": target} if target else {})
    start = time.perf_counter()
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if "not an instruction set" in done.stderr:
        return None
    done.check_returncode()
    row = next(csv.DictReader(io.StringIO(done.stdout[done.stdout.index("min_se_db"):])))
    return seconds, [float(row["min_se_db"]), float(row["max_se_db"])]


def main(build: Path) -> None:
    se = [str(build / "shieldline"), "se", str(WALL), "--freq", f"1MHz:10GHz:{POINTS}", "--summary",
          "--format", "csv", "--threads"]
    rivals = [("plain std::complex loop", [str(build / "bench/plain_loop"), str(POINTS)], "", POINTS),
              ("scikit-rf", [sys.executable, __file__, "--scikit-rf"], "", SKRF_POINTS),
              ("shieldline, SSE4", se + ["1"], "SSE4", POINTS),
              ("shieldline, AVX2", se + ["1"], "AVX2", POINTS),
              ("shieldline, AVX-512", se + ["1"], "AVX3", POINTS),
              ("shieldline, widest, 2 threads", se + ["2"], "", POINTS)]
    # In turn, so that a change in the machine's load falls on all alike. The best of each counts.
    rounds = [[run(command, target) for _, command, target, _ in rivals] for _ in range(ROUNDS)]
    best = [min((found for found in results if found), default=None) for results in zip(*rounds)]
    assert best[0] is not None
    print(f"{'':32}{'ns/layer/point':>15}{'times plain':>13}{'dB from plain':>15}")
    for (name, _, _, points), result in zip(rivals, best):
        if result is None:
            print(f"{name:32}{'not on this processor':>43}")
            continue
        ratio = best[0][0] / POINTS / (result[0] / points)
        difference_db = max(abs(a - b) for a, b in zip(result[1], best[0][1]))
        print(f"{name:32}{result[0] / points / 10 * 1e9:15.2f}{ratio:13.3g}{difference_db:15.1e}")


if __name__ == "__main__":
    if sys.argv[1:] == ["--scikit-rf"]:
        by_scikit_rf()
    else:
        main(Path(sys.argv[1] if len(sys.argv) > 1 else "build"))
