// Joins the parts of the report to the case selector.

function startReport() {
  const report = new RunReport(/** @type {ReportData} */ (pageData()));
  const { model, cases, envelopes } = report;
  const has = { gaps: model.gaps.length, plates: model.plates.length, curves: model.laws.some((law) => law.points.length) };
  for (const [part, present] of Object.entries(has)) {
    for (const element of document.querySelectorAll(`.needs-${part}`)) element.toggleAttribute("hidden", !present);
  }

  const selector = byId("case", HTMLSelectElement);
  const options = cases.map(({ name, status, solved }, number) => {
    const remark = !solved ? ` (${status})` : solved.detail ? "" : " (in brief)";
    return new Option(name + remark, String(number));
  });
  filled(selector, {}, [new Option("Envelope of all solved cases", String(ENVELOPE)), ...options]);

  /** @param {number} number */
  function choose(number) {
    const chosen = new Chosen(report, Math.max(ENVELOPE, Math.min(number, cases.length - 1)));
    selector.value = String(chosen.number);
    const label = chosen.case ? `case ${chosen.case.name}` : "envelope of all solved cases";
    for (const element of document.querySelectorAll(".case-name")) element.textContent = label;
    drawCaseNotices(chosen);
    viewer.show(chosen);
    forces.show(chosen.number);
    drawCurves(chosen);
    tables.show(chosen);
  }

  /** @param {number} member */
  function locate(member) {
    viewer.find(member);
    byId("model", HTMLElement).scrollIntoView();
    viewer.canvas.focus({ preventScroll: true });
  }

  const viewer = new Viewer(new Chosen(report, ENVELOPE));
  const forces = new ForceChart(report, choose);
  const tables = new ReportTables(report, { choose, locate });
  selector.addEventListener("change", () => choose(Number(selector.value)));
  byId("previous-case", HTMLElement).addEventListener("click", () => choose(Number(selector.value) - 1));
  byId("next-case", HTMLElement).addEventListener("click", () => choose(Number(selector.value) + 1));
  drawSummary(report);
  choose(envelopes && cases.length > 1 ? ENVELOPE : 0);
}

startReport();
