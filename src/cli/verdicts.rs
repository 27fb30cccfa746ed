//! The verdicts of `tossup check`, as text for people and as a table.

use crate::api::table::{Cell, Column, Table};
use crate::api::{Duty, Judged, Judgement, Proofs, Standing};

/// How many of a claim's open obligations are written out.
const SHOWN: usize = 3;

pub fn plain(file: &str, proofs: &Proofs) -> String {
    if proofs.claims.is_empty() {
        return format!("{file} has no claims. Write one as {{-@ name :: type @-}}.\n");
    }
    let width = proofs
        .claims
        .iter()
        .map(|claim| claim.name.chars().count())
        .max()
        .unwrap_or(0);
    proofs
        .claims
        .iter()
        .flat_map(|claim| lines(file, claim, width))
        .map(|line| line.trim_end().to_string() + "\n")
        .collect()
}

fn lines(file: &str, claim: &Judged, width: usize) -> Vec<String> {
    let mut lines = vec![format!(
        "{:<width$}  {:<8} {}",
        claim.name,
        claim.verdict.word(),
        claim.support().unwrap_or_default()
    )];
    let notes = claim
        .counterexample
        .iter()
        .map(|found| found.words())
        .chain(claim.reason.clone());
    lines.extend(notes.map(|note| format!("    {note}")));
    let open = claim
        .obligations
        .iter()
        .filter(|duty| duty.status == Standing::Open && claim.verdict != Judgement::Refuted);
    lines.extend(
        open.take(SHOWN)
            .flat_map(|duty| obligation(file, duty))
            .map(|line| format!("    {line}")),
    );
    lines
}

fn obligation(file: &str, duty: &Duty) -> Vec<String> {
    let mut lines = vec![
        format!("{file}:{}:{}: {}", duty.line, duty.column, duty.what),
        format!("  at     {}", duty.code),
    ];
    lines.extend(duty.claim.iter().map(|claim| format!("  claim  {claim}")));
    lines.extend(
        duty.given
            .iter()
            .map(|condition| format!("  given  {condition}")),
    );
    lines.push(format!("  show   {}", duty.goal));
    lines.extend(duty.hint.iter().map(|hint| format!("  hint   {hint}")));
    lines
}

pub fn table(proofs: &Proofs) -> Table {
    let row = |claim: &Judged| {
        let detail = claim
            .counterexample
            .as_ref()
            .map(|found| found.words())
            .or(claim.reason.clone())
            .or(claim.support());
        vec![
            Cell::text(&claim.name),
            Cell::text(claim.verdict.word()),
            Cell::text(claim.line),
            Cell::text(detail.unwrap_or_default()),
        ]
    };
    Table {
        columns: ["name", "verdict", "line", "detail"]
            .map(Column::text)
            .into(),
        rows: proofs.claims.iter().map(row).collect(),
    }
}
