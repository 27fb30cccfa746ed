//! The probability monad with costs, as a list of outcomes over exact fractions.
//!
//! It follows "To Zip Through the Cost Analysis of Probabilistic Programs" by M. Hetzenberger,
//! G. Moser and F. Zuleger, with the paper's names in snake case. Nothing is merged or
//! renormalised: an expectation is a plain sum over the outcomes.
//!
//! ```
//! use tossup::dist::{Dist, Rational};
//!
//! let third = Rational::new(1.into(), 3.into());
//! let three = Rational::from_integer(3.into());
//! let toss = Dist::bernoulli(&third, Dist::dunit('a').tick(&three)?, Dist::dunit('b'))?;
//! assert!(toss.is_proper());
//! assert_eq!(toss.expect_cost().to_string(), "1");
//! assert_eq!(toss.prob_of(&'b').to_string(), "2/3");
//! # Ok::<(), tossup::dist::Error>(())
//! ```

mod enclosure;
mod monad;
mod sums;

pub use enclosure::{Enclosure, log2};
pub use monad::{Dist, Error, Outcome};
pub use sums::{fin_sum, harmonic, pow};

/// An exact fraction.
pub type Rational = num_rational::BigRational;
