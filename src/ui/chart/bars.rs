//! Horizontal bars, for values that are no numbers.

use yew::prelude::*;

use super::scale::Scale;
use super::{hatching, px, shorten};

#[derive(Clone)]
pub struct Category {
    pub label: String,
    pub class: &'static str,
    pub prob: f64,
    /// The probability as it is written after the bar.
    pub amount: String,
    pub sampled: Option<f64>,
    pub tip: String,
}

const ROW: f64 = 24.0;
/// The width of a character of the labels, which are code.
const LETTER: f64 = 7.9;

pub fn categories(rows: &[Category], width: f64) -> Html {
    let letters = rows
        .iter()
        .map(|row| row.label.chars().count())
        .max()
        .unwrap_or(0)
        .min((0.55 * width / LETTER) as usize);
    let (left, bottom) = (
        letters as f64 * LETTER + 14.0,
        rows.len() as f64 * ROW + 4.0,
    );
    // The sum of all the values that are not listed would dwarf those that are, so its bar is cut short.
    let longest = rows
        .iter()
        .filter(|row| row.class != "tail" || rows.len() == 1)
        .flat_map(|row| [row.prob, row.sampled.unwrap_or(0.0)])
        .fold(0.0, f64::max);
    let scale = Scale::new((0.0, longest), false, left, width - 78.0);
    let bar = |(at, row): (usize, &Category)| {
        let (y, end) = (at as f64 * ROW + 2.0, scale.at(row.prob.min(longest)));
        html! {
            <g class="mark" data-tip={row.tip.clone()}>
                <rect class="target" y={px(y)} width={px(width)} height={px(ROW)} />
                <text class="end code" x={px(left - 8.0)} y={px(y + 16.0)}>{shorten(&row.label, letters)}</text>
                <g class={row.class}><rect class="bar" x={px(left)} y={px(y + 3.0)} width={px((end - left).max(1.0))} height={px(ROW - 6.0)} /></g>
                if row.prob > longest {
                    <path class="break" d={format!("M{} {}l-8 {}", px(end - 14.0), px(y), px(ROW))} />
                }
                {for row.sampled.map(|share| html! { <g class="sampled"><circle class="point" cx={px(scale.at(share))} cy={px(y + ROW / 2.0)} r="4" /></g> })}
                <text x={px(end.max(scale.at(row.sampled.unwrap_or(0.0))) + 8.0)} y={px(y + 16.0)}>{&row.amount}</text>
            </g>
        }
    };
    html! {
        <svg viewBox={format!("0 0 {} {}", px(width), px(bottom + 24.0))} aria-hidden="true">
            {hatching()}
            {for rows.iter().enumerate().map(bar)}
            <g class="axes">
                <path class="axis" d={format!("M{} 0V{}", px(left), px(bottom))} />
                <text class="label" x={px(left)} y={px(bottom + 17.0)}>{"probability"}</text>
            </g>
        </svg>
    }
}
