//! Looks for a small input that breaks a claim, by running it. No solver is involved, and the same
//! program always gets the same inputs.

mod inputs;
mod judge;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::catalog::Catalog;
use super::logic::{Sort, Sorts, TypeEnv};
use super::reading::{bounding, conjuncts, prelude_call};
use crate::analysis::{Measurer, Random};
use crate::eval::{Budget, Machine, Site, Stop, Value};
use crate::syntax::{self, SourceId, Span};
use crate::types::core::{Expr, Var};
use crate::types::refined::{Refined, Refinement, Spec};
use crate::types::{Program, TypeName};
use inputs::{MAKERS, Sample, thresholds};
use judge::{Bindings, Failure};

const MAX_TRIES: u64 = 2500;
const MAX_INPUTS: usize = 200;
const STEPS_PER_INPUT: u64 = 300_000;
const STEPS_PER_CLAIM: u64 = 3_000_000;
/// The approximations that stand for `geo`, in turn.
const APPROXIMATIONS: [usize; 3] = [2, 4, 6];

#[derive(Default)]
pub struct Finding {
    pub passed: usize,
    pub witness: Option<Witness>,
}

pub struct Witness {
    pub args: Vec<String>,
    pub failure: Failure,
    /// The `geoFin i` under which it was seen.
    pub approximation: Option<usize>,
}

pub struct Searcher<'p> {
    catalog: &'p Catalog<'p>,
    sorts: Sorts<'p>,
    machine: Machine,
    /// Each predicate, and each side of a comparison, as a function of the claim's variables in it.
    compiled: FxHashMap<*const Expr, (Var, Vec<Var>)>,
    makers: Vec<Var>,
    /// The whole numbers around those that the claims mention.
    thresholds: Vec<i64>,
    pools: FxHashMap<Sort, Rc<Vec<Sample>>>,
    /// The function under test may draw from `geo`, and whether it also looks at probabilities.
    endless: Option<bool>,
}

fn binders(refined: &Refined, found: &mut FxHashSet<Var>) {
    match &refined.kind {
        Refinement::Plain => {}
        Refinement::Such(var, base, _) => {
            found.insert(*var);
            binders(base, found);
        }
        Refinement::Function(param, result) => {
            found.insert(param.var);
            [&param.ty, result]
                .into_iter()
                .for_each(|part| binders(part, found));
        }
        Refinement::Applied(_, args) => args.iter().for_each(|arg| binders(arg, found)),
        Refinement::Related(list, _) => binders(list, found),
    }
}

/// The two sides, if the predicate compares.
fn sides<'p>(catalog: &Catalog<'p>, predicate: &'p Expr) -> Option<(&'p str, [&'p Expr; 2])> {
    match prelude_call(catalog, predicate)? {
        (relation @ ("==" | "/=" | "<" | "<=" | ">" | ">="), [left, right]) => {
            Some((relation, [left, right]))
        }
        _ => None,
    }
}

impl<'p> Searcher<'p> {
    pub fn new(catalog: &'p Catalog<'p>, specs: &[&'p Spec], budget: Budget) -> Searcher<'p> {
        let (mut program, mut bound, mut predicates) = (
            Program::clone(catalog.program),
            FxHashSet::default(),
            Vec::new(),
        );
        let fields = catalog
            .claims
            .invariants
            .iter()
            .flat_map(|data| &data.constructors)
            .flat_map(|(_, fields)| fields);
        let params: Vec<_> = specs
            .iter()
            .flat_map(|spec| &spec.params)
            .chain(fields)
            .collect();
        bound.extend(params.iter().map(|param| param.var));
        for refined in params
            .iter()
            .map(|param| &param.ty)
            .chain(specs.iter().map(|spec| &spec.result))
        {
            binders(refined, &mut bound);
            refined.predicates(&mut |predicate| predicates.extend(conjuncts(catalog, predicate)));
        }
        let thresholds = thresholds(&predicates);
        let mut compiled = FxHashMap::default();
        for predicate in predicates {
            let parts = sides(catalog, predicate)
                .into_iter()
                .flat_map(|(_, sides)| sides)
                .chain(bounding(catalog, predicate).map(|read| read.dist));
            for expr in parts.chain([predicate]) {
                let mut free = Vec::new();
                expr.walk(&mut |inner| {
                    free.extend(
                        inner
                            .as_var()
                            .filter(|var| bound.contains(var) && !free.contains(var)),
                    )
                });
                compiled.insert(
                    std::ptr::from_ref(expr),
                    (program.add_function(&free, expr), free),
                );
            }
        }
        let define = |(_, text): &(&str, &str)| {
            program
                .define(&syntax::parse_expr(text, SourceId::PRELUDE).ok()?)
                .ok()
        };
        let makers: Vec<Var> = MAKERS.iter().filter_map(define).collect();
        let mut roots: Vec<Var> = compiled
            .values()
            .map(|(function, _)| *function)
            .chain(specs.iter().map(|spec| spec.var))
            .chain(makers.iter().copied())
            .collect();
        roots.push(catalog.prelude("primValues"));
        roots.sort();
        let machine = Machine::new(
            Rc::new(program),
            &roots,
            budget,
            Rc::new(Measurer::default()),
        );
        Searcher {
            catalog,
            // The evaluator keeps `Outcomes` and `Dist` apart.
            sorts: Sorts {
                outcomes: TypeName::DIST,
                ..Sorts::new(catalog.program, false)
            },
            thresholds,
            machine,
            compiled,
            makers,
            pools: FxHashMap::default(),
            endless: None,
        }
    }

    pub fn search(&mut self, spec: &'p Spec) -> Finding {
        let (catalog, mut finding) = (self.catalog, Finding::default());
        self.endless = catalog
            .runs(spec.var, catalog.prelude("geo"))
            .then(|| catalog.introspects(spec.var))
            .filter(|_| !self.is_lemma(spec));
        let mut speaks_of_geo = self.endless.is_some();
        spec.predicates(&mut |predicate| {
            speaks_of_geo |= predicate.mentions(|var| {
                catalog.program.var(var).global && catalog.runs(var, catalog.prelude("geo"))
            })
        });
        let sorts: Vec<Sort> = spec
            .params
            .iter()
            .map(|param| self.sorts.sort(param.ty.ty, &TypeEnv::default()))
            .collect();
        self.approximate(None);
        let pools: Vec<Rc<Vec<Sample>>> = sorts.iter().map(|sort| self.pool(sort)).collect();
        if pools.iter().any(|pool| pool.is_empty()) {
            return finding;
        }
        let (mut random, mut tried, end) = (
            Random::new(1, 0),
            FxHashSet::default(),
            self.machine.budget.work() + STEPS_PER_CLAIM,
        );
        for attempt in 0..if pools.is_empty() { 1 } else { MAX_TRIES } {
            let chosen: Vec<usize> = pools
                .iter()
                .map(|pool| random.below((2 + attempt / 6).min(pool.len() as u64)) as usize)
                .collect();
            if finding.passed >= MAX_INPUTS || self.machine.budget.work() > end {
                break;
            } else if !tried.insert(chosen.clone()) {
                continue;
            }
            match self.trial(spec, &pools, &chosen, speaks_of_geo) {
                Some(Ok(())) => finding.passed += 1,
                Some(Err(witness)) => {
                    finding.witness =
                        Some(self.shrink(spec, &pools, chosen, witness, speaks_of_geo));
                    break;
                }
                None => {}
            }
        }
        finding
    }

    /// Makes each argument in turn as small as it can be.
    fn shrink(
        &mut self,
        spec: &'p Spec,
        pools: &[Rc<Vec<Sample>>],
        mut chosen: Vec<usize>,
        mut witness: Witness,
        speaks_of_geo: bool,
    ) -> Witness {
        for position in 0..chosen.len() {
            for smaller in 0..chosen[position].min(24) {
                let before = std::mem::replace(&mut chosen[position], smaller);
                match self.trial(spec, pools, &chosen, speaks_of_geo) {
                    Some(Err(found)) if found.failure.is_certain || !witness.failure.is_certain => {
                        witness = found;
                        break;
                    }
                    _ => chosen[position] = before,
                }
            }
        }
        witness
    }

    fn approximate(&mut self, approximation: Option<usize>) {
        if self.machine.approximation != approximation {
            self.machine.approximation = approximation;
            self.machine.forget();
        }
    }

    fn is_lemma(&self, spec: &Spec) -> bool {
        self.sorts.sort(spec.result.ty, &TypeEnv::default()) == Sort::unit()
    }

    /// Runs one input. `None` if it is not admitted, or if nothing could be decided.
    fn trial(
        &mut self,
        spec: &'p Spec,
        pools: &[Rc<Vec<Sample>>],
        chosen: &[usize],
        speaks_of_geo: bool,
    ) -> Option<Result<(), Witness>> {
        let samples: Vec<&Sample> = pools
            .iter()
            .zip(chosen)
            .map(|(pool, at)| &pool[*at])
            .collect();
        let (args, mut passed): (Vec<Value>, bool) = (
            samples.iter().map(|sample| sample.value.clone()).collect(),
            false,
        );
        let approximations: Vec<Option<usize>> = if speaks_of_geo {
            APPROXIMATIONS.map(Some).into()
        } else {
            vec![None]
        };
        for approximation in approximations {
            self.approximate(approximation);
            let steps = if args.is_empty() {
                STEPS_PER_CLAIM
            } else {
                STEPS_PER_INPUT
            };
            let outer = self
                .machine
                .budget
                .limit_work(self.machine.budget.work() + steps);
            let outcome = self.run(spec, &args);
            self.machine.budget.max_work = outer;
            match outcome {
                Ok(Some(None)) => passed = true,
                Ok(Some(Some(mut failure))) => {
                    failure.is_certain &=
                        approximation.is_none() || !self.machine.has_compared_distributions;
                    let args = samples.iter().map(|sample| sample.text.clone()).collect();
                    return Some(Err(Witness {
                        args,
                        failure,
                        approximation,
                    }));
                }
                Ok(None) | Err(_) => break,
            }
        }
        passed.then_some(Ok(()))
    }

    /// Whether the arguments are admitted, and then how the claim fails on them.
    fn run(&mut self, spec: &'p Spec, args: &[Value]) -> Result<Option<Option<Failure>>, Stop> {
        let mut bindings = Bindings::new();
        for (param, arg) in spec.params.iter().zip(args) {
            bindings.push((param.var, arg.clone()));
            if !self.admits(arg, &param.ty, &mut bindings)? {
                return Ok(None);
            }
        }
        let result = if self.is_lemma(spec) {
            Ok(Value::UNIT)
        } else {
            self.result(spec.var, args)
        };
        let judged =
            result.and_then(|result| self.judge_result(&result, &spec.result, &mut bindings));
        match judged {
            // What is only assumed has no code to run.
            Err(Stop::Fault(fault))
                if !fault.message.contains("is only assumed")
                    && !judge::is_limitation(&fault.message) =>
            {
                let span = if fault.span.is_users() {
                    fault.span
                } else {
                    Span::default()
                };
                Ok(Some(Some(Failure {
                    fault: Some(fault.message.clone()),
                    is_certain: self.endless != Some(true),
                    ..Failure::at(span)
                })))
            }
            other => other.map(Some),
        }
    }

    fn result(&mut self, function: Var, args: &[Value]) -> Result<Value, Stop> {
        let function = self.machine.global(function)?;
        let result = if args.is_empty() {
            function
        } else {
            self.machine.apply(&function, args, Site::NONE)?
        };
        self.machine.force_all(&result, Site::NONE)
    }
}
