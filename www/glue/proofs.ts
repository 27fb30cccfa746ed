// The editor's part in proofs: verdicts in the gutter, and sections that fold.

import { foldEffect, foldGutter, foldKeymap, foldService, foldedRanges, unfoldEffect } from "@codemirror/language";
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import type { EditorState, Extension, Range, StateEffectType, Text, Transaction } from "@codemirror/state";
import { GutterMarker, gutter, keymap } from "@codemirror/view";
import type { EditorView } from "@codemirror/view";
import type { Extent } from "./assistance";

const SIGNS: Record<string, string> = { proved: "✓", refuted: "✗", unknown: "?", assumed: "!" };

class VerdictMarker extends GutterMarker {
  constructor(private readonly verdict: string) {
    super();
  }

  override eq(other: VerdictMarker): boolean {
    return this.verdict === other.verdict;
  }

  override toDOM(): Node {
    const sign: HTMLElement = document.createElement("span");
    return Object.assign(sign, { className: `verdict ${this.verdict}`, title: this.verdict, textContent: SIGNS[this.verdict] });
  }
}

const replace: StateEffectType<RangeSet<GutterMarker>> = StateEffect.define();

/** An edit removes every mark at once. The page puts back those that still hold. */
const verdicts: StateField<RangeSet<GutterMarker>> = StateField.define<RangeSet<GutterMarker>>({
  create: (): RangeSet<GutterMarker> => RangeSet.empty,
  update: (marks: RangeSet<GutterMarker>, change: Transaction): RangeSet<GutterMarker> =>
    change.effects.find((effect: StateEffect<unknown>): boolean => effect.is(replace))?.value ??
    (change.docChanged ? RangeSet.empty : marks),
});

/** Marks each line, counted from 1, with its verdict. */
export function markVerdicts(doc: Text, marks: [number, string][]): StateEffect<RangeSet<GutterMarker>> {
  const ranges: Range<GutterMarker>[] = marks
    .filter(([line]): boolean => line <= doc.lines)
    .map(([line, verdict]): Range<GutterMarker> => new VerdictMarker(verdict).range(doc.line(line).from));
  return replace.of(RangeSet.of(ranges, true));
}

/** The text under a heading, which is a line that starts with `-- #`. */
function section(state: EditorState, from: number, to: number): Extent | null {
  if (!state.sliceDoc(from, to).startsWith("-- #")) return null;
  const body: string = state.sliceDoc(to).split("\n-- #", 1).join("").trimEnd();
  return body ? { from: to, to: to + body.length } : null;
}

export function foldSections(state: EditorState): StateEffect<Extent>[] {
  const headings: RegExpExecArray[] = [...state.doc.toString().matchAll(/^-- #.*/gm)].slice(0, 50);
  return headings.flatMap((heading: RegExpExecArray): StateEffect<Extent>[] => {
    const range: Extent | null = section(state, heading.index, heading.index + heading[0].length);
    return range ? [foldEffect.of(range)] : [];
  });
}

export function unfoldAround(state: EditorState, position: number): StateEffect<Extent>[] {
  const effects: StateEffect<Extent>[] = [];
  foldedRanges(state).between(position, position, (from: number, to: number): void => void effects.push(unfoldEffect.of({ from, to })));
  return effects;
}

export const proofs: Extension = [
  verdicts,
  gutter({ class: "cm-gutter-verdicts", markers: (view: EditorView): RangeSet<GutterMarker> => view.state.field(verdicts) }),
  foldService.of(section),
  foldGutter(),
  keymap.of(foldKeymap),
];
