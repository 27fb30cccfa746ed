// Times Tossup against its peers in one run, and checks that their answers are equal.
// docs/performance.md gives the method.

import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Bench } from "./browser";
import { printTheorems } from "./theorems";
import { WORKLOADS, median, milliseconds, printTable, timed } from "./workloads";
import type { Timed, Workload } from "./workloads";

const { values: options } = parseArgs({
  options: {
    "list-monad": { type: "string" },
    icepool: { type: "string" },
    storm: { type: "string" },
    workloads: { type: "string", default: "benches/workloads" },
    "no-browser": { type: "boolean" },
  },
});

const fileOf = (name: string): string => `${options.workloads}/${name}.hs`;

function native({ name, figure, tables }: Workload, ...more: string[]): Timed {
  const parameters: string[] = ["run", fileOf(name), "--json", ...(tables ? [] : ["--summary"]), ...more];
  const { seconds, answer } = timed("target/release/tossup", parameters);
  const report: Record<string, string> = JSON.parse(answer);
  if (report["status"] !== "exact") throw new Error(`${name} did not finish`);
  return { seconds, answer: report[figure] ?? "" };
}

/** A peer prints its answer, and may then print the seconds that it took without its start-up. */
function peer(command: string, { peerArguments }: Workload): Timed {
  const { seconds, answer } = timed("sh", ["-c", `${command} ${peerArguments}`]);
  const [fraction = "", own] = answer.trim().split("\n");
  return { seconds: own ? Number(own) : seconds, answer: fraction.replace(" % ", "/").replace(/\/1$/, "") };
}

function ratio(other: Timed | undefined, ours: Timed): string[] {
  if (!other) return ["", ""];
  if (other.answer !== ours.answer) throw new Error(`the answers differ: ${ours.answer} and ${other.answer}`);
  const times: number = other.seconds / ours.seconds;
  return [milliseconds(other.seconds), `${times.toFixed(times < 20 ? 1 : 0)}x`];
}

const browser: Bench | undefined = options["no-browser"] ? undefined : await Bench.start();
const rows: string[][] = [];
for (const workload of WORKLOADS) {
  const command: string | undefined = options[workload.peer];
  const ours: Timed = await median(21, (): Timed => native(workload));
  const theirs: Timed | undefined = command ? await median(7, (): Timed => peer(command, workload)) : undefined;
  const source: string = readFileSync(fileOf(workload.name), "utf8");
  const worker: Timed | undefined = await browser?.ask({ source, sets: [], approx: null, detail: workload.tables ? "Tables" : "Summary" }, workload.figure);
  rows.push([workload.name, milliseconds(ours.seconds), command ? workload.peer : "", ...ratio(theirs, ours), ...ratio(worker, ours)]);
}
printTable(["workload", "Tossup", "peer", "its time", "peer / Tossup", "worker", "worker / Tossup"], rows);

const chain: Workload = WORKLOADS.at(-1) as Workload;
const lengths: string[][] = [];
for (const states of [4000, 40_000, 400_000]) {
  const { seconds } = await median(5, (): Timed => native(chain, "--set", `n=${states}`));
  lengths.push([states.toLocaleString("en"), milliseconds(seconds), `${((seconds / states) * 1e6).toFixed(1)} µs`]);
}
printTable([`states of \`${chain.name}\``, "time", "for each state"], lengths);

const sorting = (...more: string[]): Promise<Timed> => median(5, (): Timed => timed("target/release/tossup", [...more, "quicksort", "--json"]));
const [last, all]: [Timed, Timed] = [await sorting("run", "--summary", "--set", "n=100"), await sorting("sweep", "--over", "n=1..100")];
printTable(["`quicksort` at n = 100", "its sweep from 1 to 100", "sweep / run"], [[milliseconds(last.seconds), milliseconds(all.seconds), `${(all.seconds / last.seconds).toFixed(1)}x`]]);

printTheorems();

await browser?.printPage();
await browser?.printSliders();
await browser?.stop();
