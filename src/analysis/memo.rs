//! What one exact analysis hands on to the next, so that the rows of a sweep solve a call only once.

use rustc_hash::FxHashMap;

use super::equations::{Ending, Goal, Graph, NONE, Source, Way};
use super::moments::Moments;
use super::solve::Solution;
use crate::eval::Value;

/// The solver keeps the weights of so many results for the memo, where it would drop them early.
const MAX_RESULTS: usize = 1 << 15;

type Solved = FxHashMap<(Value, Goal), Vec<(Ending, Moments)>>;

/// The mass and the expected cost of each result of some distributions, but no higher moment. What an
/// analysis does not ask for is forgotten after it.
#[derive(Default)]
pub struct Memo {
    earlier: Solved,
    present: Solved,
}

impl Graph {
    /// Gives the target of `way` its results from the memo, if they are there.
    pub(super) fn recall(&mut self, way: Way) -> bool {
        let Some(memo) = &mut self.memo else {
            return false;
        };
        let explored = &self.sources[way.target.0 as usize];
        let Some((key, results)) = memo
            .earlier
            .remove_entry(&(explored.dist.clone(), explored.goal))
        else {
            return false;
        };
        memo.present.insert(key, results.clone());
        for (ending, Moments { mass, cost, .. }) in results {
            let way = self.scaled(way, &mass, &(&cost / &mass));
            self.add(way, ending, NONE);
        }
        true
    }

    /// The sources that are likely to come up again, since they came up twice.
    pub(super) fn memorable(&self) -> Vec<Source> {
        // A recalled result would not say that it had these causes.
        if self.memo.is_none() || self.overweight || self.renormalised {
            return Vec::new();
        }
        let is_shared = |source: &Source| {
            let latest = self
                .listeners
                .get(self.sources[source.0 as usize].listeners as usize);
            latest.is_some_and(|listener| listener.earlier != NONE)
        };
        let mut results = 0;
        let shared = (0..self.sources.len() as u32).map(Source).filter(is_shared);
        shared
            .take_while(|source| {
                results += self.results(*source).len().max(1);
                results <= MAX_RESULTS
            })
            .collect()
    }

    /// Notes the exact `solution` of `sources`, and readies the memo for the next analysis.
    pub(super) fn memorise(&mut self, sources: &[Source], solution: Solution<Moments>) {
        let Some(memo) = &mut self.memo else {
            return;
        };
        let mut weights: FxHashMap<_, _> = solution.weights.into_iter().collect();
        for source in sources {
            let explored = &self.sources[source.0 as usize];
            let results = explored.results.iter().filter_map(|unknown| {
                let weight = weights
                    .remove(unknown)
                    .filter(|weight| !weight.mass.is_zero())?;
                Some((self.unknowns[*unknown as usize].1.clone(), weight))
            });
            memo.present
                .insert((explored.dist.clone(), explored.goal), results.collect());
        }
        memo.earlier = std::mem::take(&mut memo.present);
    }
}
