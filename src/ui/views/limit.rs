//! Limit: each `geoFin i` beside `geo`, and the terms on their way to the limit.

use std::rc::Rc;

use yew::prelude::*;

use super::histogram::{Histogram, HistogramFigure};
use super::{Context, ViewProps};
use crate::api::table::{Cell, Column, Table};
use crate::api::{
    ApproxRow, Approximations, Figures, Missing, Origin, Quantity, Report, Request, Strength, Task,
    VariableRow, Verdict,
};
use crate::number::Frac;
use crate::ui::chart::{Axis, Figure, Layer, Mark, Plot, Series, TableView};
use crate::ui::query::use_query;
use crate::ui::state::{Action, on};
use crate::ui::widgets::{Fraction, answered, input_value, note, verdict};

const NOT_INFINITE: &str = "This program is finite, and its unrollings soon equal it. The view shows its strength on a program that draws from `geo`, or one with a loop.";

#[component]
pub fn Limit(ViewProps { context }: &ViewProps) -> Html {
    // The rows do not depend on i, so moving i within them asks for nothing new.
    let upto = [12, 24, 64]
        .into_iter()
        .find(|upto| *upto >= context.i)
        .unwrap_or(64);
    let request = context.base.as_ref().map(|base| {
        Rc::new(Request {
            approx: None,
            task: Task::Approx {
                upto,
                pictures: true,
            },
            ..(**base).clone()
        })
    });
    let query = use_query(request);
    answered(&query, |report| match report {
        Report::Approx(found) => picture(&Rc::new((**found).clone()), context, query.is_busy),
        _ => Html::default(),
    })
}

fn picture(found: &Rc<Approximations>, context: &Context, is_busy: bool) -> Html {
    let (label, i) = (found.quantity.label(found.variable.as_deref()), context.i);
    let pick = context.dispatch.clone();
    let pick = Callback::from(move |i: String| {
        i.parse()
            .into_iter()
            .for_each(|i| pick.dispatch(Action::SetI(i)))
    });
    let figure = |title: String, name: &'static str, plot: Plot| {
        let found = found.clone();
        html! { <Figure {title} {name} draw={move |width| plot.draw(width)} table={move |()| table(&found)} pick={pick.clone()} /> }
    };
    let is_finite = found.unrolled
        && found
            .rows
            .last()
            .is_some_and(|row| row.figures.missing.unexplored.is_zero());
    let is_proved = context
        .proving
        .proved_main(&context.base)
        .is_some_and(|main| main.for_every_i)
        && found.bound.is_some()
        && found
            .conditions
            .iter()
            .all(|condition| condition.verdict != Verdict::Fails);
    let program = found.rows.get(i).map(|row| {
        let name = if found.quantity == Quantity::ExpectCost { "cost" } else { found.variable.as_deref().unwrap_or("value") };
        let (rows, figures) = (row.histogram.clone(), row.figures.clone());
        let data = Histogram { name: name.into(), rows, mean: figures.get(found.quantity).filter(|_| figures.mass.is_positive()).cloned(), figures, height: 180.0, ..Histogram::default() };
        html! { <HistogramFigure title={format!("The program at i = {i}")} name="approximation" data={Rc::new(data)} /> }
    });
    let absent = || {
        note(&if is_busy {
            format!("Row {i} is on its way.")
        } else {
            format!("Row {i} did not fit the budget.")
        })
    };
    html! {
        <>
            if is_finite {
                <p class="remark">{crate::ui::widgets::prose(NOT_INFINITE)}</p>
            }
            if found.unrolled {
                <label class="tools">
                    {format!("Recursion unrolled i = {i} times")}
                    <input type="range" min="0" max="24" value={i.to_string()} oninput={on(&context.dispatch, |event: InputEvent| Action::SetI(input_value(&event).parse().unwrap_or(0)))} />
                </label>
            }
            {findings(found, &label, i, is_busy, is_proved)}
            <div class="pair">
                {figure(format!("{label} for each i"), "terms", terms(found, &label, i))}
                {gaps(found, i).map_or_else(|| note("The gap is drawn once there is a limit or a bound that the terms stay below."), |plot| figure("The gap".into(), "gap", plot))}
                {(!found.unrolled).then(|| html! { <HistogramFigure title={format!("geoFin {i} beside geo")} name="geo" data={Rc::new(geo(i))} /> })}
                {program.unwrap_or_else(absent)}
            </div>
            if !found.unrolled {
                <h2>{"The approximation axiom’s conditions"}</h2>
                <ul class="conditions">
                    {for found.conditions.iter().map(|condition| html! {
                        if is_proved {
                            <li><span class="badge proved">{"proved"}</span><span>{condition.statement()}<span class="hint">{"proved for every i"}</span></span></li>
                        } else {
                            <li>{verdict(condition.verdict)}<span>{condition.statement()}<span class="hint">{condition.finding()}</span></span></li>
                        }
                    })}
                </ul>
            }
            <h2>{"The terms, all exact"}</h2>
            <TableView table={Rc::new(table(found))} name="limit" title="the terms" current={i} />
            {for found.stopped.map(|reason| html! { <p class="remark">{format!("There are no more rows: {}.", reason.words())}</p> })}
        </>
    }
}

/// The three things that must not be confused: a term, the bound, and the limit.
fn findings(found: &Approximations, label: &str, i: usize, is_busy: bool, is_proved: bool) -> Html {
    let row = found.rows.get(i).or(found.rows.last());
    let term = row.and_then(|row| {
        Some((
            row.i,
            row.figures.get(found.quantity)?.clone(),
            row.figures.mass.percent(),
        ))
    });
    let limit = match (found.limit(), &found.no_limit) {
        (Some(limit), _) => {
            let class = if limit.origin == Origin::Axiom {
                "exact"
            } else {
                "extrapolated"
            };
            html! { <><p><Fraction number={limit.value.clone()} />{" "}<span class={classes!("badge", class)}>{limit.origin.word()}</span></p><p class="hint">{&limit.detail}</p></> }
        }
        (None, Some(why)) => html! { <><p>{"none found"}</p><p class="hint">{why}</p></> },
        (None, None) => {
            html! { <p class="hint">{if is_busy { "looking for one…" } else { "not looked for" }}</p> }
        }
    };
    let gives = found.bound.as_ref().filter(|_| {
        found
            .conditions
            .iter()
            .all(|condition| condition.verdict == Verdict::Holds || is_proved)
    });
    html! {
        <div class="findings">
            <div id="term">
                {for term.map(|(i, number, mass)| html! {
                    <>
                        <h2>{format!("Term at i = {i}")}</h2>
                        <p><Fraction {number} brief=true />{" "}{crate::ui::widgets::strength(Strength::Exact)}</p>
                        <p class="hint">{format!("{label}, over mass {mass}")}</p>
                    </>
                })}
            </div>
            if !found.unrolled {
                <div id="axiom-bound">
                    <h2>{"Bound from the axiom"}</h2>
                    <p>{gives.map_or("none".into(), |bound| format!("≤ {}", bound.words()))}</p>
                    <p class="hint">{if is_proved { "proved for every i, and for the sliders' whole ranges".into() } else { found.conclusion().to_string() }}</p>
                </div>
            }
            <div id="limit"><h2>{"Limit"}</h2>{limit}</div>
        </div>
    }
}

fn mark(row: &ApproxRow, y: &Frac, name: &str, chosen: usize) -> Mark {
    let tip = format!(
        "i = {}: {name} = {}, mass {}",
        row.i,
        y.with_decimal(),
        row.figures.mass.percent()
    );
    Mark {
        pick: Some(row.i.to_string()),
        stressed: row.i == chosen,
        ..Mark::new(row.i as f64, y.to_f64(), tip)
    }
}

fn terms(found: &Approximations, label: &str, chosen: usize) -> Plot {
    let marks = found
        .rows
        .iter()
        .filter_map(|row| Some(mark(row, row.figures.get(found.quantity)?, label, chosen)));
    let mut series = Vec::new();
    series.extend(found.bound.iter().map(|bound| {
        Series::new(
            "claimed bound",
            "bound",
            Layer::Horizontal(bound.value.lo.to_f64()),
        )
    }));
    series.extend(found.limit().map(|limit| {
        Series::new(
            format!("limit ({})", limit.origin.word()),
            "limit",
            Layer::Horizontal(limit.value.to_f64()),
        )
    }));
    series.push(Series::new(
        "exact terms",
        "exact",
        Layer::Curve(marks.collect()),
    ));
    Plot {
        x: Axis::whole("i"),
        y: Axis::new(label),
        height: 215.0,
        series,
    }
}

fn gaps(found: &Approximations, chosen: usize) -> Option<Plot> {
    let (name, target) = match (found.limit(), &found.bound) {
        (Some(limit), _) => ("gap to the limit", &limit.value),
        (None, Some(bound)) => ("gap to the bound", &bound.value.lo),
        (None, None) => return None,
    };
    let is_exact = found.limit().is_some()
        || found
            .bound
            .as_ref()
            .is_some_and(|bound| bound.value.exact().is_some());
    let gap = |row: &ApproxRow| {
        let gap = Some((target - row.figures.get(found.quantity)?).abs())
            .filter(|gap| gap.to_f64() > 0.0)?;
        let about = format!("i = {}: {name} ≈ {}", row.i, gap.decimal(5).0);
        let mark = mark(row, &gap, name, chosen);
        Some(if is_exact {
            mark
        } else {
            Mark {
                tip: Some(about),
                ..mark
            }
        })
    };
    let marks = Some(found.rows.iter().filter_map(gap).collect::<Vec<_>>())
        .filter(|marks| !marks.is_empty())?;
    Some(Plot {
        x: Axis::whole("i"),
        y: Axis {
            log: true,
            ..Axis::new("gap (log scale)")
        },
        height: 215.0,
        series: vec![Series::new(name, "limit", Layer::Curve(marks))],
    })
}

fn geo(i: usize) -> Histogram {
    let law = |count: usize| {
        (0..count)
            .map(|k| VariableRow {
                value: k.into(),
                prob: Frac::half_power(k + 1),
            })
            .collect::<Vec<_>>()
    };
    let missing = Missing {
        cut_off: Frac::half_power(i),
        ..Missing::default()
    };
    let figures = Figures {
        status: Strength::Exact,
        mass: &Frac::ONE - &missing.cut_off,
        missing,
        ..Figures::default()
    };
    Histogram {
        name: "k".into(),
        rows: law(i),
        figures,
        law: Some(("geo".into(), law(i.max(5) + 3))),
        height: 180.0,
        ..Histogram::default()
    }
}

fn table(found: &Approximations) -> Table {
    let columns = vec![
        Column::text("i"),
        Column::number("mass"),
        Column::number(&found.quantity.label(found.variable.as_deref())),
        Column::number("gap"),
    ];
    let row = |row: &ApproxRow| {
        let term = row.figures.get(found.quantity);
        let gap = found
            .limit()
            .zip(term)
            .map_or(Cell::Empty, |(limit, term)| {
                Cell::Exact(&limit.value - term)
            });
        vec![
            Cell::text(row.i),
            Cell::Exact(row.figures.mass.clone()),
            Cell::of(&row.figures, term),
            gap,
        ]
    };
    Table {
        columns,
        rows: found.rows.iter().map(row).collect(),
    }
}
