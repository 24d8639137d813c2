"""How thin may a foil be, and still give 100 dB from 1 MHz up?   python3 examples/foils.py"""

import numpy as np

import shieldline

thicknesses_um = np.arange(1, 101)
for metal in ["copper", "aluminium", "tin"]:
    case = {
        "sweep": {"from": "1 MHz", "to": "1 GHz"},
        "layer": [{"material": metal, "thickness": [f"{um} um" for um in thicknesses_um]}],
    }
    worst_db = shieldline.se(case, summary=True)["min_se_db"]
    print(f"{metal}: {thicknesses_um[worst_db >= 100].min()} um")
