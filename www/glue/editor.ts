// The code editor. Offsets are UTF-16 code units, and data arrives as JSON.

import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import type { Diagnostic } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import type { Range, StateEffectType, Transaction } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { DecorationSet, ViewUpdate } from "@codemirror/view";
import { assistance } from "./assistance";
import type { Entry, Extent, Knowledge, Mention } from "./assistance";
import { language } from "./language";
import { foldSections, markVerdicts, proofs, unfoldAround } from "./proofs";

interface Problem {
  message: string;
  hint: string | null;
  extent: Extent;
}

/** Decorations that an effect replaces and that move with the text. */
function marks(replace: StateEffectType<DecorationSet>): StateField<DecorationSet> {
  return StateField.define<DecorationSet>({
    create: (): DecorationSet => Decoration.none,
    update: (set: DecorationSet, change: Transaction): DecorationSet =>
      change.effects.find((effect: StateEffect<unknown>): boolean => effect.is(replace))?.value ?? set.map(change.changes),
    provide: (field: StateField<DecorationSet>) => EditorView.decorations.from(field),
  });
}

const select: StateEffectType<DecorationSet> = StateEffect.define();
const override: StateEffectType<DecorationSet> = StateEffect.define();

export class Editor {
  private readonly view: EditorView;
  private readonly known: Knowledge = { mentions: [], prelude: [] };

  constructor(parent: Element, private readonly edited: (text: string) => void) {
    this.view = new EditorView({ parent, state: this.stateOf("") });
  }

  private stateOf(doc: string): EditorState {
    const extensions = [
      lineNumbers(),
      lintGutter(),
      proofs,
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      language,
      assistance(this.known),
      marks(select),
      marks(override),
      EditorState.tabSize.of(8),
      // Tab only accepts a completion, so that the keyboard can always leave the editor.
      keymap.of([{ key: "Tab", run: acceptCompletion }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Program", tabindex: "0" }),
      EditorView.updateListener.of((update: ViewUpdate): void => {
        if (update.docChanged) this.edited(update.state.doc.toString());
      }),
    ];
    return EditorState.create({ doc, extensions });
  }

  private clamp({ from, to }: Extent): Extent {
    const end: number = this.view.state.doc.length;
    return { from: Math.min(from, end), to: Math.min(to, end) };
  }

  /** Starts on another text, with no history. */
  open(text: string): void {
    this.view.setState(this.stateOf(text));
    this.view.dispatch({ effects: foldSections(this.view.state) });
    this.view.scrollDOM.scrollTo(0, 0);
  }

  showVerdicts(json: string): void {
    this.view.dispatch({ effects: markVerdicts(this.view.state.doc, JSON.parse(json) as [number, string][]) });
  }

  showProblems(json: string): void {
    const diagnostic = ({ message, hint, extent }: Problem): Diagnostic => ({
      ...this.clamp(extent),
      severity: "error",
      message: hint ? `${message}\n${hint}` : message,
    });
    this.view.dispatch(setDiagnostics(this.view.state, (JSON.parse(json) as Problem[]).map(diagnostic)));
  }

  /** Strikes out each written number that a slider replaces, and shows the slider's after it. */
  showOverrides(json: string): void {
    const ranges: Range<Decoration>[] = (JSON.parse(json) as [Extent, string][]).flatMap(([extent, value]) => {
      const { from, to } = this.clamp(extent);
      const mark = Decoration.mark({ class: "overridden", attributes: { "data-value": value } });
      return from < to ? [mark.range(from, to)] : [];
    });
    this.view.dispatch({ effects: override.of(Decoration.set(ranges, true)) });
  }

  learnMentions(json: string): void {
    this.known.mentions = JSON.parse(json) as Mention[];
  }

  learnPrelude(json: string): void {
    this.known.prelude = JSON.parse(json) as Entry[];
  }

  /** Marks a range and scrolls the editor, but not the page, to it. An empty range clears the mark. */
  highlight(start: number, end: number): void {
    const { from, to } = this.clamp({ from: start, to: end });
    const ranges: Range<Decoration>[] = from < to ? [Decoration.mark({ class: "selected-source" }).range(from, to)] : [];
    this.view.dispatch({ effects: [select.of(Decoration.set(ranges)), ...unfoldAround(this.view.state, from)] });
    const scroller: HTMLElement = this.view.scrollDOM;
    const top: number = this.view.lineBlockAt(from).top;
    if (from < to && (top < scroller.scrollTop || top > scroller.scrollTop + scroller.clientHeight - 60)) {
      scroller.scrollTo({ top: top - scroller.clientHeight / 3 });
    }
  }

  goTo(position: number): void {
    this.view.dispatch({ selection: { anchor: this.clamp({ from: position, to: 0 }).from }, scrollIntoView: true });
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }
}
