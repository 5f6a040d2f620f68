// The columns of each table.

/** @typedef {{choose: (number: number) => void, locate: (member: number) => void}} Actions */

/** @type {(label: string, unit: string, value: (row: number) => Figure) => Column} */
const numberColumn = (label, unit, value) => ({ label, unit, value, format: figure });

class ReportTables {
  /**
   * @param {RunReport} report
   * @param {Actions} actions
   */
  constructor(report, actions) {
    this.report = report;
    this.actions = actions;
    this.reactions = new SortableTable(byId("reaction-table", HTMLElement), "reactions");
    this.gaps = new SortableTable(byId("gap-table", HTMLElement), "gap results");
    this.members = new SortableTable(byId("member-table", HTMLElement), "member results");
    this.audit = new SortableTable(byId("audit-table", HTMLElement), "audit rows");
    this.audit.size.selectedIndex = 1;
    new SortableTable(byId("case-table", HTMLElement), "cases").show(this.caseColumns(), report.cases.length);
  }

  /** @param {Chosen} chosen */
  show(chosen) {
    this.showReactions(chosen);
    this.showGaps(chosen);
    this.showMembers(chosen);
    this.showAudit(chosen);
  }

  /**
   * @param {(row: number) => number} number
   * @returns {Column}
   */
  caseColumn(number) {
    return { label: "Case", value: (row) => this.report.cases[number(row)].name, pick: (row) => this.actions.choose(number(row)) };
  }

  /**
   * @param {(row: number) => number} member
   * @returns {Column}
   */
  memberColumn(member) {
    return { label: "Member", value: (row) => this.report.memberNames[member(row)], pick: (row) => this.actions.locate(member(row)) };
  }

  /**
   * The least and the greatest, each with its case.
   * @param {string} name
   * @param {string} unit
   * @param {(row: number, offset: number) => number} at
   */
  extremeColumns(name, unit, at) {
    return ["Least", "Greatest"].flatMap((word, end) => [
      numberColumn(`${word} ${name}`.trim(), unit, (row) => at(row, 2 * end)),
      this.caseColumn((row) => at(row, 2 * end + 1)),
    ]);
  }

  /** @returns {Column[]} */
  caseColumns() {
    const { cases, memberNames, model, units } = this.report;
    const solved = (/** @type {number} */ row) => cases[row].solved;
    /** @type {(names: string[], peak?: Peak | null) => string} */
    const at = (names, peak) => (peak ? names[peak.at] : "");
    return [
      this.caseColumn((row) => row),
      { label: "Outcome", value: (row) => cases[row].status, tone: (row) => (solved(row) ? "" : "bad") },
      { label: "Audit", value: (row) => ({ true: "passed", false: "failed", null: "" })[`${cases[row].audited}`] },
      { label: "Let go", value: (row) => solved(row)?.released, format: whole },
      { label: "Highest unity", value: (row) => solved(row)?.unity?.size, format: unityFigure, tone: (row) => ((solved(row)?.unity?.size ?? 0) > 1 ? "bad" : "") },
      { label: "Member", value: (row) => at(memberNames, solved(row)?.unity) },
      numberColumn("Largest movement", units.length, (row) => solved(row)?.movement.size),
      { label: "Joint", value: (row) => at(model.joints, solved(row)?.movement) },
      { label: "Reason or warning", value: (row) => cases[row].remarks.join("; "), tone: () => "wrap" },
    ];
  }

  /** @param {Chosen} chosen */
  showReactions({ reactions, envelopes }) {
    const { model, units } = this.report;
    const names = ["Force X", "Force Y", "Force Z", "Moment X", "Moment Y", "Moment Z"];
    const unit = (/** @type {number} */ freedom) => (freedom < 3 ? units.force : units.moment);
    /** @type {(support: (row: number) => number) => Column[]} */
    const joints = (support) => [
      { label: "Joint", value: (row) => model.joints[model.supports[support(row)][0]] },
      { label: "Restraints", value: (row) => model.supports[support(row)][1] },
    ];
    if (!envelopes) {
      const columns = names.map((name, freedom) => numberColumn(name, unit(freedom), (row) => reactions?.at(row, freedom)));
      return this.reactions.show([...joints((row) => row), ...columns], reactions ? model.supports.length : 0);
    }
    // Skewed springs and tied joints can react along a freedom that is not itself restrained.
    const rows = model.supports.flatMap(([, restraints], support) =>
      [0, 1, 2, 3, 4, 5]
        .filter((freedom) => restraints[freedom] !== "0" || [0, 2].some((end) => envelopes.reactions.at(support, 4 * freedom + end)))
        .map((freedom) => ({ support, freedom })),
    );
    const columns = [
      ...joints((row) => rows[row].support),
      { label: "Reaction", value: (/** @type {number} */ row) => `${names[rows[row].freedom]} (${unit(rows[row].freedom)})` },
      ...this.extremeColumns("", "", (row, offset) => envelopes.reactions.at(rows[row].support, 4 * rows[row].freedom + offset)),
    ];
    this.reactions.show(columns, rows.length);
  }

  /** @param {Chosen} chosen */
  showGaps(chosen) {
    const { model, units } = this.report;
    const { gaps, envelopes } = chosen;
    /** @type {Column[]} */
    const results = envelopes
      ? [
          { label: "Lets go in", unit: "cases", value: (gap) => envelopes.gaps.at(gap, GAP_ENVELOPE.releases), format: whole },
          ...this.extremeColumns("force", units.force, (gap, offset) => envelopes.gaps.at(gap, GAP_ENVELOPE.force + offset)),
          ...this.extremeColumns("deflection", units.length, (gap, offset) => envelopes.gaps.at(gap, GAP_ENVELOPE.deflection + offset)),
        ]
      : [
          { label: "State", value: (gap) => chosen.state(gap), tone: (gap) => (chosen.state(gap) === "engaged" ? "" : "warn") },
          numberColumn("Force", units.force, (gap) => gaps?.at(gap, GAP.force)),
          numberColumn("Deflection", units.length, (gap) => gaps?.at(gap, GAP.deflection)),
        ];
    const member = this.memberColumn((gap) => model.gaps[gap][0]);
    this.gaps.show([member, { label: "Type", value: (gap) => chosen.lawCode(gap) }, ...results], gaps || envelopes ? model.gaps.length : 0);
  }

  /** @param {Chosen} chosen */
  showMembers({ checks, envelopes }) {
    const { report } = this;
    const tone = (/** @type {number} */ member) => checks?.tone(member) ?? "";
    /** @type {Column[]} */
    const columns = [
      this.memberColumn((member) => member),
      { label: "Group", value: (member) => report.model.members[member][2] },
      { label: "Unity", value: (member) => checks?.ratio(member), format: unityFigure, tone },
      { label: "Verdict", value: (member) => checks?.verdict(member), tone },
      { label: "Condition", value: (member) => checks?.note(member).text, tone: (member) => (checks?.note(member).checked ? "" : "wrap") },
      ...(envelopes ? [this.caseColumn((member) => envelopes.governing[member])] : []),
      numberColumn("From end A", report.units.length, (member) => checks?.at(member, CHECK.distance)),
      ...internalLoads(report).map(({ label, unit }, index) => numberColumn(label, unit, (member) => checks?.at(member, CHECK.loads + index))),
    ];
    this.members.show(columns, checks ? report.memberNames.length : 0, { column: 2, descending: true });
  }

  /** @param {Chosen} chosen */
  showAudit({ audit, case: one }) {
    const row = (/** @type {number} */ index) => audit[index][1];
    const small = (/** @type {Figure} */ value) => (value ? value.toExponential(1) : figure(value));
    /** @type {Column[]} */
    const columns = [
      { label: "Check", value: (index) => row(index).check },
      { label: "Unit", value: (index) => row(index).unit },
      numberColumn("Result", "", (index) => row(index).values[0]),
      numberColumn("Check value", "", (index) => row(index).values[1]),
      { label: "Difference", value: (index) => row(index).values[2], format: small },
      { label: "Share of tolerance", value: (index) => row(index).used, format: small },
      { label: "Verdict", value: (index) => (row(index).passed ? "passed" : "failed"), tone: (index) => (row(index).passed ? "" : "bad") },
      { label: "Worst at", value: (index) => row(index).worst },
      ...(one ? [] : [this.caseColumn((index) => audit[index][0])]),
    ];
    this.audit.show(columns, audit.length);
  }
}
