//! Long sums of products, kept over a common denominator and reduced once at the end.

use dashu_base::{BitTest, DivRem};
use dashu_int::{IBig, UBig};

use super::{Frac, Repr, gcd, is_power_of_two};

/// A running total.
#[derive(Clone, Default)]
pub struct Sum {
    /// The terms so far, while they are few or fit in words.
    reduced: Frac,
    /// The other terms, as a fraction that is not in lowest terms.
    unreduced: Option<(IBig, UBig)>,
}

impl Sum {
    pub fn add(&mut self, x: &Frac) {
        if self.reduced.is_zero() || is_small(x) || is_small(&self.reduced) {
            self.reduced += x;
        } else if !x.is_zero() {
            self.add_unreduced(x.numer(), x.denom());
        }
    }

    /// Adds `a * b`.
    pub fn add_product(&mut self, a: &Frac, b: &Frac) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        // Against a word, cancelling is cheap. Between two big numbers it is worth putting off.
        if is_small(a) || is_small(b) {
            return self.add(&(a * b));
        }
        let (numer, denom) = a.with_parts(|p, q| b.with_parts(|r, s| (p * r, q * s)));
        self.add_unreduced(numer, denom);
    }

    fn add_unreduced(&mut self, numer: IBig, denom: UBig) {
        let Some((total, common)) = &mut self.unreduced else {
            self.unreduced = Some((numer, denom));
            return;
        };
        if is_power_of_two(common) && is_power_of_two(&denom) {
            let (have, need) = (common.bit_len(), denom.bit_len());
            if need > have {
                *total <<= need - have;
                *common = denom;
            }
            *total += numer << have.saturating_sub(need);
            return;
        }
        let (times, rest) = (&*common).div_rem(&denom);
        if rest.is_zero() {
            *total += numer * times;
            return;
        }
        let shared = gcd(&denom, &rest);
        let widen = denom / &shared;
        *total = &*total * &widen + numer * (&*common / &shared);
        *common *= widen;
    }

    pub fn total(mut self) -> Frac {
        if self.unreduced.is_some() {
            self.add_unreduced(self.reduced.numer(), self.reduced.denom());
        }
        match self.unreduced {
            Some((numer, denom)) => Frac::new(numer, denom),
            None => self.reduced,
        }
    }
}

fn is_small(x: &Frac) -> bool {
    matches!(x.0, Repr::Small(..))
}

impl<'a> std::iter::Sum<&'a Frac> for Frac {
    fn sum<I: Iterator<Item = &'a Frac>>(terms: I) -> Frac {
        let mut sum = Sum::default();
        terms.for_each(|term| sum.add(term));
        sum.total()
    }
}
