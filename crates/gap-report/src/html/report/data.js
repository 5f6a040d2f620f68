// What the page was written with, and the results of the case that the reader has chosen.
// Joints, members, gap members, supports, laws and cases are known by their positions.

/** @typedef {string} Packed Little-endian numbers in base 64; single precision unless said. */
/** @typedef {{size: number, at: number}} Peak */
/** @typedef {{rows: Packed, notes: {checked: boolean, text: string}[]}} PackedChecks */
/** @typedef {{check: string, unit: string, values: Figure[], used: Figure, passed: boolean, worst: string | null}} AuditRow */

/**
 * @typedef {object} ModelData
 * @property {{force: string, length: string, moment: string}} units
 * @property {string[]} joints
 * @property {Packed} positions
 * @property {[joint: number, restraints: string][]} supports
 * @property {[a: number, b: number, group: string][]} members
 * @property {Packed} ends
 * @property {number[][]} plates
 * @property {[member: number, law: number][]} gaps
 * @property {{code: string, points: [number, number][]}[]} laws
 * @property {[gap: number, law: number][][]} overrides Of each case.
 */

/**
 * @typedef {object} SolvedData The last three are null where the page had no room.
 * @property {number} released
 * @property {Peak | null} unity
 * @property {Peak} movement
 * @property {Packed | null} gaps
 * @property {Packed | null} reactions
 * @property {{movements: Packed, curves: [steps: Packed, step: number], checks: PackedChecks, audit: AuditRow[]} | null} detail
 */

/**
 * @typedef {object} ReportData
 * @property {ModelData} model
 * @property {{name: string, status: string, remarks: string[], audited: boolean | null, solved: SolvedData | null}[]} cases
 * @property {{checks: PackedChecks, governing: number[], gaps: Packed, reactions: Packed} | null} envelopes
 * @property {[number, AuditRow][]} audit
 */

/** In place of the position of a case. */
const ENVELOPE = -1;
const GAP_STATES = /** @type {const} */ (["engaged", "released", "sliding"]);
/** The columns of each packed table. Extremes take four: least, its case, greatest, its case. */
const CHECK = { ratio: 0, note: 1, distance: 2, loads: 3, width: 9 };
const GAP = { force: 0, deflection: 1, state: 2, width: 3 };
const GAP_ENVELOPE = { force: 0, deflection: 4, releases: 8, width: 9 };

/** @param {Packed} text */
function unpack(text) {
  const raw = atob(text);
  const bytes = new Uint8Array(raw.length);
  for (let index = 0; index < raw.length; index++) bytes[index] = raw.charCodeAt(index);
  return bytes.buffer;
}

/** Rows of numbers. */
class Grid {
  /**
   * @param {Packed} packed
   * @param {number} width
   */
  constructor(packed, width) {
    this.values = new Float32Array(unpack(packed));
    this.width = width;
  }

  /**
   * @param {Packed | null | undefined} packed
   * @param {number} width
   */
  static of(packed, width) {
    return packed == null ? null : new Grid(packed, width);
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  at(row, column) {
    return this.values[row * this.width + column];
  }
}

class MemberChecks extends Grid {
  /** @param {PackedChecks} packed */
  constructor({ rows, notes }) {
    super(rows, CHECK.width);
    this.notes = notes;
  }

  /** @param {number} member */
  note(member) {
    return this.notes[this.at(member, CHECK.note)];
  }

  /**
   * Of a member that is not checked, this is known only if its checked parts already fail.
   * @param {number} member
   */
  ratio(member) {
    return this.at(member, CHECK.ratio);
  }

  /** @param {number} member */
  verdict(member) {
    const { checked } = this.note(member);
    if (this.ratio(member) > 1) return checked ? "fails" : "fails; part not checked";
    return checked ? "passes" : "not checked";
  }

  /** @param {number} member */
  tone(member) {
    return this.ratio(member) > 1 ? "bad" : this.note(member).checked ? "" : "warn";
  }
}

class RunReport {
  /** @param {ReportData} data */
  constructor({ model, cases, envelopes, audit }) {
    this.model = model;
    this.units = model.units;
    this.cases = cases;
    this.audit = audit;
    this.positions = new Float32Array(unpack(model.positions));
    this.ends = new Float32Array(unpack(model.ends));
    this.memberNames = model.members.map(([a, b]) => `${model.joints[a]}-${model.joints[b]}`);
    this.gapOf = new Map(model.gaps.map(([member], gap) => [member, gap]));
    this.gaps = cases.map((one) => Grid.of(one.solved?.gaps, GAP.width));
    this.reactions = cases.map((one) => Grid.of(one.solved?.reactions, 6));
    this.solved = cases.filter((one) => one.solved).length;
    /** @type {Set<number>} Gap members that a solved case releases by order, which is not letting go. */
    this.unloaded = new Set();
    cases.forEach((one, number) => {
      if (one.solved) this.laws(number).forEach((law, gap) => model.laws[law].code === "NL" && this.unloaded.add(gap));
    });
    this.envelopes = envelopes && {
      checks: new MemberChecks(envelopes.checks),
      governing: envelopes.governing,
      gaps: new Grid(envelopes.gaps, GAP_ENVELOPE.width),
      reactions: new Grid(envelopes.reactions, 24),
    };
  }

  /** @param {number} gap */
  gapName(gap) {
    return this.memberNames[this.model.gaps[gap][0]];
  }

  /**
   * The law of each gap member.
   * @param {number} number
   */
  laws(number) {
    const laws = this.model.gaps.map(([, law]) => law);
    for (const [gap, law] of this.model.overrides[number] ?? []) laws[gap] = law;
    return laws;
  }
}

/** One case, or the envelope of all. What the page does not hold for it is null. */
class Chosen {
  /**
   * @param {RunReport} report
   * @param {number} number
   */
  constructor(report, number) {
    this.report = report;
    this.number = number;
    this.case = number === ENVELOPE ? null : report.cases[number];
    this.envelopes = this.case ? null : report.envelopes;
    const detail = this.case?.solved?.detail;
    this.checks = detail ? new MemberChecks(detail.checks) : (this.envelopes?.checks ?? null);
    this.movements = Grid.of(detail?.movements, 3);
    this.curves = detail ? { steps: new Int16Array(unpack(detail.curves[0])), step: detail.curves[1] } : null;
    this.gaps = this.case && report.gaps[number];
    this.reactions = this.case && report.reactions[number];
    this.laws = report.laws(number);
    /** @type {[number, AuditRow][]} */
    this.audit = this.case ? (detail?.audit.map((row) => [number, row]) ?? []) : report.audit;
  }

  /**
   * Over all cases, a member counts as released if any case releases it.
   * @param {number} gap
   */
  state(gap) {
    if (this.gaps) return GAP_STATES[this.gaps.at(gap, GAP.state)];
    if (!this.envelopes) return null;
    const released = this.envelopes.gaps.at(gap, GAP_ENVELOPE.releases) > 0 || this.report.unloaded.has(gap);
    return released ? "released" : "engaged";
  }

  /** @param {number} gap */
  lawCode(gap) {
    return this.report.model.laws[this.laws[gap]].code;
  }
}
