//! Symbolic values. A function stays code for as long as it can, so that it is checked for the
//! arguments that it really gets.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Mode, Walked, Walker};
use crate::types::TypeName;
use crate::types::core::{Binding, Clause, Con, Var};
use crate::types::refined::{Param, Refined};
use crate::verify::logic::{Function, Sort, Term, TypeEnv};

#[derive(Clone)]
pub(super) enum Value<'p> {
    Term(Term),
    Code(Rc<Partial<'p>>),
}

/// A function with the arguments that it has so far.
#[derive(Clone)]
pub(super) struct Partial<'p> {
    pub head: Head<'p>,
    pub params: Vec<Sort>,
    pub result: Sort,
    pub args: Vec<Value<'p>>,
}

#[derive(Clone)]
pub(super) enum Head<'p> {
    Clauses(&'p [Clause], Env<'p>),
    Con(Con),
    Builtin(&'p str),
    Called(Function),
    /// An argument of a claim, whose type says what it takes and gives.
    Given(Given<'p>),
}

#[derive(Clone)]
pub(super) struct Given<'p> {
    pub function: Term,
    pub param: &'p Param,
    pub result: &'p Refined,
    pub env: Env<'p>,
    /// That the arguments before this one are admitted, where no obligation says so.
    pub premise: Term,
}

/// A `let` or `where` that does not recur. It is read where it is used, as it is evaluated there.
pub(super) struct Local<'p> {
    pub binding: &'p Binding,
    pub env: Env<'p>,
    /// It was written inside a hint, so it may mention what is not checked.
    pub in_hint: bool,
    /// Its last value, with the sort, and the mode and the frame in which it was checked.
    pub last: RefCell<Option<(Value<'p>, Sort, Mode, u32)>>,
}

#[derive(Clone)]
pub(super) enum Slot<'p> {
    Value(Value<'p>),
    Local(Rc<Local<'p>>),
}

struct Link<'p> {
    var: Var,
    slot: Slot<'p>,
    next: Option<Rc<Link<'p>>>,
}

#[derive(Clone, Default)]
pub(super) struct Env<'p> {
    pub types: Rc<TypeEnv>,
    first: Option<Rc<Link<'p>>>,
}

impl<'p> Env<'p> {
    pub fn of_types(types: TypeEnv) -> Env<'p> {
        Env {
            types: Rc::new(types),
            first: None,
        }
    }

    pub fn bind(&mut self, var: Var, slot: Slot<'p>) {
        self.first = Some(Rc::new(Link {
            var,
            slot,
            next: self.first.take(),
        }));
    }

    pub fn with(&self, var: Var, value: Value<'p>) -> Env<'p> {
        let mut env = self.clone();
        env.bind(var, Slot::Value(value));
        env
    }

    pub fn get(&self, var: Var) -> Option<&Slot<'p>> {
        std::iter::successors(self.first.as_deref(), |link| link.next.as_deref())
            .find(|link| link.var == var)
            .map(|link| &link.slot)
    }
}

impl<'p> Value<'p> {
    pub fn code(head: Head<'p>, sort: &Sort, arity: usize) -> Value<'p> {
        let (params, result) = sort.split(arity);
        Value::Code(Rc::new(Partial {
            head,
            params,
            result,
            args: Vec::new(),
        }))
    }
}

impl<'p> Walker<'p> {
    pub(super) fn sort_of(&self, value: &Value) -> Sort {
        match value {
            Value::Term(term) => self.terms.sort(*term).clone(),
            Value::Code(code) => code.params[code.args.len()..]
                .iter()
                .rfold(code.result.clone(), |to, from| {
                    Sort::function(from.clone(), to)
                }),
        }
    }

    /// The value as a term of `sort`. A function must then work for every argument.
    pub(super) fn term(&mut self, value: &Value<'p>, sort: &Sort) -> Walked<Term> {
        match value {
            Value::Term(term) => self
                .terms
                .widen(*term, sort)
                .map_or_else(|| self.mixed_numbers(), Ok),
            Value::Code(_) if !sort.is(TypeName::FUNCTION) => self.mixed_numbers(),
            Value::Code(_) => {
                let mode = if self.in_hint { Mode::Hint } else { self.mode };
                self.in_mode(mode, |this| {
                    this.function_of(value, sort, |this, x| Ok(this.terms.is_valid(x)))
                })
            }
        }
    }

    /// The function as a term of `sort`. It must work for the first arguments that meet `domain`.
    pub(super) fn function_of(
        &mut self,
        function: &Value<'p>,
        sort: &Sort,
        domain: impl FnOnce(&mut Self, Term) -> Walked<Term>,
    ) -> Walked<Term> {
        self.function_on([sort.arg(0), sort.arg(1)], domain, |this, x| {
            let result = this.apply(function, &[Value::Term(x)], false)?;
            this.term(&result, &sort.arg(1))
        })
    }

    pub(super) fn own_term(&mut self, value: &Value<'p>) -> Walked<Term> {
        self.term(value, &self.sort_of(value))
    }

    pub(super) fn mixed_numbers<T>(&self) -> Walked<T> {
        self.stuck("the checker cannot follow `Int`s that stand for `Real`s inside this value; give it a signature")
    }

    /// Remembers what the source calls a term, to word the obligations.
    pub(super) fn name(&mut self, var: Var, value: &Value) {
        let info = self.catalog.program.var(var);
        if let Value::Term(term) = value
            && self.mode != Mode::Term
            && info.span.source == self.site.source
            && !info.name.is_empty()
            && matches!(
                self.terms.op(*term),
                crate::verify::logic::Op::Const(_) | crate::verify::logic::Op::Field(..)
            )
        {
            self.names
                .terms
                .entry(*term)
                .or_insert_with(|| info.name.clone());
        }
    }
}
