//! The gallery of trees and the histograms of their ranks and depths.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Progress;
use super::claim::amount;
use super::figures::if_affordable;
use super::job::Job;
use super::sample::Samples;
use crate::analysis::trees::{MAX_NODES, Roles, Tree, TreeNode, TreeType};
use crate::analysis::{Goal, Summary, exactly};
use crate::api::{Drawing, DrawnNode, Figures, Likely, Report, Shapes, VariableRow};
use crate::eval::{Eval, Limit, Machine, Site, Stop, Value};
use crate::number::{Frac, Sum};
use crate::order::Arrange;

/// Exact trees are listed only if they take few steps, and samples are drawn within a count of
/// steps too, so that a link shows the same on every machine.
const EXACT_STEPS: u64 = 1_500_000;
const SAMPLE_STEPS: u64 = 3_000_000;
const RUNS: u64 = 2000;

/// The gallery holds so many trees, or fewer if they are large.
const GALLERY: usize = 24;
const GALLERY_NODES: usize = 3000;

pub const NO_TREES: &str = "This view draws values of a recursive data type. Declare one, such as `data Tree = Leaf | Node Tree Int Tree`, and let `main` give a distribution of them.";

pub fn drawing(machine: &Machine, tree: &Tree, roles: Roles) -> Drawing {
    let node = |node: &TreeNode| {
        let info = machine.program.con(node.con);
        let fields =
            node.data
                .iter()
                .map(|(position, value)| match info.field_names.get(*position) {
                    Some(name) => format!("{name} = {}", machine.brief(value, false)),
                    None => machine.brief(value, true),
                });
        // Where nodes are of several kinds, one without data is known by its constructor.
        let is_mixed = machine
            .program
            .types
            .info(info.owner)
            .constructors
            .iter()
            .filter(|con| !machine.program.con(**con).fields.is_empty())
            .count()
            > 1;
        let name = if is_mixed {
            info.name.to_string()
        } else {
            String::new()
        };
        DrawnNode {
            key: node
                .field(roles.key.or(is_mixed.then_some(0)))
                .map_or(name, |key| machine.brief(key, false)),
            rank: node.field(roles.rank).and_then(Value::exact),
            title: format!(
                "{} {}",
                info.name,
                fields
                    .collect::<Vec<_>>()
                    .join(if info.field_names.is_empty() {
                        " "
                    } else {
                        ", "
                    })
            ),
            children: node.children.clone(),
        }
    };
    let nodes: Vec<DrawnNode> = tree.nodes.iter().map(node).collect();
    let is_level = |node: &DrawnNode| {
        node.rank
            .as_ref()
            .and_then(Frac::to_i64)
            .is_some_and(|rank| (0..=24).contains(&rank))
    };
    Drawing {
        searchable: roles.searchable,
        levelled: roles.searchable && roles.ranks_fall && nodes.iter().all(is_level),
        nodes,
    }
}

fn rows(sums: BTreeMap<Frac, Sum>) -> Vec<VariableRow> {
    sums.into_iter()
        .take(200)
        .map(|(value, sum)| VariableRow {
            value,
            prob: sum.total(),
        })
        .collect()
}

/// The likeliest first, as many as the gallery holds.
fn gallery(machine: &Machine, mut entries: Vec<(&Tree, Frac)>, roles: Roles) -> Vec<Likely> {
    entries.arrange_by(|a, b| b.1.cmp(&a.1));
    let room = (GALLERY_NODES
        / entries
            .first()
            .map_or(1, |(tree, _)| tree.nodes.len().max(1)))
    .clamp(1, GALLERY);
    entries
        .into_iter()
        .take(room)
        .map(|(tree, prob)| Likely {
            tree: drawing(machine, tree, roles),
            prob,
        })
        .collect()
}

impl Job {
    pub fn tree_type(&self) -> Option<TreeType> {
        let program = &self.machine.program;
        TreeType::within(program, program.type_of(self.facts.subject))
    }

    pub fn read_tree(&mut self, kind: TreeType, value: &Value) -> Eval<Tree> {
        let value = self.machine.force_all(value, Site::NONE)?;
        let machine = &mut self.machine;
        kind.read(&machine.program, &value, &mut machine.budget)
            .map_err(|limit| match limit {
                Limit::Work if machine.budget.work() <= machine.budget.max_work => machine.fault(
                    Site::NONE,
                    format!(
                        "this tree has more than {MAX_NODES} nodes, which is the limit for drawing"
                    ),
                ),
                _ => Stop::Limit(limit),
            })
    }

    pub fn shapes(&mut self, seed: u64, progress: Progress) -> Eval<Report> {
        let Some(kind) = self.tree_type() else {
            return Ok(Report::Inapplicable(NO_TREES.into()));
        };
        let dist = self.machine.global(self.facts.subject)?;
        if self.facts.drawn.is_none() {
            let figures = self.facts.figures(
                &mut self.machine,
                &Summary {
                    mass: Frac::ONE,
                    ..Summary::default()
                },
                false,
            )?;
            return self.survey(kind, figures, &[(dist, Frac::ONE)]);
        }
        let outer = self
            .machine
            .budget
            .limit_work(self.machine.budget.work() + EXACT_STEPS);
        let exact =
            exactly(&mut self.machine, &dist, Goal::VALUES, Site::NONE).and_then(|analysis| {
                let blank = Summary {
                    masses: Vec::new(),
                    ..analysis.summary
                };
                let figures = Figures {
                    expect_val: None,
                    ..self
                        .facts
                        .figures(&mut self.machine, &blank, analysis.graph.overweight)?
                };
                self.survey(kind, figures, &analysis.summary.masses)
            });
        self.machine.budget.max_work = outer;
        if let Some(report) = if_affordable(exact)? {
            return Ok(report);
        }

        // With many keys, nearly every run draws some rank that `geoFin` cuts off.
        self.approximate(
            self.machine
                .approximation
                .filter(|_| self.facts.introspects),
        );
        let mut samples = Samples::new(self, RUNS, seed, true)?;
        samples.extend(self, 1)?;
        progress(self.survey(kind, samples.figures(self), &samples.frequencies())?);
        self.machine
            .budget
            .limit_work(self.machine.budget.work() + SAMPLE_STEPS);
        let extended = samples.extend(self, RUNS);
        self.machine.budget.max_work = outer;
        extended?;
        self.grace();
        self.survey(kind, samples.figures(self), &samples.frequencies())
    }

    fn survey(
        &mut self,
        kind: TreeType,
        figures: Figures,
        masses: &[(Value, Frac)],
    ) -> Eval<Report> {
        let trees = masses
            .iter()
            .map(|(value, _)| self.read_tree(kind, value))
            .collect::<Eval<Vec<Tree>>>()?;
        let stride = trees.len() / 200 + 1;
        let roles = Roles::of(
            &self.machine.program,
            &trees.iter().step_by(stride).cloned().collect::<Vec<_>>(),
        );
        let (mut root_ranks, mut node_ranks): (BTreeMap<Frac, Sum>, BTreeMap<Frac, Sum>) =
            Default::default();
        let (mut shapes, mut shape_index) = (Vec::new(), FxHashMap::default());
        let mut depths: FxHashMap<&Value, Sum> = FxHashMap::default();
        for (tree, (_, prob)) in trees.iter().zip(masses) {
            let at = *shape_index.entry(tree.shape()).or_insert_with(|| {
                shapes.push((tree, Frac::ZERO));
                shapes.len() - 1
            });
            shapes[at].1 += prob;
            let share = prob / &Frac::from(tree.nodes.len().max(1));
            for node in &tree.nodes {
                if let Some(rank) = node.field(roles.rank).and_then(Value::exact) {
                    if node.depth == 0 {
                        root_ranks.entry(rank.clone()).or_default().add(prob);
                    }
                    node_ranks.entry(rank).or_default().add(&share);
                }
                if let Some(key) = node.field(roles.key) {
                    depths
                        .entry(key)
                        .or_default()
                        .add_product(prob, &node.depth.into());
                }
            }
        }
        let mut depths: Vec<_> = depths.into_iter().collect();
        depths.arrange_by(|a, b| a.0.order(b.0));
        depths.truncate(2000);
        let depth_bound = match self.facts.depth_bound.clone() {
            Some((bound, text)) => amount(&mut self.machine, bound)?.map(|value| (text, value)),
            None => None,
        };
        let machine = &self.machine;
        Ok(Report::Shapes(Box::new(Shapes {
            figures,
            tree_count: trees.len(),
            trees: gallery(
                machine,
                trees
                    .iter()
                    .zip(masses)
                    .map(|(tree, (_, prob))| (tree, prob.clone()))
                    .collect(),
                roles,
            ),
            shape_count: shapes.len(),
            shapes: gallery(
                machine,
                shapes,
                Roles {
                    rank: None,
                    key: roles.key.filter(|_| roles.searchable),
                    ..roles
                },
            ),
            root_ranks: rows(root_ranks),
            node_ranks: rows(node_ranks),
            depths: depths
                .into_iter()
                .map(|(key, sum)| (machine.brief(key, false), sum.total()))
                .collect(),
            depth_bound,
        })))
    }
}
