//! The small weight: of a set of runs, only the mass and the moments of the cost.

use super::equations::Constant;
use super::solve::{ROUNDING, Solved, Unsolved, Weights};
use crate::eval::Budget;
use crate::number::{Frac, Sum};

/// The sums of probability, of cost times probability, and of cost squared times probability.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Moments {
    pub mass: Frac,
    pub cost: Frac,
    pub square: Frac,
}

impl Moments {
    fn bits(&self) -> usize {
        self.mass
            .bits()
            .max(self.cost.bits())
            .max(self.square.bits())
    }
}

/// Keeps [`Moments::square`] only if `spread` is set.
pub struct UpTo {
    pub spread: bool,
}

impl Weights for UpTo {
    type Weight = Moments;
    type Sum = [Sum; 3];

    #[inline]
    fn constant(&self, Constant { prob, cost }: &Constant) -> Moments {
        let first = prob * cost;
        Moments {
            mass: prob.clone(),
            square: if self.spread {
                &first * cost
            } else {
                Frac::ZERO
            },
            cost: first,
        }
    }

    #[inline]
    fn accumulate(
        &self,
        [mass, cost, square]: &mut [Sum; 3],
        a: &Moments,
        b: &Moments,
        budget: &mut Budget,
    ) -> Solved<()> {
        budget.spend(1 + a.bits().max(b.bits()) / 64)?;
        mass.add_product(&a.mass, &b.mass);
        if a.cost.is_zero() && b.cost.is_zero() {
            return Ok(());
        }
        cost.add_product(&a.cost, &b.mass);
        cost.add_product(&a.mass, &b.cost);
        if self.spread {
            square.add_product(&a.square, &b.mass);
            square.add_product(&a.mass, &b.square);
            square.add_product(&(&a.cost * &Frac::from(2_i64)), &b.cost);
        }
        Ok(())
    }

    #[inline]
    fn total(&self, [mass, cost, square]: [Sum; 3], budget: &mut Budget) -> Solved<Moments> {
        let total = Moments {
            mass: mass.total(),
            cost: cost.total(),
            square: square.total(),
        };
        budget.spend(total.bits() / 16)?;
        Ok(total)
    }

    /// The mass comes first, because every turn's cost is paid only by the runs that do end.
    fn looped(&self, exit: &Moments, turn: &Moments, budget: &mut Budget) -> Solved<Moments> {
        budget.spend(1 + exit.bits().max(turn.bits()) / 16)?;
        let leaving = &Frac::ONE - &turn.mass;
        if !leaving.is_positive() {
            return Err(Unsolved::Infinite);
        }
        let mass = &exit.mass / &leaving;
        let cost = (&turn.cost * &mass + &exit.cost) / &leaving;
        let square = match self.spread {
            true => {
                (&turn.square * &mass + Frac::from(2_i64) * &turn.cost * &cost + &exit.square)
                    / &leaving
            }
            false => Frac::ZERO,
        };
        Ok(Moments { mass, cost, square })
    }

    fn round_down(&self, weight: Moments) -> Moments {
        let [mass, cost, square] =
            [weight.mass, weight.cost, weight.square].map(|moment| moment.round_down(ROUNDING));
        Moments { mass, cost, square }
    }
}

/// The smallest weight, for a graph without costs.
pub struct Masses;

impl Weights for Masses {
    type Weight = Frac;
    type Sum = Sum;

    fn constant(&self, constant: &Constant) -> Frac {
        constant.prob.clone()
    }

    #[inline]
    fn accumulate(&self, sum: &mut Sum, a: &Frac, b: &Frac, budget: &mut Budget) -> Solved<()> {
        sum.add_product(a, b);
        Ok(budget.spend(1 + a.bits().max(b.bits()) / 64)?)
    }

    #[inline]
    fn total(&self, sum: Sum, budget: &mut Budget) -> Solved<Frac> {
        let total = sum.total();
        budget.spend(total.bits() / 16)?;
        Ok(total)
    }

    fn looped(&self, exit: &Frac, turn: &Frac, budget: &mut Budget) -> Solved<Frac> {
        Ok(UpTo { spread: false }
            .looped(&exit.clone().into(), &turn.clone().into(), budget)?
            .mass)
    }

    fn round_down(&self, weight: Frac) -> Frac {
        weight.round_down(ROUNDING)
    }
}

impl From<Frac> for Moments {
    fn from(mass: Frac) -> Moments {
        Moments {
            mass,
            ..Moments::default()
        }
    }
}
