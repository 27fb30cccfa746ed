//! Formulas that are taken to hold, and what follows from them at a glance.

use rustc_hash::FxHashMap;

use super::term::{Op, Term, Terms};
use crate::types::core::Con;

#[derive(Default)]
pub struct Known {
    truths: FxHashMap<Term, bool>,
    constructors: FxHashMap<Term, Con>,
    /// The values that lack the first of their two constructors.
    ruled_out: Vec<Term>,
}

/// A formula shares its parts, so a look at all of it could take exponential time.
const GLANCE: u32 = 5;

impl Known {
    pub fn learn(&mut self, terms: &Terms, formula: Term, truth: bool) {
        if self.truths.insert(formula, truth).is_some() {
            return;
        }
        let args = terms.args(formula);
        match (terms.op(formula), truth) {
            (Op::Not, _) => self.learn(terms, args[0], !truth),
            (Op::And, true) | (Op::Or, false) => {
                args.iter().for_each(|part| self.learn(terms, *part, truth))
            }
            (Op::And, false) | (Op::Or, true) => {
                let open: Vec<Term> = args
                    .iter()
                    .copied()
                    .filter(|part| self.truth(terms, *part) != Some(!truth))
                    .collect();
                if let [last] = open[..] {
                    self.learn(terms, last, truth);
                }
            }
            (Op::Is(con), true) => _ = self.constructors.insert(args[0], *con),
            (Op::Is(_), false) if terms.sorts.constructors(terms.sort(args[0])).len() == 2 => {
                self.ruled_out.push(args[0])
            }
            _ => {}
        }
    }

    /// Whether it is settled which constructor the value has.
    pub fn is_constructed(&self, terms: &Terms, value: Term) -> bool {
        matches!(terms.op(value), Op::Con(_))
            || self.constructors.contains_key(&value)
            || self.ruled_out.contains(&value)
    }

    pub fn truth(&self, terms: &Terms, formula: Term) -> Option<bool> {
        self.truth_within(terms, formula, GLANCE)
    }

    fn truth_within(&self, terms: &Terms, formula: Term, depth: u32) -> Option<bool> {
        if let Some(truth) = self.truths.get(&formula) {
            return Some(*truth);
        }
        let (args, depth) = (terms.args(formula), depth.checked_sub(1)?);
        match terms.op(formula) {
            Op::Not => self.truth_within(terms, args[0], depth).map(|truth| !truth),
            Op::Is(con) => self.constructors.get(&args[0]).map(|own| own == con),
            op @ (Op::And | Op::Or) => {
                let (decisive, mut is_open) = (*op == Op::Or, false);
                for part in args.iter() {
                    match self.truth_within(terms, *part, depth) {
                        Some(truth) if truth == decisive => return Some(decisive),
                        truth => is_open |= truth.is_none(),
                    }
                }
                (!is_open).then_some(!decisive)
            }
            _ => None,
        }
    }

    /// The formula without the outer parts that are settled.
    pub fn reduce(&self, terms: &mut Terms, formula: Term) -> Term {
        self.reduce_within(terms, formula, GLANCE)
    }

    fn reduce_within(&self, terms: &mut Terms, formula: Term, depth: u32) -> Term {
        match (self.truth_within(terms, formula, 1), terms.op(formula)) {
            (Some(truth), _) => Term::of(truth),
            (None, Op::Not | Op::And | Op::Or | Op::Ite) if depth > 0 => {
                let parts: Vec<Term> = terms
                    .args(formula)
                    .iter()
                    .map(|part| self.reduce_within(terms, *part, depth - 1))
                    .collect();
                terms.rebuild(formula, &parts)
            }
            _ => formula,
        }
    }
}
