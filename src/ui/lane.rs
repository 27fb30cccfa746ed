//! One question at a time. A newer request replaces an older one, so reports never arrive out of order.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use gloo::timers::callback::Timeout;
use yew::Callback;

use super::glue::json;
use super::pool::{self, Halt, News, Worker};
use crate::api::{Report, Request};

/// A request this young may finish although it is outdated, since a new worker costs more. Its
/// unfinished reports are held back as long, so that a quick answer appears once and whole.
const YOUNG_MS: u32 = 70;

pub enum Update {
    /// A report on the request, and whether it is the last.
    Report(Rc<Request>, Report, bool),
    Halted(Rc<Request>, Halt),
    Started,
}

struct Running {
    worker: Worker,
    request: Rc<Request>,
    is_young: bool,
    held: Option<Report>,
    _timers: [Timeout; 2],
}

#[derive(Default)]
struct Inner {
    wanted: Option<Rc<Request>>,
    running: Option<Running>,
    halted: bool,
}

pub struct Lane {
    inner: RefCell<Inner>,
    tell: Callback<Update>,
}

thread_local! {
    static LANES: RefCell<Vec<Weak<Lane>>> = const { RefCell::new(Vec::new()) };
    static WATCHER: RefCell<Callback<Activity>> = RefCell::default();
}

/// What all lanes together are doing.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Activity {
    pub busy: bool,
    pub halted: bool,
}

fn lanes() -> Vec<Rc<Lane>> {
    LANES.with_borrow_mut(|lanes| {
        lanes.retain(|lane| lane.strong_count() > 0);
        lanes.iter().filter_map(Weak::upgrade).collect()
    })
}

pub fn watch(watcher: Callback<Activity>) {
    WATCHER.set(watcher);
    publish();
}

fn publish() {
    let lanes = lanes();
    let any = |test: fn(&Inner) -> bool| lanes.iter().any(|lane| test(&lane.inner.borrow()));
    let activity = Activity {
        busy: any(|inner| inner.running.is_some()),
        halted: any(|inner| inner.halted),
    };
    WATCHER.with_borrow(Callback::clone).emit(activity);
}

pub fn stop_all() {
    lanes().iter().for_each(|lane| lane.halt(Halt::Stopped));
}

pub fn retry_all() {
    lanes()
        .iter()
        .filter(|lane| lane.inner.borrow().halted)
        .for_each(Lane::start);
}

impl Lane {
    pub fn new(tell: Callback<Update>) -> Rc<Lane> {
        let lane = Rc::new(Lane {
            inner: RefCell::default(),
            tell,
        });
        LANES.with_borrow_mut(|lanes| lanes.push(Rc::downgrade(&lane)));
        lane
    }

    pub fn want(self: &Rc<Lane>, request: Option<Rc<Request>>) {
        let mut inner = self.inner.borrow_mut();
        let may_finish = request.is_some()
            && inner
                .running
                .as_ref()
                .is_some_and(|running| running.is_young);
        inner.wanted = request;
        drop(inner);
        if !may_finish {
            self.start();
        }
    }

    /// Drops what is running, and starts what is wanted.
    fn start(self: &Rc<Lane>) {
        let (running, wanted) = {
            let mut inner = self.inner.borrow_mut();
            inner.halted = false;
            (inner.running.take(), inner.wanted.clone())
        };
        let interrupted = running.is_some();
        running
            .into_iter()
            .filter(|running| running.worker.withdraw())
            .for_each(|running| running.worker.give_back());
        if let Some(request) = wanted {
            let Some(worker) = Worker::take(&request.task) else {
                self.inner.borrow_mut().halted = true;
                return self.tell.emit(Update::Halted(request, Halt::Unavailable));
            };
            let later = |delay: u32, action: fn(&Rc<Lane>)| {
                let lane = Rc::downgrade(self);
                Timeout::new(delay, move || lane.upgrade().iter().for_each(action))
            };
            let overrun = later((request.seconds * 1200.0) as u32 + 8000, |lane| {
                lane.halt(Halt::Overran)
            });
            let (timers, lane) = (
                [later(YOUNG_MS, Lane::mature), overrun],
                Rc::downgrade(self),
            );
            worker.ask(
                json(&*request),
                Rc::new(move |news| _ = lane.upgrade().map(|lane| lane.hear(news))),
            );
            self.inner.borrow_mut().running = Some(Running {
                worker,
                request,
                is_young: true,
                held: None,
                _timers: timers,
            });
            self.tell.emit(Update::Started);
        }
        if interrupted {
            pool::warm_up();
        }
        publish();
    }

    fn is_outdated(&self) -> bool {
        let inner = self.inner.borrow();
        inner.running.as_ref().map(|running| &running.request) != inner.wanted.as_ref()
    }

    fn mature(self: &Rc<Lane>) {
        if self.is_outdated() {
            return self.start();
        }
        let held = self
            .inner
            .borrow_mut()
            .running
            .as_mut()
            .and_then(|running| {
                running.is_young = false;
                running.held.take()
            });
        held.into_iter()
            .for_each(|report| self.hear(News::Progress(report)));
    }

    fn hear(self: &Rc<Lane>, news: News) {
        let (outdated, mut inner) = (self.is_outdated(), self.inner.borrow_mut());
        let Some(running) = &mut inner.running else {
            return;
        };
        let request = running.request.clone();
        match news {
            News::Progress(report) if running.is_young => running.held = Some(report),
            News::Progress(report) => {
                drop(inner);
                self.tell.emit(Update::Report(request, report, false));
            }
            News::Done(report, bloated) => {
                inner
                    .running
                    .take()
                    .into_iter()
                    .filter(|_| !bloated)
                    .for_each(|running| running.worker.give_back());
                drop(inner);
                pool::warm_up();
                if outdated {
                    self.start();
                }
                self.tell.emit(Update::Report(request, report, true));
                publish();
            }
            News::Halted(why) => {
                drop(inner);
                self.halt(why);
            }
        }
    }

    fn halt(self: &Rc<Lane>, why: Halt) {
        let mut inner = self.inner.borrow_mut();
        let Some((_, wanted)) = inner.running.take().zip(inner.wanted.clone()) else {
            return;
        };
        inner.halted = true;
        drop(inner);
        if !matches!(why, Halt::Unavailable | Halt::Mismatched) {
            pool::warm_up();
        }
        self.tell.emit(Update::Halted(wanted, why));
        publish();
    }
}
