//! Solves the equations of a graph for any kind of weight, one component at a time.

use rustc_hash::FxHashMap;

use super::eliminate::Row;
use super::equations::{Constant, Graph, NONE, Term, Unknown};
use super::lumping::solve_loop;
use crate::eval::{Budget, Limit};
use crate::graph::components;

/// Why equations have no solution here.
pub enum Unsolved {
    Limit(Limit),
    /// A loop weighs 1 or more, which only `append` can bring about.
    Infinite,
}

impl From<Limit> for Unsolved {
    fn from(limit: Limit) -> Unsolved {
        Unsolved::Limit(limit)
    }
}

pub type Solved<T> = Result<T, Unsolved>;

/// What is kept of a set of runs. Alternatives add, and one part of a run after another multiplies.
pub trait Weights {
    type Weight: Clone + Eq + std::hash::Hash;
    type Sum: Default;

    fn constant(&self, constant: &Constant) -> Self::Weight;
    /// Adds `a` times `b` to the sum.
    fn accumulate(
        &self,
        sum: &mut Self::Sum,
        a: &Self::Weight,
        b: &Self::Weight,
        budget: &mut Budget,
    ) -> Solved<()>;
    fn total(&self, sum: Self::Sum, budget: &mut Budget) -> Solved<Self::Weight>;
    /// The least x with x = exit + turn * x.
    fn looped(
        &self,
        exit: &Self::Weight,
        turn: &Self::Weight,
        budget: &mut Budget,
    ) -> Solved<Self::Weight>;
    /// A weight that is no greater and has shorter numbers.
    fn round_down(&self, weight: Self::Weight) -> Self::Weight;

    fn product(
        &self,
        a: &Self::Weight,
        b: &Self::Weight,
        budget: &mut Budget,
    ) -> Solved<Self::Weight> {
        let mut sum = Self::Sum::default();
        self.accumulate(&mut sum, a, b, budget)?;
        self.total(sum, budget)
    }
}

/// The binary places that are kept where equations are only approached.
pub const ROUNDING: usize = 64;

/// How much of a graph to solve.
#[derive(Clone, Copy)]
pub struct Extent {
    pub terms: usize,
    /// How often to iterate a component that is not linear.
    pub rounds: usize,
}

pub struct Solution<W> {
    /// For each wanted unknown that the extent includes.
    pub weights: Vec<(Unknown, W)>,
    pub has_loop: bool,
    /// Some path enters a loop twice in one turn. The weights are then lower bounds.
    pub branching: bool,
    /// More rounds would raise those bounds.
    pub improvable: bool,
}

impl<W> Solution<W> {
    pub fn widen<V: From<W>>(self) -> Solution<V> {
        let Solution {
            weights,
            has_loop,
            branching,
            improvable,
        } = self;
        Solution {
            weights: weights
                .into_iter()
                .map(|(unknown, weight)| (unknown, weight.into()))
                .collect(),
            has_loop,
            branching,
            improvable,
        }
    }
}

/// The terms, ordered by their target.
struct ByTarget<'a> {
    terms: &'a [Term],
    order: Vec<u32>,
    starts: Vec<u32>,
}

impl<'a> ByTarget<'a> {
    fn new(terms: &'a [Term]) -> ByTarget<'a> {
        let unknowns = terms
            .iter()
            .map(|term| term.target as usize + 1)
            .max()
            .unwrap_or(0);
        let mut starts = vec![0; unknowns + 2];
        terms
            .iter()
            .for_each(|term| starts[term.target as usize + 2] += 1);
        (2..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let mut order = vec![0; terms.len()];
        for (term, index) in terms.iter().zip(0..) {
            let next = &mut starts[term.target as usize + 1];
            order[*next as usize] = index;
            *next += 1;
        }
        starts.pop();
        ByTarget {
            terms,
            order,
            starts,
        }
    }

    fn unknowns(&self) -> usize {
        self.starts.len() - 1
    }

    fn of(&self, unknown: Unknown) -> impl Iterator<Item = &Term> {
        let range =
            self.starts[unknown as usize] as usize..self.starts[unknown as usize + 1] as usize;
        self.order[range]
            .iter()
            .map(|index| &self.terms[*index as usize])
    }

    fn factors(&self, unknown: Unknown) -> impl Iterator<Item = Unknown> {
        self.of(unknown)
            .flat_map(|term| term.factors)
            .filter(|factor| *factor != NONE)
    }
}

struct Solver<'a, K: Weights> {
    kind: &'a K,
    constants: &'a [Constant],
    equations: &'a ByTarget<'a>,
    one: K::Weight,
    known: Vec<Option<K::Weight>>,
}

pub fn solve<K: Weights>(
    kind: &K,
    graph: &Graph,
    extent: Extent,
    wanted: &[Unknown],
    budget: &mut Budget,
) -> Solved<Solution<K::Weight>> {
    budget.spend(extent.terms / 4)?;
    let equations = ByTarget::new(&graph.terms[..extent.terms]);
    let size = equations.unknowns();
    budget.reserve(size * (size_of::<K::Weight>() + 24))?;
    let wanted = wanted
        .iter()
        .copied()
        .filter(|unknown| (*unknown as usize) < size);
    let order = components(size, wanted.clone(), |unknown| equations.factors(unknown));
    // A weight is dropped after its last use, since it may be far larger than its equation.
    let mut uses = vec![0_u32; size];
    let all_uses = order
        .members()
        .iter()
        .flat_map(|unknown| equations.factors(*unknown))
        .chain(wanted.clone());
    all_uses.for_each(|unknown| uses[unknown as usize] += 1);

    let one = kind.constant(&graph.constants[0]);
    let mut solver = Solver {
        kind,
        constants: &graph.constants,
        equations: &equations,
        one,
        known: vec![None; size],
    };
    let mut solution = Solution {
        weights: Vec::new(),
        has_loop: false,
        branching: false,
        improvable: false,
    };
    for members in order.iter() {
        match *members {
            [only] if equations.factors(only).all(|factor| factor != only) => {
                solver.known[only as usize] = Some(solver.evaluate(only, budget)?)
            }
            _ => {
                solution.has_loop = true;
                if !solver.linear(members, budget)? {
                    solution.branching = true;
                    solution.improvable |= solver.iterate(members, extent.rounds, budget)?;
                }
            }
        }
        for factor in members.iter().flat_map(|member| equations.factors(*member)) {
            uses[factor as usize] -= 1;
            if uses[factor as usize] == 0 {
                solver.known[factor as usize] = None;
            }
        }
    }
    solution.weights = wanted
        .filter_map(|unknown| Some((unknown, solver.known[unknown as usize].clone()?)))
        .collect();
    Ok(solution)
}

impl<K: Weights> Solver<'_, K> {
    /// Adds a term to the sum, with [`NONE`] counting as 1. A factor that is not known yet counts as 0.
    #[inline]
    fn add_term(
        &self,
        sum: &mut K::Sum,
        constant: u32,
        factors: [Unknown; 2],
        budget: &mut Budget,
    ) -> Solved<()> {
        let weight = |factor: Unknown| {
            if factor == NONE {
                Some(&self.one)
            } else {
                self.known[factor as usize].as_ref()
            }
        };
        let (Some(a), Some(b)) = (weight(factors[0]), weight(factors[1])) else {
            return Ok(());
        };
        if constant == 0 {
            return self.kind.accumulate(sum, a, b, budget);
        }
        let constant = self.kind.constant(&self.constants[constant as usize]);
        match factors {
            [NONE, _] => self.kind.accumulate(sum, &constant, b, budget),
            [_, NONE] => self.kind.accumulate(sum, &constant, a, budget),
            _ => self
                .kind
                .accumulate(sum, &self.kind.product(&constant, a, budget)?, b, budget),
        }
    }

    fn evaluate(&self, unknown: Unknown, budget: &mut Budget) -> Solved<K::Weight> {
        let mut terms = self.equations.of(unknown);
        if let (
            Some(&Term {
                constant: 0,
                factors: [NONE, only],
                ..
            }),
            None,
        ) = (terms.next(), terms.next())
            && let Some(Some(weight)) = self.known.get(only as usize)
        {
            return Ok(weight.clone());
        }
        let mut sum = K::Sum::default();
        self.equations
            .of(unknown)
            .try_for_each(|term| self.add_term(&mut sum, term.constant, term.factors, budget))?;
        self.kind.total(sum, budget)
    }

    /// Solves a component exactly, unless some term has two factors inside it.
    fn linear(&mut self, members: &[Unknown], budget: &mut Budget) -> Solved<bool> {
        let place: FxHashMap<Unknown, u32> = members.iter().copied().zip(0..).collect();
        let mut rows = Vec::with_capacity(members.len());
        for &member in members {
            let (mut exit, mut turns) = (K::Sum::default(), FxHashMap::<u32, K::Sum>::default());
            for term in self.equations.of(member) {
                let [a, b] = term.factors;
                match (place.get(&a), place.get(&b)) {
                    (None, None) => {
                        self.add_term(&mut exit, term.constant, term.factors, budget)?
                    }
                    (Some(inner), None) => self.add_term(
                        turns.entry(*inner).or_default(),
                        term.constant,
                        [NONE, b],
                        budget,
                    )?,
                    (None, Some(inner)) => self.add_term(
                        turns.entry(*inner).or_default(),
                        term.constant,
                        [a, NONE],
                        budget,
                    )?,
                    (Some(_), Some(_)) => return Ok(false),
                }
            }
            let exit = self.kind.total(exit, budget)?;
            rows.push(Row::of(self.kind, exit, turns, budget)?);
        }
        for (member, weight) in members
            .iter()
            .zip(solve_loop(self.kind, rows, &self.one, budget)?)
        {
            self.known[*member as usize] = weight;
        }
        Ok(true)
    }

    /// Approaches the least solution from below, and tells whether it was still rising.
    fn iterate(&mut self, members: &[Unknown], rounds: usize, budget: &mut Budget) -> Solved<bool> {
        for _ in 0..rounds {
            let mut rising = false;
            for &member in members.iter().rev() {
                let next = Some(self.kind.round_down(self.evaluate(member, budget)?));
                rising |= next != self.known[member as usize];
                self.known[member as usize] = next;
            }
            if !rising {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
