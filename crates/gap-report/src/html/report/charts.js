// Support force against case, and the curves with their operating points.

/** Up to so many supports, each has a line in a colour of its own; up to the second, in grey. */
const MOST_COLOURED = 14;
const MOST_GREY = 100;
const CURVES_ON_A_PAGE = 12;
const POINT_COLOURS = ["#d55e00", "#111111", "#56b4e9"];

/** @typedef {{label: string, names: string[], grids: (Grid | null)[], column: number}} ForceKind */

class ForceChart {
  /**
   * @param {RunReport} report
   * @param {(number: number) => void} choose
   */
  constructor(report, choose) {
    const { model } = report;
    this.report = report;
    this.choose = choose;
    this.number = ENVELOPE;
    const gaps = model.gaps.map((_, gap) => report.gapName(gap));
    const joints = model.supports.map(([joint]) => model.joints[joint]);
    /** @type {ForceKind[]} */
    this.kinds = [
      { label: "Gap force, tension positive", names: gaps, grids: report.gaps, column: GAP.force },
      ...[2, 0, 1].map((column) => ({ label: `Reaction along ${"XYZ"[column]}`, names: joints, grids: report.reactions, column })),
    ].filter((kind) => kind.names.length);
    this.kind = byId("force-kind", HTMLSelectElement);
    this.highlight = byId("force-of", HTMLSelectElement);
    filled(this.kind, {}, this.kinds.map((kind) => new Option(kind.label)));
    this.listSupports();
    this.kind.addEventListener("change", () => {
      this.listSupports();
      this.show(this.number);
    });
    this.highlight.addEventListener("change", () => this.show(this.number));
  }

  listSupports() {
    const names = ["None", ...(this.kinds[this.kind.selectedIndex]?.names ?? [])];
    this.highlight.replaceChildren();
    filled(this.highlight, {}, names.map((name) => new Option(name)));
  }

  /** @param {number} number The case to mark. */
  show(number) {
    this.number = number;
    const kind = this.kinds[this.kind.selectedIndex];
    if (!kind) return;
    const { cases, units } = this.report;
    const chart = drawChart({
      label: `${kind.label}, against case`,
      xLabel: "Case",
      yLabel: `${kind.label} (${units.force})`,
      categories: cases.map((one) => one.name),
      series: forceSeries(kind, this.highlight.selectedIndex - 1),
      marked: number === ENVELOPE ? undefined : number,
      pick: this.choose,
    });
    const missing = kind.grids.filter((grid) => !grid).length;
    if (missing) chart.append(html("p", { class: "note" }, [`Left blank, for want of an answer or of room in this file: ${counted(missing, "case")}.`]));
    byId("force-chart", HTMLElement).replaceChildren(chart);
  }
}

/**
 * @param {ForceKind} kind
 * @param {number} highlighted Negative for none.
 * @returns {Series[]}
 */
function forceSeries({ names, grids, column }, highlighted) {
  const dot = grids.length <= 40 || grids.includes(null) ? 3 : 0;
  /** @type {(value: (grid: Grid) => number) => [number, Figure][]} */
  const line = (value) => grids.map((grid, number) => [number, grid && value(grid)]);
  const own = (/** @type {number} */ row) => line((grid) => grid.at(row, column));
  if (highlighted < 0 && names.length <= MOST_COLOURED) return names.map((name, row) => ({ name, points: own(row), dot }));
  /** @type {(pick: (a: number, b: number) => number) => [number, Figure][]} */
  const extreme = (pick) => line((grid) => names.reduce((most, _, row) => pick(most, grid.at(row, column)), grid.at(0, column)));
  const each = names.length <= MOST_GREY ? names : [];
  return [
    ...each.map((_, row) => ({ name: row ? "" : "Each support", points: own(row), colour: "#c9cfd8", dash: "none", width: 1 })),
    { name: `Greatest of ${whole(names.length)}`, points: extreme(Math.max), colour: "#56b4e9", dash: "none", dot },
    { name: `Least of ${whole(names.length)}`, points: extreme(Math.min), colour: "#0b5c99", dash: "none", dot },
    ...(highlighted < 0 ? [] : [{ name: names[highlighted], points: own(highlighted), colour: "#d55e00", dash: "none", width: 2.4, dot }]),
  ];
}

/** @typedef {{gaps: Set<number>, points: Map<string, [number, number]>}} CurveUse */

/**
 * Of each curve: who follows it and where they are on it, in the chosen case or in all.
 * @param {Chosen} chosen
 */
function curveUses({ report, number }) {
  /** @type {Map<number, CurveUse>} */
  const uses = new Map();
  for (const one of number === ENVELOPE ? report.cases.keys() : [number]) {
    const grid = report.gaps[one];
    report.laws(one).forEach((law, gap) => {
      if (!report.model.laws[law].points.length) return;
      const use = uses.get(law) ?? { gaps: new Set(), points: new Map() };
      uses.set(law, use);
      use.gaps.add(gap);
      if (!grid) return;
      const [deflection, force] = [grid.at(gap, GAP.deflection), grid.at(gap, GAP.force)];
      // Points that would be drawn on top of each other are drawn once.
      use.points.set(`${deflection.toPrecision(2)} ${force.toPrecision(3)}`, [deflection, force]);
    });
  }
  return [...uses];
}

/**
 * @param {Chosen} chosen
 * @param {number} law
 * @param {CurveUse} use
 */
function curveChart({ report, gaps }, law, use) {
  const { force, length } = report.units;
  const curve = report.model.laws[law].points;
  const points = [...use.points.values()].sort((a, b) => a[0] - b[0]);
  const [first, last] = [curve[0], curve[curve.length - 1]];
  const [least, most] = [points[0]?.[0] ?? first[0], points.at(-1)?.[0] ?? last[0]];
  /** @type {[number, Figure][]} */
  const beyond = [];
  if (least < first[0]) beyond.push([least, first[1]], first, [0, null]);
  if (most > last[0]) beyond.push(last, [most, last[1]]);
  const members = [...use.gaps].slice(0, 3).map((gap) => report.gapName(gap)).join(", ");
  const title = use.gaps.size > 3 ? `${members} and ${whole(use.gaps.size - 3)} more` : members;
  /** @type {Series[]} */
  const operating =
    gaps && use.gaps.size <= 3
      ? [...use.gaps].map((gap, index) => {
          const [x, y] = [gaps.at(gap, GAP.deflection), gaps.at(gap, GAP.force)];
          const name = `${report.gapName(gap)}: ${figure(x)} ${length}, ${figure(y)} ${force}`;
          return { name, points: [[x, y]], colour: POINT_COLOURS[index], width: 0, dot: 5 - index };
        })
      : [{ name: points.length ? "Operating points" : "", points, colour: POINT_COLOURS[0], width: 0, dot: points.length > 20 ? 2.5 : 4 }];
  const chart = drawChart({
    label: `Force against deflection of ${title}`,
    xLabel: `Deflection (${length})`,
    yLabel: `Force (${force})`,
    width: 400,
    height: 250,
    series: [
      { name: "", points: curve, colour: "#0b5c99", width: 2 },
      { name: beyond.length ? "Beyond its ends" : "", points: beyond, colour: "#0b5c99", dash: "4 3" },
      ...operating,
    ],
  });
  chart.prepend(html("figcaption", {}, [title]));
  return chart;
}

/**
 * @param {Chosen} chosen
 * @param {number} first The first curve of the page.
 */
function drawCurves(chosen, first = 0) {
  const uses = curveUses(chosen);
  const shown = uses.slice(first, first + CURVES_ON_A_PAGE);
  byId("curve-charts", HTMLElement).replaceChildren(...shown.map(([law, use]) => curveChart(chosen, law, use)));
  const pager = byId("curve-pager", HTMLElement);
  const turns = Object.entries({ Previous: first - CURVES_ON_A_PAGE, Next: first + CURVES_ON_A_PAGE }).map(([label, to]) => {
    const turn = button(label, () => {
      drawCurves(chosen, to);
      [...pager.querySelectorAll("button")].find((one) => one.textContent === label)?.focus();
    });
    return Object.assign(turn, { className: "screen", disabled: to < 0 || to >= uses.length });
  });
  pager.replaceChildren(html("output", {}, [`${first + 1} to ${first + shown.length} of ${counted(uses.length, "curve")}`]), ...turns);
  pager.hidden = shown.length === uses.length;
}
