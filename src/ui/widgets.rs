//! Small parts that several views share.

use yew::prelude::*;

use super::glue;
use super::pool::Halt;
use super::query::Query;
use crate::api::{NoSolver, Problem, Report, Strength, Verdict};
use crate::number::Frac;

pub fn strength(strength: Strength) -> Html {
    let meaning = match strength {
        Strength::Exact => "Computed in full, loops included",
        Strength::Partial => "The budget ended first: mass and cost are lower bounds",
        Strength::Extrapolated => "Fitted to exact terms and confirmed on more; not a proof",
        Strength::Estimated => "From seeded samples",
        Strength::Enclosed => "A logarithm, known to lie between two close fractions",
    };
    html! { <span class={classes!("badge", strength.word())} title={meaning}>{strength.word()}</span> }
}

pub fn verdict(verdict: Verdict) -> Html {
    html! { <span class={classes!("badge", verdict.word())}>{verdict.word()}</span> }
}

/// Text in which `backticks` mark code.
pub fn prose(text: &str) -> Html {
    text.split('`')
        .enumerate()
        .map(|(at, part)| {
            if at % 2 == 1 {
                html! { <code>{part}</code> }
            } else {
                html! { {part} }
            }
        })
        .collect()
}

#[derive(PartialEq, Properties)]
pub struct FractionProps {
    pub number: Frac,
    /// Folds sooner, where the digits matter less.
    #[prop_or_default]
    pub brief: bool,
}

/// A fraction with its decimal. A long one is folded, and can be copied whole.
#[component]
pub fn Fraction(FractionProps { number, brief }: &FractionProps) -> Html {
    let copied = use_state(|| None);
    let folded = number.folded_to(if *brief { 12 } else { 24 });
    let copy = {
        let (number, copied) = (number.clone(), copied.clone());
        move |_| {
            let (number, copied) = (number.clone(), copied.clone());
            glue::copy_text(
                &number.to_string(),
                &glue::function(move |done: bool| copied.set(Some((number.clone(), done)))),
            );
        }
    };
    let outcome = copied
        .as_ref()
        .filter(|(last, _)| last == number)
        .map(|(_, done)| *done);
    html! {
        <>
            <span class={classes!("fraction", (folded.chars().count() > 17).then_some("long"))}>{&folded}</span>
            if number.to_i64().is_none() {
                {" "}<span class="decimal">{number.about(5)}</span>
            }
            if folded.contains('…') {
                {" "}<button class="quiet small" onclick={copy}>{if outcome == Some(true) { "Copied" } else { "Copy whole" }}</button>
            }
            if outcome == Some(false) {
                <input class="whole" readonly=true aria-label="The whole fraction" value={number.to_string()} />
            }
        </>
    }
}

/// Buttons of which one is pressed.
pub fn choice<T: Clone + PartialEq + 'static>(
    label: &'static str,
    options: &[(T, &str)],
    chosen: &T,
    choose: Callback<T>,
) -> Html {
    let button = |(option, text): &(T, &str)| {
        let picked = option.clone();
        html! { <button aria-pressed={(option == chosen).to_string()} onclick={choose.reform(move |_| picked.clone())}>{*text}</button> }
    };
    html! { <div class="choice" role="group" aria-label={label}>{for options.iter().map(button)}</div> }
}

pub fn toggle(label: &str, on: bool, set: Callback<bool>) -> Html {
    html! { <label class="toggle"><input type="checkbox" checked={on} onchange={set.reform(move |_| !on)} />{label}</label> }
}

pub fn note(text: &str) -> Html {
    html! { <p class="empty">{prose(text)}</p> }
}

pub fn problem_text(problem: &Problem) -> Html {
    html! {
        <>
            {prose(&problem.message)}
            if let Some(hint) = &problem.hint {
                <span class="hint">{prose(hint)}</span>
            }
        </>
    }
}

pub fn halt_text(halt: Halt) -> &'static str {
    match halt {
        Halt::Stopped => "Stopped.",
        Halt::NoSolver(NoSolver::NotFetched) => {
            "The solver could not be fetched. It needs a connection once, and then works offline."
        }
        Halt::NoSolver(NoSolver::NotStarted) => {
            "The solver could not start: it reserves 2 GB of address space, which this browser may not allow. Everything else works."
        }
        Halt::Overran => "The engine went past its time limit, and was stopped.",
        Halt::Crashed => {
            "The engine crashed, perhaps for lack of memory, and was replaced. Your text is intact."
        }
        Halt::Unavailable => "The engine could not be loaded. Check the connection.",
        Halt::Mismatched => {
            "Tossup has been updated since this page was loaded. Reload it; your text is kept."
        }
    }
}

/// A query's report as `show` draws it, dimmed while it is outdated, or why there is none.
pub fn answered(query: &Query, show: impl FnOnce(&Report) -> Html) -> Html {
    let body = match query.report.as_deref() {
        Some(Report::Inapplicable(why)) => note(why),
        Some(report) => show(report),
        None if query.is_busy => html! { <p class="empty waiting">{"Working…"}</p> },
        None if query.problems.is_empty() && query.halt.is_none() => {
            note("This view appears once the program runs.")
        }
        None => Html::default(),
    };
    html! {
        <>
            if let Some(problem) = query.problems.first() {
                <p class="trouble">{format!("Line {}: ", problem.line)}{problem_text(problem)}</p>
            }
            if let Some(halt) = query.halt {
                <p class="remark">{halt_text(halt)}</p>
            }
            <div class={classes!("report", (!query.is_current).then_some("stale"))} aria-busy={query.is_busy.to_string()}>{body}</div>
        </>
    }
}

pub fn input_value(event: &Event) -> String {
    event
        .target_unchecked_into::<web_sys::HtmlInputElement>()
        .value()
}
