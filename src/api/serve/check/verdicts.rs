//! A claim is proved if its own obligations are, and those of every claim that it leads to.

use crate::api::{Judged, Judgement, Standing};
use crate::types::core::Var;
use crate::types::refined::Spec;
use crate::verify::{Catalog, Proof};

/// The claims that the one at `start` relies on, however indirectly. It comes first itself.
fn closure(specs: &[&Spec], proofs: &[Proof], start: usize) -> Vec<usize> {
    let (mut found, mut at) = (vec![start], 0);
    while let Some(position) = found.get(at) {
        for next in proofs[*position]
            .relies_on
            .iter()
            .filter_map(|var| specs.iter().position(|spec| spec.var == *var))
        {
            found.extend((!found.contains(&next)).then_some(next));
        }
        at += 1;
    }
    found
}

/// Why a claim's own check fails.
fn objection(proof: &Proof, claim: &Judged) -> Option<String> {
    let failed = claim
        .obligations
        .iter()
        .find(|duty| matches!(duty.status, Standing::Open | Standing::Unsupported));
    match failed {
        _ if claim.verdict == Judgement::Refuted => Some("it is refuted".into()),
        _ if proof.is_contradictory => {
            Some("the assumptions contradict each other, so they would prove anything".into())
        }
        Some(duty)
            if duty
                .hint
                .as_ref()
                .is_some_and(|hint| hint.starts_with("the solver did not")) =>
        {
            duty.hint.clone()
        }
        Some(duty) if duty.status == Standing::Open => Some(format!(
            "line {}: could not show that {}",
            duty.line,
            duty.what.replace("approximation axiom: ", "")
        )),
        Some(duty) => Some(format!("line {}: {}", duty.line, duty.what)),
        None => None,
    }
}

/// Whether a claim is about an infinite distribution, and a function that is checked for finite ones only.
fn lists_a_loop(catalog: &Catalog, specs: &[&Spec], proofs: &[Proof], position: usize) -> bool {
    let (subjects, reached) = (
        catalog.subjects(specs[position]),
        closure(specs, proofs, position),
    );
    let mut finite_only = reached.iter().flat_map(|other| &proofs[*other].finite_only);
    subjects.iter().any(|var| catalog.is_infinite(*var))
        && finite_only.any(|finite| subjects.iter().any(|var| catalog.runs(*var, *finite)))
}

pub fn decide(catalog: &Catalog, specs: &[&Spec], proofs: &[Proof], claims: &mut [Judged]) {
    let name = |var: Var| catalog.program.var(var).name.to_string();
    let objections: Vec<Option<String>> = (0..proofs.len())
        .map(|at| {
            objection(&proofs[at], &claims[at]).or_else(|| {
                lists_a_loop(catalog, specs, proofs, at)
                    .then(|| "it may list or count the outcomes of an infinite distribution".into())
            })
        })
        .collect();
    let verdicts: Vec<Judgement> = claims.iter().map(|claim| claim.verdict).collect();
    for (position, claim) in claims
        .iter_mut()
        .enumerate()
        .filter(|(_, claim)| claim.verdict != Judgement::Refuted)
    {
        let (reached, spec) = (closure(specs, proofs, position), specs[position]);
        claim.uses = proofs[position]
            .relies_on
            .iter()
            .map(|var| name(*var))
            .collect();
        claim.for_every_i = reached.iter().any(|other| proofs[*other].for_every_i);
        claim.assumes = reached[1..]
            .iter()
            .filter(|other| specs[**other].assumed)
            .map(|other| name(specs[*other].var))
            .collect();
        let mut axioms: Vec<Var> = reached
            .iter()
            .flat_map(|other| proofs[*other].axioms.iter().copied())
            .collect();
        axioms.sort();
        axioms.dedup();
        claim.axioms = axioms.into_iter().map(name).collect();
        claim.axioms.extend(
            reached
                .iter()
                .any(|other| proofs[*other].approximates)
                .then(|| "the approximation axiom".into()),
        );

        let objection = match reached.iter().find(|other| objections[**other].is_some()) {
            Some(other) if *other == position => objections[position].clone(),
            Some(other) if specs[*other].assumed && proofs[*other].is_contradictory => {
                Some(format!(
                    "it rests on the assumption `{}`, which is contradictory",
                    name(specs[*other].var)
                ))
            }
            Some(other) => Some(format!(
                "it uses `{}`, which is {}",
                name(specs[*other].var),
                if verdicts[*other] == Judgement::Refuted {
                    "refuted"
                } else {
                    "not proved"
                }
            )),
            None => None,
        };
        match objection {
            Some(why) => {
                claim.reason = Some(
                    claim
                        .reason
                        .take()
                        .map_or(why.clone(), |found| format!("{why}; {found}")),
                )
            }
            None if spec.assumed => {}
            None => {
                claim.verdict = Judgement::Proved;
                claim.reason = proofs[position]
                    .is_vacuous
                    .then(|| "no argument meets its conditions, so it says nothing".into());
            }
        }
    }
}
