//! The case studies: the files in `static/cases`, described by the index beside them.

use std::sync::LazyLock;

use serde::Deserialize;

#[derive(Debug, PartialEq, Deserialize)]
pub struct Case {
    pub name: String,
    pub title: String,
    pub topic: String,
    pub about: String,
    /// One thing to try.
    pub experiment: String,
    /// The view and the approximation that it opens with.
    pub view: String,
    pub i: Option<usize>,
    #[serde(skip)]
    pub source: &'static str,
}

const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let index: Vec<Case> = serde_json::from_str(include_str!("../../static/cases/index.json"))
        .expect("the index of cases is valid");
    let with_source = |case: Case| {
        Some(Case {
            source: SOURCES.iter().find(|(name, _)| *name == case.name)?.1,
            ..case
        })
    };
    index.into_iter().filter_map(with_source).collect()
});

pub fn cases() -> &'static [Case] {
    &CASES
}

pub fn find_case(name: &str) -> Option<&'static Case> {
    cases().iter().find(|case| case.name == name)
}
