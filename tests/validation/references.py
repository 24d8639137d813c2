"""Computes references.json in 60-digit arithmetic, by the plain textbook matrix product. Nothing here can overflow,
and nothing is shared with the program. With --check, it fails if the stored file is not what it gives."""
import json
import sys
from pathlib import Path

import mpmath as mp

mp.mp.dps = 60
C0 = mp.mpf(299792458)
MU0 = mp.mpf("1.25663706212e-6")
EPS0 = 1 / (MU0 * C0**2)
ETA0 = MU0 * C0


def metres(text):
    return mp.mpf(text.removesuffix(" m"))


def added_terms(material, prefix, f):
    total = mp.mpc(0)
    for term in material.get(prefix + "debye", []):
        total += term["delta"] / (1 + 1j * f / term["frequency"])
    for term in material.get(prefix + "lorentz", []):
        total += term["delta"] * term["frequency"] ** 2 / (term["frequency"] ** 2 - f**2 + 1j * f * term["width"])
    if law := material.get((prefix or "eps_") + "power_law"):
        total += law["real"][0] * (f / 1e9) ** law["real"][1] - 1j * law["loss"][0] * (f / 1e9) ** law["loss"][1]
    return total


def eps_and_mu(material, f):
    eps = mp.mpf(material.get("eps_r", 1)) * (1 - 1j * mp.mpf(material.get("tan_delta", 0)))
    eps -= 1j * mp.mpf(material.get("sigma", 0)) / (2 * mp.pi * f * EPS0)
    return eps + added_terms(material, "", f), material.get("mu_r", 1) + added_terms(material, "mu_", f)


def gamma_and_impedance(eps, mu, f, source):
    w = 2 * mp.pi * f
    kt = mp.pi / metres(source["width"]) if "width" in source else w / C0 * mp.sin(mp.radians(source.get("angle", 0)))
    gamma = mp.sqrt(kt**2 - (w / C0) ** 2 * eps * mu)
    if gamma.real == 0:
        gamma = mp.mpc(0, abs(gamma.imag))
    return gamma, gamma / (1j * w * EPS0 * eps) if source.get("polarization") == "TM" else 1j * w * MU0 * mu / gamma


def graded_te_matrix(layer, f, source):
    """With eps linear in depth, a TE wave is a sum of Airy functions."""
    w, d = 2 * mp.pi * f, metres(layer["thickness"])
    front, back = (gamma_and_impedance(*eps_and_mu(layer[end], f), f, source)[0] ** 2 for end in ("front", "back"))
    scale = mp.cbrt((back - front) / d)

    def waves(gamma2):
        x = gamma2 / scale**2
        return mp.matrix([[airy(x) for airy in (mp.airyai, mp.airybi)],
                          [-scale * airy(x, derivative=1) / (1j * w * MU0) for airy in (mp.airyai, mp.airybi)]])
    return waves(front) * waves(back) ** -1


def layer_matrix(layer, f, source):
    if "sheet_resistance" in layer:
        return mp.matrix([[1, 0], [1 / mp.mpf(layer["sheet_resistance"]), 1]])
    if "front" in layer:
        return graded_te_matrix(layer, f, source)
    gamma, z = gamma_and_impedance(*eps_and_mu(layer, f), f, source)
    theta = gamma * metres(layer["thickness"])
    return mp.matrix([[mp.cosh(theta), z * mp.sinh(theta)], [mp.sinh(theta) / z, mp.cosh(theta)]])


def port_impedance(source, f):
    if source.get("kind") not in ("electric", "magnetic"):
        return gamma_and_impedance(1, 1, f, source)[1]
    kr = 2 * mp.pi * f / C0 * metres(source["distance"])
    q = min(kr, 1) if source.get("impedance") == "textbook" else (1j * kr - kr**2) / (1 + 1j * kr - kr**2)
    return ETA0 * q if source["kind"] == "magnetic" else ETA0 / q


def solve(layers, f, source, backing):
    m = mp.eye(2)
    for layer in layers:
        m = m * layer_matrix(layer, f, source)
    z0 = port_impedance(source, f)
    load = gamma_and_impedance(*eps_and_mu(backing, f), f, source)[1] if backing else z0
    v, i = m[0, 0] + m[0, 1] / load, m[1, 0] + m[1, 1] / load
    s21, s11 = 2 / (v + z0 * i), (v - z0 * i) / (v + z0 * i)
    through = abs(s21) ** 2 * (z0.real * (1 / load).real if backing else 1)
    row = {"se_db": -10 * mp.log10(through), "s21_deg": mp.degrees(mp.arg(s21))}
    if "distance" not in source:
        row |= {"s11_db": 20 * mp.log10(abs(s11)), "mismatch_db": -10 * mp.log10(1 - abs(s11) ** 2)}
    return row


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + "}"
    return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list) else repr(value)


def reference(name, layers, frequencies, source=None, backing=None):
    source, backing = source or {}, backing or {}
    case = {"layer": layers, "sweep": {"at": frequencies}, "source": source, "backing": backing}
    rows = [solve(layers, mp.mpf(f), source, backing) for f in frequencies]
    return {"name": name, "case": "\n".join(f"{key} = {toml(value)}" for key, value in case.items()),
            "columns": {key: [float(mp.nstr(row[key], 15)) for row in rows] for key in rows[0]}}


def slab(thickness_m, **material):
    return material | {"thickness": f"{thickness_m} m"}


def references():
    decades = [10.0**n for n in range(1, 11)]
    few = [1e3, 1e6, 1e8, 2.4e9]
    for name, thickness_m in [("1um", 1e-6), ("35um", 35e-6), ("1mm", 1e-3)]:
        yield reference(f"Copper{name}", [slab(thickness_m, sigma=5.8e7)], decades)
    # Bismuth at its bulk value, 1.29 microohm m; a real film conducts less. Graphite at a typical 1e5 S/m.
    for thickness_nm in (500, 1000, 1500):
        yield reference(f"Bismuth{thickness_nm}nm", [slab(thickness_nm / 1e9, sigma=7.75e5)], decades)
    for thickness_mm in (3, 5):
        yield reference(f"Graphite{thickness_mm}mm", [slab(thickness_mm / 1e3, sigma=1e5)], decades)
    panel = [slab(2e-3, eps_r=4.3, tan_delta=0.02), slab(2e-5, sigma=1e7, mu_r=200), slab(0.03),
             slab(0.1, eps_r=6, sigma=0.02)]
    for polarization in ("TE", "TM"):
        for name, angle in [("45", 45), ("NearGrazing", 89.99)]:
            yield reference(f"Panel{polarization}{name}", panel, few, {"angle": angle, "polarization": polarization})
        wave = {"angle": 60, "polarization": polarization}
        yield reference(f"Evanescent{polarization}", [slab(0.4, eps_r=0.5)], few, wave)
        yield reference(f"LossyGround{polarization}", [slab(0.01, eps_r=3)], few, wave, {"eps_r": 15, "sigma": 2})
        dispersive = [
            {"sheet_resistance": 25},
            slab(0.02, eps_r=4.5, sigma=0.01, debye=[{"delta": 6, "frequency": 2e8}, {"delta": 2, "frequency": 5e9}]),
            slab(6.3e-3, eps_r=12, mu_debye=[{"delta": 1000, "frequency": 6e6}]),
            slab(0.015, eps_r=2, lorentz=[{"delta": 1.5, "frequency": 1.2e9, "width": 2e8}])]
        yield reference(f"Dispersive{polarization}", dispersive, few + [1.3e9], wave)
        laws = [slab(1e-3, eps_r=15, mu_r=0, mu_power_law={"real": [5, -0.974], "loss": [10, -0.961]}),
                slab(2e-3, eps_r=0, eps_power_law={"real": [5, -0.861], "loss": [8, -0.569]})]
        yield reference(f"PowerLaws{polarization}", laws, [2e8, 2e9, 8e9], wave)
    graded = {"kind": "graded", "front": {"eps_r": 1.2}, "back": {"eps_r": 9, "sigma": 0.2}, "thickness": "0.05 m"}
    yield reference("GradedTE", [graded], few, {"angle": 40, "polarization": "TE"})
    yield reference("GradedIntoMetal", [graded | {"back": {"sigma": 1e4}, "thickness": "0.005 m"}], few)
    yield reference("Waveguide", [slab(3e-3, eps_r=12, sigma=20), slab(5e-3, eps_r=0.3)], [6.6e9, 8.2e9, 12.4e9],
                    {"kind": "waveguide", "width": "0.02286 m"})
    for kind in ("electric", "magnetic"):
        for impedance in ("dipole", "textbook"):
            yield reference(f"{kind.title()}{impedance.title()}", panel, [50.0] + few,
                            {"kind": kind, "distance": "0.3 m", "impedance": impedance})


if __name__ == "__main__":
    stored = Path(__file__).with_suffix(".json")
    text = "[\n" + ",\n".join(map(json.dumps, references())) + "\n]\n"
    if "--check" in sys.argv:
        sys.exit(0 if stored.read_text() == text else f"{stored} is out of date; run this script")
    stored.write_text(text)
