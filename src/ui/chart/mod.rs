//! Charts: SVG with labelled axes, exact values on hover and focus, a table, and exports.

mod bars;
mod figure;
mod plot;
mod scale;
mod table;
mod tree;
mod tree_layout;

pub use bars::{Category, categories};
pub use figure::{Figure, hatching};
pub use plot::{Axis, Layer, Mark, Plot, Series, legend};
pub use table::TableView;
pub use tree::{TreePicture, thumbnail};
pub use tree_layout::{Layout, ancestors};

/// A coordinate as an attribute.
pub fn px(value: f64) -> String {
    ((value * 10.0).round() / 10.0).to_string()
}

/// About how wide a label is in the charts' type.
pub fn text_width(text: &str) -> f64 {
    7.2 * text.chars().count() as f64
}

/// The text, cut to at most `length` characters.
pub fn shorten(text: &str, length: usize) -> String {
    if text.chars().count() <= length {
        text.into()
    } else {
        text.chars()
            .take(length.saturating_sub(1))
            .chain(['…'])
            .collect()
    }
}
