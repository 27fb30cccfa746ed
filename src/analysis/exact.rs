//! The exact reading of a distribution, and the best lower bounds when the budget ends first.

use super::equations::{Ending, Goal, Graph, Source};
use super::moments::{Masses, Moments, UpTo};
use super::solve::{Extent, Solution, Unsolved, solve};
use crate::eval::{Eval, Limit, Loss, Machine, Site, Stop, Value};
use crate::number::Frac;

/// Why figures are only lower bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortfall {
    Limit(Limit),
    /// A path enters a loop twice in one turn, so its equations are not linear.
    Branching,
    /// The work goes on.
    Pending,
    /// So little is unexplored that a reader should not wait for it.
    Negligible,
}

/// What is known of one distribution.
#[derive(Clone, Default)]
pub struct Summary {
    pub mass: Frac,
    pub cost: Frac,
    /// The second moment of the cost, if it was asked for.
    pub square: Frac,
    /// The mass of each value, in the order of discovery.
    pub masses: Vec<(Value, Frac)>,
    pub cut_off: Frac,
    pub dropped: Frac,
    /// The mass that an unrolling did not follow.
    pub unrolled: Frac,
    pub has_loop: bool,
    pub shortfall: Option<Shortfall>,
}

impl Summary {
    /// The mass that is not accounted for: never ending if the summary is exact, else unexplored.
    pub fn remainder(&self) -> Frac {
        &Frac::ONE - &self.mass - &self.cut_off - &self.dropped - &self.unrolled
    }

    /// Adds the runs that end in one way.
    pub(super) fn include(&mut self, ending: &Ending, moments: &Moments) {
        match ending {
            Ending::Lost(Loss::CutOff) => self.cut_off += &moments.mass,
            Ending::Lost(Loss::Dropped) => self.dropped += &moments.mass,
            Ending::Lost(Loss::Unexplored) => self.unrolled += &moments.mass,
            Ending::Value(value) => {
                self.mass += &moments.mass;
                self.cost += &moments.cost;
                self.square += &moments.square;
                self.masses.push((value.clone(), moments.mass.clone()));
            }
        }
    }
}

/// An exploration, with the part of it that could be solved.
pub struct Analysis {
    pub graph: Graph,
    pub summary: Summary,
    pub(super) root: Source,
    pub(super) extent: Extent,
    pub(super) site: Site,
    /// A reader waits, and wants the second moment of the cost too.
    is_watched: bool,
    improvable: bool,
}

/// Unexplored mass below 2^-this is not worth longer fractions.
const NEGLIGIBLE: usize = 64;
/// How many seconds a reader waits for such mass, in case the exploration does end.
const PATIENCE: f64 = 1.0;

/// Solves `dist` in full, or stops.
pub fn exactly(machine: &mut Machine, dist: &Value, goal: Goal, site: Site) -> Eval<Analysis> {
    let mut analysis = Analysis::new(machine, dist, goal, site, false)?;
    analysis.finish(machine).map(|()| analysis)
}

impl Analysis {
    /// An analysis that knows nothing yet.
    pub fn new(
        machine: &mut Machine,
        dist: &Value,
        goal: Goal,
        site: Site,
        is_watched: bool,
    ) -> Eval<Analysis> {
        let mut graph = Graph::default();
        let root = graph.source(machine, dist, goal, site)?;
        let site = machine.node(dist, site)?.site.or(site);
        let summary = Summary {
            shortfall: Some(Shortfall::Pending),
            ..Summary::default()
        };
        Ok(Analysis {
            graph,
            summary,
            root,
            extent: Extent {
                terms: 0,
                rounds: 64,
            },
            site,
            is_watched,
            improvable: false,
        })
    }

    /// Explores and solves all of it, or stops.
    pub fn finish(&mut self, machine: &mut Machine) -> Eval<()> {
        self.graph.explore(machine, f64::INFINITY)?;
        self.adopt(
            machine,
            Extent {
                terms: self.graph.terms.len(),
                rounds: 1,
            },
            None,
        )?;
        match self.summary.shortfall {
            _ if self.graph.abandoned => Err(Limit::Depth.into()),
            None => Ok(()),
            Some(_) => Err(machine.fault_with_hint(
                self.site,
                "this distribution cannot be measured exactly",
                "a path through it enters its own loop more than once in a turn",
            )),
        }
    }

    /// Gets as far as the budget allows, and shows `progress` each better lower bound.
    pub fn pursue(
        &mut self,
        machine: &mut Machine,
        progress: &mut dyn FnMut(&mut Machine, &Analysis) -> Eval<()>,
    ) -> Eval<()> {
        let (mut slice, start) = (
            if self.is_watched { 0.04 } else { 0.15 },
            machine.budget.now(),
        );
        // Solving needs time and memory too, so exploring may not use them all.
        let reserve = machine.budget.seconds_left() * 0.08;
        let stopped = loop {
            let (memory, pause) = (machine.budget.max_memory, machine.budget.now() + slice);
            machine.budget.max_memory = memory / 10 * 7;
            let seconds = machine.budget.seconds_left() - reserve;
            let explored = machine.within(seconds, |machine| self.graph.explore(machine, pause));
            machine.budget.max_memory = memory;
            match explored {
                Ok(true) if self.graph.abandoned => break Limit::Depth,
                Ok(true) => match self.conclude(machine, reserve / 2.0, progress) {
                    Err(Stop::Limit(limit)) => break limit,
                    other => return other,
                },
                Ok(false) => {
                    let mut endings = self
                        .graph
                        .results(self.root)
                        .iter()
                        .map(|result| &self.graph.unknowns[*result as usize].1);
                    if endings.any(|ending| matches!(ending, Ending::Value(_))) {
                        machine.within(slice / 8.0, |machine| self.improve(machine, false))?;
                    }
                    if self.is_watched
                        && self.lacks_little()
                        && machine.budget.now() > start + PATIENCE
                    {
                        self.summary.shortfall = Some(Shortfall::Negligible);
                        return Ok(());
                    }
                    progress(machine, self)?;
                }
                Err(Stop::Limit(limit)) => break limit,
                Err(fault) => return Err(fault),
            }
            slice *= 2.0;
        };
        machine.within(2.0 * reserve, |machine| self.improve(machine, true))?;
        self.summary.shortfall = Some(if self.improvable {
            Shortfall::Branching
        } else {
            Shortfall::Limit(stopped)
        });
        Ok(())
    }

    /// Solves a graph that is complete, leaving `reserve` seconds for a smaller part if that fails.
    fn conclude(
        &mut self,
        machine: &mut Machine,
        reserve: f64,
        progress: &mut dyn FnMut(&mut Machine, &Analysis) -> Eval<()>,
    ) -> Eval<()> {
        let mut extent = Extent {
            terms: self.graph.terms.len(),
            ..self.extent
        };
        loop {
            let seconds = machine.budget.seconds_left() - reserve;
            machine.within(seconds, |machine| self.adopt(machine, extent, None))?;
            // Where rounds help at all, doubling them a few times gives all the digits worth showing.
            if !self.improvable || extent.rounds * extent.terms > 1 << 20 {
                return Ok(());
            }
            progress(machine, self)?;
            extent.rounds *= 4;
        }
    }

    fn lacks_little(&self) -> bool {
        !self.graph.overweight && self.summary.remainder() <= Frac::half_power(NEGLIGIBLE)
    }

    /// Solves ever longer first parts of the terms, until the budget ends or little is left to gain.
    fn improve(&mut self, machine: &mut Machine, to_the_end: bool) -> Eval<()> {
        while self.extent.terms < self.graph.terms.len() && !self.lacks_little() {
            let terms = (2 * self.extent.terms).max(64);
            if terms > self.graph.terms.len() && !to_the_end && self.extent.terms > 0 {
                break;
            }
            match self.adopt(
                machine,
                Extent {
                    terms: terms.min(self.graph.terms.len()),
                    ..self.extent
                },
                Some(Shortfall::Pending),
            ) {
                Err(Stop::Limit(_)) => break,
                other => other?,
            }
        }
        Ok(())
    }

    fn adopt(
        &mut self,
        machine: &mut Machine,
        extent: Extent,
        shortfall: Option<Shortfall>,
    ) -> Eval<()> {
        let mut sources = if shortfall.is_none() {
            self.graph.memorable()
        } else {
            Vec::new()
        };
        let memorable = sources.len();
        sources.extend((!sources.contains(&self.root)).then_some(self.root));
        let solution = self.moments(machine, &sources, extent)?;
        let summary = self.summarise(machine, self.root, &solution)?;
        self.summary = Summary {
            shortfall: shortfall.or(summary.shortfall),
            ..summary
        };
        (self.extent, self.improvable) = (extent, solution.improvable && shortfall.is_none());
        if self.summary.shortfall.is_none() {
            self.graph.memorise(&sources[..memorable], solution);
        }
        Ok(())
    }

    fn moments(
        &self,
        machine: &mut Machine,
        sources: &[Source],
        extent: Extent,
    ) -> Eval<Solution<Moments>> {
        let wanted: Vec<u32> = sources
            .iter()
            .flat_map(|source| self.graph.results(*source))
            .copied()
            .collect();
        let solution = match self.is_free() {
            true => solve(&Masses, &self.graph, extent, &wanted, &mut machine.budget)
                .map(Solution::widen),
            false => solve(
                &UpTo {
                    spread: self.is_watched,
                },
                &self.graph,
                extent,
                &wanted,
                &mut machine.budget,
            ),
        };
        solution.map_err(|why| self.unsolved(machine, why))
    }

    pub(super) fn is_free(&self) -> bool {
        self.graph
            .constants
            .iter()
            .all(|constant| constant.cost.is_zero())
    }

    fn summarise(
        &self,
        machine: &mut Machine,
        source: Source,
        solution: &Solution<Moments>,
    ) -> Eval<Summary> {
        let shortfall = solution.branching.then_some(Shortfall::Branching);
        let mut summary = Summary {
            has_loop: solution.has_loop,
            shortfall,
            ..Summary::default()
        };
        for (unknown, moments) in &solution.weights {
            let (owner, ending) = &self.graph.unknowns[*unknown as usize];
            if *owner == source {
                machine
                    .budget
                    .spend(1 + summary.mass.bits().max(summary.cost.bits()) / 16)?;
                summary.include(ending, moments);
            }
        }
        Ok(summary)
    }

    /// Adds another distribution to the same graph, which shares what the two have in common.
    pub fn also(&mut self, machine: &mut Machine, dist: &Value, goal: Goal) -> Eval<Source> {
        self.graph.source(machine, dist, goal, self.site)
    }

    /// The summaries of distributions that were added with [`Analysis::also`], as far as the root's goes.
    pub fn summaries(&self, machine: &mut Machine, sources: &[Source]) -> Eval<Vec<Summary>> {
        let mut distinct: Vec<Source> = Vec::new();
        sources
            .iter()
            .for_each(|source| distinct.extend((!distinct.contains(source)).then_some(*source)));
        let solution = self.moments(machine, &distinct, self.extent)?;
        sources
            .iter()
            .map(|source| self.summarise(machine, *source, &solution))
            .collect()
    }

    pub(super) fn unsolved(&self, machine: &Machine, why: Unsolved) -> Stop {
        match why {
            Unsolved::Limit(limit) => limit.into(),
            Unsolved::Infinite => machine.fault_with_hint(
                self.site,
                "this distribution has infinite mass",
                "scale the parts of an `append` with `pMap`, or use `bernoulli`",
            ),
        }
    }
}
