//! `tossup check`: what is true is proved, and what is false is not.

#![allow(clippy::unwrap_used)]

mod command;
mod corpus;
mod generated;
mod models;
mod mutants;

use std::io::Write;
use std::process::{Command, Output, Stdio};

use tossup::api::{Judged, Judgement, Proofs};
use tossup::share::find_case;

fn tossup(arguments: &[&str], input: &str) -> Output {
    run(
        Command::new(env!("CARGO_BIN_EXE_tossup")).args(arguments),
        input,
    )
}

fn run(command: &mut Command, input: &str) -> Output {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child.wait_with_output().unwrap()
}

/// The verdicts, or the message about a program that does not get so far.
fn try_check(source: &str, options: &[&str]) -> Result<Vec<Judged>, String> {
    let output = tossup(
        &[&["check", "-", "--json", "--timeout", "900"], options].concat(),
        source,
    );
    let message = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(
        matches!(output.status.code(), Some(0 | 1)) && !message.contains("panicked"),
        "{message}\n{source}"
    );
    serde_json::from_slice::<Proofs>(&output.stdout)
        .map(|proofs| proofs.claims)
        .map_err(|_| message)
}

fn check(source: &str) -> Vec<Judged> {
    try_check(source, &[]).unwrap()
}

/// Without the search, whose counterexample would hide a false proof.
fn prove(source: &str) -> Vec<Judged> {
    try_check(source, &["--no-search"]).unwrap()
}

fn case(name: &str) -> &'static str {
    find_case(name).unwrap().source
}

fn claim<'a>(claims: &'a [Judged], name: &str) -> &'a Judged {
    claims
        .iter()
        .find(|claim| claim.name == name)
        .unwrap_or_else(|| panic!("there is no claim on {name}"))
}

fn not_proved(claims: &[Judged]) -> Vec<String> {
    let failed = claims
        .iter()
        .filter(|claim| !matches!(claim.verdict, Judgement::Proved | Judgement::Assumed));
    failed
        .map(|claim| format!("{} is {}", claim.name, claim.verdict.word()))
        .collect()
}
