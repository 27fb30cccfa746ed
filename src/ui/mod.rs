//! The playground page. It computes nothing itself: workers answer its requests.

mod address;
mod app;
mod chart;
mod controls;
mod dialog;
mod drafts;
mod editor;
mod glue;
mod header;
mod headline;
mod help;
mod keys;
mod lane;
mod pool;
mod proving;
mod query;
mod results;
mod share;
mod state;
mod tour;
mod views;
mod widgets;

/// Replaces the loading notice with the page.
pub fn start() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        pool::warm_up();
        root.set_text_content(None);
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
