//! Readings of the graph of choices: exact, unrolled, enumerated, sampled, and drawn.
//!
//! The exact reading has two stages. [`explore`] runs the program and writes down equations, with
//! one unknown for each result of each distinct call. [`solve`] folds those with a weight: the
//! moments of the cost, or its whole table.

mod eliminate;
mod equations;
mod exact;
mod explore;
mod index;
mod lumping;
mod memo;
mod moments;
mod oracle;
mod paths;
mod random;
mod recurrence;
mod sample;
mod series;
mod solve;
mod tables;
pub mod trees;
mod walk;

pub use equations::{Goal, Source};
pub use exact::{Analysis, Shortfall, Summary, exactly};
pub use memo::Memo;
pub use oracle::Measurer;
pub use paths::paths;
pub use random::Random;
pub use recurrence::Recurrence;
pub use sample::{Patience, Run, Tally};
pub use tables::CostTable;
pub use walk::{Call, Event, Walk};
