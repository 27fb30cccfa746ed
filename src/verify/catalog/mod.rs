//! What the checker knows of each definition before it reads any: its claim, its place in the order
//! of dependence, and whether it is inlined or called.

mod locals;

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::logic::{Function, Instance, Sort, Sorts, TypeEnv};
use super::models::{self, OUTCOMEWISE, PLAIN};
use super::reading::is_upper_bound;
use crate::graph;
use crate::number::Frac;
use crate::syntax::ast::Mark;
use crate::types::Program;
use crate::types::core::{Binding, Con, Expr, Var};
use crate::types::refined::{Claims, Param, Spec};

/// A top-level number that may be anything in a range.
#[derive(Clone)]
pub struct Slider {
    pub var: Var,
    pub min: Frac,
    pub max: Frac,
}

/// How a function's recursion is justified.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recursion {
    /// Every call lowers the metric.
    Falling,
    /// A call may also repeat the arguments, in tail position and with a probability below 1.
    Repeating,
    /// The claim is an upper bound, which holds in the limit if it holds for each unrolling.
    Unrolled,
}

/// The prelude's names that let a program look at probabilities.
pub const INTROSPECTIVE: [&str; 6] = [
    "normalize",
    "sumProb",
    "expectCost",
    "primMasses",
    "primTable",
    "primPaths",
];

pub struct Catalog<'p> {
    pub program: &'p Program,
    pub claims: &'p Claims,
    pub sliders: Vec<Slider>,
    bindings: FxHashMap<Var, &'p Binding>,
    /// For each recursive local function, the variables that it takes from around it.
    captured: FxHashMap<Var, Rc<[Var]>>,
    specs: FxHashMap<Var, &'p Spec>,
    edges: Vec<Vec<u32>>,
    /// Definitions that depend on each other share a level, above those of all that they use.
    levels: Vec<u32>,
    /// The functions that are not inlined.
    called: Vec<Var>,
    /// What some claim or `data` of the file speaks of.
    spoken_of: FxHashSet<Var>,
    needs: RefCell<FxHashMap<Var, Rc<[bool]>>>,
}

fn mentions(expr: &Expr, found: &mut Vec<Var>) {
    expr.walk(&mut |inner| found.extend(inner.as_var()));
}

impl<'p> Catalog<'p> {
    pub fn new(program: &'p Program, claims: &'p Claims, sliders: Vec<Slider>) -> Catalog<'p> {
        let mut catalog = Catalog {
            program,
            claims,
            sliders,
            bindings: program
                .bindings()
                .map(|binding| (binding.var, binding))
                .collect(),
            captured: FxHashMap::default(),
            specs: claims.specs.iter().map(|spec| (spec.var, spec)).collect(),
            edges: Vec::new(),
            levels: Vec::new(),
            called: Vec::new(),
            spoken_of: FxHashSet::default(),
            needs: RefCell::default(),
        };
        catalog.lift_locals();
        catalog.connect();
        catalog.order();
        catalog
    }

    fn connect(&mut self) {
        self.edges = vec![Vec::new(); self.program.vars.len()];
        for (var, binding) in &self.bindings {
            let is_opaque = self.prelude_name(*var).is_some_and(models::is_opaque);
            let mut used = if is_opaque {
                Vec::new()
            } else {
                binding.uses.clone()
            };
            if let Some(spec) = self.specs.get(var) {
                let code = used.len();
                spec.predicates(&mut |predicate| mentions(predicate, &mut used));
                self.spoken_of
                    .extend(used[code..].iter().filter(|_| spec.span.is_users()));
            }
            let replaced = PLAIN
                .iter()
                .chain(&OUTCOMEWISE)
                .filter(|(name, _)| Some(*name) == self.prelude_name(*var));
            used.extend(replaced.map(|(_, model)| self.prelude(model)));
            self.edges[var.0 as usize] = used
                .iter()
                .filter(|used| self.bindings.contains_key(used))
                .map(|used| used.0)
                .collect();
        }
    }

    fn order(&mut self) {
        let mut invariant = Vec::new();
        self.claims
            .invariants
            .iter()
            .for_each(|data| data.predicates(&mut |predicate| mentions(predicate, &mut invariant)));
        self.spoken_of.extend(&invariant);
        let (users, prelude): (Vec<u32>, Vec<u32>) = (0..self.edges.len() as u32)
            .partition(|var| self.program.var(Var(*var)).span.is_users());
        let roots = prelude
            .into_iter()
            .chain(invariant.iter().map(|var| var.0))
            .chain(users);
        let components = graph::components(self.edges.len(), roots, |var| {
            self.edges[var as usize].iter().copied()
        });
        self.levels = vec![0; self.edges.len()];
        for (members, level) in components.iter().zip(0..) {
            members
                .iter()
                .for_each(|var| self.levels[*var as usize] = level);
        }
        let is_unclaimed = |var: &u32| !self.specs.contains_key(&Var(*var));
        let cycles = graph::components(
            self.edges.len(),
            (0..self.edges.len() as u32).filter(is_unclaimed),
            |var| {
                self.edges[var as usize]
                    .iter()
                    .copied()
                    .filter(is_unclaimed)
            },
        );
        let cyclic = cycles.iter().filter(|members| {
            members.len() > 1 || self.edges[members[0] as usize].contains(&members[0])
        });
        let mut called: Vec<Var> = cyclic
            .flatten()
            .map(|var| Var(*var))
            .chain(self.specs.keys().chain(self.captured.keys()).copied())
            .collect();
        called.sort();
        called.dedup();
        self.called = called;
    }

    pub fn prelude(&self, name: &str) -> Var {
        self.program.prelude.values[name]
    }

    pub fn prelude_name(&self, var: Var) -> Option<&'p str> {
        let info = self.program.var(var);
        (info.global && !info.span.is_users()).then_some(&*info.name)
    }

    pub fn binding(&self, var: Var) -> Option<&'p Binding> {
        self.bindings.get(&var).copied()
    }

    pub fn captured(&self, var: Var) -> &[Var] {
        self.captured.get(&var).map_or(&[], |captured| captured)
    }

    pub fn spec(&self, var: Var) -> Option<&'p Spec> {
        self.specs.get(&var).copied()
    }

    pub fn spec_of(&self, function: &Function) -> Option<&'p Spec> {
        self.spec(function.var).filter(|_| function.is_claimed)
    }

    /// What the claim says of the argument at `position`, counting those that a local function captures.
    pub fn param(&self, function: &Function, position: usize) -> Option<&'p Param> {
        self.spec_of(function)?
            .params
            .get(position.checked_sub(self.captured(function.var).len())?)
    }

    /// Whether running it may run a function whose code is not checked.
    pub fn runs_assumed(&self, var: Var) -> bool {
        self.claims
            .specs
            .iter()
            .any(|spec| spec.assumed && spec.span.is_users() && self.runs(var, spec.var))
    }

    /// The refinements of a constructor's fields.
    pub fn invariant(&self, con: Con) -> Option<&'p [Param]> {
        let mut all = self
            .claims
            .invariants
            .iter()
            .flat_map(|data| &data.constructors);
        all.find(|(own, _)| *own == con)
            .map(|(_, fields)| &fields[..])
    }

    pub fn is_real(&self, var: Var) -> bool {
        Sorts::new(self.program, false).sort(self.program.type_of(var), &TypeEnv::default())
            == Sort::Real
    }

    pub fn level(&self, var: Var) -> u32 {
        self.levels[var.0 as usize]
    }

    pub fn is_called(&self, var: Var) -> bool {
        self.called.binary_search(&var).is_ok()
    }

    /// The called functions on the level of `var`.
    pub fn peers(&self, var: Var) -> Vec<Var> {
        self.called
            .iter()
            .copied()
            .filter(|other| self.level(*other) == self.level(var))
            .collect()
    }

    fn is_marked(&self, var: Var, mark: Mark) -> bool {
        self.claims.marks.contains(&(mark, var))
    }

    pub fn is_lazy(&self, var: Var) -> bool {
        self.is_marked(var, Mark::Lazy)
    }

    /// Whether its definition is likely to matter more than its claim.
    pub fn is_reflected(&self, function: &Function) -> bool {
        let var = function.var;
        !function.is_claimed
            || !self.program.var(var).span.is_users()
            || self.spoken_of.contains(&var)
            || self.is_marked(var, Mark::Reflect)
            || self.is_marked(var, Mark::Measure)
    }

    pub fn recursion(&self, var: Var) -> Recursion {
        let is_loop = |var: Var| {
            self.is_lazy(var)
                && self
                    .program
                    .types
                    .drawn(self.program.types.uncurry(self.program.type_of(var)).1)
                    .is_some()
        };
        if !is_loop(var) {
            return Recursion::Falling;
        }
        let peers = self.peers(var);
        let is_bounded = |var: &Var| {
            is_loop(*var)
                && self
                    .spec(*var)
                    .is_some_and(|spec| !spec.assumed && is_upper_bound(self, spec))
        };
        match peers[..] {
            _ if peers
                .iter()
                .any(|peer| self.introspects(*peer) || self.runs(*peer, self.prelude("geo"))) =>
            {
                Recursion::Falling
            }
            [_, ..] if peers.iter().all(is_bounded) => Recursion::Unrolled,
            [_] => Recursion::Repeating,
            _ => Recursion::Falling,
        }
    }

    /// Whether running `var` may run `other`. Hints do not run.
    pub fn runs(&self, var: Var, other: Var) -> bool {
        let mut needs = self.needs.borrow_mut();
        let needed = needs.entry(var).or_insert_with(|| {
            // The program follows top-level names only.
            let (mut roots, mut at) = (vec![var], 0);
            while let Some(root) = roots.get(at).copied() {
                let local = self
                    .binding(root)
                    .filter(|_| !self.program.var(root).global);
                for used in local.map_or(Vec::new(), |binding| self.program.run_by(binding)) {
                    roots.extend((!roots.contains(&used)).then_some(used));
                }
                at += 1;
            }
            self.program.needed_by(roots).into()
        });
        needed[other.0 as usize]
    }

    /// The claimed name, and the top-level ones of the file that its claim speaks of.
    pub fn subjects(&self, spec: &Spec) -> Vec<Var> {
        let mut found = Vec::new();
        spec.predicates(&mut |predicate| mentions(predicate, &mut found));
        found.retain(|var| {
            self.program.var(*var).global
                && (self.prelude_name(*var).is_none() || *var == self.prelude("geo"))
        });
        found.push(spec.var);
        found
    }

    pub fn introspects(&self, var: Var) -> bool {
        INTROSPECTIVE
            .iter()
            .any(|name| self.runs(var, self.prelude(name)))
    }

    /// Whether running it may enter a loop or draw from `geo`.
    pub fn is_infinite(&self, var: Var) -> bool {
        self.runs(var, self.prelude("geo"))
            || self
                .claims
                .marks
                .iter()
                .any(|(mark, other)| *mark == Mark::Lazy && self.runs(var, *other))
    }

    fn is_endless(&self, var: Var) -> bool {
        let is_unrolled = |(mark, other): &(Mark, Var)| {
            *mark == Mark::Lazy
                && self.runs(var, *other)
                && self.recursion(*other) == Recursion::Unrolled
        };
        self.program.var(var).span.is_users()
            && (self.runs(var, self.prelude("geo")) || self.claims.marks.iter().any(is_unrolled))
    }

    /// The function `var` where it has the sort `sort`, and what it captures has the sorts `captured`.
    pub fn instance(&self, sorts: &Sorts, var: Var, sort: &Sort, captured: &[Sort]) -> Function {
        let (ty, mut types) = (self.program.type_of(var), TypeEnv::default());
        sorts.settle(ty, sort, &mut types);
        for (outer, sort) in self.captured(var).iter().zip(captured) {
            sorts.settle(self.program.type_of(*outer), sort, &mut types);
        }
        let (own, arity) = (
            sorts.sort(ty, &types),
            self.program.types.uncurry(ty).0.len(),
        );
        let is_claimed = self.spec(var).is_some_and(|spec| {
            sorts.settle(spec.scheme.ty, &own, &mut types);
            spec.params.len() == arity && sorts.sort(spec.scheme.ty, &types) == own
        });
        let (params, result) = own.split(arity);
        let is_endless = result != Sort::unit() && self.is_endless(var);
        Rc::new(Instance {
            var,
            types,
            params: [captured, &params].concat(),
            result,
            is_claimed,
            is_endless,
        })
    }

    /// All that the text of `var`, or of a refined `data`, leads to.
    pub fn reached_from(&self, var: Var) -> FxHashSet<Var> {
        let mut roots = vec![var];
        self.claims
            .invariants
            .iter()
            .for_each(|data| data.predicates(&mut |predicate| mentions(predicate, &mut roots)));

        let reached = graph::components(self.edges.len(), roots.iter().map(|var| var.0), |var| {
            self.edges[var as usize].iter().copied()
        });
        reached.members().iter().map(|var| Var(*var)).collect()
    }

    /// The assumptions that the text of `var` leads to, its own among them.
    pub fn assumptions_under(&self, var: Var) -> Vec<Var> {
        let reached = graph::components(self.edges.len(), [var.0], |var| {
            self.edges[var as usize].iter().copied()
        });
        let reached = reached.members().iter().map(|var| Var(*var));
        reached
            .filter(|var| self.spec(*var).is_some_and(|spec| spec.assumed))
            .collect()
    }
}
