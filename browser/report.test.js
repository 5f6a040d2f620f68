// What the report of `gap-cli run` really draws, against printed results and closed forms.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { after, test } from "node:test";

import { fixture, launch, pixels, rows, withReport } from "./harness.js";

const [ENGAGED, RELEASED, FAILING, LOW, UNCHECKED, PLATE] = [0x111111, 0xe040b0, 0xc8200f, 0x6fb3e0, 0x6b6b6b, 0xe9e4d8];
const PICKED = 0xffe95c;
const TOWER = fixture("published/tower");

const browser = await launch();
after(() => browser.close());

const mean = (points, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
const range = (points, axis) => [Math.min, Math.max].map((pick) => points.reduce((most, at) => pick(most, at[axis]), points[0][axis]));
const near = (found, wanted, share) => assert.ok(Math.abs(found / wanted - 1) < share, `${found} is not ${wanted}`);
const lookFromFront = (page) => page.getByRole("button", { name: "X-Z" }).click();

/** A tube 24 x 0.625 in, on pins 40 ft apart: under 0.5 kip/ft in case 1, and pulled in case 2. */
const beam = (code, pull) => ({
  "model.inp": `BEAM
OPTIONS      EN         ${code}   2 1
GRUP
GRUP FLG         24.0000.6250 29.0011.6036.00 1    1.001.00      0.50N490.00
MEMBER
MEMBER    1   2 FLG
JOINT
JOINT    1  0.0000 0.0000 0.0000                      111100
JOINT    2 40.0000 0.0000 0.0000                      011
LOAD
LOADCN   1
LOAD Z    1   2        -0.5000       -0.5000                GLOB UNIF
LOADCN   2
LOAD      2     ${pull.toFixed(3)}                                     GLOB JOIN
END
`,
});
/** 0.6 Fy A. */
const ALLOWED_PULL = 0.6 * 36 * Math.PI * (24 - 0.625) * 0.625;

test("the cables that SACS releases are drawn released, on the side the tower leans to", () =>
  withReport(browser, TOWER, async (page) => {
    await lookFromFront(page);
    for (const [name, side, slack] of [["CMB1", 1, ["1002-2", "1004-2"]], ["CMB2", -1, ["1001-2", "1003-2"]]]) {
      await page.selectOption("#case", { label: name });
      const [released, engaged] = [await pixels(page, RELEASED), await pixels(page, ENGAGED)];
      assert.ok(side * (mean(released, "x") - mean(engaged, "x")) > 80, name);
      const table = await rows(page, "gap-table");
      assert.deepEqual(table.filter((row) => row.State === "released").map((row) => row.Member), slack);
      assert.deepEqual(table.map((row) => row.Force).sort(), ["0", "0", "78.721", "78.721"]);
    }
    await page.selectOption("#case", { index: 0 });
    assert.equal((await pixels(page, ENGAGED)).length, 0, "every cable lets go in some case");
  }));

test("a beam whose joints stay put sags as 5wL^4/384EI says, at the scale that is shown", () =>
  withReport(browser, beam("UC", 100), async (page) => {
    await page.selectOption("#case", { label: "1" });
    await page.uncheck("#show-supports");
    await page.fill("#scale", "200");
    await lookFromFront(page);
    assert.match(await page.textContent("#scale-note"), /× 200\./);
    const drawn = await pixels(page, LOW);
    const [left, right] = range(drawn, "x");
    const height = (share) => mean(drawn.filter(({ x }) => Math.abs(x - left - share * (right - left)) < 0.6), "y");
    const sag = (share) => ((height(share) - height(0)) / (right - left)) * (480 / 200);
    const inertia = (Math.PI / 64) * (24 ** 4 - 22.75 ** 4);
    const exact = (s) => (((0.5 / 12) * 480 ** 4) / (24 * 29000 * inertia)) * (s - 2 * s ** 3 + s ** 4);
    for (const share of [0.125, 0.25, 0.5]) near(sag(share), exact(share), 0.03);
  }));

test("a unity check a hair above 1 is drawn and printed as failing, and one a hair below is not", async () => {
  for (const [pull, unity, verdict] of [[ALLOWED_PULL + 0.01, "1.001", "fails"], [ALLOWED_PULL - 0.01, "1.000", "passes"]]) {
    await withReport(browser, beam("UC", pull), async (page) => {
      const [row] = await rows(page, "member-table");
      assert.deepEqual([row.Unity, row.Verdict, row.Case], [unity, verdict, "2"]);
      assert.equal((await rows(page, "case-table"))[1]["Highest unity"], unity);
      assert.equal((await pixels(page, FAILING)).length > 0, verdict === "fails");
    });
  }
});

test("a member that is not checked has neither the colour nor the words of one that passes", () =>
  withReport(browser, beam("  ", 100), async (page) => {
    assert.ok((await pixels(page, UNCHECKED)).length > 100);
    assert.equal((await pixels(page, LOW)).length, 0);
    const [row] = await rows(page, "member-table");
    assert.deepEqual([row.Unity, row.Verdict], ["–", "not checked"]);
  }));

test("markup in the title, the names and a warning stays text", () => {
  const title = `</script><!--<script><img src=x onerror=alert(1)>&amp;"'{{7*7}}`;
  const decks = {
    "model.inp": TOWER["model.inp"].replace("GUYED TOWER", title).replaceAll("1001", "<!--").replaceAll("FLG", "<B>").replace("<!-- -15.000", "<!--     -15"),
    "gap.inp": TOWER["gap.inp"].replace("1001", "<!--").replace("CMB1", "</I>"),
  };
  return withReport(browser, decks, async (page) => {
    assert.equal(await page.textContent("h1"), title);
    assert.equal(await page.title(), title);
    await page.selectOption("#case", { label: "</I>" });
    assert.equal((await rows(page, "gap-table"))[0].Member, "<!---2");
    assert.ok((await rows(page, "member-table")).some((row) => row.Group === "<B>"));
    assert.match(await page.textContent("#warnings"), /JOINT <!-- +-15/);
    assert.equal(await page.locator("img, b, i").count(), 0);
    assert.ok((await pixels(page, RELEASED)).length > 0);
    const hashes = Object.values(decks).map((text) => createHash("sha256").update(text).digest("hex"));
    assert.deepEqual(await page.locator("#inputs td code").allTextContents(), hashes);
  });
});

test("pointing at a cable gives its figures, and the mouse and keys move the view", () =>
  withReport(browser, TOWER, async (page) => {
    await page.selectOption("#case", { label: "CMB1" });
    await lookFromFront(page);
    const before = await pixels(page, ENGAGED);
    const position = { x: mean(before, "x"), y: mean(before, "y") };
    await page.hover("#view", { position });
    assert.match(await page.textContent("#inspector"), /Member 100[13]-2.*TO, engaged.*78\.721 kip/);

    await page.focus("#view");
    await page.keyboard.press("Shift+ArrowRight");
    near(mean(await pixels(page, ENGAGED), "x") - position.x, 15, 0.05);
    await page.keyboard.press("-");
    const extent = (points) => range(points, "x").reduce((low, high) => high - low);
    near(extent(await pixels(page, ENGAGED)) / extent(before), 0.8, 0.03);

    // Half a turn puts the taut cables on the other side.
    const box = await page.locator("#view").boundingBox();
    await page.mouse.move(box.x + 50, box.y + 50);
    await page.mouse.down();
    await page.mouse.move(box.x + 500, box.y + 50, { steps: 3 });
    await page.mouse.up();
    assert.ok(mean(await pixels(page, ENGAGED), "x") > mean(await pixels(page, RELEASED), "x") + 60);
  }));

test("a click on a member in a table brings it into view", () =>
  withReport(browser, TOWER, async (page) => {
    await page.focus("#view");
    for (let step = 0; step < 12; step++) await page.keyboard.press("+");
    await page.locator("#member-table").getByRole("button", { name: "1002-2" }).click();
    const { width } = await page.locator("#view").boundingBox();
    near(mean(await pixels(page, PICKED), "x"), width / 2, 0.05);
    assert.equal(await page.textContent("#inspector h3"), "Member 1002-2");
  }));

test("the chart of support force puts each case's forces on its axis, and chooses a case", () =>
  withReport(browser, TOWER, async (page) => {
    const level = async (tick) => Number(await page.locator("#force-chart text", { hasText: new RegExp(`^${tick}$`) }).getAttribute("y")) - 4;
    const [zero, eighty] = [await level(0), await level(80)];
    const dots = await page.locator("#force-chart .series circle").evaluateAll((all) => all.map((dot) => dot.cy.baseVal.value));
    assert.deepEqual(dots.map((y) => Math.abs((80 * (y - zero)) / (eighty - zero)).toFixed(1)), ["78.7", "0.0", "0.0", "78.7", "78.7", "0.0", "0.0", "78.7"]);
    await page.locator("#force-chart .pick").last().click();
    assert.equal(await page.textContent("#model .case-name"), "case CMB2");
  }));

test("every operating point lies on its curve", () =>
  withReport(browser, fixture("opensees/pile"), async (page) => {
    await page.selectOption("#case", { index: 1 });
    const found = await page.locator("#curve-charts .chart").evaluateAll((charts) =>
      charts.flatMap((chart) =>
        [...chart.querySelectorAll("circle")].map(({ cx, cy }) =>
          [...chart.querySelectorAll(".series path")].slice(0, 2).some((path) => path.isPointInStroke({ x: cx.baseVal.value, y: cy.baseVal.value })),
        ),
      ),
    );
    assert.ok(found.length > 3 && found.every(Boolean), String(found));
  }));

test("a case with no answer shows its reason and no results", () =>
  withReport(
    browser,
    fixture("hard/overturning-block"),
    async (page) => {
      const unsolved = (await rows(page, "case-table")).findIndex((row) => row.Outcome === "no equilibrium");
      await page.selectOption("#case", String(unsolved));
      assert.match(await page.textContent("#case-notices"), /no equilibrium/);
      assert.match(await page.textContent("#run-notices"), /leave out \d+ cases? with no answer/);
      for (const table of ["gap-table", "member-table", "reaction-table"]) assert.deepEqual(await rows(page, table), []);
      for (const colour of [ENGAGED, RELEASED, LOW]) assert.equal((await pixels(page, colour)).length, 0);
    },
    { exit: 3 },
  ));

test("plates are drawn until they are switched off", () =>
  withReport(browser, fixture("published/plate-cantilever"), async (page) => {
    assert.ok((await pixels(page, PLATE)).length > 1000);
    await page.uncheck("#show-plates");
    assert.equal((await pixels(page, PLATE)).length, 0);
  }));

test("tables sort all their rows from the keyboard, filter them, and print", () =>
  withReport(browser, fixture("opensees/loadout"), async (page) => {
    const axial = async () => (await rows(page, "member-table")).map((row) => Number(row.Axial));
    await page.locator("#member-table th button", { hasText: "Axial" }).press("Enter");
    const highest = await axial();
    await page.keyboard.press("Enter");
    const lowest = await axial();
    await page.selectOption("#member-table select", "1000");
    const all = (await axial()).sort((a, b) => a - b);
    assert.ok(all.length > 15);
    assert.deepEqual([lowest, highest], [all.slice(0, 15), all.slice(-15).reverse()]);

    const [{ Member }] = await rows(page, "member-table");
    await page.fill("#member-table input", Member);
    const left = await rows(page, "member-table");
    assert.ok(left.length > 0 && left.every((row) => row.Member.includes(Member)));

    await page.setViewportSize({ width: 703, height: 1000 }); // A4, less the margins.
    await page.emulateMedia({ media: "print" });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 703);
    assert.ok((await page.pdf({ format: "A4" })).length > 10_000);
  }));
