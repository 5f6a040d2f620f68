// The headline figures, and what a reader must know before trusting the rest.

/** Cases with no answer beyond this many are left to the table of cases. */
const MOST_NOTICES = 5;

/** @type {(text: string, tone?: string) => HTMLElement} */
const notice = (text, tone = "") => html("p", { class: `notice ${tone}` }, [text]);

/** @type {(title: string, value: string, more: string, tone?: string) => HTMLElement} */
const card = (title, value, more, tone = "") =>
  html("div", {}, [html("dt", {}, [title]), html("dd", { class: tone }, [value]), html("dd", {}, [more])]);

/** @param {RunReport} report */
function caseCards({ cases, solved }) {
  const unsolved = cases.length - solved;
  const failed = cases.filter((one) => one.audited === false).length;
  const audit = failed ? "Failed" : solved ? "Passed" : "None";
  return [
    card("Cases solved", `${whole(solved)} of ${whole(cases.length)}`, unsolved ? `${whole(unsolved)} with no answer` : "", unsolved ? "bad" : ""),
    card("Audit", audit, failed ? `in ${counted(failed, "case")}` : solved ? "in every solved case" : "", failed ? "bad" : ""),
  ];
}

/** @param {RunReport} report */
function resultCards({ envelopes, memberNames, cases, model }) {
  if (!envelopes) return [];
  const { checks, governing, gaps } = envelopes;
  const members = [...memberNames.keys()];
  const rated = members.filter((member) => !Number.isNaN(checks.ratio(member)));
  const failing = rated.filter((member) => checks.ratio(member) > 1).length;
  const unchecked = members.filter((member) => !checks.note(member).checked).length;
  const cards = [];
  if (rated.length) {
    const worst = rated.reduce((most, member) => (checks.ratio(member) > checks.ratio(most) ? member : most));
    const where = `${memberNames[worst]}, case ${cases[governing[worst]].name}`;
    cards.push(
      card("Highest unity check", unityFigure(checks.ratio(worst)), where, checks.tone(worst)),
      card("Members that fail", whole(failing), `of ${whole(rated.length)} checked`, failing ? "bad" : ""),
    );
  }
  cards.push(card("Members not checked", whole(unchecked), `of ${counted(members.length, "member")}`, unchecked ? "warn" : ""));
  const letGo = model.gaps.filter((_, gap) => gaps.at(gap, GAP_ENVELOPE.releases) > 0).length;
  if (model.gaps.length) cards.push(card("Let go in some case", whole(letGo), `of ${counted(model.gaps.length, "gap member")}`));
  return cards;
}

/**
 * What the page had no room for.
 * @param {RunReport} report
 */
function roomNotices({ cases, solved }) {
  const kept = cases.filter((one) => one.solved?.detail).length;
  if (kept === solved) return [];
  const lacks = (/** @type {"gaps" | "reactions"} */ part) => cases.some((one) => one.solved?.[part] === null);
  const parts = [lacks("gaps") && "gap results", lacks("reactions") && "reactions", "deflected shapes", "member results"];
  return [
    notice(
      `To keep this file small, it holds ${parts.filter(Boolean).join(", ")} and audit rows for ${whole(kept)} of ${whole(solved)} ` +
        "solved cases: those that govern the most highly used members, the largest gap force and the largest movement. " +
        "The envelopes and the figures above cover every solved case. To see another case in full, run it with --cases.",
    ),
  ];
}

/** @param {RunReport} report */
function drawSummary(report) {
  byId("cards", HTMLElement).replaceChildren(...caseCards(report), ...resultCards(report));
  const unsolved = report.cases.filter((one) => !one.solved);
  const notices = unsolved.slice(0, MOST_NOTICES).map((one) => notice(sentence(one.remarks.join(". ")), "bad"));
  if (unsolved.length) {
    const rest = unsolved.length > MOST_NOTICES ? " The table of cases gives every reason." : "";
    notices.push(notice(`The envelopes and unity checks leave out ${counted(unsolved.length, "case")} with no answer.${rest}`, "bad"));
  }
  const warned = report.cases.filter((one) => one.solved && one.remarks.length).length;
  if (warned) notices.push(notice(`Solved with a warning: ${counted(warned, "case")}. See the table of cases.`));
  const checks = report.envelopes?.checks;
  if (checks && report.memberNames.some((_, member) => checks.note(member).text === "EULER")) {
    notices.push(notice("EULER: a member has reached its buckling stress. If it only stands in for soil or a pad, skip it: SK in MEMBER 20-21, or 9 in GRUP 47."));
  }
  byId("run-notices", HTMLElement).replaceChildren(...notices, ...roomNotices(report));
}

/** @param {Chosen} chosen */
function drawCaseNotices({ case: one }) {
  const notices = one?.remarks.map((remark) => notice(sentence(remark), one.solved ? "" : "bad")) ?? [];
  if (one?.solved && !one.solved.detail) {
    notices.push(notice(`This file has no room for the deflected shape and member results of this case. Run it with --cases ${one.name} to see them.`));
  }
  byId("case-notices", HTMLElement).replaceChildren(...notices);
}

/** @param {string} text */
function sentence(text) {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}
