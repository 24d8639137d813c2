"""Each profile as the bytes that it exchanges in a run of one frequency. "A -> B" is a query and its reply."""

import struct

from mocks import PROJECT, BenchTest
from wires import Adapter, Socket

NONE = 'SYST:ERR? -> +0,"No error"'
DONE = f"*OPC? -> 1 | {NONE}"
HELLO = f"*CLS | *IDN? -> ACME,1,2,3 | {NONE}"


def scpi_generator(level, query):
    return f"""OUTP OFF | {HELLO} | *RST | OUTP OFF | {DONE} | OUTP? -> 0 | {NONE} | OUTP? -> 0
        {query} -> -1.35E+02 | {NONE} | {level} | {DONE} | FREQ 433920000.25 | {DONE} | {query} -> -2.05E+01
        OUTP ON | {DONE} | {query} -> -2.05E+01 | OUTP? -> 1 | {query} -> -2.05E+01 | {NONE}
        OUTP OFF | *IDN? -> ACME,1,2,3 | OUTP? -> 0"""


def scpi_meter(setup, tune, read):
    return f"{HELLO} | {setup} | {DONE} | {tune} 433920000.25 | {DONE} | {read} -> -6.98970004E+000 | {NONE}"


def scpi_receiver(status, setup="*RST", bandwidth="BAND:RES", peak="CALC:MARK:MAX", read="CALC:MARK:Y?"):
    return f"""{HELLO} | {setup} | INIT:CONT OFF | UNIT:POW DBM | {DONE} | FREQ:SPAN 100000 | {bandwidth} 10000
        DISP:WIND:TRAC:Y:RLEV -5 | {DONE} | {status and f"{status} | {NONE}"} | FREQ:CENT 433920000.25 | {DONE}
        INIT:IMM | *OPC? -> 1 | {peak} | {read} -> -4.525E+01 | {NONE} | {status}"""


SMY_NONE = "ERRORS? -> ERRORS  0"
SMY_IS = "*IDN? -> ROHDE&SCHWARZ,SMY01,1,2.02"
HP_NONE = "STB? -> 20"

EXCHANGES = {
    "scpi-generator": scpi_generator("POW -20.5 DBM", "POW?"),
    "rigol-dsg800": scpi_generator(":LEV -20.5", ":LEV?"),
    "rs-smy": f"""LEVEL:OFF | *CLS | {SMY_IS} | {SMY_NONE} | *RST | LEVEL:OFF | AM:OFF | FM:OFF | PHM:OFF | SWP:OFF
        LEVEL:OFF | {SMY_NONE} | LEVEL? -> LEVEL:OFF | {SMY_NONE} | LEVEL? -> LEVEL:OFF | LEVEL -20.5DBM | {SMY_NONE}
        RF 433920000 | {SMY_NONE} | LEVEL:ON | {SMY_NONE} | LEVEL? -> LEVEL  -20.5 | {SMY_NONE}
        LEVEL:OFF | {SMY_IS} | LEVEL? -> LEVEL:OFF""",
    "scpi-power-meter": scpi_meter("*RST | UNIT:POW DBM", "SENS:FREQ", "READ?"),
    "rs-nrp": scpi_meter("*RST | INIT1:CONT OFF | UNIT1:POW DBM", "SENS1:FREQ:CW", "MEAS?"),
    "rs-nrvs": """W5 | ZV -> ROHDE & SCHWARZ NRVS VER.: 2.8 | MR0 | U1 | M0 | N0 | KA0 | KF1 | DF433920000
        X3 ->    DBM  -6.98970E+00""",
    "hp437b": """*IDN? -> HEWLETT-PACKARD,437B,,2.0 | ERR? -> 000 | *RST | LG | OF0 | RA | ERR? -> 000 | FR0.4339GZ
        ERR? -> 000 | TR2 -> -6.9897E+00 | ERR? -> 000""",
    "scpi-receiver": scpi_receiver("STAT:QUES:COND? -> 256"),
    "keysight-x": scpi_receiver("STAT:QUES:INT:COND? -> +8", setup="INST:SEL SA | *RST"),
    "rs-fs": scpi_receiver("STAT:QUES:POW:COND? -> 2", peak="CALC:MARK:STAT ON | CALC:MARK:MAX"),
    "siglent-ssa3000x": scpi_receiver("", bandwidth=":BWID", peak=":CALC:MARK1:STAT ON | :CALC:MARK1:MAX",
                                      read=":CALC:MARK1:Y?"),
    "hp8591e": f"""CLS | ID? -> HP8591E | {HP_NONE} | IP;ID? -> HP8591E | SNGLS | AUNITS DBM | TDF P | {HP_NONE}
        SP 100000HZ | RB 10000HZ | RL -5DBM | {HP_NONE} | CF 433920000.25HZ | {HP_NONE} | TS;MKPK HI;MKA? -> -45.25
        {HP_NONE}""",
}

OWN = """line_end = "cr"
identify = "WHO"
frequency = "F+{MHz:1}"
bandwidth = "B{kHz}"
read = "GO"
"""


class Profiles(BenchTest):
    def setUp(self):
        super().setUp()
        self.setup["sweep"] = {"at": "433.92000025 MHz"}
        self.setup["generator"]["level"] = "-20.5 dBm"
        self.setup["power_meter"].update(forward=None, tolerance=None)

    def script(self, exchange):
        """A mock that gives these replies in turn, and the commands that it should get."""
        steps = [step.strip().partition(" -> ") for step in exchange.replace("\n", "|").split("|") if step.strip()]
        replies = iter(reply.encode("latin-1") + b"\r\n" if reply else None for _, _, reply in steps)
        return lambda _: next(replies, None), [command for command, _, _ in steps]

    def run_against(self, role, profile, exchange, status=0, end="\n"):
        mock, commands = self.script(exchange)
        self.connect(role, Socket(mock))
        self.setup[role]["profile"] = profile
        rows = self.acquire("--overwrite", status=status)
        if status == 0:
            self.assertEqual(self.wires[role].heard.decode(), "".join(command + end for command in commands))
        return rows

    def test_each_that_is_built_in(self):
        files = sorted((PROJECT / "instruments/profiles").glob("*.toml"))
        self.assertEqual([file.stem for file in files], sorted(EXCHANGES))
        manual = (PROJECT / "docs/bench.md").read_text()
        for file in files:
            with self.subTest(file.stem):
                self.setUp()
                self.setup["receiver"]["reference_level"] = "-5 dBm"
                role = file.read_text().split('role = "')[1].split('"')[0]
                name = "scpi" if file.stem.startswith("scpi") else file.stem
                [row] = self.run_against(role, name, EXCHANGES[file.stem])
                column, value = {"generator": ("generator_dbm", -20.5), "power_meter": ("forward_dbm", 23.0103),
                                 "receiver": ("level_dbm", -45.25)}[role]
                self.assertAlmostEqual(row[column], value, places=4)
                self.assertIn("Not run on an instrument", file.read_text())
                self.assertIn(f"`{name}`", manual)

    def test_an_analyser_that_clips_in_silence_gives_no_level_above_its_reference(self):
        self.setup["receiver"]["reference_level"] = "-5 dBm"
        [row] = self.run_against("receiver", "hp8591e", EXCHANGES["hp8591e"].replace("-45.25", "-3.4"), status=3)
        self.assertIsNone(row["level_dbm"])

    def test_a_status_byte_with_an_illegal_command_ends_the_run(self):
        self.run_against("receiver", "hp8591e", EXCHANGES["hp8591e"].replace("TDF P", "TDF P | STB? -> 52"), status=3)
        self.assertIn("on being set up it reports '52'", self.err)

    def test_ones_own_with_a_trace_in_each_form(self):
        # The second float has a line end among its bytes.
        levels = [-80, struct.unpack(">f", b"\xc2\x35\x0a\x0d")[0], -79]
        for form, reply in {"trace": "-80, -45.26,-79",
                            "real32": "#212" + struct.pack(">3f", *levels).decode("latin-1"),
                            "real32-swapped": "#212" + struct.pack("<3f", *levels).decode("latin-1")}.items():
            with self.subTest(form):
                (self.folder / "own.toml").write_text(f'{OWN}reply = "{form}"')
                replies = {"WHO": b"me\r", "GO": reply.encode("latin-1") + b"\r"}
                self.connect("receiver", Socket(replies.get))
                self.setup["receiver"]["profile"] = "own.toml"
                self.assertAlmostEqual(self.acquire("--overwrite")[0]["level_dbm"], -45.26, places=2)
                self.assertEqual(self.wires["receiver"].heard, b"WHO\rB10\rF+433.9\rGO\r")

    def test_an_adapter_passes_a_plus_on_and_takes_no_command_for_its_own(self):
        (self.folder / "own.toml").write_text(OWN + 'setup = "++rst"')
        adapter = Adapter({"7": {"WHO": b"me", "GO": b"-45"}.get})
        self.connect("receiver", Socket(adapter), "adapter")
        self.setup["receiver"].update(address="GPIB::7::INSTR", profile="own.toml")
        self.assertEqual(self.acquire()[0]["level_dbm"], -45)
        self.assertEqual(adapter.heard["7"], b"WHO\r++rst\rB10\rF+433.9\rGO\r")
        self.assertTrue(self.wires["receiver"].heard.startswith(
            b"++ver\n++savecfg 0\n++mode 1\n++auto 0\n++eoi 1\n++eot_enable 1\n++eot_char 10\n++read_tmo_ms 3000\n"
            b"++ifc\n++addr 7\n++eos 1\nWHO\n++read eoi\n\x1b+\x1b+rst\n"))
