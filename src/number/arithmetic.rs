//! The four operations. Each cancels before it multiplies, so that gcds see the smaller numbers.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::{Frac, Repr, cancel, cancel_denom, gcd};

fn word_gcd(a: i64, b: i64) -> i64 {
    let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
    if a == 1 || b == 1 {
        return 1;
    }
    if a.is_power_of_two() || b.is_power_of_two() {
        return 1 << (a | b).trailing_zeros();
    }
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a as i64
}

/// A fraction from double words that have no common divisor.
fn from_wide(numer: i128, denom: i128) -> Frac {
    match (i64::try_from(numer), i64::try_from(denom)) {
        (Ok(n), Ok(d)) if n != i64::MIN => Frac(Repr::Small(n, d)),
        _ => Frac::reduced(numer.into(), denom.unsigned_abs().into()),
    }
}

fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

fn add_big(a: &IBig, b: &UBig, c: &IBig, d: &UBig) -> Frac {
    if b == d {
        return Frac::new(a + c, b.clone());
    }
    let common = gcd(b, d);
    if common.is_one() {
        return Frac::reduced(a * d + c * b, b * d);
    }
    let b_rest = cancel_denom(b, &common);
    let numer = a * cancel_denom(d, &common) + c * &b_rest;
    let shared = gcd(&(&numer).unsigned_abs(), &common);
    Frac::reduced(cancel(&numer, &shared), b_rest * cancel_denom(d, &shared))
}

impl Add for &Frac {
    type Output = Frac;

    fn add(self, other: &Frac) -> Frac {
        match (&self.0, &other.0) {
            (Repr::Small(0, _), _) => other.clone(),
            (_, Repr::Small(0, _)) => self.clone(),
            (&Repr::Small(a, b), &Repr::Small(c, d)) => {
                let common = word_gcd(b, d);
                let numer = wide(a, d / common) + wide(c, b / common);
                if common == 1 {
                    return from_wide(numer, wide(b, d));
                }
                if let Ok(word) = i64::try_from(numer) {
                    let shared = word_gcd(common, word % common);
                    return from_wide((word / shared).into(), wide(b / common, d / shared));
                }
                let shared = word_gcd(common, (numer % i128::from(common)) as i64);
                from_wide(numer / i128::from(shared), wide(b / common, d / shared))
            }
            _ => self.with_parts(|a, b| other.with_parts(|c, d| add_big(a, b, c, d))),
        }
    }
}

impl Mul for &Frac {
    type Output = Frac;

    fn mul(self, other: &Frac) -> Frac {
        match (&self.0, &other.0) {
            (Repr::Small(0, _), _) | (_, Repr::Small(0, _)) => Frac::ZERO,
            (Repr::Small(1, 1), _) => other.clone(),
            (_, Repr::Small(1, 1)) => self.clone(),
            (&Repr::Small(a, b), &Repr::Small(c, d)) => {
                let (ad, cb) = (word_gcd(a, d), word_gcd(c, b));
                if ad == 1 && cb == 1 {
                    return from_wide(wide(a, c), wide(b, d));
                }
                from_wide(wide(a / ad, c / cb), wide(b / cb, d / ad))
            }
            _ => self.with_parts(|a, b| {
                other.with_parts(|c, d| {
                    let (ad, cb) = (gcd(&a.unsigned_abs(), d), gcd(&c.unsigned_abs(), b));
                    Frac::reduced(
                        cancel(a, &ad) * cancel(c, &cb),
                        cancel_denom(b, &cb) * cancel_denom(d, &ad),
                    )
                })
            }),
        }
    }
}

impl Neg for &Frac {
    type Output = Frac;

    fn neg(self) -> Frac {
        match &self.0 {
            Repr::Small(n, d) => Frac(Repr::Small(-n, *d)),
            Repr::Big(parts) => Frac::reduced(-&parts.0, parts.1.clone()),
        }
    }
}

impl Sub for &Frac {
    type Output = Frac;

    fn sub(self, other: &Frac) -> Frac {
        self + &-other
    }
}

impl Div for &Frac {
    type Output = Frac;

    fn div(self, other: &Frac) -> Frac {
        Mul::mul(self, &other.recip())
    }
}

impl AddAssign<&Frac> for Frac {
    fn add_assign(&mut self, other: &Frac) {
        *self = &*self + other;
    }
}

/// Lets the result of one operation feed the next without a borrow.
macro_rules! owned_operands {
    ($($op:ident $method:ident),*) => {$(
        impl $op<&Frac> for Frac {
            type Output = Frac;
            fn $method(self, other: &Frac) -> Frac {
                (&self).$method(other)
            }
        }

        impl $op<Frac> for Frac {
            type Output = Frac;
            fn $method(self, other: Frac) -> Frac {
                (&self).$method(&other)
            }
        }
    )*};
}

owned_operands!(Add add, Sub sub, Mul mul, Div div);
