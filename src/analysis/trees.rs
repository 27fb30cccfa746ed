//! Reads values of any recursive data type as trees, and finds out which field is what.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use crate::eval::{Budget, Limit, Value};
use crate::types::core::Con;
use crate::types::{Program, Type, TypeId, TypeName};

/// The most nodes that one tree may have to be read.
pub const MAX_NODES: usize = 20_000;

/// A tree in preorder. Constructors without fields are gaps, not nodes.
#[derive(Clone, Default)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
}

#[derive(Clone)]
pub struct TreeNode {
    pub con: Con,
    /// The fields that are no subtrees, with their positions in the constructor.
    pub data: Vec<(usize, Value)>,
    pub children: Vec<Option<usize>>,
    pub parent: Option<usize>,
    pub depth: usize,
}

/// Which of a node's data is its key and which its rank, as places in [`TreeNode::data`].
#[derive(Clone, Copy, Default)]
pub struct Roles {
    pub key: Option<usize>,
    pub rank: Option<usize>,
    /// The keys increase from left to right.
    pub searchable: bool,
    /// The root has the greatest rank, not the least.
    pub ranks_fall: bool,
}

/// A recursive data type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TreeType(pub TypeName);

impl TreeType {
    /// The first recursive data type of the user's that `ty` mentions.
    pub fn within(program: &Program, ty: TypeId) -> Option<TreeType> {
        let (mut pending, mut seen) = (vec![ty], FxHashSet::default());
        while let Some(ty) = pending.pop() {
            let Type::Applied(name, args) = program.types.get(ty) else {
                continue;
            };
            if *name == TypeName::FUNCTION || !seen.insert(program.types.resolve(ty)) {
                continue;
            }
            let is_builtin = matches!(*name, TypeName::LIST | TypeName::TUPLE);
            let constructors = program
                .types
                .info(*name)
                .constructors
                .iter()
                .filter(|_| !is_builtin);
            let fields: Vec<TypeId> = constructors
                .flat_map(|con| program.con(*con).fields.clone())
                .collect();
            if fields
                .iter()
                .any(|field| TreeType(*name).holds_subtrees(program, *field))
            {
                return Some(TreeType(*name));
            }
            pending.extend(fields.into_iter().chain(args.iter().copied()).rev());
        }
        None
    }

    pub fn is(self, program: &Program, ty: TypeId) -> bool {
        program.types.args_of(ty, self.0).is_some()
    }

    /// Whether a field is a subtree, or a list or a `Maybe` of them.
    fn holds_subtrees(self, program: &Program, field: TypeId) -> bool {
        let wraps = matches!(program.types.get(field), Type::Applied(name, args) if *name != TypeName::DIST && args.len() == 1 && self.is(program, args[0]));
        wraps || self.is(program, field)
    }

    fn owns(self, program: &Program, value: &Value) -> bool {
        value
            .con()
            .is_some_and(|con| program.con(con).owner == self.0)
    }

    /// The tree without keys.
    pub fn empty(self, program: &Program) -> Option<Value> {
        program
            .types
            .info(self.0)
            .constructors
            .iter()
            .find(|con| program.con(**con).fields.is_empty())
            .map(|con| Value::atom(*con))
    }

    /// The first tree inside an evaluated value. It is `Err(Limit::Work)` if that is too large.
    pub fn read(
        self,
        program: &Program,
        value: &Value,
        budget: &mut Budget,
    ) -> Result<Tree, Limit> {
        let mut search = vec![value];
        let root = loop {
            budget.spend(1)?;
            match search.pop() {
                Some(found) if self.owns(program, found) => break found,
                Some(other) => search.extend(other.fields().iter().rev()),
                None => return Ok(Tree::default()),
            }
        };
        let (mut nodes, gap): (Vec<TreeNode>, Value) = (Vec::new(), Value::UNIT);
        let mut pending: Vec<(&Value, Option<(usize, usize)>)> = vec![(root, None)];
        while let Some((value, place)) = pending.pop() {
            let Value::Data(cell) = value else { continue };
            budget.spend(2)?;
            if nodes.len() == MAX_NODES {
                return Err(Limit::Work);
            }
            let (mut data, mut subtrees) = (Vec::new(), Vec::new());
            for (position, (field, ty)) in cell
                .fields
                .iter()
                .zip(&program.con(cell.con()).fields)
                .enumerate()
            {
                match field.con() {
                    _ if !self.holds_subtrees(program, *ty) => data.push((position, field.clone())),
                    Some(Con::NIL | Con::CONS) => subtrees.extend(field.items()),
                    _ if self.owns(program, field) => subtrees.push(field),
                    _ => subtrees.push(
                        field
                            .fields()
                            .iter()
                            .find(|inner| self.owns(program, inner))
                            .unwrap_or(&gap),
                    ),
                }
            }
            let (index, parent) = (nodes.len(), place.map(|(parent, _)| parent));
            if let Some((parent, slot)) = place {
                nodes[parent].children[slot] = Some(index);
            }
            let depth = parent.map_or(0, |parent| nodes[parent].depth + 1);
            nodes.push(TreeNode {
                con: cell.con(),
                data,
                children: vec![None; subtrees.len()],
                parent,
                depth,
            });
            pending.extend(
                subtrees
                    .into_iter()
                    .enumerate()
                    .rev()
                    .map(|(slot, subtree)| (subtree, Some((index, slot)))),
            );
        }
        Ok(Tree { nodes })
    }
}

impl TreeNode {
    pub fn field(&self, role: Option<usize>) -> Option<&Value> {
        self.data.get(role?).map(|(_, value)| value)
    }
}

impl Tree {
    /// The same for two trees exactly when they differ only in their data.
    pub fn shape(&self) -> Vec<u8> {
        self.nodes
            .iter()
            .flat_map(|node| {
                node.children
                    .iter()
                    .map(|child| u8::from(child.is_some()))
                    .chain([2])
            })
            .collect()
    }

    /// The nodes from left to right, if the tree is binary.
    fn in_order(&self) -> Option<Vec<&TreeNode>> {
        let (mut order, mut above, mut next) = (Vec::new(), Vec::new(), self.nodes.first());
        loop {
            while let Some(node) = next {
                let [left, right] = node.children[..] else {
                    return None;
                };
                above.push((node, right));
                next = left.map(|left| &self.nodes[left]);
            }
            let Some((node, right)) = above.pop() else {
                return Some(order);
            };
            order.push(node);
            next = right.map(|right| &self.nodes[right]);
        }
    }

    fn is_sorted_by(&self, field: usize) -> bool {
        self.in_order().is_some_and(|order| {
            order
                .windows(2)
                .all(|pair| compare(pair[0], pair[1], field) == Some(Ordering::Less))
        })
    }

    /// Whether no node's `field` compares to its parent's as `never`.
    fn is_heap_by(&self, field: usize, never: Ordering) -> bool {
        let ordered = |node: &TreeNode| {
            node.parent.is_none_or(|parent| {
                compare(node, &self.nodes[parent], field).is_some_and(|found| found != never)
            })
        };
        self.nodes.iter().all(|node| {
            node.field(Some(field))
                .is_some_and(|rank| rank.exact().is_some())
                && ordered(node)
        })
    }
}

fn compare(a: &TreeNode, b: &TreeNode, field: usize) -> Option<Ordering> {
    Some(a.field(Some(field))?.order(b.field(Some(field))?))
}

impl Roles {
    /// Judges by some trees: a key is in search order, and a rank is a number in heap order. Where
    /// that leaves a choice, a field's name decides, and then which field varies from tree to tree.
    pub fn of(program: &Program, trees: &[Tree]) -> Roles {
        let Some(model) = trees.iter().find_map(|tree| tree.nodes.first()) else {
            return Roles::default();
        };
        let fields = 0..model.data.len();
        let is_named = |field: usize, words: &[&str]| {
            let name = program
                .con(model.con)
                .field_names
                .get(model.data[field].0)
                .map(|name| name.to_ascii_lowercase());
            name.is_some_and(|name| words.iter().any(|word| name.contains(word)))
        };
        let variety = |field: usize| {
            let total = |tree: &Tree| {
                tree.nodes
                    .iter()
                    .filter_map(|node| node.field(Some(field)))
                    .fold(0_u64, |sum, value| sum.wrapping_add(value.stamp()))
            };
            trees.iter().map(total).collect::<FxHashSet<_>>().len()
        };
        let rank_like = |field: &usize| {
            (
                is_named(*field, &["rank", "prio", "level"]),
                !is_named(*field, &["key"]),
                variety(*field),
            )
        };
        let sorted = fields
            .clone()
            .filter(|field| trees.iter().all(|tree| tree.is_sorted_by(*field)))
            .min_by_key(rank_like);
        let heap =
            |field: usize, never: Ordering| trees.iter().all(|tree| tree.is_heap_by(field, never));
        let is_bookkeeping =
            |field: usize| is_named(field, &["size", "count", "height", "depth", "weight"]);
        let ranked = |field: &usize| {
            Some(*field) != sorted
                && !is_bookkeeping(*field)
                && (heap(*field, Ordering::Greater) || heap(*field, Ordering::Less))
        };
        let rank = fields
            .clone()
            .filter(ranked)
            .max_by_key(rank_like)
            .filter(|field| sorted.is_some() || (fields.len() > 1 && rank_like(field).0));
        let key = sorted.or(fields.clone().find(|field| Some(*field) != rank));
        Roles {
            key,
            rank,
            searchable: sorted.is_some(),
            ranks_fall: rank.is_some_and(|rank| heap(rank, Ordering::Greater)),
        }
    }
}
