//! Proof: each claim with its verdict, and what the verdict rests on.

use std::rc::Rc;

use yew::prelude::*;

use super::ViewProps;
use crate::api::{Counterexample, Duty, Judged, Judgement, Standing};
use crate::ui::glue;
use crate::ui::proving::{Basis, Phase, Proving};
use crate::ui::state::{Action, Dispatch, on};
use crate::ui::widgets::{halt_text, note, problem_text, prose};

const SOLVER_MEGABYTES: u32 = 34;
const NO_CLAIMS: &str = "This program makes no claim. Write one above a function, such as `{-@ flips :: n:Nat -> {d:ProperDist () | expectCost d = n} @-}`, and it can be proved for every n.";

#[component]
pub fn Proof(ViewProps { context }: &ViewProps) -> Html {
    let proving = &context.proving;
    let claims = match &proving.claims {
        _ if !proving.problems.is_empty() => {
            let problem = &proving.problems[0];
            return html! { <p class="trouble">{format!("Line {}: ", problem.line)}{problem_text(problem)}</p> };
        }
        Some(claims) if claims.is_empty() => return note(NO_CLAIMS),
        Some(claims) => claims,
        None => {
            return match proving.phase {
                Phase::Halted(halt) => note(halt_text(halt)),
                _ if context.base.is_none() => note("This view appears once the program runs."),
                _ => {
                    html! { <p class="empty waiting" aria-busy="true">{"Reading the claims…"}</p> }
                }
            };
        }
    };
    let is_outdated = claims.iter().any(|(_, basis)| *basis == Basis::Outdated);
    let row = |(claim, basis): &(Judged, Basis)| {
        html! { <Claim key={format!("{} {}", claim.name, claim.text)} claim={Rc::new(claim.clone())} basis={*basis} dispatch={context.dispatch.clone()} /> }
    };
    html! {
        <>
            <div class="tools proving">{tools(proving, claims)}</div>
            <ul class={classes!("report", "claims", is_outdated.then_some("stale"))} aria-label="Claims">{for claims.iter().map(row)}</ul>
        </>
    }
}

fn tools(proving: &Proving, claims: &[(Judged, Basis)]) -> Html {
    let count = |verdict: Judgement| {
        proving
            .verdicts()
            .filter(|claim| claim.verdict == verdict)
            .count()
    };
    let counts = [
        Judgement::Proved,
        Judgement::Refuted,
        Judgement::Unknown,
        Judgement::Assumed,
    ]
    .map(|verdict| (count(verdict), verdict.word()));
    let tally: Vec<String> = counts
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, word)| format!("{count} {word}"))
        .collect();
    let status = match &proving.phase {
        Phase::Loading(megabytes) => format!(
            "Fetching the solver, once: {} of {SOLVER_MEGABYTES} MB",
            megabytes.min(&SOLVER_MEGABYTES)
        ),
        Phase::Proving(Some(claim)) => format!("Proving `{claim}`…"),
        Phase::Proving(None) => "Starting the solver…".into(),
        Phase::Halted(halt) => halt_text(*halt).into(),
        Phase::Idle if proving.verdicts().count() < claims.len() => {
            "Running a claim checks some inputs. A proof covers them all.".into()
        }
        Phase::Idle => tally.join(", "),
    };
    let is_busy = matches!(proving.phase, Phase::Loading(_) | Phase::Proving(_));
    let action = if is_busy {
        Some(&proving.stop)
    } else {
        proving.start.as_ref()
    };
    html! {
        <>
            <button class={(!is_busy).then_some("primary")} disabled={action.is_none()} onclick={action.map(|action| action.reform(|_| ()))}>{if is_busy { "Stop proving" } else { "Prove" }}</button>
            if let Phase::Loading(megabytes) = proving.phase {
                <progress max={SOLVER_MEGABYTES.to_string()} value={megabytes.to_string()} aria-label="The solver's download" />
            }
            <span id="proof-status" role="status" aria-busy={is_busy.to_string()}>{prose(&status)}</span>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct ClaimProps {
    claim: Rc<Judged>,
    basis: Basis,
    dispatch: Dispatch,
}

#[component]
fn Claim(
    ClaimProps {
        claim,
        basis,
        dispatch,
    }: &ClaimProps,
) -> Html {
    let is_open = use_state_eq(|| false);
    let (class, word) = match (basis, claim.verdict) {
        (Basis::Outdated, _) | (Basis::Searched, Judgement::Unknown) => ("untried", "unchecked"),
        (_, verdict) => (verdict.word(), verdict.word()),
    };
    let toggle = {
        let (is_open, dispatch, extent) = (is_open.clone(), dispatch.clone(), claim.extent);
        move |_| {
            dispatch.dispatch(Action::Highlight((!*is_open).then_some(extent)));
            is_open.set(!*is_open);
        }
    };
    let listed = |(duty, number): (&Duty, usize)| obligation(claim, duty, number, dispatch);
    let failed = claim
        .obligations
        .iter()
        .zip(1..)
        .filter(|(duty, _)| duty.status != Standing::Proved)
        .take(3);
    let support = claim.support().filter(|_| *basis != Basis::Outdated);
    html! {
        <li id={format!("claim-{}", claim.name)}>
            <button class="quiet row" aria-expanded={is_open.to_string()} onclick={toggle}>
                <span class={classes!("badge", class)}>{word}</span>
                <code><strong>{&claim.name}</strong>{format!(" :: {}", claim.text)}</code>
            </button>
            <div class="grounds">
                if *basis != Basis::Outdated {
                    {for claim.counterexample.iter().map(|found| counterexample(found, dispatch))}
                    {for claim.reason.iter().map(|reason| html! { <p class="reason">{prose(reason)}</p> })}
                }
                {for support.filter(|_| *is_open || claim.verdict != Judgement::Proved || !claim.assumes.is_empty()).map(|support| html! { <p class="hint">{support}</p> })}
                if !*is_open {
                    <ul class="obligations">{for failed.map(listed)}</ul>
                } else {
                    {for (!claim.uses.is_empty()).then(|| html! { <p class="hint">{format!("uses the claims on {}", claim.uses.join(", "))}</p> })}
                    {for about_obligations(claim, *basis).map(|text| html! { <p class="hint">{text}</p> })}
                    <ul class="obligations" aria-label="Obligations">{for claim.obligations.iter().zip(1..).map(listed)}</ul>
                }
            </div>
        </li>
    }
}

fn about_obligations(claim: &Judged, basis: Basis) -> Option<&'static str> {
    match (basis, claim.verdict) {
        (_, Judgement::Refuted) => Some("The evaluator ran this input, so no proof is tried."),
        (Basis::Carried, _) => {
            Some("The edits since its proof do not touch it. Prove again to see its obligations.")
        }
        (Basis::Searched | Basis::Outdated, _) => Some("Press Prove to see its obligations."),
        (_, Judgement::Proved) if claim.axioms.is_empty() && claim.assumes.is_empty() => {
            Some("needs no axiom")
        }
        _ => None,
    }
}

fn counterexample(found: &Counterexample, dispatch: &Dispatch) -> Html {
    let (expr, sets) = (
        (found.run != "main").then(|| found.run.clone()),
        found.sets.clone(),
    );
    html! {
        <div class="counterexample">
            <p>{prose(&found.words())}</p>
            <button class="small" onclick={on(dispatch, move |_| Action::Run(expr.clone(), sets.clone()))}>{"Run this input"}</button>
        </div>
    }
}

fn obligation(claim: &Rc<Judged>, duty: &Duty, number: usize, dispatch: &Dispatch) -> Html {
    let (extent, is_proved) = (duty.extent, duty.status == Standing::Proved);
    let save = {
        let claim = claim.clone();
        move |_| {
            claim.obligations[number - 1]
                .smt_file()
                .iter()
                .for_each(|text| glue::save_text(&claim.file_name(number), "text/plain", text))
        }
    };
    let line = |label: &'static str, text: &String| html! { <><dt>{label}</dt><dd><code>{text}</code></dd></> };
    html! {
        <li>
            <details open={!is_proved}>
                <summary>
                    <span class={classes!("verdict", if is_proved { "proved" } else { "unknown" })} role="img" aria-label={if is_proved { "proved" } else { "not proved" }}>{if is_proved { "✓" } else { "?" }}</span>
                    <span>{format!("Line {}: ", duty.line)}{prose(&duty.what)}{for duty.claim.iter().map(|part| html! { <>{": "}<code>{part}</code></> })}</span>
                </summary>
                <dl>
                    {line("at", &duty.code)}
                    {for duty.given.iter().map(|condition| line("given", condition))}
                    {for (!duty.goal.is_empty()).then(|| line("show", &duty.goal))}
                </dl>
                {for duty.hint.iter().map(|hint| html! { <p class="hint">{prose(hint)}</p> })}
                <button class="small" onclick={on(dispatch, move |_| Action::Highlight(Some(extent)))}>{"Show in the editor"}</button>
                if duty.smt.is_some() {
                    <button class="small" onclick={save}>{"SMT-LIB"}</button>
                }
            </details>
        </li>
    }
}
