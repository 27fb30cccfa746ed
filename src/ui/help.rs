//! The Help dialog: how to start, the keys, and the prelude's reference.

use std::rc::Rc;

use yew::prelude::*;

use super::dialog::Modal;
use super::keys::KEYS;
use super::state::{Action, Dispatch, on};
use super::widgets::{input_value, prose};
use crate::api::{Entry, Report, Section};

const BASICS: [&str; 5] = [
    "Programs are a small Haskell, and `main` is what runs. A `Dist` lists outcomes, each with a cost, a value and a probability.",
    "`n = 8 -- @slider 1..64` gives a number a slider. `-- @value f` makes `f` the random variable.",
    "`{-@ main :: {d:Dist a | expectCost d <= n} @-}` is a claim. It is checked for the present parameters, and drawn in the charts. Any function may have one, and the Proof view proves it for every input.",
    "Expectations are sums over the outcomes, and are never scaled up for missing mass.",
    "In a chart, the arrow keys move between the marks and Enter picks one. In the editor, Ctrl-Space completes a name and F8 goes to the next problem.",
];

#[derive(PartialEq, Properties)]
pub struct HelpProps {
    pub reference: Option<Rc<Report>>,
    pub dispatch: Dispatch,
}

#[component]
pub fn Help(
    HelpProps {
        reference,
        dispatch,
    }: &HelpProps,
) -> Html {
    let sought = use_state(String::new);
    let sections = if let Some(Report::Reference(sections)) = reference.as_deref() {
        &sections[..]
    } else {
        &[]
    };
    let matches = |entry: &&Entry| {
        entry
            .names
            .iter()
            .chain([&entry.doc])
            .any(|text| text.to_ascii_lowercase().contains(&*sought))
    };
    let section = |section: &Section| {
        let entries: Vec<&Entry> = section.entries.iter().filter(matches).collect();
        let entry = |entry: &&Entry| html! { <><dt><code><strong>{entry.names.join(", ")}</strong>{format!(" :: {}", entry.signature)}</code></dt><dd>{prose(&entry.doc)}</dd></> };
        (!entries.is_empty()).then(|| html! { <><h4>{&section.title}</h4><dl class="reference">{for entries.iter().map(entry)}</dl></> })
    };
    let found: Vec<Html> = sections.iter().filter_map(section).collect();
    let setter = sought.setter();
    html! {
        <Modal title="Help" dispatch={dispatch.clone()}>
            <p>
                {"Tossup computes the expected cost of randomised algorithms, exactly. It follows "}
                <cite>{"To Zip Through the Cost Analysis of Probabilistic Programs"}</cite>
                {" by Matthias Hetzenberger, Georg Moser and Florian Zuleger."}
            </p>
            <p><button class="primary" onclick={on(dispatch, |_| Action::Tour(Some(0)))}>{"Take the tour"}</button></p>
            <ul>{for BASICS.map(|line| html! { <li>{prose(line)}</li> })}</ul>
            <h3>{"Keys in present mode"}</h3>
            <dl class="keys">{for KEYS.map(|(key, effect)| html! { <><dt>{key}</dt><dd>{effect}</dd></> })}</dl>
            <h3>{"The prelude"}</h3>
            <input type="search" aria-label="Search the prelude" placeholder="Search" oninput={move |event: InputEvent| setter.set(input_value(&event).trim().to_ascii_lowercase())} />
            if found.is_empty() {
                <p class="remark">{"Nothing in the prelude matches."}</p>
            }
            {for found}
        </Modal>
    }
}
