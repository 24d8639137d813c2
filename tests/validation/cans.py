"""H at the centre of closed, nested cans in a uniform quasi-static field, by finite elements in (r, z) for the magnetic
potential, with harmonic 0 (field along) or 1 (across). A conductor is a surface with the exact two-port of a flat slab;
any other layer is meshed. Nothing is shared with the program."""
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

Array = Any
MU0 = 4e-7 * np.pi


class Slab(NamedTuple):
    thickness_m: float
    sigma: float = 0
    mu_r: float = 1
    eps_r: float = 1


def graded(breaks: list[float], least_m: float, growth: float) -> Array:
    """Nodes that crowd toward each break, where the corners are."""
    nodes = [0.0]
    for low, high in zip(breaks, breaks[1:]):
        steps = growth ** np.arange(max(2, np.ceil(np.log1p((high - low) / 2 / least_m) / np.log(growth))))
        nodes += list(low + (high - low) * np.cumsum(np.r_[steps, steps[::-1]]) / (2 * steps.sum()))
    return np.array(nodes)


def line_elements(x: Array, radial: bool) -> tuple[Array, Array, Array]:
    """For each interval, the integrals of N'N', NN and NN/x^2, with the weight x if it is radial."""
    points, weights = np.polynomial.legendre.leggauss(3)
    shape, width = np.array([1 - points, 1 + points]) / 2, np.diff(x)[:, None]
    at = x[:-1, None] + width * shape[1]
    measure = weights * width / 2 * (at if radial else 1)
    slopes = (measure / width**2).sum(1)[:, None, None] * np.array([[1, -1], [-1, 1]])
    return slopes, *(np.einsum("eq,aq,bq->eab", w, shape, shape) for w in (measure, measure / at**2))


def can_db(across: bool, wall: list[Slab], radius_m: float, length_m: float, hz: float, growth: float = 1.15) -> float:
    """The wall's outermost layer comes first."""
    layers = wall[::-1]
    faces = np.cumsum([0] + [layer.thickness_m for layer in layers])
    middles = [(faces[n] + faces[n + 1]) / 2 for n, layer in enumerate(layers) if layer.sigma]
    meshed = [(faces[n], faces[n + 1], layer.mu_r) for n, layer in enumerate(layers) if layer.mu_r > 1 > layer.sigma]
    offsets = sorted({*middles, *(x for layer in meshed for x in layer[:2])})
    half_m, far_m = length_m / 2, 40 * (max(radius_m, length_m) + faces[-1])
    r, z = (graded([0, *(size + x for x in offsets), far_m], min(radius_m, half_m) * (growth - 1), growth)
            for size in (radius_m, half_m))
    (dr, mr, over_r), (dz, mz, _) = line_elements(r, True), line_elements(z, False)
    dr = dr + across * over_r
    i, j = (index.ravel() for index in np.indices((len(r) - 1, len(z) - 1)))
    depth = np.maximum((r[i] + r[i + 1]) / 2 - radius_m, (z[j] + z[j + 1]) / 2 - half_m)
    mu_r = 1 + sum((mu - 1) * ((depth > low) & (depth < high)) for low, high, mu in meshed) + 0 * depth

    def node(region: Array, i: Array, j: Array) -> Array:
        return (region * len(r) + i) * len(z) + j

    cells = np.stack([node(np.searchsorted(middles, depth), i + a, j + b) for a in (0, 1) for b in (0, 1)], 1)
    stiffness = np.einsum("eab,ecd->eacbd", dr[i], mz[j]) + np.einsum("eab,ecd->eacbd", mr[i], dz[j])
    parts = [(cells, mu_r[:, None, None] * stiffness.reshape(-1, 4, 4))]
    for region, (x, layer) in enumerate(zip(middles, (layer for layer in layers if layer.sigma))):
        g = np.sqrt(2j * np.pi * hz * MU0 * layer.mu_r * layer.sigma)
        own, mutual = layer.mu_r / g / np.tanh(g * layer.thickness_m), -layer.mu_r / g / np.sinh(g * layer.thickness_m)
        rim, lid = np.abs(r - radius_m - x).argmin(), np.abs(z - half_m - x).argmin()
        side = r[rim] * dz[:lid] + across * mz[:lid] / r[rim]
        for ends, along in [([(np.arange(rim) + a, lid) for a in (0, 1)], dr[:rim]),
                            ([(rim, np.arange(lid) + a) for a in (0, 1)], side)]:
            parts.append((np.stack([node(region + out, *end) for out in (0, 1) for end in ends], 1),
                          np.kron([[[own, mutual], [mutual, own]]], along)))
    nodes, values = (np.concatenate(part) for part in zip(*parts))
    used, nodes = np.unique(nodes, return_inverse=True)
    nodes = nodes.reshape(-1, 4)
    matrix = sparse.csr_matrix((values.ravel(), (np.repeat(nodes, 4, 1).ravel(), np.tile(nodes, 4).ravel())))
    i, j = used // len(z) % len(r), used % len(z)
    applied = r[i] if across else z[j]
    free = (applied > 0) & (i < len(r) - 1) & (j < len(z) - 1)
    potential = applied.astype(matrix.dtype)
    potential[free] = spsolve(matrix[free][:, free].tocsc(), -matrix[free][:, ~free] @ applied[~free])
    probe = np.searchsorted(used, node(0, 1, 0) if across else node(0, 0, 1))
    return float(-20 * np.log10(abs(potential[probe] / applied[probe])))
