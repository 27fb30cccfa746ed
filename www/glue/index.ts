// All that the page asks of JavaScript. `src/ui/glue.rs` declares the same names.

import { Editor, loadRest } from "./deferred";
import { copyText, readFile, saveChart, saveText } from "./files";
import { watchWidth } from "./measure";
import { applyUpdate, workOffline } from "./offline";

Object.assign(globalThis, {
  tossupGlue: { Editor, loadRest, copyText, readFile, saveChart, saveText, watchWidth, applyUpdate, workOffline },
});
