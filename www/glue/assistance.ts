// Types on hover and completion, from what the engine last said about the text.

import { autocompletion } from "@codemirror/autocomplete";
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { EditorView, Tooltip } from "@codemirror/view";

export interface Extent {
  from: number;
  to: number;
}

export interface Mention {
  extent: Extent;
  name: string;
  signature: string;
  from_prelude: boolean;
}

export interface Entry {
  names: string[];
  signature: string;
  doc: string;
}

export interface Knowledge {
  mentions: Mention[];
  prelude: Entry[];
}

function line(className: string, text: string): HTMLElement {
  return Object.assign(document.createElement("div"), { className, textContent: text });
}

function hover(known: Knowledge, view: EditorView, position: number): Tooltip | null {
  // After an edit, a mention counts only if its name still stands there.
  const mention: Mention | undefined = known.mentions.find(
    ({ extent, name }: Mention): boolean =>
      extent.from <= position && position <= extent.to && view.state.sliceDoc(extent.from, extent.to).includes(name),
  );
  if (!mention) return null;
  const documents = ({ names }: Entry): boolean => names.includes(mention.name) || names.includes(`(${mention.name})`);
  const entry: Entry | undefined = mention.from_prelude ? known.prelude.find(documents) : undefined;
  const dom: HTMLElement = line("hover", "");
  dom.append(line("signature", `${mention.name} :: ${entry?.signature ?? mention.signature}`));
  if (entry) dom.append(line("doc", entry.doc.replaceAll("`", "")));
  return { pos: mention.extent.from, end: mention.extent.to, above: true, create: () => ({ dom }) };
}

function complete(known: Knowledge, context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/[\p{L}_][\p{L}\d_']*/u);
  const inText: boolean = /comment|string/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name);
  if (!context.explicit && (inText || !word || word.text.length < 3)) return null;
  const options = new Map<string, Completion>();
  for (const { names, signature, doc } of known.prelude) {
    for (const label of names) options.set(label, { label, detail: signature, info: doc.replaceAll("`", "") });
  }
  for (const { name, signature, from_prelude } of known.mentions) {
    if (!from_prelude) options.set(name, { label: name, detail: signature, boost: 1 });
  }
  const offered = ({ label }: Completion): boolean => /^[\p{L}_]/u.test(label) && label.startsWith(word?.text ?? "");
  // A name that is complete needs no list, and Enter must then start a new line.
  if (!context.explicit && options.has(word?.text ?? "")) return null;
  return { from: word?.from ?? context.pos, options: [...options.values()].filter(offered) };
}

export function assistance(known: Knowledge): Extension {
  return [
    hoverTooltip((view: EditorView, position: number): Tooltip | null => hover(known, view, position)),
    autocompletion({
      icons: false,
      override: [(context: CompletionContext): CompletionResult | null => complete(known, context)],
    }),
  ];
}
