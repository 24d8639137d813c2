"""Times the paths that users take, each as a ratio in this run:  paths.py BUILD_FOLDER"""
import importlib
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

BENCH = Path(__file__).resolve().parent
EXAMPLES = BENCH.parent / "examples"
ROUNDS = 5
FREQUENCIES_HZ = np.linspace(2e9, 18e9, 201)
#: eps_r and sigma, lit side first.
COATING = [(3.0, 0.3), (7.0, 1.5), (14.0, 5.0)]

Job = Callable[[], object]


def process(*words: object) -> Job:
    command = [str(word) for word in words]
    return lambda: subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)


def reflection_by_numpy(thicknesses_m: NDArray[np.float64]) -> NDArray[np.float64]:
    """The coating on metal, by the input impedance of each layer in turn."""
    k = 2 * np.pi * FREQUENCIES_HZ / 299792458
    impedance: Any = 0
    for (eps_r, sigma), thickness_m in zip(reversed(COATING), thicknesses_m[::-1]):
        index = np.sqrt(eps_r - 376.730313668j * sigma / k)
        tanh = np.tanh(1j * thickness_m * k * index)
        impedance = (impedance + tanh / index) / (1 + impedance * tanh * index)
    level_db: NDArray[np.float64] = 20 * np.log10(np.abs((impedance - 1) / (impedance + 1)))
    return level_db


def small_calls(shieldline: Any) -> dict[str, Job]:
    model = shieldline.Model({
        "sweep": {"at": FREQUENCIES_HZ},
        "layer": [{"eps_r": eps_r, "sigma": sigma, "thickness": {"min": "0.1 mm", "max": "3 mm"}}
                  for eps_r, sigma in COATING],
        "backing": {"material": "metal"}}, threads=1)
    rows = np.random.default_rng(1).uniform(0.1e-3, 3e-3, (2000, len(COATING)))
    np.testing.assert_allclose(model(rows[0], "s11_db"), reflection_by_numpy(rows[0]), atol=1e-8)
    return {"NumPy": lambda: [reflection_by_numpy(row) for row in rows],
            "calls": lambda: [model(row, "s11_db") for row in rows],
            "rows": lambda: model(rows, "s11_db")}


def lined_room(folder: Path, name: str, receiver: str | None = None) -> Path:
    text = (EXAMPLES / "room-lined.toml").read_text().replace("order = 1", "order = 6")
    if receiver:
        text = text.replace('["6 ft", "3.548 m", "4 ft"]', receiver)
    (folder / name).write_text(text)
    return folder / name


def floor_plan(folder: Path, receivers: int) -> Path:
    points = np.random.default_rng(1).uniform([2.5, 0.5], [20, 4.5], (receivers, 2))
    listed = ", ".join(f'["{x:.3f} m", "{y:.3f} m", "1 m"]' for x, y in points)
    path = folder / f"floor-{receivers}.toml"
    path.write_text(f"""sweep = {{ at = ["900 MHz"] }}
        stack.brick.layers = [{{ eps_r = 4, sigma = 0.02, thickness = "200 mm" }}]
        [building]
        eirp = "1 W"
        transmitter = ["1 m", "1.5 m", "1.2 m"]
        reflections = 0
        wall = [{{ stack = "brick", from = ["2 m", "0 m"], to = ["2 m", "5 m"] }}]
        receivers = [{listed}]""")
    return path


def best_seconds(jobs: dict[str, Job]) -> dict[str, float]:
    """In turn, so that a change in the machine's load falls on all alike."""
    best = dict.fromkeys(jobs, np.inf)
    for _ in range(ROUNDS):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def main(build: Path, folder: Path) -> None:
    sys.path.insert(0, str(build / "python"))
    shieldline = importlib.import_module("shieldline")
    program, wall = build / "shieldline", BENCH / "ten-layers.toml"
    against_the_loop: dict[str, Job] = {
        "se in Python, every column, one thread": lambda: dict(shieldline.se(wall, threads=1)),
        "se --format csv, one thread": process(program, "se", wall, "--threads", 1, "--format", "csv"),
        "se --summary, one thread": process(program, "se", wall, "--threads", 1, "--summary"),
        "design of an absorber": process(program, "design", EXAMPLES / "absorber-design.toml"),
        "room with a lining, order 6": process(program, "room", lined_room(folder, "even.toml")),
        "the same, with no symmetry": process(
            program, "room", lined_room(folder, "uneven.toml", '["7.3 ft", "3.9 m", "4.6 ft"]')),
        "pulse through a graded layer": process(program, "pulse", BENCH / "graded-pulse.toml", "--summary")}
    seconds = best_seconds({"P": process(build / "bench/plain_loop"), **against_the_loop, **small_calls(shieldline),
                            "few": process(program, "building", floor_plan(folder, 2500)),
                            "many": process(program, "building", floor_plan(folder, 25000))})

    print(f"P, the plain loop, takes {seconds['P']:.2f} s")
    rows = [(name, name, "P", "P") for name in against_the_loop] + [
        ("Model, one row in each call", "calls", "NumPy", "of NumPy's time"),
        ("Model, all rows in one call", "rows", "NumPy", "of NumPy's time"),
        ("building, 25,000 receivers", "many", "few", "times that of 2,500")]
    for label, job, against, unit in rows:
        print(f"{label:42}{seconds[job] * 1e3:8.1f} ms{seconds[job] / seconds[against]:8.3f} {unit}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if len(sys.argv) > 1 else "build").resolve(), Path(scratch))
