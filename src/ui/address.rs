//! Keeps the address, the drafts and the document in step.

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::drafts::{self, Saved};
use super::glue;
use super::state::{Action, Document, Notice, Offer, State};
use crate::share::{Link, cases};

/// Browsers ration changes of the address, so typing and dragging wait for a pause.
const PAUSE_MS: u32 = 350;

const UNSAVED: &str = "This browser's storage is full or blocked, so your text is kept only in the address of this page. Use Save to keep it as a file.";

fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The whole address of a link to this playground.
pub fn of(link: &Link) -> String {
    let here = window().location().href().unwrap_or_default();
    format!(
        "{}#{}",
        here.split(['#', '?']).next().unwrap_or_default(),
        link.encode()
    )
}

/// What a visit without a link opens: the newest draft, or the first case study.
fn home() -> Document {
    let newest = drafts::all().into_iter().next();
    newest.map_or_else(
        || Document::of_case(&cases()[0]),
        |(id, draft)| Document::of_draft(Some(id), draft),
    )
}

/// Points out the reader's own version of a case study that opens as shipped.
pub fn draft_notice(document: &Document) -> Option<Notice> {
    let case = document.case.filter(|_| document.is_pristine())?;
    let (id, draft) = drafts::all().into_iter().find(|(_, draft)| {
        draft.case.as_ref() == Some(&case.name) && draft.source != case.source
    })?;
    Some(Notice::offering(
        "You have a draft of this case study.",
        Offer::Open("Open my draft", Document::of_draft(Some(id), draft)),
    ))
}

fn read() -> (Document, bool, Option<Notice>) {
    match Link::decode(&fragment()) {
        _ if fragment().is_empty() => (home(), false, None),
        Ok(link) => {
            let (embed, document) = (link.embed, Document::of_link(link));
            let notice = draft_notice(&document).filter(|_| !embed);
            (document, embed, notice)
        }
        Err(error) => (home(), false, Some(Notice::fault(error))),
    }
}

pub fn first_state() -> State {
    let (document, embed, notice) = read();
    // Frames share their tab's storage, so an embed goes by its address alone.
    match drafts::recall_tab(&fragment())
        .filter(|recalled| !embed && recalled.source != document.source)
    {
        Some(recalled) => State {
            changed: true,
            ..State::new(recalled, embed, None)
        },
        None => State::new(document, embed, notice),
    }
}

fn write(state: &State, is_visit: bool) {
    let address = format!("#{}", state.document.link(state.embed).encode());
    _ = match is_visit && address != fragment() {
        true => history().push_state_with_url(&JsValue::NULL, "", Some(&address)),
        false => history().replace_state_with_url(&JsValue::NULL, "", Some(&address)),
    };
    remember(state);
}

fn remember(state: &State) {
    if !state.embed && state.changed {
        drafts::remember_tab(fragment(), &state.document);
    }
}

#[hook]
pub fn use_address(state: &UseReducerHandle<State>) {
    let (latest, visits, warned) = (
        use_mut_ref(|| state.clone()),
        use_mut_ref(|| 0),
        use_mut_ref(|| false),
    );
    latest.replace(state.clone());

    let dispatch = state.dispatcher();
    use_effect_with((), move |()| {
        let notify = dispatch.clone();
        let update = move |_: JsValue| {
            notify.dispatch(Action::Notify(Some(Notice::offering(
                "A new version of Tossup is ready.",
                Offer::Update,
            ))))
        };
        let leaving = move |_: JsValue| {
            if latest.borrow().changed {
                write(&latest.borrow(), false);
            }
        };
        glue::work_offline(&glue::function(update), &glue::function(leaving));
        let listener = EventListener::new(&window(), "hashchange", move |_| {
            let (document, embed, notice) = read();
            dispatch.dispatch(Action::Arrive(document, embed, notice));
        });
        move || drop(listener)
    });

    let handle = state.clone();
    use_effect_with(
        (state.document.clone(), state.visits, state.opened),
        move |(document, visit, _)| {
            match document.draft.as_ref().map(|id| drafts::save(id, document)) {
                Some(Saved::Forked(id)) => handle.dispatch(Action::KeepAs(id)),
                Some(Saved::Failed) if !warned.replace(true) => {
                    handle.dispatch(Action::Notify(Some(Notice::fault(UNSAVED))))
                }
                _ => {}
            }
            if visits.replace(*visit) != *visit {
                write(&handle, true);
            }
            remember(&handle);
            let pause = handle
                .changed
                .then(|| Timeout::new(PAUSE_MS, move || write(&handle, false)));
            move || drop(pause)
        },
    );
}
