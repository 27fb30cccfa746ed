import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "./site";

const ENDLESS = "spin x = spin (x + 1)\nmain = pay (spin 0)";

test("the first visit shows a picture with no click", async ({ app }) => {
  await app.open();
  await expect(app.result).toContainText("E[cost] = 3");
  await expect(app.figure("outcomes").locator(".leaf")).toHaveCount(8);
});

for (const [fragment, figure, before, after, changed] of [
  ["case=meld&n=2", "E[cost] = 7/4", "bernoulli 0.5", "bernoulli 0.25", "E[cost] = 21/16"],
  ["case=coupon&n=10", "E[cost] = 7381/252", "(i / kinds)", "(i / (2 * kinds))", "E[cost] = 7381/126"],
  ["case=quicksort&n=10", "E[cost] = 30791/1260", "uniformBind 0 (len l - 1)", "uniformBind 0 0", "E[cost] = 45"],
  ["case=zip-tree&n=4&i=4", "E[rk] = 88627/65536", "insertList geo", "insertList (bernoulli 0.5 (dunit 0) (dunit 1))", "E[rk] = 15/16"],
]) {
  test(`${fragment} gives its exact fraction, which follows an edit`, async ({ app }) => {
    await app.open(fragment);
    await expect(app.result).toContainText(figure);
    await expect(app.result.locator(".badge.exact")).toBeVisible();
    await expect(app.result.locator("summary .badge")).toHaveText("holds");
    await app.replace(before, after);
    await expect(app.result).toContainText(changed);
  });
}

test("a slider changes the answer, and a claim that is too tight fails", async ({ app, page }) => {
  await app.open("case=coupon&n=10");
  await app.slider("n").fill("5");
  await expect(app.result).toContainText("137/12");
  await expect(page.locator(".overridden")).toHaveAttribute("data-value", "5");
  await app.replace("= n * harmonic n", "<= 2 * n");
  await expect(app.result.locator("summary .badge")).toHaveText("fails");
  await app.replace("n = 6", "n = 3");
  await expect(app.slider("n")).toHaveValue("3");
  await expect(app.result).toContainText("11/2");
});

test("an error is marked at its line, and the last result stays, dimmed", async ({ app, page }) => {
  await app.open("case=coupon&n=3");
  await app.type("-- 𝔹 is two units long\nn = 2\nmain = bernouli 0.5 (pay 1) (pay n)");
  await expect(page.locator(".problems")).toContainText("Line 3the name bernouli is not defineddid you mean bernoulli?");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("bernouli");
  await expect(app.result.locator(".stale")).toContainText("11/2");
  await app.type("main = bernoulli 1.5 (pay 1) (pay 2)");
  await expect(page.locator(".problems")).toContainText("the probability 3/2 is not between 0 and 1");
  await app.type("main = bernoulli 0.5 (pay 1) (pay 2)");
  await expect(app.result).toContainText("3/2 = 1.5");
  await expect(page.locator(".problems, .cm-lintRange-error")).toHaveCount(0);
});

test("Stop ends an endless program, and the page goes on", async ({ app }) => {
  await app.open("case=coupon");
  await app.type(ENDLESS);
  await app.button("Stop").click();
  await expect(app.result).toContainText("Stopped.");
  await app.button("Run again").click();
  await expect(app.button("Stop")).toBeVisible();
  await app.type("main = pay 7");
  await expect(app.result).toContainText("E[cost] = 7");
});

test("an infinite program shows a partial answer while it runs", async ({ app }) => {
  await app.open("case=coin");
  await app.type("main = bernoulli 0.5 (dunit 0) (fMap (+ 1) main)");
  await expect(app.result.locator(".badge.partial")).toBeVisible();
  await expect(app.result).toContainText("not yet explored");
  await expect(app.result).toContainText("limit = 1extrapolated");
});

test("a crashed worker is replaced, with the text intact", async ({ app, page }) => {
  await app.open("case=coupon");
  await Promise.all(page.workers().map((worker) => worker.evaluate("self.onmessage = () => { throw new Error('staged crash') }; 0").catch(() => {})));
  await app.type("main = pay 41");
  await expect(page.getByText("The engine crashed").first()).toBeVisible();
  await expect(async () => {
    if (await app.button("Run again").isVisible()) await app.button("Run again").click();
    await expect(app.result).toContainText("E[cost] = 41", { timeout: 2000 });
  }).toPass();
  expect(await app.source()).toBe("main = pay 41");
});

test("a slow, stale result never replaces a newer one", async ({ app, page }) => {
  await app.open("case=quicksort");
  await app.slider("n").fill("100");
  await expect(app.button("Stop")).toBeVisible();
  for (const n of ["60", "45", "30", "3"]) await app.slider("n").fill(n);
  await expect(app.result).toContainText("8/3");
  await app.settled();
  await page.waitForTimeout(1500);
  await expect(app.result).toContainText("E[cost] = 8/3");
});

test("deep programs and the limits hold in the page", async ({ app, page }) => {
  await app.open("case=coin&view=distribution");
  await app.type("f n = if n == 0 then 0 else 1 + f (n - 1)\nmain = f 500000");
  await expect(app.result).toContainText("500000");
  await app.type(`main = ${"id (".repeat(195)}0${" + 1".repeat(200)}${")".repeat(195)}`);
  await expect(app.result).toContainText("200");
  await app.type(`main = length (${"1 : ".repeat(330)}[])`);
  await expect(app.result).toContainText("330");
  await app.type(`main = do\n${"  pay 1\n".repeat(325)}`);
  await expect(app.result).toContainText("E[cost] = 325");
  await app.type(`main = ${"(".repeat(3000)}1${")".repeat(3000)}`);
  await expect(page.locator(".problems")).toContainText("nested more than 200 deep");
  await app.type("main = 2 ^ 2 ^ 30");
  await expect(page.locator(".problems")).toContainText("10 million bits");
  await app.type(`main = 1 -- ${"padding ".repeat(34_000)}`);
  await expect(page.locator(".problems")).toContainText("the limit is 256 KB");
  await app.type("go xs = bernoulli 0.5 (dunit ()) (go (replicate 200000 (head xs + 1)))\nmain = go [0]");
  await expect(app.result).toContainText(/the (memory|time) limit/);
});

test("the editor has types on hover and completion", async ({ app, page }) => {
  await app.open("case=coupon");
  await app.editor.getByText("bernoulli").hover();
  await expect(page.locator(".hover")).toContainText("bernoulli :: Real -> Dist a -> Dist a -> Dist a");
  await app.type("main = unifo");
  await page.keyboard.type("r");
  await page.getByRole("option", { name: /^uniformBind/ }).click();
  await expect(app.editor).toHaveText("main = uniformBind");
});

test("the page and its worker give a first result from under 1 MB", async ({ app, page }) => {
  const first = readdirSync("dist").filter((file) => /^(index|app-|worker|icon)/.test(file));
  expect(first.reduce((bytes, file) => bytes + gzipSync(readFileSync(`dist/${file}`)).length, 0)).toBeLessThan(1_000_000);
  await page.context().route((url) => !["", ...first].includes(url.pathname.split("/").at(-1) ?? ""), (route) => route.abort());
  await page.goto(`${app.url}#case=coupon&n=10`);
  await expect(app.result).toContainText("7381/252");
});
