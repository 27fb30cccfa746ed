//! The workbench: a tree that is built step by step with the program's own operations.

use super::job::Job;
use super::shapes::{NO_TREES, drawing};
use crate::analysis::trees::{Roles, Tree, TreeType};
use crate::analysis::{Patience, Random, Run};
use crate::api::{Bench, Operation, Report};
use crate::eval::{Eval, Site, Value};
use crate::number::Frac;
use crate::types::TypeId;
use crate::types::core::Var;

const NO_INSERT: &str = "The workbench calls the program's own `insert`. Define one that takes a whole-number key, perhaps a rank, and a tree; the tree type also needs a constructor without fields.";

/// One of the program's operations.
struct Tool {
    function: Var,
    /// For each parameter, whether it is a tree. The others are numbers.
    takes_tree: Vec<bool>,
}

struct Workbench<'a> {
    job: &'a mut Job,
    kind: TreeType,
    empty: Value,
    random: Random,
    cost: Option<Frac>,
    /// `insert` takes its rank before its key.
    rank_first: bool,
}

impl Job {
    /// The function of one of these names that takes so many trees and numbers, and gives a tree.
    fn tool(
        &self,
        kind: TreeType,
        names: &[&str],
        trees: usize,
        numbers: std::ops::RangeInclusive<usize>,
    ) -> Option<Tool> {
        let program = &self.machine.program;
        names
            .iter()
            .filter_map(|name| program.scope.values.get(*name))
            .find_map(|function| {
                let (params, result) = program.types.uncurry(program.type_of(*function));
                let takes_tree: Vec<bool> = params
                    .iter()
                    .map(|param| kind.is(program, *param))
                    .collect();
                let is_number = |param: &&TypeId| {
                    !matches!(program.types.get(**param), crate::types::Type::Applied(..))
                };
                let count = params.iter().filter(is_number).count();
                let fits = numbers.contains(&count)
                    && params.len() == trees + count
                    && takes_tree.iter().filter(|is| **is).count() == trees;
                (fits && kind.is(program, program.types.drawn(result).unwrap_or(result))).then_some(
                    Tool {
                        function: *function,
                        takes_tree,
                    },
                )
            })
    }

    pub fn workbench(&mut self, steps: &[Operation], seed: u64) -> Eval<Report> {
        let Some(kind) = self.tree_type() else {
            return Ok(Report::Inapplicable(NO_TREES.into()));
        };
        let (Some(insert), Some(empty)) = (
            self.tool(kind, &["insert"], 1, 1..=2),
            kind.empty(&self.machine.program),
        ) else {
            return Ok(Report::Inapplicable(NO_INSERT.into()));
        };
        let delete = self.tool(kind, &["delete", "remove"], 1, 1..=1);
        let delete_min = self.tool(kind, &["deleteMin", "removeMin", "delete"], 1, 0..=0);
        let meld = self.tool(kind, &["meld", "merge"], 2, 0..=0);
        self.approximate(
            self.machine
                .approximation
                .filter(|_| self.facts.introspects),
        );

        let mut bench = Workbench {
            job: self,
            kind,
            empty: empty.clone(),
            random: Random::new(seed, 1),
            cost: None,
            rank_first: false,
        };
        let examples = bench.examples()?;
        let known = Roles::of(&bench.job.machine.program, &examples);
        let takes_rank = insert.takes_tree.len() == 3;
        let roles = if takes_rank {
            bench.probe(&insert, known)?
        } else {
            known
        };
        let ranks: Vec<Frac> = examples
            .iter()
            .flat_map(|tree| &tree.nodes)
            .filter_map(|node| node.field(known.rank)?.exact())
            .collect();

        let (mut before, mut tree, mut done) = (empty.clone(), empty, Vec::new());
        for (step, stream) in steps.iter().zip(2..) {
            (bench.random, bench.cost, before) = (Random::new(seed, stream), None, tree.clone());
            let mut step = step.clone();
            tree = match (&mut step, &delete, &delete_min, &meld) {
                (Operation::Insert { key, rank }, ..) => {
                    *rank =
                        takes_rank.then(|| rank.clone().unwrap_or_else(|| bench.draw_rank(&ranks)));
                    bench.insert(&insert, *key, rank.clone(), tree)?
                }
                (Operation::Delete { key }, Some(delete), ..) => {
                    bench.call(delete, vec![Frac::from(*key)], vec![tree])?
                }
                (Operation::DeleteMin, _, Some(delete_min), _) => {
                    bench.call(delete_min, Vec::new(), vec![tree])?
                }
                (Operation::Meld { keys }, _, _, Some(meld)) if !takes_rank => {
                    let other = keys.iter().try_fold(bench.empty.clone(), |heap, key| {
                        bench.insert(&insert, *key, None, heap)
                    })?;
                    bench.call(meld, Vec::new(), vec![tree, other])?
                }
                _ => tree,
            };
            done.push(step);
        }
        let cost = bench.cost;
        let trees = [self.read_tree(kind, &before)?, self.read_tree(kind, &tree)?];
        let seen = Roles::of(&self.machine.program, &[&examples[..], &trees[..]].concat());
        let roles = if takes_rank {
            Roles {
                key: roles.key,
                rank: roles.rank,
                ..seen
            }
        } else {
            seen
        };
        let [before, after] = trees.map(|tree| drawing(&self.machine, &tree, roles));
        let (can_delete, can_delete_min, can_meld) = (
            delete.is_some(),
            delete_min.is_some(),
            meld.is_some() && !takes_rank && !roles.searchable,
        );
        Ok(Report::Workbench(Bench {
            takes_rank,
            can_delete,
            can_delete_min,
            can_meld,
            steps: done,
            before,
            after,
            cost,
        }))
    }
}

impl Workbench<'_> {
    /// A few of `main`'s trees, which show what the fields mean and how ranks are drawn.
    fn examples(&mut self) -> Eval<Vec<Tree>> {
        let (main, mut trees) = (
            self.job.machine.global(self.job.facts.subject)?,
            Vec::<Tree>::new(),
        );
        while trees.len() < 40 && trees.iter().map(|tree| tree.nodes.len()).sum::<usize>() < 200 {
            let value = self.settle(main.clone())?.unwrap_or(self.empty.clone());
            trees.push(self.job.read_tree(self.kind, &value)?);
        }
        Ok(trees)
    }

    /// Finds out which of `insert`'s numbers is the key, by inserting twice. Only the key keeps both
    /// nodes when it differs, and only it stays in search order either way round.
    fn probe(&mut self, insert: &Tool, known: Roles) -> Eval<Roles> {
        let mut trees = Vec::new();
        for pairs in [[(1, 11), (2, 12)], [(1, 12), (2, 11)]] {
            let tree = pairs
                .into_iter()
                .try_fold(self.empty.clone(), |tree, (a, b)| {
                    self.call(
                        insert,
                        vec![Frac::ratio(a, 1), Frac::ratio(b, 1)],
                        vec![tree],
                    )
                })?;
            trees.push(self.job.read_tree(self.kind, &tree)?);
        }
        let probed = Roles::of(&self.job.machine.program, &trees);
        let roles = if probed.searchable && probed.rank.is_some() {
            probed
        } else {
            known
        };
        let key = trees[0]
            .nodes
            .first()
            .and_then(|root| root.field(roles.key)?.exact());
        self.rank_first = key.is_some_and(|key| key > Frac::ratio(10, 1));
        Ok(roles)
    }

    fn draw_rank(&mut self, seen: &[Frac]) -> Frac {
        match self.job.facts.uses_geo || seen.is_empty() {
            true => self.random.geometric().into(),
            false => seen[self.random.below(seen.len() as u64) as usize].clone(),
        }
    }

    fn insert(&mut self, insert: &Tool, key: i64, rank: Option<Frac>, tree: Value) -> Eval<Value> {
        let mut numbers: Vec<Frac> = [Frac::from(key)].into_iter().chain(rank).collect();
        if self.rank_first {
            numbers.reverse();
        }
        self.call(insert, numbers, vec![tree])
    }

    fn call(&mut self, tool: &Tool, numbers: Vec<Frac>, trees: Vec<Value>) -> Eval<Value> {
        let (mut numbers, mut trees) = (numbers.into_iter().map(Value::from), trees.into_iter());
        let args: Vec<Value> = tool
            .takes_tree
            .iter()
            .filter_map(|is_tree| {
                if *is_tree {
                    trees.next()
                } else {
                    numbers.next()
                }
            })
            .collect();
        let function = self.job.machine.global(tool.function)?;
        let result = self.job.machine.apply(&function, &args, Site::NONE)?;
        let name = self.job.machine.program.var(tool.function).name.clone();
        self.settle(result)?.ok_or_else(|| {
            self.job
                .machine
                .fault(Site::NONE, format!("this run of `{name}` gave no outcome"))
        })
    }

    /// The value itself, or one draw if it is a distribution.
    fn settle(&mut self, value: Value) -> Eval<Option<Value>> {
        if !matches!(value, Value::Dist(_)) {
            return Ok(Some(value));
        }
        let Run::Outcome { value, cost, .. } =
            Patience::default().draw(&mut self.job.machine, &value, &mut self.random)?
        else {
            return Ok(None);
        };
        self.cost = Some(cost);
        Ok(Some(value))
    }
}
