"""How long the lab takes from a slider's move to the new curves: python3 bench/lab.py"""

import statistics
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "app" / "lab"))
from running import PROJECT, Lab, open_browser, settle  # noqa: E402

# The readout is written last, after the curves have been drawn.
MOVE = """
const [place, position, done] = arguments;
const slider = document.querySelector(`[data-place='${place}'] [type=range]`);
const start = performance.now();
performance.clearResourceTimings();
const watcher = new MutationObserver(() => {
  watcher.disconnect();
  const replies = performance.getEntriesByType("resource").map((entry) => entry.responseEnd);
  done([Math.max(...replies) - start, performance.now() - start]);
});
watcher.observe(document.getElementById("readout"), { childList: true });
slider.value = position;
slider.dispatchEvent(new Event("input"));
"""


def drag(title: str, arguments: list[str], place: str, start: float, decades: float) -> None:
    lab = Lab(*arguments)
    with tempfile.TemporaryDirectory() as folder, open_browser(folder) as browser:
        browser.get(lab.address)
        times_ms: list[list[float]] = []
        for step in range(100):
            settle(browser)
            times_ms.append(browser.execute_async_script(MOVE, place, start + decades * step / 100))
    lab.close()
    for name, values in zip(["to the data", "to the curves"], zip(*times_ms)):
        print(f"{title}, {name}: median {statistics.median(values):.0f} ms, 95 % within {sorted(values)[94]:.0f} ms")


def main() -> None:
    drag("a foil at 500 points", [], "layer 1 thickness", -6, 2)
    drag("the cast box", [str(PROJECT / "examples" / "cast-box.toml")], "enclosure window 1 size 1", -2, 1)


if __name__ == "__main__":
    main()
