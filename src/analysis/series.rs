//! The large weight: the probability of each cost.
//!
//! A loop's table has no end, so a table is a power series that knows how far it is right. Its
//! probabilities share one denominator, which leaves a product with only whole numbers to multiply.

use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;

use super::equations::Constant;
use super::solve::{ROUNDING, Solved, Unsolved, Weights};
use crate::eval::Budget;
use crate::number::{Frac, Sum, gcd};

#[derive(PartialEq, Eq, Hash)]
pub struct Series {
    /// Costs in increasing order, each with the numerator of its probability.
    entries: Vec<(Frac, UBig)>,
    denom: UBig,
    /// If there is one, the entries are complete only below this cost.
    pub horizon: Option<Frac>,
}

/// A series while it is being added up.
pub struct Growing {
    entries: BTreeMap<Frac, UBig>,
    denom: UBig,
    horizon: Option<Frac>,
}

impl Default for Growing {
    fn default() -> Growing {
        Growing {
            entries: BTreeMap::new(),
            denom: UBig::ONE,
            horizon: None,
        }
    }
}

/// Keeps the first `length` entries of every table.
pub struct First {
    pub length: usize,
}

fn nearer(a: Option<Frac>, b: Option<Frac>) -> Option<Frac> {
    a.into_iter().chain(b).min()
}

impl Series {
    pub fn probabilities(&self) -> impl Iterator<Item = (Frac, Frac)> {
        self.entries.iter().map(|(cost, numer)| {
            (
                cost.clone(),
                Frac::new(numer.clone().into(), self.denom.clone()),
            )
        })
    }

    fn from_probabilities(entries: Vec<(Frac, Frac)>, horizon: Option<Frac>) -> Series {
        let denom = entries.iter().rev().fold(UBig::ONE, |common, (_, p)| {
            p.with_parts(|_, d| d / gcd(&common, d) * &common)
        });
        let numer = |p: Frac| p.with_parts(|n, d| n.unsigned_abs() * (&denom / d));
        Series {
            entries: entries
                .into_iter()
                .map(|(cost, p)| (cost, numer(p)))
                .collect(),
            denom,
            horizon,
        }
    }

    /// No outcome costs less than this.
    fn start(&self) -> Option<&Frac> {
        self.entries
            .first()
            .map(|(cost, _)| cost)
            .or(self.horizon.as_ref())
    }

    fn words(&self) -> usize {
        1 + self.denom.bit_len() / 64
    }

    /// The costs as distances from the first, if those are whole and lie close together.
    fn offsets(&self) -> Option<Vec<usize>> {
        let (first, _) = self.entries.first()?;
        let near = |(cost, _): &(Frac, UBig)| {
            usize::try_from((cost - first).to_i64()?)
                .ok()
                .filter(|offset| *offset < 16 * self.entries.len())
        };
        self.entries.iter().map(near).collect()
    }
}

/// The entries of the product below `horizon`. A cost may occur more than once.
fn convolve(
    a: &Series,
    b: &Series,
    horizon: Option<&Frac>,
    budget: &mut Budget,
    mut emit: impl FnMut(Frac, UBig),
) -> Solved<()> {
    let within = |cost: &Frac| horizon.is_none_or(|horizon| cost < horizon);
    let effort = 1 + b.entries.len() * a.words() * b.words() / 16;
    if a.entries.len() > 1
        && let (Some(from_a), Some(from_b)) = (a.offsets(), b.offsets())
    {
        let first = &a.entries[0].0 + &b.entries[0].0;
        let whole = from_a[from_a.len() - 1] + from_b[from_b.len() - 1] + 1;
        let length = horizon
            .and_then(|horizon| (horizon - &first).ceil().to_i64())
            .map_or(whole, |room| whole.min(room.max(0) as usize));
        let mut dense = vec![UBig::ZERO; length];
        for (i, (_, x)) in from_a.iter().zip(&a.entries) {
            budget.spend(effort)?;
            for (j, (_, y)) in from_b
                .iter()
                .zip(&b.entries)
                .take_while(|(j, _)| i + *j < length)
            {
                dense[i + j] += x * y;
            }
        }
        dense
            .into_iter()
            .enumerate()
            .filter(|(_, numer)| !numer.is_zero())
            .for_each(|(offset, numer)| emit(Frac::from(offset) + &first, numer));
        return Ok(());
    }
    for (c, x) in &a.entries {
        budget.spend(effort + b.entries.len())?;
        b.entries
            .iter()
            .map(|(d, y)| (c + d, y))
            .take_while(|(cost, _)| within(cost))
            .for_each(|(cost, y)| emit(cost, x * y));
    }
    Ok(())
}

impl Weights for First {
    type Weight = Rc<Series>;
    type Sum = Growing;

    fn constant(&self, Constant { prob, cost }: &Constant) -> Rc<Series> {
        Rc::new(Series {
            entries: vec![(cost.clone(), prob.numer().unsigned_abs())],
            denom: prob.denom(),
            horizon: None,
        })
    }

    fn accumulate(
        &self,
        sum: &mut Growing,
        a: &Rc<Series>,
        b: &Rc<Series>,
        budget: &mut Budget,
    ) -> Solved<()> {
        let (a, b) = if a.entries.len() <= b.entries.len() {
            (a, b)
        } else {
            (b, a)
        };
        let beyond = |x: &Series, y: &Series| Some(x.horizon.as_ref()? + y.start()?);
        sum.horizon = nearer(sum.horizon.take(), nearer(beyond(a, b), beyond(b, a)));
        let denom = &a.denom * &b.denom;
        let shared = gcd(&sum.denom, &denom);
        let (widen_sum, widen_product) = (denom / &shared, &sum.denom / &shared);
        if !widen_sum.is_one() {
            budget.spend(sum.entries.len() * a.words().max(b.words()) / 4)?;
            sum.entries
                .values_mut()
                .for_each(|numer| *numer *= &widen_sum);
            sum.denom *= widen_sum;
        }
        convolve(a, b, sum.horizon.as_ref(), budget, |cost, numer| {
            *sum.entries.entry(cost).or_default() += numer * &widen_product
        })
    }

    fn total(&self, sum: Growing, budget: &mut Budget) -> Solved<Rc<Series>> {
        let Growing {
            entries,
            mut denom,
            mut horizon,
        } = sum;
        let mut entries: Vec<_> = entries
            .into_iter()
            .take_while(|(cost, _)| horizon.as_ref().is_none_or(|horizon| cost < horizon))
            .collect();
        if entries.len() > self.length {
            horizon = entries.drain(self.length..).next().map(|(cost, _)| cost);
        }
        let mut shared = denom.clone();
        for (_, numer) in entries.iter().rev() {
            if shared.is_one() {
                break;
            }
            budget.spend(1 + shared.bit_len() / 16)?;
            shared = gcd(&shared, numer);
        }
        if !shared.is_one() {
            entries.iter_mut().for_each(|(_, numer)| *numer /= &shared);
            denom /= shared;
        }
        Ok(Rc::new(Series {
            entries,
            denom,
            horizon,
        }))
    }

    /// Finds the entries in order of cost: each one found feeds those a turn later.
    fn looped(
        &self,
        exit: &Rc<Series>,
        turn: &Rc<Series>,
        budget: &mut Budget,
    ) -> Solved<Rc<Series>> {
        let (free, paid): (Vec<_>, Vec<_>) =
            turn.probabilities().partition(|(cost, _)| cost.is_zero());
        let leaving = free.iter().fold(Frac::ONE, |rest, (_, p)| rest - p);
        if !leaving.is_positive() {
            return Err(Unsolved::Infinite);
        }
        let mut horizon = nearer(
            exit.horizon.clone(),
            turn.horizon
                .as_ref()
                .zip(exit.start())
                .map(|(horizon, start)| horizon + start),
        );
        let mut pending: BTreeMap<Frac, Sum> = BTreeMap::new();
        exit.probabilities()
            .for_each(|(cost, p)| pending.entry(cost).or_default().add(&p));
        let mut entries = Vec::new();
        while let Some((cost, arrivals)) = pending.pop_first() {
            if entries.len() == self.length
                || horizon.as_ref().is_some_and(|horizon| cost >= *horizon)
            {
                horizon = nearer(horizon, Some(cost));
                break;
            }
            let p = arrivals.total() / &leaving;
            budget.spend((1 + paid.len()) * (2 + p.bits() / 16))?;
            paid.iter()
                .for_each(|(more, q)| pending.entry(&cost + more).or_default().add_product(&p, q));
            entries.push((cost, p));
        }
        Ok(Rc::new(Series::from_probabilities(entries, horizon)))
    }

    fn round_down(&self, weight: Rc<Series>) -> Rc<Series> {
        let rounded = weight
            .probabilities()
            .map(|(cost, p)| (cost, p.round_down(ROUNDING)))
            .filter(|(_, p)| !p.is_zero());
        Rc::new(Series::from_probabilities(
            rounded.collect(),
            weight.horizon.clone(),
        ))
    }
}
