"""How each reader's time grows with ten times the rows:  readers.py BUILD [ROWS]"""
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

MEASURE = ["measure", "FILE"]
AGAINST_ITSELF = ["measure", "FILE", "--reference", "FILE"]
# A case that only reads its waveform or its table.
WAVEFORM = ["se", "case.toml", "--freq", "1GHz"]
MATERIAL = ["se", "--layer", "table=FILE:1mm", "--freq", "1GHz"]

# The lines above, one row and the lines below. {n} is the count, {i} the row, {f} its frequency and {v} a value.
LAYOUTS = {
    "Touchstone": (MEASURE, "# Hz S DB\n", "{f} -1 9 -{v} 9 -{v} 9 -1 9\n", ""),
    "Touchstone, 3 ports, Z": (MEASURE + ["--ports", "1,3"], "# Hz Z RI\n",
                               "{f} {v} 0 1 0 1 0\n1 0 {v} 0 1 0\n1 0 1 0 {v} 0\n", ""),
    "CITIfile": (MEASURE, "CITIFILE A.01.00\nVAR FREQ MAG {n}\nDATA S[2,1] DBANGLE\nSEG_LIST_BEGIN\nSEG 1e6 1e9 {n}\n"
                 "SEG_LIST_END\nBEGIN\n", "-{v},9\n", "END\n"),
    "Keysight": (MEASURE, "! DATA Freq,S21\n! FREQ UNIT Hz\n! DATA UNIT dB\nBEGIN\n", "{f},-{v}\n", "END\n"),
    "Rohde & Schwarz": (AGAINST_ITSELF, "x-Unit;Hz;\ny-Unit;dBm;\nValues;{n};\n", "{f};-{v};\n", ""),
    "Siglent": (MEASURE, "Meas Type,S21\nFormat,Log Mag\nTrace Data\n", "{f},-{v}\n", ""),
    "Tektronix spectrum": (AGAINST_ITSELF, "[Trace]\nScan,,dBm\nXUnits,Hz\n", "{f},-{v}\n", ""),
    "Tektronix scope": (WAVEFORM, "Record Length,{n},,0,0\n", ",,,{i}e-9,{v}\n", ""),
    "Rigol": (WAVEFORM, "X,CH1,Start,Increment\nSequence,Volt,0,1e-9\n", "{i},{v}\n", ""),
    "CST": (MEASURE, '#"Frequency / Hz"\t"S2,1 [Magnitude / dB]"\n#-----\n', "{f}\t-{v}\n", ""),
    "Ansys": (MEASURE, "====\nANSOFT\nPlot\n----\n  Freq [Hz]  dB(S(2,1)) []\n", "  {f}  -{v}\n", ""),
    "COMSOL, complex": (MEASURE, "% Version: COMSOL 6\n% freq (Hz)  S21 (1)\n", "{f}  {v}e-3-{v}e-4i\n", ""),
    "LTspice": (AGAINST_ITSELF, "Freq.\tV(out)\n", "{f}\t(-{v}dB,9°)\n", ""),
    "a general table": (MEASURE, "f (Hz),SE (dB)\n", "{f},{v}\n", ""),
    "a material's table": (MATERIAL, "f (Hz),eps',eps''\n", "{f},{v},1\n", ""),
}


def seconds(program: Path, words: list[str], folder: Path) -> float:
    """The processor's time, the best of three."""
    def once() -> float:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([program, *words], cwd=folder, check=True, capture_output=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return min(once() for _ in range(3))


def time_of(program: Path, name: str, rows: int, folder: Path) -> float:
    words, above, row, below = LAYOUTS.get(name, LAYOUTS["a general table"])
    lines = (row.format(i=i, f=10**6 + i, v=40 + i * 7919 % 997 / 128) for i in range(1, rows + 1))
    (folder / "FILE").write_text(above.format(n=rows) + "".join(lines) + below)
    if name not in LAYOUTS:
        subprocess.run([program, *words, "-o", "a.xlsx"], cwd=folder, check=True, capture_output=True)
        (folder / "a.xlsx").replace(folder / "FILE")
    return seconds(program, words, folder)


def main() -> None:
    program = Path(sys.argv[1], "shieldline").resolve()
    rows = int(sys.argv[2]) if len(sys.argv) > 2 else 50_000
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "case.toml").write_text("layer = [{thickness = '1 mm'}]\npulse = {file = 'FILE'}\n")
        for name in [*LAYOUTS, "a workbook"]:
            start, few, many = (time_of(program, name, count, Path(folder)) for count in [10, rows, 10 * rows])
            print(f"{name:24} {1e6 * (many - start) / (10 * rows):5.2f} us a row, "
                  f"{(many - start) / (few - start):4.1f} times as long for ten times the rows", flush=True)


if __name__ == "__main__":
    main()
