//! Trees of data: large with their skip list, moving from one state to the next, or as a thumbnail.

use std::collections::HashMap;

use yew::prelude::*;

use super::{Layout, ancestors, legend, px, shorten, text_width};
use crate::api::Drawing;
use crate::order::Arrange;

/// The fewest units of width for which a node shows its key.
const LEGIBLE: f64 = 19.0;
const SKIP_ROW: f64 = 17.0;

#[derive(Clone, Default, PartialEq)]
pub struct TreePicture {
    pub tree: Drawing,
    pub by_rank: bool,
    pub skip_list: bool,
    /// The key whose ancestors are marked.
    pub selected: Option<String>,
    /// The tree that this one is growing out of, and how far that has come, from 0 to 1.
    pub from: Option<(Drawing, f64)>,
    /// Keys to mark as low (`true`) or high, in place of the selected key's ancestors.
    pub path: Vec<(String, bool)>,
}

/// A layout fitted into a box.
struct Fitted {
    layout: Layout,
    left: f64,
    top: f64,
    column: f64,
    row: f64,
}

impl Fitted {
    fn new(
        layout: Layout,
        (left, top): (f64, f64),
        (width, height): (f64, f64),
        (column, row): (f64, f64),
    ) -> Fitted {
        let (column, row) = (
            (width / layout.columns).min(column),
            (height / layout.rows).min(row),
        );
        Fitted {
            left: left + (width - column * (layout.columns - 1.0)) / 2.0,
            top: top + row / 2.0,
            layout,
            column,
            row,
        }
    }

    fn points(&self) -> Vec<(f64, f64)> {
        self.layout
            .places
            .iter()
            .map(|(x, y)| (self.left + x * self.column, self.top + y * self.row))
            .collect()
    }

    fn radius(&self, largest: f64) -> f64 {
        (0.46 * self.column)
            .min(0.36 * self.row.max(8.0))
            .clamp(1.4, largest)
    }
}

fn edges(tree: &Drawing, points: &[(f64, f64)]) -> String {
    let pairs = tree.nodes.iter().enumerate().flat_map(|(at, node)| {
        node.children
            .iter()
            .flatten()
            .map(move |child| (points[at], points[*child]))
    });
    pairs
        .map(|(from, to)| format!("M{} {}L{} {}", px(from.0), px(from.1), px(to.0), px(to.1)))
        .collect()
}

/// What tells a node apart across two trees: its key, and which copy of that key it is.
fn identities(tree: &Drawing) -> Vec<(&str, usize)> {
    let mut copies: HashMap<&str, usize> = HashMap::new();
    tree.nodes
        .iter()
        .map(|node| {
            (
                &*node.key,
                *copies
                    .entry(&node.key)
                    .and_modify(|count| *count += 1)
                    .or_default(),
            )
        })
        .collect()
}

pub fn thumbnail(tree: &Drawing) -> Html {
    let fitted = Fitted::new(
        Layout::of(tree, false),
        (3.0, 3.0),
        (110.0, 84.0),
        (24.0, 24.0),
    );
    let (points, radius) = (fitted.points(), fitted.radius(9.0));
    let node = |((x, y), node): (&(f64, f64), &crate::api::DrawnNode)| {
        html! {
            <g class="node">
                <circle cx={px(*x)} cy={px(*y)} r={px(radius)} />
                if radius >= 5.0 {
                    <text x={px(*x)} y={px(y + 0.4 * radius)} style={format!("font-size: {}px", px(1.15 * radius))}>{shorten(&node.key, 2)}</text>
                    {for node.rank.iter().filter(|_| radius >= 6.5).map(|rank| html! { <text class="rank" x={px(x + radius + 3.0)} y={px(y - 3.0)}>{shorten(&rank.to_string(), 2)}</text> })}
                }
            </g>
        }
    };
    html! {
        <svg class="tree thumbnail" viewBox="0 0 120 90" aria-hidden="true">
            <path class="edge" d={edges(tree, &points)} />
            {for points.iter().zip(&tree.nodes).filter(|_| points.len() <= 48).map(node)}
            if points.is_empty() {
                <text class="middle" x="60" y="48">{"empty"}</text>
            }
        </svg>
    }
}

impl TreePicture {
    fn selected_node(&self) -> Option<usize> {
        self.tree
            .nodes
            .iter()
            .position(|node| Some(&node.key) == self.selected.as_ref())
    }

    /// The class of each node: selected, a low or a high ancestor, or none.
    fn roles(&self) -> Vec<&'static str> {
        let side = |is_low: bool| {
            if is_low || !self.tree.searchable {
                "low"
            } else {
                "high"
            }
        };
        let on_path = |key: &String| {
            self.path
                .iter()
                .find(|(marked, _)| marked == key)
                .map_or("", |(_, is_low)| side(*is_low))
        };
        let mut roles: Vec<_> = self
            .tree
            .nodes
            .iter()
            .map(|node| on_path(&node.key))
            .collect();
        if let Some(selected) = self.selected_node() {
            ancestors(&self.tree, selected)
                .into_iter()
                .filter(|_| self.path.is_empty())
                .for_each(|(above, is_low)| roles[above] = side(is_low));
            roles[selected] = "chosen";
        }
        roles
    }

    fn fit(&self, tree: &Drawing, top: f64, width: f64) -> Fitted {
        let layout = Layout::of(tree, self.by_rank);
        let left = if layout.levels.is_empty() && !self.skip_list {
            8.0
        } else {
            66.0
        };
        Fitted::new(
            layout,
            (left, top),
            (
                width - left - 16.0,
                if self.skip_list { 270.0 } else { 340.0 },
            ),
            (58.0, 54.0),
        )
    }

    pub fn draw(&self, width: f64) -> Html {
        let roles = self.roles();
        let count = |role: &str| roles.iter().filter(|own| **own == role).count();
        let dot = || html! { <circle cx="10" r="6" /> };
        let names = match (self.path.is_empty(), self.tree.searchable) {
            _ if count("chosen") + count("low") + count("high") == 0 => Default::default(),
            (true, true) => [
                format!("low ancestors: {}", count("low")),
                format!("high ancestors: {}", count("high")),
            ],
            (true, false) => [format!("ancestors: {}", count("low")), String::new()],
            (false, true) => [
                "smaller keys on the path".into(),
                "greater keys on the path".into(),
            ],
            (false, false) => ["on the path".into(), String::new()],
        };
        let chosen = self
            .selected
            .as_ref()
            .filter(|_| count("chosen") > 0)
            .map_or(String::new(), |key| format!("key {key}"));
        let (key, top) = legend(
            [
                (&*chosen, "node chosen", dot()),
                (&*names[0], "node low", dot()),
                (&*names[1], "node high", dot()),
            ]
            .into_iter(),
            width,
        );
        let fitted = self.fit(&self.tree, top.max(23.0) + 4.0, width);
        let (mut points, radius) = (fitted.points(), fitted.radius(15.0));
        let mut rows = fitted.layout.rows * fitted.row;
        let mut fading = Html::default();
        if let Some((before, progress)) = &self.from {
            let earlier = self.fit(before, fitted.top - fitted.row / 2.0, width);
            rows = rows.max(earlier.layout.rows * earlier.row);
            fading = self.blend(before, &earlier, *progress, &mut points);
        }
        let bottom = fitted.top - fitted.row / 2.0 + rows.max(40.0);
        let (skip_list, skip_height) = if self.skip_list && self.tree.levelled {
            self.draw_skip_list(&fitted, &roles, bottom + 12.0, width)
        } else {
            Default::default()
        };
        let opacity = self.from.as_ref().map_or(1.0, |(_, progress)| *progress);
        html! {
            <svg class="tree" viewBox={format!("0 0 {} {}", px(width), px(bottom + skip_height + 4.0))} aria-hidden="true">
                {key}
                {self.draw_levels(&fitted, width)}
                {fading}
                <path class="edge" d={edges(&self.tree, &points)} opacity={px(opacity)} />
                {self.draw_nodes(&fitted, &points, radius, &roles)}
                {skip_list}
                if points.is_empty() {
                    <text class="middle" x={px(width / 2.0)} y={px(bottom - 20.0)}>{"the empty tree"}</text>
                }
            </svg>
        }
    }

    /// Moves `points` part of the way from where their nodes were, and gives the old edges as they fade.
    /// The upper rows go first, so that a path comes apart, or together, like a zip.
    fn blend(
        &self,
        before: &Drawing,
        earlier: &Fitted,
        progress: f64,
        points: &mut [(f64, f64)],
    ) -> Html {
        let (mut old_points, old_identities) = (earlier.points(), identities(before));
        for (point, identity) in points.iter_mut().zip(identities(&self.tree)) {
            let Some(old) = old_identities.iter().position(|old| *old == identity) else {
                continue;
            };
            let delay = 0.45 * earlier.layout.places[old].1 / earlier.layout.rows;
            let share = ((progress - delay) / 0.55).clamp(0.0, 1.0);
            let eased = share * share * (3.0 - 2.0 * share);
            let from = old_points[old];
            *point = (
                from.0 + (point.0 - from.0) * eased,
                from.1 + (point.1 - from.1) * eased,
            );
            old_points[old] = *point;
        }
        html! { <path class="edge" d={edges(before, &old_points)} opacity={px(1.0 - progress)} /> }
    }

    fn draw_levels(&self, fitted: &Fitted, width: f64) -> Html {
        let every = (16.0 / fitted.row).ceil() as usize;
        let level = |(row, rank): (usize, &crate::number::Frac)| {
            let y = fitted.top + row as f64 * fitted.row;
            html! { <><path class="grid" d={format!("M62 {}H{}", px(y), px(width - 4.0))} /><text x="4" y={px(y + 4.0)}>{shorten(&format!("rank {rank}"), 8)}</text></> }
        };
        html! { <g class="axes">{for fitted.layout.levels.iter().enumerate().step_by(every).map(level)}</g> }
    }

    fn draw_nodes(
        &self,
        fitted: &Fitted,
        points: &[(f64, f64)],
        radius: f64,
        roles: &[&'static str],
    ) -> Html {
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.arrange_by(|a, b| {
            fitted.layout.places[*a]
                .0
                .total_cmp(&fitted.layout.places[*b].0)
        });
        let node = |at: usize| {
            let (node, (x, y)) = (&self.tree.nodes[at], points[at]);
            let label = shorten(&node.key, (fitted.column.min(44.0) / 7.5) as usize);
            let is_legible = fitted.column >= LEGIBLE && radius >= 8.0;
            let half = (text_width(&label) / 2.0 + 3.0)
                .max(radius)
                .min(if is_legible {
                    f64::MAX
                } else {
                    radius.max(if roles[at].is_empty() { 0.0 } else { 4.0 })
                });
            let tall = if is_legible { radius } else { half };
            html! {
                <g class={classes!("mark", "node", roles[at])} data-tip={node.title.clone()} data-pick={node.key.clone()}>
                    <rect x={px(x - half)} y={px(y - tall)} width={px(2.0 * half)} height={px(2.0 * tall)} rx={px(tall)} />
                    if is_legible {
                        <text x={px(x)} y={px(y + 4.5)}>{label}</text>
                        if let (Some(rank), true) = (&node.rank, fitted.layout.levels.is_empty()) {
                            <text class="rank" x={px(x + half + 4.0)} y={px(y - radius + 3.0)}>{shorten(&rank.to_string(), 3)}</text>
                        }
                    }
                </g>
            }
        };
        order.into_iter().map(node).collect()
    }

    /// The same keys as a skip list, each tower under its node. A key of rank r reaches level r.
    fn draw_skip_list(
        &self,
        fitted: &Fitted,
        roles: &[&'static str],
        top: f64,
        width: f64,
    ) -> (Html, f64) {
        let heights: Vec<i64> = self
            .tree
            .nodes
            .iter()
            .map(|node| {
                node.rank
                    .as_ref()
                    .and_then(|rank| rank.to_i64())
                    .unwrap_or(0)
            })
            .collect();
        let (levels, points) = (
            heights.iter().max().map_or(0, |highest| highest + 1),
            fitted.points(),
        );
        let row = SKIP_ROW.min(130.0 / levels.max(1) as f64);
        let (floor, half) = (
            top + 20.0 + levels as f64 * row,
            (0.36 * fitted.column).clamp(0.3, 11.0),
        );
        let level_y = |level: i64| floor - (level as f64 + 0.5) * row;
        let links: String = (0..levels)
            .map(|level| format!("M52 {}H{}", px(level_y(level)), px(width - 8.0)))
            .collect();
        let towers = |role: &'static str| {
            let cells = (0..heights.len())
                .filter(|at| roles[*at] == role)
                .flat_map(|at| (0..=heights[at]).map(move |level| (at, level)));
            let half = if role.is_empty() { half } else { half.max(1.5) };
            let d: String = cells
                .map(|(at, level)| {
                    format!(
                        "M{} {}h{}v{}h-{2}z",
                        px(points[at].0 - half),
                        px(level_y(level) - row / 2.0 + 1.0),
                        px(2.0 * half),
                        px(row - 2.0)
                    )
                })
                .collect();
            html! { <g class={classes!("node", role)}><path class={classes!("tower", (half < 2.0).then_some("thin"))} {d} /></g> }
        };
        let keys = self
            .tree
            .nodes
            .iter()
            .zip(&points)
            .filter(|_| fitted.column >= LEGIBLE);
        let level_names = (0..levels).step_by((14.0 / row).ceil() as usize).map(
            |level| html! { <text class="end" x="46" y={px(level_y(level) + 4.0)}>{level}</text> },
        );
        let picture = html! {
            <g class="skip-list">
                <g class="axes"><text class="label" x="4" y={px(top + 11.0)}>{"the same keys as a skip list, by level"}</text>{for level_names}</g>
                <path class="edge" d={links} />
                {for ["", "low", "high", "chosen"].map(towers)}
                {for keys.map(|(node, (x, _))| html! { <text class="middle" x={px(*x)} y={px(floor + 15.0)}>{shorten(&node.key, (fitted.column / 7.5) as usize)}</text> })}
            </g>
        };
        (picture, floor + 20.0 - top + 12.0)
    }
}
