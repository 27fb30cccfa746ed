//! The bar at the top, with the picker, and the notices under it.

use std::rc::Rc;

use gloo::utils::{document_element, window};
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::drafts::{self, Draft};
use super::state::{Action, Dialog, Dispatch, Document, Notice, Offer, State, on};
use super::{address, glue};
use crate::share::{cases, find_case};

const BLANK: &str =
    "n = 6 -- @slider 1..20\n\nmain = do\n  face <- uniform [1 .. n]\n  pay face\n  return face\n";

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub state: Rc<State>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Header(HeaderProps { state, dispatch }: &HeaderProps) -> Html {
    let dark = use_state(|| {
        let preferred = window()
            .match_media("(prefers-color-scheme: dark)")
            .ok()
            .flatten()
            .is_some_and(|query| query.matches());
        drafts::theme().map_or(preferred, |theme| theme == "dark")
    });
    let theme = |dark: bool| if dark { "dark" } else { "light" };
    use_effect_with(*dark, move |dark| {
        _ = document_element().set_attribute("data-theme", theme(*dark))
    });
    let switch = {
        let dark = dark.clone();
        move |_| {
            drafts::keep_theme(theme(!*dark));
            dark.set(!*dark);
        }
    };
    let (folded, presenting) = (state.folded, state.presenting);
    html! {
        <header>
            <h1><img src="icon.svg" alt="" />{"Tossup"}</h1>
            if state.embed {
                <span class="title">{state.document.case.map_or("", |case| &case.title)}</span>
            } else {
                <Picker document={state.document.clone()} dispatch={dispatch.clone()} />
            }
            <nav aria-label="Page">
                if state.embed || presenting {
                    <button onclick={on(dispatch, move |_| Action::Fold(!folded))}>{if folded { "Show code" } else { "Hide code" }}</button>
                }
                if state.embed {
                    <a class="button" href={address::of(&state.document.link(false))} target="_blank" rel="noopener">{"Open in Tossup"}</a>
                } else {
                    <button onclick={on(dispatch, |_| Action::Show(Some(Dialog::Share)))}>{"Share"}</button>
                    <button onclick={on(dispatch, move |_| Action::Present(!presenting))}>{if presenting { "Leave" } else { "Present" }}</button>
                    <button onclick={switch} aria-label={format!("Switch to the {} theme", theme(!*dark))}>{if *dark { "Light" } else { "Dark" }}</button>
                    <button onclick={on(dispatch, |_| Action::Show(Some(Dialog::Help)))}>{"Help"}</button>
                }
            </nav>
        </header>
    }
}

#[derive(PartialEq, Properties)]
struct PickerProps {
    document: Document,
    dispatch: Dispatch,
}

fn draft_title(draft: &Draft) -> String {
    let time = js_sys::Date::new(&draft.saved.into());
    let first_line = || {
        draft
            .source
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty())
            .unwrap_or("empty")
            .chars()
            .take(24)
            .collect()
    };
    let name: String = draft
        .case
        .as_deref()
        .and_then(find_case)
        .map_or_else(first_line, |case| case.title.clone());
    format!(
        "{name} ({}-{:02}-{:02} {:02}:{:02})",
        time.get_full_year(),
        time.get_month() + 1,
        time.get_date(),
        time.get_hours(),
        time.get_minutes()
    )
}

#[component]
fn Picker(PickerProps { document, dispatch }: &PickerProps) -> Html {
    // Other tabs add drafts too, so the list is read again whenever the picker is about to open.
    let (looks, select) = (use_state(|| 0_u32), use_node_ref());
    let stored = use_memo((*looks, document.draft.clone()), |_| drafts::all());
    let chosen = document
        .case
        .filter(|_| document.is_pristine() && document.draft.is_none())
        .map_or("this", |case| &case.name);
    let (element, value) = (select.clone(), chosen.to_string());
    use_effect(move || {
        element
            .cast::<HtmlSelectElement>()
            .iter()
            .for_each(|select| select.set_value(&value))
    });

    let pick = on(dispatch, |event: Event| {
        let value = event.target_unchecked_into::<HtmlSelectElement>().value();
        let draft = drafts::all()
            .into_iter()
            .find(|(id, _)| *id == value)
            .map(|(id, draft)| Document::of_draft(Some(id), draft));
        let document = find_case(&value)
            .map(Document::of_case)
            .or(draft)
            .unwrap_or_else(|| Document::of_text(BLANK));
        let notice = address::draft_notice(&document);
        Action::Visit(document, notice)
    });
    let topics = cases().chunk_by(|a, b| a.topic == b.topic).map(|topic| {
        html! { <optgroup label={&*topic[0].topic}>{for topic.iter().map(|case| html! { <option value={&*case.name}>{&case.title}</option> })}</optgroup> }
    });
    let others = stored
        .iter()
        .filter(|(id, _)| Some(id) != document.draft.as_ref());
    let this = match (document.case, &document.draft) {
        (Some(case), Some(_)) => format!("{} (your draft)", case.title),
        (Some(case), None) => format!("{} (edited)", case.title),
        (None, Some(_)) => "Your draft".into(),
        (None, None) => "This program".into(),
    };
    html! {
        <select ref={select} aria-label="Case study" onchange={pick} onfocus={move |_| looks.set(*looks + 1)}>
            {for topics}
            <optgroup label="Your programs">
                if chosen == "this" {
                    <option value="this">{this}</option>
                }
                {for others.map(|(id, draft)| html! { <option value={id.clone()}>{draft_title(draft)}</option> })}
                <option value="new">{"New program"}</option>
            </optgroup>
        </select>
    }
}

#[derive(PartialEq, Properties)]
pub struct NoticeProps {
    pub notice: Option<Notice>,
    pub dispatch: Dispatch,
}

#[component]
pub fn NoticeBar(NoticeProps { notice, dispatch }: &NoticeProps) -> Html {
    let Some(notice) = notice else {
        return Html::default();
    };
    let offer = notice.offer.clone().map(|offer| match offer {
        Offer::Open(label, document) => html! { <button onclick={on(dispatch, move |_| Action::Visit(document.clone(), None))}>{label}</button> },
        Offer::Update => html! { <button onclick={|_| glue::apply_update()}>{"Update"}</button> },
    });
    html! {
        <div class={classes!("notice", notice.is_fault.then_some("fault"))} role={if notice.is_fault { "alert" } else { "status" }}>
            <span>{&notice.text}</span>
            {offer}
            <button class="quiet" onclick={on(dispatch, |_| Action::Notify(None))}>{"Dismiss"}</button>
        </div>
    }
}
