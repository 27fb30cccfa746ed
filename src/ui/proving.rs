//! The verdicts on the claims in the editor. The search for counterexamples follows the text by
//! itself, and a proof runs when the reader asks for it.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::pool::Halt;
use super::query::{Query, use_query};
use crate::api::{Checking, Judged, Judgement, Problem, Proofs, Report, Request, Task};

/// Z3 does not count its steps everywhere. After this long on one query, the proof goes on without it.
const QUERY_MS: u32 = 15_000;
/// The first proof also fetches the solver.
const PROOF_SECONDS: f64 = 900.0;

#[derive(Clone, PartialEq)]
pub enum Phase {
    Idle,
    /// So many megabytes of the solver have arrived.
    Loading(u32),
    /// The claim that is being proved, once that is known.
    Proving(Option<String>),
    Halted(Halt),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    /// The text has changed, and has not been read yet.
    Outdated,
    Searched,
    Proved,
    /// It was checked before an edit that does not touch it.
    Carried,
}

#[derive(Clone, PartialEq)]
pub struct Proving {
    /// `None` until the claims have been read.
    pub claims: Option<Rc<[(Judged, Basis)]>>,
    pub problems: Rc<[Problem]>,
    pub phase: Phase,
    /// `None` while there is nothing to prove.
    pub start: Option<Callback<()>>,
    pub stop: Callback<()>,
}

impl Proving {
    /// The verdicts that hold for the text as it stands.
    pub fn verdicts(&self) -> impl Iterator<Item = &Judged> {
        let claims = self.claims.iter().flat_map(|claims| claims.iter());
        claims
            .filter(|(claim, basis)| {
                *basis != Basis::Outdated
                    && (*basis != Basis::Searched || claim.verdict != Judgement::Unknown)
            })
            .map(|(claim, _)| claim)
    }

    /// The claim on `main`, if its proof covers what `request` runs.
    pub fn proved_main(&self, request: &Option<Rc<Request>>) -> Option<&Judged> {
        let request = request.as_ref().filter(|request| request.expr.is_none())?;
        self.verdicts().find(|claim| {
            claim.name == "main"
                && claim.verdict == Judgement::Proved
                && claim.covers(&request.sets)
        })
    }
}

fn proofs(query: &Query) -> Option<&Proofs> {
    if let Report::Proofs(proofs) = query.report.as_deref()? {
        Some(proofs)
    } else {
        None
    }
}

/// What the search found, with the proof's verdict wherever the claim is the one that was proved.
fn merge(
    searched: &Proofs,
    is_current: bool,
    proved: Option<&(Rc<Request>, Proofs)>,
    source: &str,
) -> Rc<[(Judged, Basis)]> {
    let judge = |found: &Judged| {
        let earlier = proved.and_then(|(request, proofs)| {
            Some((
                request,
                proofs
                    .claims
                    .iter()
                    .find(|claim| claim.fingerprint == found.fingerprint)?,
            ))
        });
        match earlier {
            _ if !is_current => (found.clone(), Basis::Outdated),
            Some((request, claim))
                if found.verdict != Judgement::Refuted && claim.verdict != Judgement::Refuted =>
            {
                let claim = Judged {
                    passed: found.passed,
                    line: found.line,
                    extent: found.extent,
                    ..claim.clone()
                };
                match (request.source == source, claim.verdict) {
                    (true, _) => (claim.noting(found), Basis::Proved),
                    (false, Judgement::Proved) => (
                        Judged {
                            obligations: Vec::new(),
                            ..claim
                        },
                        Basis::Carried,
                    ),
                    (false, _) => (found.clone(), Basis::Searched),
                }
            }
            _ => (found.clone(), Basis::Searched),
        }
    };
    searched.claims.iter().map(judge).collect()
}

/// `source` is the text, once it is settled and free of faults.
#[hook]
pub fn use_proving(source: Option<Rc<str>>) -> Proving {
    let has_claims = source.as_ref().is_some_and(|source| source.contains("{-@"));
    let asking = |checking: Checking| {
        Request::new(source.as_deref().unwrap_or_default(), Task::Check(checking))
    };
    let search = use_query(has_claims.then(|| {
        Rc::new(asking(Checking {
            search: true,
            ..Checking::default()
        }))
    }));

    let wanted = use_state_eq(|| None::<Rc<Request>>);
    let request = (*wanted)
        .clone()
        .filter(|request| Some(&*request.source) == source.as_deref());
    let proof = use_query(request.clone());
    // An edit ends the proof, and undoing the edit does not start it again.
    let setter = wanted.setter();
    use_effect_with(request.is_none(), move |is_over| {
        _ = is_over.then(|| setter.set(None))
    });

    let finished = use_mut_ref(|| None::<(Rc<Request>, Proofs)>);
    let current = proofs(&proof).filter(|_| proof.is_current);
    if let Some((found, request)) = current
        .filter(|found| found.asking.is_none())
        .zip(request.as_ref())
        && finished
            .borrow()
            .as_ref()
            .is_none_or(|(earlier, _)| earlier != request)
    {
        finished.replace(Some((request.clone(), found.clone())));
    }

    let (asked, setter) = (
        current
            .and_then(|found| found.asking.clone())
            .filter(|_| proof.is_busy),
        wanted.setter(),
    );
    use_effect_with((asked.clone(), request.clone()), move |(asked, request)| {
        let watch = asked.clone().zip(request.clone()).map(|(asked, request)| {
            Timeout::new(QUERY_MS, move || {
                let mut request = (*request).clone();
                if let Task::Check(checking) = &mut request.task {
                    checking.given_up.push(asked.query);
                }
                setter.set(Some(Rc::new(request)));
            })
        });
        move || drop(watch)
    });

    let searched = proofs(&search);
    let start = searched
        .filter(|found| search.is_current && !found.claims.is_empty())
        .map(|found| {
            let refuted = found
                .claims
                .iter()
                .filter(|claim| claim.verdict == Judgement::Refuted)
                .map(|claim| claim.name.clone())
                .collect();
            let request = Request {
                seconds: PROOF_SECONDS,
                ..asking(Checking {
                    prove: true,
                    refuted,
                    ..Checking::default()
                })
            };
            let (setter, is_halted) = (wanted.setter(), proof.halt.is_some());
            Callback::from(move |()| {
                if is_halted {
                    super::lane::retry_all()
                } else {
                    setter.set(Some(Rc::new(request.clone())))
                }
            })
        });
    let phase = match (proof.halt, proof.report.as_deref()) {
        (Some(halt), _) => Phase::Halted(halt),
        _ if !proof.is_busy => Phase::Idle,
        (_, Some(Report::Loading(megabytes))) if proof.is_current => Phase::Loading(*megabytes),
        _ => Phase::Proving(asked.map(|asked| asked.claim)),
    };
    let claims = match searched {
        _ if source.is_some() && !has_claims => Some(Rc::default()),
        searched => searched.map(|found| {
            merge(
                found,
                search.is_current,
                finished.borrow().as_ref(),
                source.as_deref().unwrap_or_default(),
            )
        }),
    };
    let setter = wanted.setter();
    let phase = search
        .halt
        .filter(|halt| *halt != Halt::Stopped)
        .map_or(phase, Phase::Halted);
    Proving {
        claims,
        problems: search.problems.clone(),
        phase,
        start,
        stop: Callback::from(move |()| setter.set(None)),
    }
}
