//! Verdicts on claims. These are also the JSON of `tossup check`.

use serde::{Deserialize, Serialize};

use super::report::Extent;
use crate::number::Frac;

/// What a solver said of a query.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Solved {
    Unsat,
    Sat,
    Unknown,
    /// It printed an error, or broke down.
    Failed(String),
}

impl Solved {
    /// Reads a solver's output. Only a lone `unsat` is a proof.
    pub fn read(output: &str) -> Solved {
        match output.trim() {
            "unsat" => Solved::Unsat,
            "sat" => Solved::Sat,
            text if text == "unknown"
                || text.contains("resource limit")
                || text.contains("canceled")
                || text.contains("timeout") =>
            {
                Solved::Unknown
            }
            text => Solved::Failed(format!(
                "the solver did not answer: {}",
                text.chars().take(200).collect::<String>()
            )),
        }
    }
}

/// What to do about the claims.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Checking {
    /// Look for counterexamples.
    pub search: bool,
    /// Build the obligations, and put them to a solver.
    pub prove: bool,
    /// The queries on which the solver hung in an earlier try.
    pub given_up: Vec<String>,
    /// The claims that an earlier search has refuted, which need no proof.
    pub refuted: Vec<String>,
    /// Check the prelude's claims, and not the file's.
    pub prelude: bool,
    /// Report the time of each proof.
    pub timed: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Proofs {
    pub claims: Vec<Judged>,
    /// In a report of progress, what the solver is being asked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub asking: Option<Asking>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Asking {
    pub claim: String,
    /// A hash of the query.
    pub query: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Judgement {
    Proved,
    Refuted,
    #[default]
    Unknown,
    Assumed,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Judged {
    pub name: String,
    pub verdict: Judgement,
    /// The claim's type as written.
    pub text: String,
    pub line: usize,
    pub extent: Extent,
    /// Why it is unknown, or what to note about the verdict.
    pub reason: Option<String>,
    /// The axioms and the `assume`s that a proof rests on.
    pub axioms: Vec<String>,
    pub assumes: Vec<String>,
    /// The file's other claims that it uses.
    pub uses: Vec<String>,
    /// The sliders that it depends on. A proof covers their whole ranges.
    pub sliders: Vec<Covered>,
    pub counterexample: Option<Counterexample>,
    /// How many small inputs met the claim.
    pub passed: usize,
    pub obligations: Vec<Duty>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// The approximation axiom carries one of its bounds from every `geoFin i` to `geo`.
    pub for_every_i: bool,
    /// A hash of all the text that its verdict can depend on.
    pub fingerprint: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Covered {
    pub name: String,
    pub min: Frac,
    pub max: Frac,
    /// Only the whole numbers in the range.
    pub whole: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    /// The call, as an expression that can be run.
    pub input: String,
    /// The sliders' values, where they are not the written ones.
    pub sets: Vec<(String, String)>,
    /// The part of the claim that fails, or the fault that the call meets.
    pub broken: String,
    /// The values of the two sides, if that part is a comparison.
    pub left: Option<String>,
    pub right: Option<String>,
    /// The part of the result that breaks it.
    pub value: Option<String>,
    /// An expression that shows the failure in the other views.
    pub run: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    Proved,
    Open,
    /// The checker cannot read the code here.
    Unsupported,
}

/// One obligation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Duty {
    pub what: String,
    pub status: Standing,
    pub line: usize,
    pub column: usize,
    pub extent: Extent,
    /// The code that it is about, and the part of a claim that asks for it.
    pub code: String,
    pub claim: Option<String>,
    pub given: Vec<String>,
    pub goal: String,
    pub hint: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub smt: Option<String>,
}

impl Judgement {
    pub fn word(self) -> &'static str {
        match self {
            Judgement::Proved => "proved",
            Judgement::Refuted => "refuted",
            Judgement::Unknown => "unknown",
            Judgement::Assumed => "assumed",
        }
    }
}

impl Counterexample {
    pub fn words(&self) -> String {
        let sets: String = self
            .sets
            .iter()
            .map(|(name, value)| format!(" with {name} = {value}"))
            .collect();
        let value = self
            .value
            .as_ref()
            .map_or(String::new(), |value| format!(" for the value `{value}`"));
        let sides = self
            .left
            .as_ref()
            .zip(self.right.as_ref())
            .map_or(String::new(), |(left, right)| {
                format!(": the left side is {left}, and the right side is {right}")
            });
        format!("`{}`{sets} {}{value}{sides}", self.input, self.broken)
    }
}

impl Judged {
    /// Whether a proof speaks of the program with its sliders moved like this.
    pub fn covers(&self, sets: &[(String, String)]) -> bool {
        let admits = |slider: &Covered, value: &Frac| {
            slider.min <= *value && *value <= slider.max && (value.is_integer() || !slider.whole)
        };
        sets.iter().all(|(name, value)| {
            self.sliders.iter().any(|slider| {
                slider.name == *name && value.parse().is_ok_and(|value| admits(slider, &value))
            })
        })
    }

    /// What a proof rests on, or how the search went.
    pub fn support(&self) -> Option<String> {
        let trusted: Vec<String> = self
            .axioms
            .iter()
            .cloned()
            .chain(self.assumes.iter().map(|name| format!("assume {name}")))
            .collect();
        let ranges = self
            .sliders
            .iter()
            .map(|slider| format!("for {} in {}..{}", slider.name, slider.min, slider.max));
        let grounds: Vec<String> = ranges
            .chain((!trusted.is_empty()).then(|| format!("rests on {}", trusted.join(", "))))
            .collect();
        match (self.verdict, self.passed) {
            (Judgement::Proved, _) if !grounds.is_empty() => Some(grounds.join("; ")),
            (Judgement::Proved | Judgement::Refuted, _) => None,
            (_, 0) => Some("no small input was tried".into()),
            (_, 1) => Some("1 small input passed".into()),
            (_, passed) => Some(format!("{passed} small inputs passed")),
        }
    }
}

impl Proofs {
    /// Whether every claim is proved or assumed.
    pub fn all_hold(&self) -> bool {
        self.claims
            .iter()
            .all(|claim| matches!(claim.verdict, Judgement::Proved | Judgement::Assumed))
    }
}

impl Judged {
    /// Adds what a search that ran apart from the proof has to say.
    pub fn noting(mut self, searched: &Judged) -> Judged {
        if let (Some(reason), Some(found), Judgement::Unknown) =
            (&mut self.reason, &searched.reason, self.verdict)
            && reason != found
        {
            *reason += &format!("; {found}");
        }
        self
    }

    /// The name for the file of the obligation with this number.
    pub fn file_name(&self, number: usize) -> String {
        let name: String = self
            .name
            .chars()
            .filter(|c| c.is_alphanumeric() || *c == '_')
            .collect();
        format!("{name}-{}-{number}.smt2", self.line)
    }
}

impl Duty {
    /// The query, under a comment that says what it is for.
    pub fn smt_file(&self) -> Option<String> {
        Some(format!(
            "; Line {}: {}\n; The answer unsat proves: {}\n{}",
            self.line,
            self.what,
            self.goal,
            self.smt.as_ref()?
        ))
    }
}
