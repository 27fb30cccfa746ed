//! Logarithms, which are seldom fractions, as intervals that are certain to contain them.

use crate::order::Arrange;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use super::Rational;

/// A real number that is known to lie between two fractions, both included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Enclosure {
    lo: Rational,
    hi: Rational,
}

impl Enclosure {
    /// The lower end.
    pub fn lo(&self) -> &Rational {
        &self.lo
    }

    /// The upper end.
    pub fn hi(&self) -> &Rational {
        &self.hi
    }

    /// The number itself, if the ends meet.
    pub fn exact(&self) -> Option<&Rational> {
        (self.lo == self.hi).then_some(&self.lo)
    }

    /// How the two numbers compare, or `None` if the enclosures leave that open.
    pub fn compare(&self, other: &Enclosure) -> Option<Ordering> {
        if self.hi < other.lo {
            Some(Ordering::Less)
        } else if self.lo > other.hi {
            Some(Ordering::Greater)
        } else {
            self.exact().and(other.exact()).map(|_| Ordering::Equal)
        }
    }

    /// The reciprocal, or `None` if the number may be zero.
    pub fn recip(&self) -> Option<Enclosure> {
        (self.lo.is_positive() || self.hi.is_negative()).then(|| Enclosure {
            lo: self.hi.recip(),
            hi: self.lo.recip(),
        })
    }

    /// The logarithm to base 2, or `None` unless the number is certainly positive.
    #[cfg(feature = "engine")]
    pub(crate) fn log2(&self, bits: u32) -> Option<Enclosure> {
        let below = log2(&self.lo, bits)?;
        let hi = if self.exact().is_some() {
            below.hi
        } else {
            log2(&self.hi, bits)?.hi
        };
        Some(Enclosure { lo: below.lo, hi })
    }
}

impl From<Rational> for Enclosure {
    fn from(x: Rational) -> Enclosure {
        Enclosure {
            lo: x.clone(),
            hi: x,
        }
    }
}

impl Add for &Enclosure {
    type Output = Enclosure;

    fn add(self, other: &Enclosure) -> Enclosure {
        Enclosure {
            lo: &self.lo + &other.lo,
            hi: &self.hi + &other.hi,
        }
    }
}

impl Neg for &Enclosure {
    type Output = Enclosure;

    fn neg(self) -> Enclosure {
        Enclosure {
            lo: -&self.hi,
            hi: -&self.lo,
        }
    }
}

impl Sub for &Enclosure {
    type Output = Enclosure;

    fn sub(self, other: &Enclosure) -> Enclosure {
        self + &-other
    }
}

impl Mul for &Enclosure {
    type Output = Enclosure;

    fn mul(self, other: &Enclosure) -> Enclosure {
        let (a, b) = (self, other);
        let mut corners = [&a.lo * &b.lo, &a.lo * &b.hi, &a.hi * &b.lo, &a.hi * &b.hi];
        corners.arrange();
        let [lo, _, _, hi] = corners;
        Enclosure { lo, hi }
    }
}

/// The logarithm of `x` to base 2, or `None` unless `x` is positive.
///
/// It is exact for a power of two. Otherwise the ends are at most 2^(1 - `bits`) apart.
pub fn log2(x: &Rational, bits: u32) -> Option<Enclosure> {
    if !x.is_positive() {
        return None;
    }
    let (numer, denom) = (x.numer().magnitude(), x.denom().magnitude());
    let bits = u64::from(bits) + 1;
    Some(&log2_integer(numer, bits) - &log2_integer(denom, bits))
}

fn log2_integer(n: &BigUint, bits: u64) -> Enclosure {
    let whole = n.bits() - 1;
    if n.count_ones() == 1 {
        return Rational::from_integer(whole.into()).into();
    }
    let end = |round_up: bool| {
        let digits = (BigInt::from(whole) << bits) + BigInt::from(binary_digits(n, bits, round_up));
        Rational::new(digits, BigInt::one() << bits)
    };
    Enclosure {
        lo: end(false),
        hi: end(true),
    }
}

/// A bound on the fractional part of log2 n, times 2^bits.
///
/// Squaring a number in [1, 2] doubles its logarithm, and so shifts out one binary digit. Every
/// step rounds the same way, which makes the result a bound and not only an approximation.
fn binary_digits(n: &BigUint, bits: u64, round_up: bool) -> BigUint {
    let point = bits + 8;
    let shift_down = |x: BigUint, by: u64| (x >> by) + u8::from(round_up);
    let two = BigUint::one() << (point + 1);
    let mut x = shift_down(n << point, n.bits() - 1);
    let mut digits = BigUint::ZERO;
    for _ in 0..bits {
        x = shift_down(&x * &x, point).min(&two << 1);
        digits <<= 1;
        if x >= two {
            x = shift_down(x, 1).min(two.clone());
            digits += 1_u8;
        }
    }
    digits + u8::from(round_up)
}
