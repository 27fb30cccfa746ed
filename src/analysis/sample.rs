//! Sampling: whole runs with seeded choices, and the estimates that they give.

use super::random::Random;
use super::walk::{Event, Walk};
use crate::eval::{Eval, Limit, Loss, Machine, Shape, Site, Stop, Value};
use crate::number::Frac;

pub enum Run {
    /// `weight` is 1, unless `append` made a choice weigh more.
    Outcome {
        value: Value,
        cost: Frac,
        weight: Frac,
    },
    Lost(Loss),
    /// It outlasted the [`Patience`].
    Unfinished,
}

/// How many steps a run may take. That falls with each run that is given up, so that runs which never end
/// do not use up the budget, but stays far above what the other runs took.
pub struct Patience {
    steps: u64,
    longest: u64,
}

impl Default for Patience {
    fn default() -> Patience {
        Patience {
            steps: Patience::MOST,
            longest: 0,
        }
    }
}

impl Patience {
    const MOST: u64 = 20_000_000;
    const LEAST: u64 = 10_000;

    pub fn draw(&mut self, machine: &mut Machine, dist: &Value, random: &mut Random) -> Eval<Run> {
        let (start, steps) = (
            machine.budget.work(),
            self.steps.max(20 * self.longest).min(Patience::MOST),
        );
        let limited_outside = machine.budget.max_work <= start + steps;
        match machine.within_steps(steps, |machine| {
            run(machine, Walk::new(dist.clone(), Site::NONE), random)
        }) {
            Err(Stop::Limit(Limit::Work)) if !limited_outside => {
                self.steps = Patience::LEAST.max(self.steps / 8);
                Ok(Run::Unfinished)
            }
            Err(Stop::Limit(Limit::Depth)) => Ok(Run::Unfinished),
            other => {
                self.longest = self.longest.max(machine.budget.work() - start);
                other
            }
        }
    }
}

fn run(machine: &mut Machine, mut walk: Walk, random: &mut Random) -> Eval<Run> {
    let mut weight = Frac::ONE;
    loop {
        let node = match walk.advance(machine)? {
            Event::Done(value) => {
                return Ok(Run::Outcome {
                    value,
                    cost: walk.cost,
                    weight,
                });
            }
            Event::Choice(node) => node,
            Event::Normalize(inner) => {
                walk.retrying(inner);
                continue;
            }
        };
        let Shape::Choice(choice) = Shape::of(&node) else {
            continue;
        };
        let choice = choice.approximated(machine.approximation);
        let (loss, missing) = choice.missing();
        if missing.is_negative() {
            if walk.is_normalizing() {
                return Err(machine.fault_with_hint(
                    walk.site,
                    "a `normalize` of a choice that weighs more than 1 cannot be sampled",
                    "use `weighted`, or scale the parts with `pMap`",
                ));
            }
            machine.budget.spend_on_number(weight.bits())?;
            weight = weight * (Frac::ONE - missing);
        }
        match random.arm(choice) {
            Some(arm) => walk.take(choice.arm(arm)),
            None if walk.retry() => {}
            None => return Ok(Run::Lost(loss)),
        }
    }
}

/// The sums from which the mean of one quantity is estimated. A run without an outcome adds 0.
#[derive(Clone, Default)]
pub struct Tally {
    sum: Frac,
    squares: Frac,
}

impl Tally {
    pub fn add(&mut self, x: &Frac) {
        self.sum += x;
        self.squares += &(x * x);
    }

    pub fn mean(&self, runs: u64) -> Frac {
        &self.sum / &Frac::from(runs.max(1) as i64)
    }

    /// Half the width of a 95% confidence interval, by the normal approximation.
    pub fn margin(&self, runs: u64) -> Option<Frac> {
        let n = Some(Frac::from(runs as i64)).filter(|_| runs > 1)?;
        let variance = (&self.squares - &(&self.sum * &self.mean(runs))) / (&n - &Frac::ONE);
        Some(Frac::ratio(196, 100) * (variance / n).sqrt_above())
    }
}
