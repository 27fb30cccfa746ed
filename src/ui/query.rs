//! A request to the engine, as a hook.

use std::rc::Rc;

use yew::prelude::*;

use super::lane::{Lane, Update};
use super::pool::Halt;
use crate::api::{Problem, Report, Request, Task};

#[derive(Clone, Default)]
struct Heard {
    /// The last report that was no list of problems, with its request.
    good: Option<(Rc<Request>, Rc<Report>)>,
    /// The request of the last news of any kind.
    about: Option<Rc<Request>>,
    problems: Rc<[Problem]>,
    is_last: bool,
    halt: Option<Halt>,
}

impl Reducible for Heard {
    type Action = Update;

    fn reduce(self: Rc<Self>, update: Update) -> Rc<Self> {
        let (good, mut heard) = (
            self.good.clone(),
            Heard {
                is_last: true,
                ..Heard::default()
            },
        );
        (heard.about, heard.good) = match update {
            Update::Started if self.halt.is_none() => return self,
            Update::Started => (None, good),
            Update::Halted(request, why) => {
                heard.halt = Some(why);
                (Some(request), good)
            }
            Update::Report(request, Report::Problems(problems), _) => {
                heard.problems = problems.into();
                (Some(request), good)
            }
            Update::Report(request, report, is_last) => {
                heard.is_last = is_last;
                (Some(request.clone()), Some((request, Rc::new(report))))
            }
        };
        Rc::new(heard)
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Query {
    /// The last good report, which may belong to an earlier request.
    pub report: Option<Rc<Report>>,
    /// The request that `report` answers.
    pub answered: Option<Rc<Request>>,
    /// The report belongs to the present request.
    pub is_current: bool,
    pub is_busy: bool,
    /// What is wrong with the present request.
    pub problems: Rc<[Problem]>,
    pub halt: Option<Halt>,
}

/// Keeps `request` answered. With `None` it rests, and the last report stays.
#[hook]
pub fn use_query(request: Option<Rc<Request>>) -> Query {
    let heard = use_reducer(Heard::default);
    let dispatcher = heard.dispatcher();
    let lane = use_memo((), move |()| {
        Lane::new(Callback::from(move |update| dispatcher.dispatch(update)))
    });
    let (asked, ended) = (Rc::clone(&*lane), Rc::clone(&*lane));
    use_effect_with(request.clone(), move |request| asked.want(request.clone()));
    use_effect_with((), move |()| move || ended.want(None));

    let is_heard = request.is_some() && heard.about == request;
    let (answered, report) = heard.good.clone().unzip();
    Query {
        is_current: is_heard && heard.problems.is_empty() && answered == request,
        is_busy: request.is_some() && !(is_heard && heard.is_last),
        problems: if is_heard {
            heard.problems.clone()
        } else {
            Rc::default()
        },
        halt: heard.halt.filter(|_| is_heard),
        report,
        answered,
    }
}

/// The same program and parameters with another task.
pub fn asking(base: &Option<Rc<Request>>, task: Task) -> Option<Rc<Request>> {
    base.as_ref().map(|base| {
        Rc::new(Request {
            task,
            ..(**base).clone()
        })
    })
}
