"""What only the lab as one file has. The lab's own tests run on it too, when SHIELDLINE_PAGE names it."""

import functools
import http.server
import os
import re
import threading
from pathlib import Path

from browsing import BrowserTest
from running import PROJECT

PAGE = Path(os.environ["SHIELDLINE_PAGE"])
# Makes the module trap, at its first call to JavaScript with a request that holds the word.
TRAPS = """
const [PlainBlob, lead] = [Blob, `{
  const trap = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96,
    0, 0, 3, 2, 1, 0, 7, 5, 1, 1, 116, 0, 0, 10, 5, 1, 3, 0, 0, 11))).exports.t;
  const [instantiate, asked] = [WebAssembly.instantiate, {}];
  addEventListener("message", ({data}) => Object.assign(asked, data));
  WebAssembly.instantiate = (bytes, imports) => instantiate(bytes, Object.fromEntries(Object.entries(imports).map(
    ([name, calls]) => [name, Object.fromEntries(Object.entries(calls).map(([key, call]) =>
      [key, (...given) => (String(asked.body).includes("TRAP") ? trap() : call(...given))]))])));
}`];
Blob = function (parts, options) {
  return new PlainBlob(options?.type === "text/javascript" ? [lead, ...parts] : parts, options);
};
"""


class Site(http.server.SimpleHTTPRequestHandler):
    asked = []

    def log_request(self, *_):
        self.asked.append(self.path)


class OneFile(BrowserTest):
    def test_it_is_small_enough_to_mail_and_tells_nothing_of_where_it_was_built(self):
        self.assertLess(PAGE.stat().st_size, 6e6)
        self.assertNotIn(str(PROJECT), PAGE.read_text())
        leaks = self.browser.execute_async_script(
            "const [word, done] = arguments;"
            "Promise.all([...document.querySelectorAll('[data-module]')].map(async (element) => {"
            "  const bytes = new Blob([Uint8Array.from(atob(element.textContent), (c) => c.charCodeAt(0))]);"
            "  const text = await new Response(bytes.stream().pipeThrough(new DecompressionStream('gzip'))).text();"
            "  return text.includes(word); })).then(done);", str(PROJECT))
        self.assertEqual(leaks, [False] * 3)

    def test_on_a_web_site_it_asks_for_nothing_but_itself(self):
        site = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Site, directory=PAGE.parent))
        threading.Thread(target=site.serve_forever).start()
        self.addCleanup(site.server_close)
        self.addCleanup(site.shutdown)
        self.visit(f"http://127.0.0.1:{site.server_port}/{PAGE.name}")
        self.click("#check")
        self.assertIn("the engines agree", self.download("[data-download=html]", "html").read_text())
        self.assertEqual(Site.asked, ["/" + PAGE.name])

    def test_a_trap_loses_nothing_that_was_typed(self):
        script = self.browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": TRAPS})
        self.addCleanup(self.browser.execute_cdp_cmd, "Page.removeScriptToEvaluateOnNewDocument", script)
        self.visit(self.lab.address)
        self.type("layer-1-thickness", "70 um")
        level = self.figure()
        self.type("title", "TRAP")
        self.assertRegex(self.fault(), "crashed.*unreachable")
        self.assertEqual((self.value("title"), self.value("layer-1-thickness")), ("TRAP", "70 um"))
        self.type("title", "mended")
        self.assertEqual((self.fault(), self.figure()), ("", level))

    def test_it_shows_the_licence_of_all_that_is_built_in(self):
        self.click("#licences")
        notices = dict(re.findall(r"^======== (\S+).*?========$(.*?)(?=^======== |\Z)", self.find("#notices").text,
                                  re.MULTILINE | re.DOTALL))
        for name in ["Shieldline", "ngspice", "gnuplot", "nlopt", "libzip", "pugixml", "zlib", "libboost-headers",
                     "eigen", "fast_float", "fmt", "libhwy", "nlohmann_json", "tomlplusplus", "chart.js", "marked",
                     "Emscripten", "musl", "libc++,", "LGPL-2.1"]:
            self.assertRegex(notices[name], "(?i)permission|licen[sc]e", name)

    def test_fifty_files_are_dropped_at_once(self):
        paths = [self.folder / f"sample-{number:02}.csv" for number in range(50)]
        for number, path in enumerate(paths):
            path.write_text(f"f (GHz),SE (dB)\n1,{number}\n2,{number}\n")
        self.open(*paths)
        self.assertEqual([list(row.values())[1] for row in self.table()], [f"{number}.00 dB" for number in range(50)])
