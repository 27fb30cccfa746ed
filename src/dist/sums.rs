//! The finite sums and powers in which the paper states its bounds.

use super::Rational;

/// `term(lo) + ... + term(hi)`, which is 0 when `lo > hi`.
pub fn fin_sum(lo: i64, hi: i64, term: impl FnMut(i64) -> Rational) -> Rational {
    (lo..=hi).map(term).sum()
}

/// The harmonic number 1 + 1/2 + ... + 1/n.
pub fn harmonic(n: u32) -> Rational {
    fin_sum(1, n.into(), |k| Rational::new(1.into(), k.into()))
}

/// `base` to the power `exponent`. Any number to the power 0 is 1.
pub fn pow(base: &Rational, exponent: u32) -> Rational {
    num_traits::Pow::pow(base, exponent)
}
