//! Truth values, equality and constructors.

use super::sort::Sort;
use super::term::{Op, Term, Terms};
use crate::types::TypeName;
use crate::types::core::Con;

impl Term {
    pub fn of(truth: bool) -> Term {
        if truth { Term::TRUE } else { Term::FALSE }
    }
}

impl Terms<'_> {
    pub fn not(&mut self, term: Term) -> Term {
        match self.op(term) {
            Op::Not => self.args(term)[0],
            _ if term == Term::TRUE || term == Term::FALSE => Term::of(term == Term::FALSE),
            _ => self.atom(Op::Not, &[term]),
        }
    }

    fn junction(&mut self, op: Op, parts: impl IntoIterator<Item = Term>) -> Term {
        let (decisive, mut kept) = (Term::of(op == Op::Or), Vec::new());
        for part in parts {
            let inner = if *self.op(part) == op {
                self.args(part)
            } else {
                [part].into()
            };
            for part in inner.iter() {
                if *part == decisive {
                    return decisive;
                }
                kept.extend((!kept.contains(part)).then_some(*part));
            }
        }
        match kept[..] {
            [only] => only,
            _ => self.atom(op, &kept),
        }
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = Term>) -> Term {
        self.junction(Op::And, parts)
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = Term>) -> Term {
        self.junction(Op::Or, parts)
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        let opposite = self.not(premise);
        self.or([opposite, conclusion])
    }

    pub fn ite(&mut self, test: Term, yes: Term, no: Term) -> Term {
        if test == Term::TRUE || yes == no {
            return yes;
        } else if test == Term::FALSE {
            return no;
        } else if *self.op(test) == Op::Not {
            return self.ite(self.args(test)[0], no, yes);
        }
        match (yes, no) {
            (Term::TRUE, _) => self.or([test, no]),
            (_, Term::FALSE) => self.and([test, yes]),
            (_, Term::TRUE) => self.implies(test, yes),
            (Term::FALSE, _) => {
                let opposite = self.not(test);
                self.and([opposite, no])
            }
            _ => {
                let sort = self
                    .sort(if *self.sort(yes) == Sort::Int {
                        no
                    } else {
                        yes
                    })
                    .clone();
                self.raw(Op::Ite, &[test, yes, no], sort)
            }
        }
    }

    /// `observe` on both sides of a choice, if the term is one.
    pub fn on_branches(
        &mut self,
        term: Term,
        mut observe: impl FnMut(&mut Self, Term) -> Term,
    ) -> Option<Term> {
        let args = (*self.op(term) == Op::Ite && !self.is_spent()).then(|| self.args(term))?;
        let (yes, no) = (observe(self, args[1]), observe(self, args[2]));
        Some(self.ite(args[0], yes, no))
    }

    pub fn eq(&mut self, a: Term, b: Term) -> Term {
        match (self.parts(a), self.parts(b)) {
            _ if a == b || *self.sort(a) == Sort::unit() => Term::TRUE,
            _ if self.sort(a).is_number() => {
                let difference = self.sub(a, b);
                self.is_zero(difference)
            }
            ((Op::Con(x), _), (Op::Con(y), _)) if x != y => Term::FALSE,
            ((Op::Con(_), xs), (Op::Con(_), ys)) if !self.is_spent() => {
                let fields: Vec<Term> = xs
                    .iter()
                    .zip(ys.iter())
                    .map(|(x, y)| self.eq(*x, *y))
                    .collect();
                self.and(fields)
            }
            ((Op::Con(con), fields), _) if fields.is_empty() => self.is(con, b),
            (_, (Op::Con(con), fields)) if fields.is_empty() => self.is(con, a),
            _ if a.min(b) == Term::TRUE => a.max(b),
            _ if a.min(b) == Term::FALSE => self.not(a.max(b)),
            _ => self.atom(Op::Eq, &[a.min(b), a.max(b)]),
        }
    }

    pub fn ne(&mut self, a: Term, b: Term) -> Term {
        let same = self.eq(a, b);
        self.not(same)
    }

    pub fn con(&mut self, con: Con, fields: &[Term], sort: Sort) -> Term {
        if sort.is(TypeName::BOOL) {
            Term::of(con == Con::TRUE)
        } else {
            self.raw(Op::Con(con), fields, sort)
        }
    }

    pub fn unit(&mut self) -> Term {
        self.con(Con::UNIT, &[], Sort::unit())
    }

    /// Whether it is a constructor, or a choice that may give one.
    fn is_built(&self, term: Term) -> bool {
        match self.op(term) {
            Op::Ite => self.args(term)[1..]
                .iter()
                .any(|branch| matches!(self.op(*branch), Op::Con(_))),
            op => matches!(op, Op::Con(_)),
        }
    }

    pub fn is(&mut self, con: Con, term: Term) -> Term {
        match (self.op(term), &self.sorts.constructors(self.sort(term))[..]) {
            _ if con == Con::TRUE => term,
            _ if con == Con::FALSE => self.not(term),
            (Op::Con(own), _) => Term::of(*own == con),
            (_, [_]) => Term::TRUE,
            (Op::Ite, _) if self.is_built(term) => self
                .on_branches(term, |this, branch| this.is(con, branch))
                .unwrap_or(term),
            (_, [first, second]) if *second == con => {
                let other = self.atom(Op::Is(*first), &[term]);
                self.not(other)
            }
            _ => self.atom(Op::Is(con), &[term]),
        }
    }

    pub fn field(&mut self, con: Con, position: usize, term: Term) -> Term {
        match self.op(term) {
            Op::Con(own) if *own == con => self.args(term)[position],
            Op::Ite if self.is_built(term) => self
                .on_branches(term, |this, branch| this.field(con, position, branch))
                .unwrap_or(term),
            _ => {
                let sort = self
                    .sorts
                    .fields(con, self.sort(term))
                    .swap_remove(position);
                self.raw(Op::Field(con, position), &[term], sort)
            }
        }
    }

    pub fn fields(&mut self, con: Con, term: Term) -> Vec<Term> {
        (0..self.sorts.program.con(con).fields.len())
            .map(|position| self.field(con, position, term))
            .collect()
    }

    /// What `case` says of the fields, for whichever constructor the term has.
    pub fn by_cases(
        &mut self,
        term: Term,
        mut case: impl FnMut(&mut Self, Con, &[Term]) -> Term,
    ) -> Term {
        let mut result = None;
        for con in self.sorts.constructors(self.sort(term)).into_iter().rev() {
            let test = self.is(con, term);
            if test != Term::FALSE {
                let fields = self.fields(con, term);
                let own = case(self, con, &fields);
                result = Some(result.map_or(own, |other| self.ite(test, own, other)));
            }
        }
        result.unwrap_or(Term::TRUE)
    }

    /// The same value at a sort with `Real` for some `Int`, if the logic can say that.
    pub fn widen(&mut self, term: Term, sort: &Sort) -> Option<Term> {
        let (own, (op, args)) = (self.sort(term).clone(), self.parts(term));
        if own.fits(sort) {
            return Some(term);
        } else if !matches!(own, Sort::Of(name, _) if sort.is(name))
            || own.args().len() != sort.args().len()
            || self.is_spent()
        {
            return None;
        }
        match op {
            Op::Con(con) => {
                let sorts = self.sorts.fields(con, sort);
                let fields: Option<Vec<Term>> = args
                    .iter()
                    .zip(&sorts)
                    .map(|(arg, sort)| self.widen(*arg, sort))
                    .collect();
                Some(self.con(con, &fields?, sort.clone()))
            }
            Op::Ite => {
                let (yes, no) = (self.widen(args[1], sort)?, self.widen(args[2], sort)?);
                Some(self.ite(args[0], yes, no))
            }
            Op::Empty | Op::Undefined => Some(self.raw(op, &[], sort.clone())),
            _ if sort.is(TypeName::FUNCTION) => {
                let x = self.fresh(sort.arg(0));
                let arg = self.widen(x, &own.arg(0))?;
                let result = self.apply(term, arg);
                let result = self.widen(result, &sort.arg(1))?;
                Some(self.lambda(x, result, sort.arg(1)))
            }
            _ if self.sorts.is_abstract(sort) => {
                let x = self.fresh(own.arg(0));
                let value = self.widen(x, &sort.arg(0))?;
                let certain = self.raw(Op::Unit, &[value], sort.clone());
                let next = self.lambda(x, certain, sort.clone());
                Some(self.raw(Op::Bind, &[term, next], sort.clone()))
            }
            _ => None,
        }
    }
}
