"""Designs an absorber of two resistive sheets on metal, for 4 to 12 GHz, with SciPy.   python3 examples/jaumann.py"""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import differential_evolution

import shieldline

sheet = {"sheet_resistance": {"min": "100 ohm", "max": "3000 ohm"}}
foam = {"eps_r": 1.05, "thickness": {"min": "2 mm", "max": "15 mm"}}
model = shieldline.Model({
    "sweep": {"from": "4 GHz", "to": "12 GHz", "points": 101, "spacing": "linear"},
    "layer": [sheet, foam, sheet, foam],
    "backing": {"material": "metal"},
})


def worst_reflection_db(population: NDArray[np.float64]) -> NDArray[np.float64]:
    # SciPy gives each candidate as a column, and the model takes each as a row.
    worst_db: NDArray[np.float64] = model(population.T, "s11_db").max(axis=-1)
    return worst_db


best = differential_evolution(worst_reflection_db, model.bounds, vectorized=True, updating="deferred", tol=1e-6, seed=1)
for name, value in zip(model.parameters, best.x):
    print(f"{name} = {value:.4g}")
print(f"the worst reflection is {best.fun:.1f} dB")
