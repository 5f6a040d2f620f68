// Writes a report with the real binary, and opens it in headless Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const BINARY = process.env.GAP_CLI ?? resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/gap-cli");
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  assert.ok(executablePath, "put chromium on PATH, or its path in CHROMIUM");
  return chromium.launch({ executablePath, args: FLAGS });
}

/** The decks of a fixture, by file name. */
export function fixture(name) {
  const paths = ["model.inp", "gap.inp"].map((file) => [file, join(ROOT, "fixtures", name, file)]);
  return Object.fromEntries(paths.filter(([, path]) => existsSync(path)).map(([file, path]) => [file, readFileSync(path, "utf8")]));
}

/** Runs `check` on the page, and fails if the page logs, throws, opens a dialog or asks for anything. */
export async function withReport(browser, decks, check, { command = "run", options = [], exit = 0 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "gap-report-"));
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, offline: true });
  try {
    for (const [file, text] of Object.entries(decks)) writeFileSync(join(folder, file), text);
    const words = [command, ...Object.keys(decks), ...options, "--listing", "listing.txt", "--html", "report.html"];
    const run = spawnSync(BINARY, words, { cwd: folder, encoding: "utf8" });
    assert.equal(run.status, exit, run.error?.message ?? run.stderr);
    const address = pathToFileURL(join(folder, "report.html")).href;
    const faults = [];
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    page.on("request", (request) => request.url() === address || faults.push(request.url()));
    await page.goto(address);
    assert.deepEqual(faults, []);
    await check(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
    rmSync(folder, { recursive: true });
  }
}

/** Where the view has pixels of exactly this colour once it is at rest, in pixels of the page. */
export async function pixels(page, colour) {
  const text = await page.evaluate(async (colour) => {
    const canvas = document.getElementById("view");
    do await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    while (canvas.width < 2 * canvas.clientWidth);
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    const found = [];
    for (let at = 0; at < data.length / 4; at++) {
      const rgb = (data[4 * at] << 16) | (data[4 * at + 1] << 8) | data[4 * at + 2];
      if (rgb === colour) found.push({ x: (at % canvas.width) / 2, y: Math.floor(at / canvas.width) / 2 });
    }
    return JSON.stringify(found);
  }, colour);
  return JSON.parse(text);
}

/** The rows of a table, as objects keyed by the column headings. */
export function rows(page, id) {
  return page.locator(`#${id} table`).evaluate((table) => {
    const labels = [...table.querySelectorAll("th span")].map((label) => label.textContent);
    return [...table.tBodies[0].rows].map((row) => Object.fromEntries(labels.map((label, at) => [label, row.cells[at].textContent])));
  });
}
