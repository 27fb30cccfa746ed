//! `==` and `<` as the language has them: on all data, from left to right.

use std::cmp::Ordering;

use super::machine::{Eval, Machine, Query};
use super::value::{Site, Value};

/// Each has a bit for less, for equal and for greater, so that testing it takes no branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less = 0b001,
    Equal = 0b010,
    AtMost = 0b011,
    Greater = 0b100,
    Unequal = 0b101,
    AtLeast = 0b110,
}

impl Relation {
    #[inline]
    pub fn admits(self, ordering: Ordering) -> bool {
        self as u8 >> (ordering as i8 + 1) & 1 == 1
    }
}

impl Value {
    /// The order of two plain values of one type. Other values get an arbitrary but consistent one.
    pub fn order(&self, other: &Value) -> Ordering {
        let (mut a, mut b) = (self, other);
        loop {
            match (a, b) {
                (Value::Int(x), Value::Int(y)) => return x.cmp(y),
                (Value::Char(x), Value::Char(y)) => return x.cmp(y),
                (Value::Data(x), Value::Data(y)) if x.head == y.head => {
                    match x.fields.iter().zip(&y.fields).find(|(x, y)| x != y) {
                        Some(difference) => (a, b) = difference,
                        None => return Ordering::Equal,
                    }
                }
                _ => {
                    let key = |value: &Value| (value.con(), value.exact(), value.stamp());
                    return key(a).cmp(&key(b));
                }
            }
        }
    }
}

impl Machine {
    pub(super) fn relates(
        &mut self,
        relation: Relation,
        a: &Value,
        b: &Value,
        site: Site,
    ) -> Eval<bool> {
        let plain = a.is_plain() && b.is_plain();
        if let (Value::Data(_), true) = (a, plain) {
            self.budget.spend(8)?;
        }
        Ok(match relation {
            Relation::Equal if plain => a == b,
            Relation::Unequal if plain => a != b,
            _ if plain => relation.admits(a.order(b)),
            _ => relation.admits(self.compare(a, b, site)?),
        })
    }

    /// Evaluates only as much of the two as the answer needs.
    fn compare(&mut self, a: &Value, b: &Value, site: Site) -> Eval<Ordering> {
        let mut pending = vec![(a.clone(), b.clone())];
        while let Some((a, b)) = pending.pop() {
            self.budget.spend(1)?;
            let (a, b) = (self.force(&a, site)?, self.force(&b, site)?);
            let ordering = match (&a, &b) {
                (Value::Fun(_), _) => return Err(self.fault(site, "functions cannot be compared")),
                (Value::Dist(_), _) => {
                    self.has_compared_distributions = true;
                    let oracle = self.oracle.clone();
                    pending.push((
                        oracle.answer(self, Query::Paths, &a, site)?,
                        oracle.answer(self, Query::Paths, &b, site)?,
                    ));
                    continue;
                }
                (Value::Enclosed(_), _) | (_, Value::Enclosed(_)) if a != b => {
                    let ordering = self
                        .enclosure(&a, site)?
                        .compare(&self.enclosure(&b, site)?);
                    ordering
                        .ok_or_else(|| self.undecided(site, "the two sides of this comparison"))?
                }
                (Value::Data(x), Value::Data(y))
                    if x.head == y.head && !(a.is_plain() && b.is_plain()) =>
                {
                    pending.extend(x.fields.iter().cloned().zip(y.fields.iter().cloned()).rev());
                    continue;
                }
                _ => a.order(&b),
            };
            if ordering.is_ne() {
                return Ok(ordering);
            }
        }
        Ok(Ordering::Equal)
    }
}
