//! The engine, asked as the command line and the page ask it.

#![allow(clippy::unwrap_used)]

mod claims;
mod faults;
mod gallery;
mod generated;
mod input;
mod language;
mod limits;
mod links;
mod loops;
mod numbers;
mod pictures;
mod reference;
mod robustness;
mod sampling;

use std::rc::Rc;
use std::time::Instant;

use proptest::test_runner::{Config, RngSeed};
use tossup::api::{Answer, Approximations, Detail, Host, Problem, Report, Request, Task, respond};
use tossup::number::Frac;
use tossup::share::find_case;

/// Long enough that no test which should finish depends on the machine's speed.
const AMPLE: f64 = 300.0;

struct Clock(Instant);

impl Host for Clock {
    fn now(&self) -> f64 {
        self.0.elapsed().as_secs_f64()
    }

    fn memory(&self) -> usize {
        0
    }
}

/// A request under construction. `source` may name a case study.
struct Ask(Request);

fn ask(source: &str) -> Ask {
    let source = find_case(source).map_or(source, |case| case.source);
    Ask(Request {
        seconds: AMPLE,
        ..Request::new(source, Task::Outline)
    })
}

impl Ask {
    fn set(mut self, name: &str, value: impl ToString) -> Ask {
        self.0.sets.push((name.into(), value.to_string()));
        self
    }

    fn expr(self, text: &str) -> Ask {
        Ask(Request {
            expr: Some(text.into()),
            ..self.0
        })
    }

    fn value(self, text: &str) -> Ask {
        Ask(Request {
            value: Some(text.into()),
            ..self.0
        })
    }

    fn approx(self, i: usize) -> Ask {
        Ask(Request {
            approx: Some(i),
            ..self.0
        })
    }

    fn seconds(self, seconds: f64) -> Ask {
        Ask(Request { seconds, ..self.0 })
    }

    fn task(self, task: Task) -> Report {
        let work = move || {
            respond(
                &Request { task, ..self.0 },
                &(Rc::new(Clock(Instant::now())) as Rc<dyn Host>),
                &mut |_| {},
            )
        };
        // The worker has this much stack too.
        std::thread::Builder::new()
            .stack_size(8 << 20)
            .spawn(work)
            .unwrap()
            .join()
            .unwrap()
    }

    fn answer(self, task: Task) -> Answer {
        match self.task(task) {
            Report::Answer(answer) => *answer,
            other => panic!("expected an answer, got {other:#?}"),
        }
    }

    fn run(self) -> Answer {
        self.answer(Task::Run(Detail::Tables))
    }

    fn summary(self) -> Answer {
        self.answer(Task::Run(Detail::Summary))
    }

    fn upto(self, upto: usize) -> Approximations {
        match self.task(Task::Approx {
            upto,
            pictures: true,
        }) {
            Report::Approx(found) => *found,
            other => panic!("expected approximations, got {other:#?}"),
        }
    }

    fn result(self) -> String {
        match self.task(Task::Run(Detail::Tables)) {
            Report::Plain(plain) => plain.result,
            other => format!("{other:?}"),
        }
    }

    fn problems(self) -> Vec<Problem> {
        match self.task(Task::Run(Detail::Tables)) {
            Report::Problems(problems) => problems,
            other => panic!("expected problems, got {other:#?}"),
        }
    }
}

fn frac(text: &str) -> Frac {
    text.parse().unwrap()
}

fn costs(answer: &Answer) -> Vec<String> {
    answer
        .costs
        .iter()
        .flatten()
        .map(|row| format!("{}: {}", row.cost, row.prob))
        .collect()
}

fn values(answer: &Answer) -> Vec<String> {
    answer
        .values
        .iter()
        .flatten()
        .map(|row| format!("{}: {}", row.value, row.prob))
        .collect()
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
