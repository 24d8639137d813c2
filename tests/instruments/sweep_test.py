"""Runs that go well, through each transport, and what `measure` makes of them."""

import math
import os
import re
import termios
import time

from mocks import FORWARD_DBM, PROJECT, BenchTest, rows_in
from wires import Adapter, Socket, Terminal


class Sweep(BenchTest):
    def test_each_level_is_of_a_whole_sweep_at_the_forward_power(self):
        self.receiver.sweep_s = 0.03
        self.assert_true_rows(self.acquire(), 5)
        self.assert_safe()
        self.assertEqual(self.receiver.count("INIT:IMM"), 5)
        self.assertEqual(self.err, "")

    def test_the_power_comes_from_below_even_where_the_gain_leaps(self):
        self.rig.gain_db = lambda hz: 38 if hz in [2e8, 8e8] else 64
        self.assert_true_rows(self.acquire(), 5)
        self.assertLessEqual(max(self.rig.forwards_dbm), FORWARD_DBM + 0.1)

    def test_a_start_that_is_too_high_is_so_only_once(self):
        self.rig.gain_db = lambda hz: 69
        self.assert_true_rows(self.acquire(), 5)
        self.assertEqual(self.generator.count("POW -40 DBM"), 1)
        self.assertIn("lower the generator's start_level", self.err)

    def test_the_file_says_who_took_it_how_and_when(self):
        self.acquire()
        head = (self.folder / "run.csv").read_text().split("frequency_hz,")[0]
        for text in ["# generator: MOCK,Generator,17,1.0", "# power meter: MOCK,Meter", "# receiver: MOCK,Receiver",
                     "# max_level: -10 dBm", "# bandwidth: 10 kHz", "# forward: 26.99 dBm (0.5 W)"]:
            self.assertIn(text, head)
        self.assertRegex(head, r"# started: \d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ")

    def test_without_a_meter_the_level_is_fixed(self):
        del self.setup["power_meter"]
        self.setup["generator"]["level"] = "-25 dBm"
        rows = self.acquire()
        self.assertEqual(list(rows[0]), ["frequency_hz", "level_dbm", "generator_dbm"])
        self.assertEqual(set(self.rig.levels_dbm), {-25})
        self.assertEqual(self.wires["power_meter"].connections, 0)
        self.assert_safe()

    def test_three_runs_give_the_wall_though_its_run_had_less_power(self):
        self.acquire(file="reference.csv")
        self.rig.levels_dbm.clear()
        self.acquire("--source-off", file="noise.csv")
        self.assertEqual(self.rig.levels_dbm, [])
        self.rig.gain_db = lambda hz: 30
        self.rig.wall_db = lambda hz: 130 if hz == 1e9 else hz / 2e7
        self.acquire(file="wall.csv")
        files = ["wall.csv", "--reference", "reference.csv", "--noise", "noise.csv"]
        rows = rows_in(self.shieldline("measure", *files, "--format", "csv"))
        for row in rows[:4]:
            self.assertAlmostEqual(row["se_db"], row["frequency_hz"] / 2e7, delta=0.002)
        self.assertEqual([row["lower_bound"] for row in rows], [0, 0, 0, 0, 1])
        # The wall's run sent 20 dBm, through 40 dB, to a floor of -110 dBm.
        self.assertAlmostEqual(rows[4]["dynamic_range_db"], 90, delta=0.01)

    def test_replies_come_in_pieces_with_any_line_end_or_as_blocks(self):
        def block(reply):
            return f"#{len(str(len(reply)))}{len(reply)}{reply}".encode()

        for name, frame in {"crlf in pieces": lambda reply: [bytes([byte]) for byte in reply.encode() + b"\r\n"],
                            "cr": lambda reply: reply.encode() + b"\r",
                            "block": lambda reply: [block(reply)[:2], block(reply)[2:], b"\n"],
                            "block with its end inside": lambda reply: block(reply + "\r\n") + b"\n",
                            "open block": lambda reply: b"#0" + reply.encode() + b"\n"}.items():
            with self.subTest(name):
                self.generator.frame = self.meter.frame = self.receiver.frame = frame
                self.setup["sweep"].update(to="400 MHz", points=2)
                self.assert_true_rows(self.acquire("--overwrite"), 2)
                self.assert_safe()

    def test_an_instrument_that_answers_0_while_it_is_busy_is_asked_again(self):
        self.receiver.sweep_s = 0.05
        self.receiver.done = lambda: str(int(time.monotonic() >= (self.receiver.sweep_end or 0)))
        self.assert_true_rows(self.acquire(), 5)

    def test_queries_that_an_instrument_lacks_are_done_without(self):
        self.generator.lacks, self.receiver.lacks = ["POW?", "OUTP?"], ["STAT:QUES:COND?"]
        self.assert_true_rows(self.acquire(), 5)
        self.assert_safe()
        self.assertIn("warning: the generator does not say whether its output is off", self.err)
        self.assertIn("note: the receiver does not answer STAT:QUES:COND?", self.err)

    def test_serial_ports(self):
        self.connect("generator", Terminal(self.generator))
        self.connect("receiver", Terminal(self.receiver))
        self.setup["receiver"].update(baud=19200, frame="8N2", handshake="rts-cts")
        self.assert_true_rows(self.acquire(), 5)
        self.assert_safe()
        _, _, control, _, _, speed, _ = termios.tcgetattr(self.wires["receiver"].far)
        self.assertEqual(speed, termios.B19200)
        self.assertTrue(control & termios.CSTOPB and control & termios.CRTSCTS)

    def on_one_bus(self, wire_type):
        adapter = Adapter({"28": self.generator, "13 98": self.meter, "18": self.receiver})
        wire = wire_type(adapter)
        for role, address in [("generator", "28"), ("power_meter", "13::2"), ("receiver", "18")]:
            self.connect(role, wire, "adapter")
            self.setup[role]["address"] = f"GPIB0::{address}::INSTR"
        return adapter

    def test_gpib_through_an_adapter_on_either(self):
        # It ends its replies with EOI alone.
        self.meter.frame = str.encode
        for wire_type in [Socket, Terminal]:
            with self.subTest(wire_type.__name__):
                adapter = self.on_one_bus(wire_type)
                self.assert_true_rows(self.acquire("--overwrite"), 5)
                self.assert_safe()
                self.assertEqual(adapter.eeprom_writes, 0)

    def test_an_adapter_that_has_given_up_is_asked_to_read_again(self):
        adapter = self.on_one_bus(Socket)
        reads = iter([False])
        adapter.is_ready = lambda address: self.receiver.count("INIT:IMM") < 2 or next(reads, True)
        self.assert_true_rows(self.acquire(), 5)

    def test_a_dry_run_prints_what_a_run_sends_and_touches_nothing(self):
        del self.setup["power_meter"]
        self.setup["generator"]["level"] = "-25 dBm"
        self.assertIsNone(self.acquire("--dry-run", "-o", "run.png"))
        self.assertEqual([wire.connections for wire in self.wires.values()], [0, 0, 0])
        self.assertEqual(os.listdir(self.folder), ["setup.toml"])
        listing = self.out
        self.acquire()
        for role, mock in [("generator", self.generator), ("receiver", self.receiver)]:
            self.assertEqual(re.findall(rf"^{role} +> (.*)", listing, re.MULTILINE), mock.commands)

    def test_the_log_has_every_byte_and_is_added_to(self):
        (self.folder / "log.txt").write_text("before\n")
        self.acquire("--log", "log.txt")
        log = (self.folder / "log.txt").read_text()
        self.assertTrue(log.startswith("before\n# 20"))
        sent = "".join(re.findall(r"^ *\d+\.\d{3} power meter > (.*)", log, re.MULTILINE))
        self.assertEqual(sent.replace("\\n", "\n").encode(), self.wires["power_meter"].heard)
        self.assertIn("receiver    < MOCK,Receiver,17,1.0\\n", log)

    def test_a_terminal_shows_the_level_and_the_time_left(self):
        near, far = os.openpty()
        self.addCleanup(os.close, near)
        self.receiver.sweep_s = 0.4
        self.finish(self.start("-o", "run.csv", stderr=far), 0)
        os.close(far)
        self.assertRegex(os.read(near, 65536).decode(), r"\[#+ +\] 3 of 5, 600 MHz: -13\.\d dBm; \d+ s left")

    def test_the_thesis_simulated_gives_its_wall_back(self):
        setup, wall = str(PROJECT / "examples/bench/thesis.toml"), str(PROJECT / "examples/reinforced-wall.toml")
        self.shieldline("acquire", setup, "--simulate", wall, "-o", "wall.csv")
        self.shieldline("acquire", setup, "--simulate", wall, "--without-wall", "-o", "reference.csv")
        run = self.rows("wall.csv")
        self.assertEqual([row["levelled"] for row in run], [1] * 101)
        self.assertLessEqual(max(abs(10 ** (row["forward_dbm"] / 10 - 3) - 0.5) for row in run), 0.04)
        levels_dbm = [row["generator_dbm"] for row in run]
        self.assertGreater(max(levels_dbm) - min(levels_dbm), 3)
        measured = rows_in(self.shieldline("measure", "wall.csv", "--reference", "reference.csv", "--format", "csv"))
        spots = ",".join(str(row["frequency_hz"]) for row in run)
        exact = rows_in(self.shieldline("se", wall, "--freq", spots, "--format", "csv"))
        self.assertLess(max(abs(a["se_db"] - b["se_db"]) for a, b in zip(measured, exact, strict=True)), 0.03)

    def test_the_simulated_amplifier_compresses_and_its_receiver_has_a_floor(self):
        self.setup["generator"]["max_level"] = "10 dBm"
        self.setup["power_meter"]["forward"] = "100 W"
        rows = self.acquire("--simulate", str(PROJECT / "examples/copper.toml"))
        self.assertEqual([wire.connections for wire in self.wires.values()], [0, 0, 0])
        for row in rows:
            self.assertEqual((row["generator_dbm"], row["levelled"]), (10, 0))
            self.assertAlmostEqual(row["forward_dbm"], 10 * math.log10(50e3), delta=0.5)
            self.assertAlmostEqual(row["level_dbm"], -120, delta=3)
