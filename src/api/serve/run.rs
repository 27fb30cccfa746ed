//! `run`: the exact answer, with its tables and its claim.

use std::collections::BTreeMap;

use super::Progress;
use super::claim::Evidence;
use super::figures::{LONGEST_VALUE, if_affordable, moment, variable_rows};
use super::job::{Facts, Job, Subject};
use crate::analysis::{self, Analysis, Goal, Memo, Shortfall, Source, Summary, exactly};
use crate::api::{Answer, CostRow, Detail, Figures, PathRow, Plain, Reason, Report, Strength};
use crate::eval::{Eval, Limit, Machine, Site, Stop, Typed, Value};
use crate::number::Frac;
use crate::types::TypeName;

/// The approximations that are tried when none is asked for, and the steps that each may take.
const LADDER: [usize; 8] = [1, 2, 3, 4, 6, 8, 12, 16];
const AT_ONCE: u64 = 400_000;

/// The seconds that each table of a chart may take.
const CHART_SECONDS: f64 = 2.5;
const CHARTED_NUMBERS: usize = 4000;

impl Job {
    pub fn run(&mut self, detail: Detail, progress: Progress) -> Eval<Report> {
        match self.facts.drawn {
            Some(_) => Ok(Report::Answer(Box::new(self.answer(detail, progress)?))),
            None => self.plain(),
        }
    }

    pub fn answer(&mut self, detail: Detail, progress: Progress) -> Eval<Answer> {
        let chosen = self.facts.uses_geo && self.machine.approximation.is_none();
        if chosen {
            self.choose_approximation(detail)?;
        }
        let answer = if detail == Detail::Paths {
            self.enumerated()
        } else {
            self.merged(detail, progress)
        };
        let mut answer = match answer {
            Err(Stop::Limit(limit)) => self.nothing_known(limit)?,
            other => other?,
        };
        if chosen {
            let reason = answer
                .figures
                .partial
                .as_ref()
                .map(|partial| partial.reason)
                .filter(|reason| *reason != Reason::Tables);
            answer.figures.fall_short(
                reason.unwrap_or(Reason::ChosenApprox),
                !self.facts.introspects,
            );
        }
        Ok(answer)
    }

    fn nothing_known(&mut self, limit: Limit) -> Eval<Answer> {
        self.grace();
        let summary = Summary {
            shortfall: Some(Shortfall::Limit(limit)),
            ..Summary::default()
        };
        let figures = self.facts.figures(&mut self.machine, &summary, false)?;
        self.facts.headline(&mut self.machine, figures)
    }

    fn plain(&mut self) -> Eval<Report> {
        let chosen = self.facts.uses_geo && self.machine.approximation.is_none();
        if chosen {
            self.approximate(LADDER.last().copied());
        }
        let (machine, subject) = (&mut self.machine, self.facts.subject);
        let value = machine.global(subject)?;
        let value = machine.force_all(&value, Site::NONE)?;
        let result = machine.show(
            &value,
            Some(Typed::new(machine.program.type_of(subject))),
            LONGEST_VALUE,
        );
        if result.len() > LONGEST_VALUE {
            return Err(machine.fault(
                Site::NONE,
                "this value takes more than 16 MB to write down, which is the limit",
            ));
        }
        let status = match () {
            () if chosen && self.facts.introspects => Strength::Partial,
            () if result.contains('≈') => Strength::Enclosed,
            () => Strength::Exact,
        };
        let result = if status == Strength::Partial {
            format!(
                "{result} (with geoFin {} for geo)",
                LADDER[LADDER.len() - 1]
            )
        } else {
            result
        };
        Ok(Report::Plain(Plain {
            status,
            result,
            claim: self.facts.claim(machine, Evidence::Plain)?,
        }))
    }

    fn choose_approximation(&mut self, detail: Detail) -> Eval<()> {
        let mut best = LADDER[0];
        for i in LADDER {
            self.approximate(Some(i));
            let Subject {
                dist,
                measured,
                goal,
            } = self.subject()?;
            let attempt = self.machine.within_steps(AT_ONCE, |machine| match detail {
                Detail::Paths => analysis::paths(machine, &dist, Site::NONE, false).map(|_| ()),
                _ => exactly(
                    machine,
                    &measured,
                    if detail == Detail::Summary {
                        goal
                    } else {
                        Goal::VALUES
                    },
                    Site::NONE,
                )
                .map(|_| ()),
            });
            // A fault will come up again in the analysis proper, if it is one at that `i`.
            if let Err(stop) = attempt {
                best = if let Stop::Limit(_) = stop { best } else { i };
                break;
            }
            best = i;
        }
        self.approximate(Some(best));
        Ok(())
    }

    fn merged(&mut self, detail: Detail, progress: Progress) -> Eval<Answer> {
        let subject = self.subject()?;
        let (machine, facts) = (&mut self.machine, &self.facts);
        let mut analysis = Analysis::new(
            machine,
            &subject.measured,
            subject.goal,
            Site::NONE,
            detail == Detail::Charts,
        )?;
        analysis.graph.memo = self.memo.take().map(|(i, memo)| {
            if i == machine.approximation {
                memo
            } else {
                Memo::default()
            }
        });
        let values = (facts.is_measured && detail != Detail::Summary)
            .then(|| analysis.also(machine, &subject.dist, Goal::VALUES))
            .transpose()?;
        let (mut limits, mut is_first) = (None, true);
        analysis.pursue(machine, &mut |machine, analysis| {
            let figures = facts.figures(machine, &analysis.summary, analysis.graph.overweight)?;
            let mut answer = facts.headline(machine, figures)?;
            // The first figures do not wait for the extrapolation.
            if !std::mem::take(&mut is_first)
                && limits.is_none()
                && analysis.summary.mass.is_positive()
            {
                limits = Some(facts.unrolled_limits(machine, &subject)?);
            }
            answer.limits = limits.clone().unwrap_or_default();
            facts.chart_variable(machine, &mut answer, &analysis.summary, detail)?;
            progress(Report::Answer(Box::new(answer)));
            Ok(())
        })?;
        self.grace();
        self.memo = analysis
            .graph
            .memo
            .take()
            .map(|memo| (self.machine.approximation, memo));
        let (machine, facts, summary) = (&mut self.machine, &self.facts, &analysis.summary);
        if summary.shortfall.is_none() {
            facts.measurer.remember(machine, &subject.dist, summary);
        }
        let figures = facts.figures(machine, summary, analysis.graph.overweight)?;
        let mut answer = facts.headline(machine, figures)?;
        if summary.shortfall.is_some() {
            answer.limits = limits.map_or_else(|| facts.unrolled_limits(machine, &subject), Ok)?;
            answer.limits.retain(|limit| {
                answer.figures.relation(limit.quantity) != "≥"
                    || answer.figures.get(limit.quantity) <= Some(&limit.value)
            });
        }
        if detail != Detail::Summary {
            self.add_tables(
                &mut answer,
                &analysis,
                (&subject.dist, values),
                detail,
                progress,
            )?;
        }
        self.spent = Some(analysis);
        Ok(answer)
    }

    /// `values` is the subject, and its place in the analysis if its values were explored there.
    fn add_tables(
        &mut self,
        answer: &mut Answer,
        analysis: &Analysis,
        (dist, values): (&Value, Option<Source>),
        detail: Detail,
        progress: Progress,
    ) -> Eval<()> {
        let (machine, facts, summary) = (&mut self.machine, &self.facts, &analysis.summary);
        facts.chart_variable(machine, answer, summary, detail)?;
        if detail == Detail::Charts && summary.shortfall.is_none() {
            answer.cost_variance = Some(&summary.square - &summary.cost.pow(2));
        }
        progress(Report::Answer(Box::new(answer.clone())));

        let seconds = |machine: &Machine, share: f64| {
            if detail == Detail::Charts {
                CHART_SECONDS
            } else {
                machine.budget.seconds_left() * share
            }
        };
        let costs = machine.within(seconds(machine, 0.85), |machine| {
            analysis.cost_table(machine)
        })?;
        answer.costs_rest =
            (&summary.mass - &costs.rows.iter().map(|(_, prob)| prob).sum()).max(Frac::ZERO);
        answer.costs = Some(
            costs
                .rows
                .into_iter()
                .map(|(cost, prob)| CostRow { cost, prob })
                .collect(),
        );
        let mut whole = costs.horizon.is_none() || summary.has_loop;
        if detail == Detail::Charts {
            progress(Report::Answer(Box::new(answer.clone())));
        }

        let masses = machine.within(seconds(machine, 0.9), |machine| match values {
            Some(_) if facts.variable.is_none() => Ok(summary.masses.clone()),
            Some(source) => Ok(analysis.summaries(machine, &[source])?.remove(0).masses),
            None if facts.drawn.is_some_and(|ty| {
                machine.program.types.args_of(ty, TypeName::TUPLE) == Some(&[])
            }) =>
            {
                Ok(summary.masses.clone())
            }
            None => {
                let mut valued = Analysis::new(machine, dist, Goal::VALUES, Site::NONE, false)?;
                valued
                    .pursue(machine, &mut |_, _| Ok(()))
                    .map(|()| valued.summary.masses)
            }
        });
        self.grace();
        let rows = if_affordable(masses.and_then(|masses| {
            self.facts
                .value_rows(&mut self.machine, &masses, detail == Detail::Charts)
        }))?
        .unwrap_or_default();
        answer.values_rest =
            (&summary.mass - &rows.iter().map(|row| &row.prob).sum()).max(Frac::ZERO);
        answer.values = Some(rows);
        whole &= answer.values_rest.is_zero();
        if !whole && detail == Detail::Tables && summary.shortfall.is_none() {
            answer.figures.fall_short(Reason::Tables, true);
        }
        Ok(())
    }

    fn enumerated(&mut self) -> Eval<Answer> {
        let dist = self.subject()?.dist;
        let seconds = self.machine.budget.seconds_left() * 0.8;
        let listed = self.machine.within(seconds, |machine| {
            analysis::paths(machine, &dist, Site::NONE, true)
        })?;
        self.grace();
        let (machine, facts) = (&mut self.machine, &self.facts);
        let mut measured = listed.summary.clone();
        if let Some((function, _)) = facts.variable {
            let function = machine.global(function)?;
            for (value, _) in &mut measured.masses {
                *value = machine.apply(&function, std::slice::from_ref(value), Site::NONE)?;
            }
        }
        let mut figures = facts.figures(machine, &measured, listed.overweight)?;
        if measured.shortfall == Some(Shortfall::Limit(Limit::Work)) {
            figures.fall_short(Reason::EndlessPaths, true);
        }
        let mut answer = facts.headline(machine, figures)?;
        facts.chart_variable(machine, &mut answer, &measured, Detail::Paths)?;
        answer.values = Some(facts.value_rows(machine, &listed.summary.masses, false)?);
        let (mut costs, mut paths): (BTreeMap<Frac, Frac>, _) = (BTreeMap::new(), Vec::new());
        for (cost, value, prob) in listed.outcomes {
            *costs.entry(cost.clone()).or_default() += &prob;
            let value = machine.force_all(&value, Site::NONE)?;
            paths.push(PathRow {
                cost,
                value: machine.show(&value, facts.drawn.map(Typed::new), LONGEST_VALUE),
                prob,
            });
        }
        Ok(Answer {
            costs: Some(
                costs
                    .into_iter()
                    .map(|(cost, prob)| CostRow { cost, prob })
                    .collect(),
            ),
            paths: Some(paths),
            ..answer
        })
    }
}

impl Facts {
    /// An answer without tables.
    pub fn headline(&self, machine: &mut Machine, figures: Figures) -> Eval<Answer> {
        let claim = self.claim(machine, Evidence::Figures(&figures))?;
        Ok(Answer {
            figures,
            claim,
            variable: self.variable_text(),
            ..Answer::default()
        })
    }

    /// Adds the table of the random variable, where `values` is not that table already or a chart needs numbers.
    pub fn chart_variable(
        &self,
        machine: &mut Machine,
        answer: &mut Answer,
        summary: &Summary,
        detail: Detail,
    ) -> Eval<()> {
        let charted = detail == Detail::Charts && self.is_measured;
        if charted || (detail != Detail::Summary && self.variable.is_some()) {
            let mut rows = variable_rows(machine, &summary.masses)?;
            if charted {
                answer.value_variance = summary
                    .shortfall
                    .is_none()
                    .then(|| moment(&rows, 2) - moment(&rows, 1).pow(2));
                rows.truncate(CHARTED_NUMBERS);
            }
            answer.variable_values = Some(rows);
        }
        Ok(())
    }
}
