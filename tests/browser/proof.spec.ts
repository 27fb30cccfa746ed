import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Playground, expect, seriousViolations, serveSite, test } from "./site";

const verdict = (app: Playground, name: string) => app.page.locator(`#claim-${name} .badge`);
const status = (app: Playground) => app.page.locator("#proof-status");

async function prove(app: Playground) {
  await app.button("Prove").click();
  await expect(status(app)).toHaveText(/^\d+ (proved|refuted|unknown)/, { timeout: 100_000 });
}

test("meld is proved, and with a tighter bound it has a counterexample that runs", async ({ app, page }) => {
  const fetched: string[] = [];
  page.context().on("request", (request) => fetched.push(request.url()));
  await app.open("case=meld&view=proof");
  await expect(verdict(app, "meld")).toHaveText("unchecked");
  expect(fetched.filter((url) => url.includes("z3"))).toEqual([]);
  await prove(app);
  await expect(verdict(app, "meld")).toHaveText("proved");
  await expect(page.locator(".cm-gutter-verdicts .proved").first()).toBeVisible();
  await expect(app.result.locator(".badge.proved")).toBeVisible();

  await page.locator("#claim-meld .row").click();
  await expect(page.locator("#claim-meld")).toContainText("rests on log2_base, log2_product, log2_monotone");
  await page.getByText("lowers the metric").first().click();
  await expect(page.locator(".obligations details[open]")).toContainText("size l + 1 <= size a");
  const query = await app.download(() => page.locator(".obligations details[open]").getByRole("button", { name: "SMT-LIB" }).click());
  expect(spawnSync("z3", ["-in"], { input: query, encoding: "utf8" }).stdout).toBe("unsat\n");

  await app.replace("log2 (size a) + log2 (size b)", "(log2 (size a) + log2 (size b)) / 4");
  await expect(verdict(app, "meld")).toHaveText("refuted");
  await expect(page.locator(".counterexample")).toContainText("the left side is 1, and the right side is 1/2");
  await expect(verdict(app, "main")).toHaveText("unchecked");
  await expect(verdict(app, "complete")).toHaveText("proved");
  await expect(app.result.locator(".badge.proved")).toHaveCount(0);

  await app.button("Run this input").click();
  await expect(page.locator(".instead")).toContainText(/meld \(Heap .*\) \(Heap .*\)/);
  await expect(app.result).toContainText("E[cost] = 1");
  await expect(app.view.locator(".outcome").first()).toBeVisible();
  const link = await app.link();
  await page.goto("about:blank");
  await page.goto(link);
  await app.button("Back to main").click();
  await expect(app.result).toContainText("E[cost] = 3");
});

for (const { name } of JSON.parse(readFileSync("static/cases/index.json", "utf8"))) {
  test(`the page and the command line agree on ${name}`, async ({ app, page }) => {
    const { claims } = JSON.parse(spawnSync("cargo", ["run", "--quiet", "--locked", "--", "check", name, "--json"], { encoding: "utf8", maxBuffer: 1 << 26 }).stdout);
    await app.open(`case=${name}&view=proof`);
    await app.button("Prove").click();
    await expect(page.locator(".claims > li .badge")).toHaveText(claims.map((claim: { verdict: string }) => claim.verdict), { timeout: 100_000 });
  });
}

test("the Limit view says when the rank bound is proved for every i", async ({ app, page }) => {
  await app.open("case=zip-tree&n=3&i=3&view=limit");
  await expect(app.view).not.toContainText("proved for every i");
  await app.tab("Proof");
  await prove(app);
  await app.tab("Limit");
  await expect(page.locator("#axiom-bound")).toContainText("proved for every i");
});

test("a proof does not cover a slider that is set beyond its range", async ({ app, page }) => {
  await app.open("case=coupon&n=7&view=proof");
  await prove(app);
  await expect(app.result.locator("summary .badge")).toHaveText("proved");
  await page.getByLabel("Value of n").fill("201");
  await page.keyboard.press("Enter");
  await expect(app.result.locator("summary .badge")).toHaveText("holds");
});

test("proving can be stopped, and started again", async ({ app }) => {
  await app.open("case=zip-tree&view=proof");
  await app.button("Prove").click();
  await expect(status(app)).toContainText("Proving");
  await app.button("Stop proving").click();
  await app.settled();
  await expect(verdict(app, "rank_bound")).toHaveText("unchecked");
  await prove(app);
  await expect(verdict(app, "rank_bound")).toHaveText("proved");
});

test("an open obligation is shown at its source, and a fault in a claim in the editor", async ({ app, page }) => {
  await app.open("case=coin&view=proof");
  await app.type("{-@ half :: n:Nat -> {v:Int | v < 1000} @-}\nhalf n = n `div` 2\nmain = half 4");
  await expect(page.locator("#claim-half")).toContainText("small inputs passed");
  await prove(app);
  await expect(verdict(app, "half")).toHaveText("unknown");
  await app.button("Show in the editor").click();
  await expect(page.locator(".selected-source").first()).toBeVisible();
  await app.type("{-@ half :: n:Nat -> {v:Int | v < m} @-}\nhalf n = n `div` 2\nmain = half 4");
  await expect(page.locator(".problems")).toContainText("Line 1");
});

test("deep programs do not crash the prover", async ({ app }) => {
  await app.open("case=coin&view=proof");
  for (const body of [`${"id (".repeat(190)}n${")".repeat(190)}`, `n${" + abs n".repeat(300)}`, `length [${"n, ".repeat(150)}n]`, `${"if n == 1 then 2 else ".repeat(150)}n`]) {
    await app.type(`{-@ f :: n:Nat -> Nat @-}\nf n = ${body}\nmain = f 1`);
    await expect(verdict(app, "f")).toHaveText("unchecked");
    await app.settled();
    await prove(app);
    await expect(verdict(app, "f")).toHaveText(/proved|unknown/);
  }
});

test("without the solver the page says so, and all else works", async ({ app, page }) => {
  await page.context().route("**/z3-built.wasm", (route) => route.abort());
  await app.open("case=bad&view=proof");
  await app.button("Prove").click();
  await expect(status(app)).toContainText("The solver could not be fetched");
  await expect(verdict(app, "bad")).toHaveText("refuted");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`the Proof view is accessible and fits a phone, in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 375, height: 667 });
    await app.open("case=coin&view=proof");
    await app.type("{-@ a :: Nat -> Nat @-}\na n = n\n{-@ b :: Int -> Nat @-}\nb n = n\n{-@ c :: Nat -> {v:Int | v < 1000} @-}\nc n = n\n{-@ assume d :: {true} @-}\nmain = a 1");
    await expect(verdict(app, "b")).toHaveText("refuted");
    await prove(app);
    await page.locator("#claim-a .row").click();
    await page.waitForTimeout(400);
    expect(await seriousViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  });
}

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("after one proof the solver works with the server gone", async ({ page }) => {
    const site = await serveSite();
    const app = new Playground(page, site.url);
    await app.open("case=coupon&view=proof");
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await prove(app);
    await page.waitForFunction(() => caches.match("z3/z3-built.wasm"));
    site.stop();
    await page.reload();
    await app.settled();
    await prove(app);
    await expect(verdict(app, "collect")).toHaveText("proved");
  });
});
