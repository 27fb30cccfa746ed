//! The answer in a few lines: the expectation with its strength, the mass, and the claim.

use yew::prelude::*;

use super::query::Query;
use super::widgets::{Fraction, answered, strength, verdict};
use crate::api::{Answer, Claim, ClaimPart, Figures, Quantity, Reason, Report, Strength, Verdict};

#[derive(PartialEq, Properties)]
pub struct HeadlineProps {
    pub answer: Query,
    /// The samples that stand in for an exact analysis which is too large.
    pub stand_in: Option<Query>,
    pub concealed: bool,
    /// The claim on `main` has been proved.
    pub is_proved: bool,
}

#[component]
pub fn Headline(
    HeadlineProps {
        answer: query,
        stand_in,
        concealed,
        is_proved,
    }: &HeadlineProps,
) -> Html {
    // The editor lists the problems.
    let query = Query {
        problems: Default::default(),
        ..query.clone()
    };
    let estimate = stand_in
        .as_ref()
        .filter(|sample| sample.is_current)
        .and_then(|sample| match sample.report.as_deref() {
            Some(Report::Answer(estimate)) if estimate.figures.mass.is_positive() => {
                Some(&**estimate)
            }
            _ => None,
        });
    let body = answered(&query, |report| match report {
        Report::Plain(_) if *concealed => html! { <p class="figure-line">{"main = ?"}</p> },
        Report::Answer(answer) if *concealed => {
            html! { <p class="figure-line">{format!("{} = ?", main_quantity(answer).label(answer.variable.as_deref()))}</p> }
        }
        Report::Plain(plain) => html! {
            <>
                <p class="figure-line plain"><code tabindex="0">{plain.result.chars().take(4000).collect::<String>()}{(plain.result.chars().nth(4000).is_some()).then_some("…")}</code>{strength(plain.status)}</p>
                {for plain.claim.iter().map(|found| claim(found, None, *is_proved))}
            </>
        },
        Report::Answer(answer) => distribution(
            answer,
            estimate,
            stand_in.is_some(),
            query.is_busy,
            *is_proved,
        ),
        _ => Html::default(),
    });
    html! { <div class="summary" id="result" aria-live="polite">{body}</div> }
}

fn main_quantity(answer: &Answer) -> Quantity {
    answer
        .figures
        .main_quantity(answer.claim.as_ref(), answer.variable.is_some())
}

fn figure(figures: &Figures, quantity: Quantity, variable: Option<&str>) -> Option<Html> {
    let number = figures.get(quantity)?.clone();
    let value = match (figures.strength(), figures.interval(quantity)) {
        (Strength::Estimated, interval) => {
            html! { <span class="decimal">{number.decimal(4).0}{interval.map(|interval| format!(" ± {}", interval.margin()))}</span> }
        }
        (strength, _) => {
            html! { <Fraction {number} brief={strength == Strength::Partial || figures.approx.is_some()} /> }
        }
    };
    Some(
        html! { <><span class="name">{quantity.label(variable)}</span>{format!(" {} ", figures.relation(quantity))}{value}</> },
    )
}

fn distribution(
    answer: &Answer,
    estimate: Option<&Answer>,
    too_large: bool,
    is_busy: bool,
    is_proved: bool,
) -> Html {
    let (figures, variable) = (
        &estimate.unwrap_or(answer).figures,
        answer.variable.as_deref(),
    );
    let first = main_quantity(estimate.unwrap_or(answer));
    let second = if first == Quantity::ExpectCost {
        Quantity::ExpectVal
    } else {
        Quantity::ExpectCost
    };
    let second = figure(figures, second, variable)
        .filter(|_| second == Quantity::ExpectVal || !figures.expect_cost.is_zero());
    let causes = figures.missing.causes().into_iter().map(|(cause, mass)| html! { <span class="missing" title={mass.folded()}>{format!("{} {cause}", mass.percent())}</span> });
    let limit = answer.limits.iter().find(|limit| limit.quantity == first);
    let why = answer
        .figures
        .partial
        .as_ref()
        .map(|partial| match partial.reason {
            Reason::Unfinished if is_busy => "Exact analysis goes on.".to_string(),
            Reason::Unfinished => "Exact analysis was stopped.".to_string(),
            reason => format!("Exact analysis ended: {}.", reason.words()),
        });
    let sampled = figures.sample.as_ref().map(|sample| {
        let drawn = if answer.figures.approx.is_some() { " under geo itself" } else { "" };
        format!("Too large for an exact answer so far, so this is from {} runs{drawn}, seed {}, with a 95% interval. ", sample.runs, sample.seed)
    });
    html! {
        <>
            <p class="figure-line">
                <span>{figure(figures, first, variable)}</span>
                {strength(figures.strength())}
                {for figures.approx.map(|i| html! { <span class="scope">{format!("with geoFin {i}")}</span> })}
            </p>
            {for limit.map(|limit| html! {
                <p class="facts"><span>{"limit = "}<Fraction number={limit.value.clone()} /></span>{strength(Strength::Extrapolated)}</p>
            })}
            <p class="facts">
                {for second.map(|second| html! { <span>{second}</span> })}
                <span class="mass" title={figures.mass.folded()}>{format!("mass {}", figures.mass.percent())}</span>
                {for causes}
            </p>
            {for why.map(|why| html! { <p class="remark">{sampled.or(too_large.then(|| "Sampling has no outcome yet. ".into()))}{why}</p> })}
            {for answer.claim.iter().map(|found| claim(found, answer.figures.approx, is_proved))}
        </>
    }
}

fn claim(claim: &Claim, approx: Option<usize>, is_proved: bool) -> Html {
    // The line shows the part that fails, or else the first, and counts the others.
    let Some(lead) = claim
        .parts
        .iter()
        .find(|part| part.verdict == Verdict::Fails)
        .or(claim.parts.first())
    else {
        return Html::default();
    };
    let bound = claim
        .bounds
        .iter()
        .find(|bound| lead.text.contains(&bound.text))
        .filter(|bound| bound.words() != bound.text);
    let open = claim
        .parts
        .iter()
        .filter(|part| part.verdict == Verdict::Undecided && *part != lead)
        .count();
    let part = |part: &ClaimPart| html! { <li>{verdict(part.verdict)}<span><code>{&part.text}</code><span class="hint">{&part.detail}</span></span></li> };
    let scope = approx.map_or(String::new(), |i| format!(" and geoFin {i}"));
    html! {
        <details class="claim">
            <summary>
                {"claim "}<code>{&lead.text}</code>
                {for bound.map(|bound| html! { <span class="bound">{format!(" ({})", bound.value.exact().map_or(bound.value.words(), |exact| exact.about(5)))}</span> })}
                {" "}
                if is_proved && lead.verdict != Verdict::Fails {
                    <span class="badge proved">{"proved"}</span>
                } else {
                    {verdict(lead.verdict)}
                }
                if open > 0 && !is_proved {
                    <span class="scope">{format!(" and {open} undecided")}</span>
                }
            </summary>
            <ul>{for claim.parts.iter().map(part)}</ul>
            <p class="remark">{format!("Checked for these parameters{scope}. {}", if is_proved { "The proof covers the sliders' whole ranges." } else { "That is not a proof." })}</p>
        </details>
    }
}
