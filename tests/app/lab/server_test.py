import json
import re
import socket
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

from running import PROGRAM, PROJECT, Lab

FOIL = {"layer": [{"material": "copper", "thickness": "35 um"}], "sweep": {"at": ["1 MHz"]}}
FOIL_DB = 111.6651185639  # In 60-digit arithmetic.
TABLE = "frequency_hz,eps_real,eps_loss\n1e6,4,0\n1e10,4,0\n"


class Server(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.lab = Lab()
        cls.addClassCleanup(cls.lab.close)

    def tearDown(self):
        status, reply = self.lab.ask("/api/run/se", {"case": FOIL})
        self.assertEqual(status, 200, "no request may stop the server")
        self.assertAlmostEqual(reply["rows"][0]["se_db"], FOIL_DB, 8)

    def refusal(self, path, body, status=400, **more):
        found, reply = self.lab.ask(path, body, **more)
        self.assertEqual(found, status, reply)
        return reply["error"]

    def test_it_gives_what_the_command_line_gives(self):
        case = PROJECT / "examples" / "laminate.toml"
        for command, ending, flags in [("se", "csv", ["--format", "csv"]), ("netlist", "cir", [])]:
            printed = subprocess.run([PROGRAM, command, case, "--freq", "1MHz,2MHz", *flags], capture_output=True,
                                     text=True, check=True).stdout
            request = {"case": case.read_text(), "options": {"freq": ["1MHz", 2e6]}, "format": ending}
            self.assertEqual(self.lab.ask(f"/api/run/{command}", request), (200, printed))

    def test_a_fault_names_the_path_of_its_value(self):
        case = {"layer": [FOIL["layer"][0], {"material": "coper", "thickness": "1 mm"}]}
        self.assertRegex(self.refusal("/api/run/se", {"case": case}), "^layer 2 material: .*did you mean copper")
        self.assertIn("twice", self.refusal("/api/run/se", {"case": {**FOIL, "Sweep": 1}}))

    def test_it_answers_only_its_own_page(self):
        port = self.lab.port
        for headers in [{"Host": f"other.example:{port}"}, {"Host": "127.0.0.1:1"}, {"Origin": "http://other.example"},
                        {"Origin": "null"}, {"Origin": f"http://localhost:{port}.other.example"}]:
            for path, body in [("/", None), ("/api/start", None), ("/api/run/se", {"case": FOIL})]:
                self.refusal(path, body, 403, headers=headers)
        own = {"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}
        self.assertEqual(self.lab.ask("/", headers=own)[0], 200)

    def test_it_listens_on_the_loopback_alone(self):
        rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
        listening = [row[1] for row in rows if row[1].endswith(f":{self.lab.port:04X}") and row[3] == "0A"]
        self.assertEqual(listening, [f"0100007F:{self.lab.port:04X}"])

    def test_it_reads_and_writes_no_path_that_a_request_names(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "table.csv"
            path.write_text(TABLE)
            name = str(path)
            layer = {"table": name, "thickness": "1 mm"}
            for command, request in [
                ("se", {"case": {"layer": [layer]}}),
                ("se", {"case": f"layer = [{{table = '{name}', thickness = '1 mm'}}]"}),
                ("se", {"case": {**FOIL, "library": name}}),
                ("se", {"case": {**FOIL, "library": "a.toml"}, "files": {"a.toml": f"material.x.table = '{name}'"}}),
                ("se", {"case": FOIL, "options": {"library": name}}),
                ("se", {"options": {"layer": f"table={name}:1mm"}}),
                ("se", {"case": FOIL, "options": {"backing": f"table={name}"}}),
                ("pulse", {"case": FOIL, "options": {"waveform": name}}),
                ("measure", {"options": {"file": name}}),
                ("check", {"case": FOIL, "options": {"raw": name}}),
            ]:
                self.assertIn("did not come with the case", self.refusal(f"/api/run/{command}", request))
            for command, option in [("se", "case"), ("se", "output"), ("check", "deck"), ("design", "save")]:
                request = {"case": FOIL, "options": {option: name}}
                self.assertIn("no option", self.refusal(f"/api/run/{command}", request))
            self.refusal("/.." + name, None, 404)
            self.assertEqual(path.read_text(), TABLE)

    def test_a_table_that_comes_with_the_case_is_used(self):
        # A quarter wave of index 2 reflects (3 / 5)^2.
        case = {"layer": [{"table": "data/a.csv", "thickness": "0.125 m"}], "sweep": {"at": [299792458]}}
        reply = self.lab.ask("/api/run/se", {"case": case, "files": {"a.csv": TABLE}})[1]
        self.assertAlmostEqual(reply["rows"][0]["reflectance"], 0.36, 9)

    def test_a_plot_brings_its_readout(self):
        case = {**FOIL, "sweep": {"at": [1e3, 1e4]}, "requirement": {"se": "200 dB"}}
        request = {"case": case, "format": "plot", "readout": {"freq": "1 MHz"}}
        reply = self.lab.ask("/api/run/se", request)[1]
        self.assertEqual((reply["plots"][0]["traces"][0]["x"], reply["readout"]["misses"]), ([1e3, 1e4], []))
        self.assertAlmostEqual(reply["readout"]["rows"][0]["se_db"], FOIL_DB, 8)
        for change, message in [({"format": "csv"}, "only with"), ({"readout": 1}, "table of options"),
                                ({"readout": {"case": "a.toml"}}, "no option")]:
            self.assertIn(message, self.refusal("/api/run/se", {**request, **change}))

    def box(self, **keys):
        enclosure = {"shape": "box", "size": ["200 mm", "100 mm", "50 mm"], **keys}
        return self.lab.ask("/api/case", {"case": {**FOIL, "enclosure": enclosure}})[1]

    def test_a_box_is_drawn_to_scale(self):
        slot = {"length": "50 mm", "width": "10 mm", "at": ["40 mm", "0 mm", "15 mm"]}
        drawing = ElementTree.fromstring(self.box(slot=slot, hole={"radius": "1 mm", "count": 50})["box"])
        _, front, _, opening, holes = drawing.find("{*}g[@class='near']")

        def corners(path):
            xs, ys = zip(*[map(float, pair) for pair in re.findall(r"([\d.]+) ([\d.]+)", path.get("d"))])
            return min(xs), max(xs), max(ys), min(ys)

        left, right, floor, _ = corners(front)
        per_mm = (right - left) / 200
        for found, wanted in zip(corners(opening), [left + 15 * per_mm, left + 65 * per_mm, floor - 10 * per_mm,
                                                    floor - 20 * per_mm]):
            self.assertAlmostEqual(found, wanted, delta=0.15)
        self.assertEqual((opening.get("class"), holes.get("class")), ("open", "scattered"))

    def test_a_box_that_cannot_be_drawn_says_why(self):
        reply = self.box(hole={"radius": "5 mm", "at": ["1 mm", "0 mm", "15 mm"]})
        self.assertRegex(reply["fault"], "^enclosure hole: 'hole' reaches past the edge")
        self.assertNotIn("box", reply)
        self.assertIn("not drawn", self.box(slot={"length": "5 mm", "width": "1 mm", "count": 500})["box"])

    def test_size_and_work_are_bounded(self):
        self.assertIn("16 MB", self.refusal("/api/text", b"x" * (17 << 20), 413))
        self.assertIn("1 MB", self.refusal("/api/case", {"case": {"title": "x" * (2 << 20)}}))
        self.assertIn("100000 at most", self.refusal("/api/run/se", {"case": {**FOIL, "sweep": {"points": 1e7}}}))
        deep = {"case": {**FOIL, "sweep": {"points": 5000}}}
        self.assertIn("100000 at most", self.refusal("/api/run/fields", deep))
        self.refusal("/api/text", b"", 411, headers={"Content-Encoding": "gzip"})

    def test_a_bad_request_gets_a_message(self):
        for body in ["", "{", "[]", "[" * 100000, '{"case": 1}', '{"case": {"layer": [null]}}', '{"cas": {}}',
                     '{"files": {"a": 1}}', '{"options": []}', '{"options": {"summary": 1}}', '{"format": {}}',
                     '{"case": {"title": 1e999}}', b'{"case": "\xff"}']:
            self.assertTrue(self.refusal("/api/run/se", body))
        self.assertIn("did you mean check", self.refusal("/api/run/chek", {}))
        self.refusal("/api/none", {}, 404)
        self.refusal("/", None, 405, method="DELETE")
        for junk in [b"\x00\xff\r\n\r\n", b"POST /api/case HTTP/1.1\r\nContent-Length: 99\r\n\r\n{"]:
            with socket.create_connection(("127.0.0.1", self.lab.port)) as connection:
                connection.sendall(junk)

    def test_a_search_names_its_values_and_looks_for_no_table_on_the_disk(self):
        case = {"layer": [{"table": "mine.csv", "thickness": "1 mm"},
                          {"sheet_resistance": {"min": "1 ohm", "max": "1 kohm"}}],
                "sweep": {"at": ["1 MHz"]}, "requirement": {"se": 20}, "goal": {"maximize": "layer2_sheet_resistance"}}
        request = {"case": case, "files": {"mine.csv": TABLE}}
        (found,) = self.lab.ask("/api/run/design", {**request, "format": "plot"})[1]["found"]["values"]
        self.assertAlmostEqual(float(found.pop("value").removesuffix(" ohm")), 376.730313667 / 18, 3)
        self.assertEqual(found["place"], "layer 2 sheet_resistance")
        self.assertEqual(self.lab.ask("/api/case", request)[1]["free"], [found])

    def test_a_job_ends_when_nobody_waits_for_it(self):
        def children(process):
            return Path(f"/proc/{process}/task/{process}/children").read_text().split()

        def comes_to_work(expected):
            for _ in range(1000):  # Less than the job's own limit.
                if any(map(children, children(self.lab.process.pid))) == expected:
                    return True
                time.sleep(0.02)
            return False

        case = (PROJECT / "examples" / "rlc-absorber.toml").read_text()
        body = json.dumps({"case": case, "options": {"effort": 999}})
        with socket.create_connection(("127.0.0.1", self.lab.port)) as connection:
            connection.sendall(f"POST /api/run/design HTTP/1.1\r\nHost: 127.0.0.1:{self.lab.port}\r\n"
                               f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
            self.assertTrue(comes_to_work(True))
        self.assertTrue(comes_to_work(False))

    def test_a_port_in_use_is_an_error(self):
        second = subprocess.run([PROGRAM, "lab", "--no-browser", "--port", str(self.lab.port)], capture_output=True,
                                text=True, timeout=20)
        self.assertEqual(second.returncode, 3)
        self.assertIn("in use", second.stderr)

    def test_a_case_opens_with_its_tables_and_the_lab_ends_cleanly(self):
        with tempfile.TemporaryDirectory() as folder:
            other = Lab(str(PROJECT / "examples" / "filled-rubber.toml"), env={"TMPDIR": folder})
            try:
                start = other.ask("/api/start")[1]
                self.assertEqual(list(start["files"]), ["filled-rubber.csv"])
                self.assertEqual(other.ask("/api/run/se", {"case": start["case"], "files": start["files"]})[0], 200)
            finally:
                self.assertEqual(other.close(), 0)
            self.assertEqual(list(Path(folder).iterdir()), [])
