// Highlighting: Haskell's, with claims and directives set apart from other comments.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { StreamParser, StringStream } from "@codemirror/language";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

interface State {
  inner: unknown;
  inClaim: boolean;
}

const RANDOM = /^(dunit|tick|pay|bernoulli|coin|uniform|uniformBind|weighted|geo|geoFin|bind|fMap|combine|never|observe|normalize)$/;

const parser: StreamParser<State> = {
  startState: (unit: number): State => ({ inner: haskell.startState?.(unit), inClaim: false }),
  copyState: (state: State): State => ({ ...state, inner: { ...(state.inner as object) } }),
  token(stream: StringStream, state: State): string | null {
    if (state.inClaim || stream.match("{-@")) {
      state.inClaim = !stream.match(/^.*?@-}/);
      if (state.inClaim) stream.skipToEnd();
      return "meta";
    }
    if (stream.match(/^--\s*@(slider|value|depth)\b.*/)) return "meta";
    const kind: string | null = haskell.token(stream, state.inner);
    if (kind === "variable" && RANDOM.test(stream.current())) return "macroName";
    if (kind === "builtin") return /^[A-Z]/.test(stream.current()) ? "type" : null;
    return kind === "error" ? null : kind;
  },
  tokenTable: { integer: tags.number },
  languageData: { commentTokens: { line: "--" }, wordChars: "_'" },
};

const colours: HighlightStyle = HighlightStyle.define([
  { tag: tags.keyword, class: "code-keyword" },
  { tag: tags.macroName, class: "code-random" },
  { tag: tags.typeName, class: "code-type" },
  { tag: [tags.number, tags.string], class: "code-literal" },
  { tag: tags.comment, class: "code-comment" },
  { tag: tags.meta, class: "code-claim" },
]);

export const language: Extension = [StreamLanguage.define(parser), syntaxHighlighting(colours)];
