//! What comes back for the views that draw trees.

use serde::{Deserialize, Serialize};

use super::report::{Extent, Figures, Interval, VariableRow};
use super::request::{Operation, Path};
use crate::number::Frac;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcomes {
    /// Parents come before their children.
    pub nodes: Vec<Outcome>,
    /// The path of the toss, as far as it was followed.
    pub toss: Option<Path>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub path: Path,
    /// The probability of the edge that leads here, what it drew, and its ticks.
    pub prob: Frac,
    pub drawn: Option<String>,
    pub ticks: Frac,
    /// The probability and cost of the whole path.
    pub total_prob: Frac,
    pub total_cost: Frac,
    /// The call, the kind of choice, the value, or the cause of the loss.
    pub label: String,
    pub source: Option<Extent>,
    pub kind: OutcomeKind,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum OutcomeKind {
    Choice {
        /// The expected cost from here on, once it is known.
        expected: Option<Frac>,
        /// The length of the path to the ancestor whose call this repeats.
        repeats: Option<usize>,
        /// It is shown open until the reader says otherwise.
        unfolded: bool,
    },
    Leaf,
    /// Missing mass.
    Lost,
    /// Arms that are too many to draw.
    More,
}

/// A tree in preorder.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    pub nodes: Vec<DrawnNode>,
    /// Its keys increase from left to right.
    pub searchable: bool,
    /// Its ranks are small whole numbers that fall from the root, as the levels of a skip list do.
    pub levelled: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawnNode {
    pub key: String,
    pub rank: Option<Frac>,
    /// The constructor with all its data.
    pub title: String,
    pub children: Vec<Option<usize>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Likely {
    pub tree: Drawing,
    pub prob: Frac,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Shapes {
    /// Exact, or estimated because the trees are too many.
    pub figures: Figures,
    /// The likeliest trees and the likeliest shapes, with how many there are of each.
    pub trees: Vec<Likely>,
    pub tree_count: usize,
    pub shapes: Vec<Likely>,
    pub shape_count: usize,
    pub root_ranks: Vec<VariableRow>,
    /// The expected share of the nodes that have each rank.
    pub node_ranks: Vec<VariableRow>,
    /// Each key with its expected depth.
    pub depths: Vec<(String, Frac)>,
    pub depth_bound: Option<(String, Interval)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bench {
    /// Which operations the program has, and whether `insert` takes a rank.
    pub takes_rank: bool,
    pub can_delete: bool,
    pub can_delete_min: bool,
    pub can_meld: bool,
    /// The steps, with the ranks that were drawn.
    pub steps: Vec<Operation>,
    /// The tree before and after the last step, and what that step cost.
    pub before: Drawing,
    pub after: Drawing,
    pub cost: Option<Frac>,
}
