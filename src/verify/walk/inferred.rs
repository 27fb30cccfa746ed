//! What is known of a function although no claim says it. Its body suggests it, and its own check proves it.

use super::Walker;
use crate::number::Frac;
use crate::types::TypeName;
use crate::types::core::Con;
use crate::verify::logic::{Function, Op, Term};

impl Walker<'_> {
    pub(super) fn inferred(&mut self, function: &Function, args: &[Term], result: Term) -> Term {
        if let Some(floor) = self.floor_of(function) {
            let floor = self.terms.int(floor);
            self.terms.le(floor, result)
        } else if self.collects(function) {
            let within = [(args[0], result), (result, args[0])].map(|(part, whole)| {
                self.terms
                    .all_of(0, part, |terms, x| terms.has(0, x, whole))
            });
            self.terms.and(within)
        } else {
            Term::TRUE
        }
    }

    /// Whether it is the program's own `Set.fromList`, to which the prelude's claims on lists must then apply.
    fn collects(&mut self, function: &Function) -> bool {
        let ([list], set) = (&function.params[..], &function.result) else {
            return false;
        };
        let is_users = self.catalog.program.var(function.var).span.is_users();
        if !(is_users
            && list.is(TypeName::LIST)
            && set.is(self.terms.sorts.set)
            && list.arg(0) == set.arg(0))
        {
            return false;
        }
        let [x, first, rest] =
            [list.arg(0), list.arg(0), list.clone()].map(|sort| self.terms.fresh(sort));
        let later = self.terms.call(function, &[rest]);
        let ways = [self.terms.eq(x, first), self.terms.has(0, x, later)];
        let in_either_order = [self.terms.or(ways), self.terms.or([ways[1], ways[0]])];
        let cases = [
            (Con::NIL, &[][..], &[Term::FALSE][..]),
            (Con::CONS, &[first, rest], &in_either_order),
        ];
        cases.into_iter().all(|(con, fields, memberships)| {
            let argument = self.terms.con(con, fields, list.clone());
            let call = self.terms.call(function, &[argument]);
            self.unfold(call)
                .is_some_and(|body| memberships.contains(&self.terms.has(0, x, body)))
        })
    }

    /// A lower bound from the signs in the body, so that `size t` may be a divisor or go into `log2`.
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
