//! Draws the open part of the tree of choices, from left to right.

use std::collections::HashMap;

use yew::prelude::*;

use crate::api::{Outcome, OutcomeKind, Path};
use crate::number::Frac;
use crate::order::Arrange;
use crate::ui::chart::{hatching, px, shorten};

const ROW: f64 = 46.0;
const BOX: f64 = 36.0;
/// The width of a character of a label, which is code, and of the small print.
const LETTER: f64 = 7.85;
const SMALL_LETTER: f64 = 6.5;
const LONGEST_LABEL: usize = 24;
const BEND: f64 = 26.0;

/// A visible node, with its box's left edge, middle height and width.
pub struct Placed {
    pub outcome: Outcome,
    parent: Option<usize>,
    is_open: bool,
    pub x: f64,
    pub y: f64,
    pub width: f64,
}

/// The visible nodes in preorder, and the size of the whole.
pub struct Scene {
    pub nodes: Vec<Placed>,
    pub width: f64,
    pub height: f64,
}

/// What a path is called in the page's markup and in links.
pub fn name(path: &[u32]) -> String {
    ["r".to_string()]
        .into_iter()
        .chain(path.iter().map(u32::to_string))
        .collect::<Vec<_>>()
        .join(".")
}

pub fn path_named(name: &str) -> Option<Path> {
    name.strip_prefix('r')?
        .split('.')
        .skip(1)
        .map(|arm| arm.parse().ok())
        .collect()
}

fn short(number: &Frac) -> String {
    if number.bits() <= 14 {
        number.to_string()
    } else {
        format!("≈{}", number.decimal(3).0)
    }
}

fn small_print(outcome: &Outcome, shows_cost: bool) -> String {
    match &outcome.kind {
        OutcomeKind::Choice {
            expected: Some(cost),
            ..
        } if shows_cost => format!("E[cost] {}", short(cost)),
        OutcomeKind::Choice { .. } => String::new(),
        OutcomeKind::Leaf if shows_cost => format!(
            "cost {}, p {}",
            short(&outcome.total_cost),
            short(&outcome.total_prob)
        ),
        _ => format!("p {}", short(&outcome.total_prob)),
    }
}

/// What an edge says above it and below it.
fn edge_labels(outcome: &Outcome) -> [String; 2] {
    let drawn = outcome
        .drawn
        .as_ref()
        .filter(|drawn| outcome.kind != OutcomeKind::Leaf || **drawn != outcome.label);
    let above = drawn.map_or(short(&outcome.prob), |drawn| {
        format!("{}: {}", shorten(drawn, 10), short(&outcome.prob))
    });
    let below = if outcome.ticks.is_zero() {
        String::new()
    } else {
        format!("tick {}", short(&outcome.ticks))
    };
    [
        if outcome.path.is_empty() {
            String::new()
        } else {
            above
        },
        below,
    ]
}

fn letters(text: &str) -> f64 {
    text.chars().count() as f64
}

pub fn describe(outcome: &Outcome) -> String {
    let reached = format!(
        "probability {}, cost {}",
        outcome.total_prob.with_decimal(),
        outcome.total_cost.with_decimal()
    );
    match &outcome.kind {
        OutcomeKind::Choice {
            expected, repeats, ..
        } => {
            let expected = expected.as_ref().map_or(String::new(), |cost| {
                format!("; expected cost from here {}", cost.with_decimal())
            });
            format!(
                "{}: reached with {reached}{expected}{}",
                outcome.label,
                if repeats.is_some() {
                    "; it repeats an earlier call"
                } else {
                    ""
                }
            )
        }
        OutcomeKind::Leaf => format!("{}: {reached}", outcome.label),
        OutcomeKind::Lost | OutcomeKind::More => format!(
            "{}: mass {}",
            outcome.label,
            outcome.total_prob.with_decimal()
        ),
    }
}

impl Scene {
    pub fn new(outcomes: &[Outcome], is_open: impl Fn(&Outcome) -> bool) -> Scene {
        let mut children: HashMap<&[u32], Vec<&Outcome>> = HashMap::new();
        outcomes
            .iter()
            .filter_map(|outcome| Some((outcome.path.split_last()?.1, outcome)))
            .for_each(|(above, outcome)| children.entry(above).or_default().push(outcome));
        let (mut nodes, mut rows): (Vec<Placed>, f64) = (Vec::new(), 0.0);
        let mut pending: Vec<(&Outcome, Option<usize>)> = outcomes
            .first()
            .map(|root| (root, None))
            .into_iter()
            .collect();
        while let Some((outcome, parent)) = pending.pop() {
            let mut below = children
                .get(&outcome.path[..])
                .filter(|_| is_open(outcome))
                .cloned()
                .unwrap_or_default();
            below.arrange_by_key(|child| std::cmp::Reverse(child.path.last()));
            pending.extend(below.iter().map(|child| (*child, Some(nodes.len()))));
            let width = (letters(&shorten(&outcome.label, LONGEST_LABEL)) * LETTER)
                .max(letters(&small_print(outcome, true)) * SMALL_LETTER)
                + 18.0;
            nodes.push(Placed {
                outcome: outcome.clone(),
                parent,
                is_open: !below.is_empty(),
                x: 0.0,
                y: (rows + 0.5) * ROW + 8.0,
                width,
            });
            rows += f64::from(u8::from(below.is_empty()));
        }
        // A parent stands midway between its first and last child. Children come later in the list.
        let mut spans: Vec<Option<(f64, f64)>> = vec![None; nodes.len()];
        for at in (0..nodes.len()).rev() {
            nodes[at].y = spans[at].map_or(nodes[at].y, |(first, last)| (first + last) / 2.0);
            if let Some(parent) = nodes[at].parent {
                spans[parent] = Some((
                    nodes[at].y,
                    spans[parent].map_or(nodes[at].y, |(_, last)| last),
                ));
            }
        }
        // Siblings line up, behind the longest of their edges' labels.
        let mut reach = vec![0.0_f64; nodes.len() + 1];
        for node in &nodes {
            let slot = &mut reach[node.parent.map_or(0, |parent| parent + 1)];
            *slot = edge_labels(&node.outcome)
                .iter()
                .map(|label| letters(label) * SMALL_LETTER + 10.0)
                .fold(*slot, f64::max);
        }
        for at in 0..nodes.len() {
            nodes[at].x = nodes[at].parent.map_or(reach[0], |parent| {
                nodes[parent].x + nodes[parent].width + BEND + 8.0 + reach[parent + 1]
            });
        }
        Scene {
            width: nodes
                .iter()
                .map(|node| node.x + node.width + 16.0)
                .fold(0.0, f64::max),
            height: rows * ROW + 16.0,
            nodes,
        }
    }

    /// `tossed` is the path walked so far.
    pub fn draw(&self, selected: Option<&Path>, tossed: Option<&[u32]>) -> Html {
        let shows_cost = self.nodes.iter().any(|node| !node.outcome.total_cost.is_zero() || matches!(&node.outcome.kind, OutcomeKind::Choice { expected: Some(cost), .. } if !cost.is_zero()));
        let is_tossed =
            |node: &Placed| tossed.is_some_and(|tossed| tossed.starts_with(&node.outcome.path));
        let nodes = self.nodes.iter().map(|node| {
            let class = classes!(
                (Some(&node.outcome.path) == selected).then_some("selected"),
                is_tossed(node).then_some("tossed")
            );
            self.node(node, class, shows_cost)
        });
        html! {
            <>
                {hatching()}
                <defs><marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path class="arrowhead" d="M0 0L8 4L0 8z" /></marker></defs>
                {for self.nodes.iter().filter_map(|node| self.back_edge(node))}
                {for self.nodes.iter().map(|node| self.edge(node, is_tossed(node)))}
                {for nodes}
            </>
        }
    }

    fn edge(&self, node: &Placed, is_tossed: bool) -> Html {
        let (x, y) = (node.x, node.y);
        let d = match node.parent.map(|parent| &self.nodes[parent]) {
            Some(parent) => {
                let (from, middle) = (
                    parent.x + parent.width,
                    px(parent.x + parent.width + BEND / 2.0 + 4.0),
                );
                format!(
                    "M{} {}C{middle} {1} {middle} {} {} {2}H{}",
                    px(from),
                    px(parent.y),
                    px(y),
                    px(from + BEND + 8.0),
                    px(x)
                )
            }
            None if node.outcome.ticks.is_zero() => return Html::default(),
            None => format!("M2 {}H{}", px(y), px(x)),
        };
        let thickness = if node.parent.is_some() {
            1.0 + 6.0 * node.outcome.prob.to_f64().min(1.0)
        } else {
            2.0
        };
        let [above, below] = edge_labels(&node.outcome);
        html! {
            <g class={classes!("branch", is_tossed.then_some("tossed"), (node.outcome.kind == OutcomeKind::Lost).then_some("lost"))}>
                <path {d} stroke-width={px(thickness)} />
                <text class="end" x={px(x - 5.0)} y={px(y - thickness / 2.0 - 3.0)}>{above}</text>
                <text class="end ticks" x={px(x - 5.0)} y={px(y + thickness / 2.0 + 12.0)}>{below}</text>
            </g>
        }
    }

    /// The arrow from a repeated call back to its first occurrence. It runs in the gap between two rows.
    fn back_edge(&self, node: &Placed) -> Option<Html> {
        let OutcomeKind::Choice {
            repeats: Some(depth),
            ..
        } = node.outcome.kind
        else {
            return None;
        };
        let mut above = std::iter::successors(node.parent, |at| self.nodes[*at].parent)
            .map(|at| &self.nodes[at]);
        let first = above
            .find(|ancestor| ancestor.outcome.path.len() == depth)
            .filter(|_| !node.is_open)?;
        let side = if node.y < first.y { -1.0 } else { 1.0 };
        let (from, to, lane) = (
            node.x + node.width / 2.0,
            first.x + first.width / 2.0,
            node.y + side * ROW / 2.0,
        );
        let turn = (lane - first.y - side * BOX / 2.0).abs().min(14.0);
        let d = format!(
            "M{} {}Q{0} {} {} {2}H{}Q{} {2} {5} {}V{}",
            px(from),
            px(node.y + side * BOX / 2.0),
            px(lane),
            px(from - 10.0),
            px(to + 14.0),
            px(to),
            px(lane - side * turn * 0.8),
            px(first.y + side * BOX / 2.0)
        );
        Some(html! { <path class="loop" {d} marker-end="url(#arrow)" /> })
    }

    fn node(&self, node: &Placed, class: Classes, shows_cost: bool) -> Html {
        let outcome = &node.outcome;
        let (kind, is_choice) = match outcome.kind {
            OutcomeKind::Choice { .. } => ("call", true),
            OutcomeKind::Leaf => ("leaf", false),
            OutcomeKind::Lost => ("lost", false),
            OutcomeKind::More => ("more", false),
        };
        let print = small_print(outcome, shows_cost);
        html! {
            <g class={classes!("mark", "outcome", kind, class)} transform={format!("translate({} {})", px(node.x), px(node.y))}
                data-tip={describe(outcome)} data-pick={name(&outcome.path)} data-open={is_choice.then(|| node.is_open.to_string())}>
                <rect y={px(-BOX / 2.0)} width={px(node.width)} height={px(BOX)} rx={if kind == "call" { "7" } else { "2" }} />
                <text class="code" x="9" y={if print.is_empty() { "4.5" } else { "-2" }}>{shorten(&outcome.label, LONGEST_LABEL)}</text>
                <text class={classes!("print", is_choice.then_some("answer"))} x="9" y="12.5">{print}</text>
                if is_choice {
                    <g class="opener" transform={format!("translate({} 0)", px(node.width))}>
                        <circle r="7" />
                        <path d={if node.is_open { "M-3.5 0h7" } else { "M-3.5 0h7M0-3.5v7" }} />
                    </g>
                }
            </g>
        }
    }
}
