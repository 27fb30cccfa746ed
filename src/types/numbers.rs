//! Which numbers must be whole.
//!
//! `Int` and `Real` are one type to unification. Each occurrence of it carries a flag, and an edge
//! between flags says that the one's numbers may arrive at the other. A program is wrong exactly
//! when a path leads from a `Real` to a place that needs an `Int`.

use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Flag(u32);

impl Flag {
    pub const INT: Flag = Flag(0);
    pub const REAL: Flag = Flag(1);
}

#[derive(Clone, Default)]
struct Node {
    level: u32,
    real: bool,
    to: Vec<Flag>,
    from: Vec<Flag>,
}

#[derive(Clone)]
pub struct Flags(Vec<Node>);

/// A `Real` would arrive where an `Int` is needed.
pub struct NotWhole;

impl Default for Flags {
    fn default() -> Flags {
        Flags(vec![
            Node::default(),
            Node {
                real: true,
                ..Node::default()
            },
        ])
    }
}

impl Flags {
    fn node(&self, flag: Flag) -> &Node {
        &self.0[flag.0 as usize]
    }

    pub fn fresh(&mut self, level: u32) -> Flag {
        self.0.push(Node {
            level,
            ..Node::default()
        });
        Flag(self.0.len() as u32 - 1)
    }

    pub fn level(&self, flag: Flag) -> u32 {
        self.node(flag).level
    }

    pub fn is_real(&self, flag: Flag) -> bool {
        self.node(flag).real
    }

    /// Whether the flag's numbers arrive somewhere that needs an `Int`.
    pub fn must_be_whole(&self, flag: Flag) -> bool {
        flag == Flag::INT || self.frontier(flag, true, |_| true).contains(&Flag::INT)
    }

    pub fn connect(&mut self, from: Flag, to: Flag) -> Result<(), NotWhole> {
        if from == to || from == Flag::INT || to == Flag::REAL {
            return Ok(());
        }
        if self.is_real(from) {
            let mut reached = self.frontier(to, true, |flag| !self.is_real(flag));
            reached.push(to);
            if reached.contains(&Flag::INT) {
                return Err(NotWhole);
            }
            reached
                .into_iter()
                .for_each(|flag| self.0[flag.0 as usize].real = true);
        } else {
            self.0[from.0 as usize].to.push(to);
            self.0[to.0 as usize].from.push(from);
        }
        Ok(())
    }

    /// The flags that `start` reaches, forwards or backwards, passing only `through` ones.
    pub fn frontier(
        &self,
        start: Flag,
        forwards: bool,
        through: impl Fn(Flag) -> bool,
    ) -> Vec<Flag> {
        let mut seen = FxHashSet::from_iter([start]);
        let (mut pending, mut reached) = (vec![start], Vec::new());
        while let Some(flag) = pending.pop() {
            let node = self.node(flag);
            for &next in if forwards { &node.to } else { &node.from } {
                if seen.insert(next) {
                    reached.push(next);
                    pending.extend(through(next).then_some(next));
                }
            }
        }
        reached
    }

    /// What a generalised type must remember of `own`, its flags from deeper than `level`.
    pub fn edges_of(&self, own: &[Flag], level: u32) -> Vec<(Flag, Flag)> {
        let hidden = |flag: Flag| self.level(flag) > level && !own.contains(&flag);
        let mut edges = Vec::new();
        for &flag in own {
            if self.is_real(flag) {
                edges.push((Flag::REAL, flag));
                continue;
            }
            let after = self
                .frontier(flag, true, hidden)
                .into_iter()
                .filter(|to| !hidden(*to));
            edges.extend(after.map(|to| (flag, to)));
            let before = self
                .frontier(flag, false, hidden)
                .into_iter()
                .filter(|from| self.level(*from) <= level);
            edges.extend(before.map(|from| (from, flag)));
        }
        edges
    }
}
