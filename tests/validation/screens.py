"""Solves the static field of one cell of a screen, with nothing shared with the program and nothing fitted.

It prints the figures that tests/models/screens_test.cpp holds. With the program's path as its argument, it also
compares the two over a range of screens. It needs numpy and scipy.
"""
import functools
import itertools
import json
import subprocess
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, special

Array = NDArray[Any]
MU0 = 1.25663706212e-6
ETA0 = MU0 * 299792458
ROOT3 = np.sqrt(3)
PITCH_M = 1e-3


def half_width(hole: str, y: Array) -> Array:
    """Of a hole of size 2, at the height y. A hexagon's flats face along x, as its neighbours in a row do."""
    if hole == "round":
        return np.sqrt(1 - y * y)
    return np.minimum(1, 2 - ROOT3 * y) if hole == "hexagonal" else np.ones_like(y)


@functools.cache
def polarisability(hole: str, staggered: bool, size: float, depth: float, electric: bool) -> float:
    """Of one hole, over its cell's area, for a pitch of 1: the hole's modes are matched to the lattice's harmonics."""
    nodes, weights = special.roots_legendre(70)
    nodes, weights = (nodes + 1) / 2, weights / 2
    edges = [0, 1 / ROOT3, 2 / ROOT3] if hole == "hexagonal" else [0, 0.8, 1]
    v = np.concatenate([a + (b - a) * nodes for a, b in itertools.pairwise(edges)])
    dv = np.concatenate([(b - a) * weights for a, b in itertools.pairwise(edges)])
    u = half_width(hole, v)[:, None] * nodes
    area = size**2 * (half_width(hole, v) * dv)[:, None] * weights

    # Polynomials on a quarter of the hole: the flux of H along x is odd in x, and the potential of E is 0 at the rim.
    def basis(x: Array, y: Array) -> Array:
        rim = {"round": 1 - x * x - y * y, "square": (1 - x * x) * (1 - y * y),
               "hexagonal": (1 - x * x) * (4 - (x + ROOT3 * y)**2) * (4 - (x - ROOT3 * y)**2)}[hole]
        return np.array([special.eval_chebyt(2 * i + (not electric), x) * special.eval_chebyt(2 * j, y / edges[-1]) *
                         (rim if electric else 1) for i in range(8) for j in range(8 - i)])

    y, step = v[:, None] + 0 * u, 1e-5
    slopes = [(basis(u + a, y + b) - basis(u - a, y - b)) / (step * size) for a, b in [(step, 0), (0, step)]]
    functions = basis(u, y)
    squares, vectors = linalg.eigh(sum(np.tensordot(g * area, g, ([1, 2], [1, 2])) for g in slopes),
                                   np.tensordot(functions * area, functions, ([1, 2], [1, 2])))
    decay, modes = np.sqrt(squares), np.tensordot(vectors.T, functions, 1) * area

    cell = ROOT3 / 2 if staggered else 1
    count = int(45 / size)
    m, n = np.arange(count)[:, None], np.arange(2 * count if staggered else count)[None, :]
    kx, ky = 2 * np.pi * m, 2 * np.pi * n / (ROOT3 if staggered else 1)
    along = (np.cos if electric else np.sin)(kx[:, :, None] * u * size / 2)
    spectra = np.einsum("iyx,myx->imy", modes, along) @ np.cos(v[:, None] * size / 2 * ky)
    k = np.hypot(kx, ky)
    copies = np.where(m > 0, 2, 1) * np.where(n > 0, 2, 1) * (k > 0) * ((m + n) % 2 == 0 if staggered else 1)
    power = 1 if electric else -1
    outside = np.tensordot(spectra * copies * np.where(k > 0, k, 1)**power, spectra, ([1, 2], [1, 2])) / cell
    drive = (modes * (1 if electric else u * size / 2)).sum(axis=(1, 2))
    ratio = np.tanh(decay * depth / 2)
    even, odd = (outside + np.diag(decay**power * x) for x in (ratio, 1 / ratio))
    # The difference of their inverses, written so that a deep hole keeps its digits.
    apart = 2 * decay**power / np.sinh(np.minimum(decay * depth, 700))
    return float(linalg.solve(even, drive) @ (apart * linalg.solve(odd, drive)) / (2 * cell))


def plate_db(hole: str, staggered: bool, size: float, depth: float, hz: float, tm_deg: float) -> float:
    length = polarisability(hole, staggered, size, depth, False)
    if tm_deg:
        length -= polarisability(hole, staggered, size, depth, True) * np.sin(np.radians(tm_deg))**2
    ohm = 2j * np.pi * hz * MU0 * PITCH_M * length
    return float(20 * np.log10(abs(1 + ETA0 * np.cos(np.radians(tm_deg)) / (2 * ohm))))


def wires_ohm(fill: float, sigma: float, mu_r: float, hz: float) -> complex:
    """The transfer impedance of a row of parallel round wires, by Rayleigh's multipoles."""
    radius, s, top = fill / 2, 2j * np.pi * hz, 24
    x = radius * PITCH_M * np.sqrt(s * MU0 * mu_r * sigma)
    orders = np.arange(1, top + 1)
    inner = (orders + x * special.ive(orders + 1, x) / special.ive(orders, x)) / mu_r
    reflected = (orders - inner) / (orders + inner)

    def row_sum(order: Array) -> Array:
        return np.where(order % 2 == 0, 2 * special.zeta(np.maximum(order, 2)) * radius**order, 0)

    i, j = orders[:, None], orders[None, :]
    coupling = special.comb(i + j - 1, i) * row_sum(i + j)
    # The potential is even in depth for a net current, and odd for a field that runs past.
    even = linalg.solve(np.eye(top) - reflected[:, None] * coupling, reflected * row_sum(orders) / orders)
    odd = linalg.solve(np.eye(top) - reflected[:, None] * coupling, reflected * (orders == 1))
    length = (-np.log(2 * np.pi * radius) + even @ row_sum(orders) + mu_r * special.ive(0, x) / (x * special.ive(1, x))
              - (np.pi * radius)**2 * odd[0])
    return complex(s * MU0 * PITCH_M * length / (2 * np.pi))


def wires_db(fill: float, sigma: float, mu_r: float, hz: float) -> float:
    return float(20 * np.log10(abs(1 + ETA0 / (2 * wires_ohm(fill, sigma, mu_r, hz)))))


def wire_loss_db(fill: float, hz: float) -> float:
    """How much less copper wires shield than perfect ones."""
    return wires_db(fill, 1e15, 1, hz) - wires_db(fill, 5.8e7, 1, hz)


def program_db(layer: str, hz: float, tm_deg: float = 0) -> float:
    done = subprocess.run([sys.argv[1], "se", "--layer", layer, "--freq", str(hz), "--angle", str(tm_deg),
                           "--pol", "TM", "--format", "json"], capture_output=True, text=True, check=True)
    return float(json.loads(done.stdout)["rows"][0]["se_db"])


def compare() -> None:
    for hole, staggered in itertools.product(["round", "square", "hexagonal"], [False, True]):
        sizes = [0.2, 0.5, 0.7, 0.85] + ([0.95, 0.99] if hole == "round" or staggered == (hole == "hexagonal") else [])
        for size in sizes:
            errors = [program_db(f"kind=perforated,hole={hole},grid={'staggered' if staggered else 'square'},pitch=1mm,"
                                 f"hole_size={size}mm,thickness={depth * size}mm", 1e8, angle) -
                      plate_db(hole, staggered, size, depth * size, 1e8, angle)
                      for depth in [0.02, 0.3, 1, 10] for angle in [0, 80]]
            print(hole, "staggered" if staggered else "square", size, *(f"{error:+.2f}" for error in errors))
    # Crossing wires take from the inductance, so a row stands for a mesh only in what the metal's own impedance does.
    for fill in [0.1, 0.2, 0.3, 0.4, 0.5]:
        mesh = f"kind=mesh,pitch=1mm,wire_diameter={fill}mm,sigma="
        errors = [program_db(mesh + "5.8e7", hz) - wires_db(fill, 5.8e7, 1, hz) for hz in (1e3, 1e4)]
        errors += [wire_loss_db(fill, hz) + program_db(mesh + "5.8e7", hz) - program_db(mesh + "1e15", hz)
                   for hz in (1e7, 1e8, 1e9)]
        print("wires", fill, *(f"{error:+.2f}" for error in errors))


def main() -> None:
    for hole, staggered, size, depth in [("round", False, 0.5, 0.1), ("round", True, 0.9, 0.3), ("round", True, 0.6, 6),
                                         ("square", False, 0.9, 0.05), ("square", True, 0.7, 0.7),
                                         ("hexagonal", True, 0.8, 0.1), ("hexagonal", True, 0.99, 4),
                                         ("hexagonal", False, 0.7, 0.2), ("round", True, 0.99, 0.1)]:
        print(hole, staggered, size, depth, *(f"{plate_db(hole, staggered, size, depth, 1e8, a):.2f}" for a in (0, 80)))
    print("steel wires", *(f"{wires_db(0.3, 1e7, 200, hz):.2f}" for hz in (1e3, 1e5, 1e6)))
    print("copper's loss", *(f"{wire_loss_db(0.4, hz):.2f}" for hz in (1e7, 1e8, 1e9)))
    if len(sys.argv) > 1:
        compare()


if __name__ == "__main__":
    main()
