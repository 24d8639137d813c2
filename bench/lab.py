"""How long the lab takes to its first plot, and from a slider's move to the new curves.

python3 bench/lab.py [shieldline-lab.html]     with the lab as one file, that beside the served one
"""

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
const watcher = new MutationObserver(() => {
  watcher.disconnect();
  done(performance.now() - start);
});
watcher.observe(document.getElementById("readout"), { childList: true });
slider.value = position;
slider.dispatchEvent(new Event("input"));
"""
NOTE_FIRST_PLOT = """
new MutationObserver(() => {
  if (document.querySelector("#readout dd")) window.firstPlotMs ??= performance.now();
}).observe(document, { childList: true, subtree: true });
"""
DRAGS = [("a foil at 500 points", None, "layer 1 thickness", -6, 2),
         ("the cast box", PROJECT / "examples" / "cast-box.toml", "enclosure window 1 size 1", -2, 1)]


def first_plot_ms(address: str) -> float:
    """In a new browser, which has compiled and cached nothing."""
    with tempfile.TemporaryDirectory() as folder, open_browser(folder) as browser:
        browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": NOTE_FIRST_PLOT})
        browser.get(address)
        settle(browser)
        return float(browser.execute_script("return firstPlotMs"))


def measure(name: str, address: str) -> None:
    print(f"{name}, to the first plot: median {statistics.median(first_plot_ms(address) for _ in range(5)):.0f} ms")
    with tempfile.TemporaryDirectory() as folder, open_browser(folder) as browser:
        browser.get(address)
        for title, case, place, start, decades in DRAGS:
            settle(browser)
            if case:
                browser.find_element("id", "files").send_keys(str(case))
            times_ms: list[float] = []
            for step in range(100):
                settle(browser)
                times_ms.append(browser.execute_async_script(MOVE, place, start + decades * step / 100))
            print(f"{name}, {title}: median {statistics.median(times_ms):.0f} ms,",
                  f"95 % within {sorted(times_ms)[94]:.0f} ms")


def main() -> None:
    lab = Lab()
    try:
        measure("served", lab.address)
    finally:
        lab.close()
    for page in sys.argv[1:]:
        measure("one file", Path(page).resolve().as_uri())


if __name__ == "__main__":
    main()
