//! The editor, its list of problems, and the buttons for files.

use std::rc::Rc;

use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::controls::position;
use super::glue::{self, json};
use super::state::{Action, Dispatch, Document, Notice, Offer, State, on};
use super::{drafts, widgets};
use crate::api::{Outline, Problem, Report};
use crate::share::{self, cases};

/// A larger file is no program, in any encoding.
const MAX_FILE: f64 = (1 << 20) as f64;

#[derive(PartialEq, Properties)]
pub struct EditorProps {
    pub state: Rc<State>,
    pub outline: Rc<Outline>,
    /// The outline describes the text as it stands.
    pub is_current: bool,
    /// `None` while the text has not been checked.
    pub problems: Option<Rc<[Problem]>>,
    /// The lines of the claims with their verdicts, as JSON.
    pub verdicts: String,
    pub reference: Option<Rc<Report>>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Editor(
    EditorProps {
        state,
        outline,
        is_current,
        problems,
        verdicts,
        reference,
        dispatch,
    }: &EditorProps,
) -> Html {
    let (parent, editor) = (use_node_ref(), use_mut_ref(|| None::<glue::Editor>));
    let with_editor = || {
        let editor = editor.clone();
        move |work: &dyn Fn(&glue::Editor)| editor.borrow().iter().for_each(work)
    };
    {
        let (parent, editor, dispatch, source) = (
            parent.clone(),
            editor.clone(),
            dispatch.clone(),
            state.document.source.clone(),
        );
        use_effect_with((), move |()| {
            let edited =
                glue::function(move |text: String| dispatch.dispatch(Action::Edit(text.into())));
            editor.replace(
                parent
                    .cast::<Element>()
                    .map(|parent| glue::Editor::new(&parent, &edited))
                    .inspect(|editor| editor.open(&source)),
            );
            move || editor.take().iter().for_each(glue::Editor::destroy)
        });
    }
    // While the text is ahead of the engine, the last problems stay, and move with it.
    let listed = use_mut_ref(Rc::<[Problem]>::default);
    problems
        .iter()
        .for_each(|problems| _ = listed.replace(problems.clone()));
    let with = with_editor();
    use_effect_with(problems.clone(), move |problems| {
        problems
            .iter()
            .for_each(|problems| with(&|editor| editor.show_problems(&json(problems))))
    });
    let with = with_editor();
    use_effect_with(
        (verdicts.clone(), state.document.source.clone()),
        move |(verdicts, _)| with(&|editor| editor.show_verdicts(verdicts)),
    );
    let with = with_editor();
    use_effect_with(outline.clone(), move |outline| {
        with(&|editor| editor.learn_mentions(&json(&outline.mentions)))
    });
    let with = with_editor();
    use_effect_with(reference.clone(), move |reference| {
        if let Some(Report::Reference(sections)) = reference.as_deref() {
            with(&|editor| {
                editor.learn_prelude(&json(
                    &sections
                        .iter()
                        .flat_map(|section| &section.entries)
                        .collect::<Vec<_>>(),
                ))
            });
        }
    });
    let moved = outline.sliders.iter().filter_map(|slider| {
        Some((
            slider.extent,
            super::controls::spell(&position(&state.document, outline, slider)?),
        ))
    });
    let with = with_editor();
    use_effect_with(
        is_current.then(|| json(&moved.collect::<Vec<_>>())),
        move |moved| {
            moved
                .iter()
                .for_each(|moved| with(&|editor| editor.show_overrides(moved)))
        },
    );
    let with = with_editor();
    use_effect_with(state.highlight.unwrap_or_default(), move |extent| {
        with(&|editor| editor.highlight(extent.from, extent.to))
    });

    let entry = |problem: &Problem| {
        let (with, from) = (with_editor(), problem.extent.from);
        html! {
            <li>
                <button class="quiet" onclick={move |_| with(&|editor| editor.go_to(from))}>{format!("Line {}", problem.line)}</button>
                <span>{widgets::problem_text(problem)}</span>
            </li>
        }
    };
    let listed = listed.borrow();
    html! {
        <div class="code">
            <Files document={state.document.clone()} dispatch={dispatch.clone()} />
            <div class="editor" ref={parent} />
            <div aria-live="polite">
                if !listed.is_empty() {
                    <ul class="problems" aria-label="Problems">{for listed.iter().map(entry)}</ul>
                }
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct FilesProps {
    document: Document,
    dispatch: Dispatch,
}

fn opened(bytes: Option<Vec<u8>>) -> Action {
    let Some((text, guessed)) = bytes.as_deref().map(share::decode) else {
        return Action::Notify(Some(Notice::fault("That file could not be read.")));
    };
    let notice = guessed.then(|| Notice {
        text: "This file is not Unicode, so it was read as Windows-1252.".into(),
        is_fault: false,
        offer: None,
    });
    let document = Document::of_text(&text);
    Action::Visit(
        Document {
            draft: document.draft.clone().or_else(|| Some(drafts::fresh_id())),
            ..document
        },
        notice,
    )
}

#[component]
fn Files(FilesProps { document, dispatch }: &FilesProps) -> Html {
    let chooser = use_node_ref();
    let open = {
        let dispatch = dispatch.clone();
        move |event: Event| {
            let (input, dispatch) = (
                event.target_unchecked_into::<HtmlInputElement>(),
                dispatch.clone(),
            );
            match input.files().and_then(|files| files.get(0)) {
                Some(file) if file.size() > MAX_FILE => {
                    dispatch.dispatch(Action::Notify(Some(Notice::fault(
                        "That file is too long: the limit for a program is 256 KB.",
                    ))));
                }
                Some(file) => glue::read_file(
                    &file,
                    &glue::function(move |bytes| dispatch.dispatch(opened(bytes))),
                ),
                None => {}
            }
            input.set_value("");
        }
    };
    let (name, source) = (
        format!("{}.hs", document.case.map_or("program", |case| &case.name)),
        document.source.clone(),
    );
    // Both leave the document for the case study as shipped, and offer the way back.
    let leave = |text: &'static str, forget: bool| {
        let before = document.clone();
        on(dispatch, move |_| {
            before
                .draft
                .iter()
                .filter(|_| forget)
                .for_each(|id| drafts::remove(id));
            let mut shipped = Document::of_case(before.case.unwrap_or(&cases()[0]));
            shipped.settings.view.clone_from(&before.settings.view);
            Action::Visit(
                shipped,
                Some(Notice::offering(text, Offer::Open("Undo", before.clone()))),
            )
        })
    };
    let is_changed = !document.is_pristine()
        || !document.settings.sliders.is_empty()
        || document.settings.i.is_some();
    html! {
        <div class="files">
            <input ref={chooser.clone()} type="file" hidden=true aria-label="A program to open" onchange={open} />
            <button class="quiet small" onclick={move |_| chooser.cast::<HtmlInputElement>().iter().for_each(|input| input.click())}>{"Open"}</button>
            <button class="quiet small" onclick={move |_| glue::save_text(&name, "text/x-haskell", &source)}>{"Save"}</button>
            if document.case.is_some() {
                <button class="quiet small" disabled={!is_changed} onclick={leave("The case study is back as it was shipped.", false)}>{"Reset"}</button>
            }
            if document.draft.is_some() {
                <button class="quiet small" onclick={leave("The draft is deleted.", true)}>{"Delete draft"}</button>
            }
        </div>
    }
}
