//! Runs the search for counterexamples, at several positions of the sliders, and words what it finds.

use super::{Check, setting};
use crate::api::{Counterexample, Judged, Judgement, MAX_MEMORY};
use crate::eval::Budget;
use crate::number::Frac;
use crate::syntax::{Diagnostic, Span};
use crate::types::Program;
use crate::types::refined::Spec;
use crate::verify::{Catalog, Searcher, Slider, Witness};

/// How many of a slider's smallest values are tried, besides the written one.
const SLIDER_VALUES: i64 = 5;

impl Check<'_> {
    pub(super) fn search(
        &self,
        catalog: &Catalog,
        judged: &mut [Judged],
    ) -> Result<(), Vec<Diagnostic>> {
        let (program, claims) = Program::with_claims(&self.module, &self.overrides)?;
        self.search_with(
            &Catalog::new(&program, &claims, Vec::new()),
            &[],
            judged,
            |_| true,
        );
        let sliding: Vec<bool> = judged
            .iter()
            .map(|claim| !claim.sliders.is_empty())
            .collect();
        for step in (0..SLIDER_VALUES).filter(|_| sliding.contains(&true)) {
            let place = |slider: &Slider| {
                let stride = if slider.max < &slider.min + &Frac::from(SLIDER_VALUES)
                    && catalog.is_real(slider.var)
                {
                    (&slider.max - &slider.min) / Frac::from(SLIDER_VALUES - 1)
                } else {
                    Frac::ONE
                };
                let value = (&slider.min + &(stride * Frac::from(step))).min(slider.max.clone());
                (
                    catalog.program.var(slider.var).name.to_string(),
                    value,
                    catalog.is_real(slider.var),
                )
            };
            let (mut overrides, mut sets) = (self.overrides.clone(), Vec::new());
            for (name, value, is_real) in catalog.sliders.iter().map(place) {
                sets.push((name.clone(), value.to_string()));
                overrides.push(setting(&name, value, is_real));
            }
            if let Ok((program, claims)) = Program::with_claims(&self.module, &overrides) {
                self.search_with(
                    &Catalog::new(&program, &claims, Vec::new()),
                    &sets,
                    judged,
                    |position| sliding[position],
                );
            }
        }
        Ok(())
    }

    fn search_with(
        &self,
        catalog: &Catalog,
        sets: &[(String, String)],
        judged: &mut [Judged],
        is_wanted: impl Fn(usize) -> bool,
    ) {
        let specs = self.specs(catalog.claims);
        let runnable: Vec<&Spec> = specs
            .iter()
            .copied()
            .filter(|spec| catalog.program.var(spec.var).global)
            .collect();
        let mut searcher = Searcher::new(
            catalog,
            &runnable,
            Budget::new(self.host.clone(), self.request.seconds, MAX_MEMORY),
        );
        for (position, (spec, claim)) in specs.into_iter().zip(judged).enumerate() {
            if !is_wanted(position)
                || !catalog.program.var(spec.var).global
                || claim.counterexample.is_some()
            {
                continue;
            }
            let finding = searcher.search(spec);
            claim.passed += finding.passed;
            let Some(witness) = finding.witness else {
                continue;
            };
            let moved: Vec<_> = sets
                .iter()
                .filter(|(name, _)| claim.sliders.iter().any(|slider| slider.name == *name))
                .cloned()
                .collect();
            let found = self.counterexample(catalog, spec, &witness, &moved);
            match witness
                .approximation
                .filter(|_| !witness.failure.is_certain)
            {
                Some(i) => {
                    claim.reason = claim
                        .reason
                        .take()
                        .or(Some(format!("under `geoFin {i}`, {}", found.words())))
                }
                None => {
                    (claim.verdict, claim.counterexample, claim.reason) = (
                        Judgement::Refuted,
                        Some(found),
                        witness
                            .approximation
                            .map(|i| format!("`geoFin {i}` shows it already")),
                    )
                }
            }
        }
    }

    fn counterexample(
        &self,
        catalog: &Catalog,
        spec: &Spec,
        witness: &Witness,
        sets: &[(String, String)],
    ) -> Counterexample {
        let (name, failure) = (&catalog.program.var(spec.var).name, &witness.failure);
        let head = if name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            name.to_string()
        } else {
            format!("({name})")
        };
        let input = witness
            .args
            .iter()
            .fold(head, |call, arg| format!("{call} {arg}"));
        let broken = match (&failure.fault, failure.span) {
            (Some(fault), span) if span.is_users() => {
                format!("fails at line {}: {fault}", self.sources.place(span).0)
            }
            (Some(fault), _) => format!("fails: {fault}"),
            (None, span) if span == Span::default() => "breaks the order of its list".into(),
            (None, span) => format!("breaks `{}`", self.sources.text(span)),
        };
        // A lemma has nothing to show but its statement.
        let is_lemma = catalog.program.show_type(spec.result.ty) == "()";
        let names: Vec<&str> = spec
            .params
            .iter()
            .map(|param| &*catalog.program.var(param.var).name)
            .map(|name| if name.is_empty() { "_" } else { name })
            .collect();
        let run = match witness.failure.side_spans.filter(|_| is_lemma) {
            Some(sides) => {
                let pair = format!(
                    "({}, {})",
                    self.sources.text(sides[0]),
                    self.sources.text(sides[1])
                );
                if names.is_empty() {
                    pair
                } else {
                    format!(
                        "(\\{} -> {pair}) {}",
                        names.join(" "),
                        witness.args.join(" ")
                    )
                }
            }
            None => input.clone(),
        };
        let [left, right] = failure
            .sides
            .clone()
            .map_or([None, None], |sides| sides.map(Some));
        Counterexample {
            input,
            sets: sets.to_vec(),
            broken,
            left,
            right,
            value: failure.value.clone(),
            run,
        }
    }
}
