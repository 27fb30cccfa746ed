//! What a value holds: the elements of data, sets, bags and distributions.
//!
//! A refinement on a type's argument, as in `Tree {v | P}`, says that P holds of all of those.

use super::sort::Sort;
use super::term::{Op, Term, Terms};
use crate::number::Frac;
use crate::types::core::Con;
use crate::types::{Type, TypeId, TypeName};

impl Terms<'_> {
    /// That `test` holds of all that `container` has at this argument of its type.
    pub fn all(&mut self, position: usize, container: Term, test: Term) -> Term {
        if self.is_spent() {
            return Term::TRUE;
        } else if self.sort(container).is(TypeName::TUPLE) {
            let item = self.field(
                Con::tuple(self.sort(container).args().len()),
                position,
                container,
            );
            return self.apply(test, item);
        } else if let Some(both) =
            self.on_branches(container, |this, branch| this.all(position, branch, test))
        {
            return both;
        }
        let (op, args) = self.parts(container);
        match op {
            Op::Con(con) => self.all_in_fields(position, con, &args, test),
            Op::Empty | Op::Never => Term::TRUE,
            Op::Single | Op::Unit => self.apply(test, args[0]),
            Op::Tick => self.all(0, args[1], test),
            Op::Union | Op::Append => {
                let both = [self.all(0, args[0], test), self.all(0, args[1], test)];
                self.and(both)
            }
            Op::Scale => {
                let (is_kept, inner) = (self.lt(Term::ZERO, args[0]), self.all(0, args[1], test));
                self.implies(is_kept, inner)
            }
            Op::Bind => self.all_of(0, args[0], |this, x| {
                let next = this.apply(args[1], x);
                this.all(0, next, test)
            }),
            _ => {
                self.may_draw_from(position, container);
                let x = self.fresh(self.sort(container).arg(position));
                let (is_there, passes) = (self.has(position, x, container), self.apply(test, x));
                let body = self.implies(is_there, passes);
                self.forall(x, body)
            }
        }
    }

    /// A variable stands for a distribution with finitely many values, so it cannot stand for a `geo`
    /// that is kept in a container.
    pub fn may_draw_from(&mut self, position: usize, container: Term) {
        if self.is_endless(container) && self.sorts.carries(&self.sort(container).arg(position)) {
            self.give_up();
        }
    }

    pub fn all_of(
        &mut self,
        position: usize,
        container: Term,
        test: impl FnOnce(&mut Self, Term) -> Term,
    ) -> Term {
        let test = self.lambda_of(self.sort(container).arg(position), Sort::bool(), test);
        self.all(position, container, test)
    }

    fn all_in_fields(&mut self, position: usize, con: Con, fields: &[Term], test: Term) -> Term {
        let info = self.sorts.program.con(con);
        let each: Vec<Term> = fields
            .iter()
            .zip(&info.fields)
            .map(|(field, ty)| self.all_at(*ty, info.scheme.vars[position], *field, test))
            .collect();
        self.and(each)
    }

    /// That `test` holds of all that stands for the variable `var` in a `value` of type `ty`.
    pub fn all_at(&mut self, ty: TypeId, var: TypeId, value: Term, test: Term) -> Term {
        match self.sorts.program.types.get(ty) {
            _ if !self.sorts.mentions(ty, var) => Term::TRUE,
            _ if self.sorts.hides(ty, var) => {
                self.give_up();
                Term::TRUE
            }
            Type::Applied(_, args) => {
                let each: Vec<Term> = args
                    .iter()
                    .enumerate()
                    .map(|(position, arg)| {
                        self.all_of(position, value, |this, x| this.all_at(*arg, var, x, test))
                    })
                    .collect();
                self.and(each)
            }
            _ => self.apply(test, value),
        }
    }

    /// The test that a value of `sort` is not `x`.
    pub fn other_than(&mut self, x: Term, sort: Sort) -> Term {
        self.lambda_of(sort, Sort::bool(), |this, y| this.ne(x, y))
    }

    pub fn has(&mut self, position: usize, x: Term, container: Term) -> Term {
        let (op, args) = self.parts(container);
        match op {
            _ if self.is_spent() => Term::TRUE,
            _ if self.sort(container).is(self.sorts.bag) => {
                let count = self.count(x, container);
                self.lt(Term::ZERO, count)
            }
            Op::Between => self.within(args[0], x, args[1]),
            Op::Intersection | Op::Difference => {
                let (first, second) = (self.has(0, x, args[0]), self.has(0, x, args[1]));
                let second = if op == Op::Difference {
                    self.not(second)
                } else {
                    second
                };
                self.and([first, second])
            }
            Op::Ite => self
                .on_branches(container, |this, branch| this.has(position, x, branch))
                .unwrap_or(Term::TRUE),
            Op::Union | Op::Append => {
                let either = [self.has(0, x, args[0]), self.has(0, x, args[1])];
                self.or(either)
            }
            Op::Con(_)
            | Op::Empty
            | Op::Single
            | Op::Never
            | Op::Unit
            | Op::Tick
            | Op::Scale
            | Op::Bind => self.has_inside(position, x, container),
            _ if self.sort(container).is(TypeName::TUPLE) => {
                self.has_inside(position, x, container)
            }
            _ => self.atom(Op::Has(position), &[x, container]),
        }
    }

    fn has_inside(&mut self, position: usize, x: Term, container: Term) -> Term {
        let other = self.other_than(x, self.sort(container).arg(position));
        let absent = self.all(position, container, other);
        self.not(absent)
    }

    /// What [`Op::Has`] means for data, one constructor deep.
    pub fn has_by_cases(&mut self, position: usize, x: Term, container: Term) -> Term {
        let other = self.other_than(x, self.sort(container).arg(position));
        let absent = self.by_cases(container, |this, con, fields| {
            this.all_in_fields(position, con, fields, other)
        });
        self.not(absent)
    }

    pub fn before(&mut self, x: Term, y: Term, list: Term) -> Term {
        match self.op(list) {
            Op::Con(_) if !self.is_spent() => self.before_by_cases(x, y, list),
            _ => self
                .on_branches(list, |this, branch| this.before(x, y, branch))
                .unwrap_or_else(|| self.atom(Op::Before, &[x, y, list])),
        }
    }

    pub fn before_by_cases(&mut self, x: Term, y: Term, list: Term) -> Term {
        self.by_cases(list, |this, _, fields| {
            let [first, rest] = *fields else {
                return Term::FALSE;
            };
            let here = [this.eq(x, first), this.has(0, y, rest)];
            let ways = [this.and(here), this.before(x, y, rest)];
            this.or(ways)
        })
    }

    pub fn count(&mut self, x: Term, bag: Term) -> Term {
        let (op, args) = self.parts(bag);
        match op {
            _ if self.is_spent() => Term::ZERO,
            Op::Empty => Term::ZERO,
            Op::Single => {
                let same = self.eq(x, args[0]);
                self.ite(same, Term::ONE, Term::ZERO)
            }
            Op::Union => {
                let (first, second) = (self.count(x, args[0]), self.count(x, args[1]));
                self.add(first, second)
            }
            _ => self
                .on_branches(bag, |this, branch| this.count(x, branch))
                .unwrap_or_else(|| self.raw(Op::Count, &[x, bag], Sort::Int)),
        }
    }

    /// That two sets or two bags have the same contents.
    pub fn same_contents(&mut self, a: Term, b: Term) -> Term {
        let x = self.fresh(self.sort(a).arg(0));
        let [first, second] = [a, b].map(|side| {
            if self.sort(side).is(self.sorts.bag) {
                self.count(x, side)
            } else {
                self.has(0, x, side)
            }
        });
        let same = self.eq(first, second);
        self.forall(x, same)
    }

    pub fn size(&mut self, term: Term) -> Term {
        match self.sorts.constructors(self.sort(term))[..] {
            [] => Term::ZERO,
            _ => self.raw(Op::Size, &[term], Sort::Int),
        }
    }

    pub fn size_by_cases(&mut self, term: Term) -> Term {
        self.by_cases(term, |this, _, fields| {
            let sizes: Vec<Term> = fields.iter().map(|field| this.size(*field)).collect();
            this.combination(
                sizes
                    .into_iter()
                    .chain([Term::ONE])
                    .map(|size| (size, Frac::ONE)),
            )
        })
    }

    /// Whether the type's own declaration leads to a refined `data`.
    pub fn is_refined(&self, sort: &Sort) -> bool {
        matches!(sort, Sort::Of(name, _) if self.sorts.declares(*name, &|inner| self.refined.contains(&inner)))
    }

    /// That the term is a value which a checked program can have: its data meets the refinements,
    /// and its distributions are built from sound probabilities, costs and ranges.
    pub fn is_valid(&mut self, term: Term) -> Term {
        let (sort, (op, args)) = (self.sort(term).clone(), self.parts(term));
        if self.is_spent()
            || !self.sorts.holds(&sort, &|name| {
                name == TypeName::DIST || self.refined.contains(&name)
            })
        {
            return Term::TRUE;
        } else if let Some(both) = self.on_branches(term, Self::is_valid) {
            return both;
        }
        let mut parts = match op {
            Op::Tick => vec![self.le(Term::ZERO, args[0]), self.is_valid(args[1])],
            Op::Scale => {
                let (is_kept, inner) = (self.lt(Term::ZERO, args[0]), self.is_valid(args[1]));
                vec![self.le(Term::ZERO, args[0]), self.implies(is_kept, inner)]
            }
            Op::Between => vec![self.le(args[0], args[1])],
            Op::Bind => vec![
                self.is_valid(args[0]),
                self.all_of(0, args[0], |this, x| {
                    let next = this.apply(args[1], x);
                    this.is_valid(next)
                }),
            ],
            Op::Con(_) | Op::Unit | Op::Append => {
                args.iter().map(|arg| self.is_valid(*arg)).collect()
            }
            _ if sort.is(TypeName::FUNCTION) => {
                let x = self.fresh(sort.arg(0));
                let result = self.apply(term, x);
                let (premise, conclusion) = (self.is_valid(x), self.is_valid(result));
                let body = self.implies(premise, conclusion);
                vec![self.forall(x, body)]
            }
            _ => (0..sort.args().len())
                .map(|position| self.all_of(position, term, Self::is_valid))
                .collect(),
        };
        if self.is_refined(&sort) {
            parts.push(self.atom(Op::WellFormed, &[term]));
        }
        self.and(parts)
    }
}
