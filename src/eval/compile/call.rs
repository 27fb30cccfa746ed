//! Calls: of known code, of constructors, of builtins, and of functions that are only values.

use super::{Compiler, Dest, Form, Known};
use crate::eval::code::{CodeId, Instr, Label, Operand, Target};
use crate::eval::primitive::{Builtin, Primitive};
use crate::eval::value::Value;
use crate::syntax::Span;
use crate::types::TypeId;
use crate::types::core::{Con, Expr, ExprKind, Var};

impl Compiler<'_> {
    pub(super) fn call(&mut self, function: &Expr, args: &[Expr], span: Span, dest: Dest) {
        match function.kind {
            ExprKind::Var(var) => self.call_var(var, Some(function.ty), args, span, dest),
            ExprKind::Con(con) => self.construct(con, args, span, dest),
            _ => {
                let function = self.needed(function);
                self.apply(function, args, span, dest);
            }
        }
    }

    /// Emits a call that can return straight to the caller, or into a register.
    fn transfer(&mut self, dest: Dest, span: Span, make: impl FnOnce(Target) -> Instr) {
        match dest {
            Dest::Return => _ = self.emit(make(None), span),
            _ => self.produce(dest, span, |to| make(Some(to))),
        }
    }

    fn apply(&mut self, function: Operand, args: &[Expr], span: Span, dest: Dest) {
        if args.is_empty() {
            return self.deliver(function, dest, span);
        }
        let args = self.arguments(args).into();
        self.transfer(dest, span, |to| Instr::Apply { to, function, args });
    }

    /// Sends to `dest` what `first` computes, applied to `rest`.
    fn then_apply(
        &mut self,
        rest: &[Expr],
        span: Span,
        dest: Dest,
        first: impl FnOnce(&mut Self, Dest),
    ) {
        if rest.is_empty() {
            return first(self, dest);
        }
        let function = self.register();
        first(self, Dest::Reg(function));
        self.apply(Operand(function), rest, span, dest);
    }

    fn forced(&mut self, from: Operand, span: Span, dest: Dest) {
        let to = if let Dest::Reg(to) = dest {
            to
        } else {
            self.register()
        };
        self.deliver(from, Dest::Reg(to), span);
        self.emit(Instr::Force(to), span);
        self.deliver(Operand(to), dest, span);
    }

    /// `ty` is the type at which `var` is used here.
    pub(super) fn call_var(
        &mut self,
        var: Var,
        ty: Option<TypeId>,
        args: &[Expr],
        span: Span,
        dest: Dest,
    ) {
        let known = match self.body.vars.get(&var) {
            Some(&(operand, false)) => return self.apply(operand, args, span, dest),
            Some(&(operand, true)) => Known::Shared(operand),
            None => self.image.known[&var].clone(),
        };
        match known {
            Known::Shared(thunk) => self.then_apply(args, span, dest, |this, dest| {
                this.forced(thunk, span, dest)
            }),
            Known::Builtin(builtin, arity) if args.len() < arity => {
                let code = self.wrapper(arity, |this, params| {
                    this.builtin(builtin, ty, Args::Ready(params), span, Dest::Return)
                });
                self.partial(code, Vec::new(), args, span, dest);
            }
            Known::Builtin(builtin, arity) => {
                self.then_apply(&args[arity..], span, dest, |this, dest| {
                    this.builtin(builtin, ty, Args::Written(&args[..arity]), span, dest)
                });
            }
            Known::Code {
                code,
                arity,
                captures,
                ..
            } if args.len() < arity => {
                self.partial(code, self.captured(&captures), args, span, dest)
            }
            Known::Code {
                code,
                arity,
                captures,
                form,
            } => self.then_apply(&args[arity..], span, dest, |this, dest| {
                let fields = [this.captured(&captures), this.arguments(&args[..arity])]
                    .concat()
                    .into();
                match form {
                    Form::Function => this.transfer(dest, span, |to| Instr::Call {
                        to,
                        code,
                        args: fields,
                    }),
                    Form::Node => this.produce(dest, span, |to| Instr::Node { to, code, fields }),
                    Form::Thunk => {
                        let to = this.register();
                        this.emit(Instr::Thunk { to, code, fields }, span);
                        this.forced(Operand(to), span, dest);
                    }
                }
            }),
        }
    }

    fn partial(
        &mut self,
        code: CodeId,
        mut fields: Vec<Operand>,
        args: &[Expr],
        span: Span,
        dest: Dest,
    ) {
        fields.extend(self.arguments(args));
        self.produce(dest, span, |to| Instr::Closure {
            to,
            code,
            fields: fields.into(),
        });
    }

    /// A function of `arity` parameters, whose body `compile` emits.
    fn wrapper(&mut self, arity: usize, compile: impl FnOnce(&mut Self, &[Operand])) -> CodeId {
        let (code, params): (_, Vec<Operand>) =
            (self.reserve(), (0..arity as u32).map(Operand).collect());
        self.define(code, &[], arity, |this| compile(this, &params));
        code
    }

    fn construct(&mut self, con: Con, args: &[Expr], span: Span, dest: Dest) {
        let arity = self.program.con(con).fields.len();
        if arity == 0 {
            let atom = self.constant(Value::atom(con));
            return self.deliver(atom, dest, span);
        }
        if args.len() < arity {
            let code = self
                .image
                .constructors
                .get(&con)
                .copied()
                .unwrap_or_else(|| {
                    self.wrapper(arity, |this, params| {
                        this.produce(Dest::Return, span, |to| Instr::Data {
                            to,
                            con,
                            fields: params.into(),
                        })
                    })
                });
            self.image.constructors.insert(con, code);
            return self.partial(code, Vec::new(), args, span, dest);
        }
        let recurring = self
            .endless
            .take_if(|(body, _)| *body == span)
            .map_or(Vec::new(), |(_, names)| names);
        let recurs =
            |arg: &Expr| !recurring.is_empty() && arg.mentions(|var| recurring.contains(&var));
        let fields = args
            .iter()
            .map(|arg| self.speculated(arg, recurs(arg)))
            .collect();
        self.produce(dest, span, |to| Instr::Data { to, con, fields });
    }

    fn operand(&mut self, args: Args, position: usize, needed: bool) -> Operand {
        match args {
            Args::Ready(operands) => operands[position],
            Args::Written(exprs) if needed => self.needed(&exprs[position]),
            Args::Written(exprs) => self.speculated(&exprs[position], false),
        }
    }

    fn pass_on(&mut self, args: Args, position: usize, span: Span, dest: Dest) {
        match args {
            Args::Ready(operands) => self.deliver(operands[position], dest, span),
            Args::Written(exprs) => self.expr(&exprs[position], dest),
        }
    }

    fn require(&mut self, args: Args, position: usize, span: Span, failures: &mut Vec<Label>) {
        match args {
            Args::Ready(operands) => self.require_true(operands[position], span, failures),
            Args::Written(exprs) => self.condition(&exprs[position], failures),
        }
    }

    fn truth(&mut self, truth: bool, span: Span, dest: Dest) {
        let constant = self.constant(Value::bool(truth));
        self.deliver(constant, dest, span);
    }

    fn builtin(
        &mut self,
        builtin: Builtin,
        ty: Option<TypeId>,
        args: Args,
        span: Span,
        dest: Dest,
    ) {
        let first_holds =
            |this: &mut Self, failures: &mut Vec<Label>| this.require(args, 0, span, failures);
        let second = |this: &mut Self| this.pass_on(args, 1, span, dest);
        let truth = |truth: bool| move |this: &mut Self| this.truth(truth, span, dest);
        match builtin {
            Builtin::Otherwise => self.truth(true, span, dest),
            Builtin::Hint => second(self),
            Builtin::And => self.branch(dest, span, first_holds, second, truth(false)),
            Builtin::Or => self.branch(dest, span, first_holds, truth(true), second),
            Builtin::Relation(_) => self.branch(
                dest,
                span,
                |this, failures| this.relate(builtin, args, span, failures),
                truth(true),
                truth(false),
            ),
            Builtin::Arithmetic(op) => {
                let (a, b) = (self.operand(args, 0, true), self.operand(args, 1, true));
                self.produce(dest, span, |to| Instr::Arithmetic { to, op, a, b });
            }
            Builtin::Primitive(op) => {
                let mut operands: Vec<Operand> = (0..args.len())
                    .map(|position| self.operand(args, position, position < op.needs()))
                    .collect();
                if op == Primitive::Show {
                    let shown = ty
                        .and_then(|ty| self.program.types.as_function(ty))
                        .map_or(TypeId::UNIT, |(from, _)| from);
                    operands.push(self.constant(Value::Int(shown.0.into())));
                }
                self.produce(dest, span, |to| Instr::Primitive {
                    to,
                    op,
                    args: operands.into(),
                });
            }
        }
    }

    fn relate(&mut self, builtin: Builtin, args: Args, span: Span, failures: &mut Vec<Label>) {
        if let Builtin::Relation(relation) = builtin {
            let (a, b) = (self.operand(args, 0, true), self.operand(args, 1, true));
            failures.push(self.emit(
                Instr::Test {
                    relation,
                    a,
                    b,
                    otherwise: 0,
                },
                span,
            ));
        }
    }

    fn require_true(&mut self, subject: Operand, span: Span, failures: &mut Vec<Label>) {
        failures.push(self.emit(
            Instr::Match {
                subject,
                con: Con::TRUE,
                fields: Box::default(),
                otherwise: 0,
            },
            span,
        ));
    }

    /// Emits code that goes on if `test` holds. The jumps for when it does not join `failures`.
    pub(super) fn condition(&mut self, test: &Expr, failures: &mut Vec<Label>) {
        let (var, args) = test
            .as_call()
            .map_or((test.as_var(), &[][..]), |(var, args)| (Some(var), args));
        self.temporarily(
            |this| match (var.and_then(|var| this.image.known.get(&var)), args) {
                (Some(Known::Builtin(Builtin::Otherwise, _)), _) => {}
                (Some(Known::Builtin(Builtin::And, _)), [_, _]) => {
                    args.iter().for_each(|arg| this.condition(arg, failures))
                }
                (Some(&Known::Builtin(builtin @ Builtin::Relation(_), _)), [_, _]) => {
                    this.relate(builtin, Args::Written(args), test.span, failures)
                }
                _ => {
                    let subject = this.needed(test);
                    this.require_true(subject, test.span, failures);
                }
            },
        );
    }
}

/// The arguments of a builtin: still to be compiled, or the parameters of its wrapper.
#[derive(Clone, Copy)]
enum Args<'a> {
    Written(&'a [Expr]),
    Ready(&'a [Operand]),
}

impl Args<'_> {
    fn len(self) -> usize {
        match self {
            Args::Written(exprs) => exprs.len(),
            Args::Ready(operands) => operands.len(),
        }
    }
}
