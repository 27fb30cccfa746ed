//! `sweep`: one row for each value of a parameter, exact as far as the budget goes and sampled after.

use std::rc::Rc;

use super::Progress;
use super::job::Job;
use super::sample::Samples;
use crate::api::{Answer, Detail, MAX_MEMORY, Problem, Reason, Report, Request, Sweep, SweepRow};
use crate::eval::{Budget, Eval, Host};
use crate::number::Frac;

/// The share of the time for exact rows, and the longest that one row of a chart may take.
const EXACT_SHARE: f64 = 0.75;
const CHART_ROW_SECONDS: f64 = 0.8;

/// An estimate takes this many runs, or as many as fit in these steps.
const RUNS: u64 = 4000;
const SAMPLE_STEPS: u64 = 1_500_000;

struct Sweeper<'a> {
    request: &'a Request,
    host: &'a Rc<dyn Host>,
    sweep: Sweep,
    uses_geo: bool,
    /// The job of the row before, if that was exact, and whether its parameter was a whole number.
    job: Option<(Job, bool)>,
    shown_at: f64,
    progress: Progress<'a>,
}

pub fn sweep<'a>(
    request: &'a Request,
    host: &'a Rc<dyn Host>,
    name: &str,
    points: &[Frac],
    sampling: (u64, bool),
    progress: Progress<'a>,
) -> Report {
    let sweep = Sweep {
        name: name.into(),
        variable: None,
        rows: Vec::new(),
    };
    let mut sweeper = Sweeper {
        request,
        host,
        sweep,
        uses_geo: false,
        job: None,
        shown_at: host.now(),
        progress,
    };
    sweeper
        .all(points, sampling.0, sampling.1)
        .map_or_else(|report| report, |()| Report::Sweep(sweeper.sweep))
}

impl Sweeper<'_> {
    fn all(&mut self, points: &[Frac], seed: u64, alongside: bool) -> Result<(), Report> {
        let (start, seconds) = (self.host.now(), self.request.seconds);
        let share = if alongside {
            EXACT_SHARE / 2.0
        } else {
            EXACT_SHARE
        };
        let mut solved = 0;
        for at in points {
            let left = start + share * seconds - self.host.now();
            let seconds = if alongside {
                left.min(CHART_ROW_SECONDS)
            } else {
                left
            };
            let answer = self.answer(at, self.request.approx, seconds, |job| {
                job.answer(Detail::Summary, &mut |_| {})
            })?;
            let reason = answer
                .figures
                .partial
                .as_ref()
                .map(|partial| partial.reason);
            if reason
                .is_some_and(|reason| !matches!(reason, Reason::ChosenApprox | Reason::Branching))
            {
                break;
            }
            self.add(at, answer);
            solved += 1;
        }
        let under_geo = alongside && self.uses_geo;
        let rest = &points[if under_geo { 0 } else { solved }..];
        for (at, done) in rest.iter().zip(0..) {
            let seconds =
                2.0 * (start + seconds - self.host.now()) / (rest.len() - done + 1) as f64;
            let answer = self.answer(
                at,
                self.request.approx.filter(|_| !under_geo),
                seconds,
                |job| {
                    let mut samples = Samples::new(job, RUNS, seed, false)?;
                    job.machine
                        .budget
                        .limit_work(job.machine.budget.work() + SAMPLE_STEPS);
                    let finished = samples.extend(job, RUNS);
                    job.machine.budget.max_work = u64::MAX;
                    finished?;
                    samples.extend(job, 30)?;
                    job.grace();
                    samples.answer(job, Detail::Summary)
                },
            )?;
            self.add(at, answer);
        }
        Ok(())
    }

    fn answer(
        &mut self,
        at: &Frac,
        approx: Option<usize>,
        seconds: f64,
        work: impl FnOnce(&mut Job) -> Eval<Answer>,
    ) -> Result<Answer, Report> {
        let budget = Budget::new(self.host.clone(), seconds.max(0.002), MAX_MEMORY);
        let mut job = self
            .job(at, budget)
            .map_err(|problems| self.placed(problems, at))?;
        self.uses_geo = job.facts.uses_geo;
        job.needs_dist().map_or(Ok(()), Err)?;
        job.approximate(approx.filter(|_| self.uses_geo));
        let answer = work(&mut job).map_err(|stop| self.placed(vec![job.problem(&stop)], at))?;
        let is_exact = job
            .spent
            .take()
            .is_some_and(|analysis| analysis.summary.shortfall.is_none());
        self.job = is_exact.then_some((job, at.is_integer()));
        Ok(answer)
    }

    fn placed(&self, mut problems: Vec<Problem>, at: &Frac) -> Report {
        for problem in problems.iter_mut().filter(|problem| !problem.wrong_call) {
            problem.message += &format!(" (at {} = {at})", self.sweep.name)
        }
        Report::Problems(problems)
    }

    /// The job for the row `at`. A number of another type needs the types checked again.
    fn job(&mut self, at: &Frac, budget: Budget) -> Result<Job, Vec<Problem>> {
        if let Some((mut job, _)) = self
            .job
            .take()
            .filter(|(_, is_whole)| *is_whole == at.is_integer())
        {
            let var = job.machine.program.scope.values[&*self.sweep.name];
            job.machine.budget = budget;
            job.machine.set(var, at.clone());
            job.facts.measurer.forget();
            return Ok(job);
        }
        let mut request = self.request.clone();
        request.sets.push((self.sweep.name.clone(), at.to_string()));
        Job::load(&request, budget).map(|job| Job {
            memo: Some(Default::default()),
            ..job
        })
    }

    fn add(&mut self, at: &Frac, answer: Answer) {
        self.sweep.variable = answer.variable;
        self.sweep.rows.push(SweepRow {
            at: at.clone(),
            figures: answer.figures,
            claim: answer.claim,
        });
        if self.host.now() > self.shown_at + 0.1 {
            (self.progress)(Report::Sweep(self.sweep.clone()));
            self.shown_at = self.host.now();
        }
    }
}
