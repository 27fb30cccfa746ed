import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Playground, expect, serveSite, test } from "./site";

test.use({ serviceWorkers: "allow" });

async function visited(app: Playground) {
  await app.open("case=coupon&n=10");
  await app.page.waitForFunction(() => navigator.serviceWorker.controller);
}

test("after one visit it works with the server gone", async ({ page }) => {
  const site = await serveSite();
  const app = new Playground(page, site.url);
  await visited(app);
  site.stop();
  await page.reload();
  await expect(app.result).toContainText("7381/252");
  await page.goto(`${site.url}index.html?from=slides#case=quicksort&n=3`);
  await expect(app.result).toContainText("8/3");
});

test("an update replaces page and worker together, and keeps the text", async ({ page }) => {
  const site = await serveSite();
  const app = new Playground(page, site.url);
  await visited(app);
  await app.type("main = pay 12");

  appendFileSync(join(site.folder, "index.html"), '<meta name="edition" content="2">');
  appendFileSync(join(site.folder, "worker_loader.js"), ";self.edition = 2;");
  execFileSync("npm", ["run", "--silent", "precache", "--", site.folder]);
  const editions = async () => [await page.locator("meta[name=edition]").count(), await page.workers().at(-1)!.evaluate("self.edition ?? 1")];

  await page.reload();
  await expect(app.notice).toContainText("A new version of Tossup is ready.");
  await app.settled();
  expect(await editions()).toEqual([0, 1]);
  await app.button("Update").click();
  await expect(page.locator("meta[name=edition]")).toBeAttached();
  await expect(app.result).toContainText("E[cost] = 12");
  expect(await editions()).toEqual([1, 2]);
  site.stop();
});

test("a page refuses the worker of another build", async ({ page }) => {
  const site = await serveSite();
  const loader = join(site.folder, "worker_loader.js");
  const disguise = `const post = self.postMessage.bind(self); self.postMessage = (text) => post(text.replace('{"Ready":"', '{"Ready":"other'));`;
  writeFileSync(loader, disguise + readFileSync(loader, "utf8"));
  await page.goto(site.url);
  await expect(page.getByText("Tossup has been updated since this page was loaded.")).toBeVisible();
  site.stop();
});
