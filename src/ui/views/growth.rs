//! Growth: the expectation over a slider's range, against the claimed bound.

use std::rc::Rc;

use yew::prelude::*;

use super::{Context, ViewProps};
use crate::api::{Quantity, Report, Request, Slider, Strength, Sweep, SweepRow, Task, Verdict};
use crate::number::Frac;
use crate::order::Arrange;
use crate::ui::chart::{Axis, Figure, Layer, Mark, Plot, Series};
use crate::ui::controls::spell;
use crate::ui::query::use_query;
use crate::ui::state::{Action, on};
use crate::ui::widgets::{answered, choice, note};

/// About so many points are spread over a long range, after its first few.
const SPREAD: i64 = 24;
const FIRST: i64 = 8;

fn points(slider: &Slider, zoomed: bool) -> Vec<Frac> {
    let steps = ((&slider.max - &slider.min) / &slider.step)
        .floor()
        .to_i64()
        .unwrap_or(i64::MAX / SPREAD / SPREAD)
        .min(if zoomed { SPREAD - 1 } else { i64::MAX });
    // The points crowd towards the start, where curves bend and where exact answers are to be had.
    let spread = (0..=SPREAD).map(|k| {
        if steps <= 8 * SPREAD {
            steps * k / SPREAD
        } else {
            steps / SPREAD * k * k / SPREAD
        }
    });
    let mut picked: Vec<i64> = (0..if steps <= SPREAD + FIRST {
        steps
    } else {
        FIRST
    })
        .chain(spread)
        .chain([steps])
        .collect();
    picked.arrange();
    picked.dedup();
    picked
        .into_iter()
        .map(|step| &slider.step * &Frac::from(step) + &slider.min)
        .collect()
}

#[component]
pub fn Growth(ViewProps { context }: &ViewProps) -> Html {
    let sliders = &context.outline.sliders;
    let slider = sliders
        .iter()
        .find(|slider| Some(&*slider.name) == context.option("over"))
        .or(sliders.first());
    let (zoomed, zoom) = context.switch("start", "Only the start", false);
    let request = context.base.as_ref().zip(slider).map(|(base, slider)| {
        let task = Task::Sweep {
            name: slider.name.clone(),
            points: points(slider, zoomed),
            seed: context.seed,
            alongside: true,
        };
        // The swept slider's own position changes no row.
        Rc::new(Request {
            sets: base
                .sets
                .iter()
                .filter(|(name, _)| *name != slider.name)
                .cloned()
                .collect(),
            task,
            ..(**base).clone()
        })
    });
    let query = use_query(request);
    let Some(slider) = slider else {
        return note(
            "This view needs a slider to sweep. Give a top-level number one, as in `n = 8 -- @slider 1..64`.",
        );
    };
    let names: Vec<(String, &str)> = sliders
        .iter()
        .map(|slider| (slider.name.clone(), &*slider.name))
        .collect();
    html! {
        <>
            <div class="tools">
                if sliders.len() > 1 {
                    {"Over"}{choice("The slider to sweep", &names, &slider.name, on(&context.dispatch, |name| Action::SetOption("over", Some(name))))}
                }
                if points(slider, true) != points(slider, false) {
                    {zoom}
                }
            </div>
            {answered(&query, |report| if let Report::Sweep(sweep) = report { picture(sweep, context) } else { Html::default() })}
        </>
    }
}

fn picture(sweep: &Sweep, context: &Context) -> Html {
    let quantity = sweep
        .rows
        .iter()
        .map(|row| {
            row.figures
                .main_quantity(row.claim.as_ref(), sweep.variable.is_some())
        })
        .min_by_key(|quantity| *quantity == Quantity::ExpectVal);
    let quantity = quantity.unwrap_or(Quantity::ExpectCost);
    let (label, name) = (quantity.label(sweep.variable.as_deref()), &sweep.name);
    let position = context.base.as_ref().and_then(|base| {
        base.sets
            .iter()
            .find(|(set, _)| set == name)?
            .1
            .parse()
            .ok()
    });
    let position = position.or_else(|| {
        Some(
            context
                .outline
                .sliders
                .iter()
                .find(|slider| slider.name == *name)?
                .written
                .clone(),
        )
    });
    let mark = |row: &SweepRow| {
        let (y, interval) = (row.figures.get(quantity)?, row.figures.interval(quantity));
        let value = match &row.figures.sample {
            Some(sample) if sample.runs == 0 || !row.figures.missing.unexplored.is_zero() => {
                return None;
            }
            Some(sample) => format!(
                "{} ± {} from {} runs",
                y.decimal(4).0,
                interval.map_or("?".into(), |interval| interval.margin()),
                sample.runs
            ),
            None => y.with_decimal(),
        };
        let claim = row
            .claim
            .as_ref()
            .filter(|claim| claim.verdict != Verdict::Undecided)
            .map_or(String::new(), |claim| {
                format!("; the claim {}", claim.verdict.word())
            });
        let tip = format!(
            "{name} = {}: {label} {} {value}{claim}",
            spell(&row.at),
            row.figures.relation(quantity)
        );
        let interval = interval.map(|interval| (interval.lo.to_f64(), interval.hi.to_f64()));
        Some(Mark {
            interval,
            pick: Some(spell(&row.at)),
            stressed: Some(&row.at) == position.as_ref(),
            ..Mark::new(row.at.to_f64(), y.to_f64(), tip)
        })
    };
    let marks = |strength: Strength| {
        Some(
            sweep
                .rows
                .iter()
                .filter(|row| row.figures.strength() == strength)
                .filter_map(mark)
                .collect::<Vec<_>>(),
        )
        .filter(|marks| !marks.is_empty())
    };

    let mut bounds: Vec<_> = sweep
        .rows
        .iter()
        .filter_map(|row| Some((&row.at, row.claim.as_ref()?.bound_on(quantity)?)))
        .collect();
    bounds.arrange_by_key(|(at, _)| *at);
    let line = Layer::Line(
        bounds
            .iter()
            .map(|(at, bound)| (at.to_f64(), bound.value.lo.to_f64()))
            .collect(),
    );
    let approx = sweep.rows.iter().find_map(|row| row.figures.approx);
    let mut series = Vec::from_iter(
        bounds
            .first()
            .map(|(_, bound)| Series::new(format!("claimed: {}", bound.text), "bound", line)),
    );
    series.extend(marks(Strength::Exact).map(|marks| {
        Series::new(
            approx.map_or("exact".into(), |i| format!("exact, with geoFin {i}")),
            "exact",
            Layer::Points(marks),
        )
    }));
    series.extend(
        marks(Strength::Partial).map(|marks| Series::new("partial", "limit", Layer::Points(marks))),
    );
    let under = if context.outline.uses_geo {
        " under geo"
    } else {
        ""
    };
    series.extend(marks(Strength::Estimated).map(|marks| {
        Series::new(
            format!("estimated{under}, 95% intervals"),
            "sampled",
            Layer::Points(marks),
        )
    }));
    let plot = Plot {
        x: Axis {
            whole: sweep.rows.iter().all(|row| row.at.is_integer()),
            ..Axis::new(name)
        },
        y: Axis::new(&label),
        height: 360.0,
        series,
    };

    let checked: Vec<&SweepRow> = sweep
        .rows
        .iter()
        .filter(|row| row.figures.sample.is_none() && row.claim.is_some())
        .collect();
    let has = |verdict: Verdict| {
        checked.iter().find(|row| {
            row.claim
                .as_ref()
                .is_some_and(|claim| claim.verdict == verdict)
        })
    };
    let caption = match (has(Verdict::Fails), checked.len()) {
        (Some(row), _) => format!("The claim fails at {name} = {}.", spell(&row.at)),
        (None, 0) => "Pick a point to move the slider there.".into(),
        (None, count) if has(Verdict::Undecided).is_some() => format!(
            "No part of the claim fails at these {count} exact points: checked, not proved."
        ),
        (None, count) => {
            format!("The claim holds at these {count} exact points: checked, not proved.")
        }
    };
    let (slid, tabled) = (name.clone(), sweep.clone());
    html! {
        <Figure title={format!("{label} against {name}")} name="growth" {caption} draw={move |width| plot.draw(width)} table={move |()| tabled.table()}
            pick={on(&context.dispatch, move |value| Action::Slide(slid.clone(), Some(value)))} />
    }
}
