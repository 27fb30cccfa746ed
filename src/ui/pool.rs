//! Workers: starting them, keeping a few idle, and hearing from them.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::MessageEvent;

use crate::api::{BUILD, NoSolver, Reply, Report, Task};
use crate::order::Arrange;

/// Why a request got no last report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Stopped,
    /// It went on long after its time limit.
    Overran,
    Crashed,
    /// The worker did not load.
    Unavailable,
    /// The worker belongs to another version of the site.
    Mismatched,
    NoSolver(NoSolver),
}

/// What a worker is kept for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It has the headline to itself, because a slow view's worker ends with each move of a slider.
    Headline,
    Views,
    Search,
    Proofs,
}

impl Role {
    fn of(task: &Task) -> Role {
        match task {
            Task::Check(checking) if checking.prove => Role::Proofs,
            Task::Check(_) => Role::Search,
            Task::Outline | Task::Run(_) => Role::Headline,
            _ => Role::Views,
        }
    }

    fn script(self) -> &'static str {
        match self {
            Role::Headline | Role::Views => "./worker_loader.js",
            Role::Search => "./prover_loader.js",
            Role::Proofs => "./solver.js",
        }
    }
}

pub enum News {
    Progress(Report),
    /// The last report, and whether the worker has grown too large to keep.
    Done(Report, bool),
    Halted(Halt),
}

/// WebAssembly never gives memory back, so a worker that has grown this far is replaced.
const BLOATED: usize = 192 << 20;
const MAX_IDLE_VIEWS: usize = 2;

type Listener = Rc<dyn Fn(News)>;

#[derive(Default)]
struct Line {
    ready: Cell<bool>,
    broken: Cell<bool>,
    /// A message that is sent before the worker is ready would be lost.
    waiting: Cell<Option<String>>,
    listener: RefCell<Option<Listener>>,
}

/// Dropping it ends the worker, however busy.
pub struct Worker {
    inner: web_sys::Worker,
    role: Role,
    line: Rc<Line>,
    _listeners: [EventListener; 2],
}

thread_local! {
    static IDLE: RefCell<Vec<Worker>> = const { RefCell::new(Vec::new()) };
}

impl Line {
    fn tell(&self, news: News) {
        self.broken.set(matches!(news, News::Halted(_)));
        let listener = self.listener.borrow().clone();
        if let Some(listener) = listener {
            listener(news);
        }
    }

    fn receive(&self, worker: &web_sys::Worker, message: Option<String>) {
        match message.and_then(|text| serde_json::from_str(&text).ok()) {
            Some(Reply::Ready(build)) if build == BUILD => {
                self.ready.set(true);
                self.waiting
                    .take()
                    .map(|request| worker.post_message(&request.into()));
            }
            Some(Reply::Ready(_)) => self.tell(News::Halted(Halt::Mismatched)),
            Some(Reply::Loading(megabytes)) => {
                self.tell(News::Progress(Report::Loading(megabytes)))
            }
            Some(Reply::NoSolver(why)) => self.tell(News::Halted(Halt::NoSolver(why))),
            Some(Reply::Progress(report)) => self.tell(News::Progress(report)),
            Some(Reply::Done(report, memory)) => self.tell(News::Done(report, memory > BLOATED)),
            None => self.fail(),
        }
    }

    fn fail(&self) {
        self.tell(News::Halted(if self.ready.get() {
            Halt::Crashed
        } else {
            Halt::Unavailable
        }));
    }
}

impl Worker {
    fn start(role: Role) -> Option<Worker> {
        let (inner, line) = (
            web_sys::Worker::new(role.script()).ok()?,
            Rc::new(Line::default()),
        );
        let (heard, failed, worker) = (line.clone(), line.clone(), inner.clone());
        let on_message = EventListener::new(&inner, "message", move |event| {
            heard.clone().receive(
                &worker,
                event.unchecked_ref::<MessageEvent>().data().as_string(),
            );
        });
        let on_error = EventListener::new(&inner, "error", move |_| failed.clone().fail());
        Some(Worker {
            inner,
            role,
            line,
            _listeners: [on_message, on_error],
        })
    }

    /// An idle worker, or a new one.
    pub fn take(task: &Task) -> Option<Worker> {
        let role = Role::of(task);
        let idle = IDLE.with_borrow_mut(|idle| {
            idle.retain(|worker| !worker.line.broken.get());
            idle.arrange_by_key(|worker| worker.line.ready.get());
            let last = |role: Role| idle.iter().rposition(|worker| worker.role == role);
            let spare = last(Role::Views).filter(|_| role == Role::Headline);
            last(role).or(spare).map(|at| idle.remove(at))
        });
        let mut worker = idle.or_else(|| Worker::start(role))?;
        worker.role = role;
        Some(worker)
    }

    pub fn ask(&self, request: String, listener: Listener) {
        self.line.listener.replace(Some(listener));
        if !self.line.ready.get() {
            self.line.waiting.set(Some(request));
        } else if self.inner.post_message(&request.into()).is_err() {
            self.line.broken.set(true);
        }
    }

    /// Takes a request back if the worker has not got it yet.
    pub fn withdraw(&self) -> bool {
        self.line.waiting.take().is_some()
    }

    pub fn give_back(self) {
        self.line.listener.take();
        IDLE.with_borrow_mut(|idle| {
            let alike = idle
                .iter()
                .filter(|worker| worker.role == self.role)
                .count();
            idle.extend(
                (alike
                    < if self.role == Role::Views {
                        MAX_IDLE_VIEWS
                    } else {
                        1
                    })
                .then_some(self),
            );
        });
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.line.listener.take();
        self.inner.terminate();
    }
}

/// Starts a spare worker if none is idle, so that the next request need not wait for one.
pub fn warm_up() {
    IDLE.with_borrow_mut(|idle| {
        if idle.iter().all(|worker| worker.role != Role::Views) {
            idle.extend(Worker::start(Role::Views));
        }
    });
}
