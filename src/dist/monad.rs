//! Distributions as lists of outcomes, and the operations that build and measure them.

use std::fmt;

use num_traits::{One, Signed, Zero};

use super::Rational;

/// One way in which a program can end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome<T> {
    /// What the run spent. Never negative.
    pub cost: Rational,
    /// What the run returned.
    pub value: T,
    /// How likely the run is. Above 0 and at most 1.
    pub prob: Rational,
}

/// A finite list of outcomes. Two are equal when they list the same outcomes in the same order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dist<T> {
    outcomes: Vec<Outcome<T>>,
}

/// An argument outside the range that an operation is defined for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A probability that is out of range.
    Probability(Rational),
    /// A cost below zero.
    NegativeCost(Rational),
    /// A uniform choice among no numbers.
    EmptyRange,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Error::Probability(p) => write!(f, "the probability {p} is out of range"),
            Error::NegativeCost(c) => write!(f, "the cost {c} is negative"),
            Error::EmptyRange => write!(f, "there is nothing to choose from"),
        }
    }
}

impl std::error::Error for Error {}

impl<T> Dist<T> {
    /// No outcome at all.
    pub fn never() -> Dist<T> {
        Dist {
            outcomes: Vec::new(),
        }
    }

    /// `value` for certain, at no cost.
    pub fn dunit(value: T) -> Dist<T> {
        Dist {
            outcomes: vec![Outcome {
                cost: Rational::zero(),
                value,
                prob: Rational::one(),
            }],
        }
    }

    /// Adds `cost` to every outcome, so the expected cost grows by `cost` times the mass.
    ///
    /// Fails if `cost` is negative.
    pub fn tick(self, cost: &Rational) -> Result<Dist<T>, Error> {
        if cost.is_negative() {
            return Err(Error::NegativeCost(cost.clone()));
        }
        Ok(self.shifted(cost, &Rational::one()))
    }

    /// The outcomes of `self`, then those of `other`. The masses add up.
    pub fn append(mut self, mut other: Dist<T>) -> Dist<T> {
        self.outcomes.append(&mut other.outcomes);
        self
    }

    /// Multiplies every probability by `p`.
    ///
    /// Fails unless 0 < `p` ≤ 1.
    pub fn p_map(self, p: &Rational) -> Result<Dist<T>, Error> {
        if !p.is_positive() || *p > Rational::one() {
            return Err(Error::Probability(p.clone()));
        }
        Ok(self.shifted(&Rational::zero(), p))
    }

    /// `success` with probability `p`, and otherwise `failure`.
    ///
    /// Fails unless 0 ≤ `p` ≤ 1.
    pub fn bernoulli(p: &Rational, success: Dist<T>, failure: Dist<T>) -> Result<Dist<T>, Error> {
        if p.is_zero() {
            Ok(failure)
        } else if p.is_one() {
            Ok(success)
        } else {
            Ok(success
                .p_map(p)?
                .append(failure.p_map(&(Rational::one() - p))?))
        }
    }

    /// Draws a value and goes on with `next`. Costs add and probabilities multiply.
    pub fn bind<U>(self, mut next: impl FnMut(T) -> Dist<U>) -> Dist<U> {
        self.outcomes
            .into_iter()
            .fold(Dist::never(), |so_far, first| {
                so_far.append(next(first.value).shifted(&first.cost, &first.prob))
            })
    }

    /// Applies `f` to every value.
    pub fn f_map<U>(self, mut f: impl FnMut(T) -> U) -> Dist<U> {
        let change = |Outcome { cost, value, prob }| Outcome {
            cost,
            value: f(value),
            prob,
        };
        Dist {
            outcomes: self.outcomes.into_iter().map(change).collect(),
        }
    }

    /// Applies `f` to independent draws from `self` and `other`.
    pub fn combine<U: Clone, V>(self, other: &Dist<U>, mut f: impl FnMut(&T, U) -> V) -> Dist<V> {
        self.bind(|x| other.clone().f_map(|y| f(&x, y)))
    }

    /// Draws uniformly from `lo..=hi` and goes on with `next`.
    ///
    /// Fails if `lo > hi`.
    pub fn uniform_bind(
        lo: i64,
        hi: i64,
        mut next: impl FnMut(i64) -> Dist<T>,
    ) -> Result<Dist<T>, Error> {
        if lo > hi {
            return Err(Error::EmptyRange);
        }
        let each = Rational::new(1.into(), (i128::from(hi) - i128::from(lo) + 1).into());
        (lo..=hi)
            .fold(Dist::never(), |so_far, k| so_far.append(next(k)))
            .p_map(&each)
    }

    /// The outcomes, in the order in which the operations above produce them.
    pub fn outcomes(&self) -> &[Outcome<T>] {
        &self.outcomes
    }

    /// The value of each outcome, repeats included.
    pub fn support(&self) -> impl Iterator<Item = &T> {
        self.outcomes.iter().map(|outcome| &outcome.value)
    }

    /// The mass: the sum of all probabilities.
    pub fn sum_prob(&self) -> Rational {
        self.outcomes.iter().map(|outcome| &outcome.prob).sum()
    }

    /// Whether the mass is exactly 1: the paper's `ProperDist`.
    pub fn is_proper(&self) -> bool {
        self.sum_prob().is_one()
    }

    /// Whether the mass is at most 1: the paper's `SubDist`.
    pub fn is_sub(&self) -> bool {
        self.sum_prob() <= Rational::one()
    }

    /// The sum of cost times probability.
    pub fn expect_cost(&self) -> Rational {
        self.outcomes
            .iter()
            .map(|outcome| &outcome.cost * &outcome.prob)
            .sum()
    }

    /// The sum of `variable(value)` times probability.
    pub fn expect_val(&self, mut variable: impl FnMut(&T) -> Rational) -> Rational {
        self.outcomes
            .iter()
            .map(|outcome| variable(&outcome.value) * &outcome.prob)
            .sum()
    }

    /// The total probability of the outcomes that return `value`.
    pub fn prob_of(&self, value: &T) -> Rational
    where
        T: PartialEq,
    {
        let hits = self
            .outcomes
            .iter()
            .filter(|outcome| outcome.value == *value);
        hits.map(|outcome| &outcome.prob).sum()
    }

    /// Adds `cost` to every cost and multiplies every probability by `scale`.
    pub(crate) fn shifted(mut self, cost: &Rational, scale: &Rational) -> Dist<T> {
        for outcome in &mut self.outcomes {
            if !cost.is_zero() {
                outcome.cost += cost;
            }
            if !scale.is_one() {
                outcome.prob *= scale;
            }
        }
        self
    }
}

impl Dist<u32> {
    /// The geometric distribution cut off at `i`: each k below `i`, with probability 2^-(k+1).
    pub fn geo_fin(i: u32) -> Dist<u32> {
        let outcome = |k: u32| Outcome {
            cost: Rational::zero(),
            value: k,
            prob: Rational::new_raw(1.into(), num_bigint::BigInt::one() << (k + 1)),
        };
        Dist {
            outcomes: (0..i).map(outcome).collect(),
        }
    }
}
