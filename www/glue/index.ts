// All that the page asks of JavaScript. `src/ui/glue.rs` declares the same names.

export { Editor } from "./editor";
export { copyText, readFile, saveChart, saveText } from "./files";
export { watchWidth } from "./measure";
export { applyUpdate, workOffline } from "./offline";
