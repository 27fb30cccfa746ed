import { expect, seriousViolations, test } from "./site";

const VIEWS = [
  "case=coupon&n=3&view=outcomes",
  "case=zip-depth&n=3&i=3&view=distribution&o.runs=100",
  "case=zip-tree&n=3&i=3&view=shapes&o.key=2",
  "case=zip-tree&view=shapes&o.part=workbench",
  "case=geo&view=limit",
  "case=hiring&view=growth&o.start=1",
];

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe-core finds nothing serious in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    for (const fragment of VIEWS) {
      await app.open(fragment);
      await expect(app.view.locator("figure svg").first()).toBeVisible();
      await app.button("Table").first().click();
      await app.settled();
      await page.waitForTimeout(300);
      expect(await seriousViolations(page), fragment).toEqual([]);
    }
    for (const dialog of ["Share", "Help"]) {
      await app.button(dialog).click();
      expect(await seriousViolations(page), dialog).toEqual([]);
      await page.keyboard.press("Escape");
    }
  });
}

for (const viewport of [{ width: 375, height: 667 }, { width: 1024, height: 768 }]) {
  test(`no view is wider than a screen of ${viewport.width} px`, async ({ app, page }) => {
    await page.setViewportSize(viewport);
    for (const fragment of VIEWS) {
      await app.open(fragment);
      await expect(app.view.locator("figure svg").first()).toBeVisible();
      const excess = (element: Element) => element.scrollWidth - element.clientWidth;
      expect([await page.locator("html").evaluate(excess), await app.view.evaluate(excess)], fragment).toEqual([0, 0]);
    }
  });
}

test("the theme can be switched, and is remembered", async ({ app, page }) => {
  await app.open();
  await app.button("Switch to the dark theme").click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 24, 31)");
});

test("the keyboard alone gets past the editor, to a slider, a view and a node", async ({ app, page }) => {
  await app.open("case=coupon&n=2");
  const tabTo = async (selector: string) => {
    for (let presses = 0; presses < 40 && !(await page.evaluate((wanted) => document.activeElement?.matches(wanted), selector)); presses++) await page.keyboard.press("Tab");
    await expect(page.locator(selector)).toBeFocused();
  };
  await tabTo("#slider-n");
  await page.keyboard.press("ArrowRight");
  await expect(app.result).toContainText("11/2");
  await tabTo("#tab-distribution");
  await page.keyboard.press("ArrowLeft");
  await expect(app.figure("outcomes")).toBeVisible();
  await tabTo(".canvas");
  await page.keyboard.press("Enter");
  await expect(app.figure("outcomes").locator(".outcome")).toHaveCount(1);
});

test("present mode hides the answer until it is revealed, and steps by keyboard", async ({ app, page }) => {
  await app.open("case=coupon&n=3");
  await app.button("Present").click();
  await expect(app.result).toHaveText("E[cost] = ?");
  await expect(app.view.locator("svg")).toHaveCount(0);
  expect(await page.locator("html").evaluate((root) => parseFloat(getComputedStyle(root).fontSize))).toBeGreaterThan(18);
  await page.keyboard.press("r");
  await expect(app.result).toContainText("11/2");
  await page.keyboard.press("PageDown");
  await expect(app.result).toContainText("25/3");
  await page.keyboard.press("e");
  await expect(app.editor).toBeHidden();
  await page.keyboard.press("1");
  await expect(app.figure("outcomes")).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".outcome.tossed")).toHaveCount(2);
  await page.keyboard.press("Escape");
  await expect(app.editor).toBeVisible();
});

test("the snippet embeds a compact page", async ({ app, page }) => {
  await app.open("case=coupon&n=10");
  await app.button("Share").click();
  const snippet = await page.getByLabel("Snippet for embedding").inputValue();
  await page.route("**/slides.html", (route) => route.fulfill({ contentType: "text/html", body: `<h1>Slides</h1>${snippet}` }));
  await page.goto(`${app.url}slides.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("#result")).toContainText("7381/252");
  await expect(frame.getByRole("combobox")).toHaveCount(0);
  await expect(frame.locator(".editor")).toBeHidden();
  await frame.getByRole("slider").fill("5");
  await expect(frame.locator("#result")).toContainText("137/12");
  await expect(frame.getByRole("link", { name: "Open in Tossup" })).toHaveAttribute("href", `${app.url}#case=coupon&n=5`);
});

test("every chart exports SVG, PNG and CSV", async ({ app }) => {
  for (const fragment of VIEWS) {
    await app.open(fragment);
    await expect(app.view.locator("figure svg").first()).toBeVisible();
    await app.settled();
    for (const figure of await app.view.locator("figure").all()) {
      const save = (format: string) => app.download(() => figure.getByRole("button", { name: `as ${format}` }).click());
      const svg = (await save("SVG")).toString();
      expect(svg).toMatch(/^<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
      expect(svg).toMatch(/<text[^>]* style="fill: rgb/);
      const png = await save("PNG");
      expect([png.subarray(1, 4).toString(), png.readUInt32BE(16) > 400]).toEqual(["PNG", true]);
      await figure.getByRole("button", { name: "Table", exact: true }).click();
      expect((await save("CSV")).toString().trim().split("\n").length).toBe(await figure.locator("tr").count());
    }
  }
  await app.open("case=quicksort&n=3");
  await app.figure("cost").getByRole("button", { name: "Table" }).click();
  expect((await app.download(() => app.button("Save Cost as CSV").click())).toString()).toBe(
    "\ufeffcost_numerator,cost_denominator,cost_decimal,probability_numerator,probability_denominator,probability_decimal\n" +
      "2,1,2,1,3,0.333333333333333\n3,1,3,2,3,0.666666666666667\n",
  );
});

test("the tour leads from one coin to the zip tree bound, and Help has the prelude", async ({ app, page }) => {
  await app.open();
  await expect(app.picker.locator("optgroup").first()).toHaveAttribute("label", "The paper");
  await app.button("Help").click();
  await page.getByLabel("Search the prelude").fill("geofin");
  await expect(page.locator(".reference dt")).toHaveText(["geoFin :: Int -> Dist Int"]);
  await app.button("Take the tour").click();
  await expect(app.picker).toHaveValue("coin");
  while (await app.button("Next").isVisible()) {
    await app.button("Next").click();
    await app.settled();
  }
  await expect(page.locator("#claim-rank_bound")).toContainText("log2 (len l) + 1");
  await app.button("Previous").click();
  await expect(page.locator("#axiom-bound")).toContainText("log2 n + 1 = 4");
  await app.button("Next").click();
  await app.button("Finish").click();
  await expect(page.locator(".tour")).toHaveCount(0);
});
