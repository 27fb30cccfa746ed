//! Typed core to values. A `Dist` value is a suspended graph of choices.
//!
//! Arguments are evaluated before the call, so that calls can be compared and shared. Programs
//! still mean what they do in Haskell, because that evaluation is only speculative: an argument
//! that fails carries its fault until someone looks, and one that runs into an endless list is
//! suspended.

mod arithmetic;
mod budget;
mod choice;
mod code;
mod compare;
mod compile;
mod force;
mod lists;
mod machine;
mod node;
mod primitive;
mod registers;
mod run;
mod show;
mod unwind;
mod value;

pub use budget::{Budget, Host, Limit};
pub use choice::{Arm, Choice, Loss, Shape};
pub use machine::{Eval, Machine, Oracle, Query, Stop};
pub use node::Node;
pub use show::Typed;
pub use value::{Site, Value};
