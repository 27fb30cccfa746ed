//! The fractions that Tossup computes with: machine words while they fit, big integers after.

mod arithmetic;
mod sum;
mod text;

use std::cmp::Ordering;
use std::sync::Arc;

use dashu_base::{BitTest, DivEuclid, Gcd, Sign, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use num_bigint::BigInt;
use num_rational::BigRational;

pub use sum::Sum;

/// An exact fraction in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Frac(Repr);

/// A fraction is `Small` whenever it fits, so equal numbers have equal representations.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// The denominator is positive and the numerator is not `i64::MIN`.
    Small(i64, i64),
    Big(Arc<(IBig, UBig)>),
}

impl Frac {
    pub const ZERO: Frac = Frac(Repr::Small(0, 1));
    pub const ONE: Frac = Frac(Repr::Small(1, 1));
    pub const HALF: Frac = Frac(Repr::Small(1, 2));

    /// `numer / denom`, for a denominator that is not zero.
    pub fn new(numer: IBig, denom: UBig) -> Frac {
        if numer.is_zero() {
            return Frac::ZERO;
        }
        let common = gcd(&(&numer).unsigned_abs(), &denom);
        if common.is_one() {
            Frac::reduced(numer, denom)
        } else {
            Frac::reduced(cancel(&numer, &common), cancel_denom(&denom, &common))
        }
    }

    /// `numer / denom`, for a denominator that is not zero.
    pub fn ratio(numer: i64, denom: i64) -> Frac {
        &Frac::from(numer) / &Frac::from(denom)
    }

    /// 2^-exponent.
    pub fn half_power(exponent: usize) -> Frac {
        Frac::reduced(IBig::ONE, UBig::ONE << exponent)
    }

    fn reduced(numer: IBig, denom: UBig) -> Frac {
        match (i64::try_from(&numer), i64::try_from(&denom)) {
            (Ok(n), Ok(d)) if n != i64::MIN => Frac(Repr::Small(n, d)),
            _ => Frac(Repr::Big(Arc::new((numer, denom)))),
        }
    }

    /// Calls `use_parts` with the numerator and the denominator, without copying big ones.
    pub fn with_parts<T>(&self, use_parts: impl FnOnce(&IBig, &UBig) -> T) -> T {
        match &self.0 {
            Repr::Small(n, d) => use_parts(&IBig::from(*n), &UBig::from(d.unsigned_abs())),
            Repr::Big(parts) => use_parts(&parts.0, &parts.1),
        }
    }

    pub fn numer(&self) -> IBig {
        self.with_parts(|n, _| n.clone())
    }

    pub fn denom(&self) -> UBig {
        self.with_parts(|_, d| d.clone())
    }

    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1, 1))
    }

    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(n, _) => *n < 0,
            Repr::Big(parts) => parts.0.sign() == Sign::Negative,
        }
    }

    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    pub fn is_integer(&self) -> bool {
        self.with_parts(|_, d| d.is_one())
    }

    /// The number, if it is an integer that fits a machine word.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(n, 1) => Some(n),
            _ => None,
        }
    }

    /// The length in bits of the longer of numerator and denominator.
    #[inline]
    pub fn bits(&self) -> usize {
        match &self.0 {
            Repr::Small(n, d) => {
                64 - (n.unsigned_abs() | d.unsigned_abs()).leading_zeros() as usize
            }
            Repr::Big(parts) => magnitude_bits(&parts.0).max(parts.1.bit_len()),
        }
    }

    pub fn abs(&self) -> Frac {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    pub fn floor(&self) -> Frac {
        self.with_parts(|n, d| n.div_euclid(d.as_ibig())).into()
    }

    /// `numer / denom` rounded down, for a denominator that is not zero.
    pub fn floor_of(numer: IBig, denom: IBig) -> Frac {
        let sign = denom.signum();
        (numer * &sign).div_euclid(denom * sign).into()
    }

    pub fn ceil(&self) -> Frac {
        -&(-self).floor()
    }

    /// The reciprocal of a number that is not zero.
    pub fn recip(&self) -> Frac {
        assert!(!self.is_zero(), "callers rule out division by zero");
        match &self.0 {
            Repr::Small(n, d) => Frac(Repr::Small(d * n.signum(), n.abs())),
            Repr::Big(parts) => Frac::reduced(
                IBig::from_parts(parts.0.sign(), parts.1.clone()),
                (&parts.0).unsigned_abs(),
            ),
        }
    }

    pub fn pow(&self, exponent: usize) -> Frac {
        self.with_parts(|n, d| Frac::reduced(n.pow(exponent), d.pow(exponent)))
    }

    /// The greatest multiple of 2^-bits that is not above this number.
    pub fn round_down(&self, bits: usize) -> Frac {
        self.with_parts(|n, d| Frac::new((n << bits).div_euclid(d.as_ibig()), UBig::ONE << bits))
    }

    /// The square root of the absolute value, rounded up to about 64 significant bits.
    pub fn sqrt_above(&self) -> Frac {
        self.with_parts(|n, d| {
            let shift = 64 + d.bit_len().saturating_sub(n.bit_len()) / 2;
            let scaled = n.unsigned_abs() << (2 * shift);
            let root = (&scaled / d).sqrt();
            let short = &root * &root * d < scaled;
            Frac::new((root + u8::from(short)).into(), UBig::ONE << shift)
        })
    }

    /// A nearby float, for drawing only.
    pub fn to_f64(&self) -> f64 {
        self.with_parts(|n, d| {
            let (cut_n, cut_d) = (
                n.bit_len().saturating_sub(64),
                d.bit_len().saturating_sub(64),
            );
            let ratio = (n >> cut_n).to_f64().value() / (d >> cut_d).to_f64().value();
            ratio * (cut_n as f64 - cut_d as f64).exp2()
        })
    }
}

/// The greatest common divisor. Powers of two, which fair coins make common, cost only a shift.
pub fn gcd(a: &UBig, b: &UBig) -> UBig {
    let (Some(twos_a), Some(twos_b)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return a + b;
    };
    let twos = twos_a.min(twos_b);
    if is_power_of_two(a) || is_power_of_two(b) {
        UBig::ONE << twos
    } else if twos_a.max(twos_b) < 64 {
        a.gcd(b)
    } else {
        (a >> twos_a).gcd(b >> twos_b) << twos
    }
}

fn magnitude_bits(n: &IBig) -> usize {
    let (_, words) = n.as_sign_words();
    words.last().map_or(0, |top| {
        8 * size_of_val(words) - top.leading_zeros() as usize
    })
}

fn is_power_of_two(n: &UBig) -> bool {
    n.trailing_zeros()
        .is_some_and(|twos| twos + 1 == n.bit_len())
}

/// `n / divisor`, for a divisor that leaves no remainder.
fn cancel(n: &IBig, divisor: &UBig) -> IBig {
    if is_power_of_two(divisor) {
        n >> (divisor.bit_len() - 1)
    } else {
        n / divisor
    }
}

/// `cancel`, for a denominator.
fn cancel_denom(n: &UBig, divisor: &UBig) -> UBig {
    cancel(n.as_ibig(), divisor).unsigned_abs()
}

impl Default for Frac {
    fn default() -> Frac {
        Frac::ZERO
    }
}

impl From<i64> for Frac {
    fn from(n: i64) -> Frac {
        if n == i64::MIN {
            IBig::from(n).into()
        } else {
            Frac(Repr::Small(n, 1))
        }
    }
}

impl From<usize> for Frac {
    fn from(n: usize) -> Frac {
        IBig::from(n).into()
    }
}

impl From<IBig> for Frac {
    fn from(n: IBig) -> Frac {
        Frac::reduced(n, UBig::ONE)
    }
}

impl From<&BigRational> for Frac {
    fn from(x: &BigRational) -> Frac {
        let convert = |n: &BigInt| IBig::from_le_bytes(&n.to_signed_bytes_le());
        Frac::reduced(convert(x.numer()), convert(x.denom()).unsigned_abs())
    }
}

impl From<&Frac> for BigRational {
    fn from(x: &Frac) -> BigRational {
        let convert = |n: &IBig| BigInt::from_signed_bytes_le(&n.to_le_bytes());
        x.with_parts(|n, d| BigRational::new_raw(convert(n), convert(d.as_ibig())))
    }
}

impl Ord for Frac {
    fn cmp(&self, other: &Frac) -> Ordering {
        if let (Repr::Small(a, b), Repr::Small(c, d)) = (&self.0, &other.0) {
            return (i128::from(*a) * i128::from(*d)).cmp(&(i128::from(*c) * i128::from(*b)));
        }
        self.with_parts(|a, b| other.with_parts(|c, d| (a * d).cmp(&(c * b))))
    }
}

impl PartialOrd for Frac {
    fn partial_cmp(&self, other: &Frac) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
