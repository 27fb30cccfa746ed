//! Arithmetic on values: words first, then fractions, then enclosures of logarithms.

use std::rc::Rc;

use super::machine::{Eval, Machine, Stop};
use super::value::{Site, Value};
use crate::dist::{Enclosure, Rational};
use crate::number::Frac;
use crate::syntax::Diagnostic;

/// The longest numerator or denominator that a program may compute.
const MAX_BITS: usize = 10_000_000;

/// The binary places to which a logarithm is enclosed.
const LOG_BITS: u32 = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// Rounds down.
    Div,
    /// Has the sign of the divisor.
    Mod,
    Power,
}

impl Arithmetic {
    /// The result, if it is a word again and no fault.
    #[inline]
    pub fn on_words(self, a: i64, b: i64) -> Option<i64> {
        let result = match self {
            Arithmetic::Add => a.checked_add(b),
            Arithmetic::Subtract => a.checked_sub(b),
            Arithmetic::Multiply => a.checked_mul(b),
            Arithmetic::Div => (b > 0).then(|| a.div_euclid(b)),
            Arithmetic::Mod => (b > 0).then(|| a.rem_euclid(b)),
            Arithmetic::Power => u32::try_from(b)
                .ok()
                .and_then(|exponent| a.checked_pow(exponent)),
            Arithmetic::Divide => None,
        };
        result.filter(|word| *word != i64::MIN)
    }
}

impl From<Enclosure> for Value {
    fn from(enclosure: Enclosure) -> Value {
        match enclosure.exact() {
            Some(exact) => Frac::from(exact).into(),
            None => Value::Enclosed(Rc::new(enclosure)),
        }
    }
}

impl Machine {
    pub(super) fn arithmetic(
        &mut self,
        op: Arithmetic,
        a: &Value,
        b: &Value,
        site: Site,
    ) -> Eval<Value> {
        if matches!(
            (op, b),
            (
                Arithmetic::Divide | Arithmetic::Div | Arithmetic::Mod,
                Value::Int(0)
            )
        ) {
            return Err(self.fault(
                site,
                format!("this divides {} by zero", self.brief(a, false)),
            ));
        }
        let (Some(x), Some(y)) = (a.exact(), b.exact()) else {
            return self.enclosed_arithmetic(op, a, b, site);
        };
        if op == Arithmetic::Multiply && x.is_integer() && y.is_integer() {
            self.within_size((x.bits() + y.bits()).saturating_sub(1), site)?;
        }
        self.budget.spend_on_number(x.bits().max(y.bits()))?;
        let quotient = || x.with_parts(|a, b| y.with_parts(|c, d| Frac::floor_of(a * d, c * b)));
        let result = match op {
            Arithmetic::Add => x + y,
            Arithmetic::Subtract => x - y,
            Arithmetic::Multiply => x * y,
            Arithmetic::Divide => x / y,
            Arithmetic::Div => quotient(),
            Arithmetic::Mod => &x - &(quotient() * &y),
            Arithmetic::Power => self.power(&x, &y, site)?,
        };
        self.within_size(result.bits(), site)?;
        Ok(result.into())
    }

    fn within_size(&self, bits: usize, site: Site) -> Eval<()> {
        if bits <= MAX_BITS {
            Ok(())
        } else {
            Err(self.fault(
                site,
                "this number has more than 10 million bits, which is the limit",
            ))
        }
    }

    fn power(&mut self, base: &Frac, exponent: &Frac, site: Site) -> Eval<Frac> {
        if exponent.is_negative() {
            return Err(self.fault_with_hint(
                site,
                format!("the exponent {} is negative", exponent.folded()),
                "`^^` takes negative exponents",
            ));
        }
        if base.bits() <= 1 && !exponent.is_zero() {
            return Ok(if (exponent * &Frac::HALF).is_integer() {
                base.abs()
            } else {
                base.clone()
            });
        }
        let times = exponent
            .to_i64()
            .and_then(|times| usize::try_from(times).ok())
            .unwrap_or(usize::MAX);
        let bits = (base.bits() - 1).saturating_mul(times);
        self.within_size(bits, site)?;
        self.budget.spend_on_number(bits)?;
        Ok(base.pow(times))
    }

    fn enclosed_arithmetic(
        &mut self,
        op: Arithmetic,
        a: &Value,
        b: &Value,
        site: Site,
    ) -> Eval<Value> {
        let (x, y) = (self.enclosure(a, site)?, self.enclosure(b, site)?);
        let bits = [x.lo(), x.hi(), y.lo(), y.hi()]
            .map(|end| end.numer().bits().max(end.denom().bits()) as usize);
        let bits = bits.into_iter().max().unwrap_or(0);
        self.within_size(100 * bits, site)?;
        self.budget.spend_on_number(16 * bits)?;
        Ok(Value::from(match (op, b) {
            (Arithmetic::Add, _) => &x + &y,
            (Arithmetic::Subtract, _) => &x - &y,
            (Arithmetic::Multiply, _) => &x * &y,
            (Arithmetic::Divide, _) => {
                &x * &y
                    .recip()
                    .ok_or_else(|| self.undecided(site, "this divisor and 0"))?
            }
            (Arithmetic::Power, Value::Int(times @ 0..=64)) => {
                self.within_size(100 * bits * *times as usize, site)?;
                (0..*times).fold(Rational::from(&Frac::ONE).into(), |product, _| {
                    &product * &x
                })
            }
            _ => return Err(self.inexact(site, "this operation")),
        }))
    }

    /// Any number, as an enclosure.
    pub fn enclosure(&self, number: &Value, site: Site) -> Eval<Enclosure> {
        match number {
            Value::Enclosed(enclosure) => Ok((**enclosure).clone()),
            _ => Ok(Rational::from(&self.exact(number, "this", site)?).into()),
        }
    }

    /// A number that `what` needs to be exact.
    pub fn exact(&self, number: &Value, what: &str, site: Site) -> Eval<Frac> {
        number.exact().ok_or_else(|| self.inexact(site, what))
    }

    fn inexact(&self, site: Site, what: &str) -> Stop {
        self.fault_with_hint(
            site,
            format!("{what} needs an exact number, but got a logarithm"),
            "`log2` is for claims and reports; `floor` or `ceiling` makes it exact",
        )
    }

    pub(super) fn undecided(&self, site: Site, what: &str) -> Stop {
        let fault = Diagnostic::new(
            self.span(site),
            format!("{what} are too close to tell apart"),
        );
        Stop::Undecided(Rc::new(
            fault.hint(format!("logarithms are known to {LOG_BITS} binary places")),
        ))
    }

    pub(super) fn log2(&mut self, number: &Value, site: Site) -> Eval<Value> {
        self.budget.spend(1000)?;
        let enclosure = self.enclosure(number, site)?;
        enclosure.log2(LOG_BITS).map(Value::from).ok_or_else(|| {
            if Frac::from(enclosure.hi()).is_positive() {
                return self.undecided(site, "this number and 0");
            }
            self.fault(
                site,
                format!(
                    "`log2` needs a number above 0, but got {}",
                    self.brief(number, false)
                ),
            )
        })
    }

    pub(super) fn floor(&self, number: &Value, site: Site) -> Eval<Value> {
        let Value::Enclosed(enclosure) = number else {
            return Ok(self.exact(number, "`floor`", site)?.floor().into());
        };
        let (lo, hi) = (
            Frac::from(enclosure.lo()).floor(),
            Frac::from(enclosure.hi()).floor(),
        );
        if lo == hi {
            Ok(lo.into())
        } else {
            Err(self.undecided(site, "this number and a whole one"))
        }
    }
}
