//! Runs definitions on symbols. That gives terms, and the obligations that make those terms right.

mod approximation;
mod builtin;
mod call;
mod conclusion;
mod context;
mod contract;
mod distribution;
mod endless;
mod expr;
mod inferred;
mod matching;
mod metric;
mod parametricity;
mod refinement;
mod unit;
mod value;

use rustc_hash::FxHashMap;

use super::catalog::Catalog;
use super::logic::{Function, Names, Sort, Sorts, Term, Terms};
use super::models::{OUTCOMEWISE, PLAIN};
use crate::syntax::Span;
use crate::types::core::Var;
use context::Frame;
use unit::Subject;

use contract::Contract;
pub use unit::Unit;

/// Something that must follow from what is known at one place.
#[derive(Clone)]
pub struct Obligation {
    pub duty: Duty,
    /// The code that it is about.
    pub span: Span,
    /// The part of a claim or a `data` that asks for it.
    pub source: Option<Span>,
    pub facts: Vec<Term>,
    /// Those of the facts that the reader should see.
    pub conditions: Vec<Term>,
    pub goal: Term,
    /// The call that is being checked, and what it comes to here.
    pub definition: Option<(Term, Term)>,
    /// The conditions under which the approximation axiom gives the goal.
    pub approximation: Vec<Obligation>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Duty {
    Result,
    Argument(Var),
    Field(crate::types::core::Con),
    Step,
    Termination(Var),
    Repeats,
    Coverage,
    NoError,
    Divisor,
    Probability,
    Cost,
    Choice,
    Logarithm,
    /// The claim holds before the first unrolling.
    Start,
    Bounded,
    Monotone,
    Proper,
    NonNegative,
}

/// Why a definition cannot be read.
pub enum Stuck {
    Because(Span, String),
    /// It looks at single outcomes, so distributions must be read as lists.
    NeedsOutcomes,
}

type Walked<T> = Result<T, Stuck>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// Only the term is wanted.
    Term,
    /// A function in a hint: it never runs, but what it calls must be proved.
    Hint,
    Check,
}

#[derive(Clone)]
pub struct Walker<'p> {
    pub catalog: &'p Catalog<'p>,
    pub terms: Terms<'p>,
    pub names: Names,
    pub obligations: Vec<Obligation>,
    /// The functions whose own checks this one relies on, each with a place where it is used.
    pub uses: Vec<(Function, Span)>,
    /// The calls of assumed functions.
    pub assumed: Vec<Term>,
    /// What the arguments are known to meet.
    pub premises: Vec<Term>,
    /// The metric depends on a distribution, so it need not be a number for an infinite one.
    pub measures_outcomes: bool,
    subject: Option<Subject<'p>>,
    /// Only functions up to this level have been checked.
    level: u32,
    mode: Mode,
    in_hint: bool,
    /// While a result is held against the claim, the checked call and that result.
    definition: Option<(Term, Term)>,
    trusts_assumptions: bool,
    facts: Vec<Term>,
    frames: Vec<Frame>,
    frames_made: u32,
    sliders: FxHashMap<Var, Term>,
    contracts: FxHashMap<Term, Option<Contract>>,
    floors: FxHashMap<Function, Option<i64>>,
    /// The innermost place in the text that is being checked.
    site: Span,
    depth: u32,
    steps: u32,
}

impl<'p> Walker<'p> {
    fn new(catalog: &'p Catalog<'p>, outcomewise: bool, level: u32, site: Span) -> Walker<'p> {
        let sorts = Sorts::new(catalog.program, outcomewise);
        let sum = catalog.prelude("primFinSum");
        let sum = catalog.instance(&sorts, sum, &Sort::unit(), &[]);
        let refined = catalog.claims.invariants.iter().map(|data| {
            if data.owner == sorts.outcomes {
                (outcomewise, crate::types::TypeName::DIST)
            } else {
                (true, data.owner)
            }
        });
        let refined = refined
            .filter(|(applies, _)| *applies)
            .map(|(_, owner)| owner)
            .collect();
        let functions = PLAIN
            .iter()
            .chain(&OUTCOMEWISE)
            .map(|(name, model)| {
                (
                    catalog.prelude(model),
                    if *name == "length" { "len" } else { *name },
                )
            })
            .collect();
        Walker {
            catalog,
            terms: Terms::new(sorts, refined, sum, catalog.prelude("primPower")),
            names: Names {
                functions,
                ..Names::default()
            },
            obligations: Vec::new(),
            uses: Vec::new(),
            assumed: Vec::new(),
            premises: Vec::new(),
            measures_outcomes: false,
            subject: None,
            level,
            mode: Mode::Check,
            in_hint: false,
            definition: None,
            trusts_assumptions: true,
            facts: Vec::new(),
            frames: Vec::new(),
            frames_made: 0,
            sliders: FxHashMap::default(),
            contracts: FxHashMap::default(),
            floors: FxHashMap::default(),
            site,
            depth: 0,
            steps: 0,
        }
    }

    /// A copy that takes nothing on trust from the file's `assume`s.
    pub fn without_assumptions(&self) -> Walker<'p> {
        Walker {
            trusts_assumptions: false,
            contracts: FxHashMap::default(),
            ..self.clone()
        }
    }

    fn stuck<T>(&self, why: impl Into<String>) -> Walked<T> {
        Err(Stuck::Because(self.site, why.into()))
    }

    /// Whether the prelude's own claims are being checked. Those get no lemma without a hint.
    pub fn is_in_prelude(&self) -> bool {
        self.subject.as_ref().is_some_and(|subject| {
            subject.function.is_claimed
                && !self
                    .catalog
                    .program
                    .var(subject.function.var)
                    .span
                    .is_users()
        })
    }
}
