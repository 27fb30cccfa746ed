//! From what an analysis found to figures and rows.

use std::collections::BTreeMap;

use super::job::Facts;
use crate::analysis::{Shortfall, Summary};
use crate::api::{Figures, Missing, Partial, Reason, Strength, ValueRow, VariableRow};
use crate::eval::{Eval, Machine, Site, Stop, Typed, Value};
use crate::number::{Frac, Sum};
use crate::order::Arrange;

/// A chart has no room for more values than these.
const CHARTED_VALUES: usize = 48;

/// The longest text of one value, in bytes.
pub const LONGEST_VALUE: usize = 1 << 24;

/// A value of the random variable as a number. `True` counts 1.
pub fn number(machine: &mut Machine, value: &Value) -> Eval<Frac> {
    let value = machine.force(value, Site::NONE)?;
    match value.con() {
        Some(_) => Ok(Frac::from(i64::from(value.is_true()))),
        None => machine.exact(&value, "the random variable", Site::NONE),
    }
}

/// The distribution of the random variable, in increasing order.
pub fn variable_rows(machine: &mut Machine, masses: &[(Value, Frac)]) -> Eval<Vec<VariableRow>> {
    let mut merged: BTreeMap<Frac, Frac> = BTreeMap::new();
    for (value, prob) in masses {
        *merged.entry(number(machine, value)?).or_default() += prob;
    }
    Ok(merged
        .into_iter()
        .map(|(value, prob)| VariableRow { value, prob })
        .collect())
}

/// The sum of each value to the `power`, times its probability.
pub fn moment(rows: &[VariableRow], power: usize) -> Frac {
    let mut sum = Sum::default();
    rows.iter()
        .for_each(|row| sum.add_product(&row.value.pow(power), &row.prob));
    sum.total()
}

/// Evaluates the values in full, merges those that then are equal, and puts them in order.
pub fn evaluated(machine: &mut Machine, masses: &[(Value, Frac)]) -> Eval<Vec<(Value, Frac)>> {
    let mut rows = masses
        .iter()
        .map(|(value, prob)| Ok((machine.force_all(value, Site::NONE)?, prob.clone())))
        .collect::<Eval<Vec<_>>>()?;
    rows.arrange_by(|a, b| a.0.order(&b.0));
    rows.dedup_by(|later, kept| {
        let same = later.0 == kept.0;
        if same {
            kept.1 += &later.1;
        }
        same
    });
    Ok(rows)
}

impl Figures {
    pub fn fall_short(&mut self, reason: Reason, lower_bounds: bool) {
        self.status = Strength::Partial;
        self.partial = Some(Partial {
            reason,
            lower_bounds,
        });
    }
}

impl Facts {
    /// The figures of a summary of the subject's measured distribution.
    pub fn figures(
        &self,
        machine: &mut Machine,
        summary: &Summary,
        overweight: bool,
    ) -> Eval<Figures> {
        let mut missing = Missing::default();
        if overweight {
            missing.unattributed = (&Frac::ONE - &summary.mass).max(Frac::ZERO);
        } else {
            (missing.cut_off, missing.dropped, missing.unexplored) = (
                summary.cut_off.clone(),
                summary.dropped.clone(),
                summary.unrolled.clone(),
            );
            let rest = if summary.shortfall.is_some() {
                &mut missing.unexplored
            } else {
                &mut missing.never_ending
            };
            *rest += &summary.remainder();
        }
        let mut figures = Figures {
            status: Strength::Exact,
            mass: summary.mass.clone(),
            expect_cost: summary.cost.clone(),
            expect_val: self
                .is_measured
                .then(|| variable_rows(machine, &summary.masses))
                .transpose()?
                .map(|rows| moment(&rows, 1)),
            missing,
            approx: machine.approximation,
            ..Figures::default()
        };
        if let Some(shortfall) = summary.shortfall {
            figures.fall_short(shortfall.into(), true);
        }
        Ok(figures)
    }

    /// The table of values: all that the budget allows, or for a chart the likeliest few.
    pub fn value_rows(
        &self,
        machine: &mut Machine,
        masses: &[(Value, Frac)],
        charted: bool,
    ) -> Eval<Vec<ValueRow>> {
        let mut masses = masses.to_vec();
        if charted && masses.len() > CHARTED_VALUES {
            masses.select_nth_unstable_by(CHARTED_VALUES, |a, b| b.1.cmp(&a.1));
            masses.truncate(CHARTED_VALUES);
        }
        let mut rows = Vec::new();
        for (value, prob) in evaluated(machine, &masses)? {
            let value = machine.show(
                &value,
                self.drawn.map(Typed::new),
                if charted { 400 } else { LONGEST_VALUE },
            );
            if machine.budget.spend(value.len() / 4).is_err() {
                break;
            }
            rows.push(ValueRow { value, prob });
        }
        Ok(rows)
    }
}

impl From<Shortfall> for Reason {
    fn from(shortfall: Shortfall) -> Reason {
        match shortfall {
            Shortfall::Limit(limit) => limit.into(),
            Shortfall::Branching => Reason::Branching,
            Shortfall::Pending => Reason::Unfinished,
            Shortfall::Negligible => Reason::Negligible,
        }
    }
}

/// The result, or `None` if it reached a limit. A fault is still a fault.
pub fn if_affordable<T>(result: Eval<T>) -> Eval<Option<T>> {
    match result {
        Err(Stop::Limit(_)) => Ok(None),
        other => other.map(Some),
    }
}
