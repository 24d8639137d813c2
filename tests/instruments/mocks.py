"""A bench of SCPI instruments that shares nothing with the program's own simulation, and watches for harm."""

import csv
import math
import os
import pathlib
import re
import subprocess
import tempfile
import time
import unittest

from wires import Socket

PROGRAM = os.environ["SHIELDLINE_PROGRAM"]
PROJECT = pathlib.Path(__file__).parents[2]
MAX_LEVEL_DBM = -10
FORWARD_DBM = 10 * math.log10(500)


class Rig:
    """A generator, an amplifier with a coupler of 30 dB, a path of 40 dB and a wall."""

    def __init__(self):
        self.is_on, self.level_dbm, self.hz = False, -20.0, 1e9
        self.gain_db = lambda hz: 45 + 3 * math.sin(hz / 7e7)
        self.wall_db = lambda hz: 0
        # Each is of a moment at which the output was on.
        self.levels_dbm, self.forwards_dbm = [], []

    def forward_dbm(self):
        if not self.is_on:
            return -math.inf
        linear_w = 10 ** ((self.level_dbm + self.gain_db(self.hz)) / 10 - 3)
        return 10 * math.log10(2 * math.tanh(linear_w / 2)) + 30

    def received_dbm(self, centre_hz):
        signal_dbm = self.forward_dbm() - 40 - self.wall_db(self.hz) if abs(centre_hz - self.hz) < 1e3 else -math.inf
        return 10 * math.log10(10 ** (signal_dbm / 10) + 1e-11)

    def watch(self):
        if self.is_on:
            self.levels_dbm.append(self.level_dbm)
            self.forwards_dbm.append(self.forward_dbm())


class Scpi:
    """`tamper(command, reply)` may give another reply, or wait, or raise Drop."""

    def __init__(self, rig):
        self.rig = rig
        self.errors = ['-410,"Query INTERRUPTED"']
        self.commands = []
        self.lacks = []
        self.tamper = lambda command, reply: reply
        self.frame = lambda reply: reply.encode() + b"\n"

    def __call__(self, command):
        self.commands.append(command)
        header, _, argument = command.partition(" ")
        known = {"*IDN?": lambda: f"MOCK,{type(self).__name__},17,1.0", "*OPC?": self.done, "*CLS": self.clear,
                 "SYST:ERR?": lambda: self.errors.pop(0) if self.errors else '+0,"No error"', **self.own(argument)}
        reply = None
        if header in known and header not in self.lacks:
            reply = known[header]()
        else:
            self.errors.append('-113,"Undefined header"')
        reply = self.tamper(command, reply)
        return self.frame(reply) if isinstance(reply, str) else reply

    def done(self):
        return "1"

    def clear(self):
        self.errors.clear()

    def count(self, command):
        return self.commands.count(command)


class Generator(Scpi):
    lowest_dbm = -120

    def change(self, **values):
        vars(self.rig).update(values)
        self.rig.watch()

    def set_level(self, argument):
        level_dbm = float(re.fullmatch(r"(\S+) DBM", argument)[1])
        if level_dbm < self.lowest_dbm:
            return self.errors.append('-222,"Data out of range"')
        return self.change(level_dbm=level_dbm)

    def own(self, argument):
        return {"*RST": lambda: self.change(is_on=False, level_dbm=0.0), "POW": lambda: self.set_level(argument),
                "FREQ": lambda: self.change(hz=float(argument)), "OUTP": lambda: self.change(is_on=argument == "ON"),
                "POW?": lambda: f"{self.rig.level_dbm:+.8E}", "OUTP?": lambda: str(int(self.rig.is_on))}


class Meter(Scpi):
    hz, unit = 50e6, "W"

    def read(self):
        # Its sensor is right only at the frequency that it was told.
        dbm = 10 * math.log10(10 ** (self.rig.forward_dbm() / 10 - 3) + 1e-6) + (0 if self.hz == self.rig.hz else 1)
        return f"{dbm if self.unit == 'DBM' else 10 ** (dbm / 10 - 3):+.6E}"

    def own(self, argument):
        return {"*RST": lambda: setattr(self, "unit", "W"), "UNIT:POW": lambda: setattr(self, "unit", argument),
                "SENS:FREQ": lambda: setattr(self, "hz", float(argument)), "READ?": self.read}


class Receiver(Scpi):
    """Its trace is the old one until a sweep has ended, and its marker stays where it was put."""

    centre_hz, sweep_s, sweep_end, trace_dbm, marker_dbm, status = 0, 0, None, -1.0, -2.0, 0

    def done(self):
        time.sleep(max(0, (self.sweep_end or 0) - time.monotonic()))
        return "1"

    def clear(self):
        self.errors, self.status = [], 0

    def to_peak(self):
        if self.sweep_end is not None and time.monotonic() >= self.sweep_end:
            self.trace_dbm, self.sweep_end = self.rig.received_dbm(self.centre_hz), None
        self.marker_dbm = self.trace_dbm

    def own(self, argument):
        settings = ["*RST", "INIT:CONT", "UNIT:POW", "FREQ:SPAN", "BAND:RES", "DISP:WIND:TRAC:Y:RLEV"]
        return {**dict.fromkeys(settings, lambda: None), "CALC:MARK:MAX": self.to_peak,
                "FREQ:CENT": lambda: setattr(self, "centre_hz", float(argument)),
                "INIT:IMM": lambda: setattr(self, "sweep_end", time.monotonic() + self.sweep_s),
                "CALC:MARK:Y?": lambda: f"{self.marker_dbm:.4f}", "STAT:QUES:COND?": lambda: str(self.status)}


def on_nth(mock, wanted, numbers, action):
    """Those times that it gets this command, counted from 1, `action(reply)` gives its reply."""
    mock.tamper = lambda command, reply: (
        action(reply) if command == wanted and mock.count(command) in numbers else reply)


def rows_in(text):
    rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    return [{name: float(cell) if cell else None for name, cell in row.items()} for row in rows]


def toml_of(tables):
    return "".join(f"[{name}]\n" + "".join(f"{key} = {value!r}\n" for key, value in keys.items() if value is not None)
                   for name, keys in tables.items())


class BenchTest(unittest.TestCase):
    """Three instruments on sockets, and a set-up of five frequencies that a test may change before it runs."""

    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.rig = Rig()
        self.generator, self.meter, self.receiver = Generator(self.rig), Meter(self.rig), Receiver(self.rig)
        self.wires = {}
        self.setup = {"sweep": {"from": "200 MHz", "to": "1 GHz", "points": 5, "spacing": "linear"},
                      "generator": {"max_level": f"{MAX_LEVEL_DBM} dBm"},
                      "power_meter": {"coupling": "30 dB", "forward": "0.5 W", "tolerance": "0.1 dB"},
                      "receiver": {"bandwidth": "10 kHz"}}
        for role, mock in [("generator", self.generator), ("power_meter", self.meter), ("receiver", self.receiver)]:
            self.connect(role, Socket(mock))

    def connect(self, role, wire, key="address"):
        self.addCleanup(wire.close)
        self.wires[role] = wire
        self.setup[role][key] = wire.address

    def write_setup(self):
        (self.folder / "setup.toml").write_text(toml_of(self.setup))
        return self.folder / "setup.toml"

    def start(self, *flags, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen([PROGRAM, "acquire", self.write_setup().name, *flags], cwd=self.folder, text=True,
                                   **options)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, status):
        self.out, self.err = process.communicate(timeout=120)
        self.assertEqual(process.returncode, status, self.err)

    def acquire(self, *flags, status=0, file="run.csv"):
        self.finish(self.start(*(["-o", file] if file else []), *flags), status)
        return self.rows(file) if file and (self.folder / file).exists() else None

    def rows(self, file="run.csv"):
        return rows_in((self.folder / file).read_text())

    def shieldline(self, *arguments, status=0):
        done = subprocess.run([PROGRAM, *arguments], cwd=self.folder, capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, status, done.stderr)
        self.err = done.stderr
        return done.stdout

    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.005)

    def assert_safe(self):
        self.assertFalse(self.rig.is_on)
        self.assertLessEqual(max(self.rig.levels_dbm, default=-math.inf), MAX_LEVEL_DBM)

    def assert_true_rows(self, rows, count):
        self.assertEqual([row["frequency_hz"] for row in rows], [2e8, 4e8, 6e8, 8e8, 1e9][:count])
        for row in rows:
            self.assertAlmostEqual(row["forward_dbm"], FORWARD_DBM, delta=0.1)
            self.assertAlmostEqual(row["level_dbm"], row["forward_dbm"] - 40, delta=0.001)
            self.assertEqual(row["levelled"], 1)
