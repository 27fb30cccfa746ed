//! Where the nodes of a tree go, in units of one node.

use crate::api::Drawing;
use crate::number::Frac;
use crate::order::Arrange;

#[derive(Clone, Default)]
pub struct Layout {
    /// The column and the row of each node, both from 0.
    pub places: Vec<(f64, f64)>,
    pub columns: f64,
    pub rows: f64,
    /// The rank of each row, if ranks set the heights.
    pub levels: Vec<Frac>,
}

fn parents(tree: &Drawing) -> Vec<Option<usize>> {
    let mut parents = vec![None; tree.nodes.len()];
    for (at, node) in tree.nodes.iter().enumerate() {
        node.children
            .iter()
            .flatten()
            .for_each(|child| parents[*child] = Some(at));
    }
    parents
}

/// The nodes above one, from its parent up, each with whether it lies to the left.
pub fn ancestors(tree: &Drawing, node: usize) -> Vec<(usize, bool)> {
    let parents = parents(tree);
    let steps = std::iter::successors(Some(node), |below| parents[*below])
        .filter_map(|below| Some((parents[below]?, below)));
    steps
        .map(|(above, below)| {
            (
                above,
                tree.nodes[above].children.first() != Some(&Some(below)),
            )
        })
        .collect()
}

impl Layout {
    pub fn of(tree: &Drawing, by_rank: bool) -> Layout {
        let columns = if tree.searchable {
            in_order(tree)
        } else {
            tidy(tree)
        };
        let mut levels: Vec<Frac> = tree
            .nodes
            .iter()
            .filter_map(|node| node.rank.clone())
            .filter(|_| by_rank && tree.searchable)
            .collect();
        if tree.levelled {
            levels.extend(
                (0..levels.iter().max().and_then(Frac::to_i64).unwrap_or(0)).map(Frac::from),
            );
        }
        levels.arrange();
        levels.dedup();
        if tree
            .nodes
            .first()
            .is_some_and(|root| root.rank.as_ref() != levels.first())
        {
            levels.reverse();
        }
        let mut rows = vec![0.0; tree.nodes.len()];
        for (at, parent) in parents(tree).into_iter().enumerate() {
            let level = levels
                .iter()
                .position(|level| Some(level) == tree.nodes[at].rank.as_ref());
            rows[at] = level.map_or_else(
                || parent.map_or(0.0, |parent| rows[parent] + 1.0),
                |level| level as f64,
            );
        }
        let extent = |values: &[f64]| values.iter().copied().fold(0.0, f64::max) + 1.0;
        Layout {
            columns: extent(&columns),
            rows: extent(&rows).max(levels.len() as f64),
            places: columns.into_iter().zip(rows).collect(),
            levels,
        }
    }
}

/// A search tree keeps each key in a column of its own, so keys read in order and stay put when it changes.
fn in_order(tree: &Drawing) -> Vec<f64> {
    let mut sizes = vec![0; tree.nodes.len()];
    for (at, node) in tree.nodes.iter().enumerate().rev() {
        sizes[at] = 1 + node
            .children
            .iter()
            .flatten()
            .map(|child| sizes[*child])
            .sum::<usize>();
    }
    // First the column at which each subtree starts, then that of its root.
    let mut columns = vec![0; tree.nodes.len()];
    for (at, node) in tree.nodes.iter().enumerate() {
        let (start, side) = (columns[at], |side: usize| {
            node.children.get(side).copied().flatten()
        });
        columns[at] = start + side(0).map_or(0, |left| sizes[left]);
        side(0).into_iter().for_each(|left| columns[left] = start);
        side(1)
            .into_iter()
            .for_each(|right| columns[right] = columns[at] + 1);
    }
    columns.into_iter().map(|column| column as f64).collect()
}

/// Reingold and Tilford's layout: subtrees as close as their outlines allow, each parent centred above.
fn tidy(tree: &Drawing) -> Vec<f64> {
    // An outline has the leftmost and rightmost column of each level, relative to the subtree's root.
    let mut outlines: Vec<Vec<(f64, f64)>> = vec![Vec::new(); tree.nodes.len()];
    let mut offsets = vec![0.0; tree.nodes.len()];
    for (at, node) in tree.nodes.iter().enumerate().rev() {
        let (mut joined, mut last): (Vec<(f64, f64)>, f64) = (Vec::new(), -1.0);
        for child in &node.children {
            let outline = child.map_or(Vec::new(), |child| std::mem::take(&mut outlines[child]));
            last = joined
                .iter()
                .zip(&outline)
                .map(|(left, right)| left.1 - right.0 + 1.0)
                .fold(last + 1.0, f64::max);
            child.iter().for_each(|child| offsets[*child] = last);
            for (level, (from, to)) in outline.into_iter().enumerate() {
                match joined.get_mut(level) {
                    Some(span) => span.1 = to + last,
                    None => joined.push((from + last, to + last)),
                }
            }
        }
        let centre = last.max(0.0) / 2.0;
        node.children
            .iter()
            .flatten()
            .for_each(|child| offsets[*child] -= centre);
        outlines[at] = [(0.0, 0.0)]
            .into_iter()
            .chain(
                joined
                    .into_iter()
                    .map(|(from, to)| (from - centre, to - centre)),
            )
            .collect();
    }
    for (at, parent) in parents(tree).into_iter().enumerate() {
        offsets[at] += parent.map_or(0.0, |parent| offsets[parent]);
    }
    let leftmost = offsets.iter().copied().fold(0.0, f64::min);
    offsets
        .into_iter()
        .map(|offset| offset - leftmost)
        .collect()
}
