"""However a run ends, the output is off, max_level has held, and the rows so far are kept."""

import resource
import signal
import threading
import time

from mocks import MAX_LEVEL_DBM, BenchTest, on_nth, rows_in
from wires import Adapter, Drop, Socket, Terminal


def drop(_):
    raise Drop


class Faults(BenchTest):
    def assert_ends_after(self, count, *words):
        self.assert_true_rows(self.acquire("--overwrite", status=3), count)
        self.assert_safe()
        for word in [*words, "The generator's output is off", "--resume" if count else ""]:
            self.assertIn(word, self.err)

    def hold_up(self, mock, command, number):
        """Until the test ends. The event is set once it has begun."""
        begun, over = threading.Event(), threading.Event()
        self.addCleanup(over.set)
        on_nth(mock, command, [number], lambda reply: (begun.set(), over.wait(), reply)[2])
        return begun

    def test_a_generator_left_on_at_full_power_goes_off_first(self):
        self.rig.is_on, self.rig.level_dbm = True, 19.0
        self.assert_true_rows(self.acquire(), 5)
        self.assertEqual(self.generator.commands[0], "OUTP OFF")
        self.assert_safe()

    def test_it_goes_off_even_if_another_instrument_is_not_there(self):
        self.rig.is_on, self.rig.level_dbm = True, 19.0
        self.wires["power_meter"].close()
        self.assertIsNone(self.acquire(status=3))
        self.assertIn(f"the power meter at {self.wires['power_meter'].address}: it does not answer", self.err)
        self.assert_safe()

    def test_a_generator_that_is_not_there_is_named_and_not_said_to_be_off(self):
        self.setup["generator"]["address"] = f"ASRL{self.folder}/absent::INSTR"
        self.acquire(status=3)
        self.assertRegex(self.err, r"the generator at ASRL/.*absent::INSTR: its port cannot be opened")
        self.assertIn("may be on", self.err)

    def test_a_gpib_address_with_nothing_on_it_is_named(self):
        self.connect("receiver", Socket(Adapter({"18": self.receiver})), "adapter")
        self.setup["receiver"].update(address="GPIB::19::INSTR", timeout="0.5 s")
        self.acquire(status=3)
        self.assertRegex(self.err, r"the receiver at GPIB::19::INSTR behind TCPIP.*does not answer \*IDN\?")
        self.assert_safe()

    def test_a_slow_reply_is_waited_for(self):
        on_nth(self.receiver, "CALC:MARK:Y?", [2], lambda reply: (time.sleep(1.5), reply)[1])
        on_nth(self.generator, "OUTP?", [1], lambda reply: (time.sleep(1.5), reply)[1])
        self.assert_true_rows(self.acquire(), 5)
        self.assert_safe()
        self.assertNotIn("warning", self.err)

    def test_a_reply_that_is_too_slow_ends_the_run(self):
        self.setup["receiver"]["timeout"] = "1 s"
        self.hold_up(self.receiver, "CALC:MARK:Y?", 3)
        self.assert_ends_after(2, "the receiver at TCPIP::127.0.0.1", "does not answer CALC:MARK:Y? within 1")

    def test_a_generator_that_hangs_is_switched_off_on_a_new_connection(self):
        self.setup["generator"]["timeout"] = "1 s"
        self.hold_up(self.generator, "FREQ 600000000", 1)
        self.assert_ends_after(2, "the generator at")
        self.assertEqual(self.wires["generator"].connections, 2)

    def test_a_dropped_line(self):
        for role, mock, command in [("generator", self.generator, "FREQ 800000000"),
                                    ("power meter", self.meter, "SENS:FREQ 800000000"),
                                    ("receiver", self.receiver, "FREQ:CENT 800000000")]:
            with self.subTest(role):
                on_nth(mock, command, [mock.count(command) + 1], drop)
                self.assert_ends_after(3, f"the {role} at")

    def test_a_serial_line_that_is_pulled(self):
        self.connect("receiver", Terminal(self.receiver))
        on_nth(self.receiver, "INIT:IMM", [2], drop)
        self.assert_ends_after(1, "the receiver at ASRL/dev/pts")

    def test_an_adapter_that_drops_is_set_up_again(self):
        adapter = Socket(Adapter({"28": self.generator, "18": self.receiver}))
        for role, address in [("generator", 28), ("receiver", 18)]:
            self.connect(role, adapter, "adapter")
            self.setup[role]["address"] = f"GPIB::{address}"
        on_nth(self.receiver, "INIT:IMM", [3], drop)
        self.assert_ends_after(2, "the receiver at GPIB::18::INSTR")

    def test_rubbish(self):
        for rubbish in [b"\x1b[2J\xff\x00garbage\n", b"-45,3\n", b"-4 5\n", b"-45.2V\n", b"#3ab\n", b"1\n-13.0\n",
                        b"#9999999999\n", b"x" * (5 << 20)]:
            with self.subTest(rubbish[:12]):
                on_nth(self.receiver, "CALC:MARK:Y?", [self.receiver.count("CALC:MARK:Y?") + 2], lambda _: rubbish)
                self.assert_ends_after(1, "the receiver at")
                self.assertTrue(self.err.replace("\n", "").isprintable())

    def test_an_error_in_a_queue_ends_the_run(self):
        on_nth(self.generator, "FREQ 1000000000", [1], lambda _: self.generator.errors.append('-222,"Out of range"'))
        self.assert_ends_after(4, "on a frequency of 1 GHz it reports '-222,\"Out of range\"'")

    def test_an_output_that_has_tripped_gives_no_row(self):
        on_nth(self.receiver, "INIT:IMM", [3], lambda _: self.generator.change(is_on=False))
        self.assert_ends_after(2, "its output has gone off")

    def test_a_generator_that_will_not_take_the_start_is_never_switched_on(self):
        self.generator.lowest_dbm = -20
        self.assert_ends_after(0, "start_level")
        self.generator.set_level = lambda argument: None
        self.assert_ends_after(0, "says that it has 0 dBm")
        self.assertEqual(self.generator.count("OUTP ON"), 0)

    def test_a_weak_amplifier_is_marked_and_the_run_goes_on(self):
        self.rig.gain_db = lambda hz: 25 if hz == 4e8 else 45
        rows = self.acquire()
        self.assertEqual([row["levelled"] for row in rows], [1, 0, 1, 1, 1])
        self.assertEqual(rows[1]["generator_dbm"], MAX_LEVEL_DBM)
        self.assertAlmostEqual(rows[1]["forward_dbm"], 15, delta=0.01)
        self.assertIn("warning: max_level did not give the forward power at 400 MHz", self.err)
        self.assert_safe()

    def test_a_meter_that_gives_no_number_never_raises_the_level(self):
        self.meter.read = lambda: "9.91E37"
        rows = self.acquire()
        self.assertEqual({(row["forward_dbm"], row["levelled"]) for row in rows}, {(None, 0)})
        self.assertEqual(set(self.rig.levels_dbm), {-40})

    def test_an_overload_or_no_number_is_no_level(self):
        def queued(reply):
            self.receiver.errors.append('+221,"Input overload"')
            return reply

        def flagged(reply):
            self.receiver.status = 8
            return reply

        for name, action in {"infinity": lambda _: "9.9E37", "no number": lambda _: "+9.91000000E+037",
                             "nan": lambda _: "NaN", "queue": queued, "status": flagged}.items():
            with self.subTest(name):
                self.receiver.tamper = lambda command, reply: (
                    action(reply) if command == "CALC:MARK:Y?" and self.rig.hz == 6e8 else reply)
                rows = self.acquire("--overwrite")
                self.assertEqual([row["level_dbm"] is None for row in rows], [False, False, True, False, False])
                self.assertRegex(self.err, "warning: the receiver (was overloaded|gave no number) at 600 MHz")
        self.receiver.tamper = lambda command, reply: reply
        self.assert_true_rows(sorted(self.acquire("--resume"), key=lambda row: row["frequency_hz"]), 5)

    def test_a_run_with_no_level_at_all_has_failed(self):
        on_nth(self.receiver, "CALC:MARK:Y?", range(99), lambda _: "9.9E37")
        self.assertEqual([row["level_dbm"] for row in self.acquire(status=3)], [None] * 5)
        self.assert_safe()

    def test_each_signal(self):
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGTSTP, signal.SIGALRM]:
            with self.subTest(number.name):
                begun = self.hold_up(self.receiver, "INIT:IMM", self.receiver.count("INIT:IMM") + 3)
                # A job in the background is born deaf to some.
                process = self.start("-o", "run.csv", "--overwrite",
                                     preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
                self.assertTrue(begun.wait(60))
                self.assert_true_rows(self.rows(), 2)
                process.send_signal(number)
                self.finish(process, 128 + number)
                self.assert_true_rows(self.rows(), 2)
                self.assert_safe()
                self.assertIn("interrupted\nThe rows so far are in run.csv", self.err)

    def test_more_signals_do_not_cut_a_slow_switching_off_short(self):
        begun = self.hold_up(self.generator, "FREQ 600000000", 1)
        process = self.start("-o", "run.csv")
        self.assertTrue(begun.wait(60))
        while process.poll() is None and self.rig.is_on:
            process.send_signal(signal.SIGTERM)
            time.sleep(0.05)
        self.finish(process, 128 + signal.SIGTERM)
        self.assert_safe()

    def test_with_no_file_the_rows_so_far_are_printed(self):
        on_nth(self.receiver, "INIT:IMM", [4], drop)
        self.acquire("--format", "csv", status=3, file=None)
        self.assert_true_rows(rows_in(self.out), 3)

    def assert_loud(self):
        self.assertIn("DANGER: THE GENERATOR'S OUTPUT MAY STILL BE ON", self.err)
        self.assertNotIn("output is off", self.err)
        self.assertIn("not confirmed to be off", (self.folder / "run.csv").read_text())

    def test_a_generator_that_is_gone_for_good_is_said_loudly(self):
        self.setup["generator"]["timeout"] = "1 s"
        on_nth(self.generator, "FREQ 600000000", [1], lambda _: drop(self.wires["generator"].close()))
        self.assert_true_rows(self.acquire(status=3), 2)
        self.assert_loud()

    def test_an_output_that_sticks_is_turned_down_and_said_loudly(self):
        self.setup["generator"]["timeout"] = "1 s"
        on_nth(self.generator, "OUTP OFF", range(3, 99), lambda _: self.generator.change(is_on=True))
        self.assert_true_rows(self.acquire(status=3), 5)
        self.assert_loud()
        self.assertEqual(self.rig.level_dbm, -80)

    def test_so_is_one_that_was_left_on_and_will_not_go_off(self):
        self.setup["generator"]["timeout"] = "1 s"
        self.generator.lowest_dbm, self.generator.lacks = -50, ["*RST", "OUTP"]
        self.rig.is_on, self.rig.level_dbm = True, 19.0
        self.acquire(status=3)
        self.assertIn("DANGER", self.err)
        self.assertEqual(self.rig.level_dbm, -40)

    def test_switching_off_never_raises_a_level_that_had_to_start_lower(self):
        self.rig.gain_db = lambda hz: 75
        on_nth(self.generator, "FREQ 600000000", [1], drop)
        self.assert_ends_after(2)
        self.assertEqual(self.generator.count("POW -40 DBM"), 1)

    def test_a_level_that_changes_during_a_reading_gives_no_row(self):
        on_nth(self.receiver, "INIT:IMM", [3], lambda _: self.generator.change(level_dbm=-60))
        self.assert_ends_after(2, "to -60 dBm during a reading")

    def test_a_generator_that_would_round_above_the_limit_is_never_switched_on(self):
        self.setup["generator"]["max_level"] = "-10.4 dBm"
        self.generator.set_level = lambda argument: self.generator.change(level_dbm=round(float(argument[:-4])))
        self.acquire(status=3)
        self.assertIn("give that in whole dB", self.err)
        self.assertEqual(self.rig.levels_dbm, [])

    def test_a_generator_that_cannot_go_low_enough_ends_the_run(self):
        self.rig.gain_db = lambda hz: 60
        self.generator.set_level = lambda argument: self.generator.change(level_dbm=max(-20, float(argument[:-4])))
        self.assert_ends_after(0, "stays at -20 dBm; put an attenuator")

    def test_a_sensor_that_dies_gives_no_forward_power_and_so_no_se(self):
        self.acquire(file="wall.csv")
        self.meter.tamper = lambda command, reply: "-60.0" if command == "READ?" and self.rig.hz > 5e8 else reply
        self.assertEqual([row["forward_dbm"] is None for row in self.acquire()], [False, False, True, True, True])
        self.assertIn("the power meter did not follow the generator at 3 frequencies", self.err)
        rows = rows_in(self.shieldline("measure", "wall.csv", "--reference", "run.csv", "--format", "csv"))
        self.assertEqual([round(row["se_db"], 2) for row in rows], [0, 0])
        self.meter.tamper = lambda command, reply: reply
        self.assert_true_rows(self.acquire("--resume"), 5)
        self.assertEqual((self.folder / "run.csv").read_text().count("# set aside: "), 3)

    def test_two_runs_cannot_share_a_file(self):
        begun = self.hold_up(self.receiver, "INIT:IMM", 2)
        first = self.start("-o", "run.csv")
        self.assertTrue(begun.wait(60))
        self.acquire("--resume", status=2)
        self.assertIn("another run is writing it", self.err)
        first.terminate()
        self.finish(first, 128 + signal.SIGTERM)

    def test_a_log_that_nobody_reads_holds_nothing_up(self):
        self.setup["sweep"]["points"] = 60
        process = self.start("-o", "run.csv", "--log", "/dev/stdout")
        self.wait_until(lambda: self.generator.count("OUTP OFF") == 3)
        self.finish(process, 0)
        self.assertIn("the log ends early", self.err)

    def test_a_late_reply_is_no_confirmation(self):
        self.connect("generator", Terminal(self.generator))
        self.setup["generator"]["timeout"] = "1 s"

        def tamper(command, reply):
            if command == "*OPC?" and self.rig.hz == 6e8:
                self.generator.tamper = lambda *_: None
                self.generator.change = lambda **_: None
                time.sleep(1.3)
                return "0"
            return reply

        self.generator.tamper = tamper
        self.acquire(status=3)
        self.assert_loud()

    def test_a_full_disk_leaves_whole_rows(self):
        self.acquire(file="whole.csv")
        size = len((self.folder / "whole.csv").read_text().split("600000000,")[0])
        limit = [size + 14] * 2
        process = self.start("-o", "run.csv", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit))
        self.finish(process, 3)
        self.assert_true_rows(self.rows(), 2)
        self.assert_safe()


class Resuming(BenchTest):
    def cut_short(self):
        on_nth(self.receiver, "INIT:IMM", [3], drop)
        self.acquire(status=3)
        return self.folder / "run.csv"

    def test_it_goes_on_where_it_ended(self):
        file = self.cut_short()
        before = self.rows()
        rows = self.acquire("--resume")
        self.assert_true_rows(rows, 5)
        self.assertEqual(rows[:2], before)
        self.assertEqual(self.generator.count("FREQ 400000000"), 1)
        self.assertRegex(file.read_text(), r"(?s)# started.*# ended early.*# resumed.*frequency_hz")
        self.acquire("--resume")
        self.assertEqual(self.wires["generator"].connections, 2)

    def test_a_last_line_that_was_cut_is_taken_again(self):
        file = self.cut_short()
        file.write_text(file.read_text().split("400000000,")[0] + "400000000,-1")
        self.assert_true_rows(self.acquire("--resume"), 5)

    def test_a_file_that_a_spreadsheet_has_saved(self):
        file = self.cut_short()
        lines = [line.replace(",", ";") + ";;" if line[0] == "#" else line.replace(",", ";").replace(".", ",")
                 for line in file.read_text().splitlines()]
        file.write_text("\r\n".join(lines) + "\r\n", encoding="utf-16")
        self.assert_true_rows(self.acquire("--resume"), 5)
        self.assertNotIn("warning", self.err)

    def test_another_experiment_is_not_mixed_in(self):
        text = self.cut_short().read_text()
        for table, key, value in [("receiver", "bandwidth", "1 kHz"), ("power_meter", "forward", "1 W"),
                                  ("sweep", "points", 9), ("sweep", "spacing", "log")]:
            with self.subTest(key):
                was, self.setup[table][key] = self.setup[table][key], value
                self.acquire("--resume", status=2)
                self.setup[table][key] = was
        self.acquire("--resume", "--source-off", status=2)
        self.assertIn("its rf_output was 'on', and is now 'off'", self.err)
        self.assertEqual((self.folder / "run.csv").read_text(), text)
        self.assertEqual(self.wires["generator"].connections, 1)

    def test_an_earlier_file_is_replaced_only_if_asked_and_only_by_a_run(self):
        text = self.cut_short().read_text()
        self.acquire(status=2)
        self.assertIn("--resume to go on with it, or --overwrite", self.err)
        (self.folder / "old.xlsx").write_text("mine")
        self.acquire("-o", "old.xlsx", file="new.csv", status=2)
        self.acquire("--resume", "-o", "old.xlsx", status=2)
        self.wires["receiver"].close()
        self.acquire("--overwrite", status=3)
        self.assertEqual((self.folder / "run.csv").read_text(), text)

    def test_measure_takes_part_of_a_run_and_says_so(self):
        self.cut_short()
        self.acquire(file="reference.csv")
        rows = rows_in(self.shieldline("measure", "run.csv", "--reference", "reference.csv", "--format", "csv"))
        self.assertEqual([round(row["se_db"], 2) for row in rows], [0, 0])
        self.assertIn("readings at only 2 of its 5 frequencies", self.err)
