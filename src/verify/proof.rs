//! Puts obligations to the solver, and gathers all that one claim rests on.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::catalog::Catalog;
use super::logic::{Function, Op, Sort, Sorts, Term};
use super::query::{Effort, query};
use super::walk::{Duty, Obligation, Unit, Walker};
use crate::api::{Solved, Standing};
use crate::syntax::Span;
use crate::types::core::Var;
use crate::types::refined::Spec;

/// Answers a query about the claim on a name.
pub type Solver<'a> = &'a mut dyn FnMut(Var, &str) -> Solved;

/// An obligation is given up once its queries have been this long in all, or the solver has twice given up.
const MAX_BYTES: usize = 1_200_000;
const MAX_UNITS: usize = 200;

/// One obligation and what came of it.
#[derive(Clone)]
pub struct Attempt {
    pub what: String,
    pub span: Span,
    pub source: Option<Span>,
    pub conditions: Vec<String>,
    pub goal: String,
    pub standing: Standing,
    pub advice: Option<String>,
    /// The query that settled it, or the first that did not.
    pub smt: Option<String>,
}

/// What is known of one unit on its own.
#[derive(Default)]
struct Checked {
    attempts: Vec<Attempt>,
    uses: Vec<(Function, Span)>,

    outcomewise: bool,
    measures_outcomes: bool,
    approximates: bool,
    for_every_i: bool,
    is_vacuous: bool,
    is_contradictory: bool,
}

/// The check of one claim, with that of the functions without a claim which it uses.
#[derive(Default)]
pub struct Proof {
    pub attempts: Vec<Attempt>,
    /// The file's other claims that it relies on directly.
    pub relies_on: Vec<Var>,
    /// The prelude's axioms.
    pub axioms: Vec<Var>,
    /// Whether the approximation axiom is used, and whether for a bound.
    pub approximates: bool,
    pub for_every_i: bool,
    /// The functions that it checks for finitely many outcomes only.
    pub finite_only: Vec<Var>,
    /// No argument meets the preconditions.
    pub is_vacuous: bool,
    /// The assumptions that it calls on contradict each other.
    pub is_contradictory: bool,
}

pub struct Prover<'p, 's> {
    catalog: &'p Catalog<'p>,
    solver: Solver<'s>,
    claim: Var,
    checked: FxHashMap<(Unit, bool), Rc<Checked>>,
}

impl Attempt {
    fn stuck(span: Span, why: String) -> Attempt {
        let (source, conditions, goal, advice, smt) = Default::default();
        Attempt {
            what: why,
            span,
            source,
            conditions,
            goal,
            standing: Standing::Unsupported,
            advice,
            smt,
        }
    }
}

impl<'p, 's> Prover<'p, 's> {
    pub fn new(catalog: &'p Catalog<'p>, solver: Solver<'s>) -> Prover<'p, 's> {
        Prover {
            catalog,
            solver,
            claim: Var(0),
            checked: FxHashMap::default(),
        }
    }

    pub fn prove(&mut self, spec: &Spec) -> Proof {
        let (catalog, mut proof) = (self.catalog, Proof::default());
        self.claim = spec.var;
        // The prelude's theorems justify the monad's equations, so they must not use those.
        let is_foundation = !spec.assumed
            && catalog
                .prelude_name(spec.var)
                .is_some_and(|name| name.starts_with("prim") || name.starts_with("thm_"));
        let (sorts, is_users) = (Sorts::new(catalog.program, false), spec.span.is_users());
        let mut pending: Vec<(Unit, bool, Span)> = Vec::new();
        for mut types in Sorts::number_choices(&spec.scheme.flags[..spec.scheme.flags.len().min(4)])
        {
            // What holds for real numbers holds for whole ones.
            types.make_real(catalog.open_numbers_around(spec.var));
            let sort = sorts.sort(spec.scheme.ty, &types);
            let captured: Vec<Sort> = catalog
                .captured(spec.var)
                .iter()
                .map(|var| sorts.sort(catalog.program.type_of(*var), &types))
                .collect();
            let function = catalog.instance(&sorts, spec.var, &sort, &captured);
            if !function.is_claimed
                || sorts.sort(catalog.program.type_of(spec.var), &function.types) != sort
                || spec.scheme.flags.len() > 4
            {
                let written = catalog.program.show_type(catalog.program.type_of(spec.var));
                proof.attempts.push(Attempt::stuck(
                    spec.span,
                    format!("without its refinements, the claim must have the type `{written}`"),
                ));
                return proof;
            }
            pending.push((Unit::Function(function), is_foundation, spec.name));
        }
        let own = pending.len();
        let data = catalog
            .claims
            .invariants
            .iter()
            .enumerate()
            .filter(|(_, data)| data.name.is_users() == is_users);
        pending.extend(data.map(|(position, data)| (Unit::Data(position), !is_users, data.name)));
        let mut at = 0;
        while let Some((unit, outcomewise, site)) = pending.get(at).cloned() {
            if at > MAX_UNITS {
                proof.attempts.push(Attempt::stuck(
                    spec.name,
                    "it uses too many functions without claims".into(),
                ));
                break;
            }
            let checked = self.check(&unit, outcomewise);
            let placed = |attempt: &Attempt| Attempt {
                span: if attempt.span.is_users() || !is_users {
                    attempt.span
                } else {
                    site
                },
                ..attempt.clone()
            };
            proof.attempts.extend(checked.attempts.iter().map(placed));
            proof.approximates |= checked.approximates;
            proof.for_every_i |= checked.for_every_i;
            if let Unit::Function(function) = &unit
                && function.result != Sort::unit()
                && (checked.measures_outcomes || (checked.outcomewise && !outcomewise))
            {
                proof
                    .finite_only
                    .push(if catalog.program.var(function.var).global {
                        function.var
                    } else {
                        spec.var
                    });
            }
            proof.is_vacuous |= checked.is_vacuous && at < own;
            proof.is_contradictory |= checked.is_contradictory;

            for (function, span) in &checked.uses {
                let unit = Unit::Function(function.clone());
                // A claim's own check takes its type variables for data that has values, and a local one's
                // for one choice of sorts.
                let info = catalog.program.var(function.var);
                let may_be_empty = |sort: &Sort| {
                    !sorts.is_inhabited(sort)
                        || sorts.holds(sort, &|name| {
                            catalog
                                .claims
                                .invariants
                                .iter()
                                .any(|data| data.owner == name)
                        })
                };
                let quantifies = function.params.iter().any(|sort| sorts.carries(sort));
                let is_special = info.span.is_users()
                    && (!info.global
                        || function
                            .types
                            .sorts()
                            .any(|sort| sorts.carries(sort) || (quantifies && may_be_empty(sort))));
                if !function.is_claimed || is_special {
                    let is_new = pending
                        .iter()
                        .all(|(other, mode, _)| (other, *mode) != (&unit, checked.outcomewise));
                    pending.extend(is_new.then(|| {
                        (
                            unit,
                            checked.outcomewise,
                            if span.is_users() { *span } else { site },
                        )
                    }));
                }
                if !function.is_claimed {
                    continue;
                } else if info.span.is_users() == is_users {
                    proof.relies_on.extend(
                        (function.var != spec.var && !proof.relies_on.contains(&function.var))
                            .then_some(function.var),
                    );
                } else {
                    proof.axioms.extend(catalog.assumptions_under(function.var));
                }
            }
            at += 1;
        }
        proof
    }

    fn check(&mut self, unit: &Unit, outcomewise: bool) -> Rc<Checked> {
        let key = (unit.clone(), outcomewise);
        if !self.checked.contains_key(&key) {
            let checked = match Walker::check(self.catalog, unit, outcomewise) {
                Ok(walker) => self.discharge(walker),
                Err((span, why)) => Checked {
                    attempts: vec![Attempt::stuck(span, why)],
                    ..Checked::default()
                },
            };
            self.checked.insert(key.clone(), Rc::new(checked));
        }
        self.checked[&key].clone()
    }

    fn discharge(&mut self, mut walker: Walker) -> Checked {
        let mut checked = Checked {
            uses: walker.uses.clone(),
            outcomewise: walker.terms.sorts.outcomewise,
            measures_outcomes: walker.measures_outcomes,
            ..Checked::default()
        };
        let mut failures = 0;
        for obligation in std::mem::take(&mut walker.obligations) {
            // Once the claim has failed, the rest gets less time.
            let efforts = &Effort::ALL[..[Effort::ALL.len(), 4, 2][failures.min(2)]];
            let unmet = obligation
                .approximation
                .iter()
                .find(|condition| condition.goal == Term::FALSE);
            let is_direct = obligation.approximation.is_empty() || unmet.is_some();
            let mut attempts = vec![self.attempt(
                &walker,
                &obligation,
                if is_direct { efforts } else { &efforts[..2] },
                &mut checked,
            )];
            if attempts[0].standing == Standing::Open && is_direct {
                attempts.extend(
                    unmet.map(|condition| self.attempt(&walker, condition, &[], &mut checked)),
                );
            } else if attempts[0].standing == Standing::Open {
                attempts = obligation
                    .approximation
                    .iter()
                    .map(|condition| self.attempt(&walker, condition, efforts, &mut checked))
                    .collect();
                checked.approximates = true;
                checked.for_every_i |= [Duty::Bounded, Duty::Proper].iter().all(|duty| {
                    obligation
                        .approximation
                        .iter()
                        .any(|condition| condition.duty == *duty)
                });
            }
            failures += usize::from(
                attempts
                    .iter()
                    .any(|attempt| attempt.standing == Standing::Open),
            );
            checked.attempts.extend(attempts);
        }
        self.look_for_contradictions(&mut walker, &mut checked);
        checked
    }

    fn attempt(
        &mut self,
        walker: &Walker,
        obligation: &Obligation,
        efforts: &[Effort],
        checked: &mut Checked,
    ) -> Attempt {
        let (terms, names) = (&walker.terms, &walker.names);
        let parts = |formula: &Term| {
            if *terms.op(*formula) == Op::And {
                terms.args(*formula).to_vec()
            } else {
                vec![*formula]
            }
        };
        let shown = obligation
            .conditions
            .iter()
            .flat_map(parts)
            .filter(|part| *terms.op(*part) != Op::WellFormed);
        let mut attempt = Attempt {
            what: obligation.duty.words(self.catalog.program, |var| {
                names.function(terms, var).into()
            }),
            span: obligation.span,
            source: obligation.source,
            conditions: shown.map(|condition| names.show(terms, condition)).fold(
                Vec::new(),
                |mut texts, text| {
                    texts.extend((!texts.contains(&text)).then_some(text));
                    texts
                },
            ),
            goal: names.show(terms, obligation.goal),
            standing: Standing::Open,
            advice: obligation.duty.advice(self.catalog).map(String::from),
            smt: None,
        };
        let (mut asked, mut spent) = (Vec::new(), 0);
        for effort in efforts.iter().filter(|_| obligation.goal != Term::TRUE) {
            if spent > MAX_BYTES {
                break;
            }
            let Some(query) =
                query(walker, obligation, *effort).filter(|query| !asked.contains(&query.smt))
            else {
                continue;
            };
            let answer = (self.solver)(self.claim, &query.smt);
            asked.push(query.smt.clone());
            spent += query.smt.len()
                + if answer == Solved::Unknown {
                    MAX_BYTES / 2
                } else {
                    0
                };
            if answer == Solved::Unsat || attempt.smt.is_none() {
                attempt.smt = Some(query.smt);
            }
            match answer {
                Solved::Unsat => {
                    for function in query.uses {
                        let is_new = checked.uses.iter().all(|(used, _)| *used != function);
                        checked
                            .uses
                            .extend(is_new.then_some((function, obligation.span)));
                    }
                    return Attempt {
                        standing: Standing::Proved,
                        advice: None,
                        ..attempt
                    };
                }
                Solved::Failed(why) => attempt.advice = Some(why),
                Solved::Sat | Solved::Unknown => {}
            }
        }
        if obligation.goal == Term::TRUE {
            Attempt {
                standing: Standing::Proved,
                advice: None,
                ..attempt
            }
        } else {
            attempt
        }
    }

    fn look_for_contradictions(&mut self, walker: &mut Walker, checked: &mut Checked) {
        let calls: Vec<Term> = walker
            .assumed
            .clone()
            .into_iter()
            .map(|call| walker.terms.atom(Op::Mention, &[call]))
            .collect();
        let premises: Vec<Term> = walker
            .premises
            .iter()
            .copied()
            .filter(|premise| *premise != Term::TRUE)
            .collect();
        let mut is_absurd = |walker: &Walker, facts: Vec<Term>| {
            let (source, conditions, definition, approximation) = Default::default();
            let obligation = Obligation {
                duty: Duty::Result,
                span: Span::default(),
                source,
                facts,
                conditions,
                goal: Term::FALSE,
                definition,
                approximation,
            };
            query(walker, &obligation, Effort::ALL[1])
                .is_some_and(|query| (self.solver)(self.claim, &query.smt) == Solved::Unsat)
        };
        let is_vacuous =
            !premises.is_empty() && is_absurd(&walker.without_assumptions(), premises.clone());
        let is_contradictory =
            !is_vacuous && !calls.is_empty() && is_absurd(walker, [premises, calls].concat());
        (checked.is_vacuous, checked.is_contradictory) = (is_vacuous, is_contradictory);
    }
}
