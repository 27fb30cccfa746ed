//! Expressions.

use super::{Compiler, Dest};
use crate::eval::code::{Instr, Label, Operand, Reg, Speculation};
use crate::eval::value::Value;
use crate::syntax::Span;
use crate::syntax::ast::Literal;
use crate::types::core::{Expr, ExprKind};

pub(super) fn literal(literal: &Literal) -> Value {
    match literal {
        Literal::Number(number, _) => number.clone().into(),
        Literal::Char(c) => Value::Char((*c).into()),
        Literal::Str(text) => Value::string(text),
    }
}

impl Compiler<'_> {
    /// Where the expression's value is, if getting it takes no work.
    pub(super) fn at_hand(&mut self, expr: &Expr) -> Option<Operand> {
        match &expr.kind {
            ExprKind::Literal(written) => Some(self.constant(literal(written))),
            ExprKind::Con(con) if self.program.con(*con).fields.is_empty() => {
                Some(self.constant(Value::atom(*con)))
            }
            ExprKind::List(items) if items.is_empty() => Some(self.constant(Value::NIL)),
            ExprKind::Var(var) => self
                .body
                .vars
                .get(var)
                .filter(|(_, lazy)| !lazy)
                .map(|(operand, _)| *operand),
            _ => None,
        }
    }

    /// Computes a value that is certainly needed.
    pub(super) fn needed(&mut self, expr: &Expr) -> Operand {
        self.at_hand(expr).unwrap_or_else(|| {
            let to = self.register();
            self.expr(expr, Dest::Reg(to));
            Operand(to)
        })
    }

    /// Computes a value that may never be needed. If `defer`, only suspends it.
    pub(super) fn speculated(&mut self, expr: &Expr, defer: bool) -> Operand {
        if let Some(operand) = self.at_hand(expr) {
            return operand;
        }
        let to = self.register();
        let deferral = defer.then(|| self.emit(Instr::Defer, expr.span));
        let start = self.here();
        self.expr(expr, Dest::Reg(to));
        let (end, code) = (self.here(), &mut self.body.code);
        for step in &mut code.steps[deferral.unwrap_or(start) as usize..] {
            step.speculation
                .get_or_insert(code.speculations.len() as u32);
        }
        code.speculations.push(Speculation { start, end, to });
        Operand(to)
    }

    pub(super) fn arguments(&mut self, args: &[Expr]) -> Vec<Operand> {
        args.iter().map(|arg| self.speculated(arg, false)).collect()
    }

    /// Emits the instruction that `make` builds for a register, and sends its result to `dest`.
    pub(super) fn produce(&mut self, dest: Dest, span: Span, make: impl FnOnce(Reg) -> Instr) {
        let to = if let Dest::Reg(to) = dest {
            to
        } else {
            self.register()
        };
        self.emit(make(to), span);
        self.deliver(Operand(to), dest, span);
    }

    pub(super) fn deliver(&mut self, from: Operand, dest: Dest, span: Span) {
        let instr = match dest {
            Dest::Reg(to) if from == Operand(to) => return,
            Dest::Reg(to) => Instr::Move { to, from },
            Dest::Return => Instr::Return(from),
            Dest::Applied(first, end) => Instr::Apply {
                to: None,
                function: from,
                args: (first..end).map(Operand).collect(),
            },
        };
        self.emit(instr, span);
    }

    /// Ends one of several branches. The jump is needed only if the branch does not return.
    pub(super) fn leave(&mut self, dest: Dest, exits: &mut Vec<Label>, span: Span) {
        if let Dest::Reg(_) = dest {
            exits.push(self.emit(Instr::Jump(0), span));
        }
    }

    /// Emits `yes` for when `condition` holds and `no` for when it does not.
    pub(super) fn branch(
        &mut self,
        dest: Dest,
        span: Span,
        condition: impl FnOnce(&mut Self, &mut Vec<Label>),
        yes: impl FnOnce(&mut Self),
        no: impl FnOnce(&mut Self),
    ) {
        let (mut failures, mut exits) = (Vec::new(), Vec::new());
        condition(self, &mut failures);
        yes(self);
        self.leave(dest, &mut exits, span);
        self.land(failures);
        no(self);
        self.land(exits);
    }

    pub(super) fn expr(&mut self, expr: &Expr, dest: Dest) {
        let span = expr.span;
        self.temporarily(|this| match &expr.kind {
            ExprKind::Literal(written) => {
                let constant = this.constant(literal(written));
                this.deliver(constant, dest, span);
            }
            ExprKind::Var(_) | ExprKind::Con(_) => this.call(expr, &[], span, dest),
            ExprKind::Apply(function, args, _) => this.call(function, args, span, dest),
            ExprKind::Typed(inner, _) => this.expr(inner, dest),
            ExprKind::List(items) => {
                let items = this.arguments(items).into();
                this.produce(dest, span, |to| Instr::List { to, items });
            }
            ExprKind::Lambda(clauses) => {
                let (code, captures, arity) = (
                    this.reserve(),
                    this.captures(clauses),
                    clauses[0].patterns.len(),
                );
                let subjects: Vec<Operand> = (captures.len()..captures.len() + arity)
                    .map(|reg| Operand(reg as u32))
                    .collect();
                this.define(code, &captures, arity, |this| {
                    this.clauses(clauses, &subjects, None, span, Dest::Return)
                });
                let fields = this.captured(&captures).into();
                this.produce(dest, span, |to| Instr::Closure { to, code, fields });
            }
            ExprKind::Let(groups, body) => {
                this.local_groups(groups);
                this.expr(body, dest);
            }
            ExprKind::If(parts) => {
                let [condition, yes, no] = &**parts;
                this.branch(
                    dest,
                    span,
                    |this, failures| this.condition(condition, failures),
                    |this| this.expr(yes, dest),
                    |this| this.expr(no, dest),
                );
            }
            ExprKind::Case(subject, clauses) => {
                let inspected = !clauses[0].patterns[0].is_variable();
                let subject = if inspected {
                    this.needed(subject)
                } else {
                    this.speculated(subject, false)
                };
                this.clauses(clauses, &[subject], None, span, dest);
            }
        });
    }
}
