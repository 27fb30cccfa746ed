//! The logic: sorted terms in normal form. It knows data and distributions, but no expressions.

mod arithmetic;
mod binders;
mod connectives;
mod contents;
mod known;
mod measures;
mod show;
mod sort;
mod term;

pub use known::Known;
pub use show::Names;
pub use sort::{Sort, Sorts, TypeEnv, takes};
pub use term::{Function, Instance, Op, Term, Terms};
