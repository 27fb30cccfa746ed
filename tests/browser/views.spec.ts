import type { Locator } from "@playwright/test";
import { expect, test } from "./site";

const tips = (marks: Locator) => marks.evaluateAll((all) => all.map((mark) => mark.getAttribute("data-tip")));
const keys = (tree: Locator) => tree.locator(".mark.node");

test("Outcomes opens a node, shows its source, and draws loops and missing mass", async ({ app, page }) => {
  await app.open("case=coupon&n=2&view=outcomes");
  const tree = app.figure("outcomes");
  await expect(tree.locator(".loop")).toHaveCount(1);
  await tree.locator('[data-pick="r.1"]').click();
  await expect(tree.locator('[data-pick="r.1.0"]')).toHaveAttribute("data-tip", "(): probability 1/4 = 0.25, cost 3");
  await expect(page.locator(".selected-source").first()).toContainText("bernoulli");
  await tree.locator('[data-pick="r"]').click();
  await expect(tree.locator(".outcome")).toHaveCount(1);
  await app.open("case=geo&i=2&view=outcomes");
  await expect(tree.locator(".outcome.lost")).toHaveAttribute("data-tip", "cut off: mass 1/4 = 0.25");
});

test("Outcomes tosses one seeded path, and pans, zooms and fits", async ({ app, page }) => {
  await app.open("case=meld&n=3&view=outcomes&seed=7");
  const tree = app.figure("outcomes");
  for (const nodes of [2, 3, 4]) {
    await app.button("Step").click();
    await expect(tree.locator(".outcome.tossed")).toHaveCount(nodes);
  }
  await expect(app.button("Step")).toBeDisabled();
  await app.button("Back").click();
  await expect(tree.locator(".leaf.tossed")).toHaveCount(0);
  await app.button("Toss").click();
  await expect(tree.locator(".leaf.tossed")).toHaveAttribute("data-tip", /probability 1\/8 = 0.125, cost 3/);

  const camera = tree.locator(".camera");
  await app.button("Fit").click();
  const fitted = (await camera.getAttribute("transform"))!;
  await app.button("Zoom in").click();
  await expect(camera).not.toHaveAttribute("transform", fitted);
  const zoomed = (await camera.getAttribute("transform"))!;
  const box = (await tree.locator("svg").boundingBox())!;
  await page.mouse.move(box.x + 10, box.y + 10);
  await page.mouse.down();
  await page.mouse.move(box.x + 120, box.y + 40, { steps: 6 });
  await page.mouse.up();
  await expect(camera).not.toHaveAttribute("transform", zoomed);
  await app.button("Fit").click();
  await expect(camera).toHaveAttribute("transform", fitted);
});

test("Distribution gives exact values by keyboard, in each mode", async ({ app, page }) => {
  await app.open("case=quicksort&n=4");
  const cost = app.figure("cost");
  await expect(cost.locator("[data-mark]")).toHaveCount(3);
  await expect(cost.locator(".legend")).toContainText("standard deviation ≈ 0.898");
  for (const [mode, second] of [["=", "P(cost = 5) = 1/6"], ["≤", "P(cost ≤ 5) = 2/3"], ["≥", "P(cost ≥ 5) = 1/2"]]) {
    await app.button(mode).click();
    await cost.getByRole("application").focus();
    await page.keyboard.press("ArrowRight");
    await expect(cost.locator(".readout")).toContainText(second);
  }
  await page.getByLabel("Log scale").check();
  await expect(cost.locator(".axes")).toContainText("0.1");
  await page.getByLabel("Samples").check();
  await expect(cost.locator(".series.sampled .point")).toHaveCount(3);
  await app.button("Watch").click();
  await expect(cost.locator(".legend")).toContainText("1000 samples");
});

test("an empty distribution, a single outcome and a plain value", async ({ app }) => {
  await app.open("case=bad&view=distribution");
  await expect(app.result).toContainText("100% never ends");
  await expect(app.figure("cost").locator(".readout")).toHaveText("There is no outcome: all the mass is missing.");
  await app.type("main = pay 2");
  await expect(app.figure("cost").locator("[data-mark]")).toHaveCount(1);
  await app.type("main = reverse [1, 2]");
  await expect(app.result).toContainText("[2,1]");
  for (const [view, advice] of [["Outcomes", "Make main a Dist"], ["Shapes", "recursive data type"], ["Growth", "needs a slider"]]) {
    await app.tab(view);
    await expect(app.view).toContainText(advice);
  }
});

test("Shapes has the gallery, the skip list, ancestors and the rank histograms", async ({ app, page }) => {
  await app.open("case=zip-tree&n=2&i=2");
  await expect(page.locator(".card .answer")).toHaveText(["1/4", "1/8", "1/8", "1/16"]);
  await expect(app.figure("tree").locator(".skip-list")).toBeVisible();
  await app.figure("tree").locator('[data-pick="2"]').click();
  await expect(app.figure("tree").locator(".legend")).toContainText("low ancestors: 1high ancestors: 0");
  await page.getByLabel("Ranks as heights").check();
  await expect(app.figure("tree").locator(".axes").first()).toHaveText("rank 0");
  expect(await tips(app.figure("depths").locator(".mark"))).toEqual(["key 1: expected depth 1/8 = 0.125", "key 2: expected depth 7/16 = 0.4375"]);
  await expect(app.figure("ranks").locator(".legend")).toContainText("1/2^(k+1)");
  await page.getByLabel("Group by shape").check();
  await expect(page.locator(".card .answer")).toHaveText(["7/16", "1/8"]);
});

test("Shapes draws a type that was just typed, and samples a thousand keys", async ({ app, page }) => {
  await app.open("case=zip-tree&n=2");
  await app.type("data B = X | Y B Char B\nmain = uniform [Y X 'a' (Y X 'b' X), X]");
  await expect(keys(app.figure("tree"))).toHaveText(["'a'", "'b'"]);
  await page.goto(`${app.url}#case=zip-tree&n=1000`);
  await expect(page.locator("#gallery-origin")).toContainText("estimated The exact trees are too many");
  await expect(keys(app.figure("tree"))).toHaveCount(1000);
  await expect(app.result.locator(".badge.estimated")).toBeVisible();
});

test("the workbench inserts and deletes, and a shuffle leaves a zip tree as it was", async ({ app, page }) => {
  await app.open("case=zip-tree&o.part=workbench&o.steps=i2r0_i1r1_i4r1");
  const tree = app.figure("tree");
  const edges = async () => {
    await expect(page.locator("#history")).toHaveAttribute("data-moving", "false");
    return tree.locator("svg > .edge").getAttribute("d");
  };
  const before = await edges();
  await page.getByLabel("Key").fill("3");
  await page.getByLabel("Rank", { exact: true }).fill("2");
  await app.button("Insert").click();
  await expect(page.locator("#history")).toHaveAttribute("data-moving", "true");
  await expect(keys(tree)).toHaveText([/^1/, /^2/, /^3/, /^4/]);
  await expect(tree.locator(".mark.low")).toHaveCount(2);
  const after = await edges();
  await app.button("Shuffle order").click();
  await expect(tree.locator(".readout")).toHaveText("Another order of insertion, and the same tree.");
  expect(await edges()).toBe(after);
  await page.getByLabel("Key").fill("3");
  await app.button("Delete").click();
  await expect(tree.locator(".readout")).toHaveText("Deleted 3.");
  expect(await edges()).toBe(before);
});

test("the workbench melds heaps", async ({ app }) => {
  await app.open("case=meld&view=shapes&o.part=workbench&o.steps=i500_i700");
  await app.button("Meld with 3 more").click();
  await expect(keys(app.figure("tree"))).toHaveCount(5);
  await app.button("Delete min").click();
  await expect(app.figure("tree").locator(".readout")).toContainText("Deleted the least key");
  await expect(keys(app.figure("tree"))).toHaveCount(4);
});

test("Limit keeps term, bound and limit apart as i moves", async ({ app, page }) => {
  await app.open("case=zip-rank&n=4&i=4");
  await expect(page.locator("#term")).toContainText("88627/65536");
  await expect(page.locator("#axiom-bound")).toContainText("≤ log2 n + 1 = 3");
  await expect(page.locator("#limit")).toContainText("263/105 ≈ 2.5048 stated");
  await expect(page.locator(".conditions .hint")).toHaveText(Array(4).fill("holds for i = 0 to 12"));
  await app.slider("i").fill("2");
  await expect(page.locator("#term")).toContainText("65/256");
  await expect(app.figure("geo").locator("[data-mark]")).toHaveCount(2);
  await expect(app.figure("approximation").locator(".legend")).toContainText("missing 68.4%");
  await app.figure("terms").locator('[data-pick="6"]').click();
  await expect(app.slider("i")).toHaveValue("6");
  await expect(page.locator("tr.current")).toContainText("34836981/16777216");
  await app.type("main = normalize geo");
  await expect(page.locator(".conditions")).toContainText("has probability 1 at i = 1, but only 2/3 at i = 2");
  await app.type("main = geo");
  await expect(page.locator("#limit")).toContainText("1 axiom");
  await app.type("main = fMap (2 ^) geo");
  await expect(page.locator("#limit")).toContainText("does not converge");
});

test("Growth draws exact points under the bound, and estimates under geo", async ({ app }) => {
  await app.open("case=coupon&view=growth&o.start=1");
  const growth = app.figure("growth");
  await expect(growth.locator('[data-pick="10"]')).toHaveAttribute("data-tip", /7381\/252.*the claim holds/);
  await growth.locator('[data-pick="20"]').click();
  await expect(app.result).toContainText("279175675/3879876");
  await app.page.goto(`${app.url}#case=zip-rank&view=growth&o.start=1`);
  await expect(growth.locator(".series.sampled .whisker").first()).toBeAttached();
  await expect(growth.locator(".legend")).toContainText("exact, with geoFin 8");
});
