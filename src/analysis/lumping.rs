//! Merges the states of a loop that behave alike, so that a symmetric chain is solved at its true size.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::eliminate::{Row, eliminate};
use super::solve::{Solved, Weights};
use crate::eval::Budget;
use crate::order::Arrange;

/// The search for alike states reads at most so many turns.
const MAX_EFFORT: usize = 30_000_000;

/// Numbers the items, so that equal ones get the same number, and counts the different ones.
fn numbered<T: Hash + Eq>(items: impl Iterator<Item = T>) -> (Vec<u32>, usize) {
    let mut seen: FxHashMap<T, u32> = FxHashMap::default();
    let number = |item: T| {
        let fresh = seen.len() as u32;
        *seen.entry(item).or_insert(fresh)
    };
    (items.map(number).collect(), seen.len())
}

/// Whether many states lie at one distance from the first. A narrow loop is quick to eliminate as it is,
/// and would take as many rounds to lump as it is long.
fn is_wide<W>(rows: &[Row<W>]) -> bool {
    const WIDE: usize = 16;
    let (mut seen, mut level) = (vec![false; rows.len()], vec![0_u32]);
    while (1..WIDE).contains(&level.len()) {
        let next = level
            .iter()
            .flat_map(|state| rows[*state as usize].turns.keys());
        level = next
            .copied()
            .filter(|to| !std::mem::replace(&mut seen[*to as usize], true))
            .collect();
    }
    !level.is_empty()
}

/// The class of each state, if that saves enough. States of one class have equal exits, and equal turns
/// into each class, so their equations have the same solution.
fn classes<W: Hash + Eq>(rows: &[Row<W>], budget: &mut Budget) -> Solved<Option<Vec<u32>>> {
    let turns: usize = rows.iter().map(|row| row.turns.len()).sum();
    if !is_wide(rows) {
        return Ok(None);
    }
    let (weights, _) = numbered(rows.iter().flat_map(|row| row.turns.values()));
    let (mut class, mut count) = numbered(rows.iter().map(|row| &row.exit));
    for _ in 0..MAX_EFFORT / turns {
        budget.spend(turns)?;
        let mut weights = weights.iter();
        let signature = |(row, own): (&Row<W>, &u32)| {
            let mut onward: Vec<(u32, u32)> = row
                .turns
                .keys()
                .zip(&mut weights)
                .map(|(to, weight)| (class[*to as usize], *weight))
                .collect();
            onward.arrange();
            (*own, onward)
        };
        let (finer, more) = numbered(rows.iter().zip(&class).map(signature));
        if more == count {
            return Ok(Some(finer));
        } else if 4 * more > 3 * rows.len() {
            break;
        }
        (class, count) = (finer, more);
    }
    Ok(None)
}

/// Solves the equations of a loop, with one equation for each class.
pub fn solve_loop<K: Weights>(
    kind: &K,
    rows: Vec<Row<K::Weight>>,
    one: &K::Weight,
    budget: &mut Budget,
) -> Solved<Vec<Option<K::Weight>>> {
    let Some(class) = classes(&rows, budget)? else {
        return eliminate(kind, rows, one, budget);
    };
    let mut merged = Vec::new();
    for (Row { exit, turns }, own) in rows.into_iter().zip(&class) {
        // Classes are numbered in the order of their first states.
        if *own as usize == merged.len() {
            let mut sums: FxHashMap<u32, K::Sum> = FxHashMap::default();
            for (to, weight) in &turns {
                kind.accumulate(
                    sums.entry(class[*to as usize]).or_default(),
                    one,
                    weight,
                    budget,
                )?;
            }
            merged.push(Row::of(kind, exit, sums, budget)?);
        }
    }
    let solution = eliminate(kind, merged, one, budget)?;
    Ok(class
        .iter()
        .map(|own| solution[*own as usize].clone())
        .collect())
}
