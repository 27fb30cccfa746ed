//! Seeded draws with exactly the stated probabilities, the same on every machine.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::eval::Choice;
use crate::number::Frac;

pub struct Random(ChaCha8Rng);

impl Random {
    /// Each `stream` of a seed is a sequence of its own.
    pub fn new(seed: u64, stream: u64) -> Random {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream);
        Random(generator)
    }

    /// A number from 0 to `bound - 1`.
    pub fn below(&mut self, bound: u64) -> u64 {
        let mask = u64::MAX
            .checked_shr((bound - 1).leading_zeros())
            .unwrap_or(0);
        std::iter::repeat_with(|| self.0.next_u64() & mask)
            .find(|drawn| *drawn < bound)
            .unwrap_or(0)
    }

    fn below_big(&mut self, bound: &UBig) -> UBig {
        if let Ok(word) = u64::try_from(bound) {
            return self.below(word).into();
        }
        let mut bytes = vec![0; bound.bit_len().div_ceil(8)];
        loop {
            self.0.fill_bytes(&mut bytes);
            let mut drawn = UBig::from_le_bytes(&bytes);
            drawn.clear_high_bits(bound.bit_len());
            if drawn < *bound {
                return drawn;
            }
        }
    }

    fn chance(&mut self, p: &Frac) -> bool {
        p.with_parts(|numer, denom| self.below_big(denom) < numer.unsigned_abs())
    }

    /// A draw from `geo`.
    pub fn geometric(&mut self) -> usize {
        let mut tails = 0;
        loop {
            let flips = self.0.next_u64();
            tails += flips.trailing_zeros() as usize;
            if flips != 0 {
                return tails;
            }
        }
    }

    /// An arm, or `None` for the missing mass. Arms that weigh more than 1 are drawn in proportion.
    pub fn arm(&mut self, choice: Choice) -> Option<usize> {
        match choice {
            Choice::Uniform(_) | Choice::Range { .. } => {
                Some(self.below(choice.count() as u64) as usize)
            }
            Choice::Geo(_) => Some(self.geometric()).filter(|rank| *rank < choice.count()),
            Choice::Mixture(_) => {
                let mut rest = (Frac::ONE - choice.missing().1).max(Frac::ONE);
                (0..choice.count()).find(|arm| {
                    let p = choice.probability(*arm);
                    let taken = p == rest || self.chance(&(&p / &rest));
                    rest = &rest - &p;
                    taken
                })
            }
        }
    }
}
