//! Claims to verdicts. A proof rests on a solver's word that each obligation's query is unsatisfiable.
//! A refutation rests on the evaluator.

mod catalog;
mod logic;
mod models;
mod proof;
mod query;
mod reading;
mod search;
mod walk;
mod wording;

pub use catalog::{Catalog, Slider};
pub use proof::{Attempt, Proof, Prover};
pub use search::{Searcher, Witness};
