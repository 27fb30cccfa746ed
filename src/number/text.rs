//! Fractions as text: `8/3` for exact output and JSON, rounded decimals for people.

use std::fmt;
use std::str::FromStr;

use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Frac;

impl fmt::Display for Frac {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.with_parts(|n, d| {
            if d.is_one() {
                write!(f, "{n}")
            } else {
                write!(f, "{n}/{d}")
            }
        })
    }
}

impl fmt::Debug for Frac {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The text is no integer, fraction or decimal.
#[derive(Debug, PartialEq, Eq)]
pub struct NotANumber;

impl Frac {
    /// The numerator and denominator that `-3`, `8/3` or `0.25` spell.
    fn spelled(text: &str) -> Result<(IBig, UBig), NotANumber> {
        let integer = |digits: &str| IBig::from_str(digits).map_err(|_| NotANumber);
        if let Some((numer, denom)) = text.split_once('/') {
            let denom = UBig::from_str(denom)
                .ok()
                .filter(|d| !d.is_zero())
                .ok_or(NotANumber)?;
            return Ok((integer(numer)?, denom));
        }
        let (whole, places) = text.split_once('.').unwrap_or((text, ""));
        if !places.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(NotANumber);
        }
        Ok((integer(&format!("{whole}{places}"))?, ten_to(places.len())))
    }

    /// The number rounded to `digits` significant digits, and whether that lost nothing.
    pub fn decimal(&self, digits: usize) -> (String, bool) {
        if self.is_zero() {
            return ("0".into(), true);
        }
        let (mantissa, exponent, exact) =
            self.with_parts(|n, d| round(&n.unsigned_abs(), d, digits));
        if (digits as i64..15).contains(&exponent) {
            return self.decimal(exponent as usize + 1);
        }
        let mantissa = if exact {
            mantissa.trim_end_matches('0')
        } else {
            &mantissa
        };
        let with_point = |whole: usize| match mantissa.split_at_checked(whole) {
            Some((before, after)) if !after.is_empty() => format!("{before}.{after}"),
            _ => format!("{mantissa:0<whole$}"),
        };
        let body = match exponent {
            0..15 => with_point(exponent as usize + 1),
            -4..0 => format!("0.{}{mantissa}", "0".repeat((-exponent - 1) as usize)),
            _ => format!("{}e{exponent}", with_point(1)),
        };
        (
            if self.is_negative() {
                format!("-{body}")
            } else {
                body
            },
            exact,
        )
    }

    /// `= 0.25` or `≈ 2.667`.
    pub fn about(&self, digits: usize) -> String {
        let (decimal, exact) = self.decimal(digits);
        format!("{} {decimal}", if exact { '=' } else { '≈' })
    }

    /// The fraction, with the middle of a long numerator or denominator left out.
    pub fn folded(&self) -> String {
        self.folded_to(24)
    }

    /// The same, for parts of more than `longest` digits.
    pub fn folded_to(&self, longest: usize) -> String {
        let fold = |digits: String| match digits.len() {
            length if length <= longest => digits,
            length => format!(
                "{}…{}",
                &digits[..longest / 3],
                &digits[length - longest / 6..]
            ),
        };
        self.with_parts(|n, d| match d.is_one() {
            true => fold(n.to_string()),
            false => format!("{}/{}", fold(n.to_string()), fold(d.to_string())),
        })
    }

    /// A probability in per cent. One that is short of 1 never reads `100%`.
    pub fn percent(&self) -> String {
        let (text, exact) = (self * &Frac::from(100_i64)).decimal(3);
        match (exact, text.as_str()) {
            (false, "100" | "100.0") if *self < Frac::ONE => "over 99.9%".into(),
            _ => format!("{text}%"),
        }
    }
}

fn ten_to(exponent: usize) -> UBig {
    UBig::from(10_u8).pow(exponent)
}

/// The first `digits` digits of `n / d`, the power of ten of the first, and whether they are all.
fn round(n: &UBig, d: &UBig, digits: usize) -> (String, i64, bool) {
    let bits = n.bit_len() as f64 - d.bit_len() as f64;
    let mut exponent = ((bits - 1.0) * std::f64::consts::LOG10_2).floor() as i64 - 1;
    loop {
        let shift = digits as i64 - 1 - exponent;
        let scale = ten_to(shift.unsigned_abs() as usize);
        let (n, d) = if shift >= 0 {
            (n * scale, d.clone())
        } else {
            (n.clone(), d * scale)
        };
        let (quotient, rest) = n.div_rem(&d);
        let mantissa = (quotient + u8::from((&rest << 1) >= d)).to_string();
        if mantissa.len() <= digits {
            return (mantissa, exponent, rest.is_zero());
        }
        exponent += 1;
    }
}

impl FromStr for Frac {
    type Err = NotANumber;

    fn from_str(text: &str) -> Result<Frac, NotANumber> {
        Frac::spelled(text).map(|(numer, denom)| Frac::new(numer, denom))
    }
}

impl Serialize for Frac {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Reads what `Serialize` wrote. That is in lowest terms, so the page is spared a gcd per number.
impl<'de> Deserialize<'de> for Frac {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Frac, D::Error> {
        let text = String::deserialize(deserializer)?;
        let parts = Frac::spelled(&text).map_err(|_| serde::de::Error::custom("not a fraction"))?;
        Ok(Frac::reduced(parts.0, parts.1))
    }
}
