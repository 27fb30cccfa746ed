//! What comes back: figures, each with its strength. These are also the command line's JSON.
//!
//! Only the command line's JSON has the figures flat. Reading them so would add 8 kB to the page.

use serde::{Deserialize, Serialize};

use super::pictures::{Bench, Outcomes, Shapes};
use super::proofs::Proofs;
use crate::number::Frac;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Report {
    Problems(Vec<Problem>),
    Outline(Outline),
    Reference(Vec<Section>),
    /// `main` is no distribution.
    Plain(Plain),
    Answer(Box<Answer>),
    Approx(Box<Approximations>),
    Sweep(Sweep),
    Outcomes(Outcomes),
    Shapes(Box<Shapes>),
    Workbench(Bench),
    Proofs(Proofs),
    /// So many megabytes of the solver have arrived.
    Loading(u32),
    /// The task does not apply to this program. The text says what would make it apply.
    Inapplicable(String),
}

/// A range of the program's text, in UTF-16 code units as editors count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extent {
    pub from: u32,
    pub to: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub message: String,
    pub hint: Option<String>,
    /// The option in whose text the fault lies, if not in the program.
    pub option: Option<String>,
    pub line: usize,
    pub column: usize,
    pub extent: Extent,
    /// The line, and the bytes of it that are at fault.
    pub excerpt: String,
    pub marked: std::ops::Range<usize>,
    /// The request is wrong, not the program.
    pub wrong_call: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outline {
    pub sliders: Vec<Slider>,
    pub uses_geo: bool,
    /// Every name in the text, with its type there.
    pub mentions: Vec<Mention>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slider {
    pub name: String,
    pub min: Frac,
    pub max: Frac,
    pub step: Frac,
    /// The value that the text gives it, and where.
    pub written: Frac,
    pub extent: Extent,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mention {
    pub extent: Extent,
    pub name: String,
    pub signature: String,
    pub from_prelude: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub title: String,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub names: Vec<String>,
    pub signature: String,
    pub doc: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Strength {
    Exact,
    #[default]
    Partial,
    Extrapolated,
    Estimated,
    /// A logarithm, known to lie between two close fractions.
    Enclosed,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plain {
    pub status: Strength,
    pub result: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claim: Option<Claim>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Figures {
    pub status: Strength,
    pub mass: Frac,
    pub expect_cost: Frac,
    pub expect_val: Option<Frac>,
    pub missing: Missing,
    /// The `i` of the `geoFin i` that stood for `geo`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub approx: Option<usize>,
    /// Why the figures are partial.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partial: Option<Partial>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sample: Option<Sampling>,
}

/// What the mass lacks of 1, by cause.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Missing {
    pub cut_off: Frac,
    pub dropped: Frac,
    pub never_ending: Frac,
    pub unexplored: Frac,
    /// After an `append` that weighs more than 1, the causes cannot be told apart.
    #[serde(default, skip_serializing_if = "Frac::is_zero")]
    pub unattributed: Frac,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Partial {
    pub reason: Reason,
    /// Whether mass and cost are lower bounds. A program that measures an approximation of `geo` can overshoot.
    pub lower_bounds: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Reason {
    Time,
    Memory,
    Depth,
    Branching,
    EndlessPaths,
    /// No approximation of `geo` was asked for, so one was chosen.
    ChosenApprox,
    /// Mass and expectations are exact, but a table did not fit the budget.
    Tables,
    /// The work goes on, or was stopped.
    Unfinished,
    /// Only the page stops for this reason.
    Negligible,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Sampling {
    pub seed: u64,
    pub runs: u64,
    pub requested: u64,
    /// The 95% confidence intervals. One run gives none.
    pub mass: Option<Interval>,
    pub expect_cost: Option<Interval>,
    pub expect_val: Option<Interval>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interval {
    pub lo: Frac,
    pub hi: Frac,
}

/// The answer for one distribution, computed or sampled.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Answer {
    #[cfg_attr(not(target_arch = "wasm32"), serde(flatten))]
    pub figures: Figures,
    /// The random variable as written. It is absent when the value itself is measured.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variable: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claim: Option<Claim>,
    /// The limits of the unrollings of a program that could not be solved.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub limits: Vec<Limit>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub values: Option<Vec<ValueRow>>,
    /// The mass that `values` does not list.
    #[serde(default, skip_serializing_if = "Frac::is_zero")]
    pub values_rest: Frac,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub costs: Option<Vec<CostRow>>,
    #[serde(default, skip_serializing_if = "Frac::is_zero")]
    pub costs_rest: Frac,
    /// The distribution of the random variable, if that is not the value itself or if it is to be drawn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variable_values: Option<Vec<VariableRow>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub paths: Option<Vec<PathRow>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cost_variance: Option<Frac>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value_variance: Option<Frac>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ValueRow {
    pub value: String,
    pub prob: Frac,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CostRow {
    pub cost: Frac,
    pub prob: Frac,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct VariableRow {
    pub value: Frac,
    pub prob: Frac,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PathRow {
    pub cost: Frac,
    pub value: String,
    pub prob: Frac,
}

/// The claim on `main`, evaluated for the present parameters. That is a check, not a proof.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Claim {
    pub verdict: Verdict,
    pub parts: Vec<ClaimPart>,
    pub bounds: Vec<Bound>,
}

/// Ordered so that the verdict on a conjunction is the greatest of its parts'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Holds,
    Undecided,
    Fails,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ClaimPart {
    pub text: String,
    pub verdict: Verdict,
    /// The two sides' values, a witness, or why it is undecided.
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Quantity {
    Mass,
    ExpectCost,
    ExpectVal,
}

/// A part of a claim that compares an expectation with a number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    pub quantity: Quantity,
    pub relation: String,
    pub text: String,
    /// The ends meet unless the number is a logarithm.
    pub value: Interval,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Approximations {
    /// The rows unroll a recursion, because the program has no `geo`.
    pub unrolled: bool,
    /// The expectation that the conditions and the bound speak of.
    pub quantity: Quantity,
    pub variable: Option<String>,
    pub rows: Vec<ApproxRow>,
    /// Why there are fewer rows than were asked for.
    pub stopped: Option<Reason>,
    pub bound: Option<Bound>,
    pub conditions: Vec<Condition>,
    pub limits: Vec<Limit>,
    /// Why `quantity` has no limit, once the search for one is over.
    pub no_limit: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ApproxRow {
    pub i: usize,
    #[cfg_attr(not(target_arch = "wasm32"), serde(flatten))]
    pub figures: Figures,
    /// The distribution of the quantity.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub histogram: Vec<VariableRow>,
}

/// A condition of the approximation axiom.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Condition {
    pub name: ConditionName,
    pub verdict: Verdict,
    /// It was checked for every i from 0 to this.
    pub checked_upto: Option<usize>,
    /// A witness, or why it is undecided.
    pub detail: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum ConditionName {
    Bounded,
    Monotone,
    Proper,
    NonNegative,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Limit {
    pub quantity: Quantity,
    pub value: Frac,
    pub origin: Origin,
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Axiom,
    Stated,
    Extrapolated,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    pub name: String,
    pub variable: Option<String>,
    pub rows: Vec<SweepRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepRow {
    pub at: Frac,
    #[cfg_attr(not(target_arch = "wasm32"), serde(flatten))]
    pub figures: Figures,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claim: Option<Claim>,
}

/// What a worker tells the page.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// It has loaded, and was built from the sources with this [`BUILD`](super::BUILD).
    Ready(String),
    Progress(Report),
    /// Before that, the solver's worker tells the megabytes that it has fetched, or that it has failed.
    Loading(u32),
    NoSolver(NoSolver),
    /// The last report, and the bytes of memory that the worker now holds.
    Done(Report, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoSolver {
    NotFetched,
    NotStarted,
}
