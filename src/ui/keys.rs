//! The keyboard in present mode.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::controls::nudge;
use super::state::{Action, Dispatch, State, View};
use crate::api::Outline;

pub const KEYS: [(&str, &str); 5] = [
    (
        "→ ← or Page Down, Page Up",
        "step the toss, i, or the first slider",
    ),
    ("R", "reveal or hide the answers"),
    ("E", "fold or show the editor"),
    ("1 to 6", "choose a view"),
    ("Esc", "leave present mode"),
];

/// Steps what the view has to step: its own button for that, else i in Limit, else the first slider.
fn step(state: &State, outline: &Outline, by: i64) -> Option<Action> {
    let selector = if by > 0 {
        "[data-step=forward]"
    } else {
        "[data-step=back]"
    };
    if let Some(button) = document().query_selector(selector).ok().flatten() {
        button.unchecked_into::<HtmlElement>().click();
        return None;
    }
    match outline
        .sliders
        .first()
        .filter(|_| state.document.view() != View::Limit)
    {
        Some(slider) => Some(nudge(&state.document, outline, slider, by)),
        None => Some(Action::SetI(
            state.document.i().saturating_add_signed(by as isize),
        )),
    }
}

#[hook]
pub fn use_presenter_keys(state: &Rc<State>, outline: &Rc<Outline>, dispatch: &Dispatch) {
    let dispatch = dispatch.clone();
    use_effect_with((state.clone(), outline.clone()), move |(state, outline)| {
        let (state, outline) = (state.clone(), outline.clone());
        let listener = (state.presenting && state.dialog.is_none()).then(|| {
            EventListener::new_with_options(
                &document(),
                "keydown",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let event = event.unchecked_ref::<KeyboardEvent>();
                    let within = |selector: &str| {
                        event
                            .target()
                            .and_then(|target| {
                                target.dyn_into::<Element>().ok()?.closest(selector).ok()?
                            })
                            .is_some()
                    };
                    if event.default_prevented()
                        || event.ctrl_key()
                        || event.meta_key()
                        || event.alt_key()
                        || within(".editor, select, input[type=text]")
                    {
                        return;
                    }
                    let action = match event.key().to_ascii_lowercase().as_str() {
                        "arrowright" | "arrowleft" if within("input[type=range]") => return,
                        "arrowright" | "pagedown" => step(&state, &outline, 1),
                        "arrowleft" | "pageup" => step(&state, &outline, -1),
                        "r" => Some(Action::Reveal(!state.revealed)),
                        "e" => Some(Action::Fold(!state.folded)),
                        "escape" => Some(Action::Present(false)),
                        digit => match digit
                            .parse::<usize>()
                            .ok()
                            .and_then(|number| View::ALL.get(number.checked_sub(1)?))
                        {
                            Some(view) => Some(Action::SetView(*view)),
                            None => return,
                        },
                    };
                    event.prevent_default();
                    action
                        .into_iter()
                        .for_each(|action| dispatch.dispatch(action));
                },
            )
        });
        move || drop(listener)
    });
}
