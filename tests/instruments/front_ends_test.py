"""Bad input, the lab and Python."""

import json
import signal
import subprocess
import sys
import threading
import urllib.error
import urllib.request

from mocks import PROGRAM, PROJECT, BenchTest, on_nth, toml_of


class BadInput(BenchTest):
    def assert_untouched(self):
        self.assertEqual([wire.connections for wire in self.wires.values()], [0, 0, 0])

    def test_a_fault_in_the_last_table_is_found_before_anything_is_sent(self):
        self.setup["receiver"]["bandwidth"] = "10 kHz;:OUTP ON"
        self.assertIsNone(self.acquire(status=2))
        self.assertRegex(self.err, r"setup.toml:\d+: bandwidth: ")
        self.assert_untouched()

    def test_so_is_a_fault_in_a_flag(self):
        for flags, word in [(["-o", "absent/run.csv"], "cannot be written"), (["-o", "run.png"], "add -o run.csv"),
                            (["-o", "a.csv", "-o", "a.s2p"], "only levels"), (["--resume"], "that -o names"),
                            (["--log", "a.csv"], "would spoil such a file"), (["--without-wall"], "--simulate"),
                            (["--log", "setup.toml"], "also an input"), (["--log", "absent/log"], "cannot be written"),
                            (["-o", "a.csv", "-o", "./a.csv"], "name that once"), (["--format", "xml"], "--format")]:
            with self.subTest(flags):
                self.acquire(*flags, status=2, file=None)
                self.assertIn(word, self.err)
        self.assert_untouched()
        self.assertEqual([path.name for path in self.folder.iterdir()], ["setup.toml"])

    def test_a_title_or_an_identity_stays_text(self):
        on_nth(self.receiver, "*IDN?", [1], lambda _: b'X,=1+1;"@A\x07\n')
        (self.folder / "own.toml").write_text('title = "a\\nOUTP ON\\n1,2,3,4,5, =2"\n' + toml_of(self.setup))
        self.shieldline("acquire", "own.toml", "-o", "run.csv")
        self.assert_true_rows(self.rows(), 5)
        self.assertNotRegex((self.folder / "run.csv").read_text(), r'[,;] *[=@]|"|\x07')
        self.assertEqual(self.generator.count("OUTP ON"), 1)

    def test_the_lab_simulates_and_never_connects(self):
        lab = self.enterContext(subprocess.Popen([PROGRAM, "lab", "--port", "0", "--no-browser"], text=True,
                                                 stdout=subprocess.PIPE, cwd=self.folder))
        self.addCleanup(lab.terminate)
        address = next(word for word in lab.stdout.readline().split() if word.startswith("http://127.0.0.1:"))
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

        def post(options):
            body = {"case": self.setup, "options": options, "format": "csv",
                    "files": {"wall.toml": (PROJECT / "examples/mesh.toml").read_text()}}
            request = urllib.request.Request(address.rstrip("/.;,") + "/api/run/acquire", json.dumps(body).encode(),
                                             {"Content-Type": "application/json"})
            try:
                with opener.open(request) as reply:
                    return reply.read().decode()
            except urllib.error.HTTPError as error:
                return json.load(error)["error"]

        self.assertIn("only the command line and Python drive real instruments", post({}))
        self.assertIn("only the command line and Python", post({"simulate": None, "source-off": True}))
        self.assertIn("--log: applies only on the command line", post({"simulate": "wall.toml", "log": "log.txt"}))
        self.assertEqual(len(post({"simulate": "wall.toml"}).splitlines()), 6)
        self.assert_untouched()


class Python(BenchTest):
    def test_a_run_of_a_dict_and_a_dry_run_of_a_file(self):
        import shieldline
        with self.assertRaisesRegex(shieldline.InputError, "name a .csv file"):
            shieldline.acquire(self.setup)
        result = shieldline.acquire(self.setup, output=self.folder / "run.csv")
        self.assert_true_rows(self.rows(), 5)
        self.assertEqual(list(result["level_dbm"]), [row["level_dbm"] for row in self.rows()])
        self.assertEqual(result.units["level_dbm"], "dBm")
        self.assertIn("generator   > OUTP OFF\n", shieldline.acquire(self.write_setup(), dry_run=True))
        self.assertEqual(signal.getsignal(signal.SIGTERM), signal.SIG_DFL)
        self.assert_safe()

    def test_a_signal_ends_python_only_once_the_output_is_off(self):
        script = ("import signal, shieldline; signal.signal(signal.SIGINT, signal.default_int_handler); "
                  "shieldline.acquire('setup.toml', output='run.csv', overwrite=True)")
        for number in [signal.SIGINT, signal.SIGTERM]:
            with self.subTest(number.name):
                begun, over = threading.Event(), threading.Event()
                self.addCleanup(over.set)
                on_nth(self.receiver, "INIT:IMM", [self.receiver.count("INIT:IMM") + 3],
                       lambda _: begun.set() or over.wait() and None)
                process = subprocess.Popen([sys.executable, "-B", "-c", script], stderr=subprocess.PIPE,
                                           cwd=self.write_setup().parent)
                self.assertTrue(begun.wait(60))
                process.send_signal(number)
                self.finish(process, -number if number == signal.SIGINT else 128 + number)
                self.assert_true_rows(self.rows(), 2)
                self.assert_safe()
