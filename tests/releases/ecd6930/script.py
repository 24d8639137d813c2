"""A user's script, written against the release. It may never be edited to make it pass."""

import warnings
from pathlib import Path

import shieldline

warnings.simplefilter("ignore", shieldline.StudyWarning)
HERE = Path(__file__).parent
FOIL = {"layer": [{"material": "copper", "thickness": "35 um"}]}

result = shieldline.se(FOIL, freq="1MHz", angle=[0, 45], pol="TE", both_sides=True, threads=1)
assert isinstance(result, shieldline.Result) and abs(result["se_db"][0] - 111.6651185639) < 1e-8
assert list(result["angle_deg"]) == [0, 45] and result.units["s22_db"] == "dB" and result.title
assert result.notes == result.warnings == result.misses == []
assert "agree" in shieldline.check(FOIL, freq="1MHz", tolerance=0.01).findings[0]
assert ".subckt foil front back ref" in shieldline.netlist(FOIL, freq="1kHz:1MHz", subckt=True, name="foil")
assert abs(shieldline.fields(FOIL, freq="1MHz", depth="35um")["e_db"][0] + 111.6651185639) < 1e-6
assert "loaded-foam" in shieldline.materials(library=HERE / "library.toml")["name"]

for study, column in [(shieldline.pulse, "transmitted_v_per_m"), (shieldline.enclosure, "se_h_db"),
                      (shieldline.room, "error_db"), (shieldline.building, "field_dbuv_per_m")]:
    assert len(study(HERE / "volumes.toml")[column]) > 0
assert list(shieldline.measure(HERE / "sheet.toml")["worst_se_db"][1:]) == [96, 93]

free = {"layer": [{"material": "copper", "thickness": {"min": "1 um", "max": "1 mm"}}], "sweep": {"at": [1e6]}}
best = shieldline.design({**free, "requirement": {"se": 111.665}, "goal": {"minimize": "thickness"}}, effort=0.1)
assert abs(best["thickness_m"][0] - 35e-6) < 1e-8 and not shieldline.se(best.case).misses

network = shieldline.to_network(layer="eps_r=4,sigma=0.5:3mm", source="coax", freq="1GHz:4GHz:9")
assert abs(shieldline.extract(network, fixture="coax", thickness="3mm")["eps_real"][0] - 4) < 1e-6
unknown = {"layer": [{"eps_r": {"min": 1, "max": 9}, "sigma": 0.5, "thickness": "3 mm"}], "source": {"kind": "coax"}}
assert abs(shieldline.fit(unknown, network)["value"][0] - 4) < 1e-6

assert issubclass(shieldline.EngineError, RuntimeError) and issubclass(shieldline.InputError, ValueError)
try:
    shieldline.se(layer="copper:35")
except shieldline.InputError as error:
    assert "unit" in str(error)
else:
    raise AssertionError("a length with no unit was taken")
