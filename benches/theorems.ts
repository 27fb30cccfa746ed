// The table of docs/theorems.md: each of the paper's theorems, with the claims that make up its proof.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { milliseconds, printTable } from "./workloads";

interface Claim {
  name: string;
  verdict: string;
  seconds: number;
}

/** What it says, where it is, and its claims. The first of those is the theorem. */
const THEOREMS: [string, string, string][] = [
  ["the logarithm of a sum, of 1, and its sign", "prelude", "log2_inequality log2_1 log2_ge_0 primSquare"],
  ["sums: factor, constant, rewrite, linear, shift", "prelude", "thm_sum_factor thm_sum_constant thm_sum_rewrite thm_sum_linear thm_sum_shift"],
  ["sums: permute and reverse", "prelude", "thm_sum_permute thm_sum_reverse thm_sum_skip"],
  ["powers", "prelude", "thm_pow_add thm_pow_inv"],
  ["left and right identity", "prelude", "thm_left_identity thm_right_identity primJoinLaws primAfterLaws"],
  ["associativity", "prelude", "thm_associativity thm_bind_append primBindAfter"],
  ["the functor laws", "prelude", "thm_fMap_identity thm_fMap_compose"],
  ["`bind` over `bernoulli`", "prelude", "thm_bind_bernoulli thm_bind_pMap"],
  ["expectation is linear and monotone", "prelude", "thm_expect_linear thm_expect_monotone"],
  ["the expectations of `bind`", "prelude", "thm_expect_bind thm_expect_append primExpectAfter"],
  ["of `combine`", "prelude", "thm_expect_combine thm_expect_fMap"],
  ["of `uniformBind`", "prelude", "thm_expect_uniformBind primExpectEach thm_sum_first"],
  ["order changes no expectation", "prelude", "thm_expect_reorder primWithout"],
  ["melding: order, keys, and logarithmic cost", "meld", "meld"],
  ["the coupon collector costs n H(i)", "coupon", "collect"],
  ["the mass of `geoFin i`", "geo", "coins"],
  ["quicksort sorts", "quicksort", "rquick rquick_body"],
  ["quicksort costs 2(n+1)H(n) − 4n", "quicksort", "rquick_cost pivot_cost rank sizes rank_remove rank_grows sum_ranks recurrence partial_sums"],
  ["zip trees: both orders, and the keys", "zip-tree", "insert delete zip"],
  ["history independence", "zip-tree", "history_independent nodes"],
  ["the root's expected rank", "zip-tree", "rank_bound finite_bound geo_excess tree_excess floorLog below_log2 insertList"],
  ["`maxGeo` and `maxBinom` agree", "zip-rank", "main"],
  ["a key's expected depth", "zip-depth", "main"],
  ["`bad` costs 5", "bad", "bad"],
];

const RUNS = 5;

function check(file: string): Claim[] {
  const { stdout } = spawnSync("target/release/tossup", ["check", file, "--json", "--times"], { encoding: "utf8", maxBuffer: 1 << 26 });
  return (JSON.parse(stdout) as { claims: Claim[] }).claims;
}

/** The lines of the claims on `name` and of its equations, without comments and blank lines. */
function linesOf(source: string, name: string): number {
  const items: string[] = source.split(/\n(?=\S)/).filter((item: string): boolean => item.startsWith(`${name} `) || item.startsWith(`{-@ ${name} `));
  return items.flatMap((item: string): string[] => item.split("\n")).filter((line: string): boolean => !/^\s*(--.*)?$/.test(line)).length;
}

export function printTheorems(): void {
  const files: string[] = [...new Set(THEOREMS.map(([, file]): string => file))];
  const runs = new Map(files.map((file: string): [string, Claim[][]] => [file, Array.from({ length: RUNS }, (): Claim[] => check(file))]));
  const rows: string[][] = THEOREMS.map(([title, file, claims]): string[] => {
    const names: string[] = claims.split(" ");
    const own: Claim[][] = (runs.get(file) ?? []).map((run: Claim[]): Claim[] => run.filter(({ name }): boolean => names.includes(name)));
    const times: number[] = own.map((run: Claim[]): number => run.reduce((sum: number, { seconds }): number => sum + seconds, 0));
    const source: string = readFileSync(file === "prelude" ? "static/prelude/theorems.hs" : `static/cases/${file}.hs`, "utf8");
    const verdicts: string = [...new Set(own.flat().map(({ verdict }): string => verdict))].join(", ");
    const lines: number = names.reduce((sum: number, name: string): number => sum + linesOf(source, name), 0);
    const median: number = times.toSorted((a: number, b: number): number => a - b)[RUNS >> 1] ?? 0;
    return [title, `${file}: \`${names[0]}\``, verdicts, ...(verdicts === "proved" ? [`${lines}`, milliseconds(median)] : ["", ""])];
  });
  printTable(["theorem", "where", "verdict", "lines", "time"], rows);
}
