// How each thing is drawn, and the legend. No meaning rests on red against green: what matters most
// differs in width, dashes or mark too.

/** @typedef {{label: string, pixel: number, width: number, dash: number, mark?: Mark}} Pen */

/** @type {(label: string, colour: string, width: number, dash?: number, mark?: Mark) => Pen} */
const pen = (label, colour, width, dash = 0, mark = undefined) => ({ label, pixel: pixelOf(colour), width, dash, mark });

const PENS = {
  failing: pen("Above 1.0: fails", "#c8200f", 3.5),
  high: pen("0.8 to 1.0", "#f0a500", 2.2),
  middle: pen("0.5 to 0.8", "#0b5c99", 1.6),
  low: pen("Up to 0.5", "#6fb3e0", 1.2),
  unchecked: pen("Not checked", "#6b6b6b", 1.2, 3),
  unknown: pen("No member results", "#aab1bb", 1),
  engaged: pen("Engaged", "#111111", 2, 0, "disc"),
  sliding: pen("Sliding", "#5b3fc4", 2, 0, "diamond"),
  released: pen("Released", "#e040b0", 2, 5, "ring"),
  held: pen("Held joint", "#4d5866", 0, 0, "triangle"),
  sprung: pen("Joint on springs", "#4d5866", 0, 0, "hollow"),
  plate: pen("Plate", "#e9e4d8", 9),
  plateEdge: pen("", "#c4bca8", 0.8),
  undeformed: pen("Undeformed", "#d2d7df", 1),
  picked: pen("", "#ffe95c", 9),
};

/**
 * @param {MemberChecks | null} checks
 * @param {number} member
 */
function unityPen(checks, member) {
  if (!checks) return PENS.unknown;
  const ratio = checks.ratio(member);
  if (ratio > 1) return PENS.failing;
  if (Number.isNaN(ratio)) return PENS.unchecked;
  return ratio > 0.8 ? PENS.high : ratio > 0.5 ? PENS.middle : PENS.low;
}

/**
 * One line of the legend, with a sample drawn as the model is.
 * @param {Pen} drawn
 * @param {number} [count]
 * @param {string} [label]
 */
function legendEntry(drawn, count, label = drawn.label) {
  const raster = new Raster(56, 28);
  raster.clear();
  const [from, to] = [Float64Array.of(0, 14, 0), Float64Array.of(56, 14, 0)];
  if (drawn.width) raster.line(from, to, 2 * drawn.width, drawn.pixel, 2 * drawn.dash, NOBODY);
  if (drawn.mark) raster.mark([28, 14], stampOf(drawn.mark, 10), drawn.pixel, NOBODY);
  raster.pixels.forEach((pixel, index) => pixel === PAPER && (raster.pixels[index] = 0));
  const sample = html("canvas", { width: raster.width, height: raster.height });
  sample.getContext("2d")?.putImageData(raster.image, 0, 0);
  return html("li", {}, [sample, label, html("span", {}, [count === undefined ? "" : whole(count)])]);
}

/** @param {Scene} scene */
function drawLegend({ chosen, unityPens, statePens, supportPens, layers }) {
  /** @type {(pens: (Pen | null)[], wanted: Pen) => number} */
  const count = (pens, wanted) => pens.filter((one) => one === wanted).length;
  const bands = chosen.checks ? [PENS.failing, PENS.high, PENS.middle, PENS.low, PENS.unchecked] : [PENS.unknown];
  const states = [PENS.engaged, PENS.sliding, PENS.released].filter((one) => statePens.includes(one));
  const overAll = (/** @type {Pen} */ one) => (one === PENS.released ? "Released in some case" : "Never released");
  const others = [PENS.held, PENS.sprung].filter((one) => layers.supports && supportPens.includes(one));
  if (layers.plates && chosen.report.model.plates.length) others.push(PENS.plate);
  if (layers.undeformed && chosen.curves) others.push(PENS.undeformed);
  /** @type {[string, HTMLElement[]][]} */
  const groups = [
    ["Unity check", bands.map((one) => legendEntry(one, count(unityPens, one)))],
    ["Gap members", states.map((one) => legendEntry(one, count(statePens, one), chosen.case ? one.label : overAll(one)))],
    ["Model", others.map((one) => legendEntry(one))],
  ];
  const parts = groups.flatMap(([title, entries]) =>
    entries.length ? [html("div", {}, [html("h3", {}, [title]), html("ul", { class: "key" }, entries)])] : [],
  );
  byId("legend", HTMLElement).replaceChildren(...parts);
}
