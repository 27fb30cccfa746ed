// The editor and the fonts wait for the first answer, so that on a slow line they do not hold it up.

import type { Editor as RealEditor } from "./editor";

let release: (() => void) | undefined;

const loaded: Promise<typeof RealEditor> = new Promise<void>((resolve): void => void (release = resolve))
  .then(async (): Promise<typeof RealEditor> => {
    document.documentElement.classList.add("answered");
    return (await import("./editor")).Editor;
  });

/** Fetches the rest after `delay` milliseconds, unless it is on its way already. */
export function loadRest(delay: number): void {
  setTimeout((): void => release?.(), delay);
}

/** Shows the text plainly until the real editor is there, which then gets every call in order. */
export class Editor {
  private readonly plain: HTMLElement = document.createElement("pre");
  private readonly real: Promise<RealEditor>;

  constructor(parent: Element, edited: (text: string) => void) {
    parent.append(this.plain);
    this.real = loaded.then((Loaded: typeof RealEditor): RealEditor => {
      this.plain.remove();
      return new Loaded(parent, edited);
    });
    this.real.catch((): void => this.plain.prepend("-- The editor could not be loaded. Reload the page to edit.\n"));
  }

  private pass(call: (editor: RealEditor) => void): void {
    this.real.then(call, (): void => undefined);
  }

  open(text: string): void {
    this.plain.textContent = text;
    this.pass((editor) => editor.open(text));
  }

  showProblems(json: string): void {
    this.pass((editor) => editor.showProblems(json));
  }

  showVerdicts(json: string): void {
    this.pass((editor) => editor.showVerdicts(json));
  }

  showOverrides(json: string): void {
    this.pass((editor) => editor.showOverrides(json));
  }

  learnMentions(json: string): void {
    this.pass((editor) => editor.learnMentions(json));
  }

  learnPrelude(json: string): void {
    this.pass((editor) => editor.learnPrelude(json));
  }

  highlight(from: number, to: number): void {
    this.pass((editor) => editor.highlight(from, to));
  }

  goTo(position: number): void {
    this.pass((editor) => editor.goTo(position));
  }

  destroy(): void {
    this.pass((editor) => editor.destroy());
  }
}
