//! The Share dialog: the link, a QR code of it, and a snippet for embedding.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use super::dialog::Modal;
use super::state::{Dispatch, Document};
use super::{address, glue};

#[derive(PartialEq, Properties)]
pub struct ShareProps {
    pub document: Document,
    pub dispatch: Dispatch,
}

#[component]
pub fn Share(ShareProps { document, dispatch }: &ShareProps) -> Html {
    let link = address::of(&document.link(false));
    let embedded = address::of(&document.link(true))
        .replace('&', "&amp;")
        .replace('"', "&quot;");
    let snippet = format!(
        "<iframe src=\"{embedded}\" title=\"Tossup\" width=\"100%\" height=\"620\" style=\"border: 1px solid #ccc\"></iframe>"
    );
    let status = use_state(String::new);
    let copy = |what: &'static str, text: &str| {
        let (status, text) = (status.setter(), text.to_string());
        move || {
            let status = status.clone();
            let done = move |copied: bool| {
                status.set(if copied {
                    format!("The {what} is copied.")
                } else {
                    format!("Select the {what} to copy it.")
                })
            };
            glue::copy_text(&text, &glue::function(done));
        }
    };
    let (at_once, copy_link, copy_snippet) = (
        copy("link", &link),
        copy("link", &link),
        copy("snippet", &snippet),
    );
    use_effect_with((), move |()| at_once());
    html! {
        <Modal title="Share" dispatch={dispatch.clone()}>
            <p>{"The link holds the program, the sliders, the view and the seed. No server sees it. "}<strong role="status">{&*status}</strong></p>
            <div class="copyable">
                <input readonly=true aria-label="Link" value={link.clone()} />
                <button onclick={move |_| copy_link()}>{"Copy link"}</button>
            </div>
            {qr_code(&link)}
            <div class="copyable">
                <input readonly=true aria-label="Snippet for embedding" value={snippet} />
                <button onclick={move |_| copy_snippet()}>{"Copy iframe"}</button>
            </div>
        </Modal>
    }
}

fn qr_code(link: &str) -> Html {
    /// The blank border that scanners need, in modules.
    const BORDER: i32 = 4;
    let Ok(code) = QrCode::encode_text(link, QrCodeEcc::Low) else {
        return html! { <p class="remark">{"This link is too long for a QR code, which holds about 2,900 characters."}</p> };
    };
    let modules = (0..code.size())
        .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
        .filter(|(x, y)| code.get_module(*x, *y));
    let path: String = modules
        .map(|(x, y)| format!("M{} {}h1v1h-1z", x + BORDER, y + BORDER))
        .collect();
    let side = (code.size() + 2 * BORDER).to_string();
    html! {
        <svg class="qr" role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")} shape-rendering="crispEdges">
            <rect width={side.clone()} height={side} fill="#fff" />
            <path d={path} fill="#000" />
        </svg>
    }
}
