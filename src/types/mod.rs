//! Syntax tree to typed core.

pub mod core;
mod display;
mod infer;
mod lower;
mod numbers;
#[cfg(feature = "prover")]
pub mod refined;
mod store;
mod suggest;

use rustc_hash::FxHashSet;

use self::core::{Binding, Con, ConInfo, Group, Var, VarInfo};
use crate::order::Arrange;
use crate::syntax::ast::{self, Annotation, Name};
use crate::syntax::{self, Diagnostic, SourceId, Span};
use infer::Checker;
use lower::{Lowerer, Scope};

pub use lower::{ClaimPart, Comparison, Condition, Measure};
#[cfg(feature = "prover")]
pub use numbers::Flag;
pub use store::{Type, TypeId, TypeName, Types};
pub use suggest::nearest;

/// The prelude's source.
pub const PRELUDE: &str = concat!(
    include_str!("../../static/prelude/dist.hs"),
    include_str!("../../static/prelude/numbers.hs"),
    include_str!("../../static/prelude/basics.hs"),
    include_str!("../../static/prelude/lists.hs"),
    include_str!("../../static/prelude/claims.hs"),
    include_str!("../../static/prelude/models.hs"),
    include_str!("../../static/prelude/theorems.hs"),
);

/// The end of the prelude. Few programs need it to run, and parsing it would slow every start.
const THEOREMS: &str = PRELUDE
    .split_at(
        PRELUDE.len()
            - include_str!("../../static/prelude/models.hs").len()
            - include_str!("../../static/prelude/theorems.hs").len(),
    )
    .1;

/// Whether the text has a word that the theorems may define.
pub fn mentions_theorems(text: &str) -> bool {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split(|c: char| !c.is_alphanumeric() && c != '_')
    }
    let defined: FxHashSet<&str> = THEOREMS
        .lines()
        .filter_map(|line| words(line.trim_start_matches("data ")).next())
        .filter(|word| !word.is_empty())
        .collect();
    words(text).any(|word| defined.contains(word) || word.ends_with("Outcome"))
}

/// Whether a name of the prelude is there only for the prelude and the compiler to use.
pub fn is_internal(name: &str) -> bool {
    name.strip_prefix("prim")
        .is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

/// Local names with their variables, innermost last.
type Locals = Vec<(std::rc::Rc<str>, Var)>;

/// The prelude and a user's file, checked.
#[derive(Clone, Default)]
pub struct Program {
    pub types: Types,
    pub vars: Vec<VarInfo>,
    pub cons: Vec<ConInfo>,
    /// The top-level definitions, each group after those that it uses.
    pub groups: Vec<std::rc::Rc<Group>>,
    pub prelude: Scope,
    pub scope: Scope,
    /// The local names that have claims, and for each definition of one, the names in scope there.
    watched: Vec<std::rc::Rc<str>>,
    surroundings: Vec<(Var, Locals)>,
}

thread_local! {
    static BASIC_PRELUDE: Program = Program::trust_prelude(&PRELUDE[..PRELUDE.len() - THEOREMS.len()]).expect("the prelude is valid");
static WHOLE_PRELUDE: Program = Program::trust_prelude(PRELUDE).expect("the prelude is valid");
}

impl Program {
    fn lower_prelude(&mut self, module: &ast::Module) -> Result<Vec<Group>, Vec<Diagnostic>> {
        let mut lowerer = Lowerer::new(self);
        lowerer.declare_builtins();
        lowerer.module(module, Span::default(), &[])
    }

    /// The prelude, taken at its signatures' word. A test checks its bodies, so that no start has to.
    fn trust_prelude(text: &str) -> Result<Program, Vec<Diagnostic>> {
        let mut program = Program::default();
        for group in program.lower_prelude(&syntax::parse_module(text, SourceId::PRELUDE)?)? {
            group.bindings.iter().for_each(|binding| {
                program.vars[binding.var.0 as usize]
                    .scheme
                    .clone_from(&binding.signature)
            });
            program.groups.push(group.into());
        }
        Ok(program)
    }

    /// Checks a file, in which each of `overrides` replaces a definition.
    pub fn check(
        module: &ast::Module,
        overrides: &[(Name, ast::Expr)],
        with_theorems: bool,
    ) -> Result<Program, Vec<Diagnostic>> {
        let prelude = if with_theorems {
            &WHOLE_PRELUDE
        } else {
            &BASIC_PRELUDE
        };
        prelude.with(Program::clone).with_file(module, overrides)
    }

    fn with_file(
        mut self,
        module: &ast::Module,
        overrides: &[(Name, ast::Expr)],
    ) -> Result<Program, Vec<Diagnostic>> {
        let groups = Lowerer::new(&mut self).module(
            module,
            Span::new(SourceId::PROGRAM, 0, 0),
            overrides,
        )?;
        self.add(groups)?;
        Ok(self)
    }

    fn add(&mut self, groups: Vec<Group>) -> Result<(), Vec<Diagnostic>> {
        let mut errors = Vec::new();
        for mut group in groups {
            match Checker::new(self).top_level(&mut group) {
                Ok(()) => self.groups.push(group.into()),
                Err(error) => errors.push(error),
            }
            if errors.len() >= 20 {
                break;
            }
        }
        errors.arrange_by_key(|error| (error.span.source.0, error.span.start));
        errors.dedup_by_key(|error| error.span);
        if errors.is_empty() {
            Ok(())
        } else {
            Err(errors)
        }
    }

    /// Checks an expression in the file's scope, and gives the anonymous definition that holds it.
    pub fn define(&mut self, expr: &ast::Expr) -> Result<Var, Vec<Diagnostic>> {
        let group = Lowerer::new(self)
            .standalone(expr)
            .map_err(|error| vec![error])?;
        let var = group.bindings[0].var;
        self.add(vec![group]).map(|()| var)
    }

    /// Checks a random variable on the values of the distribution `subject`.
    pub fn define_variable(
        &mut self,
        expr: &ast::Expr,
        subject: Var,
    ) -> Result<Var, Vec<Diagnostic>> {
        let function = self.define(expr)?;
        let ty = Checker::new(self)
            .use_var(subject, expr.span)
            .map_err(|error| vec![error])?;
        let drawn = self.types.drawn(ty).unwrap_or(ty);
        Checker::new(self)
            .variable(function, drawn)
            .map(|()| function)
            .map_err(|error| vec![error])
    }

    /// Checks the file's claims on `subject`, and gives their conjuncts.
    pub fn define_claim(
        &mut self,
        module: &ast::Module,
        subject: Var,
    ) -> Result<Vec<ClaimPart>, Vec<Diagnostic>> {
        let mut parts = Vec::new();
        for annotation in &module.annotations {
            if let Annotation::Claim(claim) = annotation
                && claim.name.text == self.var(subject).name
            {
                let (found, groups) = Lowerer::new(self)
                    .claim(subject, &claim.scheme.ty)
                    .map_err(|error| vec![error])?;
                self.add(groups)
                    .map_err(|mut errors| vec![errors.remove(0)])?;
                parts.extend(found);
            }
        }
        Ok(parts)
    }

    pub fn var(&self, var: Var) -> &VarInfo {
        &self.vars[var.0 as usize]
    }

    pub fn con(&self, con: Con) -> &ConInfo {
        &self.cons[con.0 as usize]
    }

    pub fn type_of(&self, var: Var) -> TypeId {
        self.var(var)
            .scheme
            .as_ref()
            .map_or(TypeId::UNIT, |scheme| scheme.ty)
    }

    pub fn show_type(&self, ty: TypeId) -> String {
        display::Printer::new(&self.types).print(ty)
    }

    pub fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.groups.iter().flat_map(|group| &group.bindings)
    }

    /// Whether one of `roots` needs the prelude's `name`.
    pub fn needs(&self, roots: impl IntoIterator<Item = Var>, name: &str) -> bool {
        self.needed_by(roots)[self.prelude.values[name].0 as usize]
    }

    /// The variables that a definition mentions outside its hints, which never run.
    pub fn run_by(&self, binding: &Binding) -> Vec<Var> {
        let hint = self.prelude.values["|>"];
        if !binding.uses.contains(&hint) {
            return binding.uses.clone();
        }
        let (mut run, mut hinted) = (Vec::new(), FxHashSet::default());
        for clause in &binding.clauses {
            clause.walk(&mut |expr| match expr.as_call() {
                _ if hinted.contains(&std::ptr::from_ref(expr)) => {}
                Some((function, [left, _])) if function == hint => {
                    left.walk(&mut |inner| _ = hinted.insert(std::ptr::from_ref(inner)))
                }
                _ => run.extend(expr.as_var()),
            });
        }
        run
    }

    /// For each variable, whether one of `roots` needs it, however indirectly.
    pub fn needed_by(&self, roots: impl IntoIterator<Item = Var>) -> Vec<bool> {
        let mut needed = vec![false; self.vars.len()];
        roots
            .into_iter()
            .for_each(|root| needed[root.0 as usize] = true);
        for group in self.groups.iter().rev() {
            if group
                .bindings
                .iter()
                .any(|binding| needed[binding.var.0 as usize])
            {
                group
                    .bindings
                    .iter()
                    .flat_map(|binding| self.run_by(binding))
                    .for_each(|var| needed[var.0 as usize] = true);
            }
        }
        needed
    }

    /// For each variable, whether it is `var` or a top-level definition that may run it.
    pub fn dependents(&self, var: Var) -> Vec<bool> {
        let mut depends = vec![false; self.vars.len()];
        depends[var.0 as usize] = true;
        for group in &self.groups {
            if group
                .bindings
                .iter()
                .flat_map(|binding| self.run_by(binding))
                .any(|used| depends[used.0 as usize])
            {
                group
                    .bindings
                    .iter()
                    .for_each(|binding| depends[binding.var.0 as usize] = true);
            }
        }
        depends
    }
}

#[test]
fn the_prelude_is_well_typed_and_signed() {
    let mut program = Program::default();
    let groups = program
        .lower_prelude(&syntax::parse_module(PRELUDE, SourceId::PRELUDE).unwrap())
        .unwrap();
    assert_eq!(program.add(groups), Ok(()));
    assert!(
        program
            .bindings()
            .all(|binding| binding.signature.is_some())
    );
}
