//! The TypeScript in `www/glue`.

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::{Element, File};

#[wasm_bindgen(js_namespace = tossupGlue)]
extern "C" {
    pub type Editor;

    #[wasm_bindgen(constructor)]
    pub fn new(parent: &Element, edited: &JsValue) -> Editor;
    #[wasm_bindgen(method)]
    pub fn open(this: &Editor, text: &str);
    #[wasm_bindgen(method, js_name = showProblems)]
    pub fn show_problems(this: &Editor, json: &str);
    #[wasm_bindgen(method, js_name = showVerdicts)]
    pub fn show_verdicts(this: &Editor, json: &str);
    #[wasm_bindgen(method, js_name = showOverrides)]
    pub fn show_overrides(this: &Editor, json: &str);
    #[wasm_bindgen(method, js_name = learnMentions)]
    pub fn learn_mentions(this: &Editor, json: &str);
    #[wasm_bindgen(method, js_name = learnPrelude)]
    pub fn learn_prelude(this: &Editor, json: &str);
    #[wasm_bindgen(method)]
    pub fn highlight(this: &Editor, from: u32, to: u32);
    #[wasm_bindgen(method, js_name = goTo)]
    pub fn go_to(this: &Editor, position: u32);
    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);

    #[wasm_bindgen(js_name = loadRest)]
    pub fn load_rest(delay: u32);
    #[wasm_bindgen(js_name = saveText)]
    pub fn save_text(name: &str, kind: &str, text: &str);
    #[wasm_bindgen(js_name = saveChart)]
    pub fn save_chart(chart: &Element, name: &str);
    #[wasm_bindgen(js_name = readFile)]
    pub fn read_file(file: &File, done: &JsValue);
    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str, done: &JsValue);
    #[wasm_bindgen(js_name = watchWidth)]
    pub fn watch_width(element: &Element, report: &JsValue) -> Function;
    #[wasm_bindgen(js_name = workOffline)]
    pub fn work_offline(waiting: &JsValue, leaving: &JsValue);
    #[wasm_bindgen(js_name = applyUpdate)]
    pub fn apply_update();
}

/// A Rust function as a JavaScript one, which the garbage collector frees.
pub fn function<T: wasm_bindgen::convert::FromWasmAbi + 'static>(
    call: impl Fn(T) + 'static,
) -> JsValue {
    Closure::<dyn Fn(T)>::new(call).into_js_value()
}

pub fn json(data: &impl serde::Serialize) -> String {
    serde_json::to_string(data).unwrap_or_default()
}

/// A seed that is short enough to read out.
pub fn fresh_seed() -> u64 {
    (js_sys::Math::random() * 99_999.0) as u64 + 1
}
