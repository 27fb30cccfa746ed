//! What can be asked.

use serde::{Deserialize, Serialize};

use super::proofs::Checking;
use crate::number::Frac;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub source: String,
    /// What to run in place of `main`.
    pub expr: Option<String>,
    /// Names with the expressions that replace their definitions.
    pub sets: Vec<(String, String)>,
    /// The random variable, in place of the program's `@value`.
    pub value: Option<String>,
    /// The `i` of the `geoFin i` that stands for `geo`.
    pub approx: Option<usize>,
    pub seconds: f64,
    pub task: Task,
}

pub const DEFAULT_SECONDS: f64 = 10.0;
pub const CHECK_SECONDS: f64 = 120.0;
pub const MAX_MEMORY: usize = 1 << 30;

impl Request {
    pub fn new(source: impl Into<String>, task: Task) -> Request {
        Request {
            source: source.into(),
            expr: None,
            sets: Vec::new(),
            value: None,
            approx: None,
            seconds: DEFAULT_SECONDS,
            task,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// What the editor needs: sliders, types and names.
    Outline,
    /// The prelude's documentation.
    Reference,
    Run(Detail),
    Sample {
        runs: u64,
        seed: u64,
        detail: Detail,
    },
    /// With `pictures`, each row has its histogram.
    Approx {
        upto: usize,
        pictures: bool,
    },
    /// With `alongside`, a program that uses `geo` is also sampled under `geo` itself at every point.
    Sweep {
        name: String,
        points: Vec<Frac>,
        seed: u64,
        alongside: bool,
    },
    /// The tree of choices, with the nodes at the `open` paths expanded, and along one seeded toss.
    Outcomes {
        open: Vec<Path>,
        toss: Option<u64>,
    },
    Shapes {
        seed: u64,
    },
    Workbench {
        steps: Vec<Operation>,
        seed: u64,
    },
    Check(Checking),
}

/// The arms taken from the root of the outcome tree.
pub type Path = Vec<u32>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Detail {
    /// No tables.
    Summary,
    /// As much of the tables as a chart can show, and the standard deviations.
    Charts,
    Tables,
    /// The tables and the unmerged outcomes, by plain enumeration.
    Paths,
}

/// One step at the workbench.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Operation {
    /// Without a rank, one is drawn.
    Insert {
        key: i64,
        rank: Option<Frac>,
    },
    Delete {
        key: i64,
    },
    DeleteMin,
    /// Melds with a heap of these keys.
    Meld {
        keys: Vec<i64>,
    },
}
