//! The guided tour. Its steps, in `static/tour.json`, are links with a few words each.

use serde::Deserialize;
use yew::prelude::*;

use super::state::{Action, Dispatch, Document, on};
use super::widgets::prose;
use crate::share::Link;

#[derive(Deserialize)]
struct Step {
    title: String,
    text: String,
    link: String,
}

#[derive(PartialEq, Properties)]
pub struct TourProps {
    pub step: Option<usize>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Tour(TourProps { step, dispatch }: &TourProps) -> Html {
    let steps = use_memo((), |()| {
        serde_json::from_str::<Vec<Step>>(include_str!("../../static/tour.json"))
            .unwrap_or_default()
    });
    let (shown, visit, next) = (
        step.and_then(|at| Some((at, steps.get(at)?))),
        dispatch.clone(),
        use_node_ref(),
    );
    let focused = next.clone();
    use_effect_with(shown.map(|(_, step)| step.link.clone()), move |link| {
        if let Some(link) = link.as_ref().and_then(|link| Link::decode(link).ok()) {
            visit.dispatch(Action::Visit(Document::of_link(link), None));
            focused
                .cast::<web_sys::HtmlElement>()
                .map(|button| button.focus());
        }
    });
    let Some((at, step)) = shown else {
        return Html::default();
    };
    let onward = Some(at + 1).filter(|next| *next < steps.len());
    html! {
        <aside class="tour" aria-label="Tour">
            <p aria-live="polite"><strong>{format!("{} of {}. {}. ", at + 1, steps.len(), step.title)}</strong>{prose(&step.text)}</p>
            <div>
                <button disabled={at == 0} onclick={on(dispatch, move |_| Action::Tour(at.checked_sub(1)))}>{"Previous"}</button>
                <button ref={next} class="primary" onclick={on(dispatch, move |_| Action::Tour(onward))}>{if onward.is_some() { "Next" } else { "Finish" }}</button>
                <button class="quiet" onclick={on(dispatch, |_| Action::Tour(None))}>{"End tour"}</button>
            </div>
        </aside>
    }
}
