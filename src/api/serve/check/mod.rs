//! `check`: a verdict on each claim, from the search for counterexamples and from the proofs.

mod counterexamples;
mod verdicts;

use std::hash::{DefaultHasher, Hasher};
use std::rc::Rc;

use super::Progress;
use super::job::{overrides, slider};
use super::sources::Sources;
use crate::api::{
    Asking, Checking, Covered, Duty, Judged, Judgement, Proofs, Report, Request, Solved, Standing,
};
use crate::eval::Host;
use crate::number::Frac;
use crate::syntax::ast::{self, ExprKind, Literal, Name};
use crate::syntax::{self, Diagnostic, Directive, SourceId, Span};
use crate::types::Program;
use crate::types::core::Var;
use crate::types::refined::{Claims, Spec};
use crate::verify::{Attempt, Catalog, Proof, Prover, Slider};

struct Check<'a> {
    request: &'a Request,
    checking: &'a Checking,
    host: &'a Rc<dyn Host>,
    sources: Sources,
    module: ast::Module,
    overrides: Vec<(Name, ast::Expr)>,
}

pub fn check(
    request: &Request,
    checking: &Checking,
    host: &Rc<dyn Host>,
    progress: Progress,
) -> Report {
    let mut sources = Sources::new(&request.source);
    let parsed = syntax::parse_module(&request.source, SourceId::PROGRAM)
        .and_then(|module| Ok((module, overrides(request, &mut sources)?)));
    let problems = |sources: &Sources, faults: Vec<Diagnostic>| {
        Report::Problems(
            faults
                .iter()
                .map(|fault| sources.problem(fault, Span::new(SourceId::PROGRAM, 0, 0)))
                .collect(),
        )
    };
    match parsed {
        Err(faults) => problems(&sources, faults),
        Ok((module, overrides)) => {
            let check = Check {
                request,
                checking,
                host,
                sources,
                module,
                overrides,
            };
            check
                .proofs(progress)
                .map_or_else(|faults| problems(&check.sources, faults), Report::Proofs)
        }
    }
}

fn setting(name: &str, value: Frac, is_real: bool) -> (Name, ast::Expr) {
    let span = Span::new(SourceId::PROGRAM, 0, 0);
    (
        Name::new(name, span),
        ast::Expr {
            kind: ExprKind::Literal(Literal::Number(value, is_real)),
            span,
        },
    )
}

fn hash(parts: &[&str]) -> String {
    let mut hasher = DefaultHasher::new();
    parts.iter().for_each(|part| {
        hasher.write(part.as_bytes());
        hasher.write_u8(0xff);
    });
    format!("{:016x}", hasher.finish())
}

impl Check<'_> {
    fn proofs(&self, progress: Progress) -> Result<Proofs, Vec<Diagnostic>> {
        let (mut program, mut claims) = Program::with_claims(&self.module, &self.overrides)?;
        let fractional = self.fractional_sliders(&program);
        if !fractional.is_empty() {
            (program, claims) =
                Program::with_claims(&self.module, &[&self.overrides[..], &fractional].concat())?;
        }
        if let Some((name, _)) = self
            .overrides
            .iter()
            .find(|(name, _)| !program.scope.values.contains_key(&name.text))
        {
            return Err(vec![Diagnostic::new(
                name.span,
                format!("the program does not define `{}`", name.text),
            )]);
        }
        let catalog = Catalog::new(
            &program,
            &claims,
            self.sliders(&program).map_err(|fault| vec![fault])?,
        );
        let specs = self.specs(&claims);
        let mut proofs = Proofs {
            claims: specs
                .iter()
                .map(|spec| {
                    self.blank(
                        &program.var(spec.var).name,
                        spec.name,
                        spec.span,
                        spec.assumed,
                    )
                })
                .collect(),
            asking: None,
        };
        for (claim, spec) in proofs
            .claims
            .iter_mut()
            .zip(&specs)
            .filter(|_| !self.checking.prelude)
        {
            claim.fingerprint = self.fingerprint(&catalog, spec);
            let reached = catalog.reached_from(spec.var);
            let range = |slider: &Slider| Covered {
                name: program.var(slider.var).name.to_string(),
                min: slider.min.clone(),
                max: slider.max.clone(),
                whole: !catalog.is_real(slider.var),
            };
            claim.sliders = catalog
                .sliders
                .iter()
                .filter(|slider| reached.contains(&slider.var))
                .map(range)
                .collect();
        }
        if self.checking.search {
            self.search(&catalog, &mut proofs.claims)?;
        }
        if self.checking.prove {
            self.prove(&catalog, &mut proofs, progress);
        }
        Ok(proofs)
    }

    fn specs<'c>(&self, claims: &'c Claims) -> Vec<&'c Spec> {
        claims
            .specs
            .iter()
            .filter(|spec| spec.name.is_users() != self.checking.prelude)
            .collect()
    }

    /// A slider that moves in fractions makes its number a `Real`, however that is written.
    fn fractional_sliders(&self, program: &Program) -> Vec<(Name, ast::Expr)> {
        let as_real = |directive: &Directive| {
            let Directive::Slider(range) = directive else {
                return None;
            };
            let (var, range, _) =
                slider(range, &self.module, program, &self.request.source).ok()?;
            let is_whole = [&range.min, &range.max]
                .into_iter()
                .chain(&range.step)
                .all(Frac::is_integer);
            let is_free = self
                .sliders(program)
                .ok()?
                .iter()
                .any(|slider| slider.var == var);
            (is_free && !is_whole).then(|| setting(&program.var(var).name, range.min, true))
        };
        self.module.directives.iter().filter_map(as_real).collect()
    }

    /// The sliders that no option sets. A claim must hold wherever they stand.
    fn sliders(&self, program: &Program) -> Result<Vec<Slider>, Diagnostic> {
        let mut sliders: Vec<Slider> = Vec::new();
        for directive in &self.module.directives {
            let Directive::Slider(range) = directive else {
                continue;
            };
            let (var, range, written) = slider(range, &self.module, program, &self.request.source)?;
            let is_set = self
                .overrides
                .iter()
                .any(|(name, _)| name.text == program.var(var).name);
            // A slider whose written value is computed stays at that value.
            if let (Ok(value), false) = (
                self.sources.text(written).replace(' ', "").parse::<Frac>(),
                is_set,
            ) {
                sliders.retain(|earlier| earlier.var != var);
                sliders.push(Slider {
                    var,
                    min: range.min.min(value.clone()),
                    max: range.max.max(value),
                });
            }
        }
        Ok(sliders)
    }

    /// Hashes the text without the definitions and claims that `spec` does not lead to.
    fn fingerprint(&self, catalog: &Catalog, spec: &Spec) -> String {
        let (reached, text) = (catalog.reached_from(spec.var), &self.request.source);
        let definitions = catalog
            .program
            .bindings()
            .map(|binding| (binding.var, binding.span));
        let claims = catalog
            .claims
            .specs
            .iter()
            .map(|other| (other.var, other.span));
        let (kept, mut left_out): (Vec<_>, Vec<_>) = definitions
            .chain(claims)
            .filter(|(_, span)| span.source == SourceId::PROGRAM)
            .partition(|(var, _)| reached.contains(var));
        // Two names may share a claim or a definition.
        left_out.retain(|(_, span)| {
            kept.iter()
                .all(|(_, own)| own.end <= span.start || span.end <= own.start)
        });
        left_out.sort_by_key(|(_, span)| span.start);
        let (mut parts, mut from) = (vec![&*catalog.program.var(spec.var).name], 0);
        if !catalog.program.var(spec.var).global {
            return hash(&[text, &spec.span.start.to_string()]);
        }
        for (_, span) in left_out {
            parts.extend(text.get(from..span.start as usize));
            from = from.max(span.end as usize);
        }
        parts.extend(text.get(from..));
        hash(&parts)
    }

    fn blank(&self, name: &str, at: Span, ty: Span, is_assumed: bool) -> Judged {
        Judged {
            name: name.into(),
            verdict: if is_assumed {
                Judgement::Assumed
            } else {
                Judgement::Unknown
            },
            text: self.sources.text(ty),
            line: self.sources.place(at).0,
            extent: self.sources.extent(at.to(ty)).unwrap_or_default(),
            ..Judged::default()
        }
    }

    fn prove(&self, catalog: &Catalog, proofs: &mut Proofs, progress: Progress) {
        let specs = self.specs(catalog.claims);
        let mut solve = |claim: Var, query: &str| {
            let asking = Asking {
                claim: catalog.program.var(claim).name.to_string(),
                query: hash(&[query]),
            };
            if self.checking.given_up.contains(&asking.query) {
                return Solved::Unknown;
            }
            progress(Report::Proofs(Proofs {
                claims: Vec::new(),
                asking: Some(asking),
            }));
            Solved::read(&self.host.solve(query))
        };
        let mut prover = Prover::new(catalog, &mut solve);
        let mut found: Vec<Proof> = Vec::new();
        for (spec, claim) in specs.iter().zip(&mut proofs.claims) {
            if self.checking.refuted.contains(&claim.name) && catalog.program.var(spec.var).global {
                claim.verdict = Judgement::Refuted;
            }
            let start = self.host.now();
            found.push(if claim.verdict == Judgement::Refuted {
                Proof::default()
            } else {
                prover.prove(spec)
            });
            claim.seconds = self.checking.timed.then(|| self.host.now() - start);
            claim.obligations = found[found.len() - 1]
                .attempts
                .iter()
                .map(|attempt| self.duty(attempt))
                .collect();
        }
        verdicts::decide(catalog, &specs, &found, &mut proofs.claims);
    }

    fn duty(&self, attempt: &Attempt) -> Duty {
        let ((line, column), code) = (
            self.sources.place(attempt.span),
            self.sources.text(attempt.span),
        );
        Duty {
            what: attempt.what.clone(),
            status: attempt.standing,
            line,
            column,
            extent: self.sources.extent(attempt.span).unwrap_or_default(),
            code: if code.chars().count() > 100 {
                code.chars().take(99).chain(['…']).collect()
            } else {
                code
            },
            claim: attempt.source.map(|span| self.sources.text(span)),
            given: attempt.conditions.clone(),
            goal: attempt.goal.clone(),
            hint: attempt
                .advice
                .clone()
                .filter(|_| attempt.standing == Standing::Open),
            smt: attempt.smt.clone(),
        }
    }
}
