//! A modal dialog. The browser keeps the focus inside it and closes it on Escape.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::state::{Action, Dispatch, on};

#[derive(PartialEq, Properties)]
pub struct ModalProps {
    pub title: &'static str,
    pub dispatch: Dispatch,
    pub children: Html,
}

#[component]
pub fn Modal(
    ModalProps {
        title,
        dispatch,
        children,
    }: &ModalProps,
) -> Html {
    let element = use_node_ref();
    let (opened, closed) = (element.clone(), element.clone());
    use_effect_with((), move |()| {
        _ = opened
            .cast::<HtmlDialogElement>()
            .map(|dialog| dialog.show_modal())
    });
    html! {
        <dialog ref={element} aria-labelledby="dialog-title" onclose={on(dispatch, |_| Action::Show(None))}>
            <div class="dialog-head">
                <h2 id="dialog-title">{*title}</h2>
                <button onclick={move |_| closed.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)}>{"Close"}</button>
            </div>
            {children.clone()}
        </dialog>
    }
}
