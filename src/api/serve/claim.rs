//! Evaluates the claim on `main` for the present parameters.

use std::cmp::Ordering;

use super::figures::if_affordable;
use super::job::Facts;
use crate::api::{Bound, Claim, ClaimPart, Figures, Interval, Quantity, Reason, Strength, Verdict};
use crate::eval::{Eval, Machine, Site, Stop, Value};
use crate::number::Frac;
use crate::types::core::Var;
use crate::types::{self, Comparison, Condition, Measure};

/// What is known of the distribution that a claim is held against.
#[derive(Clone, Copy)]
pub enum Evidence<'a> {
    /// The subject is no distribution.
    Plain,
    Figures(&'a Figures),
    /// Only the bounds are wanted.
    Nothing,
}

/// Whether `x relation y` for every y in the interval, for none, or for only some.
pub fn decide(x: &Frac, relation: &str, y: &Interval) -> Verdict {
    let admits = |ordering: Ordering| match ordering {
        Ordering::Less => matches!(relation, "<" | "<=" | "/="),
        Ordering::Equal => matches!(relation, "<=" | ">=" | "=="),
        Ordering::Greater => matches!(relation, ">" | ">=" | "/="),
    };
    let ordering = x.cmp(&y.lo);
    if ordering == x.cmp(&y.hi) {
        Verdict::of(admits(ordering))
    } else {
        Verdict::Undecided
    }
}

/// The value of a top-level number, if it is one and can be had.
pub fn amount(machine: &mut Machine, var: Var) -> Eval<Option<Interval>> {
    Ok(
        if_affordable(machine.global(var))?.and_then(|value| match &value {
            Value::Enclosed(enclosure) => Some(Interval {
                lo: enclosure.lo().into(),
                hi: enclosure.hi().into(),
            }),
            _ => value.exact().map(|exact| Interval {
                lo: exact.clone(),
                hi: exact,
            }),
        }),
    )
}

type Finding = (Verdict, String);

fn undecided(why: &str) -> Finding {
    (Verdict::Undecided, why.into())
}

impl Facts {
    pub fn claim(&self, machine: &mut Machine, evidence: Evidence) -> Eval<Option<Claim>> {
        let (mut parts, mut bounds) = (Vec::new(), Vec::new());
        for part in &self.claim {
            let bound = if let Condition::Holds(_, Some(sides)) = &part.condition {
                self.bound(machine, sides)?
            } else {
                None
            };
            let (verdict, detail) = match (evidence, &bound) {
                (Evidence::Nothing, _) => undecided("it has not been checked"),
                (Evidence::Figures(figures), _) if figures.status == Strength::Estimated => {
                    undecided("samples decide nothing")
                }
                (Evidence::Figures(figures), Some(bound)) => against(figures, bound),
                (Evidence::Figures(figures), None) if !is_complete(figures) => {
                    undecided("the distribution is not known in full")
                }
                _ => match evaluate(machine, part)? {
                    (Verdict::Fails, sides) if may_yet_hold(machine, &part.condition) => (
                        Verdict::Undecided,
                        format!("it speaks of the limit, and this approximation has {sides}"),
                    ),
                    finding => finding,
                },
            };
            parts.push(ClaimPart {
                text: self.sources.text(part.span),
                verdict,
                detail,
            });
            bounds.extend(
                bound.filter(|bound| bound.quantity != Quantity::Mass && bound.relation != "/="),
            );
        }
        Ok(parts
            .iter()
            .map(|part| part.verdict)
            .max()
            .map(|verdict| Claim {
                verdict,
                parts,
                bounds,
            }))
    }

    /// The comparison as a bound, if it is about a figure that is computed anyway.
    fn bound(&self, machine: &mut Machine, sides: &Comparison) -> Eval<Option<Bound>> {
        let is_identity =
            |text: &str| ["id", "toReal", "fromIntegral", "realToFrac", "\\x -> x"].contains(&text);
        let quantity = match sides.measure {
            Some(Measure::Mass) => Quantity::Mass,
            Some(Measure::Cost) => Quantity::ExpectCost,
            Some(Measure::Value(span)) => match (&self.variable, self.sources.text(span)) {
                (Some((_, own)), text) if *own == text => Quantity::ExpectVal,
                (None, text)
                    if self.is_measured
                        && is_identity(&text)
                        && !machine.program.scope.values.contains_key(&*text) =>
                {
                    Quantity::ExpectVal
                }
                _ => return Ok(None),
            },
            None => return Ok(None),
        };
        let text = self.sources.text(sides.right_span);
        Ok(amount(machine, sides.right)?.map(|value| Bound {
            quantity,
            relation: sides.relation.into(),
            text,
            value,
        }))
    }
}

/// Whether the figures are those of the whole program, or of the whole of one approximation.
fn is_complete(figures: &Figures) -> bool {
    figures
        .partial
        .as_ref()
        .is_none_or(|partial| matches!(partial.reason, Reason::Tables | Reason::ChosenApprox))
}

fn against(figures: &Figures, bound: &Bound) -> Finding {
    let Some(known) = figures.get(bound.quantity) else {
        return undecided("the random variable is not known");
    };
    let (relation, cut_off) = (&*bound.relation, &figures.missing.cut_off);
    let sides = format!(
        "{} against {}",
        known.with_decimal(),
        bound.value.words().trim_start_matches("= ")
    );
    let verdict = decide(known, relation, &bound.value);
    let is_short = decide(known, ">", &bound.value) == Verdict::Fails;
    if !is_complete(figures) {
        // Mass and cost can only grow, so what is found already may settle the matter.
        return match bound.quantity {
            Quantity::Mass | Quantity::ExpectCost if !is_short && verdict != Verdict::Undecided => {
                (verdict, format!("at least {sides}"))
            }
            Quantity::Mass | Quantity::ExpectCost
                if relation == ">=" && verdict == Verdict::Holds =>
            {
                (verdict, format!("at least {sides}"))
            }
            _ => undecided("the distribution is not known in full"),
        };
    }
    match bound.quantity {
        _ if figures.approx.is_none() || cut_off.is_zero() || bound.is_upper() => (verdict, sides),
        Quantity::Mass => (
            decide(&(known + cut_off), relation, &bound.value),
            "counting the mass that is cut off".into(),
        ),
        _ if relation == "==" && is_short && verdict != Verdict::Holds => (
            Verdict::Undecided,
            format!("it speaks of the limit, and this term is {sides}"),
        ),
        _ if verdict == Verdict::Fails && is_short => (
            Verdict::Undecided,
            format!("later terms may reach it; this one is {sides}"),
        ),
        _ => (verdict, sides),
    }
}

/// Whether a condition that fails for an approximation of `geo` might still hold for `geo` itself.
fn may_yet_hold(machine: &Machine, condition: &Condition) -> bool {
    let Condition::Holds(whole, sides) = condition else {
        return false;
    };
    let exceeded = sides.as_ref().is_some_and(|sides| {
        sides.relation.starts_with('<') && !machine.program.needs([sides.right], "geo")
    });
    machine.approximation.is_some() && !exceeded && machine.program.needs([*whole], "geo")
}

fn evaluate(machine: &mut Machine, part: &types::ClaimPart) -> Eval<Finding> {
    let finding = match &part.condition {
        Condition::Unchecked => Ok(undecided(
            "running does not check a refinement inside a function or a data type",
        )),
        Condition::NoneOf(breaking) => machine
            .global(*breaking)
            .and_then(|list| machine.force_all(&list, Site::NONE))
            .map(|list| match list.items().next() {
                Some(value) => (
                    Verdict::Fails,
                    format!("the value {} breaks it", machine.brief(value, false)),
                ),
                None => (Verdict::Holds, "for every value".into()),
            }),
        Condition::Holds(whole, sides) => machine.global(*whole).and_then(|truth| {
            let mut shown = Vec::new();
            for side in sides.iter().flat_map(|sides| [sides.left, sides.right]) {
                let value = machine.global(side)?;
                shown.push(value.exact().map_or_else(
                    || machine.brief(&value, false),
                    |number| number.with_decimal(),
                ));
            }
            Ok((Verdict::of(truth.is_true()), shown.join(" against ")))
        }),
    };
    match finding {
        Err(Stop::Undecided(why)) => Ok(undecided(&why.message)),
        Err(Stop::Limit(limit)) => Ok(undecided(Reason::from(limit).words())),
        other => other,
    }
}
