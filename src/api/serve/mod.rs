//! Answers requests. Nothing is kept between two of them.

mod approx;
#[cfg(feature = "prover")]
mod check;
mod claim;
mod conditions;
mod figures;
mod job;
mod labels;
mod outcomes;
mod outline;
mod run;
mod sample;
mod shapes;
mod sources;
mod sweep;

mod workbench;

use std::rc::Rc;

use super::{MAX_MEMORY, Problem, Report, Request, Task};
use crate::eval::{Budget, Host};
use job::Job;

/// Takes the reports that come before the last one.
type Progress<'a> = &'a mut dyn FnMut(Report);

/// Does what `request` asks. While it works, it hands `progress` what is known so far.
pub fn respond(request: &Request, host: &Rc<dyn Host>, progress: &mut dyn FnMut(Report)) -> Report {
    let budget = Budget::new(host.clone(), request.seconds, MAX_MEMORY);
    match &request.task {
        Task::Reference => Report::Reference(outline::reference()),
        Task::Sweep {
            name,
            points,
            seed,
            alongside,
        } => sweep::sweep(request, host, name, points, (*seed, *alongside), progress),
        #[cfg(feature = "prover")]
        Task::Check(checking) => check::check(request, checking, host, progress),
        #[cfg(not(feature = "prover"))]
        Task::Check(_) => Report::Inapplicable("This worker has no prover.".into()),
        Task::Outline => Job::perform(request, budget, |job| job.outline()),
        Task::Run(detail) => Job::perform(request, budget, |job| {
            job.run(*detail, progress)
                .inspect(|_| host.discard(Box::new(job.spent.take())))
        }),
        Task::Sample { runs, seed, detail } => Job::perform(request, budget, |job| {
            job.sample(*runs, *seed, *detail, progress)
        }),
        Task::Approx { upto, pictures } => Job::perform(request, budget, |job| {
            job.approximations(*upto, *pictures, progress)
        }),
        Task::Outcomes { open, toss } => {
            Job::perform(request, budget, |job| job.outcomes(open, *toss, progress))
        }
        Task::Shapes { seed } => Job::perform(request, budget, |job| job.shapes(*seed, progress)),
        Task::Workbench { steps, seed } => {
            Job::perform(request, budget, |job| job.workbench(steps, *seed))
        }
    }
}

/// The text of a saved file. A legacy code page is a guess, so it is allowed only in comments.
pub fn decode(bytes: &[u8]) -> Result<String, Box<Problem>> {
    let (text, guessed) = crate::share::decode(bytes);
    match crate::syntax::first_foreign_character(&text).filter(|_| guessed) {
        None => Ok(text),
        Some(span) => {
            let fault = crate::syntax::Diagnostic::new(
                span,
                "this file is not UTF-8 or UTF-16, so the meaning of this character is unclear",
            );
            Err(Box::new(
                sources::Sources::new(&text).problem(&fault.hint("save the file as UTF-8"), span),
            ))
        }
    }
}
