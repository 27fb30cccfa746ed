//! A local function that recurs or has a claim is treated as a top-level one, which takes the variables
//! around it as further arguments.

use rustc_hash::FxHashMap;

use super::{Catalog, mentions};
use crate::types::core::{Binding, Clause, ExprKind, Group, Guard, Var};
use crate::types::{Flag, Type, TypeId};
use crate::verify::logic::takes;

fn groups_of(clause: &Clause) -> impl Iterator<Item = &Group> {
    let guards = clause.alternatives.iter().flat_map(|(guards, _)| guards);
    clause.locals.iter().chain(guards.flat_map(|guard| {
        if let Guard::Let(groups) = guard {
            &groups[..]
        } else {
            &[]
        }
    }))
}

/// The groups of local definitions anywhere inside a definition.
fn local_groups(binding: &Binding) -> Vec<&Group> {
    let mut outer: Vec<&Group> = binding.clauses.iter().flat_map(groups_of).collect();
    for clause in &binding.clauses {
        clause.walk(&mut |expr| match &expr.kind {
            ExprKind::Let(groups, _) => outer.extend(groups),
            ExprKind::Lambda(clauses) | ExprKind::Case(_, clauses) => {
                outer.extend(clauses.iter().flat_map(groups_of))
            }
            _ => {}
        });
    }
    let mut at = 0;
    while let Some(group) = outer.get(at) {
        outer.extend(
            group
                .bindings
                .iter()
                .flat_map(|binding| &binding.clauses)
                .flat_map(groups_of),
        );
        at += 1;
    }
    outer
}

impl Catalog<'_> {
    /// The numbers in the other definitions around a local one that their callers may choose to be real.
    pub fn open_numbers_around(&self, local: Var) -> Vec<Flag> {
        let (program, own) = (self.program, self.program.var(local));
        let Some(top) = program
            .bindings()
            .find(|top| !own.global && top.span.is_users() && top.span.to(own.span) == top.span)
        else {
            return Vec::new();
        };
        let locals = local_groups(top)
            .into_iter()
            .flat_map(|group| &group.bindings);
        let around = locals
            .chain([top])
            .filter(|binding| binding.var != local && binding.span.to(own.span) == binding.span);
        let types = around.map(|binding| (program.type_of(binding.var), false));
        let (mut pending, mut flags): (Vec<(TypeId, bool)>, _) = (types.collect(), Vec::new());
        while let Some((ty, is_taken)) = pending.pop() {
            match program.types.get(ty) {
                Type::Applied(name, args) => pending.extend(
                    args.iter()
                        .enumerate()
                        .map(|(position, arg)| (*arg, is_taken || takes(program, *name, position))),
                ),
                Type::Number(flag) if is_taken && !program.types.flags.must_be_whole(*flag) => {
                    flags.push(*flag)
                }
                _ => {}
            }
        }
        flags
    }

    pub(super) fn lift_locals(&mut self) {
        let mut groups: Vec<&Group> = self
            .program
            .bindings()
            .flat_map(local_groups)
            .filter(|group| group.recursive || self.specs.contains_key(&group.bindings[0].var))
            .collect();
        groups.sort_by_key(|group| group.bindings[0].var);
        let mut direct: FxHashMap<Var, Vec<Var>> = FxHashMap::default();
        for group in &groups {
            // What a definition binds is written inside it, and so is the hidden name of a pattern's value.
            let is_outside = |var: &Var| {
                let info = self.program.var(*var);
                !info.global
                    && !group
                        .bindings
                        .iter()
                        .any(|own| own.var == *var || own.span.to(info.span) == own.span)
            };
            let mut free: Vec<Var> = group
                .bindings
                .iter()
                .flat_map(|binding| &binding.uses)
                .copied()
                .collect();
            for spec in group
                .bindings
                .iter()
                .filter_map(|binding| self.specs.get(&binding.var))
            {
                let mut used = Vec::new();
                spec.predicates(&mut |predicate| mentions(predicate, &mut used));
                free.extend(used.into_iter().filter(|var| spec.scope.contains(var)));
            }
            free.retain(is_outside);
            for binding in &group.bindings {
                self.bindings.insert(binding.var, binding);
                direct.insert(binding.var, free.clone());
            }
        }
        for binding in groups.iter().flat_map(|group| &group.bindings) {
            let (mut found, mut at) = (vec![binding.var], 0);
            while let Some(var) = found.get(at) {
                for next in direct.get(var).into_iter().flatten() {
                    found.extend((!found.contains(next)).then_some(*next));
                }
                at += 1;
            }
            found.retain(|var| !direct.contains_key(var));
            found.sort();
            self.captured.insert(binding.var, found.into());
        }
    }
}
