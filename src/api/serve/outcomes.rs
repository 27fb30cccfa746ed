//! The tree of random choices, unfolded as far as it is asked for.

use rustc_hash::FxHashSet;

use super::Progress;
use super::figures::if_affordable;
use super::job::Job;
use super::labels::{call_label, choice_label, compact, labelling_call};
use crate::analysis::{Analysis, Event, Goal, Random, Walk};
use crate::api::{Outcome, OutcomeKind, Outcomes, Path, Report};
use crate::eval::{Arm, Choice, Eval, Loss, Node, Shape, Site, Typed, Value};
use crate::number::Frac;

/// The arms that are drawn of one choice.
const MAX_ARMS: usize = 16;
/// The first picture opens nodes while it has fewer than so many rows and levels.
const FIRST_ROWS: usize = 14;
const FIRST_LEVELS: usize = 4;
const LONGEST_TOSS: usize = 250;
/// The steps from one choice to the next, and the seconds for all the expected costs.
const STRETCH_STEPS: u64 = 3_000_000;
const COST_SECONDS: f64 = 4.0;

/// A node of the tree, with the run that has got there.
struct Place {
    outcome: Outcome,
    parent: Option<usize>,
    /// The run and what it faces, unless it is over.
    fork: Option<(Walk, Fork)>,
    opened: bool,
}

#[derive(Clone)]
enum Fork {
    Choice(Node),
    Normalize(Value),
}

struct Unfolder<'a> {
    job: &'a mut Job,
    places: Vec<Place>,
}

impl Job {
    pub fn outcomes(
        &mut self,
        open: &[Path],
        toss: Option<u64>,
        progress: Progress,
    ) -> Eval<Report> {
        if let Some(report) = self.needs_dist() {
            return Ok(report);
        }
        let walk = Walk::new(self.subject()?.dist, Site::NONE);
        let mut tree = Unfolder {
            job: self,
            places: Vec::new(),
        };
        tree.arrive(None, 0, Frac::ONE, None, walk)?;
        tree.first_picture()?;
        let open: FxHashSet<&Path> = open.iter().collect();
        let toss = toss.map(|seed| tree.toss(seed)).transpose()?;
        let mut next = 0;
        while let Some(place) = tree.places.get(next) {
            if open.contains(&place.outcome.path) {
                tree.open(next)?;
            }
            next += 1;
        }
        let report = |tree: &Unfolder| {
            Report::Outcomes(Outcomes {
                nodes: tree
                    .places
                    .iter()
                    .map(|place| place.outcome.clone())
                    .collect(),
                toss: toss.clone(),
            })
        };
        progress(report(&tree));
        // A node without its expected cost is still worth showing, whatever kept it from having one.
        _ = tree.add_expected_costs();
        Ok(report(&tree))
    }
}

impl Unfolder<'_> {
    fn choice<'n>(&self, node: &'n Node) -> Option<Choice<'n>> {
        if let Shape::Choice(choice) = Shape::of(node) {
            Some(choice.approximated(self.job.machine.approximation))
        } else {
            None
        }
    }

    /// Adds the end of an edge, as a stub until [`Unfolder::arrive`] finds out more.
    fn push(
        &mut self,
        parent: Option<usize>,
        arm: usize,
        prob: Frac,
        kind: OutcomeKind,
        label: &str,
    ) -> &mut Place {
        let above = parent.map(|parent| &self.places[parent].outcome);
        let outcome = Outcome {
            path: above.map_or(Path::new(), |above| {
                [&above.path[..], &[arm as u32]].concat()
            }),
            total_prob: above.map_or(Frac::ONE, |above| &above.total_prob * &prob),
            total_cost: above.map_or(Frac::ZERO, |above| above.total_cost.clone()),
            source: above.and_then(|above| above.source),
            prob,
            drawn: None,
            ticks: Frac::ZERO,
            label: label.into(),
            kind,
        };
        self.places.push_mut(Place {
            outcome,
            parent,
            fork: None,
            opened: false,
        })
    }

    /// Follows `walk` to its next choice or its end.
    fn arrive(
        &mut self,
        parent: Option<usize>,
        arm: usize,
        prob: Frac,
        drawn: Option<String>,
        mut walk: Walk,
    ) -> Eval<()> {
        let machine = &mut self.job.machine;
        let event = if_affordable(machine.within_steps(STRETCH_STEPS, |machine| {
            match walk.advance(machine)? {
                Event::Done(value) => machine.force_all(&value, walk.site).map(Event::Done),
                event => Ok(event),
            }
        }))?;
        let has_arrived = event.is_some();
        let (kind, label, fork) = match event {
            None => (OutcomeKind::Lost, "no end in sight".into(), None),
            Some(Event::Done(value)) => (
                OutcomeKind::Leaf,
                compact(machine, &value).unwrap_or_else(|| {
                    machine.show(&value, self.job.facts.drawn.map(Typed::new), 200)
                }),
                None,
            ),
            Some(Event::Normalize(inner)) => (
                self.fork_kind(parent, &walk),
                "normalize".into(),
                Some(Fork::Normalize(inner)),
            ),
            Some(Event::Choice(node)) => match self.choice(&node) {
                Some(choice) if choice.count() > 0 => (
                    self.fork_kind(parent, &walk),
                    labelling_call(&self.job.machine, &walk).map_or_else(
                        || choice_label(choice),
                        |call| call_label(&self.job.machine, call),
                    ),
                    Some(Fork::Choice(node)),
                ),
                choice => (
                    OutcomeKind::Lost,
                    cause(choice.map_or(Loss::Dropped, |choice| choice.missing().0)).into(),
                    None,
                ),
            },
        };
        let source = self
            .job
            .facts
            .sources
            .extent(self.job.machine.span(walk.site));
        // What a call spends before its first choice is drawn on the edges that leave it.
        let cost = labelling_call(&self.job.machine, &walk)
            .filter(|_| fork.is_some())
            .map_or(&walk.cost, |call| &call.cost)
            .clone();
        let place = self.push(parent, arm, prob, kind, &label);
        if has_arrived {
            place.outcome.ticks = &cost - &place.outcome.total_cost;
            place.outcome.total_cost = cost;
        }
        (place.outcome.drawn, place.outcome.source) = (drawn, source);
        place.fork = fork.map(|fork| (walk, fork));
        Ok(())
    }

    fn fork_kind(&self, parent: Option<usize>, walk: &Walk) -> OutcomeKind {
        let mut ancestors = std::iter::successors(parent, |place| self.places[*place].parent)
            .map(|place| &self.places[place]);
        let repeated = ancestors.find(|place| {
            place
                .fork
                .as_ref()
                .is_some_and(|(earlier, _)| walk.repeats(earlier))
        });
        OutcomeKind::Choice {
            expected: None,
            repeats: repeated.map(|place| place.outcome.path.len()),
            unfolded: false,
        }
    }

    /// Adds the arms of a node, once.
    fn open(&mut self, index: usize) -> Eval<()> {
        let place = &mut self.places[index];
        let Some((mut walk, fork)) = place
            .fork
            .clone()
            .filter(|_| !std::mem::replace(&mut place.opened, true))
        else {
            return Ok(());
        };
        let node = match fork {
            Fork::Choice(node) => node,
            Fork::Normalize(inner) => {
                let mass = self.job.machine.mass(&inner, walk.site)?;
                walk.take(Arm::Dist(inner));
                return self.arrive(
                    Some(index),
                    0,
                    if mass.is_zero() {
                        Frac::ONE
                    } else {
                        mass.recip()
                    },
                    None,
                    walk,
                );
            }
        };
        let Some(choice) = self.choice(&node) else {
            return Ok(());
        };
        let (shown, (loss, missing)) = (
            if choice.count() == MAX_ARMS + 1 {
                MAX_ARMS + 1
            } else {
                choice.count().min(MAX_ARMS)
            },
            choice.missing(),
        );
        let mut rest = &Frac::ONE - &missing;
        for arm in 0..shown {
            rest = rest - choice.probability(arm);
            self.take(index, choice, arm)?;
        }
        if shown < choice.count() {
            let more = if choice.count() == usize::MAX {
                "and so on".into()
            } else {
                format!("{} more", choice.count() - shown)
            };
            self.push(
                Some(index),
                u32::MAX as usize - 1,
                rest,
                OutcomeKind::More,
                &more,
            );
        }
        if missing.is_positive() {
            self.push(
                Some(index),
                u32::MAX as usize,
                missing,
                OutcomeKind::Lost,
                cause(loss),
            );
        }
        Ok(())
    }

    fn take(&mut self, index: usize, choice: Choice, arm: usize) -> Eval<()> {
        let Some((mut walk, _)) = self.places[index].fork.clone() else {
            return Ok(());
        };
        let machine = &self.job.machine;
        let drawn = match choice.arm(arm) {
            Arm::Value(value) => Some(machine.brief(&value, false)),
            Arm::Dist(Value::Dist(node)) => {
                if let Shape::Unit(value) = Shape::of(&node) {
                    Some(machine.brief(value, false))
                } else {
                    None
                }
            }
            Arm::Dist(_) => None,
        };
        walk.take(choice.arm(arm));
        self.arrive(Some(index), arm, choice.probability(arm), drawn, walk)
    }

    /// Opens nodes level by level while they fit, leaving repeated calls shut.
    fn first_picture(&mut self) -> Eval<()> {
        let (mut next, mut rows) = (0, 1);
        while let Some(place) = self
            .places
            .get(next)
            .filter(|place| place.outcome.path.len() < FIRST_LEVELS)
        {
            let arms = match &place.fork {
                Some((_, Fork::Choice(node))) => self.choice(node).map_or(0, |choice| {
                    choice.count().min(MAX_ARMS) + usize::from(choice.missing().1.is_positive())
                }),
                _ => 1,
            };
            if let OutcomeKind::Choice {
                repeats: None,
                unfolded,
                ..
            } = &mut self.places[next].outcome.kind
            {
                if next > 0 && rows + arms > FIRST_ROWS + 1 {
                    break;
                }
                (*unfolded, rows) = (true, rows + arms - 1);
                self.open(next)?;
            }
            next += 1;
        }
        Ok(())
    }

    fn toss(&mut self, seed: u64) -> Eval<Path> {
        let (mut random, mut at) = (Random::new(seed, 0), 0);
        while let Some((_, fork)) = self.places[at]
            .fork
            .clone()
            .filter(|_| self.places[at].outcome.path.len() < LONGEST_TOSS)
        {
            self.open(at)?;
            let choice = if let Fork::Choice(node) = &fork {
                self.choice(node)
            } else {
                None
            };
            let arm = choice
                .map_or(Some(0), |choice| random.arm(choice))
                .unwrap_or(u32::MAX as usize);
            let found = self.places.iter().position(|place| {
                place.parent == Some(at) && place.outcome.path.last() == Some(&(arm as u32))
            });
            if let (None, Some(choice)) = (found, choice) {
                // The arm is one of those that are not drawn, so it leaves their stub.
                let stub = self.places.iter_mut().find(|place| {
                    place.parent == Some(at) && place.outcome.kind == OutcomeKind::More
                });
                if let Some(Place { outcome, .. }) = stub {
                    let left = &outcome.prob - &choice.probability(arm);
                    (outcome.total_prob, outcome.prob, outcome.label) = (
                        &outcome.total_prob / &outcome.prob * &left,
                        left,
                        "the others".into(),
                    );
                }
                self.take(at, choice, arm)?;
            }
            at = found.unwrap_or(self.places.len() - 1);
        }
        Ok(self.places[at].outcome.path.clone())
    }

    /// Solves what is left of every run in one graph, since they have most of it in common.
    fn add_expected_costs(&mut self) -> Eval<()> {
        let rests: Vec<Value> = self
            .places
            .iter()
            .filter_map(|place| Some(place.fork.as_ref()?.0.rest()))
            .collect();
        let Some(root) = rests.first() else {
            return Ok(());
        };
        let summaries = self.job.machine.within(COST_SECONDS, |machine| {
            let mut analysis = Analysis::new(machine, root, Goal::COST, Site::NONE, false)?;
            let sources = rests
                .iter()
                .map(|rest| analysis.also(machine, rest, Goal::COST))
                .collect::<Eval<Vec<_>>>()?;
            analysis.finish(machine)?;
            analysis.summaries(machine, &sources)
        })?;
        for (place, summary) in self
            .places
            .iter_mut()
            .filter(|place| place.fork.is_some())
            .zip(summaries)
        {
            if let (OutcomeKind::Choice { expected, .. }, Some((walk, _))) =
                (&mut place.outcome.kind, &place.fork)
            {
                *expected =
                    Some((&walk.cost - &place.outcome.total_cost) * summary.mass + summary.cost);
            }
        }
        Ok(())
    }
}

fn cause(loss: Loss) -> &'static str {
    match loss {
        Loss::CutOff => "cut off",
        Loss::Dropped => "dropped",
        Loss::Unexplored => "not explored",
    }
}
