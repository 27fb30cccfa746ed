// The built site on a plain static server, under a sub-path, and the page's parts by name.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import type { Page } from "@playwright/test";
import sirv from "sirv";

const SUB_PATH = "/courses/random/";

/** Unpacks the archive that `make dist` wrote, and serves it. */
export async function serveSite() {
  const folder = mkdtempSync(join(tmpdir(), "tossup-"));
  execFileSync("tar", ["-xzf", "tossup-site.tar.gz", "-C", folder]);
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(SUB_PATH)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    folder,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    stop() {
      server.close();
      server.closeAllConnections();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export class Playground {
  constructor(readonly page: Page, readonly url: string) {}

  get result() { return this.page.locator("#result"); }
  get editor() { return this.page.getByRole("textbox", { name: "Program" }); }
  get picker() { return this.page.getByRole("combobox", { name: "Case study" }); }
  get view() { return this.page.getByRole("tabpanel"); }
  get notice() { return this.page.locator(".notice"); }

  button(name: string) { return this.page.getByRole("button", { name, exact: true }); }
  figure(name: string) { return this.page.locator(`#figure-${name}`); }
  slider(name: string) { return this.page.getByRole("slider", { name, exact: true }); }
  tab(name: string) { return this.page.getByRole("tab", { name }).click(); }

  async open(fragment = "") {
    await this.page.goto(fragment ? `${this.url}#${fragment}` : this.url);
    await this.settled();
  }

  /** Waits until everything shown belongs to the text and the sliders as they stand. */
  async settled() {
    await expect(this.result.locator(".figure-line")).toBeVisible();
    await expect(this.page.locator(".stale, [aria-busy=true], [data-busy=true]")).toHaveCount(0);
  }

  async type(source: string) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  /** The editor draws only the lines in view, so the whole text is read by saving it. */
  async source() {
    return (await this.download(() => this.button("Save").click())).toString();
  }

  async replace(before: string, after: string) {
    const source = await this.source();
    expect(source).toContain(before);
    await this.type(source.replace(before, after));
  }

  async download(start: () => Promise<void>) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), start()]);
    return readFileSync(await file.path());
  }

  async link() {
    await this.button("Share").click();
    const link = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.button("Close").click();
    return link;
  }
}

export async function seriousViolations(page: Page) {
  await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  const { violations } = (await page.evaluate("axe.run()")) as { violations: { id: string; impact: string; nodes: { html: string }[] }[] };
  return violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

export const test = base.extend<{ app: Playground }, { site: string }>({
  site: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      site.stop();
    },
    { scope: "worker" },
  ],
  app: async ({ page, site }, use) => {
    const trouble: string[] = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("request", (request) => /^(blob:|data:|http:\/\/127\.0\.0\.1)/.test(request.url()) || trouble.push(request.url()));
    await use(new Playground(page, site));
    expect(trouble.filter((message) => !message.includes("staged crash"))).toEqual([]);
  },
});

export { expect };
