//! The probability of each cost, whole where it ends and from its start where it does not.

use std::collections::BTreeMap;

use super::equations::{Ending, Source};
use super::exact::Analysis;
use super::series::First;
use super::solve::solve;
use crate::eval::{Eval, Machine, Stop, Value};
use crate::number::Frac;

#[derive(Clone, Default)]
pub struct CostTable {
    /// Costs in increasing order, with their probabilities.
    pub rows: Vec<(Frac, Frac)>,
    /// If there is one, the table goes on from this cost.
    pub horizon: Option<Frac>,
}

/// An endless table is listed until less than one part in this many is left.
const TAIL: i64 = 1000;
const LONGEST_START: usize = 2048;

impl Analysis {
    /// The first `length` entries of the table of each value of `source`.
    pub fn tables_by_value(
        &self,
        machine: &mut Machine,
        source: Option<Source>,
        length: usize,
    ) -> Eval<Vec<(Value, CostTable)>> {
        let value = |unknown: u32| {
            if let Ending::Value(value) = &self.graph.unknowns[unknown as usize].1 {
                Some(value.clone())
            } else {
                None
            }
        };
        if self.is_free() {
            let masses = self
                .summaries(machine, &[source.unwrap_or(self.root)])?
                .remove(0)
                .masses;
            return Ok(masses
                .into_iter()
                .map(|(value, p)| {
                    (
                        value,
                        CostTable {
                            rows: vec![(Frac::ZERO, p)],
                            horizon: None,
                        },
                    )
                })
                .collect());
        }
        let wanted: Vec<u32> = self
            .graph
            .results(source.unwrap_or(self.root))
            .iter()
            .copied()
            .filter(|unknown| value(*unknown).is_some())
            .collect();
        let solution = solve(
            &First { length },
            &self.graph,
            self.extent,
            &wanted,
            &mut machine.budget,
        )
        .map_err(|why| self.unsolved(machine, why))?;
        let mut tables = Vec::new();
        for (unknown, series) in solution.weights {
            let mut rows = Vec::new();
            for row in series.probabilities() {
                machine.budget.spend(1 + row.1.bits() / 16)?;
                rows.push(row);
            }
            tables.extend(value(unknown).map(|value| {
                (
                    value,
                    CostTable {
                        rows,
                        horizon: series.horizon.clone(),
                    },
                )
            }));
        }
        Ok(tables)
    }

    fn start_of_table(&self, machine: &mut Machine, length: usize) -> Eval<CostTable> {
        let tables = self.tables_by_value(machine, None, length)?;
        let horizon = tables
            .iter()
            .filter_map(|(_, table)| table.horizon.clone())
            .min();
        let mut merged: BTreeMap<Frac, Frac> = BTreeMap::new();
        for (cost, p) in tables.into_iter().flat_map(|(_, table)| table.rows) {
            machine.budget.spend(1 + p.bits() / 16)?;
            if horizon.as_ref().is_none_or(|horizon| cost < *horizon) {
                *merged.entry(cost).or_default() += &p;
            }
        }
        Ok(CostTable {
            rows: merged.into_iter().collect(),
            horizon,
        })
    }

    /// The table of costs, or as much of its start as the budget allows.
    pub fn cost_table(&self, machine: &mut Machine) -> Eval<CostTable> {
        let mass = &self.summary.mass;
        if self.is_free() || mass.is_zero() {
            return Ok(CostTable {
                rows: Vec::from_iter(mass.is_positive().then(|| (Frac::ZERO, mass.clone()))),
                horizon: None,
            });
        }
        let mut best = CostTable {
            rows: Vec::new(),
            horizon: Some(Frac::ZERO),
        };
        let mut length = 32;
        while best.horizon.is_some() {
            // A loop's start grows by doubling, within a count of steps that is the same everywhere.
            let steps = if self.summary.has_loop {
                12_000_000
            } else {
                u64::MAX
            };
            match machine.within_steps(steps, |machine| self.start_of_table(machine, length)) {
                // Even the least cost alone is worth listing.
                Err(Stop::Limit(_)) if best.rows.is_empty() && length > 1 => {
                    return Ok(machine
                        .within_steps(steps, |machine| self.start_of_table(machine, 1))
                        .unwrap_or(best));
                }
                Err(Stop::Limit(_)) => break,
                table => best = table?,
            }
            if self.summary.has_loop && (best.trim_tail(mass) || length >= LONGEST_START) {
                break;
            }
            length = if self.summary.has_loop {
                2 * length
            } else {
                usize::MAX
            };
        }
        Ok(best)
    }
}

impl CostTable {
    /// Ends an endless table where little of `mass` is left, and tells whether it gets that far.
    fn trim_tail(&mut self, mass: &Frac) -> bool {
        let (small, mut rest) = (mass / &Frac::from(TAIL), mass.clone());
        let enough = self.rows.iter().position(|(_, p)| {
            rest = &rest - p;
            rest < small
        });
        let keep = enough.map_or(usize::MAX, |last| (last + 1).max(16));
        if self.horizon.is_some() && keep < self.rows.len() {
            self.horizon = self.rows.drain(keep..).next().map(|(cost, _)| cost);
        }
        enough.is_some()
    }
}
