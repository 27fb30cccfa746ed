//! Numbers as polynomials with sorted monomials, and comparisons of those with 0.

use std::collections::BTreeMap;

use super::sort::Sort;
use super::term::{Op, Term, Terms};
use crate::number::Frac;

/// Monomials with their coefficients. [`Term::ONE`] is the constant one.
pub type Polynomial = Vec<(Term, Frac)>;

/// A product with more monomials or factors than this is left unexpanded.
const MAX_MONOMIALS: usize = 400;
const MAX_FACTORS: usize = 40;
const MAX_BITS: usize = 4000;

impl Terms<'_> {
    pub fn number(&mut self, value: Frac) -> Term {
        if value.bits() > MAX_BITS {
            self.give_up();
            return Term::ZERO;
        }
        let sort = if value.is_integer() {
            Sort::Int
        } else {
            Sort::Real
        };
        self.raw(Op::Number(value), &[], sort)
    }

    pub fn int(&mut self, value: i64) -> Term {
        self.number(value.into())
    }

    pub fn value(&self, term: Term) -> Option<&Frac> {
        if let Op::Number(value) = self.op(term) {
            Some(value)
        } else {
            None
        }
    }

    pub fn polynomial(&self, term: Term) -> Polynomial {
        match self.op(term) {
            Op::Number(value) if value.is_zero() => Vec::new(),
            Op::Number(value) => vec![(Term::ONE, value.clone())],
            Op::Sum(coefficients) => self
                .args(term)
                .iter()
                .copied()
                .zip(coefficients.iter().cloned())
                .collect(),
            _ => vec![(term, Frac::ONE)],
        }
    }

    pub fn factors(&self, monomial: Term) -> Vec<Term> {
        match self.op(monomial) {
            Op::Product => self.args(monomial).to_vec(),
            _ if monomial == Term::ONE => Vec::new(),
            _ => vec![monomial],
        }
    }

    fn number_sort(&self, parts: &[Term]) -> Sort {
        if parts.iter().all(|part| *self.sort(*part) == Sort::Int) {
            Sort::Int
        } else {
            Sort::Real
        }
    }

    /// The sum of any numbers, each times its coefficient.
    pub fn combination(&mut self, parts: impl IntoIterator<Item = (Term, Frac)>) -> Term {
        let mut sum: BTreeMap<Term, Frac> = BTreeMap::new();
        for (part, factor) in parts {
            for (monomial, coefficient) in self.polynomial(part) {
                *sum.entry(monomial).or_default() += &(&coefficient * &factor);
            }
        }
        let (monomials, coefficients): (Vec<Term>, Vec<Frac>) =
            sum.into_iter().filter(|(_, c)| !c.is_zero()).unzip();
        if coefficients
            .iter()
            .any(|coefficient| coefficient.bits() > MAX_BITS)
        {
            self.give_up();
            return Term::ZERO;
        }
        match (&monomials[..], &coefficients[..]) {
            ([], _) => Term::ZERO,
            ([Term::ONE], [value]) => self.number(value.clone()),
            ([monomial], [coefficient]) if coefficient.is_one() => *monomial,
            _ => {
                let sort = if coefficients.iter().all(Frac::is_integer) {
                    self.number_sort(&monomials)
                } else {
                    Sort::Real
                };
                self.raw(Op::Sum(coefficients.into()), &monomials, sort)
            }
        }
    }

    pub fn add(&mut self, a: Term, b: Term) -> Term {
        self.combination([(a, Frac::ONE), (b, Frac::ONE)])
    }

    pub fn sub(&mut self, a: Term, b: Term) -> Term {
        self.combination([(a, Frac::ONE), (b, -&Frac::ONE)])
    }

    pub fn monomial(&mut self, mut factors: Vec<Term>) -> Term {
        factors.sort();
        match factors[..] {
            [] => Term::ONE,
            [only] => only,
            _ => self.raw(Op::Product, &factors, self.number_sort(&factors)),
        }
    }

    pub fn mul(&mut self, a: Term, b: Term) -> Term {
        let (left, right) = (self.polynomial(a), self.polynomial(b));
        if left.len() * right.len() > MAX_MONOMIALS || self.is_spent() {
            return self.monomial(vec![a, b]);
        }
        let mut parts = Vec::new();
        for (x, p) in &left {
            for (y, q) in &right {
                let factors = [self.factors(*x), self.factors(*y)].concat();
                let factors = if factors.len() > MAX_FACTORS {
                    vec![*x, *y]
                } else {
                    factors
                };
                parts.push((self.monomial(factors), p * q));
            }
        }
        self.combination(parts)
    }

    /// One over the number. Nothing is known of it at 0.
    pub fn recip(&mut self, term: Term) -> Term {
        match &self.polynomial(term)[..] {
            [(Term::ONE, value)] => self.number(value.recip()),
            [(monomial, coefficient)]
                if !coefficient.is_one() || *self.op(*monomial) == Op::Product =>
            {
                let scale = self.number(coefficient.recip());
                self.factors(*monomial)
                    .into_iter()
                    .fold(scale, |product, factor| {
                        let inverse = self.raw(Op::Recip, &[factor], Sort::Real);
                        self.mul(product, inverse)
                    })
            }
            _ => self.raw(Op::Recip, &[term], Sort::Real),
        }
    }

    /// Division that rounds down.
    pub fn div(&mut self, a: Term, b: Term) -> Term {
        match (self.value(a), self.value(b)) {
            (Some(a), Some(b)) if !b.is_zero() => self.number((a / b).floor()),
            _ => self.raw(Op::Div, &[a, b], Sort::Int),
        }
    }

    pub fn floor(&mut self, term: Term) -> Term {
        match self.value(term) {
            Some(value) => self.number(value.floor()),
            None if *self.sort(term) == Sort::Int => term,
            None => self.raw(Op::Floor, &[term], Sort::Int),
        }
    }

    pub(super) fn is_at_most_zero(&mut self, term: Term) -> Term {
        match self.value(term) {
            Some(value) => Term::of(!value.is_positive()),
            None => self.atom(Op::AtMost, &[term]),
        }
    }

    pub(super) fn is_zero(&mut self, term: Term) -> Term {
        if let Some(value) = self.value(term) {
            return Term::of(value.is_zero());
        }
        let is_flipped = self
            .polynomial(term)
            .last()
            .is_some_and(|(_, coefficient)| coefficient.is_negative());
        let term = if is_flipped {
            self.sub(Term::ZERO, term)
        } else {
            term
        };
        self.atom(Op::IsZero, &[term])
    }

    /// A number that is ordered as the value is. Every countable order fits among the fractions.
    pub(super) fn rank(&mut self, term: Term) -> Term {
        match self.sort(term) {
            Sort::Int | Sort::Real => term,
            sort if *sort == Sort::bool() => self.ite(term, Term::ONE, Term::ZERO),
            _ => match self.value(term) {
                Some(code) => self.number(code.clone()),
                None => self.raw(Op::Rank, &[term], Sort::Real),
            },
        }
    }

    pub fn le(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = (self.rank(a), self.rank(b));
        let difference = self.sub(a, b);
        self.is_at_most_zero(difference)
    }

    pub fn lt(&mut self, a: Term, b: Term) -> Term {
        let opposite = self.le(b, a);
        self.not(opposite)
    }

    pub fn within(&mut self, lo: Term, term: Term, hi: Term) -> Term {
        let bounds = [self.le(lo, term), self.le(term, hi)];
        self.and(bounds)
    }

    /// What `monomial` is if `term` is 0, and whether it then grows with `term`.
    pub fn solve(&mut self, term: Term, monomial: Term) -> Option<(Term, bool)> {
        let (_, coefficient) = self
            .polynomial(term)
            .into_iter()
            .find(|(own, _)| *own == monomial)?;
        let solution = self.combination([(monomial, Frac::ONE), (term, -&coefficient.recip())]);
        (!self.contains(solution, monomial)).then_some((solution, coefficient.is_positive()))
    }
}
