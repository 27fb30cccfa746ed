//! Whether a value has a refined type, as the evaluator sees it.

use super::{Searcher, sides};
use crate::eval::{Eval, Limit, Site, Stop, Value};
use crate::syntax::Span;
use crate::types::core::{Con, Expr, Var};
use crate::types::refined::{Refined, Refinement};
use crate::types::{Type, TypeId};
use crate::verify::catalog::INTROSPECTIVE;
use crate::verify::reading::{Measured, bounding, conjuncts};

pub(super) type Bindings = Vec<(Var, Value)>;

/// The part of a claim that fails, or the place of a fault.
pub struct Failure {
    pub span: Span,
    pub fault: Option<String>,
    /// The values of the two sides of a comparison, and where those are written.
    pub sides: Option<[String; 2]>,
    pub side_spans: Option<[Span; 2]>,
    /// The part of the result for which it fails.
    pub value: Option<String>,
    /// What fails under a `geoFin i` need not fail under `geo`.
    pub is_certain: bool,
}

/// A function's refinement is tried on the whole numbers up to this size.
const REACH: i64 = 24;

/// Nothing can be decided.
const OPEN: Stop = Stop::Limit(Limit::Work);

impl Failure {
    pub(super) fn at(span: Span) -> Failure {
        Failure {
            span,
            fault: None,
            sides: None,
            side_spans: None,
            value: None,
            is_certain: true,
        }
    }
}

/// Whether a fault tells of a limit of the evaluator's, and not of a mistake in the program.
pub(super) fn is_limitation(message: &str) -> bool {
    [
        "the limit",
        "endlessly many",
        "measured exactly",
        "a logarithm",
        "Tossup does not have",
    ]
    .iter()
    .any(|words| message.contains(words))
}

impl<'p> Searcher<'p> {
    fn evaluate(&mut self, expr: &Expr, bindings: &Bindings) -> Eval<Value> {
        let (function, params) = self.compiled.get(&std::ptr::from_ref(expr)).ok_or(OPEN)?;
        let value_of = |param: &Var| {
            bindings
                .iter()
                .rfind(|(var, _)| var == param)
                .map(|(_, value)| value.clone())
        };
        let args: Vec<Value> = params
            .iter()
            .map(value_of)
            .collect::<Option<_>>()
            .ok_or(OPEN)?;
        let function = self.machine.global(*function)?;
        if args.is_empty() {
            Ok(function)
        } else {
            self.machine.apply(&function, &args, Site::NONE)
        }
    }

    fn needs(&self, expr: &Expr, names: &[&str]) -> bool {
        let function = self
            .compiled
            .get(&std::ptr::from_ref(expr))
            .map(|(function, _)| *function);
        names
            .iter()
            .any(|name| self.machine.program.needs(function, name))
    }

    /// Whether an argument certainly has the type.
    pub(super) fn admits(
        &mut self,
        value: &Value,
        refined: &'p Refined,
        bindings: &mut Bindings,
    ) -> Eval<bool> {
        let mut speaks_of_geo = false;
        if self.machine.approximation.is_some() {
            refined.predicates(&mut |predicate| {
                speaks_of_geo |= conjuncts(self.catalog, predicate)
                    .iter()
                    .any(|part| self.needs(part, &["geo"]))
            });
        }
        let endless = self.endless.take();
        let judged = self.judge(value, refined, bindings);
        self.endless = endless;
        Ok(!speaks_of_geo && judged?.is_none())
    }

    pub(super) fn judge_result(
        &mut self,
        result: &Value,
        refined: &'p Refined,
        bindings: &mut Bindings,
    ) -> Eval<Option<Failure>> {
        if let Some(failure) = self.judge(result, refined, bindings)? {
            return Ok(Some(failure));
        }
        let mut pending = vec![result.clone()];
        while let Some(value) = pending.pop() {
            self.machine.budget.spend(1)?;
            if let Some(failure) = self.judge_fields(&value)? {
                return Ok(Some(self.about(&value, failure)));
            }
            pending.extend(if let Value::Dist(_) = value {
                self.values(&value)?
            } else {
                value.fields().to_vec()
            });
        }
        Ok(None)
    }

    fn about(&self, value: &Value, failure: Failure) -> Failure {
        let value = failure
            .value
            .or_else(|| Some(self.machine.show(value, None, 300)));
        Failure {
            value,
            is_certain: failure.is_certain && self.endless != Some(true),
            ..failure
        }
    }

    /// Holds the outermost constructor against its `data`.
    pub(super) fn judge_fields(&mut self, value: &Value) -> Eval<Option<Failure>> {
        let (params, mut bindings) = (
            value
                .con()
                .and_then(|con| self.catalog.invariant(con))
                .unwrap_or_default(),
            Bindings::new(),
        );
        for (param, field) in params.iter().zip(value.fields()) {
            bindings.push((param.var, field.clone()));
            if let Some(failure) = self.judge(field, &param.ty, &mut bindings)? {
                return Ok(Some(Failure {
                    value: None,
                    ..failure
                }));
            }
        }
        Ok(None)
    }

    fn judge(
        &mut self,
        value: &Value,
        refined: &'p Refined,
        bindings: &mut Bindings,
    ) -> Eval<Option<Failure>> {
        match &refined.kind {
            Refinement::Plain => {}
            Refinement::Such(var, base, predicate) => {
                if let Some(failure) = self.judge(value, base, bindings)? {
                    return Ok(Some(failure));
                }
                bindings.push((*var, value.clone()));
                let failure = conjuncts(self.catalog, predicate)
                    .into_iter()
                    .find_map(|part| self.judge_predicate(part, value, bindings).transpose());
                bindings.pop();
                return failure.transpose();
            }
            Refinement::Applied(_, args) => {
                for (position, arg) in args.iter().enumerate().filter(|(_, arg)| !arg.is_plain()) {
                    for element in self.elements(value, position)? {
                        if let Some(failure) = self.judge(&element, arg, bindings)? {
                            return Ok(Some(self.about(&element, failure)));
                        }
                    }
                }
            }
            Refinement::Related(_, relation)
                if self.machine.approximation.is_some() && self.needs(relation, &["geo"]) =>
            {
                return Err(OPEN);
            }
            Refinement::Related(list, relation) => {
                let (function, items): (_, Vec<Value>) = (
                    self.evaluate(relation, bindings)?,
                    value.items().cloned().collect(),
                );
                for pair in (0..items.len())
                    .flat_map(|later| (0..later).map(move |earlier| [earlier, later]))
                {
                    if !self
                        .machine
                        .apply(&function, &pair.map(|at| items[at].clone()), Site::NONE)?
                        .is_true()
                    {
                        let span = if relation.span.is_users() {
                            relation.span
                        } else {
                            Span::default()
                        };
                        return Ok(Some(self.about(value, Failure::at(span))));
                    }
                }
                return self.judge(value, list, bindings);
            }
            Refinement::Function(param, result) => {
                let mut says_anything = false;
                result.predicates(&mut |_| says_anything = true);
                if says_anything
                    && !(self.is_cut_off(&param.ty, -REACH, bindings)?
                        && self.is_cut_off(&param.ty, REACH, bindings)?)
                {
                    return Err(OPEN);
                }
                for x in (-REACH..=REACH).map(Value::Int).filter(|_| says_anything) {
                    bindings.push((param.var, x.clone()));
                    let mut failure = None;
                    if self.judge(&x, &param.ty, bindings)?.is_none() {
                        let image = self.machine.apply(value, &[x], Site::NONE)?;
                        failure = self.judge(&image, result, bindings)?;
                    }
                    bindings.pop();
                    if failure.is_some() {
                        return Ok(failure);
                    }
                }
            }
        }
        Ok(None)
    }

    /// Whether a plain bound keeps the whole number `edge` out of the type, and so all that lie beyond it.
    fn is_cut_off(&mut self, refined: &'p Refined, edge: i64, bindings: &Bindings) -> Eval<bool> {
        let Refinement::Such(var, base, predicate) = &refined.kind else {
            return Ok(false);
        };
        let inner = [&bindings[..], &[(*var, Value::Int(edge))]].concat();
        for part in conjuncts(self.catalog, predicate)
            .into_iter()
            .filter(|_| refined.ty == TypeId::INT)
        {
            let Some((relation, [left, right])) = sides(self.catalog, part) else {
                continue;
            };
            let (own, other) = if relation.starts_with('<') == (edge > 0) {
                (left, right)
            } else {
                (right, left)
            };
            let is_known = |used: Var| {
                self.catalog.program.var(used).global
                    || bindings.iter().any(|(bound, _)| *bound == used)
            };
            if relation.starts_with(['<', '>'])
                && own.as_var() == Some(*var)
                && !other.mentions(|used| !is_known(used))
                && !self.evaluate(part, &inner)?.is_true()
            {
                return Ok(true);
            }
        }
        self.is_cut_off(base, edge, bindings)
    }

    fn judge_predicate(
        &mut self,
        predicate: &'p Expr,
        subject: &Value,
        bindings: &Bindings,
    ) -> Eval<Option<Failure>> {
        let is_approximated = self.machine.approximation.is_some()
            && (self.needs(predicate, &["geo"])
                || (self.endless.is_some()
                    && (!subject.is_plain() || self.speaks_of_dist(predicate, bindings))));
        let read = bounding(self.catalog, predicate)
            .filter(|read| !read.is_equation && !self.needs(read.bound, &["geo"]));
        if is_approximated && read.is_none() {
            return Ok(None);
        }
        match self.evaluate(predicate, bindings) {
            Ok(truth) if truth.is_true() => return Ok(None),
            Err(Stop::Fault(_)) if is_approximated => return Err(OPEN),
            other => other?,
        };
        let mut failure = Failure::at(predicate.span);
        // Mass and cost only grow with i. An expected value may fall again.
        failure.is_certain = match read.filter(|_| is_approximated) {
            Some(read) => {
                !matches!(read.measured, Measured::Value(_))
                    && self.endless != Some(true)
                    && !self.needs(read.dist, &INTROSPECTIVE)
                    && !self.speaks_of_dist(read.bound, bindings)
            }
            None => self.endless != Some(true),
        };
        if let Some((_, [left, right])) = sides(self.catalog, predicate) {
            failure.sides = Some([self.side(left, bindings)?, self.side(right, bindings)?]);
            failure.side_spans = Some([left.span, right.span]);
        }
        Ok(Some(failure))
    }

    fn speaks_of_dist(&self, expr: &Expr, bindings: &Bindings) -> bool {
        expr.mentions(|used| {
            bindings
                .iter()
                .any(|(var, value)| *var == used && !value.is_plain())
        })
    }

    fn side(&mut self, side: &Expr, bindings: &Bindings) -> Eval<String> {
        let value = self.evaluate(side, bindings)?;
        let value = self.machine.force_all(&value, Site::NONE)?;
        Ok(value.exact().map_or_else(
            || self.machine.show(&value, None, 200),
            |number| number.with_decimal(),
        ))
    }

    fn values(&mut self, dist: &Value) -> Eval<Vec<Value>> {
        let function = self.machine.global(self.catalog.prelude("primValues"))?;
        let list = self
            .machine
            .apply(&function, std::slice::from_ref(dist), Site::NONE)?;
        Ok(self
            .machine
            .force_all(&list, Site::NONE)?
            .items()
            .cloned()
            .collect())
    }

    /// What the container has at this argument of its type.
    fn elements(&mut self, container: &Value, position: usize) -> Eval<Vec<Value>> {
        let (mut found, mut pending) = (Vec::new(), vec![(container.clone(), position)]);
        while let Some((value, position)) = pending.pop() {
            self.machine.budget.spend(1)?;
            if let Value::Dist(_) = value {
                found.extend(self.values(&value)?);
                continue;
            }
            let info = self.catalog.program.con(value.con().unwrap_or(Con::UNIT));
            let var = *info.scheme.vars.get(position).ok_or(OPEN)?;
            let mut parts: Vec<(Value, TypeId)> = value
                .fields()
                .iter()
                .cloned()
                .zip(info.fields.iter().copied())
                .collect();
            while let Some((part, ty)) = parts.pop() {
                let types = &self.catalog.program.types;
                let Type::Applied(_, args) = types.get(ty) else {
                    found.extend(self.sorts.mentions(ty, var).then_some(part));
                    continue;
                };
                for (inner, arg) in args.iter().enumerate() {
                    if types.resolve(*arg) == var {
                        pending.push((part.clone(), inner));
                    } else if self.sorts.mentions(*arg, var) {
                        parts.extend(
                            self.elements(&part, inner)?
                                .into_iter()
                                .map(|element| (element, *arg)),
                        );
                    }
                }
            }
        }
        Ok(found)
    }
}
