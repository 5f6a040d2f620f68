// The figures of one member, beside the view.

/**
 * The names and units of a member's internal loads.
 * @param {RunReport} report
 */
function internalLoads({ units }) {
  const labels = ["Axial", "Shear y", "Shear z", "Torsion", "Moment y", "Moment z"];
  return labels.map((label, index) => ({ label, unit: index < 3 ? units.force : units.moment }));
}

/**
 * @param {Chosen} chosen
 * @param {number} member
 */
function drawInspector(chosen, member) {
  const host = byId("inspector", HTMLElement);
  if (member === NOBODY) {
    host.replaceChildren(html("p", { class: "note screen" }, ["Point at a member for its figures. Click to keep them."]));
    return;
  }
  const { report, checks, gaps, envelopes } = chosen;
  const { force, length } = report.units;
  /** @type {[label: string, text: string, tone?: string][]} */
  const facts = [["Group", report.model.members[member][2]]];
  const gap = report.gapOf.get(member);
  if (gap !== undefined && gaps) {
    facts.push(
      ["Gap state", `${chosen.lawCode(gap)}, ${chosen.state(gap)}`],
      ["Gap force", `${figure(gaps.at(gap, GAP.force))} ${force}`],
      ["Deflection", `${figure(gaps.at(gap, GAP.deflection))} ${length}`],
    );
  } else if (gap !== undefined && envelopes) {
    const [least, greatest] = [0, 2].map((end) => figure(envelopes.gaps.at(gap, GAP_ENVELOPE.force + end)));
    facts.push(["Gap force", `${least} to ${greatest} ${force}`]);
  }
  if (checks) {
    const { checked, text } = checks.note(member);
    const ratio = Number.isNaN(checks.ratio(member)) ? "" : `${unityFigure(checks.ratio(member))}, `;
    facts.push(["Unity check", ratio + checks.verdict(member), checks.tone(member)], [checked ? "Condition" : "Why", text]);
    if (envelopes) facts.push(["In case", report.cases[envelopes.governing[member]].name]);
    facts.push(["From end A", `${figure(checks.at(member, CHECK.distance))} ${length}`]);
    internalLoads(report).forEach(({ label, unit }, index) => {
      facts.push([label, `${figure(checks.at(member, CHECK.loads + index))} ${unit}`]);
    });
  }
  const rows = facts.flatMap(([label, text, tone = ""]) => [html("dt", {}, [label]), html("dd", { class: tone }, [text])]);
  host.replaceChildren(html("h3", {}, [`Member ${report.memberNames[member]}`]), html("dl", {}, rows));
}
