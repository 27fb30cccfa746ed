//! Plain enumeration with the list monad: every path, nothing merged, in the paper's order.
//!
//! It shares no logic with the exact analysis, and so serves to check it.

use num_traits::{One, Zero};
use rustc_hash::FxHashSet;

use super::equations::Ending;
use super::exact::{Shortfall, Summary};
use super::moments::Moments;
use crate::dist::{Dist, Rational};
use crate::eval::{Arm, Eval, Limit, Loss, Machine, Node, Shape, Site, Stop, Value};
use crate::number::Frac;

#[derive(Default)]
pub struct Paths {
    /// Cost, value and probability.
    pub outcomes: Vec<(Frac, Value, Frac)>,
    pub summary: Summary,
    pub overweight: bool,
}

/// So many paths of an endless program show what it does.
const ENOUGH: usize = 64;

/// Lists the paths. If they have no end, or if `settle` and the budget ends, it lists the shorter ones.
pub fn paths(machine: &mut Machine, dist: &Value, site: Site, settle: bool) -> Eval<Paths> {
    let mut best = Paths {
        summary: Summary {
            unrolled: Frac::ONE,
            ..Summary::default()
        },
        ..Paths::default()
    };
    let mut max_depth = 2;
    let shortfall = loop {
        let mut lister = Lister::new(machine, max_depth);
        match lister.list(dist, site) {
            Ok(listed) if !lister.cut => return Ok(listed),
            Ok(listed)
                if lister.repeated && (listed.outcomes.len() >= ENOUGH || max_depth >= 256) =>
            {
                best = listed;
                break Limit::Work;
            }
            Ok(listed) if listed.outcomes.len() <= 100 * ENOUGH => best = listed,
            Ok(_) => {}
            Err(Stop::Limit(Limit::Work)) if lister.repeated => break Limit::Work,
            Err(Stop::Limit(limit)) if settle => break limit,
            Err(stop) => return Err(stop),
        }
        max_depth += if lister.repeated {
            1 + max_depth / 8
        } else {
            max_depth
        };
    };
    best.summary.shortfall = Some(Shortfall::Limit(shortfall));
    Ok(best)
}

/// What is left to do, with the finished parts on a stack of their own.
enum Job {
    Visit(Value, Site),
    Leave(Node),
    Tick(Frac),
    /// Joins so many finished arms, and what they leave of 1.
    Mix(Vec<Frac>, (Loss, Frac)),
    Map(Value, Site),
    /// Visits what follows each value of the finished source.
    Bind(Value, Site),
    Join(Dist<Ending>),
    /// Visits the right side, unless the finished left has no value.
    Left(Value, Value, Site),
    Right(Dist<Ending>, Value, Site),
    Normalize,
}

struct Lister<'a> {
    machine: &'a mut Machine,
    max_depth: usize,
    depth: usize,
    active: FxHashSet<Value>,
    jobs: Vec<Job>,
    done: Vec<Dist<Ending>>,
    cut: bool,
    /// Some call met itself, so the paths have no end.
    repeated: bool,
    overweight: bool,
}

fn lost(loss: Loss) -> Dist<Ending> {
    Dist::dunit(Ending::Lost(loss))
}

fn values(dist: &Dist<Ending>) -> impl Iterator<Item = &Value> {
    dist.support().filter_map(|ending| {
        if let Ending::Value(value) = ending {
            Some(value)
        } else {
            None
        }
    })
}

/// Goes on from each value with the next of `parts`.
fn join(source: Dist<Ending>, parts: Vec<Dist<Ending>>) -> Dist<Ending> {
    let mut parts = parts.into_iter();
    source.bind(|ending| match ending {
        Ending::Value(_) => parts.next().unwrap_or_else(Dist::never),
        Ending::Lost(loss) => lost(loss),
    })
}

impl<'a> Lister<'a> {
    fn new(machine: &'a mut Machine, max_depth: usize) -> Lister<'a> {
        let (active, jobs, done) = Default::default();
        Lister {
            machine,
            max_depth,
            depth: 0,
            active,
            jobs,
            done,
            cut: false,
            repeated: false,
            overweight: false,
        }
    }

    fn list(&mut self, dist: &Value, site: Site) -> Eval<Paths> {
        self.jobs.push(Job::Visit(dist.clone(), site));
        while let Some(job) = self.jobs.pop() {
            let size = self.done.last().map_or(0, |last| last.outcomes().len());
            self.machine.budget.spend(1 + 4 * size)?;
            if self.repeated && size > 100 * ENOUGH {
                return Err(Limit::Work.into());
            }
            self.perform(job)?;
        }
        let mut paths = Paths {
            overweight: self.overweight,
            ..Paths::default()
        };
        for outcome in self.pop().outcomes() {
            let (cost, mass) = (Frac::from(&outcome.cost), Frac::from(&outcome.prob));
            paths.summary.include(
                &outcome.value,
                &Moments {
                    cost: &cost * &mass,
                    mass: mass.clone(),
                    square: Frac::ZERO,
                },
            );
            if let Ending::Value(value) = &outcome.value {
                paths.outcomes.push((cost, value.clone(), mass));
            }
        }
        Ok(paths)
    }

    fn pop(&mut self) -> Dist<Ending> {
        self.done.pop().unwrap_or_else(Dist::never)
    }

    fn perform(&mut self, job: Job) -> Eval<()> {
        let result = match job {
            Job::Visit(dist, site) => return self.visit(&dist, site),
            Job::Leave(call) => {
                self.depth -= 1;
                self.active.remove(&Value::Dist(call));
                return Ok(());
            }
            Job::Tick(cost) => self.pop().shifted(&(&cost).into(), &Rational::one()),
            Job::Mix(probs, (loss, missing)) => {
                let arms = self.done.split_off(self.done.len() - probs.len());
                let arms = probs
                    .iter()
                    .zip(arms)
                    .chain(missing.is_positive().then(|| (&missing, lost(loss))));
                arms.fold(Dist::never(), |mixed, (p, arm)| {
                    mixed.append(arm.shifted(&Rational::zero(), &p.into()))
                })
            }
            Job::Map(function, site) => {
                let source = self.pop();
                self.mapped(source, &function, None, site)?
            }
            Job::Bind(next, site) => {
                let source = self.pop();
                let visits = values(&source).map(|value| {
                    Ok(Job::Visit(
                        self.machine
                            .apply(&next, std::slice::from_ref(value), site)?,
                        site,
                    ))
                });
                let visits = visits.collect::<Eval<Vec<_>>>()?;
                self.jobs.extend(
                    [Job::Join(source)]
                        .into_iter()
                        .chain(visits.into_iter().rev()),
                );
                return Ok(());
            }
            Job::Join(source) => {
                let parts = self
                    .done
                    .split_off(self.done.len() - values(&source).count());
                join(source, parts)
            }
            Job::Left(function, right, site) => match self.pop() {
                left if values(&left).next().is_none() => left,
                left => {
                    self.jobs
                        .extend([Job::Right(left, function, site), Job::Visit(right, site)]);
                    return Ok(());
                }
            },
            Job::Right(left, function, site) => {
                let right = self.pop();
                let parts = values(&left)
                    .map(|value| self.mapped(right.clone(), &function, Some(value), site))
                    .collect::<Eval<_>>()?;
                join(left, parts)
            }
            Job::Normalize => normalized(self.pop()),
        };
        self.done.push(result);
        Ok(())
    }

    fn mapped(
        &mut self,
        source: Dist<Ending>,
        function: &Value,
        first: Option<&Value>,
        site: Site,
    ) -> Eval<Dist<Ending>> {
        self.machine.budget.spend(8 * source.outcomes().len())?;
        let apply = |value: &Value| {
            self.machine.apply_lazily(
                function,
                &first
                    .into_iter()
                    .chain([value])
                    .cloned()
                    .collect::<Vec<_>>(),
                site,
            )
        };
        let mut images = values(&source)
            .map(apply)
            .collect::<Eval<Vec<_>>>()?
            .into_iter();
        Ok(source.f_map(|ending| match ending {
            Ending::Value(_) => images.next().map_or(ending, Ending::Value),
            Ending::Lost(_) => ending,
        }))
    }

    fn visit(&mut self, dist: &Value, site: Site) -> Eval<()> {
        let node = self.machine.node(dist, site)?;
        let site = node.site.or(site);
        let (then, first) = match Shape::of(&node) {
            Shape::Tick(cost, inner) => (Job::Tick(cost), inner.clone()),
            Shape::Bind { source, next } => (Job::Bind(next.clone(), site), source.clone()),
            Shape::Map { function, source } => (Job::Map(function.clone(), site), source.clone()),
            Shape::Combine {
                function,
                left,
                right,
            } => (
                Job::Left(function.clone(), right.clone(), site),
                left.clone(),
            ),
            Shape::Normalize(inner) => (Job::Normalize, inner.clone()),
            Shape::Call if self.depth < self.max_depth => {
                self.depth += 1;
                self.repeated |= !self.active.insert(Value::Dist(node.clone()));
                (Job::Leave(node.clone()), self.machine.expand(&node)?)
            }
            Shape::Call => {
                self.cut = true;
                self.done.push(lost(Loss::Unexplored));
                return Ok(());
            }
            Shape::Unit(value) => {
                self.done.push(Dist::dunit(Ending::Value(value.clone())));
                return Ok(());
            }
            Shape::Choice(choice) => {
                let choice = choice.approximated(self.machine.approximation);
                self.machine
                    .budget
                    .reserve(choice.count().saturating_mul(400))?;
                self.overweight |= choice.missing().1.is_negative();
                let probs = (0..choice.count()).map(|arm| {
                    self.machine
                        .budget
                        .spend(1 + arm / 64)
                        .map(|()| choice.probability(arm))
                });
                self.jobs
                    .push(Job::Mix(probs.collect::<Result<_, _>>()?, choice.missing()));
                self.jobs
                    .extend((0..choice.count()).rev().map(|arm| match choice.arm(arm) {
                        Arm::Value(value) => Job::Visit(Value::dunit(value), site),
                        Arm::Dist(dist) => Job::Visit(dist, site),
                    }));
                return Ok(());
            }
        };
        self.jobs.extend([then, Job::Visit(first, site)]);
        Ok(())
    }
}

fn normalized(dist: Dist<Ending>) -> Dist<Ending> {
    if dist
        .support()
        .any(|ending| *ending == Ending::Lost(Loss::Unexplored))
    {
        return lost(Loss::Unexplored);
    }
    let kept = dist.bind(|ending| {
        if let Ending::Value(_) = ending {
            Dist::dunit(ending)
        } else {
            Dist::never()
        }
    });
    let mass = kept.sum_prob();
    if mass.is_zero() {
        lost(Loss::Dropped)
    } else {
        kept.shifted(&Rational::zero(), &mass.recip())
    }
}
