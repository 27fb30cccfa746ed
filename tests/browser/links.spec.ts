import { execFileSync } from "node:child_process";
import jsQR from "jsqr";
import { Playground, expect, test } from "./site";

const MINE = "n = 2 -- @slider 1..9\nmain = pay (100 + n) -- mine";

test("a link reproduces source, sliders, view and seed in a fresh profile", async ({ app, browser }) => {
  await app.open("case=zip-tree&n=40");
  await app.replace("n = 4", "-- größer λ\nn = 4");
  await app.button("Sample again").click();
  await expect(app.page.locator("#gallery-origin")).not.toContainText("seed 1.");
  await expect(app.view.locator(".stale, [aria-busy=true]")).toHaveCount(0);
  const drawn = (on: Playground) => on.figure("tree").locator("svg > .edge");
  const [link, tree, source] = [await app.link(), await drawn(app).getAttribute("d"), await app.source()];
  expect(link).toMatch(/#v1=[\w-]+$/);

  const other = new Playground(await (await browser.newContext()).newPage(), app.url);
  await other.page.goto(`${link.replace("=", "%3D")}.`);
  await expect(drawn(other)).toHaveAttribute("d", tree!);
  await expect(other.slider("n")).toHaveValue("40");
  expect(await other.source()).toBe(source);
  await other.page.context().close();
});

test("Share copies the link, and its QR code reads back", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open("case=coupon&n=10");
  await app.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText("The link is copied.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${app.url}#case=coupon&n=10`);
  const png = (await page.locator(".qr").screenshot()).toString("base64");
  const pixels = await page.evaluate(async (data) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob());
    const canvas = new OffscreenCanvas(400, 400).getContext("2d")!;
    canvas.drawImage(image, 0, 0, 400, 400);
    return [...canvas.getImageData(0, 0, 400, 400).data];
  }, png);
  expect(jsQR(new Uint8ClampedArray(pixels), 400, 400)?.data).toBe(`${app.url}#case=coupon&n=10`);
});

test("the command line's links open, and broken ones say how", async ({ app, page }) => {
  const link = execFileSync("target/debug/tossup", ["link", "-", "--set", "n=5", "--base", app.url], { input: MINE }).toString().trim();
  await page.goto(link);
  await expect(app.result).toContainText("E[cost] = 105");
  for (const [address, words] of [[link.slice(0, -20), "cut short"], [`${app.url}#v7=abc`, "newer Tossup"], [`${app.url}#case=cupon`, "does not exist"]]) {
    await page.goto(address);
    await expect(page.getByRole("alert")).toContainText(words);
    await app.settled();
  }
});

test("a draft survives a reload, a link, another case and a second tab", async ({ app, page, context }) => {
  await app.open("case=coupon");
  const entries = await page.evaluate(() => history.length);
  await app.type(MINE);
  await page.reload();
  await expect(app.result).toContainText("E[cost] = 102");
  await app.slider("n").fill("3");
  await expect(page).toHaveURL(/#v1=/);
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await app.open("case=quicksort");
  await app.picker.selectOption("coupon");
  await expect(app.result).toContainText("147/10");
  await app.button("Open my draft").click();
  await expect(app.result).toContainText("E[cost] = 103");

  const second = new Playground(await context.newPage(), app.url);
  await second.open();
  expect(await second.source()).toBe(MINE);
  await second.type("main = pay 7 -- second tab");
  await app.type("main = pay 8 -- first tab");
  await expect(app.result).toContainText("E[cost] = 8");
  const stored = await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("draft")).map((key) => JSON.parse(localStorage[key]).source));
  expect(stored.toSorted()).toEqual(["main = pay 7 -- second tab", "main = pay 8 -- first tab"]);
});

test("a draft of version 1 opens whole", async ({ app, page }) => {
  const released = '{"source":"n = 2 -- @slider 1..9\\nmain = pay n","case":"coupon","settings":{"sliders":{"n":"7"},"view":"outcomes"},"saved":1797552000000}';
  await page.addInitScript((draft) => Object.assign(localStorage, { "tossup.draft.v1.a-1": draft, "tossup.draft.v1.broken": "{" }), released);
  await app.open();
  await expect(app.result).toContainText("E[cost] = 7");
  await expect(app.figure("outcomes")).toBeVisible();
});

test("Reset and Delete draft can be undone", async ({ app }) => {
  await app.open("case=coupon");
  await app.type(MINE);
  for (const action of ["Reset", "Delete draft"]) {
    await app.button(action).click();
    await expect(app.result).toContainText("147/10");
    await app.button("Undo").click();
    await expect(app.result).toContainText("E[cost] = 102");
  }
  await app.open();
  expect(await app.source()).toBe(MINE);
});

for (const [name, sabotage] of [
  ["full", "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }"],
  ["blocked", "for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError') } })"],
]) {
  test(`${name} storage does not stop the page`, async ({ app, page }) => {
    await page.addInitScript(sabotage);
    await app.open("case=coupon");
    await app.type(MINE);
    await expect(app.result).toContainText("E[cost] = 102");
    await expect(app.notice).toContainText("full or blocked");
    await expect(page).toHaveURL(/#v1=/);
    await page.reload();
    await expect(app.result).toContainText("E[cost] = 102");
  });
}

test("files open however they were saved", async ({ app, page }) => {
  await app.open("case=coupon");
  const text = (cost: number) => `-- café\r\nmain = do\r\n\tx ← coin 1\r\n\tpay\u00a0${cost}\r\n`;
  const forms = [Buffer.from(`\ufeff${text(1)}`), Buffer.from(`\ufeff${text(2)}`, "utf16le"), Buffer.from(text(3).replace("←", "<-"), "latin1")];
  for (const [index, buffer] of forms.entries()) {
    await page.locator("input[type=file]").setInputFiles({ name: "saved.hs", mimeType: "text/plain", buffer });
    await expect(app.result).toContainText(`E[cost] = ${index + 1}`);
    expect(await app.source()).toContain("-- café\nmain");
  }
});

test("markup stays text, in the page and in an exported chart", async ({ app, page }) => {
  const markup = "<img src=x onerror=alert(1)></svg><script>";
  await app.open(`case=${encodeURIComponent("<b>x</b>y")}`);
  await expect(app.notice).toContainText("<b>x</b>");
  await app.type(`main = uniform ["${markup}", "b"]`);
  await app.tab("Distribution");
  await expect(app.figure("values")).toContainText("<img src=x");
  const svg = (await app.download(() => app.button("Save Values as SVG").click())).toString();
  const found = await page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
    return [parsed.querySelectorAll("img, script, parsererror").length, parsed.documentElement.textContent?.includes("<img src=x")];
  }, svg);
  expect(found).toEqual([0, true]);
  await expect(page.locator("main img, main script, .notice b")).toHaveCount(0);
});
