"""Solves a box of perfect metal with openEMS (FDTD): `openems.py NAME.toml` writes NAME.csv, in some minutes.
It needs Debian's openems, python3-openems, python3-h5py and python3-scipy, and shares nothing with the program.
Every opening needs its `at`, and every length is written as "12 mm". Lengths here are in mm too."""
import argparse
import re
import subprocess
import tempfile
import tomllib
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from CSXCAD import ContinuousStructure
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

Array = NDArray[Any]

EPS0 = 8.8541878128e-12
ETA0 = 376.730313668
PROBES = np.array([[0.5, 0.5, 0.5], [0.25, 0.7, 0.75], [0.8, 0.35, 0.3]])  # as fractions of the inside
SHEET_MM = 0.1  # a wall no thicker than this is a sheet
GROWTH = 0.3  # of a cell's size, from one cell to the next
OUTER_CELL_MM = 12
PML_CELLS = 6


@dataclass
class Opening:
    centre: Array
    half: Array  # its half size along each axis; zero along the wall's normal
    normal: int
    round: bool


@dataclass
class Box:
    size: Array
    wall: float
    sigma: float
    openings: list[Opening]
    direction: Array
    e_direction: Array
    frequencies_hz: Array


def mm(text: str) -> float:
    return float(text.removesuffix(" mm"))


def read_box(path: Path) -> Box:
    case = tomllib.loads(path.read_text())
    enclosure, sweep = case["enclosure"], case["sweep"]
    size = np.array([mm(side) for side in enclosure["size"]])
    openings = []
    for keys in enclosure.get("slot", []) + enclosure.get("hole", []):
        centre = np.array([mm(x) for x in keys["at"]])
        (normal,) = np.flatnonzero((centre == 0) | (centre == size))
        half = np.full(3, mm(keys["radius"]) if "radius" in keys else mm(keys["width"]) / 2)
        if "along" in keys:
            half["xyz".index(keys["along"])] = mm(keys["length"]) / 2
        half[normal] = 0
        openings.append(Opening(centre, half, int(normal), "radius" in keys))
    wall = sum(mm(layer["thickness"]) for layer in case["layer"])
    k, e = (np.array(enclosure[key]) / np.linalg.norm(enclosure[key]) for key in ("direction", "e_direction"))
    if abs(k @ e) > 1e-9:
        raise SystemExit(f"{path}: e_direction must be at right angles to direction")
    first, last = (float(sweep[end][:-4]) * {"MHz": 1e6, "GHz": 1e9}[sweep[end][-3:]] for end in ("from", "to"))
    return Box(size, wall if wall > SHEET_MM else 0, enclosure["filling"]["sigma"], openings, k, e,
               np.linspace(first, last, sweep["points"]))


def meshed_half(box: Box, opening: Opening, fine: float) -> Array:
    """On a Yee grid, metal acts as if it reached past its last line, so an opening is cut larger by part of a cell.
    For a sheet's straight edge that is the rule of thirds. A staircase hole's radius is short by 0.3 (magnetic) to
    0.6 (electric) against Bethe's polarisabilities, and by -0.13 (TE11) to 0.26 (TM01) against a tube's cutoffs."""
    in_sheet, in_thick_wall = (0.44, 0.15) if opening.round else (0.35, 0)
    return opening.half + fine * (in_thick_wall if box.wall else in_sheet) * (opening.half > 0)


def wall_span(box: Box, opening: Opening) -> tuple[float, float]:
    face = opening.centre[opening.normal]
    return (face, face + box.wall) if face else (-box.wall, 0)


def mesh_lines(box: Box, axis: int, fine: float, coarse: float, air: float) -> Array:
    """Lines on every face and slot edge. Cells are fine at each opening, and grow smoothly away from it."""
    low, high = -box.wall, box.size[axis] + box.wall
    fixed = {low - air, low, 0, box.size[axis], high, high + air}
    spans = [(low, high, coarse)]
    for opening in box.openings:
        start, stop = opening.centre[axis] + np.array([-1, 1]) * meshed_half(box, opening, fine)[axis]
        if axis == opening.normal:
            spans.append((*wall_span(box, opening), fine))
        elif opening.round:
            spans.append((start, stop, fine))
        else:
            fixed |= {start, stop}
            spans += [(start, start, fine), (stop, stop, fine)]
    lines = [low - air]
    for start, stop in pairwise(sorted(fixed)):
        x = np.linspace(start, stop, 2001)
        wanted = np.min([cell + GROWTH * np.maximum(0, np.maximum(a - x, x - b) - cell) for a, b, cell in spans], 0)
        cells = np.cumsum(1 / np.minimum(wanted, OUTER_CELL_MM)) * (x[1] - x[0])
        lines += list(np.interp(np.linspace(cells[0], cells[-1], max(1, round(cells[-1])) + 1), cells, x)[1:])
    pml = OUTER_CELL_MM * np.arange(1, PML_CELLS + 1)
    return np.concatenate([lines[0] - pml[::-1], lines, lines[-1] + pml]).round(3)


def cut(air: Any, box: Box, opening: Opening, lines: list[Array], fine: float) -> None:
    """Removes whole cells, as rows and as columns, a little short so that the edges round the rim stay metal."""
    half = meshed_half(box, opening, fine)
    u, v = (axis for axis in range(3) if axis != opening.normal)
    for along, across in ((u, v), (v, u)):
        x, y = (abs((lines[a][1:] + lines[a][:-1]) / 2 - opening.centre[a]) / half[a] for a in (along, across))
        for row in np.flatnonzero(y < 1):
            cells = np.flatnonzero((np.hypot(x, y[row]) if opening.round else x) < 1)
            if cells.size:
                corners = np.zeros((2, 3))
                corners[:, opening.normal] = wall_span(box, opening)
                corners[:, along] = lines[along][cells[0]] + 0.01, lines[along][cells[-1] + 1] - 0.01
                corners[:, across] = lines[across][row] + 0.01, lines[across][row + 1] - 0.01
                air.AddBox(*corners, priority=3)


def structure(box: Box, lines: list[Array], fine: float) -> ContinuousStructure:
    csx = ContinuousStructure()
    csx.GetGrid().SetDeltaUnit(1e-3)
    csx.AddMaterial("filling", kappa=box.sigma).AddBox([0, 0, 0], box.size, priority=1)
    metal, air = csx.AddMetal("walls"), csx.AddMaterial("air")
    outside = np.array([np.zeros(3) - box.wall, box.size + box.wall])
    for axis in range(3):
        csx.GetGrid().SetLines(axis, lines[axis])
        for span in ((-box.wall, 0), (box.size[axis], box.size[axis] + box.wall)):
            corners = outside.copy()
            corners[:, axis] = span
            metal.AddBox(*corners, priority=2)
    for opening in box.openings:
        cut(air, box, opening, lines, fine)

    def around(corners: Array, cells: int) -> Array:
        return np.array([x[np.searchsorted(x, ends) + [-cells, cells]] for x, ends in zip(lines, corners.T)]).T

    # The total-field region hugs the box, so that the wave has no room to disperse before it arrives.
    wave = csx.AddExcitation("wave", exc_type=10, exc_val=box.e_direction)
    wave.SetPropagationDir(box.direction)
    wave.AddBox(*around(outside, 3))
    for n, probe in enumerate(PROBES * box.size):
        for dump_type, field in enumerate("EH"):
            dump = csx.AddDump(f"{field}{n}", dump_type=dump_type, dump_mode=0, file_type=1)
            dump.AddBox(*around(np.array([probe, probe]), 3))
    return csx


def run(box: Box, csx: ContinuousStructure, lines: list[Array], folder: Path) -> str:
    """Runs openEMS in the folder, and returns what it printed."""
    centre_hz = 0.55 * box.frequencies_hz[-1]
    # Every mode decays at least as fast as the filling makes it: this is the pulse and five time constants.
    duration_s = 4e-9 + 5 * 2 * EPS0 / box.sigma
    step_s = 1e-3 * EPS0 * ETA0 / np.linalg.norm([1 / np.diff(x).min() for x in lines])  # Courant's limit
    sides = " ".join(f'{axis}{end}="PML_{PML_CELLS}"' for axis in "xyz" for end in ("min", "max"))
    csx.Write2XML(str(folder / "csx.xml"))
    (folder / "box.xml").write_text(
        f'<openEMS><FDTD NumberOfTimesteps="{round(duration_s / step_s)}" TimeStep="{step_s}" endCriteria="1e-30">'
        f'<Excitation Type="0" f0="{centre_hz}" fc="{centre_hz}"/><BoundaryCond {sides}/></FDTD>'
        + (folder / "csx.xml").read_text().partition("?>")[2] + "</openEMS>")
    with (folder / "log").open("w") as log:
        subprocess.run(["openEMS", "box.xml", "--engine=sse-compressed"], cwd=folder, stdout=log, check=True)
    return (folder / "log").read_text()


def spectrum(time_s: Array, values: Array, frequencies_hz: Array) -> Array:
    return np.exp(-2j * np.pi * np.outer(frequencies_hz, time_s)) @ values * np.diff(time_s).mean()


def field_at(path: Path, probe: Array, lines: list[Array], frequencies_hz: Array) -> Array:
    """The three components' spectra, each interpolated from its own places in the Yee cell."""
    magnetic = path.name.startswith("H")
    with h5py.File(path) as dump:
        steps = sorted(dump["FieldData/TD"].values(), key=lambda step: step.attrs["time"][0])
        time_s = np.array([step.attrs["time"][0] for step in steps], float)
        samples = np.array([step[()].T for step in steps], float)  # time, x, y, z, component
        corner = [dump["Mesh"][axis][0] * 1e3 for axis in "xyz"]  # on a line for E, and in the cell after it for H
    components = []
    for component in range(3):
        values = samples[..., component]
        for axis, x in enumerate(lines):
            places = (x[1:] + x[:-1]) / 2 if (axis == component) != magnetic else x
            first = np.searchsorted(x, corner[axis] + 0.01) - 1
            values = CubicSpline(places[first:first + values.shape[1]], values, axis=1)(probe[axis])
        components.append(values)
    # Cut off abruptly, what still rings would swamp the weak field at low frequencies.
    fade = np.sin(np.pi / 2 * np.minimum(1, 4 * (1 - time_s / time_s[-1]))) ** 2
    return spectrum(time_s, (np.array(components) * fade).T, frequencies_hz)


def shielding_rows(box: Box, lines: list[Array], folder: Path) -> list[str]:
    incident = abs(spectrum(*np.loadtxt(folder / "et").T, box.frequencies_hz))
    rows = []
    for n, probe in enumerate(PROBES * box.size):
        e, h = (np.linalg.norm(field_at(folder / f"{field}{n}.h5", probe, lines, box.frequencies_hz), axis=1)
                for field in "EH")
        place = ",".join(f"{x / 1e3:g}" for x in probe)
        rows += [f"{f:.0f},{place},{se_e:.2f},{se_h:.2f}" for f, se_e, se_h in
                 zip(box.frequencies_hz, 20 * np.log10(incident / e), 20 * np.log10(incident / (ETA0 * h)))]
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", type=Path)
    parser.add_argument("--fine", type=float, default=1, help="the cell at an opening, in mm")
    parser.add_argument("--coarse", type=float, default=4.5, help="the largest cell inside the box, in mm")
    parser.add_argument("--air", type=float, default=70, help="from the box to the absorbing boundary, in mm")
    args = parser.parse_args()
    box = read_box(args.case)
    lines = [mesh_lines(box, axis, args.fine, args.coarse, args.air) for axis in range(3)]
    with tempfile.TemporaryDirectory() as folder:
        log = run(box, structure(box, lines, args.fine), lines, Path(folder))
        rows = shielding_rows(box, lines, Path(folder))
    version, steps = (re.findall(pattern, log)[0] for pattern in (r"version (\S+)", r"Time for (\d+) iterations"))
    counts = [len(x) - 1 for x in lines]
    args.case.with_suffix(".csv").write_text("\n".join([
        f"# openEMS {version}: openems.py {args.case.name} --fine {args.fine:g} --coarse {args.coarse:g}"
        f" --air {args.air:g}",
        f"# {' x '.join(map(str, counts))} = {np.prod(counts)} cells, {steps} time steps",
        f"# Mesh: {args.fine:g} mm at the openings, up to {args.coarse:g} mm in the box and {OUTER_CELL_MM} mm outside;"
        f" {args.air:g} mm of air, then {PML_CELLS} cells of PML",
        "frequency_hz,x_m,y_m,z_m,se_e_db,se_h_db", *rows, ""]))


if __name__ == "__main__":
    main()
