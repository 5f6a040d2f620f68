// What the page of `gap-cli sweep` really draws.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { fixture, launch, rows, withReport } from "./harness.js";

const browser = await launch();
after(() => browser.close());

const sweep = (decks, options, check, exit = 0) => withReport(browser, decks, check, { command: "sweep", options, exit });
const numbers = (page, selector, name) => page.locator(selector).evaluateAll((all, name) => all.map((one) => Number(one.getAttribute(name))), name);

test("bars are in proportion to the allowables, and choosing a group redraws it", () =>
  sweep(fixture("opensees/loadout"), ["--base", "FULL", "--rows", "y"], async (page) => {
    const table = await rows(page, "allowables");
    const allowed = ["SETTLEMENT", "JACKING"].flatMap((way) => table.map((row) => Number(row[way])));
    const heights = await numbers(page, "#allowable-chart .series rect", "height");
    assert.equal(heights.length, 10);
    heights.forEach((height, at) => assert.ok(Math.abs(height / heights[0] - allowed[at] / allowed[0]) < 1e-3));

    // OpenSees's forces, with the first row 50 inches down.
    assert.equal((await rows(page, "forces"))[2].Y1, "-149.2302");
    await page.locator("#allowable-chart .pick").nth(2).click();
    assert.equal(await page.locator("#group").inputValue(), "Y3");
    assert.equal((await rows(page, "forces"))[4].Y3, "LOST");
    const key = await page.locator("#path-chart .key li").allTextContents();
    assert.equal(key[0], `000P-0009 LETS GO at ${table[2].SETTLEMENT} in of settlement`);
    const [letsGo, lifts, tips] = await numbers(page, "#path-chart .series circle", "cx");
    const at = key.map((entry) => Number(entry.match(/at (\S+)/)[1]));
    assert.ok(Math.abs((lifts - letsGo) / (tips - letsGo) - (at[1] + at[0]) / (at[2] + at[0])) < 1e-3);
  }));

test("a loss that overturns says so, and markup stays text", () => {
  const markup = "</script><img>";
  const model = fixture("hard/overturning-block")["model.inp"].replace(/^.*/, markup);
  return sweep({ "model.inp": model }, ["--base", "CALM", "--group", `${markup}=EAST`], async (page) => {
    assert.equal(await page.locator("h1").textContent(), markup);
    assert.equal(await page.locator("#group").inputValue(), markup);
    assert.equal(await page.locator("#losses td.bad").textContent(), "OVERTURNS");
    assert.match(await page.locator("#loss .notice").textContent(), /has no equilibrium/);
    assert.equal(await page.locator("img").count(), 0);
  });
});

test("a base case with no answer has no chart", () =>
  sweep(fixture("hard/overturning-block"), ["--base", "GALE"], async (page) => {
    assert.match(await page.locator("#summary .notice.bad").textContent(), /Nothing is swept/);
    assert.equal(await page.locator(".chart").count(), 0);
  }, 3));
