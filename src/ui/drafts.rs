//! Edited programs, kept in the browser's storage. `docs/links.md` specifies the format.
//!
//! Each draft has a key of its own and is never removed unasked. Storage may be full or barred,
//! so every access may fail, and none stops the page.

use std::cell::RefCell;

use gloo::utils::window;
use serde::{Deserialize, Serialize};
use web_sys::Storage;

use super::glue::json;
use super::state::Document;
use crate::order::Arrange;
use crate::share::Settings;

const PREFIX: &str = "tossup.draft.v1.";
const TAB: &str = "tossup.tab.v1";
const THEME: &str = "tossup.theme";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    pub source: String,
    #[serde(default)]
    pub case: Option<String>,
    #[serde(default)]
    pub settings: Settings,
    /// Milliseconds since 1970.
    #[serde(default)]
    pub saved: f64,
}

/// What this tab shows, which may be newer than its address.
#[derive(Serialize, Deserialize)]
struct Tab {
    fragment: String,
    id: Option<String>,
    draft: Draft,
}

thread_local! {
    /// The draft that this tab last opened or saved, and its text then.
    static SEEN: RefCell<Option<(String, String)>> = const { RefCell::new(None) };
}

fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

fn read(id: &str) -> Option<Draft> {
    serde_json::from_str(&local()?.get_item(&format!("{PREFIX}{id}")).ok()??).ok()
}

fn snapshot(document: &Document) -> Draft {
    let case = document.case.map(|case| case.name.clone());
    Draft {
        source: document.source.to_string(),
        case,
        settings: document.settings.clone(),
        saved: js_sys::Date::now(),
    }
}

pub fn fresh_id() -> String {
    format!(
        "{:x}-{:x}",
        js_sys::Date::now() as u64,
        (js_sys::Math::random() * 1e9) as u32
    )
}

/// All drafts, the newest first.
pub fn all() -> Vec<(String, Draft)> {
    let Some(storage) = local() else {
        return Vec::new();
    };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    let mut drafts: Vec<_> = keys
        .filter_map(|key| {
            key.strip_prefix(PREFIX)
                .and_then(|id| Some((id.to_string(), read(id)?)))
        })
        .collect();
    drafts.arrange_by(|a, b| b.1.saved.total_cmp(&a.1.saved));
    drafts
}

/// The draft with exactly this text, if there is one.
pub fn holding(source: &str) -> Option<String> {
    all()
        .into_iter()
        .find(|(_, draft)| draft.source == source)
        .map(|(id, _)| id)
}

pub fn remove(id: &str) {
    local().map(|storage| storage.remove_item(&format!("{PREFIX}{id}")));
}

pub enum Saved {
    InPlace,
    /// Another tab has changed the draft meanwhile, so this text became a new one.
    Forked(String),
    Failed,
}

pub fn save(id: &str, document: &Document) -> Saved {
    let (stored, draft) = (read(id), snapshot(document));
    let seen = SEEN
        .take()
        .filter(|(seen, _)| seen == id)
        .map(|(_, source)| source);
    let is_foreign = stored.as_ref().is_some_and(|stored| {
        stored.source != draft.source && Some(&stored.source) != seen.as_ref()
    });
    let key = if is_foreign {
        fresh_id()
    } else {
        id.to_string()
    };
    let is_kept = stored
        .is_some_and(|stored| stored.source == draft.source && stored.settings == draft.settings);
    if !is_kept
        && local().is_none_or(|storage| {
            storage
                .set_item(&format!("{PREFIX}{key}"), &json(&draft))
                .is_err()
        })
    {
        SEEN.set(seen.map(|source| (id.to_string(), source)));
        return Saved::Failed;
    }
    SEEN.set(Some((key.clone(), draft.source)));
    if is_foreign {
        Saved::Forked(key)
    } else {
        Saved::InPlace
    }
}

/// Notes that the tab shows `document` while its address has `fragment`.
pub fn remember_tab(fragment: String, document: &Document) {
    let Some(storage) = session() else { return };
    if storage
        .set_item(
            TAB,
            &json(&Tab {
                fragment,
                id: document.draft.clone(),
                draft: snapshot(document),
            }),
        )
        .is_err()
    {
        _ = storage.remove_item(TAB);
    }
}

/// What the tab showed before it was reloaded at this address.
pub fn recall_tab(fragment: &str) -> Option<Document> {
    let tab: Tab = serde_json::from_str(&session()?.get_item(TAB).ok()??).ok()?;
    (tab.fragment == fragment).then(|| Document::of_draft(tab.id, tab.draft))
}

pub fn theme() -> Option<String> {
    local()?.get_item(THEME).ok()?
}

pub fn keep_theme(theme: &str) {
    local().map(|storage| storage.set_item(THEME, theme));
}
