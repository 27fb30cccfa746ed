//! Answers `sumProb`, `expectCost` and their relatives when a program itself asks.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::equations::Goal;
use super::exact::{Summary, exactly};
use super::paths::paths;
use crate::eval::{Eval, Machine, Oracle, Query, Site, Value};
use crate::number::Frac;

/// What is asked, under which approximation of `geo`, of which distribution.
type Question = (Query, Option<usize>, Value);

/// Remembers its answers.
#[derive(Default)]
pub struct Measurer {
    answers: RefCell<FxHashMap<Question, Value>>,
}

fn triple(cost: Frac, value: Value, prob: Frac) -> Value {
    Value::tuple([cost.into(), value, prob.into()])
}

impl Measurer {
    /// Takes note of an exact summary, so that a claim about `dist` does not compute it again.
    pub fn remember(&self, machine: &Machine, dist: &Value, summary: &Summary) {
        let known = [(Query::Mass, &summary.mass), (Query::Cost, &summary.cost)];
        self.answers
            .borrow_mut()
            .extend(known.map(|(query, answer)| {
                (
                    (query, machine.approximation, dist.clone()),
                    answer.clone().into(),
                )
            }));
    }

    pub fn forget(&self) {
        self.answers.take();
    }

    fn compute(
        &self,
        machine: &mut Machine,
        query: Query,
        dist: &Value,
        site: Site,
    ) -> Eval<Value> {
        let endless = |machine: &Machine| {
            machine.fault_with_hint(
                site,
                "this distribution has endlessly many outcomes, so they cannot be listed",
                "`probOf`, `expectVal` and `expectCost` work on loops too",
            )
        };
        Ok(match query {
            Query::Mass | Query::Cost => {
                let summary = exactly(machine, dist, Goal::COST, site)?.summary;
                self.remember(machine, dist, &summary);
                if query == Query::Mass {
                    summary.mass.into()
                } else {
                    summary.cost.into()
                }
            }
            Query::Masses => {
                let masses = exactly(machine, dist, Goal::VALUES, site)?.summary.masses;
                Value::list(
                    masses
                        .into_iter()
                        .map(|(value, p)| Value::tuple([value, p.into()])),
                )
            }
            Query::Table => {
                let analysis = exactly(machine, dist, Goal::VALUES, site)?;
                let tables = analysis.tables_by_value(
                    machine,
                    None,
                    if analysis.summary.has_loop {
                        256
                    } else {
                        usize::MAX
                    },
                )?;
                if tables.iter().any(|(_, table)| table.horizon.is_some()) {
                    return Err(endless(machine));
                }
                Value::list(tables.into_iter().flat_map(|(value, table)| {
                    table
                        .rows
                        .into_iter()
                        .map(move |(cost, p)| triple(cost, value.clone(), p))
                }))
            }
            Query::Paths => {
                let listed = paths(machine, dist, site, false)?;
                if listed.summary.shortfall.is_some() {
                    return Err(endless(machine));
                }
                Value::list(
                    listed
                        .outcomes
                        .into_iter()
                        .map(|(cost, value, p)| triple(cost, value, p)),
                )
            }
        })
    }
}

impl Oracle for Measurer {
    fn answer(&self, machine: &mut Machine, query: Query, dist: &Value, site: Site) -> Eval<Value> {
        let key = (query, machine.approximation, dist.clone());
        if let Some(answer) = self.answers.borrow().get(&key) {
            return Ok(answer.clone());
        }
        let answer = self.compute(machine, query, dist, site)?;
        self.answers.borrow_mut().insert(key, answer.clone());
        Ok(answer)
    }
}
