//! The approximation axiom: a bound on a program under `geo` follows from the bound under every
//! `geoFin i`, if the program is monotone and keeps proper distributions proper.

use super::refinement::{Form, Piece};
use super::{Duty, Mode, Obligation, Walked, Walker};
use crate::types::TypeName;
use crate::verify::logic::{Op, Sort, Term};
use crate::verify::reading::{Measured, bounding};

impl<'p> Walker<'p> {
    /// The conditions under which the axiom gives this piece of a claim on `result`. There are none
    /// if it does not apply.
    pub(super) fn approximation(
        &mut self,
        piece: &Piece<'p>,
        result: Term,
    ) -> Walked<Vec<Obligation>> {
        let geo = self.terms.raw(Op::Geo, &[], Sort::dist(Sort::Int));
        let has_geo = |part: &Term| {
            *part == geo
                || matches!(self.terms.op(*part), Op::Call(function) if self.catalog.runs(function.var, self.catalog.prelude("geo")))
        };
        if !self
            .terms
            .subterms(piece.formula, |part| self.terms.is_endless(part))
            .iter()
            .any(has_geo)
        {
            return Ok(Vec::new());
        }
        let conditions = self.in_mode(Mode::Term, |this| this.conditions(piece, result))?;
        Ok(conditions
            .into_iter()
            .map(|(duty, goal)| self.obligation(duty, Some(piece.span), goal))
            .collect())
    }

    fn conditions(&mut self, piece: &Piece<'p>, result: Term) -> Walked<Vec<(Duty, Term)>> {
        let (predicate, env) = match &piece.form {
            Form::Elements(test)
                if self.terms.sort(result).is(TypeName::DIST) && !self.terms.is_endless(*test) =>
            {
                // Each value of the limit is a value of some approximation.
                let passes = self
                    .for_every_approximation(result, |this, dist| this.terms.all(0, dist, *test))?;
                return Ok(vec![
                    (Duty::Bounded, passes),
                    (Duty::Monotone, self.is_monotone(result)),
                ]);
            }
            Form::Whole(predicate, env) => (*predicate, env),
            _ => return Ok(Vec::new()),
        };
        let Some(read) = bounding(self.catalog, predicate) else {
            return Ok(Vec::new());
        };
        let (program, bound) = (
            self.eval_term(read.dist, env)?,
            self.eval_term(read.bound, env)?,
        );
        let mut conditions = vec![
            (Duty::Monotone, self.is_monotone(program)),
            (Duty::Proper, self.keeps_proper(program)),
        ];
        let drawn = self.terms.sort(program).arg(0);
        let (kind, variable) = match read.measured {
            Measured::Mass if bound == Term::ONE => return Ok(conditions),
            _ if read.is_equation => return Ok(Vec::new()),
            Measured::Mass => (Op::Expect, self.terms.always(drawn, Term::ONE)),
            Measured::Cost => (Op::Spend, self.terms.always(drawn, Term::ONE)),
            Measured::Value(written) => {
                let value = self.eval(written, env, false)?;
                let variable = self.term(&value, &Sort::function(drawn, Sort::Real))?;
                let non_negative = self.for_every_approximation(program, |this, dist| {
                    this.terms.all_of(0, dist, |terms, x| {
                        let value = terms.apply(variable, x);
                        terms.le(Term::ZERO, value)
                    })
                })?;
                conditions.push((Duty::NonNegative, non_negative));
                (Op::Expect, variable)
            }
        };
        if self.terms.is_endless(bound) || self.terms.is_endless(variable) {
            return Ok(Vec::new());
        }
        let bounded = self.for_every_approximation(program, |this, dist| {
            let measured = this.terms.measure(kind, variable, dist);
            this.terms.le(measured, bound)
        })?;
        conditions.insert(0, (Duty::Bounded, bounded));
        Ok(conditions)
    }

    fn with_geo_as(&mut self, program: Term, ranks: Term) -> Term {
        let geo = self.terms.raw(Op::Geo, &[], Sort::dist(Sort::Int));
        self.terms.replace(program, &[(geo, ranks)])
    }

    fn for_every_approximation(
        &mut self,
        program: Term,
        holds: impl FnOnce(&mut Self, Term) -> Term,
    ) -> Walked<Term> {
        let i = self.terms.fresh(Sort::Int);
        let Some(finite) = self.prelude_call("primGeoFin", &[i]) else {
            return self.mixed_numbers();
        };
        let approximated = self.with_geo_as(program, finite);
        let (natural, holds) = (self.terms.le(Term::ZERO, i), holds(self, approximated));
        let body = self.terms.implies(natural, holds);
        Ok(self.terms.forall(i, body))
    }

    fn keeps_proper(&mut self, program: Term) -> Term {
        let ranks = self.terms.fresh(Sort::dist(Sort::Int));
        let other = self.with_geo_as(program, ranks);
        let terms = &mut self.terms;
        let (before, after) = (terms.mass(ranks), terms.mass(other));
        let premises = [
            terms.eq(before, Term::ONE),
            terms.all_of(0, ranks, |terms, k| terms.le(Term::ZERO, k)),
        ];
        let (premise, proper) = (terms.and(premises), terms.eq(after, Term::ONE));
        let body = terms.implies(premise, proper);
        terms.forall(ranks, body)
    }

    /// The monad's operations are monotone, so a program is if it does nothing with `geo` but draw.
    fn is_monotone(&self, program: Term) -> Term {
        let only_draws = |part: &Term| {
            let sort = self.terms.sort(*part);
            let is_carrier = sort.is(TypeName::DIST) || sort.is(TypeName::FUNCTION);
            match self.terms.op(*part) {
                Op::Call(function) => {
                    let is_assumed = self
                        .catalog
                        .spec(function.var)
                        .is_some_and(|spec| spec.assumed);
                    is_carrier
                        && !is_assumed
                        && !function.is_endless
                        && !function
                            .params
                            .iter()
                            .any(|sort| self.terms.sorts.observes(sort))
                        && !self.catalog.introspects(function.var)
                }
                Op::Geo | Op::Tick | Op::Scale | Op::Append | Op::Bind | Op::Lambda | Op::Ite => {
                    is_carrier
                }
                _ => false,
            }
        };
        Term::of(
            self.terms
                .subterms(program, |part| self.terms.is_endless(part))
                .iter()
                .all(only_draws),
        )
    }
}
