// The measurements that need Chromium.

import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import type { Browser, Page } from "@playwright/test";
import sirv from "sirv";
import { median, milliseconds, printTable } from "./workloads";
import type { Timed } from "./workloads";

export interface Question {
  source: string;
  sets: [string, string][];
  approx: number | null;
  detail: "Summary" | "Tables" | "Charts";
}

export class Bench {
  private constructor(private readonly server: Server, private readonly browser: Browser) {}

  static async start(): Promise<Bench> {
    const server: Server = createServer(sirv("dist", { dev: true }));
    await new Promise<void>((resolve): void => void server.listen(0, "127.0.0.1", resolve));
    const options = { executablePath: process.env["TOSSUP_CHROMIUM"], args: ["--disable-background-networking"] };
    return new Bench(server, await chromium.launch(options));
  }

  async stop(): Promise<void> {
    await this.browser.close();
    this.server.close();
  }

  private async open(fragment: string, prepare?: (page: Page) => Promise<void>): Promise<Page> {
    const page: Page = await this.browser.newPage({ serviceWorkers: "block" });
    // The runner names the functions that it sends to the page, with this helper.
    await page.addInitScript("window.__name = (f) => f");
    await prepare?.(page);
    await page.goto(`http://127.0.0.1:${(this.server.address() as AddressInfo).port}/#${fragment}`);
    await page.waitForSelector("#result .figure-line");
    await page.waitForSelector("[data-busy=false]", { state: "attached" });
    return page;
  }

  /** The time from a request to a fresh worker until its first exact report, or its last if tables are wanted. */
  async ask({ source, sets, approx, detail }: Question, figure: string): Promise<Timed> {
    const page: Page = await this.open("case=coin");
    const request: string = JSON.stringify({ source, sets, approx, seconds: 10, task: { Run: detail } });
    const run = (): Promise<Timed> =>
      page.evaluate(
        ([text, field, whole]: [string, string, boolean]): Promise<Timed> =>
          new Promise((resolve): void => {
            const worker = new Worker("worker_loader.js");
            let start = 0;
            worker.addEventListener("message", ({ data }: MessageEvent<string>): void => {
              const reply = JSON.parse(data);
              const answer = (reply.Done?.[0] ?? reply.Progress)?.Answer?.figures;
              if (reply.Ready) {
                start = performance.now();
                worker.postMessage(text, []);
              } else if (reply.Done || (!whole && answer.status === "exact")) {
                resolve({ seconds: (performance.now() - start) / 1000, answer: answer.status === "exact" ? answer[field] : "partial" });
                worker.terminate();
              }
            });
          }),
        [request, figure, detail === "Tables"] as [string, string, boolean],
      );
    return median(7, run).finally((): Promise<void> => page.close());
  }

  /** From a slider's move to the default size, until nothing matches `pending`. */
  private async latency(name: string, pending: string): Promise<number> {
    const page: Page = await this.open(`case=${name}`);
    const move = (by: number): Promise<number> =>
      page.evaluate(async ([steps, selector]: [number, string]): Promise<number> => {
        const slider = document.querySelector("input[type=range]") as HTMLInputElement;
        const start: number = performance.now();
        slider.stepUp(steps);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        do await new Promise(requestAnimationFrame);
        while (document.querySelector(selector));
        return (performance.now() - start) / 1000;
      }, [by, pending] as [number, string]);
    const thereAndBack = async (): Promise<Timed> => ({ seconds: await move(-1).then((): Promise<number> => move(1)), answer: "" });
    return (await median(7, thereAndBack).finally((): Promise<void> => page.close())).seconds;
  }

  /** From pressing Prove, with the solver's start, until the verdicts are drawn. */
  private async proof(name: string): Promise<Timed> {
    const page: Page = await this.open(`case=${name}&view=proof`);
    await page.getByRole("button", { name: "Prove" }).click();
    const start: number = performance.now();
    await page.getByRole("status").filter({ hasText: /^\d+ proved$/ }).waitFor({ timeout: 120_000 });
    const seconds: number = (performance.now() - start) / 1000;
    await page.close();
    return { seconds, answer: "" };
  }

  /** The gzipped bytes of the files that were asked for before the first result, and of all files. The prover waits for that result. */
  private async firstLoad(): Promise<number[]> {
    const paths = new Set<string>();
    const page: Page = await this.open("", async (fresh: Page): Promise<void> => {
      fresh.context().on("request", (request): void => void paths.add(new URL(request.url()).pathname));
      await fresh.addInitScript((): void => {
        const note = (): void => void (document.querySelector(".figure-line") && performance.mark("result"));
        new MutationObserver(note).observe(document, { childList: true, subtree: true });
      });
    });
    await page.waitForLoadState("networkidle");
    const later: string[] = await page.evaluate((): string[] => {
      const shown: number = performance.getEntriesByName("result")[0]?.startTime ?? Infinity;
      const after = performance.getEntriesByType("resource").filter(({ startTime }): boolean => startTime > shown);
      return after.map(({ name }): string => new URL(name).pathname).filter((path: string): boolean => !path.includes("worker"));
    });
    await page.close();
    const size = (path: string): number => gzipSync(readFileSync(join("dist", path === "/" ? "index.html" : path))).length;
    const total = (some: string[]): number => some.map(size).reduce((a: number, b: number): number => a + b);
    return [total([...paths].filter((path: string): boolean => !later.includes(path) && !path.startsWith("/prover"))), total([...paths])];
  }

  /** The page's heap and all WebAssembly memory, in MB, after 100 edits and after 500 more. */
  private async memory(): Promise<number[]> {
    const page: Page = await this.open("case=coupon");
    const session = await page.context().newCDPSession(page);
    const levels: number[] = [];
    await page.locator(".cm-content").press("Control+End");
    for (let edit = 1; edit <= 600; edit++) {
      await page.keyboard.press("Shift+Home");
      await page.keyboard.insertText(`edit = ${edit}`);
      await page.waitForSelector(".stale");
      await page.waitForFunction((): boolean => !document.querySelector(".stale, [aria-busy=true]"));
      if (edit !== 100 && edit !== 600) continue;
      await session.send("HeapProfiler.collectGarbage");
      const heap: number = (await session.send("Runtime.getHeapUsage")).usedSize;
      const own: number = await page.evaluate("wasmBindings.default().then((wasm) => wasm.memory.buffer.byteLength)");
      const workers: number[] = await Promise.all(page.workers().map((worker): Promise<number> => worker.evaluate("wasm_bindgen().then((wasm) => wasm.memory.buffer.byteLength)")));
      levels.push([heap, own, ...workers].reduce((a: number, b: number): number => a + b) / 2 ** 20);
    }
    await page.close();
    return levels;
  }

  async printPage(): Promise<void> {
    const rows: string[][] = [];
    for (const [name, n, approx] of [["quicksort", 100], ["meld", 1000], ["coupon", 2000], ["zip-rank", 256, 24]] as [string, number, number?][]) {
      const source: string = readFileSync(`static/cases/${name}.hs`, "utf8");
      const { seconds, answer } = await this.ask({ source, sets: [["n", `${n}`]], approx: approx ?? null, detail: "Charts" }, "mass");
      rows.push([`exact expectation of \`${name}\`, n = ${n}${approx ? `, i = ${approx}` : ""}`, answer === "partial" ? "not within the budget" : milliseconds(seconds)]);
    }
    
    for (const name of ["meld", "coupon", "quicksort", "zip-tree"]) {
      rows.push([`Prove in \`${name}\``, milliseconds((await median(3, (): Promise<Timed> => this.proof(name))).seconds)]);
    }
    rows.push(["fetched before the first result, and in all, gzipped", (await this.firstLoad()).map((bytes: number): string => `${Math.round(bytes / 1000).toLocaleString("en")} kB`).join(", ")]);
    rows.push(["memory after 100 edits, and after 500 more", (await this.memory()).map((level: number): string => `${level.toFixed(1)} MB`).join(", ")]);
    printTable(["in Chromium", "measured"], rows);
  }

  async printSliders(): Promise<void> {
    const rows: string[][] = [];
    for (const file of readdirSync("static/cases").toSorted()) {
      if (!/@slider|\bgeo\b/.test(readFileSync(`static/cases/${file}`, "utf8")) || !file.endsWith(".hs")) continue;
      const name: string = basename(file, ".hs");
      const times: number[] = [await this.latency(name, "#result .stale"), await this.latency(name, ".stale, [aria-busy=true]")];
      rows.push([`\`${name}\``, ...times.map(milliseconds)]);
    }
    printTable(["a slider's move in", "the answer", "all work done"], rows);
  }
}
