"""How long the lab takes from a slider's move to the new curves, at 500 points: python3 bench/lab.py"""

import statistics
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "app" / "lab"))
from running import Lab, open_browser, settle  # noqa: E402

# The readout is written last, after the curves have been drawn.
MOVE = """
const [position, done] = arguments;
const slider = document.querySelector("[data-place='layer 1 thickness'] [type=range]");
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


def main() -> None:
    lab = Lab()
    with tempfile.TemporaryDirectory() as folder, open_browser(folder) as browser:
        browser.get(lab.address)
        times_ms: list[list[float]] = []
        for step in range(100):
            settle(browser)
            times_ms.append(browser.execute_async_script(MOVE, -6 + step / 50))
    lab.close()
    for name, values in zip(["to the data", "to the curves"], zip(*times_ms)):
        print(f"{name}: median {statistics.median(values):.0f} ms, 95 % within {sorted(values)[94]:.0f} ms")


if __name__ == "__main__":
    main()
