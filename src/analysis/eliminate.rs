//! Sparse Gaussian elimination for the equations of one loop.
//!
//! It removes one state at a time and reroutes the paths through it. That needs no subtraction
//! and no pivoting, so it serves every kind of weight.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::solve::{Solved, Weights};
use crate::eval::Budget;

/// x = exit + the sum of each turn's weight times the x that it leads to.
pub struct Row<W> {
    pub exit: W,
    pub turns: FxHashMap<u32, W>,
}

impl<W> Row<W> {
    pub fn of<K: Weights<Weight = W>>(
        kind: &K,
        exit: W,
        sums: FxHashMap<u32, K::Sum>,
        budget: &mut Budget,
    ) -> Solved<Row<W>> {
        let turns = sums
            .into_iter()
            .map(|(to, sum)| Ok((to, kind.total(sum, budget)?)));
        Ok(Row {
            exit,
            turns: turns.collect::<Solved<_>>()?,
        })
    }
}

pub fn eliminate<K: Weights>(
    kind: &K,
    mut rows: Vec<Row<K::Weight>>,
    one: &K::Weight,
    budget: &mut Budget,
) -> Solved<Vec<Option<K::Weight>>> {
    let mut users = vec![FxHashSet::default(); rows.len()];
    for (row, state) in rows.iter().zip(0_u32..) {
        row.turns
            .keys()
            .for_each(|to| _ = users[*to as usize].insert(state));
    }
    // Markowitz's rule: take next the state whose removal adds the fewest paths.
    let fill = |rows: &[Row<K::Weight>], users: &[FxHashSet<u32>], state: u32| {
        rows[state as usize].turns.len() * users[state as usize].len()
    };
    let mut candidates: BinaryHeap<_> = (0..rows.len() as u32)
        .map(|state| Reverse((fill(&rows, &users, state), state)))
        .collect();
    let (mut removed, mut order) = (vec![false; rows.len()], Vec::with_capacity(rows.len()));
    while let Some(Reverse((expected, state))) = candidates.pop() {
        if removed[state as usize] || expected != fill(&rows, &users, state) {
            continue;
        }
        removed[state as usize] = true;
        order.push(state);
        let row = &mut rows[state as usize];
        if let Some(turn) = row.turns.remove(&state) {
            for weight in row.turns.values_mut().chain([&mut row.exit]) {
                *weight = kind.looped(weight, &turn, budget)?;
            }
        }
        let (exit, onward) = (row.exit.clone(), std::mem::take(&mut row.turns));
        let mut touched: Vec<u32> = std::mem::take(&mut users[state as usize])
            .into_iter()
            .filter(|user| *user != state)
            .collect();
        for &user in &touched {
            let row = &mut rows[user as usize];
            let Some(arrival) = row.turns.remove(&state) else {
                continue;
            };
            let mut rerouted = |before: Option<&K::Weight>, weight: &K::Weight| {
                let mut sum = K::Sum::default();
                kind.accumulate(&mut sum, &arrival, weight, budget)?;
                before.map_or(Ok(()), |before| {
                    kind.accumulate(&mut sum, one, before, budget)
                })?;
                kind.total(sum, budget)
            };
            row.exit = rerouted(Some(&row.exit), &exit)?;
            for (to, weight) in &onward {
                let total = rerouted(row.turns.get(to), weight)?;
                row.turns.insert(*to, total);
                users[*to as usize].insert(user);
            }
        }
        onward
            .keys()
            .for_each(|to| _ = users[*to as usize].remove(&state));
        touched.extend(onward.keys());
        rows[state as usize].turns = onward;
        candidates.extend(
            touched
                .into_iter()
                .map(|other| Reverse((fill(&rows, &users, other), other))),
        );
    }

    let mut solution: Vec<Option<K::Weight>> = vec![None; rows.len()];
    for state in order.into_iter().rev() {
        let (row, mut sum) = (&rows[state as usize], K::Sum::default());
        kind.accumulate(&mut sum, one, &row.exit, budget)?;
        for (weight, later) in row
            .turns
            .iter()
            .filter_map(|(to, weight)| Some((weight, solution[*to as usize].as_ref()?)))
        {
            kind.accumulate(&mut sum, weight, later, budget)?;
        }
        solution[state as usize] = Some(kind.total(sum, budget)?);
    }
    Ok(solution)
}
