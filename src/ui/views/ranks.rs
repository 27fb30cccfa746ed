//! The histograms that stand with the shapes: the root's rank, all ranks, and each key's depth.

use std::rc::Rc;

use yew::prelude::*;

use super::histogram::{Histogram, HistogramFigure};
use crate::api::table::{Cell, Column, Table};
use crate::api::{Shapes, VariableRow};
use crate::number::Frac;
use crate::ui::chart::{Axis, Figure, Layer, Mark, Plot, Series};

const HEIGHT: f64 = 190.0;

/// With more keys than this, depths are a line rather than bars.
const MAX_BARS: usize = 120;

#[derive(PartialEq, Properties)]
pub struct RanksProps {
    pub shapes: Rc<Shapes>,
    /// The ranks come from `geo`, so their law is known.
    pub is_geometric: bool,
}

#[component]
pub fn Ranks(
    RanksProps {
        shapes,
        is_geometric,
    }: &RanksProps,
) -> Html {
    let histogram = |rows: &[VariableRow], law| {
        Rc::new(Histogram {
            name: "rank".into(),
            rows: rows.to_vec(),
            figures: shapes.figures.clone(),
            law,
            height: HEIGHT,
            ..Histogram::default()
        })
    };
    let highest = shapes
        .node_ranks
        .last()
        .and_then(|row| row.value.to_i64())
        .unwrap_or(0)
        .clamp(0, 40) as usize;
    let law = (0..=highest + 1).map(|k| VariableRow {
        value: k.into(),
        prob: Frac::half_power(k + 1),
    });
    let law = is_geometric.then(|| ("1/2^(k+1)".to_string(), law.collect()));
    html! {
        <div class="answer">
            if !shapes.root_ranks.is_empty() {
                <div class="pair">
                    <HistogramFigure title="The root’s rank" name="root-rank" data={histogram(&shapes.root_ranks, None)} />
                    <HistogramFigure title="The ranks of all nodes" name="ranks" data={histogram(&shapes.node_ranks, law)} />
                </div>
            }
            if !shapes.depths.is_empty() {
                {depths(shapes)}
            }
        </div>
    }
}

fn depths(shapes: &Shapes) -> Html {
    let cell = |depth: &Frac| Cell::of(&shapes.figures, Some(depth));
    let class = if shapes.figures.sample.is_some() {
        "estimate"
    } else {
        "exact"
    };
    let layer = match shapes.depths.iter().zip(0..) {
        keys if shapes.depths.len() > MAX_BARS => Layer::Line(
            keys.map(|((_, depth), at)| (f64::from(at), depth.to_f64()))
                .collect(),
        ),
        keys => Layer::Bars(
            keys.map(|((key, depth), at)| {
                Mark::new(
                    f64::from(at),
                    depth.to_f64(),
                    format!("key {key}: expected depth {}", cell(depth).words()),
                )
            })
            .collect(),
            1.0,
        ),
    };
    let mut series = vec![Series::new(shapes.figures.status.word(), class, layer)];
    series.extend(shapes.depth_bound.iter().map(|(text, value)| {
        Series::new(
            format!("{text} {}", value.words()),
            "bound",
            Layer::Horizontal(value.lo.to_f64()),
        )
    }));
    let x = Axis {
        names: shapes.depths.iter().map(|(key, _)| key.clone()).collect(),
        ..Axis::whole("key")
    };
    let plot = Plot {
        x,
        y: Axis::new("expected depth"),
        height: HEIGHT,
        series,
    };
    let rows = shapes
        .depths
        .iter()
        .map(|(key, depth)| vec![Cell::text(key), cell(depth)])
        .collect();
    let table = Table {
        columns: vec![Column::text("key"), Column::number("depth")],
        rows,
    };
    let caption = if shapes.depth_bound.is_none() {
        "To draw a bound here, add a line such as: -- @depth 2 * log2 n"
    } else {
        "Depth counts edges from the root."
    };
    html! { <Figure title="The expected depth of each key" name="depths" {caption} draw={move |width| plot.draw(width)} table={move |()| table.clone()} /> }
}
