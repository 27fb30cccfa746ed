//! `Request` to `Report`: plain data, and all that the command line, the worker and the page exchange.

mod pictures;
mod proofs;
mod report;
mod request;
#[cfg(feature = "engine")]
mod serve;
pub mod table;
mod words;

pub use pictures::*;
pub use proofs::*;
pub use report::*;
pub use request::*;
#[cfg(feature = "engine")]
pub use {crate::eval::Host, serve::decode, serve::respond};

/// Identifies the sources that this binary was built from, so that a page can refuse another's worker.
pub const BUILD: &str = env!("TOSSUP_BUILD");
