//! Text to syntax tree, refinement annotations included.

pub mod ast;
mod diagnostic;
mod directive;
mod lexer;
mod parser;
mod token;

pub use diagnostic::{Diagnostic, SourceId, Span};
pub use directive::{Directive, SliderRange};
pub use lexer::first_foreign_character;
pub use parser::{parse_expr, parse_module};

/// The longest program, in bytes.
pub const MAX_SOURCE: usize = 256 * 1024;

/// How deeply brackets, blocks and lambdas may nest.
pub const MAX_NESTING: usize = 200;
