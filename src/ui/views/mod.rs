//! The views. Each asks the engine its own question about the program in the editor.

mod distribution;
mod gallery;
mod growth;
mod histogram;
mod limit;
mod outcome_tree;
mod outcomes;
mod proof;
mod ranks;
mod workbench;

use std::collections::BTreeMap;
use std::rc::Rc;

use yew::prelude::*;

use super::glue::fresh_seed;
use super::proving::Proving;
use super::state::{Action, Dispatch, on};
use super::widgets::{choice, toggle};
use crate::api::{Outline, Request};

pub use distribution::{Distribution, sampled_runs};
pub use gallery::Shapes;
pub use growth::Growth;
pub use limit::Limit;
pub use outcomes::Outcomes;
pub use proof::Proof;

/// What every view is given.
#[derive(PartialEq)]
pub struct Context {
    /// The program with its parameters, unless the text is being edited or is broken.
    pub base: Option<Rc<Request>>,
    pub outline: Rc<Outline>,
    pub i: usize,
    pub seed: u64,
    /// The choices made inside the views, which links carry.
    pub options: BTreeMap<String, String>,
    pub proving: Proving,
    pub dispatch: Dispatch,
}

#[derive(PartialEq, Properties)]
pub struct ViewProps {
    pub context: Rc<Context>,
}

impl Context {
    fn option(&self, name: &str) -> Option<&str> {
        self.options.get(name).map(String::as_str)
    }

    fn set(&self, name: &'static str, value: Option<String>) {
        self.dispatch.dispatch(Action::SetOption(name, value));
    }

    /// Whether an option is on, and its checkbox.
    fn switch(&self, name: &'static str, label: &str, default: bool) -> (bool, Html) {
        let is_on = self.option(name).map_or(default, |value| value == "1");
        (
            is_on,
            toggle(
                label,
                is_on,
                on(&self.dispatch, move |now: bool| {
                    Action::SetOption(name, (now != default).then(|| u8::from(now).to_string()))
                }),
            ),
        )
    }

    /// Which of some (value, label) is chosen, the first by default, and their buttons.
    fn choose(
        &self,
        name: &'static str,
        label: &'static str,
        options: &[(&'static str, &str)],
    ) -> (&'static str, Html) {
        let default = options[0].0;
        let chosen = options
            .iter()
            .map(|(value, _)| *value)
            .find(|value| Some(*value) == self.option(name))
            .unwrap_or(default);
        (
            chosen,
            choice(
                label,
                options,
                &chosen,
                on(&self.dispatch, move |value: &str| {
                    Action::SetOption(name, (value != default).then(|| value.into()))
                }),
            ),
        )
    }

    fn reseed(&self, label: &str) -> Html {
        html! { <button onclick={on(&self.dispatch, |_| Action::SetSeed(fresh_seed()))}>{label}</button> }
    }
}
