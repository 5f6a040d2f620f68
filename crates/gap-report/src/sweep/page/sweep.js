// The charts and tables of a sweep. Settlement is drawn negative, and jacking positive.

/**
 * @typedef {[movement: number, force: number]} Corner
 * @typedef {{columns: {name: string, unit: string | null}[], rows: string[][]}} Cells
 * @typedef {{kind: string, event: string, at: Corner}} Limit
 * @typedef {{allowable: Figure, kind: string, limits: Limit[], path: Corner[], end: string}} Travel
 * @typedef {{name: string, supports: string, settlement: Travel, jacking: Travel, forces: Cells, fate: string}} Group
 * @typedef {object} SweepData
 * @property {string} force
 * @property {string} length
 * @property {Group[]} groups
 * @property {Cells} allowables
 * @property {Cells} losses
 * @property {Cells} events
 * @property {string[]} bad Cells to show as unsafe.
 * @property {string[]} doubtful
 */

const sweep = /** @type {SweepData} */ (pageData());

const WAYS = /** @type {const} */ ([["settlement", -1], ["jacking", 1]]);
/** @type {Record<string, string>} */
const LIMIT_COLOURS = { "lets-go": "#009e73", lifts: "#e69f00", unity: "#c8200f", tips: "#000000" };
/** A path is drawn this many times as far as its last limit. */
const BEYOND = 1.2;

/**
 * @param {SortableTable} table
 * @param {Cells} cells
 * @param {(name: string) => void} [pick] Makes the first column buttons.
 */
function showCells(table, { columns, rows }, pick) {
  /** @type {Column[]} */
  const shown = columns.map(({ name, unit }, at) => ({
    label: name,
    unit: unit ?? "",
    // Numbers keep the listing's digits, and sort by their value.
    value: (row) => (unit === null || !Number.isFinite(parseFloat(rows[row][at])) ? rows[row][at] : Number(rows[row][at])),
    format: unit === null ? undefined : (_, row) => rows[row][at],
    tone: (row) => {
      const text = rows[row][at];
      if (at === 0) return "";
      if (sweep.bad.includes(text)) return "bad";
      return sweep.doubtful.includes(text) ? "warn" : text.includes(", ") ? "wrap" : "";
    },
    pick: pick && at === 0 ? (row) => pick(rows[row][0]) : undefined,
  }));
  table.show(shown, rows.length);
}

/** @param {Travel} travel */
const hasBar = (travel) => travel.kind !== "unlimited" && travel.kind !== "range";

/**
 * @param {number} chosen
 * @param {(group: number) => void} pick
 */
function allowableChart(chosen, pick) {
  return drawChart({
    kind: "bars",
    label: "Allowable settlement and jacking of each group",
    xLabel: "Group",
    yLabel: `Allowable movement (${sweep.length}), up positive`,
    categories: sweep.groups.map((group) => group.name),
    series: WAYS.map(([way, sign]) => ({
      name: `Allowable ${way}`,
      points: sweep.groups.map((group, at) => [at, hasBar(group[way]) ? sign * (group[way].allowable ?? 0) : null]),
    })),
    marked: chosen,
    pick,
  });
}

/**
 * The corners up to a little past the last limit, so that a long range does not crowd the limits.
 * @param {Travel} travel
 * @returns {Corner[]}
 */
function cropped({ path, limits, end }) {
  const last = path[path.length - 1];
  if (end === "clear") return [...path, [BEYOND * last[0], 0]];
  const most = BEYOND * Math.max(0, ...limits.map((limit) => limit.at[0]));
  const past = path.findIndex((corner) => corner[0] > most);
  if (most === 0 || past < 0) return path;
  const [[from, before], [to, after]] = [path[past - 1], path[past]];
  return [...path.slice(0, past), [most, before + ((after - before) * (most - from)) / (to - from)]];
}

/** @param {Group} group */
function pathChart(group) {
  /** @type {(sign: number) => (corner: Corner) => Corner} */
  const placed = (sign) => ([movement, force]) => [sign * movement, -force];
  const [down, up] = WAYS.map(([way, sign]) => cropped(group[way]).map(placed(sign)));
  const limits = WAYS.flatMap(([way, sign]) =>
    group[way].limits.map(({ kind, event, at }) => ({
      name: `${event} at ${at[0].toFixed(4)} ${sweep.length} of ${way}`,
      points: [placed(sign)(at)],
      colour: LIMIT_COLOURS[kind],
      dash: "none",
      width: 0,
      dot: 5,
    })),
  );
  return drawChart({
    label: `Force of group ${group.name} against its movement`,
    xLabel: `Movement (${sweep.length}), up positive`,
    yLabel: `Compression in the group (${sweep.force})`,
    series: [{ name: "", points: [...down.reverse(), ...up], width: 2 }, ...limits],
    width: 760,
    height: 360,
  });
}

function showSweep() {
  const picker = byId("group", HTMLSelectElement);
  const forces = new SortableTable(byId("forces", HTMLElement), "supports");
  /** @param {number} chosen */
  const choose = (chosen) => {
    const group = sweep.groups[chosen];
    picker.selectedIndex = chosen;
    byId("allowable-chart", HTMLElement).replaceChildren(allowableChart(chosen, visit));
    byId("path-chart", HTMLElement).replaceChildren(pathChart(group));
    byId("group-note", HTMLElement).textContent = `Supports: ${group.supports}. If lost: ${group.fate}.`;
    showCells(forces, group.forces);
  };
  /** @param {number} chosen */
  const visit = (chosen) => {
    choose(chosen);
    byId("one-group", HTMLElement).scrollIntoView({ block: "nearest" });
  };
  for (const group of sweep.groups) picker.add(new Option(group.name));
  picker.addEventListener("change", () => choose(picker.selectedIndex));
  for (const id of /** @type {const} */ (["allowables", "losses", "events"])) {
    const table = new SortableTable(byId(id, HTMLElement), id);
    showCells(table, sweep[id], (name) => visit(sweep.groups.findIndex((group) => group.name === name)));
  }
  const open = sweep.groups.flatMap((group) => WAYS.filter(([way]) => !hasBar(group[way]))).length;
  if (open) byId("no-bar", HTMLElement).textContent = `No bar is drawn for ${counted(open, "movement")} with no limit in the range.`;
  choose(0);
}

if (sweep.groups.length > 0) showSweep();
