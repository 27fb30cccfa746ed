//! The machine as the analyses see it: globals, application, expansion of calls, and ways to stop.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::budget::{Budget, Limit};
use super::choice;
use super::code::{Code, CodeId};
use super::compile::{Image, compile, redefine};
use super::node::Node;
use super::registers::Registers;
use super::run::Frame;
use super::value::{Site, Thunk, Value};
use crate::number::Frac;
use crate::syntax::{Diagnostic, Span};
use crate::types::Program;
use crate::types::core::Var;

/// Why a computation gave no value.
#[derive(Clone, Debug)]
pub enum Stop {
    Fault(Rc<Diagnostic>),
    /// A comparison or a rounding that the enclosures of logarithms leave open.
    Undecided(Rc<Diagnostic>),
    Limit(Limit),
    /// Speculation met an endless list. This never leaves the machine.
    Suspend,
}

pub type Eval<T> = Result<T, Stop>;

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

/// What a program can ask about a distribution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Query {
    Mass,
    Cost,
    /// A list of (value, probability), with equal values merged.
    Masses,
    /// A list of (cost, value, probability), with equal outcomes merged.
    Table,
    /// A list of (cost, value, probability), one for each path, in the paper's order.
    Paths,
}

/// Answers a program's own questions about distributions. The analyses supply it.
pub trait Oracle {
    fn answer(&self, machine: &mut Machine, query: Query, dist: &Value, site: Site) -> Eval<Value>;
}

/// How often the machine may be entered from within itself, on the host's own stack.
const MAX_ENTRIES: usize = 100;

pub struct Machine {
    pub program: Rc<Program>,
    pub budget: Budget,
    /// The `i` of the `geoFin i` that stands for `geo`.
    pub approximation: Option<usize>,
    /// Where the last run was when it reached a limit.
    pub stopped_at: Site,
    /// Under an approximation, such a comparison says nothing of `geo` itself.
    pub has_compared_distributions: bool,
    pub(super) image: Image,
    pub(super) oracle: Rc<dyn Oracle>,
    pub(super) registers: Registers,
    pub(super) frames: Vec<Frame>,
    /// The thunks being evaluated, each with the number of frames under its own.
    pub(super) forcing: Vec<(usize, Rc<Thunk>)>,
    pub(super) resumptions: FxHashMap<(*const Code, u32), CodeId>,
    applications: FxHashMap<(u32, u32), Rc<Code>>,
    evaluation: Rc<Code>,
    entries: usize,
}

impl Machine {
    /// A machine that can evaluate the top-level definitions `roots`.
    pub fn new(
        program: Rc<Program>,
        roots: &[Var],
        budget: Budget,
        oracle: Rc<dyn Oracle>,
    ) -> Machine {
        Machine {
            image: compile(&program, roots),
            program,
            budget,
            approximation: None,
            stopped_at: Site::NONE,
            has_compared_distributions: false,
            oracle,
            registers: Registers::default(),
            frames: Vec::new(),
            forcing: Vec::new(),
            resumptions: FxHashMap::default(),
            applications: FxHashMap::default(),
            evaluation: Code::evaluation(),
            entries: 0,
        }
    }

    /// Gives the top-level number `var` another value, of the same type.
    pub fn set(&mut self, var: Var, number: Frac) {
        redefine(&self.program, &mut self.image, var, number.into());
    }

    /// The value of one of the roots.
    pub fn global(&mut self, root: Var) -> Eval<Value> {
        let code = self.code(self.image.entries[&root]);
        self.enter(code, Site::NONE, &[], &[])
    }

    /// The value, evaluated as far as its outermost constructor.
    #[inline]
    pub fn force(&mut self, value: &Value, site: Site) -> Eval<Value> {
        match value.settled() {
            lazy @ Value::Lazy(_) => self.run_nested(self.evaluation.clone(), site, &[lazy], &[]),
            ready => Ok(ready),
        }
    }

    /// The outermost node of a distribution.
    pub fn node(&mut self, dist: &Value, site: Site) -> Eval<Node> {
        match self.force(dist, site)? {
            Value::Dist(node) => Ok(node),
            _ => Err(self.fault(site, "this is not a distribution")),
        }
    }

    pub fn apply(&mut self, function: &Value, args: &[Value], site: Site) -> Eval<Value> {
        if let Value::Fun(closure) = function {
            let code = self.code(CodeId(closure.head));
            if !code.is_node && closure.fields.len() + args.len() == code.params as usize {
                return self.enter(code, closure.site.or(site), &closure.fields, args);
            }
        }
        let code = self.application(args.len() as u32, 0);
        self.enter(code, site, std::slice::from_ref(function), args)
    }

    /// Like [`Machine::apply`], but a fault stays inside the result until someone looks at it.
    pub fn apply_lazily(&mut self, function: &Value, args: &[Value], site: Site) -> Eval<Value> {
        match self.apply(function, args, site) {
            Err(fault @ (Stop::Fault(_) | Stop::Undecided(_))) => Ok(Thunk::failed(fault, site)),
            result => result,
        }
    }

    /// Runs the call that `node` stands for, giving the next layer of the distribution.
    pub fn expand(&mut self, node: &Node) -> Eval<Value> {
        match choice::callee(node) {
            Some(code) => self.enter(self.code(code), node.site, &node.fields, &[]),
            None => Ok(Value::Dist(node.clone())),
        }
    }

    /// The function and the arguments of a node that is a call.
    pub fn call_of<'n>(&self, node: &'n Node) -> Option<(Var, &'n [Value])> {
        let code = &self.image.codes[choice::callee(node)?.0 as usize];
        Some((code.name?, &node.fields[code.captures as usize..]))
    }

    /// Whether the node calls a recursive function of the user's.
    pub fn is_recursion(&self, node: &Node) -> bool {
        let code = choice::callee(node).map(|id| &self.image.codes[id.0 as usize]);
        code.is_some_and(|code| {
            code.is_recursive
                && code
                    .name
                    .is_some_and(|name| self.program.var(name).span.is_users())
        })
    }

    /// The exact mass of a distribution.
    pub fn mass(&mut self, dist: &Value, site: Site) -> Eval<Frac> {
        let dist = self.force(dist, site)?;
        let mass = self.nested(site, |machine| {
            machine
                .oracle
                .clone()
                .answer(machine, Query::Mass, &dist, site)
        })?;
        self.exact(&mass, "a mass", site)
    }

    /// Forgets the top-level values, which may depend on the approximation.
    pub fn forget(&mut self) {
        self.image.constants.iter().for_each(Value::forget);
    }

    pub fn span(&self, site: Site) -> Span {
        self.image.sites[site.0 as usize]
    }

    pub fn fault(&self, site: Site, message: impl Into<String>) -> Stop {
        Stop::Fault(Rc::new(Diagnostic::new(self.span(site), message)))
    }

    pub fn fault_with_hint(&self, site: Site, message: impl Into<String>, hint: &str) -> Stop {
        Stop::Fault(Rc::new(
            Diagnostic::new(self.span(site), message).hint(hint),
        ))
    }

    /// Runs `work` with at most `seconds` of the time that is left.
    pub fn within<T>(&mut self, seconds: f64, work: impl FnOnce(&mut Machine) -> T) -> T {
        let outer = self.budget.deadline;
        self.budget.deadline = outer.min(self.budget.now() + seconds);
        let result = work(self);
        self.budget.deadline = outer;
        result
    }

    /// Runs `work` with at most `steps` of those that are left.
    pub fn within_steps<T>(&mut self, steps: u64, work: impl FnOnce(&mut Machine) -> T) -> T {
        let outer = self
            .budget
            .limit_work(self.budget.work().saturating_add(steps));
        let result = work(self);
        self.budget.max_work = outer;
        result
    }

    pub(super) fn code(&self, id: CodeId) -> Rc<Code> {
        self.image.codes[id.0 as usize].clone()
    }

    pub(super) fn application(&mut self, now: u32, later: u32) -> Rc<Code> {
        self.applications
            .entry((now, later))
            .or_insert_with(|| Code::application(now, later))
            .clone()
    }

    fn enter(
        &mut self,
        code: Rc<Code>,
        site: Site,
        first: &[Value],
        rest: &[Value],
    ) -> Eval<Value> {
        match self.run_nested(code, site, first, rest)? {
            lazy @ Value::Lazy(_) => self.force(&lazy, site),
            ready => Ok(ready),
        }
    }

    fn run_nested(
        &mut self,
        code: Rc<Code>,
        site: Site,
        first: &[Value],
        rest: &[Value],
    ) -> Eval<Value> {
        self.nested(site, |this| {
            let outer = this.registers.top;
            this.registers.reserve(outer + code.registers as usize);
            first
                .iter()
                .chain(rest)
                .zip(outer..)
                .for_each(|(arg, slot)| this.registers.fill(slot, arg.clone()));
            let result = this.run(code, outer, site);
            this.registers.top = outer;
            result
        })
    }

    fn nested(
        &mut self,
        site: Site,
        work: impl FnOnce(&mut Machine) -> Eval<Value>,
    ) -> Eval<Value> {
        if self.entries >= MAX_ENTRIES {
            let message = format!(
                "measurements of distributions are nested more than {MAX_ENTRIES} deep here, which is the limit"
            );
            return Err(self.fault_with_hint(
                site,
                message,
                "a distribution cannot depend on its own `normalize`, `sumProb` or `expectCost`",
            ));
        }
        self.entries += 1;
        let result = work(self);
        self.entries -= 1;
        result
    }
}

/// A top-level value that refers to itself is a cycle, which counting references cannot free.
impl Drop for Machine {
    fn drop(&mut self) {
        self.forget();
    }
}
