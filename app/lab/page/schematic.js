// The equivalent circuit, drawn from the source at the top to the load at the bottom.

import { svg } from "./dom.js";
import { withUnit } from "./quantity.js";

const WIDTH = 400;
/** The two conductors of the line. */
const SIGNAL = 168;
const RETURN = 376;
const MIDDLE = (SIGNAL + RETURN) / 2;
const MOST_PARTS = 42;

/** Each runs 40 to the right of where it starts. */
const SYMBOLS = {
  resistor: "h2l3 -6l6 12l6 -12l6 12l6 -12l6 12l3 -6h2",
  inductor: "h2" + "a4.5 6 0 0 1 9 0".repeat(4) + "h2",
  capacitor: "h16m0 -10v20m8 -20v20m0 -10h16",
  impedance: "h4v-7h32v14h-32v-7m32 0h4",
  source: "h7a13 13 0 0 1 26 0a13 13 0 0 1 -26 0m5 0q4 -10 8 0t8 0m5 0h7",
  wire: "h40",
};

/**
 * @param {number} x
 * @param {number} y
 * @param {string} anchor
 * @param {string} words
 */
function label(x, y, anchor, words, kind = "") {
  return svg("text", { x, y, "text-anchor": anchor, class: kind }, words);
}

/** @param {Keys} part */
function impedanceText({ resistance_ohm: real, reactance_ohm: imaginary }) {
  if (real === null || imaginary === null) return "∞";
  const size = Math.hypot(real, imaginary);
  const degrees = (Math.atan2(imaginary, real) * 180) / Math.PI;
  return withUnit(size, "ohm") + (Math.abs(degrees) < 0.05 ? "" : ` ∠ ${degrees.toFixed(1)}°`);
}

/** Lays parts out one below another. */
class Ladder {
  /** @type {Element[]} */
  shapes = [];
  y = 0;
  /** Whether the conductors have begun. */
  live = false;

  /** @param {number} height */
  advance(height, from = [SIGNAL, RETURN]) {
    if (this.live) this.shapes.push(svg("path", { d: from.map((x) => `M${x} ${this.y}v${height}`).join("") }));
    this.y += height;
  }

  /**
   * @param {keyof SYMBOLS} symbol
   * @param {string} words
   */
  series(symbol, words) {
    this.shapes.push(
      svg("path", { d: `M0 0${SYMBOLS[symbol]}`, transform: `translate(${SIGNAL} ${this.y}) rotate(90)` }),
    );
    this.shapes.push(label(SIGNAL - 14, this.y + 25, "end", words));
    this.advance(40, [RETURN]);
  }

  /**
   * @param {keyof SYMBOLS} symbol
   * @param {string} words
   */
  shunt(symbol, words) {
    this.advance(40);
    this.shapes.push(svg("path", { d: `M${SIGNAL} ${this.y}H${MIDDLE - 20}${SYMBOLS[symbol]}H${RETURN}` }));
    this.shapes.push(label(MIDDLE, this.y - (symbol === "source" ? 19 : 14), "middle", words));
    this.live = true;
  }

  /** @param {string[]} lines The first is the heading. */
  caption(...lines) {
    const clipped = (/** @type {string} */ line) => (line.length > 20 ? `${line.slice(0, 19)}…` : line);
    lines.forEach((line, i) =>
      this.shapes.push(label(8, this.y + 20 + 17 * i, "start", clipped(line), i === 0 ? "heading" : "")),
    );
  }

  /** @param {Keys} part */
  layer(part) {
    const top = this.y;
    const name = part.part.replace(/^layer (\d+)/, "Layer $1").replace(/ \((.*)\)$/s, ": $1");
    if (part.length_m === null) {
      this.caption(name, "a sheet");
      this.shunt("impedance", `Z = ${impedanceText(part)}`);
    } else {
      const value = (/** @type {string} */ column, /** @type {string} */ unit) => withUnit(part[column], unit);
      this.advance(4);
      // An element of no size is left out, as in the netlist.
      if (part.r_ohm_per_m !== 0) this.series("resistor", `R = ${value("r_ohm_per_m", "ohm/m")}`);
      this.series("inductor", `L = ${value("l_h_per_m", "H/m")}`);
      this.caption(name, `${value("length_m", "m")} long`, `Z = ${impedanceText(part)}`);
      if (part.g_s_per_m !== 0) this.shunt("resistor", `G = ${value("g_s_per_m", "S/m")}`);
      else this.advance(14);
      this.shunt("capacitor", `C = ${value("c_f_per_m", "F/m")}`);
    }
    this.advance(16);
    this.shapes.unshift(svg("rect", { x: 0, y: top, width: WIDTH, height: this.y - top, rx: 6 }));
    this.advance(8);
  }
}

/** @param {Keys[]} rows Of `se --lines` at one frequency. Of several circuits, the first is drawn. */
export function schematic(rows) {
  const end = rows.findIndex((row) => row.part === "load");
  const ladder = new Ladder();
  ladder.caption("Source");
  ladder.shunt("source", "2 × the incident E");
  ladder.advance(4);
  ladder.series("impedance", `Z = ${impedanceText(rows[0])}`);
  ladder.advance(6);
  for (const part of rows.slice(1, Math.min(end, MOST_PARTS))) if (part.length_m !== 0) ladder.layer(part);
  if (end > MOST_PARTS) ladder.caption(`${end - MOST_PARTS} layers more, then`);
  else ladder.caption("Behind the wall");
  const shorted = rows[end].resistance_ohm === 0 && rows[end].reactance_ohm === 0;
  ladder.shunt(shorted ? "wire" : "impedance", shorted ? "metal: a short circuit" : `Z = ${impedanceText(rows[end])}`);
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${ladder.y + 12}`, role: "group", "aria-label": "The equivalent circuit" },
    ...ladder.shapes,
  );
}
