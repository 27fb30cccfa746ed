//! Lower bounds for numeric functions that have no claim, so that `size t` may be a divisor or go into `log2`.

use super::Walker;
use crate::number::Frac;
use crate::verify::logic::{Function, Op, Term};

impl Walker<'_> {
    /// That `result` is no less than the bound which a numeric function without a claim is given.
    pub(super) fn at_least_floor(&mut self, function: &Function, result: Term) -> Term {
        self.floor_of(function).map_or(Term::TRUE, |floor| {
            let floor = self.terms.int(floor);
            self.terms.le(floor, result)
        })
    }

    /// A lower bound that the signs in the body suggest. The function's own check proves it.
    fn floor_of(&mut self, function: &Function) -> Option<i64> {
        if function.is_claimed || !function.result.is_number() || self.floors.len() > 200 {
            return None;
        } else if let Some(known) = self.floors.get(function) {
            return *known;
        }
        self.floors.insert(function.clone(), None);
        let params: Vec<Term> = function
            .params
            .iter()
            .map(|sort| self.terms.fresh(sort.clone()))
            .collect();
        let call = self.terms.call(function, &params);
        let body = self
            .unfold(call)
            .filter(|_| self.catalog.peers(function.var).len() == 1)?;
        let floor = [1, 0, -1].into_iter().find(|guess| {
            self.floors.insert(function.clone(), Some(*guess));
            self.least(body, 12)
                .is_some_and(|least| least >= Frac::from(*guess))
        });
        self.floors.insert(function.clone(), floor);
        floor
    }

    fn least(&mut self, term: Term, depth: u32) -> Option<Frac> {
        let ((op, args), depth) = (self.terms.parts(term), depth.checked_sub(1)?);
        match op {
            Op::Number(value) => Some(value),
            Op::Ite => Some(self.least(args[1], depth)?.min(self.least(args[2], depth)?)),
            Op::Sum(coefficients) => args.iter().zip(coefficients.iter()).try_fold(
                Frac::ZERO,
                |sum, (part, coefficient)| {
                    (coefficient.is_positive() || *part == Term::ONE)
                        .then_some(sum + self.least(*part, depth)? * coefficient)
                },
            ),
            Op::Product => args.iter().try_fold(Frac::ONE, |product, factor| {
                Some(
                    product
                        * self
                            .least(*factor, depth)
                            .filter(|least| !least.is_negative())?,
                )
            }),
            Op::Call(function) if function.var == self.catalog.prelude("primLength") => {
                Some(Frac::ZERO)
            }
            Op::Call(function) => self.floor_of(&function).map(Frac::from),
            _ => None,
        }
    }
}
