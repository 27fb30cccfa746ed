//! `approx`: the terms for each `geoFin i` or each unrolling, and their limit.

use super::Progress;
use super::claim::{Evidence, decide};
use super::conditions::Conditions;
use super::figures::{if_affordable, variable_rows};
use super::job::{Facts, Job, Subject};
use crate::analysis::{Analysis, CostTable, Goal, Recurrence, exactly};
use crate::api::{
    ApproxRow, Approximations, Bound, ConditionName, Figures, Limit, Origin, Quantity, Report,
    VariableRow, Verdict,
};
use crate::eval::{Choice, Eval, Machine, Shape, Site, Stop, Value};
use crate::number::Frac;

const QUANTITIES: [Quantity; 3] = [Quantity::ExpectVal, Quantity::ExpectCost, Quantity::Mass];

/// A fit is trusted no sooner than this, if further terms can be had, and is given up after the second.
const ENOUGH_TERMS: usize = 48;
const MOST_TERMS: usize = 140;

/// The steps that the terms beyond the shown ones may take.
const FIT_STEPS: u64 = 40_000_000;
const QUICK_FIT_STEPS: u64 = 1_000_000;

/// The recurrences of the terms so far.
#[derive(Default)]
struct Fit {
    sequences: [Recurrence; 3],
    /// The mass that the last term leaves to later ones.
    open: Frac,
}

impl Fit {
    fn push(&mut self, machine: &mut Machine, figures: &Figures) -> Eval<()> {
        for (sequence, quantity) in self.sequences.iter_mut().zip(QUANTITIES) {
            sequence.push(
                figures.get(quantity).cloned().unwrap_or_default(),
                &mut machine.budget,
            )?;
        }
        self.open =
            &figures.missing.cut_off + &figures.missing.unexplored + &figures.missing.unattributed;
        Ok(())
    }

    fn terms(&self) -> usize {
        self.sequences[2].terms()
    }

    /// Terms that still lack much of the mass say nothing of the end, however regular they look.
    fn is_telling(&self) -> bool {
        self.open < Frac::ratio(1, 100)
            || self.sequences[2].limit().is_some_and(|mass| mass.is_one())
    }

    fn is_finished(&self) -> bool {
        let confirmed = self
            .sequences
            .iter()
            .all(|sequence| sequence.order().is_some());
        self.terms() >= MOST_TERMS
            || (self.terms() >= ENOUGH_TERMS && confirmed && self.is_telling())
    }

    fn limit(&self, quantity: Quantity) -> Result<Limit, String> {
        let sequence = &self.sequences[QUANTITIES
            .iter()
            .position(|known| *known == quantity)
            .unwrap_or(0)];
        let terms = sequence.terms();
        let order = sequence.order().ok_or_else(|| {
            format!("no linear recurrence fits the {terms} terms that could be computed")
        })?;
        if !self.is_telling() {
            return Err(format!(
                "after {terms} terms, too much of the mass is still missing"
            ));
        }
        let value = sequence.limit().ok_or_else(|| {
            format!("the terms obey a recurrence of order {order} that does not converge")
        })?;
        let detail = format!(
            "a recurrence of order {order}, fitted to {} exact terms and confirmed on {} more; not a proof",
            2 * order,
            terms - 2 * order
        );
        Ok(Limit {
            quantity,
            value,
            origin: Origin::Extrapolated,
            detail,
        })
    }

    fn limits(&self, is_measured: bool) -> Vec<Limit> {
        QUANTITIES
            .into_iter()
            .filter(|quantity| is_measured || *quantity != Quantity::ExpectVal)
            .filter_map(|quantity| self.limit(quantity).ok())
            .collect()
    }
}

impl Facts {
    fn term(&self, machine: &mut Machine, subject: &Subject, depth: Option<u32>) -> Eval<Figures> {
        let analysis = exactly(
            machine,
            &subject.measured,
            Goal {
                depth,
                ..subject.goal
            },
            Site::NONE,
        )?;
        self.figures(machine, &analysis.summary, analysis.graph.overweight)
    }

    /// The limits of the unrollings, if they are quick to find.
    pub fn unrolled_limits(&self, machine: &mut Machine, subject: &Subject) -> Eval<Vec<Limit>> {
        let mut fit = Fit::default();
        if_affordable(machine.within_steps(QUICK_FIT_STEPS, |machine| {
            while !fit.is_finished() {
                let figures = self.term(machine, subject, Some(fit.terms() as u32))?;
                fit.push(machine, &figures)?;
            }
            Ok(())
        }))?;
        Ok(if fit.is_finished() && !fit.open.is_zero() {
            fit.limits(self.is_measured)
        } else {
            Vec::new()
        })
    }
}

/// One term with all that is shown or checked of it.
struct Term {
    figures: Figures,
    variable: Vec<VariableRow>,
    costs: Vec<VariableRow>,
    outcomes: Option<Vec<(Value, CostTable)>>,
}

impl Job {
    /// The subject of term `i`, and the depth to which it is unrolled.
    fn approximation(&mut self, i: usize) -> Eval<(Subject, Option<u32>)> {
        self.approximate(self.facts.uses_geo.then_some(i));
        Ok((self.subject()?, (!self.facts.uses_geo).then_some(i as u32)))
    }

    fn whole_term(&mut self, i: usize, with_costs: bool) -> Eval<Term> {
        let (subject, depth) = self.approximation(i)?;
        let (machine, facts) = (&mut self.machine, &self.facts);
        let valued = Goal {
            depth,
            ..Goal::VALUES
        };
        let mut analysis = Analysis::new(
            machine,
            &subject.measured,
            Goal {
                depth,
                ..subject.goal
            },
            Site::NONE,
            false,
        )?;
        let shared = facts
            .is_measured
            .then(|| analysis.also(machine, &subject.dist, valued))
            .transpose()?;
        analysis.finish(machine)?;
        let figures = facts.figures(machine, &analysis.summary, analysis.graph.overweight)?;
        let variable = if facts.is_measured {
            variable_rows(machine, &analysis.summary.masses)?
        } else {
            Vec::new()
        };
        let costs = if with_costs {
            machine
                .within_steps(FIT_STEPS / 20, |machine| analysis.cost_table(machine))?
                .rows
        } else {
            Vec::new()
        };
        let outcomes = if_affordable(machine.within_steps(FIT_STEPS / 4, |machine| {
            let separate = shared
                .is_none()
                .then(|| exactly(machine, &subject.dist, valued, Site::NONE))
                .transpose()?;
            let analysis = separate.as_ref().unwrap_or(&analysis);
            analysis.tables_by_value(
                machine,
                shared,
                if analysis.summary.has_loop {
                    32
                } else {
                    usize::MAX
                },
            )
        }))?;
        Ok(Term {
            figures,
            variable,
            costs: costs
                .into_iter()
                .map(|(value, prob)| VariableRow { value, prob })
                .collect(),
            outcomes,
        })
    }

    pub fn approximations(
        &mut self,
        upto: usize,
        pictures: bool,
        progress: Progress,
    ) -> Eval<Report> {
        if let Some(report) = self.needs_dist() {
            return Ok(report);
        }
        self.approximate(self.facts.uses_geo.then_some(0));
        let bounds = self
            .facts
            .claim(&mut self.machine, Evidence::Nothing)?
            .map_or(Vec::new(), |claim| claim.bounds);
        let default = if self.facts.is_measured {
            Quantity::ExpectVal
        } else {
            Quantity::ExpectCost
        };
        let quantity = bounds.first().map_or(default, |bound| bound.quantity);
        let bound = bounds
            .iter()
            .find(|bound| bound.quantity == quantity && bound.is_upper())
            .cloned();
        let mut conditions = Conditions::new(quantity, bound.is_some());
        let mut report = Approximations {
            unrolled: !self.facts.uses_geo,
            quantity,
            variable: self.facts.variable_text(),
            rows: Vec::new(),
            stopped: None,
            bound,
            conditions: Vec::new(),
            limits: self.axioms()?,
            no_limit: None,
        };
        let mut shown_at = self.machine.budget.now();
        for i in 0..=upto {
            let term = match self.whole_term(i, pictures && quantity == Quantity::ExpectCost) {
                Err(Stop::Limit(limit)) => {
                    report.stopped = Some(limit.into());
                    break;
                }
                term => term?,
            };
            conditions.check_figures(i, &term.figures, report.bound.as_ref(), &term.variable);
            conditions.check_outcomes(&self.machine, i, term.outcomes);
            report.conditions.clone_from(&conditions.list);
            let mut histogram = if quantity == Quantity::ExpectVal {
                term.variable
            } else {
                term.costs
            };
            histogram.truncate(if pictures { 400 } else { 0 });
            report.rows.push(ApproxRow {
                i,
                figures: Figures {
                    approx: None,
                    ..term.figures
                },
                histogram,
            });
            if self.machine.budget.now() > shown_at + 0.05 + 0.002 * i as f64 || i == upto {
                progress(Report::Approx(Box::new(report.clone())));
                shown_at = self.machine.budget.now();
            }
        }
        if report.limits.is_empty() {
            let rising = conditions.hold(&[ConditionName::Monotone, ConditionName::NonNegative]);
            self.find_limits(&mut report, &bounds, rising, progress)?;
        }
        Ok(Report::Approx(Box::new(report)))
    }

    /// The axioms of `geo`, if the subject is `geo` itself.
    fn axioms(&mut self) -> Eval<Vec<Limit>> {
        let dist = self.subject()?.dist;
        let mut node = self.machine.node(&dist, Site::NONE)?;
        for _ in 0..8 {
            let Some(next) = if_affordable(
                self.machine
                    .within_steps(10_000, |machine| machine.expand(&node)),
            )?
            else {
                break;
            };
            node = self.machine.node(&next, Site::NONE)?;
        }
        if self.facts.variable.is_some()
            || !matches!(Shape::of(&node), Shape::Choice(Choice::Geo(None)))
        {
            return Ok(Vec::new());
        }
        let axiom = |quantity, value, name: &str| Limit {
            quantity,
            value,
            origin: Origin::Axiom,
            detail: format!("the axiom {name}"),
        };
        Ok(vec![
            axiom(Quantity::ExpectVal, Frac::ONE, "geo_expectVal"),
            axiom(Quantity::ExpectCost, Frac::ZERO, "geo_expectCost"),
            axiom(Quantity::Mass, Frac::ONE, "geo_proper"),
        ])
    }

    /// The exact figures of a program without `geo`, if they are quick to find.
    fn solved(&mut self) -> Option<Figures> {
        let subject = self.subject().ok().filter(|_| !self.facts.uses_geo)?;
        let facts = &self.facts;
        self.machine
            .within_steps(QUICK_FIT_STEPS, |machine| {
                facts.term(machine, &subject, None)
            })
            .ok()
            .filter(|figures| figures.partial.is_none())
    }

    /// `rising` tells that no term can be above the limit.
    fn find_limits(
        &mut self,
        report: &mut Approximations,
        bounds: &[Bound],
        rising: bool,
        progress: Progress,
    ) -> Eval<()> {
        let mut stated: Vec<(&Bound, &Frac)> = bounds
            .iter()
            .filter(|bound| bound.relation == "==")
            .filter_map(|bound| Some((bound, bound.value.exact()?)))
            .collect();
        let mut objection = None;
        stated.retain(|(bound, _)| {
            let above = report.rows.iter().find(|row| {
                row.figures
                    .get(bound.quantity)
                    .is_some_and(|term| decide(term, ">", &bound.value) == Verdict::Holds)
            });
            let above = above.filter(|_| rising);
            objection = objection.take().or(above.map(|row| {
                format!(
                    "the stated {} is below the term at i = {}",
                    bound.words(),
                    row.i
                )
            }));
            above.is_none()
        });
        if let Some(solved) = self.solved().filter(|_| !stated.is_empty()) {
            stated.retain(|(bound, value)| {
                let differs = solved
                    .get(bound.quantity)
                    .is_some_and(|known| known != *value);
                if differs {
                    objection = Some(format!(
                        "the stated {} is not what the program gives",
                        bound.words()
                    ));
                }
                !differs
            });
        }
        let as_limit = |(bound, value): &(&Bound, &Frac), support: &str| Limit {
            quantity: bound.quantity,
            value: (*value).clone(),
            origin: Origin::Stated,
            detail: format!("the claim states {}; {support}; not a proof", bound.text),
        };
        let unopposed = if rising {
            "no term exceeds it"
        } else {
            "the terms need not rise, so they cannot vouch for it"
        };
        if !stated.is_empty() {
            report.limits = stated
                .iter()
                .map(|entry| as_limit(entry, unopposed))
                .collect();
            progress(Report::Approx(Box::new(report.clone())));
        }

        let mut fit = Fit::default();
        let outer = self.machine.budget.limit_work(
            self.machine.budget.work()
                + if stated.is_empty() {
                    FIT_STEPS
                } else {
                    FIT_STEPS / 8
                },
        );
        let extended = self.extend(&mut fit, &report.rows);
        self.machine.budget.max_work = outer;
        // Terms beyond those asked for may meet a fault that the shown ones do not have.
        let fitted = if matches!(extended, Err(Stop::Fault(_))) {
            Vec::new()
        } else {
            fit.limits(self.facts.is_measured)
        };
        report.limits.clear();
        for entry in &stated {
            match fitted
                .iter()
                .find(|limit| limit.quantity == entry.0.quantity)
            {
                Some(limit) if limit.value != *entry.1 => {
                    objection = Some(format!(
                        "the stated {} is not what the terms approach",
                        entry.0.words()
                    ))
                }
                Some(_) => report
                    .limits
                    .push(as_limit(entry, "extrapolation gives the same")),
                None => report.limits.push(as_limit(entry, unopposed)),
            }
        }
        for mut limit in fitted {
            if report
                .limits
                .iter()
                .all(|known| known.quantity != limit.quantity)
            {
                limit.detail.extend(
                    objection
                        .iter()
                        .filter(|_| limit.quantity == report.quantity)
                        .map(|objection| format!("; {objection}")),
                );
                report.limits.push(limit);
            }
        }
        if report.limit().is_none() {
            let why = fit
                .limit(report.quantity)
                .err()
                .unwrap_or_else(|| "a later term meets a fault in the program".into());
            report.no_limit = Some(
                objection
                    .into_iter()
                    .chain([why])
                    .collect::<Vec<_>>()
                    .join(", and "),
            );
        }
        Ok(())
    }

    /// Feeds the fit the shown terms, and then further ones until it is finished.
    fn extend(&mut self, fit: &mut Fit, rows: &[ApproxRow]) -> Eval<()> {
        rows.iter()
            .try_for_each(|row| fit.push(&mut self.machine, &row.figures))?;
        while !fit.is_finished() {
            let (subject, depth) = self.approximation(fit.terms())?;
            let figures = self.facts.term(&mut self.machine, &subject, depth)?;
            fit.push(&mut self.machine, &figures)?;
        }
        Ok(())
    }
}
