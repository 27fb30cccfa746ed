//! Asks the engine under a clock that counts its own readings, so that a crash can be replayed.

use std::cell::Cell;
use std::rc::Rc;

use tossup::api::{Host, Request, Task, respond};

#[derive(Default)]
struct Ticks(Cell<f64>);

impl Host for Ticks {
    fn now(&self) -> f64 {
        self.0.replace(self.0.get() + 0.1)
    }

    fn memory(&self) -> usize {
        0
    }
}

pub fn ask(source: String, task: Task) {
    let host: Rc<dyn Host> = Rc::new(Ticks::default());
    respond(&Request { approx: Some(2), seconds: 1.5, ..Request::new(source, task) }, &host, &mut |_| {});
}
