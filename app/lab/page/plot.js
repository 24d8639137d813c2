// Draws a figure with Chart.js.

import { byId, html, svg } from "./dom.js";
import { withUnit } from "./quantity.js";

/** Okabe and Ito's palette. The curves differ in their dashes too, so that colour is never the only sign. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#777777"];
/** @type {Partial<Record<Trace["stroke"], string>>} */
const SHARED_COLOURS = { limit: "#333333", total: "#bbbbbb" };
const DASHES = [
  [9, 4],
  [9, 4],
  [3, 3],
  [12, 3, 3, 3],
];
const LONG_DASHES = [[], [16, 3], [22, 3, 3, 3], [6, 2]];

/** Zt of a solid tube falls without end, and would flatten all that matters. */
const MOST_DECADES = 12;

/** @type {import("chart.js").Chart<"scatter">[]} */
const charts = [];

/** @type {Pick<Figure, "x" | "marks">} */
let backdrop;

/**
 * Where a value lies along the axis. Each region, if there are any, takes one unit.
 * @param {Region[]} regions
 * @param {number} value
 */
function along(regions, value) {
  if (regions.length === 0) return value;
  const index = regions.findIndex((region, i) => value <= region.to || i + 1 === regions.length);
  return index + (value - regions[index].from) / (regions[index].to - regions[index].from);
}

/**
 * @param {Trace} trace
 * @param {Region[]} regions
 * @returns {import("chart.js").ChartDataset<"scatter">}
 */
function datasetOf(trace, regions) {
  const { stroke } = trace;
  const shared = SHARED_COLOURS[stroke];
  const colour = shared ?? COLOURS[trace.colour % COLOURS.length];
  const marked = stroke === "points" || stroke === "dots";
  const every = stroke === "points" ? Math.ceil((trace.x.length * 24) / byId("plots").clientWidth) : 1;
  const points = trace.x.map((x, i) => ({ x: along(regions, x), y: trace.y[i] ?? NaN, at: x }));
  return {
    label: trace.label,
    data: points.filter((_, i) => i % every === 0),
    showLine: !marked,
    borderColor: colour,
    backgroundColor: stroke === "dots" ? colour : "transparent",
    borderWidth: stroke === "total" ? 9 : stroke === "line" ? 3 : 1.7,
    borderDash: marked || shared ? [] : (stroke === "dashed" ? DASHES : LONG_DASHES)[trace.colour % 4],
    pointRadius: stroke === "points" ? 4.5 : marked || points.length < 12 ? 2 : 0,
    order: marked || stroke === "limit" ? 0 : stroke === "total" ? 2 : 1,
  };
}

/** @param {import("chart.js").ChartDataset<"scatter">} dataset */
function keyEntry({ label, showLine, borderColor, backgroundColor, borderWidth, borderDash, pointRadius }) {
  const pen = {
    stroke: String(borderColor),
    "stroke-width": Number(borderWidth),
    "stroke-dasharray": String(borderDash),
  };
  const sample = showLine
    ? svg("path", { ...pen, d: "M0 7h34" })
    : svg("circle", { ...pen, cx: 26, cy: 7, r: Number(pointRadius), fill: String(backgroundColor) });
  return html("li", {}, svg("svg", { width: 34, height: 14, "aria-hidden": "true" }, sample), label ?? "");
}

/**
 * @param {Scale} scale
 * @param {Region[]} regions
 * @returns {Keys}
 */
function axisOf({ label, unit, log }, regions = []) {
  const inTicks = unit !== "dB" && unit !== "";
  const title = { display: true, text: inTicks || unit === "" ? label : `${label} (${unit})` };
  const text = (/** @type {number} */ value) => withUnit(value, inTicks ? unit : "", 6);
  if (regions.length > 0) {
    const edges = [regions[0].from, ...regions.map((region) => region.to)];
    return {
      type: "linear",
      title,
      ticks: { stepSize: 1, callback: (/** @type {number} */ i) => withUnit(edges[i] ?? 0, unit) },
    };
  }
  if (!log)
    return { type: "linear", title, ticks: { callback: text, maxTicksLimit: 9, maxRotation: 0, includeBounds: false } };
  const afterBuildTicks = (/** @type {import("chart.js").Scale} */ axis) => {
    const decades = Math.log10(axis.max / axis.min);
    const digits = decades > 3 ? [1] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9];
    const powers = Array.from(
      { length: Math.ceil(decades) + 1 },
      (_, i) => 10 ** (Math.floor(Math.log10(axis.min)) + i),
    );
    const values = powers.flatMap((power) => digits.map((digit) => digit * power));
    const inside = values.filter((value) => value >= axis.min * 0.999 && value <= axis.max * 1.001);
    axis.ticks = (inside.length > 1 ? inside : [axis.min, axis.max]).map((value) => ({ value }));
  };
  return { type: "logarithmic", title, afterBuildTicks, ticks: { callback: text, maxRotation: 0 } };
}

/**
 * The lower end of a logarithmic axis, if its values go deeper than it shows.
 * @param {Plot} plot
 */
function floorOf({ y, traces }) {
  const values = y.log ? traces.flatMap((trace) => trace.y.map(Number)).filter((value) => value > 0) : [];
  const floor = 10 ** (Math.ceil(Math.log10(values.reduce((a, b) => Math.max(a, b), 0))) - MOST_DECADES);
  return values.some((value) => value < floor) ? floor : undefined;
}

/**
 * What fits beside one of several low plots.
 * @param {Scale} scale
 * @param {number} count Of the plots.
 */
function crampedTitle({ label, unit }, count) {
  const text = label.split(" against")[0] + (unit === "dB" ? " (dB)" : "");
  if (count <= 2) return { text };
  return { text: text.length > 22 ? text.replace(" ", "\n").split("\n") : text, font: { size: 11 } };
}

/** @type {import("chart.js").Plugin<"scatter">} */
const regionsAndMarks = {
  id: "regionsAndMarks",
  beforeDraw(chart) {
    const { ctx, chartArea: area, scales } = chart;
    const pixel = (/** @type {number} */ value) => scales.x.getPixelForValue(value);
    ctx.save();
    ctx.font = "12px system-ui, sans-serif";
    ctx.textAlign = "center";
    backdrop.x.regions.forEach((region, i) => {
      ctx.fillStyle = i % 2 === 0 ? "#ffffff" : "#e4edf4";
      ctx.fillRect(pixel(i), area.top, pixel(i + 1) - pixel(i), area.height);
      ctx.fillStyle = "#1c2430";
      if (chart.canvas === byId("plots").querySelector("canvas"))
        ctx.fillText(region.label, pixel(i + 0.5), area.top - 6, pixel(i + 1) - pixel(i) - 4);
    });
    ctx.fillStyle = ctx.strokeStyle = "#566070";
    ctx.textAlign = "right";
    ctx.setLineDash([2, 3]);
    backdrop.marks.forEach(({ at, label }, i) => {
      if (at < scales.x.min || at > scales.x.max) return;
      ctx.stroke(new Path2D(`M${pixel(at)} ${area.top}V${area.bottom}`));
      ctx.fillText(label, pixel(at) - 4, area.top + 14 * (i + 1));
    });
    ctx.restore();
  },
};

/**
 * @param {Figure} figure
 * @param {Plot} plot
 * @param {(frequency: number) => void} picked
 * @returns {import("chart.js").ChartOptions<"scatter">}
 */
function optionsOf(figure, plot, picked) {
  const xs = figure.plots.flatMap((each) =>
    each.traces.filter((trace) => trace.stroke !== "pinned").flatMap((trace) => trace.x),
  );
  const usable = xs.filter((x) => x > 0 || !figure.x.log).map((x) => along(figure.x.regions, x));
  const [min, max] = [
    usable.reduce((a, b) => Math.min(a, b), Infinity),
    usable.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const x = { ...axisOf(figure.x, figure.x.regions), ...(min < max && { min, max }) };
  /** @type {Keys} */ (x).title.display = plot === figure.plots.at(-1);
  // One width, so that the plots line up. Ticks such as "100 mΩ/m" need the most.
  const axisWidth = figure.plots.some(({ y }) => y.unit === "ohm/m") ? 104 : 92;
  const y = {
    ...axisOf(plot.y),
    min: floorOf(plot),
    afterFit: (/** @type {{width: number}} */ axis) => figure.plots.length > 1 && (axis.width = axisWidth),
  };
  if (figure.plots.length > 1 && byId("plots").clientHeight < 600)
    Object.assign(/** @type {Keys} */ (y).title, crampedTitle(plot.y, figure.plots.length));
  const label = (/** @type {Keys} */ { dataset, raw }) =>
    `${dataset.label} ${withUnit(raw.y, plot.y.unit, 5)} at ${withUnit(raw.at, figure.x.unit)}`;
  return {
    animation: false,
    parsing: false,
    maintainAspectRatio: false,
    layout: { padding: { top: figure.x.regions.length > 0 && plot === figure.plots[0] ? 18 : 0, right: 6 } },
    interaction: { mode: "nearest", intersect: false },
    scales: { x, y },
    plugins: {
      legend: { display: false },
      tooltip: { callbacks: { label } },
    },
    onClick: (event, _, chart) =>
      figure.x.unit === "Hz" &&
      Number(event.y) > chart.chartArea.top &&
      picked(Number(chart.scales.x.getValueForPixel(Number(event.x)))),
  };
}

/**
 * @param {Figure} figure
 * @param {(frequency: number) => void} picked Is told of a click on a plot over frequency.
 */
export function drawFigure(figure, picked) {
  backdrop = figure;
  byId("plots").style.setProperty("--panels", String(figure.plots.length));
  Chart.defaults.color = "#1c2430";
  Chart.defaults.font.size = byId("plots").clientWidth < 500 ? 11 : 13;
  if (charts.length !== figure.plots.length) {
    for (const chart of charts.splice(0)) chart.destroy();
    byId("plots").replaceChildren(
      ...figure.plots.map(() =>
        html("figure", {}, html("ul", { class: "key" }), html("div", {}, html("canvas", { role: "img" }))),
      ),
    );
  }
  byId("plots")
    .querySelectorAll("canvas")
    .forEach((canvas, i) => {
      const plot = figure.plots[i];
      const data = { datasets: plot.traces.map((trace) => datasetOf(trace, figure.x.regions)) };
      const options = optionsOf(figure, plot, picked);
      const heading = plot.heading ? [html("li", {}, html("b", {}, plot.heading))] : [];
      canvas
        .closest("figure")
        ?.firstElementChild?.replaceChildren(
          ...heading,
          ...data.datasets.filter((dataset) => dataset.label).map(keyEntry),
        );
      if (charts[i]) Object.assign(charts[i], { data, options }).update();
      else charts[i] = new Chart(canvas, { type: "scatter", data, options, plugins: [regionsAndMarks] });
      canvas.ariaLabel = `${plot.y.label} against ${figure.x.label}: ${plot.traces.map((trace) => trace.label).join(", ")}`;
    });
}
