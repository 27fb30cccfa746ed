//! Claims as the prover reads them: refined types whose predicates are typed core.

use std::rc::Rc;

use super::core::{Binding, Clause, Con, Expr, Group, Pattern, Var, VarInfo};
use super::infer::Checker;
use super::lower::Lowerer;
use super::store::{Scheme, TypeId, TypeName};
use super::{Locals, PRELUDE, Program};
use crate::syntax::ast::{self, Annotation, Mark, Name};
use crate::syntax::{self, Diagnostic, SourceId, Span};

#[derive(Clone, Debug)]
pub struct Refined {
    pub ty: TypeId,
    pub kind: Refinement,
}

#[derive(Clone, Debug)]
pub enum Refinement {
    /// Nothing is refined, here or inside.
    Plain,
    /// `{v:T | P}`
    Such(Var, Box<Refined>, Expr),
    Function(Box<Param>, Box<Refined>),
    /// A type whose arguments are refined.
    Applied(TypeName, Vec<Refined>),
    /// A list in which the function relates each element to every later one.
    Related(Box<Refined>, Expr),
}

/// An argument of a function, or a field of a constructor.
#[derive(Clone, Debug)]
pub struct Param {
    pub var: Var,
    pub ty: Refined,
}

/// The claim on one name.
#[derive(Clone, Debug)]
pub struct Spec {
    pub var: Var,
    pub name: Span,
    /// Where its type is written.
    pub span: Span,
    pub scheme: Rc<Scheme>,
    pub params: Vec<Param>,
    pub result: Refined,
    pub metric: Vec<Expr>,
    pub assumed: bool,
    /// For a local name, the variables around it.
    pub scope: Vec<Var>,
}

/// A refined `data`.
#[derive(Clone, Debug)]
pub struct Invariant {
    pub owner: TypeName,
    pub name: Span,
    pub constructors: Vec<(Con, Vec<Param>)>,
}

/// All the annotations of the prelude and of a file.
#[derive(Clone, Debug, Default)]
pub struct Claims {
    pub specs: Vec<Spec>,
    pub invariants: Vec<Invariant>,
    pub marks: Vec<(Mark, Var)>,
}

impl Refined {
    pub fn is_plain(&self) -> bool {
        matches!(self.kind, Refinement::Plain)
    }

    /// Calls `visit` on every predicate and relation inside.
    pub fn predicates<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        match &self.kind {
            Refinement::Plain => {}
            Refinement::Such(_, base, predicate) | Refinement::Related(base, predicate) => {
                base.predicates(visit);
                visit(predicate);
            }
            Refinement::Function(param, result) => {
                param.ty.predicates(visit);
                result.predicates(visit);
            }
            Refinement::Applied(_, args) => args.iter().for_each(|arg| arg.predicates(visit)),
        }
    }
}

impl Spec {
    pub fn predicates<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        self.params
            .iter()
            .for_each(|param| param.ty.predicates(visit));
        self.result.predicates(visit);
        self.metric.iter().for_each(visit);
    }
}

impl Invariant {
    pub fn predicates<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        let fields = self.constructors.iter().flat_map(|(_, fields)| fields);
        fields.for_each(|field| field.ty.predicates(visit));
    }
}

type Faults = Vec<Diagnostic>;

thread_local! {
    static TYPED_PRELUDE: (Program, Claims) = Program::typed_prelude().expect("the prelude is valid");
}

impl Program {
    fn typed_prelude() -> Result<(Program, Claims), Faults> {
        let (mut program, mut claims) = (Program::default(), Claims::default());
        let module = syntax::parse_module(PRELUDE, SourceId::PRELUDE)?;
        let groups = program.lower_prelude(&module)?;
        program.add(groups)?;
        program.read_claims(&module, &mut claims)?;
        Ok((program, claims))
    }

    /// Like [`Program::check`], but with types throughout the prelude, and with the claims.
    pub fn with_claims(
        module: &ast::Module,
        overrides: &[(Name, ast::Expr)],
    ) -> Result<(Program, Claims), Faults> {
        let (mut prelude, mut claims) = TYPED_PRELUDE.with(Clone::clone);
        let indented = module
            .annotations
            .iter()
            .filter_map(|annotation| match annotation {
                Annotation::Claim(claim) if !claim.top_level => Some(claim.name.text.clone()),
                _ => None,
            });
        prelude.watched = indented.collect();
        let mut program = prelude.with_file(module, overrides)?;
        program.read_claims(module, &mut claims)?;
        Ok((program, claims))
    }

    fn own_value(&self, name: &Name) -> Option<Var> {
        let scope = if name.span.is_users() {
            &self.scope
        } else {
            &self.prelude
        };
        let var = *scope.values.get(&name.text)?;
        (self.var(var).span.source == name.span.source).then_some(var)
    }

    /// The local definition that an indented annotation stands before, with the names around it.
    fn local_after(&self, name: &Name) -> Option<(Var, Locals)> {
        let start = |var: Var| self.var(var).span.start;
        let later = self
            .surroundings
            .iter()
            .filter(|(var, _)| self.var(*var).name == name.text && start(*var) > name.span.start);
        let own = self
            .own_value(name)
            .map(start)
            .filter(|own| *own > name.span.start)
            .unwrap_or(u32::MAX);
        later
            .min_by_key(|(var, _)| start(*var))
            .filter(|(var, _)| start(*var) < own)
            .cloned()
    }

    fn read_claims(&mut self, module: &ast::Module, claims: &mut Claims) -> Result<(), Faults> {
        let read = |annotation| self.read_annotation(annotation, claims).err();
        let faults: Faults = module
            .annotations
            .iter()
            .filter_map(read)
            .take(20)
            .collect();
        if faults.is_empty() {
            Ok(())
        } else {
            Err(faults)
        }
    }

    fn read_annotation(
        &mut self,
        annotation: &Annotation,
        claims: &mut Claims,
    ) -> Result<(), Diagnostic> {
        match annotation {
            Annotation::Alias(_) => {}
            Annotation::Mark(mark, name) => claims.marks.extend(
                self.own_value(name)
                    .or(self.local_after(name).map(|(var, _)| var))
                    .map(|var| (*mark, var)),
            ),
            Annotation::Data(data) => {
                let mut invariant = Lowerer::new(self).invariant(data)?;
                if claims
                    .invariants
                    .iter()
                    .any(|earlier| earlier.owner == invariant.owner)
                {
                    return Err(Diagnostic::new(
                        data.name.span,
                        format!("`{}` is refined twice", data.name.text),
                    ));
                }
                Checker::new(self).invariant(&mut invariant)?;
                claims.invariants.push(invariant);
            }
            Annotation::Claim(claim) => {
                let name = &claim.name;
                let local = self.local_after(name).filter(|_| !claim.top_level);
                let (var, scope) =
                    match local.or(self.own_value(name).map(|var| (var, Vec::new()))) {
                        Some(found) => found,
                        // The paper declares `log2`, `geo` and their axioms, which the prelude has already.
                        None if claim.top_level
                            && matches!(claim.mark, Some(Mark::Assume | Mark::Measure)) =>
                        {
                            return Ok(());
                        }
                        None if claim.top_level => return Err(Diagnostic::new(
                            name.span,
                            format!(
                                "`{}` belongs to the prelude, so this file cannot give it a claim",
                                name.text
                            ),
                        )
                        .hint("state what you need about it as a lemma")),
                        None => {
                            return Err(Diagnostic::new(
                                name.span,
                                format!("no definition of `{}` follows this claim", name.text),
                            ));
                        }
                    };
                if claims.specs.iter().any(|spec| spec.var == var) {
                    return Err(Diagnostic::new(
                        name.span,
                        format!("`{}` has two claims", name.text),
                    )
                    .hint("join them with `&&`, or make one a lemma"));
                }
                let mut spec = Lowerer::new(self).spec(var, claim, scope)?;
                Checker::new(self).spec(&mut spec)?;
                // A name that has only an annotation is placed there.
                spec.assumed |= self.var(var).span == name.span;
                claims.marks.extend(claim.mark.map(|mark| (mark, var)));
                claims.specs.push(spec);
            }
        }
        Ok(())
    }

    /// Makes a top-level function of an expression that is typed already.
    pub fn add_function(&mut self, params: &[Var], body: &Expr) -> Var {
        let (var, span) = (Var(self.vars.len() as u32), body.span);
        self.vars.push(VarInfo {
            name: "".into(),
            span,
            global: true,
            scheme: None,
        });
        let mut uses = Vec::new();
        body.walk(&mut |expr| uses.extend(expr.as_var()));
        let patterns = params
            .iter()
            .map(|param| Pattern::var(*param, span))
            .collect();
        let clauses = vec![Clause::plain(patterns, body.clone())];
        let bindings = vec![Binding {
            var,
            span,
            signature: None,
            clauses,
            uses,
        }];
        self.groups.push(Rc::new(Group {
            bindings,
            recursive: false,
        }));
        var
    }
}
