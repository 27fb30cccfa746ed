//! The shapes of predicates that some rules ask for.

use super::catalog::Catalog;
use crate::syntax::ast::Literal;
use crate::types::TypeName;
use crate::types::core::{Expr, ExprKind, Var};
use crate::types::refined::{Param, Refined, Refinement, Spec};

#[derive(Clone, Copy)]
pub enum Measured<'p> {
    Mass,
    Cost,
    Value(&'p Expr),
}

/// `measure dist <= bound`, or the same with `=`, written either way round.
pub struct Bounding<'p> {
    pub measured: Measured<'p>,
    pub dist: &'p Expr,
    pub bound: &'p Expr,
    pub is_equation: bool,
}

/// The name and arguments, if this calls a function of the prelude.
pub fn prelude_call<'p>(catalog: &Catalog<'p>, expr: &'p Expr) -> Option<(&'p str, &'p [Expr])> {
    let (function, args) = expr.as_call()?;
    Some((catalog.prelude_name(function)?, args))
}

pub fn conjuncts<'p>(catalog: &Catalog<'p>, predicate: &'p Expr) -> Vec<&'p Expr> {
    match prelude_call(catalog, predicate) {
        Some(("&&", sides @ [_, _])) => sides
            .iter()
            .flat_map(|side| conjuncts(catalog, side))
            .collect(),
        _ => vec![predicate],
    }
}

pub fn bounding<'p>(catalog: &Catalog<'p>, predicate: &'p Expr) -> Option<Bounding<'p>> {
    let (relation, [left, right]) = prelude_call(catalog, predicate)? else {
        return None;
    };
    let read = |side: &'p Expr, bound: &'p Expr| {
        let (measured, dist) = match prelude_call(catalog, side)? {
            ("sumProb", [dist]) => (Measured::Mass, dist),
            ("expectCost", [dist]) => (Measured::Cost, dist),
            ("expectVal", [variable, dist]) => (Measured::Value(variable), dist),
            _ => return None,
        };
        Some(Bounding {
            measured,
            dist,
            bound,
            is_equation: relation == "==",
        })
    };
    match relation {
        "<=" => read(left, right),
        ">=" => read(right, left),
        "==" => read(left, right).or_else(|| read(right, left)),
        _ => None,
    }
}

/// Whether the claim says only what a limit inherits from below: upper bounds on mass and cost, and
/// refinements of the values.
pub fn is_upper_bound(catalog: &Catalog, spec: &Spec) -> bool {
    let is_circular =
        |var: Var| catalog.binding(var).is_some() && catalog.level(var) == catalog.level(spec.var);
    let mut mentions_itself = false;
    spec.predicates(&mut |predicate| mentions_itself |= predicate.mentions(is_circular));
    !mentions_itself && bounds_above(catalog, &spec.result)
}

fn bounds_above<'p>(catalog: &Catalog<'p>, refined: &'p Refined) -> bool {
    match &refined.kind {
        Refinement::Plain | Refinement::Applied(TypeName::DIST, _) => true,
        Refinement::Such(var, base, predicate) => {
            let is_bound = |conjunct: &'p Expr| {
                bounding(catalog, conjunct).is_some_and(|read| {
                    !read.is_equation
                        && !matches!(read.measured, Measured::Value(_))
                        && read.dist.as_var() == Some(*var)
                        && !read.bound.mentions(|other| other == *var)
                })
            };
            bounds_above(catalog, base) && conjuncts(catalog, predicate).into_iter().all(is_bound)
        }
        _ => false,
    }
}

/// Whether the type bounds the expected cost, or else the mass, from above by a number that is finite.
pub fn bounds<'p>(catalog: &Catalog<'p>, refined: &'p Refined, is_cost: bool) -> bool {
    let Refinement::Such(var, base, predicate) = &refined.kind else {
        return false;
    };
    let is_bound = |read: Bounding| {
        matches!(
            (read.measured, is_cost),
            (Measured::Cost, true) | (Measured::Mass, false)
        ) && read.dist.as_var() == Some(*var)
            && !read
                .bound
                .mentions(|other| other == *var || catalog.is_infinite(other))
    };
    bounds(catalog, base, is_cost)
        || conjuncts(catalog, predicate)
            .into_iter()
            .filter_map(|conjunct| bounding(catalog, conjunct))
            .any(is_bound)
}

/// Whether all that the claim asks of a distribution is that its values are fit, and its mass 1 or at most 1.
pub fn asks_only_for_mass<'p>(catalog: &Catalog<'p>, spec: &'p Spec, param: &'p Param) -> bool {
    let mut is_mentioned = spec
        .metric
        .iter()
        .any(|part| part.mentions(|var| var == param.var));
    spec.params.iter().for_each(|other| {
        other
            .ty
            .predicates(&mut |predicate| is_mentioned |= predicate.mentions(|var| var == param.var))
    });
    let is_one = |bound: &Expr| matches!(&bound.kind, ExprKind::Literal(Literal::Number(value, _)) if value.is_one());
    let mut refined = &param.ty;
    while let Refinement::Such(var, base, predicate) = &refined.kind {
        let is_on_mass = |read: Bounding| {
            matches!(read.measured, Measured::Mass)
                && read.dist.as_var() == Some(*var)
                && is_one(read.bound)
        };
        is_mentioned |= !conjuncts(catalog, predicate)
            .into_iter()
            .all(|conjunct| bounding(catalog, conjunct).is_some_and(is_on_mass));
        refined = base;
    }
    let mut is_plain = true;
    refined.predicates(&mut |_| is_plain = false);
    !is_mentioned && (is_plain || matches!(refined.kind, Refinement::Applied(TypeName::DIST, _)))
}
