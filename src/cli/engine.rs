//! Runs the engine natively: on a thread with a deep stack, under a watch, with progress on a terminal.

use std::cell::RefCell;
use std::io::{IsTerminal, Write};
use std::rc::Rc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::solver::Z3;
use crate::api::{Host, Reason, Report, Request, Strength, Task, respond};

/// The front end recurses on a program's nesting, which is limited but deep.
const STACK: usize = 64 << 20;

/// One operation on huge numbers cannot be interrupted. This long after the limit, it is left behind.
const PATIENCE: f64 = 3.0;

/// The start, the solver, and the seconds that there are.
struct Native(Instant, RefCell<Z3>, f64);

impl Host for Native {
    fn now(&self) -> f64 {
        self.0.elapsed().as_secs_f64()
    }

    fn memory(&self) -> usize {
        crate::memory::in_use()
    }

    /// Once the time is up, the remaining obligations stay open.
    fn solve(&self, query: &str) -> String {
        if self.now() > self.2 {
            "the time was up".into()
        } else {
            self.1.borrow_mut().solve(query)
        }
    }

    /// The process is about to end.
    fn discard(&self, garbage: Box<dyn std::any::Any>) {
        std::mem::forget(garbage);
    }
}

pub fn ask(request: Request) -> Report {
    let (start, seconds) = (Instant::now(), request.seconds);
    // A check has no partial report, and its last query may only just have begun.
    let patience = PATIENCE
        + if matches!(request.task, Task::Check(_)) {
            30.0
        } else {
            0.0
        };
    let (sender, receiver) = mpsc::channel();
    let worker = std::thread::Builder::new()
        .stack_size(STACK)
        .spawn(move || {
            let send = |report: Report, last: bool| _ = sender.send((report, last));
            let host: Rc<dyn Host> = Rc::new(Native(start, RefCell::default(), seconds));
            send(
                respond(&request, &host, &mut |report| send(report, false)),
                true,
            );
        });
    if let Err(error) = worker {
        return Report::Inapplicable(format!("cannot start a thread: {error}"));
    }
    let (mut known, mut shown) = (None, false);
    let finished = loop {
        match receiver.recv_timeout(Duration::from_millis(250)) {
            Ok((report, last)) => {
                known = Some(report);
                if last {
                    break true;
                }
            }
            Err(RecvTimeoutError::Timeout)
                if start.elapsed().as_secs_f64() < 1.2 * seconds + patience => {}
            Err(_) => break false,
        }
        if start.elapsed().as_secs_f64() > 0.5 && std::io::stderr().is_terminal() {
            _ = write!(
                std::io::stderr(),
                "\r\x1b[Kworking: {:.0} of {seconds} s, {} MB",
                start.elapsed().as_secs_f64(),
                crate::memory::in_use() >> 20
            );
            shown = true;
        }
    };
    if shown {
        _ = write!(std::io::stderr(), "\r\x1b[K");
    }
    match known {
        Some(report) if finished => report,
        Some(report) => cut_short(report),
        None => Report::Inapplicable(format!("there is no result: {}", Reason::Time.words())),
    }
}

/// Marks a report that was not the last as lacking what was still to come.
fn cut_short(mut report: Report) -> Report {
    match &mut report {
        Report::Answer(answer) if answer.figures.status == Strength::Exact => {
            answer.figures.fall_short(Reason::Tables, true)
        }
        Report::Approx(approximations) => approximations.stopped = Some(Reason::Time),
        _ => {}
    }
    report
}
