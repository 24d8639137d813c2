// What the editor offers: the keys of each kind with values to start from, the words to choose among, the sliders.

/** @type {Record<string, Keys>} */
export const LAYERS = {
  slab: { material: "aluminium", thickness: "10 um" },
  sheet: { sheet_resistance: "377 ohm" },
  mesh: { kind: "mesh", material: "copper", pitch: "1 mm", wire_diameter: "0.1 mm" },
  perforated: {
    kind: "perforated",
    material: "aluminium",
    hole: "round",
    hole_size: "2 mm",
    pitch: "3 mm",
    thickness: "1 mm",
  },
  graded: { kind: "graded", front: "air", back: "absorber-foam", thickness: "10 cm" },
  pyramids: { kind: "pyramids", material: "absorber-foam", thickness: "30 cm" },
};

/** @type {Record<string, Keys>} */
export const SOURCES = {
  plane: { kind: "plane", angle: 0, polarization: undefined },
  electric: { kind: "electric", distance: "30 cm", impedance: "dipole" },
  magnetic: { kind: "magnetic", distance: "30 cm", impedance: "dipole" },
  coax: { kind: "coax" },
  waveguide: { kind: "waveguide", guide: "WR-90" },
  diffuse: { kind: "diffuse" },
  loops: { kind: "loops", arrangement: "coaxial", diameter: "30 cm", distance: "30 cm" },
};

/** @type {Record<string, Keys>} */
export const PULSES = {
  "hemp-e1": { shape: "hemp-e1" },
  "lightning-first": { shape: "lightning-first", distance: "10 m" },
  "lightning-subsequent": { shape: "lightning-subsequent", distance: "10 m" },
  "double-exponential": { shape: "double-exponential", rise: "1 ns", decay: "50 ns" },
  gaussian: { shape: "gaussian", width: "1 ns" },
  step: { shape: "step", rise: "1 ns" },
};

export const OWN_MATERIAL = { eps_r: 1, mu_r: 1, sigma: 0, tan_delta: 0 };

/**
 * What holds if the key is left out.
 * @type {Keys}
 */
export const USUAL = {
  ...OWN_MATERIAL,
  angle: 0,
  from: "automatic",
  to: "automatic",
  points: "automatic",
  duration: "automatic",
};

/**
 * The first of each is what holds if the key is left out.
 * @type {Record<string, string[]>}
 */
export const WORDS = {
  polarization: ["both", "TE", "TM"],
  impedance: ["dipole", "textbook"],
  arrangement: ["coaxial", "coplanar"],
  hole: ["round", "square", "hexagonal"],
  spacing: ["log", "linear"],
  dialect: ["ngspice", "ltspice", "pspice", "xyce", "generic"],
  form: ["auto", "line", "pade", "ladder"],
};

/** @typedef {{low: number, high: number, unit: string, linear?: boolean}} Travel */

/** @type {Record<string, Travel>} */
export const SLIDERS = {
  thickness: { low: 1e-8, high: 1, unit: "m" },
  distance: { low: 1e-3, high: 100, unit: "m" },
  angle: { low: 0, high: 89, unit: "deg", linear: true },
  sheet_resistance: { low: 0.01, high: 1e4, unit: "ohm" },
  pitch: { low: 1e-4, high: 1, unit: "m" },
  length: { low: 1e-3, high: 1, unit: "m" },
  eps_r: { low: 1, high: 100, unit: "" },
  mu_r: { low: 1, high: 1e5, unit: "" },
  sigma: { low: 1e-3, high: 1e8, unit: "" },
};

/** @type {Record<string, string>} */
export const LABELS = {
  eps_r: "permittivity εr",
  mu_r: "permeability µr",
  sigma: "conductivity (S/m)",
  tan_delta: "loss tangent",
  angle: "angle (°)",
  sheet_resistance: "resistance per square",
};

/**
 * The one spelling of all names that the program takes for the same.
 * @param {unknown} name
 */
export function folded(name) {
  return String(name)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

const KNOWN_KEYS = [
  ..."title layer source backing sweep pulse enclosure room building from to points at spacing duration".split(" "),
  ...[OWN_MATERIAL, ...[LAYERS, SOURCES, PULSES].flatMap(Object.values)].flatMap(Object.keys),
];

/**
 * A file may spell its keys in any way. This gives those that the editor knows their usual spelling.
 * @param {any} value
 * @returns {any}
 */
export function respelt(value) {
  if (Array.isArray(value)) return value.map(respelt);
  if (typeof value !== "object" || value === null) return value;
  const usual = (/** @type {string} */ key) => KNOWN_KEYS.find((known) => folded(known) === folded(key)) ?? key;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [usual(key), respelt(inner)]));
}
