//! Tossup computes the exact expected cost of randomised algorithms.
//!
//! The library's public part is [`dist`], the probability monad with costs. The modules hidden
//! from this documentation serve Tossup's own binaries, and may change in any release.

pub mod dist;

#[doc(hidden)]
pub mod api;
#[doc(hidden)]
pub mod memory;
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod share;

mod order;

#[cfg(feature = "engine")]
mod analysis;
#[cfg(feature = "engine")]
mod eval;
#[cfg(feature = "engine")]
mod graph;
#[cfg(feature = "engine")]
mod syntax;
#[cfg(feature = "engine")]
mod types;
#[cfg(feature = "prover")]
mod verify;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "page")]
#[doc(hidden)]
pub mod ui;
#[cfg(feature = "worker")]
#[doc(hidden)]
pub mod worker;
