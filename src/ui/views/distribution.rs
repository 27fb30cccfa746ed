//! Distribution: histograms of the cost and of the random variable, with samples on top.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::Context;
use super::histogram::{Histogram, HistogramFigure, Mode};
use crate::api::table::{Cell, Column, Table};
use crate::api::{Answer, Quantity, Report, ValueRow, VariableRow};
use crate::number::Frac;
use crate::ui::chart::{Category, Figure, categories};
use crate::ui::query::Query;
use crate::ui::state::{Action, on};
use crate::ui::widgets::{answered, input_value, note, toggle};

/// The numbers of runs that Watch goes through.
const RUNS: [u64; 13] = [
    10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000,
];
const WATCH_MS: u32 = 450;

/// How many runs are to be drawn on top, if any.
pub fn sampled_runs(context: &Context) -> Option<u64> {
    context
        .option("runs")?
        .parse()
        .ok()
        .map(|runs: u64| runs.clamp(1, RUNS[RUNS.len() - 1]))
}

#[derive(PartialEq, Properties)]
pub struct DistributionProps {
    pub context: Rc<Context>,
    pub answer: Query,
    pub sample: Query,
    /// The samples stand in for the exact answer.
    pub too_large: bool,
}

fn answer_of(query: &Query) -> Option<&Answer> {
    if let Some(Report::Answer(answer)) = query.report.as_deref() {
        Some(answer)
    } else {
        None
    }
}

#[component]
pub fn Distribution(
    DistributionProps {
        context,
        answer,
        sample,
        too_large,
    }: &DistributionProps,
) -> Html {
    let (mode, modes) = context.choose(
        "mode",
        "Which probability",
        &[("eq", "="), ("le", "≤"), ("ge", "≥")],
    );
    let mode = match mode {
        "le" => Mode::AtMost,
        "ge" => Mode::AtLeast,
        _ => Mode::Equal,
    };
    let (log, log_switch) = context.switch("log", "Log scale", false);
    let stand_in = *too_large && sample.is_current && answer_of(sample).is_some();
    // Samples of other parameters must not be drawn over these bars.
    let is_comparable = sample
        .answered
        .as_ref()
        .zip(answer.answered.as_ref())
        .is_some_and(|(a, b)| (&a.source, &a.sets, a.approx) == (&b.source, &b.sets, b.approx));
    let overlay = answer_of(sample)
        .filter(|_| !too_large && is_comparable && sampled_runs(context).is_some());
    let shown = Query {
        problems: Default::default(),
        halt: None,
        ..if stand_in {
            sample.clone()
        } else {
            answer.clone()
        }
    };
    let body = answered(&shown, |report| match report {
        Report::Answer(answer) => charts(answer, overlay, mode, log, shown.is_busy),
        _ => note(
            "This view needs a distribution. Make `main` a `Dist`, for example with `uniform` or `dunit`.",
        ),
    });
    html! {
        <>
            <div class="tools">
                {modes}
                {log_switch}
                if *too_large {
                    {context.reseed("Sample again")}
                } else {
                    <Sampler context={context.clone()} is_busy={sample.is_busy} />
                }
            </div>
            {body}
        </>
    }
}

#[derive(PartialEq, Properties)]
struct SamplerProps {
    context: Rc<Context>,
    is_busy: bool,
}

#[component]
fn Sampler(SamplerProps { context, is_busy }: &SamplerProps) -> Html {
    let (runs, watching) = (sampled_runs(context), use_state_eq(|| false));
    let stage = runs.map(|runs| RUNS.iter().rposition(|stage| *stage <= runs).unwrap_or(0));
    let set = on(&context.dispatch, |stage: Option<usize>| {
        Action::SetOption(
            "runs",
            stage.and_then(|stage| RUNS.get(stage)).map(u64::to_string),
        )
    });
    let (advance, playing) = (set.clone(), watching.clone());
    use_effect_with((*watching, stage, *is_busy), move |(on, stage, is_busy)| {
        let next = stage
            .map(|stage| stage + 1)
            .filter(|next| *next < RUNS.len());
        playing.set(*on && next.is_some());
        let timer = (*on && !is_busy && next.is_some())
            .then(|| Timeout::new(WATCH_MS, move || advance.emit(next)));
        move || drop(timer)
    });
    let watch = {
        let (set, watching) = (set.clone(), watching.clone());
        move |_| {
            if !*watching {
                set.emit(Some(0));
            }
            watching.set(!*watching);
        }
    };
    html! {
        <>
            {toggle("Samples", runs.is_some(), set.reform(|on: bool| on.then_some(4)))}
            if let Some(stage) = stage {
                <input type="range" aria-label="Number of runs" aria-valuetext={RUNS[stage].to_string()} min="0" max={(RUNS.len() - 1).to_string()} value={stage.to_string()}
                    oninput={set.reform(|event: InputEvent| input_value(&event).parse().ok())} />
                <button onclick={watch}>{if *watching { "Pause" } else { "Watch" }}</button>
                {context.reseed(&format!("Seed {}", context.seed))}
            }
        </>
    }
}

fn cost_rows(answer: &Answer) -> Vec<VariableRow> {
    answer
        .costs
        .iter()
        .flatten()
        .map(|row| VariableRow {
            value: row.cost.clone(),
            prob: row.prob.clone(),
        })
        .collect()
}

fn charts(answer: &Answer, overlay: Option<&Answer>, mode: Mode, log: bool, is_busy: bool) -> Html {
    let figures = &answer.figures;
    let has_cost = !figures.expect_cost.is_zero();
    let has_values = answer.values.iter().flatten().any(|row| row.value != "()")
        && answer.variable_values.is_none();
    let histogram = |quantity: Quantity,
                     name: &str,
                     rows: fn(&Answer) -> Vec<VariableRow>,
                     variance: &Option<Frac>| {
        Rc::new(Histogram {
            name: name.into(),
            rows: rows(answer),
            figures: figures.clone(),
            mean: figures
                .get(quantity)
                .filter(|_| figures.mass.is_positive())
                .cloned(),
            variance: variance.clone(),
            bound: answer
                .claim
                .as_ref()
                .and_then(|claim| claim.bound_on(quantity))
                .cloned(),
            samples: overlay
                .and_then(|overlay| Some((rows(overlay), overlay.figures.sample.as_ref()?.runs))),
            law: None,
            mode,
            log,
            height: if has_cost && answer.variable_values.is_some() {
                215.0
            } else {
                310.0
            },
        })
    };
    let caption = if figures.mass < Frac::ONE {
        "Nothing is renormalised: missing mass counts 0 in the mean and the deviation."
    } else {
        ""
    };
    let cost = match (
        &answer.costs,
        has_cost || !(has_values || answer.variable_values.is_some()),
    ) {
        (_, false) => Html::default(),
        (None, _) if is_busy => {
            html! { <p class="empty waiting">{"Working on the table of costs…"}</p> }
        }
        (None, _) => note("The table of costs was not finished."),
        (Some(_), _) => {
            let data = histogram(
                Quantity::ExpectCost,
                "cost",
                cost_rows,
                &answer.cost_variance,
            );
            let caption = if answer.costs_rest > Frac::ratio(1, 100) {
                "The budget allowed only the start of this table. Samples show the rest."
            } else {
                caption
            };
            html! { <HistogramFigure title="Cost" name="cost" {data} {caption} /> }
        }
    };
    let variable = answer.variable_values.is_some().then(|| {
        let name = answer.variable.as_deref().unwrap_or("value");
        let data = histogram(Quantity::ExpectVal, name, |answer| answer.variable_values.clone().unwrap_or_default(), &answer.value_variance);
        html! { <HistogramFigure title={answer.variable.as_ref().map_or("Value".into(), |name| format!("Random variable: {name}"))} name="variable" {data} {caption} /> }
    });
    let variable_first = figures.main_quantity(answer.claim.as_ref(), answer.variable.is_some())
        == Quantity::ExpectVal;
    let (first, second) = if variable_first {
        (variable, Some(cost))
    } else {
        (Some(cost), variable)
    };
    html! { <>{first}{second}{has_values.then(|| values(answer, overlay))}</> }
}

fn values(answer: &Answer, overlay: Option<&Answer>) -> Html {
    let (figures, rows) = (&answer.figures, answer.values.clone().unwrap_or_default());
    let bar = |label: &str, class: &'static str, prob: &Frac| {
        let words = Cell::of(figures, Some(prob)).words();
        let amount = Some(prob.to_string())
            .filter(|short| short.len() <= 9 && figures.sample.is_none())
            .unwrap_or_else(|| format!("≈ {}", prob.decimal(2).0));
        Category {
            label: label.into(),
            class,
            prob: prob.to_f64(),
            amount,
            sampled: None,
            tip: format!("{label}: probability {words}"),
        }
    };
    let sampled = |row: &ValueRow| {
        Some(
            overlay?
                .values
                .as_ref()?
                .iter()
                .find(|other| other.value == row.value)?
                .prob
                .to_f64(),
        )
    };
    let class = if figures.sample.is_some() {
        "estimate"
    } else {
        "exact"
    };
    let mut bars: Vec<Category> = rows
        .iter()
        .map(|row| Category {
            sampled: sampled(row),
            ..bar(&row.value, class, &row.prob)
        })
        .collect();
    let rests = [
        ("other values", "tail", answer.values_rest.clone()),
        ("missing", "missing", figures.missing.total()),
    ];
    bars.extend(
        rests
            .iter()
            .filter(|(.., mass)| mass.is_positive())
            .map(|(label, class, mass)| bar(label, class, mass)),
    );
    let cells = rows
        .iter()
        .map(|row| vec![Cell::text(&row.value), Cell::of(figures, Some(&row.prob))])
        .collect();
    let table = Table {
        columns: vec![Column::text("value"), Column::number("probability")],
        rows: cells,
    };
    let caption = "To chart a number, name a random variable with a line such as: -- @value length";
    html! { <Figure title="Values" name="values" {caption} draw={move |width| categories(&bars, width)} table={move |()| table.clone()} /> }
}
