//! The forms in which programs travel: links, saved files, and the shipped case studies.

mod cases;
mod encoding;
mod link;

pub use cases::{Case, cases, find_case};
pub use encoding::decode;
pub use link::{Link, LinkError, Settings, Text};
