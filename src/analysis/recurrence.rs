//! The limit of a sequence that obeys a linear recurrence. It is found exactly, yet proves nothing:
//! a later term might break the pattern.

use crate::eval::{Budget, Limit};
use crate::number::{Frac, Sum};

/// The shortest recurrence of the terms so far, kept up by the Berlekamp-Massey algorithm.
pub struct Recurrence {
    terms: Vec<Frac>,
    /// The c with the sum of c[j] * term[n - j] equal to 0 for all n from `order` on. c[0] is 1.
    connection: Vec<Frac>,
    order: usize,
    /// The connection before the order last grew, divided by the error that it then made.
    previous: Vec<Frac>,
    since_growth: usize,
}

/// How many terms must follow those that determine the recurrence, and agree with it.
const CONFIRMATIONS: usize = 4;

impl Default for Recurrence {
    fn default() -> Recurrence {
        Recurrence {
            terms: Vec::new(),
            connection: vec![Frac::ONE],
            order: 0,
            previous: vec![Frac::ONE],
            since_growth: 1,
        }
    }
}

impl Recurrence {
    /// The sum of `coefficients` times the last terms, the newest first.
    fn weigh(&self, coefficients: &[Frac]) -> Frac {
        let mut sum = Sum::default();
        coefficients
            .iter()
            .zip(self.terms.iter().rev())
            .for_each(|(c, term)| sum.add_product(c, term));
        sum.total()
    }

    /// Takes one more term. If the budget ends first, it is left out.
    pub fn push(&mut self, term: Frac, budget: &mut Budget) -> Result<(), Limit> {
        self.connection
            .iter()
            .try_for_each(|c| budget.spend_on_number(c.bits() + term.bits()))?;
        self.terms.push(term);
        let error = self.weigh(&self.connection);
        if !error.is_zero() {
            let before = self.connection.clone();
            self.connection.resize(
                before.len().max(self.previous.len() + self.since_growth),
                Frac::ZERO,
            );
            for (c, p) in self.connection[self.since_growth..]
                .iter_mut()
                .zip(&self.previous)
            {
                *c = &*c - &(&error * p);
            }
            if 2 * self.order < self.terms.len() {
                self.order = self.terms.len() - self.order;
                self.previous = before.iter().map(|c| c / &error).collect();
                self.since_growth = 0;
            }
        }
        self.since_growth += 1;
        Ok(())
    }

    pub fn terms(&self) -> usize {
        self.terms.len()
    }

    /// The order of the recurrence, once further terms have confirmed it.
    pub fn order(&self) -> Option<usize> {
        (self.terms.len() >= 2 * self.order + CONFIRMATIONS).then_some(self.order)
    }

    /// The limit, if the recurrence is confirmed and makes the sequence converge.
    pub fn limit(&self) -> Option<Frac> {
        self.order()?;
        // The running sums of the coefficients are those of the quotient by 1 - x, then the remainder.
        let mut quotient: Vec<Frac> = Vec::new();
        for c in &self.connection {
            quotient.push(quotient.last().map_or_else(|| c.clone(), |sum| sum + c));
        }
        if !quotient.pop()?.is_zero() {
            return dies_away(self.connection.clone()).then_some(Frac::ZERO);
        }
        // The quotient sends the sequence to a constant, and all of it but the limit to 0.
        dies_away(quotient.clone()).then(|| self.weigh(&quotient) / quotient.iter().sum::<Frac>())
    }
}

/// Whether every solution of the recurrence tends to 0: the Schur-Cohn test that all its
/// characteristic roots lie inside the unit circle.
fn dies_away(mut connection: Vec<Frac>) -> bool {
    while let [first, .., last] = &connection[..] {
        let reflection = last / first;
        if reflection.abs() >= Frac::ONE {
            return false;
        }
        let mirrored = connection.iter().zip(connection.iter().rev());
        connection = mirrored
            .take(connection.len() - 1)
            .map(|(c, mirror)| c - &(&reflection * mirror))
            .collect();
    }
    true
}
