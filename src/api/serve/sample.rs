//! `sample`: estimates from seeded runs.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Progress;
use super::figures::{if_affordable, number};
use super::job::{Facts, Job};
use crate::analysis::{Patience, Random, Run, Summary, Tally};
use crate::api::{Answer, CostRow, Detail, Figures, Interval, Missing, Report, Sampling, Strength};
use crate::eval::{Eval, Loss, Machine, Site, Stop, Value};
use crate::number::Frac;

/// The runs so far. Each table holds total weights, which are counts unless `append` is at work.
pub struct Samples {
    seed: u64,
    requested: u64,
    random: Random,
    patience: Patience,
    dist: Value,
    variable: Option<Value>,
    pub runs: u64,
    mass: Tally,
    cost: Tally,
    measure: Tally,
    weighted: bool,
    lost: Missing,
    costs: BTreeMap<Frac, Frac>,
    measures: BTreeMap<Frac, Frac>,
    /// The values in the order in which they first came up, if they are wanted.
    values: Option<Vec<(Value, Frac)>>,
    places: FxHashMap<Value, usize>,
}

impl Samples {
    pub fn new(job: &mut Job, requested: u64, seed: u64, keep_values: bool) -> Eval<Samples> {
        let variable = job
            .facts
            .variable
            .as_ref()
            .map(|(function, _)| job.machine.global(*function))
            .transpose()?;
        let (mass, cost, measure, lost, costs, measures) = Default::default();
        let (random, dist, values) = (
            Random::new(seed, 0),
            job.subject()?.dist,
            keep_values.then(Default::default),
        );
        Ok(Samples {
            seed,
            requested,
            random,
            patience: Patience::default(),
            dist,
            variable,
            runs: 0,
            mass,
            cost,
            measure,
            weighted: false,
            lost,
            costs,
            measures,
            values,
            places: FxHashMap::default(),
        })
    }

    /// Adds runs until there are `total`, and tells whether the budget allowed that.
    pub fn extend(&mut self, job: &mut Job, total: u64) -> Eval<bool> {
        while self.runs < total.min(self.requested) {
            match self.add_run(&mut job.machine, &job.facts) {
                Err(Stop::Limit(_)) => return Ok(false),
                other => other?,
            }
            self.runs += 1;
        }
        Ok(true)
    }

    fn add_run(&mut self, machine: &mut Machine, facts: &Facts) -> Eval<()> {
        let (value, cost, weight) =
            match self.patience.draw(machine, &self.dist, &mut self.random)? {
                Run::Outcome {
                    value,
                    cost,
                    weight,
                } => (value, cost, weight),
                lost => {
                    *match lost {
                        Run::Lost(Loss::CutOff) => &mut self.lost.cut_off,
                        Run::Lost(Loss::Dropped) => &mut self.lost.dropped,
                        _ => &mut self.lost.unexplored,
                    } += &Frac::ONE;
                    return Ok(());
                }
            };
        let value = if self.values.is_some() {
            machine.force_all(&value, Site::NONE)?
        } else {
            value
        };
        if facts.is_measured {
            let measured = self
                .variable
                .as_ref()
                .map_or(Ok(value.clone()), |function| {
                    machine.apply(function, std::slice::from_ref(&value), Site::NONE)
                })?;
            let measured = number(machine, &measured)?;
            self.measure.add(&(&measured * &weight));
            *self.measures.entry(measured).or_default() += &weight;
        }
        if let Some(values) = &mut self.values {
            let at = *self.places.entry(value.clone()).or_insert_with(|| {
                values.push((value, Frac::ZERO));
                values.len() - 1
            });
            values[at].1 += &weight;
        }
        self.weighted |= !weight.is_one();
        self.mass.add(&weight);
        self.cost.add(&(&cost * &weight));
        *self.costs.entry(cost).or_default() += &weight;
        Ok(())
    }

    fn share(&self, weight: &Frac) -> Frac {
        weight / &Frac::from(self.runs.max(1) as i64)
    }

    /// Each value that came up, with its frequency.
    pub fn frequencies(&self) -> Vec<(Value, Frac)> {
        self.values
            .iter()
            .flatten()
            .map(|(value, weight)| (value.clone(), self.share(weight)))
            .collect()
    }

    pub fn figures(&self, job: &Job) -> Figures {
        let interval = |tally: &Tally| {
            let (mean, margin) = (tally.mean(self.runs), tally.margin(self.runs)?);
            Some(Interval {
                lo: (&mean - &margin).round_down(40),
                hi: -&(-&(mean + margin)).round_down(40),
            })
        };
        let mass = self.mass.mean(self.runs);
        let missing = match self.weighted {
            true => Missing {
                unattributed: (&Frac::ONE - &mass).max(Frac::ZERO),
                ..Missing::default()
            },
            false if self.runs == 0 => Missing {
                unexplored: Frac::ONE,
                ..Missing::default()
            },
            false => Missing {
                cut_off: self.share(&self.lost.cut_off),
                dropped: self.share(&self.lost.dropped),
                unexplored: self.share(&self.lost.unexplored),
                ..Missing::default()
            },
        };
        let sample = Sampling {
            seed: self.seed,
            runs: self.runs,
            requested: self.requested,
            mass: if self.weighted {
                interval(&self.mass)
            } else {
                wilson(&mass, self.runs)
            },
            expect_cost: interval(&self.cost),
            expect_val: interval(&self.measure).filter(|_| job.facts.is_measured),
        };
        Figures {
            status: Strength::Estimated,
            mass,
            expect_cost: self.cost.mean(self.runs),
            expect_val: job.facts.is_measured.then(|| self.measure.mean(self.runs)),
            missing,
            approx: job.machine.approximation,
            partial: None,
            sample: Some(sample),
        }
    }

    pub fn answer(&self, job: &mut Job, detail: Detail) -> Eval<Answer> {
        let figures = self.figures(job);
        let (machine, facts) = (&mut job.machine, &job.facts);
        let mut answer = facts.headline(machine, figures)?;
        if detail == Detail::Summary {
            return Ok(answer);
        }
        let masses = self
            .measures
            .iter()
            .map(|(value, weight)| (value.clone().into(), self.share(weight)))
            .collect();
        facts.chart_variable(
            machine,
            &mut answer,
            &Summary {
                masses,
                ..Summary::default()
            },
            detail,
        )?;
        let costs: Vec<CostRow> = self
            .costs
            .iter()
            .map(|(cost, weight)| CostRow {
                cost: cost.clone(),
                prob: self.share(weight),
            })
            .collect();
        if detail == Detail::Charts {
            let squares: Vec<Frac> = costs
                .iter()
                .map(|row| row.cost.pow(2) * &row.prob)
                .collect();
            answer.cost_variance =
                Some(squares.iter().sum::<Frac>() - answer.figures.expect_cost.pow(2));
        }
        answer.costs = Some(costs);
        if self.values.is_some() {
            let rows = if_affordable(facts.value_rows(
                machine,
                &self.frequencies(),
                detail == Detail::Charts,
            ))?
            .unwrap_or_default();
            answer.values_rest = &answer.figures.mass - &rows.iter().map(|row| &row.prob).sum();
            answer.values = Some(rows);
        }
        Ok(answer)
    }
}

/// Wilson's 95% interval for a proportion. Unlike the normal one, it is not a point when all runs agree.
fn wilson(p: &Frac, runs: u64) -> Option<Interval> {
    let n = Some(Frac::from(runs as i64)).filter(|_| runs > 1)?;
    let z = Frac::ratio(196, 100);
    let pull = z.pow(2) / &n;
    let centre = p + &(&pull * &Frac::HALF);
    let margin = z * ((&Frac::ONE - p) * p / &n + &pull / &(Frac::from(4_i64) * n)).sqrt_above();
    let scale = pull + Frac::ONE;
    let lo = ((&centre - &margin) / &scale)
        .round_down(40)
        .max(Frac::ZERO);
    Some(Interval {
        lo,
        hi: (-&(-&((centre + margin) / scale)).round_down(40)).min(Frac::ONE),
    })
}

impl Job {
    pub fn sample(
        &mut self,
        runs: u64,
        seed: u64,
        detail: Detail,
        progress: Progress,
    ) -> Eval<Report> {
        if let Some(report) = self.needs_dist() {
            return Ok(report);
        }
        let keep_values =
            detail == Detail::Tables || (detail == Detail::Charts && !self.facts.is_measured);
        let mut samples = Samples::new(self, runs, seed, keep_values)?;
        let mut stage = 10;
        while samples.extend(self, stage)? && samples.runs < runs {
            let shown = if detail == Detail::Charts {
                detail
            } else {
                Detail::Summary
            };
            progress(Report::Answer(Box::new(samples.answer(self, shown)?)));
            stage += stage / 2;
        }
        if samples.runs == 0 {
            return Ok(Report::Inapplicable(
                "There is no estimate, because no run ended within the budget.".into(),
            ));
        }
        self.grace();
        Ok(Report::Answer(Box::new(samples.answer(self, detail)?)))
    }
}
