//! The engine in a web worker: JSON requests in, JSON replies out.

use std::alloc::System;
use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use crate::api::{BUILD, Host, Reply, respond};
use crate::memory::{Counting, in_use};
use js_sys::WebAssembly::Memory;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

pub type Allocator = Counting<System>;
pub const ALLOCATOR: Allocator = Counting(System);

#[wasm_bindgen]
extern "C" {
    /// `www/solver` defines it, in the worker for proofs.
    #[wasm_bindgen(js_name = tossupSolve)]
    fn solve(query: &str) -> String;
}

#[derive(Default)]
struct Browser {
    garbage: Cell<Option<Box<dyn Any>>>,
}

impl Host for Browser {
    fn now(&self) -> f64 {
        js_sys::Date::now() / 1000.0
    }

    fn memory(&self) -> usize {
        in_use()
    }

    fn solve(&self, query: &str) -> String {
        solve(query)
    }

    fn discard(&self, garbage: Box<dyn Any>) {
        self.garbage.set(Some(garbage));
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// A reply that cannot be sent is thrown, which the page sees as a crash.
fn send(reply: &Reply) {
    scope()
        .post_message(&serde_json::to_string(reply).unwrap_throw().into())
        .unwrap_throw();
}

pub fn serve() {
    let browser = Rc::new(Browser::default());
    let host: Rc<dyn Host> = browser.clone();
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        let request = serde_json::from_str(&event.data().as_string().unwrap_throw()).unwrap_throw();
        let report = respond(&request, &host, &mut |report| {
            send(&Reply::Progress(report))
        });
        let memory: js_sys::ArrayBuffer = wasm_bindgen::memory()
            .unchecked_into::<Memory>()
            .buffer()
            .unchecked_into();
        send(&Reply::Done(report, memory.byte_length() as usize));
        browser.garbage.take();
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    send(&Reply::Ready(BUILD.into()));
}
