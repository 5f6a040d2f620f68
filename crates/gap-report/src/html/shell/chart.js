// Line and bar charts, as SVG.

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const SERIES_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const SERIES_DASHES = ["none", "7 3", "2 3"];

/**
 * @typedef {object} Series
 * @property {string} name Left out of the key if empty.
 * @property {[number, Figure][]} points A point with no value breaks the line.
 * @property {string} [colour]
 * @property {string} [dash] An SVG dash array.
 * @property {number} [width] Of the line; 0 for dots alone.
 * @property {number} [dot] The radius of a dot at each point.
 */

/**
 * @typedef {object} Chart
 * @property {string} label What it shows, for those who cannot see it.
 * @property {string} xLabel
 * @property {string} yLabel
 * @property {Series[]} series
 * @property {string[]} [categories] Names for x = 0, 1, 2 and so on.
 * @property {number} [marked] An x to draw a rule at.
 * @property {(category: number) => void} [pick] Called on a click above a category.
 * @property {"lines" | "bars"} [kind] Bars need categories, and rise or fall from zero.
 * @property {number} [width]
 * @property {number} [height]
 */

/**
 * Round values that span these values and zero.
 * @param {Figure[]} values
 * @param {number} about How many steps to aim for.
 */
function axisTicks(values, about) {
  let [low, high] = [0, 0];
  for (const value of values) {
    if (value != null && Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low === high) high = 1;
  const rough = (high - low) / about;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step + 1e-6);
  const length = Math.ceil(high / step - 1e-6) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/**
 * A key whose entries are strokes.
 * @param {{name: string, colour: string, dash?: string, width?: number, dot?: number}[]} entries
 */
function chartKey(entries) {
  const items = entries.map(({ name, colour, dash = "none", width = 2, dot = 0 }) => {
    const line = svg("path", { d: "M0 6H26", stroke: colour, "stroke-width": width, "stroke-dasharray": dash });
    const mark = svg("circle", { cx: 13, cy: 6, r: dot, fill: colour });
    return html("li", {}, [svg("svg", { width: 26, height: 12, "aria-hidden": "true" }, [line, mark]), name]);
  });
  return html("ul", { class: "key" }, items);
}

/**
 * The grid, ticks and labels of a chart, and the maps from values to the drawing.
 * @param {Chart} chart
 */
function chartAxes({ label, xLabel, yLabel, series, categories, width = 1100, height = 320 }) {
  const [left, right, top, bottom] = [72, width - 22, 10, height - 42];
  const points = series.flatMap((one) => one.points);
  const ys = axisTicks(points.map((point) => point[1]), height / 55);
  const xs = categories ? [-0.5, categories.length - 0.5] : axisTicks(points.map((point) => point[0]), width / 75);
  /** @type {(ticks: number[], from: number, to: number) => (value: number) => number} */
  const scale = (ticks, from, to) => (value) =>
    Math.round(100 * (from + ((to - from) * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0]))) / 100;
  const [x, y] = [scale(xs, left, right), scale(ys, bottom, top)];
  const plot = svg("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label });
  /** @type {(text: string, x: number, y: number, anchor?: string) => SVGElement} */
  const write = (text, x, y, anchor = "middle") => plot.appendChild(svg("text", { x, y, "text-anchor": anchor }, [text]));

  for (const tick of ys) {
    plot.append(svg("path", { class: tick === 0 ? "axis" : "grid", d: `M${left} ${y(tick)}H${right}` }));
    write(String(tick), left - 6, y(tick) + 4, "end");
  }
  if (categories) {
    const longest = categories.reduce((most, name) => Math.max(most, name.length), 1);
    const every = Math.ceil((categories.length * (8 * longest + 12)) / (right - left));
    for (let index = 0; index < categories.length; index += every) {
      plot.append(svg("path", { class: "axis", d: `M${x(index)} ${bottom}v4` }));
      write(categories[index], x(index), bottom + 17);
    }
  } else {
    for (const tick of xs) {
      plot.append(svg("path", { class: tick === 0 ? "axis" : "grid", d: `M${x(tick)} ${top}V${bottom}` }));
      write(String(tick), x(tick), bottom + 17);
    }
  }
  write(xLabel, (left + right) / 2, height - 6);
  write(yLabel, -(top + bottom) / 2, 14).setAttribute("transform", "rotate(-90)");
  return { plot, x, y, top, bottom };
}

/**
 * A chart with its key.
 * @param {Chart} chart
 */
function drawChart(chart) {
  const { plot, x, y, top, bottom } = chartAxes(chart);
  const series = chart.series.map((one, index) => ({
    colour: SERIES_COLOURS[index % SERIES_COLOURS.length],
    dash: SERIES_DASHES[Math.floor(index / SERIES_COLOURS.length) % SERIES_DASHES.length],
    width: chart.kind === "bars" ? 10 : 1.6,
    dot: 0,
    ...one,
  }));
  series.forEach(({ name, points, colour, dash, width, dot }, index) => {
    const group = plot.appendChild(svg("g", { class: "series", fill: colour }));
    let [path, pen] = ["", "M"];
    for (const [at, value] of points) {
      if (value == null || !Number.isFinite(value)) {
        pen = "M";
        continue;
      }
      const tip = () => [svg("title", {}, [`${name} ${chart.categories?.[at] ?? figure(at)}: ${figure(value)}`])];
      if (chart.kind === "bars") {
        const across = Math.min(40, (0.8 * (x(1) - x(0))) / series.length);
        const start = x(at) + across * (index - series.length / 2);
        const height = Math.abs(y(value) - y(0));
        group.append(svg("rect", { x: start, y: Math.min(y(0), y(value)), width: across, height }, tip()));
        continue;
      }
      // The round cap of a stroke of no length shows a point that has no neighbour.
      path += `${pen}${x(at)} ${y(value)}${pen === "M" ? "h0" : ""}`;
      pen = "L";
      if (dot) group.append(svg("circle", { cx: x(at), cy: y(value), r: dot }, tip()));
    }
    const ends = { "stroke-linecap": dash === "none" ? "round" : "butt", "stroke-linejoin": "round" };
    group.prepend(svg("path", { d: path, fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": dash, ...ends }));
  });
  if (chart.marked !== undefined) plot.append(svg("path", { class: "rule", d: `M${x(chart.marked)} ${top}V${bottom}` }));
  const { pick, categories } = chart;
  if (pick) {
    categories?.forEach((name, index) => {
      const box = { class: "pick", x: x(index - 0.5), y: top, width: x(1) - x(0), height: bottom - top };
      plot.appendChild(svg("rect", box, [svg("title", {}, [name])])).addEventListener("click", () => pick(index));
    });
  }
  return html("figure", {}, [plot, chartKey(series.filter((one) => one.name))]);
}
