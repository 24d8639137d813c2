"""Computes shells.json in a few minutes: tubes and plates in 60-digit arithmetic by the plain product of matrices, and
closed cans by the finite elements of cans.py. Nothing is shared with the program."""
import json
from pathlib import Path
from typing import Any, Iterator

import mpmath as mp

from cans import Slab, can_db
from references import C0, EPS0

Number = Any
Entry = dict[str, Any]


def basis(kind: str, n: int, g: Number, p: Number, r: Number) -> Number:
    """The field along the wall and its slope over mu or eps, for the standing wave and the outgoing one."""
    x = g * r
    if kind == "plates":
        even, odd = (mp.cosh(x), mp.sinh(x))[::-1 if n else 1]
        return mp.matrix([[even, mp.exp(-x)], [g / p * odd, -g / p * mp.exp(-x)]])
    i, k = mp.besseli(n, x), mp.besselk(n, x)
    return mp.matrix([[i, k], [g / p * (mp.besseli(n + 1, x) + n / x * i), g / p * (n / x * k - mp.besselk(n + 1, x))]])


def amplitudes(waves: Number, state: Number) -> Number:
    return mp.matrix([[waves[1, 1], -waves[0, 1]], [-waves[1, 0], waves[0, 0]]]) * state / (
        waves[0, 0] * waves[1, 1] - waves[0, 1] * waves[1, 0])


def power_inside(kind: str, n: int, wall: list[Slab], radius_m: float, hz: float) -> Number:
    jk, r = 2j * mp.pi * hz / C0, mp.mpf(radius_m)
    state = basis(kind, n, jk, 1, r)[:, 0]
    for layer in wall[::-1]:
        eps = layer.eps_r + layer.sigma / (jk * C0 * EPS0)
        g, p = mp.sqrt(jk**2 * eps * layer.mu_r), eps if kind == "along" else layer.mu_r
        state = basis(kind, n, g, p, r + layer.thickness_m) * amplitudes(basis(kind, n, g, p, r), state)
        r += layer.thickness_m
    return abs(amplitudes(basis(kind, n, jk, 1, r), state)[0]) ** -2


def mean_squares(kind: str, n: int, x: Number) -> tuple[Number, Number]:
    """Of one order's field along the axis and of that across it, by quadrature."""
    def mean(of: Any) -> Number:
        return mp.quad(of, mp.linspace(0, x, 2 + int(x / 4)), method="gauss-legendre") / x
    with mp.workdps(15):
        if kind == "plates":
            return mean(lambda s: mp.cos(s - n * mp.pi / 2) ** 2), mean(lambda s: mp.sin(s - n * mp.pi / 2) ** 2)
        weight = (4 if n else 2) / x
        return (weight * mean(lambda s: s * mp.besselj(n, s) ** 2),
                weight * mean(lambda s: s * mp.besselj(n, s, 1) ** 2 + (n * mp.besselj(n, s)) ** 2 / s))


def endless(kind: str, wall: list[Slab], radius_m: float, hz: float) -> list[float]:
    """The frequency, E and H at the centre, and while the orders are few their rms."""
    x = 2 * mp.pi * hz / C0 * radius_m
    powers = [power_inside(kind, n, wall, radius_m, hz) for n in range(2 if kind == "plates" or x > 9 else int(x) + 12)]
    pairs = [powers[:2]]
    if x <= 9:
        means = [mean_squares(kind, n, x) for n in range(len(powers))]
        pairs.append([mp.fdot(powers, column) for column in zip(*means)])
    return [hz] + [float(-10 * mp.log10(power)) for pair in pairs for power in pair[::-1 if kind == "along" else 1]]


def endless_shells() -> Iterator[Entry]:
    mu_metal, gap = Slab(1e-3, 1676200, 20000), Slab(0.02)
    for name, wall, radius_m in [("film", [Slab(1e-9, 1e7)], 1.5), ("plate", [Slab(3e-3, 5.8e7)], 0.01),
                                 ("nested", [mu_metal, gap, mu_metal], 0.1),
                                 ("concrete", [Slab(0.3, 0.02, 1, 6), Slab(0.05, 0, 3, 2)], 0.2)]:
        for kind in ("across", "along", "plates"):
            yield {"name": name, "kind": kind, "wall": wall, "radius_m": radius_m,
                   "rows": [endless(kind, wall, radius_m, hz) for hz in (1e-3, 50, 1e5, 2.5e8, 2e9, 1e12)]}


def closed_cans() -> Iterator[Entry]:
    # Each metal is 1 mm of the real one squeezed into 0.1 mm, since the finite elements give it no volume.
    copper, mu_metal, steel, gap = Slab(1e-4, 5.8e8), Slab(1e-4, 1.6762e7, 2e5), Slab(1e-4, 5e7, 2000), Slab(0.02)
    for name, wall, hz in [
            ("copper", [copper], 50), ("copper", [copper], 1e5), ("steel", [steel], 300), ("steel", [steel], 1e4),
            ("mu-metal", [mu_metal], 0.01), ("mu-metal", [mu_metal], 1e3), ("ferrite", [Slab(0.02, 0, 1000)], 1),
            ("two of copper", [copper, Slab(0.005), copper], 1e4),
            ("three of copper", [copper, gap] * 2 + [copper], 1e3),
            ("two of mu-metal", [mu_metal, Slab(0.005), mu_metal], 0.01),
            ("two of mu-metal, far apart", [mu_metal, Slab(0.1), mu_metal], 0.01),
            ("three of mu-metal", [mu_metal, gap] * 2 + [mu_metal], 50),
            ("copper round mu-metal", [copper, Slab(0.01), mu_metal], 300),
            ("mu-metal round copper", [mu_metal, Slab(0.01), copper], 300)]:
        for kind in ("across", "along"):
            yield {"name": name, "kind": kind, "wall": wall, "radius_m": 0.1, "hz": hz,
                   "rows": [[length_m, round(can_db(kind == "across", wall, 0.1, length_m, hz), 2)]
                            for length_m in (0.005, 0.025, 0.06, 0.12, 0.2, 0.35, 0.8, 2, 10)]}


if __name__ == "__main__":
    groups = [f'"{make.__name__}": [\n' + ",\n".join(map(json.dumps, make())) for make in (endless_shells, closed_cans)]
    Path(__file__).with_suffix(".json").write_text("{" + "\n],\n".join(groups) + "\n]}\n")
