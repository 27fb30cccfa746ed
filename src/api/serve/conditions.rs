//! The conditions of the approximation axiom, checked on each approximation as it is computed.

use rustc_hash::FxHashMap;

use super::claim::decide;
use crate::analysis::CostTable;
use crate::api::{Bound, Condition, ConditionName, Figures, Quantity, VariableRow, Verdict};
use crate::eval::{Machine, Value};
use crate::number::Frac;

pub struct Conditions {
    pub list: Vec<Condition>,
    /// The outcomes of the last approximation.
    previous: Vec<(Value, CostTable)>,
}

impl Conditions {
    pub fn new(quantity: Quantity, has_bound: bool) -> Conditions {
        let names = [
            ConditionName::Bounded,
            ConditionName::Monotone,
            ConditionName::Proper,
        ];
        let names = names
            .into_iter()
            .chain((quantity == Quantity::ExpectVal).then_some(ConditionName::NonNegative));
        let mut conditions = Conditions {
            list: names
                .map(|name| Condition {
                    name,
                    verdict: Verdict::Holds,
                    checked_upto: None,
                    detail: None,
                })
                .collect(),
            previous: Vec::new(),
        };
        if !has_bound {
            conditions.record(
                ConditionName::Bounded,
                0,
                Some((Verdict::Undecided, "no upper bound is claimed".into())),
            );
        }
        conditions
    }

    pub fn hold(&self, names: &[ConditionName]) -> bool {
        self.list
            .iter()
            .filter(|condition| names.contains(&condition.name))
            .all(|condition| condition.verdict == Verdict::Holds)
    }

    /// Notes that a condition held at `i`, or what was wrong. The first witness stays.
    fn record(&mut self, name: ConditionName, i: usize, trouble: Option<(Verdict, String)>) {
        let Some(condition) = self
            .list
            .iter_mut()
            .find(|condition| condition.name == name)
        else {
            return;
        };
        match trouble {
            Some((verdict, detail)) if verdict > condition.verdict => {
                (condition.verdict, condition.detail) = (verdict, Some(detail))
            }
            None if condition.verdict == Verdict::Holds => condition.checked_upto = Some(i),
            _ => {}
        }
    }

    pub fn check_figures(
        &mut self,
        i: usize,
        figures: &Figures,
        bound: Option<&Bound>,
        variable: &[VariableRow],
    ) {
        if let Some((bound, term)) =
            bound.and_then(|bound| Some((bound, figures.get(bound.quantity)?)))
        {
            let verdict = decide(term, &bound.relation, &bound.value);
            let how = if verdict == Verdict::Fails {
                "not within"
            } else {
                "too close to"
            };
            let witness = format!(
                "at i = {i} the term is {}, which is {how} {}",
                term.with_decimal(),
                bound.words()
            );
            self.record(
                ConditionName::Bounded,
                i,
                (verdict != Verdict::Holds).then_some((verdict, witness)),
            );
        }
        let missing = &figures.missing;
        let lost = missing.causes().into_iter().find(|(_, mass)| {
            !std::ptr::eq(*mass, &missing.cut_off) && !std::ptr::eq(*mass, &missing.unexplored)
        });
        let improper = match lost {
            _ if figures.mass > Frac::ONE => Some((
                Verdict::Fails,
                format!("at i = {i} the mass is {}", figures.mass.with_decimal()),
            )),
            Some(_) if !missing.unattributed.is_zero() => Some((
                Verdict::Undecided,
                "after `append`, lost mass cannot be told from mass that is cut off".into(),
            )),
            lost => lost.map(|(cause, mass)| {
                (
                    Verdict::Fails,
                    format!("at i = {i}, mass {}: {cause}", mass.with_decimal()),
                )
            }),
        };
        self.record(ConditionName::Proper, i, improper);
        let negative = variable.first().filter(|row| row.value.is_negative());
        let witness = |row: &VariableRow| {
            (
                Verdict::Fails,
                format!(
                    "at i = {i} it is {} with probability {}",
                    row.value.folded(),
                    row.prob.folded()
                ),
            )
        };
        self.record(ConditionName::NonNegative, i, negative.map(witness));
    }

    /// No outcome of approximation `i - 1` may be less likely in approximation `i`.
    pub fn check_outcomes(
        &mut self,
        machine: &Machine,
        i: usize,
        outcomes: Option<Vec<(Value, CostTable)>>,
    ) {
        let Some(outcomes) = outcomes else {
            return self.record(
                ConditionName::Monotone,
                i,
                Some((
                    Verdict::Undecided,
                    format!("the outcomes at i = {i} are too many to compare"),
                )),
            );
        };
        let now: FxHashMap<&Value, &CostTable> = outcomes
            .iter()
            .map(|(value, table)| (value, table))
            .collect();
        let mut trouble = None;
        'search: for (value, before) in &self.previous {
            let table = now.get(value);
            for (cost, prob) in before.rows.iter().take_while(|(cost, _)| {
                table
                    .is_none_or(|table| table.horizon.as_ref().is_none_or(|horizon| cost < horizon))
            }) {
                let found = table.and_then(|table| {
                    Some(&table.rows[table.rows.binary_search_by(|row| row.0.cmp(cost)).ok()?].1)
                });
                if found < Some(prob) {
                    let outcome = format!(
                        "the value {} at cost {}",
                        machine.brief(value, false),
                        cost.folded()
                    );
                    let (before, after) = (prob.folded(), found.map_or("0".into(), Frac::folded));
                    trouble = Some((
                        Verdict::Fails,
                        format!(
                            "{outcome} has probability {before} at i = {}, but only {after} at i = {i}",
                            i - 1
                        ),
                    ));
                    break 'search;
                }
            }
        }
        self.record(ConditionName::Monotone, i, trouble);
        self.previous = outcomes;
    }
}
