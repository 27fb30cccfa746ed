// What the benchmark runs, and how it times a process.

import { spawnSync } from "node:child_process";

export interface Workload {
  name: string;
  /** The option that gives the peer's command, and the arguments that the peer gets. */
  peer: "list-monad" | "icepool" | "storm";
  peerArguments: string;
  /** The figure that both must agree on. */
  figure: "expectCost" | "expectVal";
  tables: boolean;
}

export const WORKLOADS: Workload[] = [
  { name: "quicksort", peer: "list-monad", peerArguments: "quicksort 14", figure: "expectCost", tables: false },
  { name: "maxgeo", peer: "list-monad", peerArguments: "maxgeo 9 6", figure: "expectVal", tables: false },
  { name: "ziprank", peer: "list-monad", peerArguments: "ziprank 8 6", figure: "expectVal", tables: false },
  { name: "comparisons", peer: "icepool", peerArguments: "quicksort 50", figure: "expectCost", tables: true },
  { name: "coupon", peer: "storm", peerArguments: "coupon 2000", figure: "expectCost", tables: false },
  { name: "ruin", peer: "storm", peerArguments: "ruin 20000", figure: "expectCost", tables: false },
];

export interface Timed {
  seconds: number;
  answer: string;
}

export function timed(command: string, parameters: string[]): Timed {
  const start: number = performance.now();
  const { status, stdout, stderr } = spawnSync(command, parameters, { encoding: "utf8", maxBuffer: 1 << 30 });
  if (status !== 0) throw new Error(`${command} ${parameters.join(" ")} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, answer: stdout };
}

/** The median of up to `most` runs. It stops early once they have taken five seconds. */
export async function median(most: number, run: () => Timed | Promise<Timed>): Promise<Timed> {
  const runs: Timed[] = [];
  const start: number = performance.now();
  do runs.push(await run());
  while (runs.length < most && (runs.length < 3 || performance.now() - start < 5000));
  return runs.toSorted((a: Timed, b: Timed): number => a.seconds - b.seconds)[runs.length >> 1] as Timed;
}

export const milliseconds = (seconds: number): string => `${Math.round(seconds * 1000).toLocaleString("en")} ms`;

export function printTable(header: string[], rows: string[][]): void {
  for (const row of [header, header.map((): string => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
