//! Typed core to instructions. Local functions are lifted out, taking their captures as parameters.

mod call;
mod expr;
mod matching;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::{Code, CodeId, Instr, Label, Operand, Reg, Step};
use super::compare::Relation;
use super::node::Node;
use super::primitive::Builtin;
use super::value::{Site, Thunk, Value};
use crate::order::Arrange;
use crate::syntax::Span;
use crate::types::Program;
use crate::types::core::{Binding, Clause, Con, ExprKind, Group, Var};

/// A compiled program.
#[derive(Default)]
pub struct Image {
    pub codes: Vec<Rc<Code>>,
    pub constants: Vec<Value>,
    pub sites: Vec<Span>,
    /// For each top-level definition that was asked for, code that gives its value.
    pub entries: FxHashMap<Var, CodeId>,
    known: FxHashMap<Var, Known>,
    /// The functions that stand for constructors when they are passed around.
    constructors: FxHashMap<Con, CodeId>,
}

/// What a name stands for, when it is not simply in a register.
#[derive(Clone)]
enum Known {
    Code {
        code: CodeId,
        arity: usize,
        captures: Rc<[Var]>,
        form: Form,
    },
    /// A top-level value, as a thunk among the constants.
    Shared(Operand),
    Builtin(Builtin, usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Function,
    Node,
    Thunk,
}

/// Where a value is wanted.
#[derive(Clone, Copy)]
enum Dest {
    Reg(Reg),
    Return,
    /// Applied to these registers and then returned: the definition named too few arguments.
    Applied(Reg, Reg),
}

/// The function being compiled.
#[derive(Default)]
struct Body {
    code: Code,
    /// Registers are taken and given back in stack order.
    next: Reg,
    /// The local variables, and whether each was bound by `let` and so needs forcing.
    vars: FxHashMap<Var, (Operand, bool)>,
}

struct Compiler<'a> {
    program: &'a Program,
    image: &'a mut Image,
    body: Body,
    /// The span of an expression that builds an endless list, and the names by which it recurs.
    endless: Option<(Span, Vec<Var>)>,
}

/// Compiles what `roots` need.
pub fn compile(program: &Program, roots: &[Var]) -> Image {
    let mut image = Image {
        sites: vec![Span::default()],
        ..Image::default()
    };
    let needed = program.needed_by(roots.iter().copied());
    Compiler::new(program, &mut image).top_level(&needed, roots);
    image
}

/// Gives a top-level value another value, and compiles anew all that depends on it. The old code stays,
/// so two calls are equal only if they mean the same.
pub fn redefine(program: &Program, image: &mut Image, var: Var, value: Value) {
    let mut stale = program.dependents(var);
    for (is_stale, other) in stale
        .iter_mut()
        .zip((0..).map(Var))
        .filter(|(is_stale, _)| **is_stale)
    {
        let old = image.known.get(&other);
        *is_stale = other != var && old.is_some();
        // An old value would otherwise be kept to the end.
        if let Some(Known::Shared(Operand(at))) = old {
            image.constants[(at - Operand::CONSTANT) as usize].forget();
        }
    }
    let roots: Vec<Var> = image.entries.keys().copied().collect();
    let mut compiler = Compiler::new(program, image);
    let constant = compiler.constant(value);
    compiler.image.known.insert(var, Known::Shared(constant));
    compiler.top_level(&stale, &roots);
}

impl<'a> Compiler<'a> {
    fn new(program: &'a Program, image: &'a mut Image) -> Compiler<'a> {
        Compiler {
            program,
            image,
            body: Body::default(),
            endless: None,
        }
    }

    fn top_level(&mut self, wanted: &[bool], roots: &[Var]) {
        let program = self.program;
        for group in &program.groups {
            if group
                .bindings
                .iter()
                .any(|binding| wanted[binding.var.0 as usize])
            {
                self.group(group);
            }
        }
        for &root in roots {
            let code = self.reserve();
            self.define(code, &[], 0, |this| {
                this.call_var(root, None, &[], program.var(root).span, Dest::Return)
            });
            self.image.entries.insert(root, code);
        }
    }

    fn site(&mut self, span: Span) -> Site {
        if !span.is_users() {
            return Site::NONE;
        }
        if self.image.sites.last() != Some(&span) {
            self.image.sites.push(span);
        }
        Site(self.image.sites.len() as u32 - 1)
    }

    fn constant(&mut self, value: Value) -> Operand {
        self.image.constants.push(value);
        Operand(Operand::CONSTANT + self.image.constants.len() as u32 - 1)
    }

    fn emit(&mut self, instr: Instr, span: Span) -> Label {
        let site = self.site(span);
        self.body.code.steps.push(Step {
            instr,
            site,
            speculation: None,
        });
        self.here() - 1
    }

    fn here(&self) -> Label {
        self.body.code.steps.len() as Label
    }

    /// Makes the jumps at `sources` arrive at the next instruction.
    fn land(&mut self, sources: Vec<Label>) {
        let here = self.here();
        for source in sources {
            if let Instr::Jump(label)
            | Instr::Test {
                otherwise: label, ..
            }
            | Instr::Match {
                otherwise: label, ..
            } = &mut self.body.code.steps[source as usize].instr
            {
                *label = here;
            }
        }
    }

    fn register(&mut self) -> Reg {
        self.body.next += 1;
        self.body.code.registers = self.body.code.registers.max(self.body.next);
        self.body.next - 1
    }

    /// Runs `compile`, then gives back the registers that it took.
    fn temporarily<T>(&mut self, compile: impl FnOnce(&mut Self) -> T) -> T {
        let next = self.body.next;
        let result = compile(self);
        self.body.next = next;
        result
    }

    fn reserve(&mut self) -> CodeId {
        self.image.codes.push(Rc::default());
        CodeId(self.image.codes.len() as u32 - 1)
    }

    /// Compiles a function of `captures` and `arity` more parameters, whose body `compile` emits.
    fn define(
        &mut self,
        id: CodeId,
        captures: &[Var],
        arity: usize,
        compile: impl FnOnce(&mut Self),
    ) {
        let params = (captures.len() + arity) as u32;
        let lazy = |var: &Var| self.body.vars.get(var).is_none_or(|(_, lazy)| *lazy);
        let vars = captures
            .iter()
            .zip(0..)
            .map(|(var, reg)| (*var, (Operand(reg), lazy(var))))
            .collect();
        let code = Code {
            params,
            captures: captures.len() as u32,
            registers: params,
            ..Code::default()
        };
        let outer = std::mem::replace(
            &mut self.body,
            Body {
                code,
                next: params,
                vars,
            },
        );
        compile(self);
        self.body.code.comparison = self.comparison();
        self.image.codes[id.0 as usize] = Rc::new(std::mem::replace(&mut self.body, outer).code);
    }

    /// The relation that the present function tests, if it does nothing else.
    fn comparison(&self) -> Option<(Relation, Operand, Operand)> {
        let returns = |step: &Step, truth: bool| {
            let Instr::Return(Operand(from)) = step.instr else {
                return false;
            };
            from.checked_sub(Operand::CONSTANT)
                .is_some_and(|index| self.image.constants[index as usize] == Value::bool(truth))
        };
        match &self.body.code.steps[..] {
            [
                Step {
                    instr:
                        Instr::Test {
                            relation,
                            a,
                            b,
                            otherwise: 2,
                        },
                    ..
                },
                yes,
                no,
                ..,
            ] if returns(yes, true) && returns(no, false) => Some((*relation, *a, *b)),
            _ => None,
        }
    }

    /// The registers of the present function that `clauses` need, however indirectly.
    fn captures<'c>(&self, clauses: impl IntoIterator<Item = &'c Clause>) -> Vec<Var> {
        let mut captures = Vec::new();
        for clause in clauses.into_iter().filter(|_| !self.body.vars.is_empty()) {
            clause.walk(
                &mut |expr| match expr.as_var().map(|var| (var, self.image.known.get(&var))) {
                    Some((var, _)) if self.body.vars.contains_key(&var) => captures.push(var),
                    Some((
                        _,
                        Some(Known::Code {
                            captures: inner, ..
                        }),
                    )) => captures.extend(inner.iter()),
                    _ => {}
                },
            );
        }
        captures.arrange();
        captures.dedup();
        captures
    }

    fn captured(&self, captures: &[Var]) -> Vec<Operand> {
        captures.iter().map(|var| self.body.vars[var].0).collect()
    }

    /// A definition that gives a distribution is a node, and takes all the arguments of its type.
    /// Mere helpers are spared that: the prelude's and local ones, unless they recur.
    fn form(&self, binding: &Binding, recursive: bool) -> (Form, usize) {
        let (params, result) = self
            .program
            .types
            .uncurry(self.program.type_of(binding.var));
        if self.program.types.drawn(result).is_some()
            && (recursive
                || (binding.span.is_users()
                    && (self.program.var(binding.var).global || binding.arity() == 0)))
        {
            return (Form::Node, params.len());
        }
        (
            if binding.arity() == 0 {
                Form::Thunk
            } else {
                Form::Function
            },
            binding.arity(),
        )
    }

    fn group(&mut self, group: &Group) {
        let first = &group.bindings[0];
        let info = self.program.var(first.var);
        if let Some(builtin) =
            Builtin::named(&info.name).filter(|_| info.global && !info.span.is_users())
        {
            let arity = self
                .program
                .types
                .uncurry(self.program.type_of(first.var))
                .0
                .len();
            self.image
                .known
                .insert(first.var, Known::Builtin(builtin, arity));
            return;
        }
        let shared = self.captures(group.bindings.iter().flat_map(|binding| &binding.clauses));
        let forms: Vec<_> = group
            .bindings
            .iter()
            .map(|binding| self.form(binding, group.recursive))
            .collect();
        let thunks: Vec<Var> = group
            .bindings
            .iter()
            .zip(&forms)
            .filter(|(_, form)| form.0 == Form::Thunk)
            .map(|(binding, _)| binding.var)
            .collect();
        // A thunk knows itself, so one local value can be shared with the functions that it calls.
        let with_value: Rc<[Var]> = shared
            .iter()
            .chain(thunks.iter().filter(|_| thunks.len() == 1 && !info.global))
            .copied()
            .collect();
        let mut plans = Vec::new();
        for (binding, (form, arity)) in group.bindings.iter().zip(forms) {
            let (code, captures) = (
                self.reserve(),
                if form == Form::Thunk {
                    shared.as_slice().into()
                } else {
                    with_value.clone()
                },
            );
            let known = match form {
                Form::Thunk if info.global => {
                    let site = self.site(binding.span);
                    Known::Shared(self.constant(Thunk::waiting(Node::new(code.0, site, []), false)))
                }
                _ => Known::Code {
                    code,
                    arity,
                    captures: captures.clone(),
                    form,
                },
            };
            self.image.known.insert(binding.var, known);
            plans.push((binding, code, captures, arity, form));
        }
        for (binding, code, captures, arity, form) in plans {
            self.endless = endless_body(binding, group);
            self.define(code, &captures, arity, |this| {
                this.definition(binding, form, group.recursive)
            });
            if form == Form::Thunk && !info.global {
                let (to, fields) = (self.register(), self.captured(&captures).into());
                self.emit(Instr::Thunk { to, code, fields }, binding.span);
                self.body.vars.insert(binding.var, (Operand(to), true));
            }
        }
    }

    fn definition(&mut self, binding: &Binding, form: Form, recursive: bool) {
        let (first, params) = (self.body.code.captures, self.body.code.params);
        let named = first + binding.arity() as u32;
        let subjects: Vec<Operand> = (first..named).map(Operand).collect();
        self.body.code.name = Some(binding.var);
        self.body.code.is_node = form == Form::Node;
        self.body.code.is_recursive = recursive;
        // A fault in a field's selector is its caller's, like one in the prelude.
        let span = if binding.span.is_users() {
            self.program.var(binding.var).span
        } else {
            binding.span
        };
        if form != Form::Thunk {
            let dest = if named == params {
                Dest::Return
            } else {
                Dest::Applied(named, params)
            };
            return self.clauses(&binding.clauses, &subjects, Some(binding.var), span, dest);
        }
        let (itself, result) = (self.register(), self.register());
        if !self.program.var(binding.var).global {
            self.body.vars.insert(binding.var, (Operand(itself), true));
        }
        self.clauses(
            &binding.clauses,
            &[],
            Some(binding.var),
            span,
            Dest::Reg(result),
        );
        self.emit(Instr::Force(result), span);
        self.emit(Instr::Settle(result), span);
    }
}

/// A recursive definition with no base case that starts with a constructor, as `from n = n : from
/// (n + 1)` does, can only be meant lazily.
fn endless_body(binding: &Binding, group: &Group) -> Option<(Span, Vec<Var>)> {
    let [Clause { alternatives, .. }] = &binding.clauses[..] else {
        return None;
    };
    let [(_, body)] = &alternatives[..] else {
        return None;
    };
    let constructs = matches!(&body.kind, ExprKind::Apply(function, ..) if matches!(function.kind, ExprKind::Con(_)));
    (group.recursive && constructs).then(|| {
        (
            body.span,
            group.bindings.iter().map(|binding| binding.var).collect(),
        )
    })
}
