//! The page as a whole: the program on one side, its results on the other.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::address::{first_state, use_address};
use super::controls::{Controls, position};
use super::editor::Editor;
use super::glue;
use super::header::{Header, NoticeBar};
use super::help::Help;
use super::keys::use_presenter_keys;
use super::proving::use_proving;
use super::query::use_query;
use super::results::Results;
use super::share::Share;
use super::state::{Dialog, Dispatch, State};
use super::tour::Tour;
use crate::api::{Detail, Outline, Report, Request, Task};

/// How long typing must pause before the program runs.
const TYPING_MS: u32 = 220;

/// How long the editor waits for the first answer before it is fetched anyway.
const PATIENCE_MS: u32 = 2000;

#[component]
pub fn App() -> Html {
    let state = use_reducer(first_state);
    use_address(&state);
    let reference = use_query(Some(Rc::new(Request::new("", Task::Reference)))).report;
    use_effect_with(state.presenting, |on| {
        _ = gloo::utils::document_element()
            .class_list()
            .toggle_with_force("presenting", *on)
    });
    let title = state
        .document
        .case
        .map_or("Tossup".into(), |case| format!("{} · Tossup", case.title));
    use_effect_with(title, |title| gloo::utils::document().set_title(title));

    let (dispatch, shared) = (state.dispatcher(), Rc::new((*state).clone()));
    let modes = classes!(
        "page",
        state.embed.then_some("embed"),
        state.folded.then_some("folded"),
        state.concealed().then_some("concealed")
    );
    html! {
        <div class={modes}>
            <Header state={shared.clone()} dispatch={dispatch.clone()} />
            <NoticeBar notice={state.notice.clone()} dispatch={dispatch.clone()} />
            <Tour step={state.tour} dispatch={dispatch.clone()} />
            {for [html! { <Workspace key={state.opened} state={shared.clone()} reference={reference.clone()} dispatch={dispatch.clone()} /> }]}
            if state.dialog == Some(Dialog::Share) {
                <Share document={state.document.clone()} dispatch={dispatch.clone()} />
            }
            if state.dialog == Some(Dialog::Help) {
                <Help {reference} {dispatch} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct WorkspaceProps {
    state: Rc<State>,
    reference: Option<Rc<Report>>,
    dispatch: Dispatch,
}

/// The text as it was at the last pause in typing.
#[hook]
fn use_settled(source: &Rc<str>) -> Rc<str> {
    let settled = use_state_eq(|| source.clone());
    let setter = settled.setter();
    use_effect_with(source.clone(), move |source| {
        let source = source.clone();
        let pause = Timeout::new(TYPING_MS, move || setter.set(source));
        move || drop(pause)
    });
    (*settled).clone()
}

/// One opened document.
#[component]
fn Workspace(
    WorkspaceProps {
        state,
        reference,
        dispatch,
    }: &WorkspaceProps,
) -> Html {
    let document = &state.document;
    let source = use_settled(&document.source);
    let checked = use_query(Some(Rc::new(Request {
        expr: document.instead(),
        ..Request::new(&*source, Task::Outline)
    })));
    let outline = use_memo(checked.report.clone(), |report| match report.as_deref() {
        Some(Report::Outline(outline)) => outline.clone(),
        _ => Outline::default(),
    });
    let is_settled = source == document.source;
    let base = (checked.is_current && is_settled).then(|| {
        let moved = outline.sliders.iter().filter_map(|slider| {
            Some((
                slider.name.clone(),
                position(document, &outline, slider)?.to_string(),
            ))
        });
        Rc::new(Request {
            sets: moved.collect(),
            expr: document.instead(),
            approx: outline.uses_geo.then(|| document.i()),
            ..Request::new(&*source, Task::Run(Detail::Charts))
        })
    });
    let answer = use_query(base.clone());
    // The prover is fetched only after the first answer. A file of claims alone needs no `main`.
    let has_run =
        answer.report.is_some() || !answer.problems.is_empty() || !checked.problems.is_empty();
    let proving = use_proving((is_settled && has_run).then(|| source.clone()));
    let problems = [&checked.problems, &answer.problems, &proving.problems]
        .into_iter()
        .find(|problems| !problems.is_empty())
        .cloned()
        .unwrap_or_default();
    let verdicts: Vec<(usize, &str)> = proving
        .verdicts()
        .map(|claim| (claim.line, claim.verdict.word()))
        .collect();
    let verdicts = glue::json(&verdicts);
    let problems = (is_settled && !checked.is_busy).then_some(problems);
    let is_answered = answer.report.is_some()
        || problems
            .as_ref()
            .is_some_and(|problems| !problems.is_empty());
    use_effect_with(is_answered, |is_answered| {
        glue::load_rest(if *is_answered { 0 } else { PATIENCE_MS })
    });
    use_presenter_keys(state, &outline, dispatch);

    html! {
        <main>
            <section class="program" aria-label="Program and parameters">
                if let Some(case) = document.case {
                    <div class="about">
                        <p>{&case.about}</p>
                        <p><strong>{"Try: "}</strong>{&case.experiment}</p>
                    </div>
                }
                <Editor state={state.clone()} outline={outline.clone()} is_current={base.is_some()} {problems} {verdicts} reference={reference.clone()} dispatch={dispatch.clone()} />
                <Controls document={document.clone()} outline={outline.clone()} dispatch={dispatch.clone()} />
            </section>
            <Results state={state.clone()} {base} {outline} {answer} {proving} check_halt={checked.halt} dispatch={dispatch.clone()} />
        </main>
    }
}
