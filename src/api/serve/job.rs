//! A request's program, checked and compiled, with what its comments and options ask for.

use std::rc::Rc;

use super::sources::Sources;
use crate::analysis::{Analysis, Goal, Measurer, Memo};
use crate::api::{Problem, Reason, Report, Request, Task};
use crate::eval::{Budget, Eval, Limit, Machine, Site, Stop, Value};
use crate::syntax::ast::{self, Decl, Name};
use crate::syntax::{self, Diagnostic, Directive, SliderRange, SourceId, Span};
use crate::types::core::Var;
use crate::types::{ClaimPart, Condition, Program, TypeId, mentions_theorems, nearest};

pub struct Job {
    pub machine: Machine,
    pub facts: Facts,
    /// The last analysis, which takes a while to free.
    pub spent: Option<Analysis>,
    /// In a sweep, what the rows before have solved, and under which approximation.
    pub memo: Option<(Option<usize>, Memo)>,
}

/// All that a job knows before it runs.
pub struct Facts {
    pub sources: Sources,
    pub measurer: Rc<Measurer>,
    pub subject: Var,
    /// The type of the values, if the subject is a distribution.
    pub drawn: Option<TypeId>,
    /// The random variable, if it is not the value itself, and its text.
    pub variable: Option<(Var, String)>,
    /// There is a random variable, named or not.
    pub is_measured: bool,
    pub claim: Vec<ClaimPart>,
    pub depth_bound: Option<(Var, String)>,
    pub sliders: Vec<(Var, SliderRange, Span)>,
    pub uses_geo: bool,
    /// The program looks at probabilities, so more of `geo` need not mean more of everything.
    pub introspects: bool,
}

/// The subject as it is analysed.
pub struct Subject {
    pub dist: Value,
    /// The distribution of the random variable, or `dist` if there is none.
    pub measured: Value,
    pub goal: Goal,
}

type Loaded<T> = Result<T, Vec<Diagnostic>>;

fn one(fault: Diagnostic) -> Vec<Diagnostic> {
    vec![fault]
}

impl Job {
    /// Loads the request's program and does `work` on it. Whatever stops either is the report.
    pub fn perform(
        request: &Request,
        budget: Budget,
        work: impl FnOnce(&mut Job) -> Eval<Report>,
    ) -> Report {
        match Job::load(request, budget) {
            Ok(mut job) => {
                work(&mut job).unwrap_or_else(|stop| Report::Problems(vec![job.problem(&stop)]))
            }
            Err(problems) => Report::Problems(problems),
        }
    }

    pub fn load(request: &Request, budget: Budget) -> Result<Job, Vec<Problem>> {
        let mut sources = Sources::new(&request.source);
        let start = Span::new(SourceId::PROGRAM, 0, 0);
        let locate = |sources: &Sources, faults: Vec<Diagnostic>| {
            faults
                .iter()
                .map(|fault| sources.problem(fault, start))
                .collect::<Vec<_>>()
        };
        let module = syntax::parse_module(&request.source, SourceId::PROGRAM)
            .map_err(|faults| locate(&sources, faults))?;
        let overrides =
            overrides(request, &mut sources).map_err(|faults| locate(&sources, faults))?;
        let texts = [&request.source]
            .into_iter()
            .chain(&request.expr)
            .chain(&request.value)
            .chain(request.sets.iter().map(|(_, text)| text));
        let with_theorems = texts.into_iter().any(|text| mentions_theorems(text));
        let mut program = Program::check(&module, &overrides, with_theorems)
            .map_err(|faults| locate(&sources, faults))?;
        let is_definition = |name: &str| {
            module
                .decls
                .iter()
                .any(|decl| matches!(decl, Decl::Equation(own, _) if *own.text == *name))
        };
        if let Some((name, _)) = overrides
            .iter()
            .find(|(name, _)| !is_definition(&name.text))
        {
            let near = nearest(&name.text, program.scope.values.keys().map(|name| &**name));
            let fault = Diagnostic::new(
                name.span,
                format!("the program does not define `{}`", name.text),
            );
            return Err(vec![Problem {
                wrong_call: true,
                ..sources.problem(
                    &fault.maybe_hint(near.map(|near| format!("did you mean `{near}`?"))),
                    start,
                )
            }]);
        }
        let subject = subject(request, &mut program, &mut sources)
            .map_err(|faults| locate(&sources, faults))?;
        let mut facts = Facts::new(sources, subject, &program);
        facts
            .annotate(request, &module, &mut program)
            .map_err(|faults| locate(&facts.sources, faults))?;

        let mut roots = facts.roots();
        if let Task::Workbench { .. } = request.task {
            roots.extend(program.scope.values.values());
        }
        let mut machine = Machine::new(Rc::new(program), &roots, budget, facts.measurer.clone());
        machine.approximation = request.approx.filter(|_| facts.uses_geo);
        Ok(Job {
            machine,
            facts,
            spent: None,
            memo: None,
        })
    }

    pub fn subject(&mut self) -> Eval<Subject> {
        let dist = self.machine.global(self.facts.subject)?;
        let site = self.machine.node(&dist, Site::NONE)?.site;
        let measured = match self.facts.variable {
            Some((function, _)) => Value::f_map(self.machine.global(function)?, dist.clone(), site),
            None => dist.clone(),
        };
        Ok(Subject {
            dist,
            measured,
            goal: if self.facts.is_measured {
                Goal::VALUES
            } else {
                Goal::COST
            },
        })
    }

    /// Makes `geo` stand for `geoFin i` from now on.
    pub fn approximate(&mut self, i: Option<usize>) {
        self.machine.approximation = i;
        if self.facts.introspects {
            self.machine.forget();
            self.facts.measurer.forget();
        }
    }

    /// Allows a moment for writing the report, if the analysis has used up the time.
    pub fn grace(&mut self) {
        let budget = &mut self.machine.budget;
        budget.deadline = budget.deadline.max(budget.now() + 0.4);
    }

    /// The report for a task that needs a distribution, if the subject is none.
    pub fn needs_dist(&self) -> Option<Report> {
        let ty = self
            .machine
            .program
            .show_type(self.machine.program.type_of(self.facts.subject));
        let words = format!(
            "This needs a distribution, but the program gives `{ty}`. Make `main` a `Dist`, for example with `uniform` or `dunit`."
        );
        self.facts
            .drawn
            .is_none()
            .then_some(Report::Inapplicable(words))
    }

    pub fn problem(&self, stop: &Stop) -> Problem {
        let fault = match stop {
            Stop::Fault(fault) | Stop::Undecided(fault) => (**fault).clone(),
            Stop::Limit(_) | Stop::Suspend => {
                let limit = if let Stop::Limit(limit) = stop {
                    *limit
                } else {
                    Limit::Time
                };
                Diagnostic::new(
                    self.machine.span(self.machine.stopped_at),
                    format!("there is no result: {}", Reason::from(limit).words()),
                )
                .hint("look for a recursion without a base case, or a list that is endless or millions long")
            }
        };
        self.facts
            .sources
            .problem(&fault, self.machine.program.var(self.facts.subject).span)
    }
}

impl From<Limit> for Reason {
    fn from(limit: Limit) -> Reason {
        match limit {
            Limit::Time | Limit::Work => Reason::Time,
            Limit::Memory => Reason::Memory,
            Limit::Depth => Reason::Depth,
        }
    }
}

fn option(sources: &mut Sources, name: &str, text: &str) -> Loaded<ast::Expr> {
    syntax::parse_expr(text, sources.add(name, text)).map_err(one)
}

pub(super) fn overrides(
    request: &Request,
    sources: &mut Sources,
) -> Loaded<Vec<(Name, ast::Expr)>> {
    let parse = |(name, text): &(String, String)| {
        let span = Span::new(sources.add("--set", name), 0, name.len());
        Ok((
            Name::new(name, span),
            option(sources, &format!("--set {name}"), text)?,
        ))
    };
    request.sets.iter().take(1000).map(parse).collect()
}

fn subject(request: &Request, program: &mut Program, sources: &mut Sources) -> Loaded<Var> {
    let subject = match (&request.expr, program.scope.values.get("main")) {
        (Some(text), _) => program.define(&option(sources, "--expr", text)?)?,
        (None, Some(main)) => *main,
        (None, None) => {
            let fault = Diagnostic::new(
                Span::new(SourceId::PROGRAM, 0, 0),
                "the program has no `main`",
            );
            return Err(one(
                fault.hint("say what to run, as in `main = uniform [1 .. 6]`")
            ));
        }
    };
    if program
        .types
        .as_function(program.type_of(subject))
        .is_some()
    {
        let message = format!(
            "this is a function, `{}`, so there is nothing to run yet",
            program.show_type(program.type_of(subject))
        );
        return Err(one(
            Diagnostic::new(program.var(subject).span, message).hint("give it all its arguments")
        ));
    }
    Ok(subject)
}

impl Facts {
    fn new(sources: Sources, subject: Var, program: &Program) -> Facts {
        let drawn = program.types.drawn(program.type_of(subject));
        let is_measured = drawn.is_some_and(|ty| program.types.is_number(ty));
        let (measurer, claim, sliders) = Default::default();
        Facts {
            sources,
            measurer,
            subject,
            drawn,
            variable: None,
            is_measured,
            claim,
            depth_bound: None,
            sliders,
            uses_geo: false,
            introspects: false,
        }
    }

    /// Takes in the claim, the directives and the options.
    fn annotate(
        &mut self,
        request: &Request,
        module: &ast::Module,
        program: &mut Program,
    ) -> Loaded<()> {
        let mut variable = request
            .value
            .as_ref()
            .map(|text| option(&mut self.sources, "--value", text))
            .transpose()?;
        for directive in &module.directives {
            match directive {
                Directive::Slider(range) => self
                    .sliders
                    .push(slider(range, module, program, &request.source).map_err(one)?),
                Directive::Depth(bound) => {
                    self.depth_bound = Some((program.define(bound)?, self.sources.text(bound.span)))
                }
                Directive::Value(function) if request.value.is_none() => {
                    variable = Some(function.clone())
                }
                Directive::Value(_) => {}
            }
        }
        if let Some(function) = variable.filter(|_| self.drawn.is_some()) {
            // The file's variable is meant for `main`, so another expression may do without it.
            let optional = request.expr.is_some() && request.value.is_none();
            match program.define_variable(&function, self.subject) {
                Ok(var) => {
                    (self.variable, self.is_measured) =
                        (Some((var, self.sources.text(function.span))), true)
                }
                Err(_) if optional => {}
                Err(faults) => return Err(faults),
            }
        }
        let roots = [self.subject]
            .into_iter()
            .chain(self.variable.as_ref().map(|(var, _)| *var));
        self.uses_geo = program.needs(roots.clone(), "geo");
        self.introspects = [
            "normalize",
            "sumProb",
            "expectCost",
            "primMasses",
            "primTable",
            "primPaths",
        ]
        .into_iter()
        .any(|name| program.needs(roots.clone(), name));
        if request.expr.is_none() {
            self.claim = program.define_claim(module, self.subject)?;
        }
        Ok(())
    }

    fn roots(&self) -> Vec<Var> {
        let claimed = self.claim.iter().flat_map(|part| match &part.condition {
            Condition::Holds(whole, Some(sides)) => vec![*whole, sides.left, sides.right],
            Condition::Holds(var, None) | Condition::NoneOf(var) => vec![*var],
            Condition::Unchecked => Vec::new(),
        });
        let named = self
            .variable
            .iter()
            .chain(&self.depth_bound)
            .map(|(var, _)| *var);
        [self.subject]
            .into_iter()
            .chain(claimed)
            .chain(named)
            .chain(self.sliders.iter().map(|(var, ..)| *var))
            .collect()
    }

    pub fn variable_text(&self) -> Option<String> {
        self.variable.as_ref().map(|(_, text)| text.clone())
    }
}

/// The number that a slider's comment follows on its line, and where its value is written.
pub(super) fn slider(
    range: &SliderRange,
    module: &ast::Module,
    program: &Program,
    text: &str,
) -> Result<(Var, SliderRange, Span), Diagnostic> {
    let on_line = |end: u32| {
        text.get(end as usize..range.span.start as usize)
            .is_some_and(|between| !between.contains(['\n', '\r']))
    };
    let definition = module.decls.iter().rev().find_map(|decl| match decl {
        Decl::Equation(name, clause) if clause.patterns.is_empty() && on_line(clause.span.end) => {
            Some((
                *program.scope.values.get(&name.text)?,
                clause.rhs.alternatives[0].1.span,
            ))
        }
        _ => None,
    });
    match definition.filter(|(var, _)| program.types.is_number(program.type_of(*var))) {
        Some((var, written)) => Ok((var, range.clone(), written)),
        None => Err(
            Diagnostic::new(range.span, "a slider needs a top-level number on its line")
                .hint("write `n = 8 -- @slider 1..64`"),
        ),
    }
}
