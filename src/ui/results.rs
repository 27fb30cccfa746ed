//! The right side: the headline, progress and Stop, and the tabs with their views.

use std::rc::Rc;

use gloo::timers::callback::Interval;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::headline::Headline;
use super::lane::{self, Activity};
use super::pool::Halt;
use super::proving::Proving;
use super::query::{Query, asking, use_query};
use super::state::{Action, Dispatch, INSTEAD, State, View, on};
use super::views::{Context, Distribution, Growth, Limit, Outcomes, Proof, Shapes, sampled_runs};
use super::widgets::halt_text;
use crate::api::{DEFAULT_SECONDS, Detail, Outline, Report, Request, Task};

/// The runs that stand in for an exact analysis which is too large.
const STAND_IN_RUNS: u64 = 4000;

#[derive(PartialEq, Properties)]
pub struct ResultsProps {
    pub state: Rc<State>,
    /// The program with its parameters, unless the text is being edited or is broken.
    pub base: Option<Rc<Request>>,
    pub outline: Rc<Outline>,
    pub answer: Query,
    pub proving: Proving,
    pub check_halt: Option<Halt>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Results(
    ResultsProps {
        state,
        base,
        outline,
        answer,
        proving,
        check_halt,
        dispatch,
    }: &ResultsProps,
) -> Html {
    let (document, view) = (&state.document, state.document.view());
    let options = document.settings.options.clone();
    let context = Rc::new(Context {
        base: base.clone(),
        outline: outline.clone(),
        i: document.i(),
        seed: document.seed(),
        options,
        proving: proving.clone(),
        dispatch: dispatch.clone(),
    });

    let too_large = matches!(answer.report.as_deref(), Some(Report::Answer(answer)) if answer.figures.is_too_large());
    let task = |runs: u64| Task::Sample {
        runs,
        seed: document.seed(),
        detail: Detail::Charts,
    };
    let request = match sampled_runs(&context).filter(|_| view == View::Distribution) {
        // With many draws, nearly every run is cut off, so the stand-in samples `geo` itself.
        _ if too_large => base.as_ref().filter(|_| answer.is_current).map(|base| {
            Rc::new(Request {
                approx: None,
                task: task(STAND_IN_RUNS),
                ..(**base).clone()
            })
        }),
        Some(runs) => asking(base, task(runs)),
        None => None,
    };
    let sample = use_query(request);

    let body = match view {
        View::Distribution | View::Limit | View::Growth | View::Proof if state.concealed() => {
            html! { <p class="empty">{"This view gives the answer away. Press R, or Reveal."}</p> }
        }
        View::Outcomes => html! { <Outcomes {context} /> },
        View::Distribution => {
            html! { <Distribution {context} answer={answer.clone()} sample={sample.clone()} {too_large} /> }
        }
        View::Shapes => html! { <Shapes {context} /> },
        View::Limit => html! { <Limit {context} /> },
        View::Growth => html! { <Growth {context} /> },
        View::Proof => html! { <Proof {context} /> },
    };
    let revealed = state.revealed;
    html! {
        <section class="results" aria-label="Results">
            if let Some(expr) = document.instead() {
                <div class="instead">
                    <span>{"In place of main: "}<code>{expr}</code></span>
                    <button class="small" onclick={on(dispatch, |_| Action::SetOption(INSTEAD, None))}>{"Back to main"}</button>
                </div>
            }
            <div class="headline">
                <Headline answer={answer.clone()} stand_in={too_large.then_some(sample)} concealed={state.concealed()} is_proved={answer.is_current && proving.proved_main(base).is_some()} />
                if state.presenting {
                    <button class="primary" onclick={on(dispatch, move |_| Action::Reveal(!revealed))}>{if revealed { "Hide" } else { "Reveal" }}</button>
                }
            </div>
            {for check_halt.map(|halt| html! { <p class="remark">{halt_text(halt)}</p> })}
            <div class="tabs">
                {tabs(view, dispatch)}
                <Progress />
            </div>
            <div class="view" id="view" role="tabpanel" aria-labelledby={format!("tab-{}", view.name())} tabindex="0">{body}</div>
        </section>
    }
}

fn tabs(chosen: View, dispatch: &Dispatch) -> Html {
    let arrows = {
        let dispatch = dispatch.clone();
        move |event: KeyboardEvent| {
            let ahead = match event.key().as_str() {
                "ArrowRight" => 1,
                "ArrowLeft" => View::ALL.len() - 1,
                _ => return,
            };
            event.prevent_default();
            let next = View::ALL[(chosen as usize + ahead) % View::ALL.len()];
            gloo::utils::document()
                .get_element_by_id(&format!("tab-{}", next.name()))
                .map(|tab| tab.unchecked_into::<HtmlElement>().focus());
            dispatch.dispatch(Action::SetView(next));
        }
    };
    let tab = |view: View| {
        html! {
            <button role="tab" id={format!("tab-{}", view.name())} aria-controls="view" aria-selected={(view == chosen).to_string()}
                tabindex={if view == chosen { "0" } else { "-1" }} onclick={on(dispatch, move |_| Action::SetView(view))}>{view.title()}</button>
        }
    };
    html! { <div role="tablist" aria-label="Views" onkeydown={arrows}>{for View::ALL.map(tab)}</div> }
}

/// Appears once work has gone on for a moment.
#[component]
fn Progress() -> Html {
    const TICK_MS: u32 = 250;
    let (activity, elapsed) = (use_state_eq(Activity::default), use_state_eq(|| 0.0));
    let (watched, timed) = (activity.setter(), elapsed.setter());
    use_effect_with((), move |()| {
        lane::watch(Callback::from(move |now| watched.set(now)))
    });
    use_effect_with(activity.busy, move |busy| {
        let start = js_sys::Date::now();
        timed.set(0.0);
        let clock = busy.then(|| {
            Interval::new(TICK_MS, move || {
                timed.set((js_sys::Date::now() - start) / 1000.0)
            })
        });
        move || drop(clock)
    });
    html! {
        <div class="progress" data-busy={activity.busy.to_string()}>
            if activity.busy && *elapsed > 0.0 {
                <progress max={DEFAULT_SECONDS.to_string()} value={(*elapsed % DEFAULT_SECONDS).to_string()} aria-label="Time used of the budget" />
                <span>{format!("{:.0} s", *elapsed)}</span>
                <button class="small" onclick={|_| lane::stop_all()}>{"Stop"}</button>
            } else if activity.halted {
                <button class="small" onclick={|_| lane::retry_all()}>{"Run again"}</button>
            }
        </div>
    }
}
