//! All that the reader has chosen, and every way in which it changes.

use std::rc::Rc;

use yew::prelude::*;

use super::drafts::{self, Draft};
use crate::api::Extent;
use crate::share::{Case, Link, Settings, Text, cases, find_case};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Outcomes,
    Distribution,
    Shapes,
    Limit,
    Growth,
    Proof,
}

impl View {
    pub const ALL: [View; 6] = [
        View::Outcomes,
        View::Distribution,
        View::Shapes,
        View::Limit,
        View::Growth,
        View::Proof,
    ];

    pub fn title(self) -> String {
        format!("{self:?}")
    }

    /// What a link calls it.
    pub fn name(self) -> String {
        self.title().to_ascii_lowercase()
    }
}

/// A program with its settings: what a link, a draft or a case study opens.
#[derive(Clone, PartialEq)]
pub struct Document {
    pub source: Rc<str>,
    /// The case study that it is, or that it started from.
    pub case: Option<&'static Case>,
    pub settings: Settings,
    /// The draft that keeps it, once it has been edited.
    pub draft: Option<String>,
}

/// The option that holds what runs in place of `main`.
pub const INSTEAD: &str = "run";

const DEFAULT_I: usize = 4;
pub const MAX_I: usize = 64;

impl Document {
    pub fn of_case(case: &'static Case) -> Document {
        Document {
            source: case.source.into(),
            case: Some(case),
            settings: Settings::default(),
            draft: None,
        }
    }

    /// The editor has only one kind of line end.
    pub fn of_text(text: &str) -> Document {
        let source = text.replace("\r\n", "\n").replace('\r', "\n");
        Document {
            draft: drafts::holding(&source),
            source: source.into(),
            case: None,
            settings: Settings::default(),
        }
    }

    pub fn of_link(link: Link) -> Document {
        let document = match link.text {
            Text::Case(name) => Document::of_case(find_case(&name).unwrap_or(&cases()[0])),
            Text::Source(source, case) => Document {
                case: case.as_deref().and_then(find_case),
                ..Document::of_text(&source)
            },
        };
        Document {
            settings: link.settings,
            ..document
        }
    }

    pub fn of_draft(id: Option<String>, draft: Draft) -> Document {
        Document {
            source: draft.source.into(),
            case: draft.case.as_deref().and_then(find_case),
            settings: draft.settings,
            draft: id,
        }
    }

    pub fn is_pristine(&self) -> bool {
        self.case.is_some_and(|case| *case.source == *self.source)
    }

    pub fn link(&self, embed: bool) -> Link {
        let text = match self.case.map(|case| case.name.clone()) {
            Some(name) if self.is_pristine() => Text::Case(name),
            case => Text::Source(self.source.to_string(), case),
        };
        // The view and i are spelled out, so that a link does not depend on a case study's defaults.
        let mut settings = self.settings.clone();
        if let Text::Source(..) = text {
            (settings.view, settings.i) = (
                Some(self.view().name()),
                settings.i.or(self.case.and_then(|case| case.i)),
            );
        }
        Link {
            text,
            settings,
            embed,
        }
    }

    pub fn view(&self) -> View {
        let named = |name: &String| View::ALL.into_iter().find(|view| view.name() == *name);
        self.settings
            .view
            .as_ref()
            .and_then(named)
            .or_else(|| named(&self.case?.view))
            .unwrap_or(View::Distribution)
    }

    pub fn i(&self) -> usize {
        self.settings
            .i
            .or_else(|| self.case?.i)
            .unwrap_or(DEFAULT_I)
            .min(MAX_I)
    }

    pub fn instead(&self) -> Option<String> {
        self.settings.options.get(INSTEAD).cloned()
    }

    pub fn seed(&self) -> u64 {
        self.settings.seed.unwrap_or(1)
    }
}

/// A line under the header, perhaps with one thing to do about it.
#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_fault: bool,
    pub offer: Option<Offer>,
}

#[derive(Clone, PartialEq)]
pub enum Offer {
    /// The button's label, and what it opens.
    Open(&'static str, Document),
    Update,
}

impl Notice {
    pub fn fault(text: impl ToString) -> Notice {
        Notice {
            text: text.to_string(),
            is_fault: true,
            offer: None,
        }
    }

    pub fn offering(text: &str, offer: Offer) -> Notice {
        Notice {
            text: text.into(),
            is_fault: false,
            offer: Some(offer),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialog {
    Share,
    Help,
}

#[derive(Clone, PartialEq)]
pub struct State {
    pub document: Document,
    /// Counts the documents opened, each of which starts the editor and the views afresh.
    pub opened: u32,
    /// Counts those of them that deserve an entry in the browser's history.
    pub visits: u32,
    /// The address no longer says what the document is.
    pub changed: bool,
    pub embed: bool,
    pub presenting: bool,
    pub revealed: bool,
    pub folded: bool,
    pub notice: Option<Notice>,
    pub dialog: Option<Dialog>,
    pub tour: Option<usize>,
    pub highlight: Option<Extent>,
}

pub enum Action {
    /// The reader picked something to open.
    Visit(Document, Option<Notice>),
    /// The address changed to this.
    Arrive(Document, bool, Option<Notice>),
    Edit(Rc<str>),
    /// The document is now kept under another id.
    KeepAs(String),
    Slide(String, Option<String>),
    SetI(usize),
    SetView(View),
    SetSeed(u64),
    /// Sets a view's option, or with `None` returns it to its default.
    SetOption(&'static str, Option<String>),
    /// Runs an expression in place of `main`, or with `None` runs `main`, with only these sliders moved.
    Run(Option<String>, Vec<(String, String)>),
    Highlight(Option<Extent>),
    Notify(Option<Notice>),
    Show(Option<Dialog>),
    Tour(Option<usize>),
    Present(bool),
    Reveal(bool),
    Fold(bool),
}

pub type Dispatch = UseReducerDispatcher<State>;

impl State {
    pub fn new(document: Document, embed: bool, notice: Option<Notice>) -> State {
        let (opened, visits, changed, presenting, revealed, dialog, tour, highlight) =
            Default::default();
        State {
            document,
            opened,
            visits,
            changed,
            embed,
            presenting,
            revealed,
            folded: embed,
            notice,
            dialog,
            tour,
            highlight,
        }
    }

    pub fn concealed(&self) -> bool {
        self.presenting && !self.revealed
    }

    fn open(&mut self, document: Document, notice: Option<Notice>) {
        (self.document, self.notice, self.highlight, self.revealed) =
            (document, notice, None, false);
        self.opened += 1;
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut state = (*self).clone();
        let settings = &mut state.document.settings;
        match action {
            Action::Visit(document, notice) => {
                state.open(document, notice);
                state.visits += 1;
            }
            Action::Arrive(document, embed, notice) => {
                state.open(document, notice);
                (state.folded, state.embed, state.changed) = (
                    if embed == state.embed {
                        state.folded
                    } else {
                        embed
                    },
                    embed,
                    false,
                );
                return Rc::new(state);
            }
            Action::Edit(source) => {
                (state.document.source, state.highlight) = (source, None);
                state.document.draft.get_or_insert_with(drafts::fresh_id);
                // What an offer would open is a draft, so it stays in the picker.
                state
                    .notice
                    .take_if(|notice| matches!(notice.offer, Some(Offer::Open(..))));
            }
            Action::KeepAs(id) => state.document.draft = Some(id),
            Action::Slide(name, Some(value)) => _ = settings.sliders.insert(name, value),
            Action::Slide(name, None) => _ = settings.sliders.remove(&name),
            Action::SetI(i) => settings.i = Some(i.min(MAX_I)),
            Action::SetView(view) => (settings.view, state.highlight) = (Some(view.name()), None),
            Action::SetSeed(seed) => settings.seed = Some(seed),
            Action::SetOption(name, Some(value)) => _ = settings.options.insert(name.into(), value),
            Action::SetOption(name, None) => _ = settings.options.remove(name),
            Action::Run(expr, sliders) => {
                settings.options.remove(INSTEAD);
                settings
                    .options
                    .extend(expr.map(|expr| (INSTEAD.into(), expr)));
                settings.sliders = sliders.into_iter().collect();
                (settings.view, state.highlight) = (Some(View::Outcomes.name()), None);
            }
            Action::Highlight(extent) => state.highlight = extent,
            Action::Notify(notice) => state.notice = notice,
            Action::Show(dialog) => state.dialog = dialog,
            Action::Tour(step) => (state.tour, state.dialog) = (step, None),
            Action::Present(on) => {
                (state.presenting, state.revealed, state.folded) = (on, false, false)
            }
            Action::Reveal(on) => state.revealed = on,
            Action::Fold(on) => state.folded = on,
        }
        state.changed |= state.document != self.document || state.visits != self.visits;
        if state == *self { self } else { Rc::new(state) }
    }
}

/// A handler that dispatches what `action` makes.
pub fn on<E>(dispatch: &Dispatch, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
    let dispatch = dispatch.clone();
    Callback::from(move |event| dispatch.dispatch(action(event)))
}
