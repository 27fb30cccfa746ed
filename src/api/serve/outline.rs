//! What the editor shows without running the program, and the prelude's reference.

use super::job::Job;
use crate::api::{Entry, Mention, Outline, Report, Section, Slider};
use crate::eval::Eval;
use crate::number::Frac;
use crate::syntax::Span;
use crate::types::core::ExprKind;
use crate::types::{PRELUDE, TypeId};

impl Job {
    pub fn outline(&mut self) -> Eval<Report> {
        let mut sliders: Vec<Slider> = Vec::new();
        for (var, range, span) in &self.facts.sliders {
            let value = self.machine.within(1.0, |machine| machine.global(*var))?;
            let written = self.machine.exact(&value, "a slider", Default::default())?;
            let is_whole = [&range.min, &range.max, &written]
                .iter()
                .all(|number| number.is_integer());
            let step = range.step.clone().unwrap_or_else(|| {
                if is_whole {
                    Frac::ONE
                } else {
                    (&range.max - &range.min).max(Frac::ratio(1, 100)) / Frac::from(100_i64)
                }
            });
            let (name, extent) = (
                self.machine.program.var(*var).name.to_string(),
                self.facts.sources.extent(*span).unwrap_or_default(),
            );
            sliders.retain(|earlier| earlier.name != name);
            sliders.push(Slider {
                name,
                min: range.min.clone(),
                max: range.max.clone(),
                step,
                written,
                extent,
            });
        }
        Ok(Report::Outline(Outline {
            sliders,
            uses_geo: self.facts.uses_geo,
            mentions: self.mentions(),
        }))
    }

    fn mentions(&self) -> Vec<Mention> {
        let (program, sources) = (&self.machine.program, &self.facts.sources);
        let mut mentions = Vec::new();
        let mut mention = |name: &str, span: Span, ty: TypeId, from_prelude: bool| {
            // Sugar mentions names that are not in the text.
            if let Some(extent) = sources.extent(span).filter(|_| {
                !name.is_empty()
                    && span.range().len() <= name.len() + 2
                    && sources.text(span).contains(name)
            }) {
                mentions.push(Mention {
                    extent,
                    name: name.into(),
                    signature: program.show_type(ty),
                    from_prelude,
                });
            }
        };
        for info in &program.vars {
            info.scheme
                .iter()
                .for_each(|scheme| mention(&info.name, info.span, scheme.ty, false));
        }
        for clause in program
            .bindings()
            .filter(|binding| binding.span.is_users())
            .flat_map(|binding| &binding.clauses)
        {
            clause.walk(&mut |expr| match expr.kind {
                ExprKind::Var(var) => mention(
                    &program.var(var).name,
                    expr.span,
                    program.type_of(var),
                    !program.var(var).span.is_users(),
                ),
                ExprKind::Con(con) => mention(
                    &program.con(con).name,
                    expr.span,
                    program.con(con).scheme.ty,
                    false,
                ),
                _ => {}
            });
        }
        mentions
    }
}

/// The prelude's documented signatures, by section.
pub fn reference() -> Vec<Section> {
    let mut sections: Vec<Section> = Vec::new();
    let lines: Vec<&str> = PRELUDE.lines().collect();
    for (at, pair) in lines.windows(2).enumerate() {
        // A lemma's signature is its claim, which may take several lines.
        let claim = pair[1]
            .strip_prefix("{-@ ")
            .filter(|_| pair[0].starts_with("-- | "))
            .and_then(|_| {
                let end = lines[at + 1..]
                    .iter()
                    .position(|line| line.ends_with("@-}"))?;
                let words = lines[at + 1..=at + 1 + end]
                    .iter()
                    .flat_map(|line| line.split_whitespace());
                Some(
                    words
                        .filter(|word| !["{-@", "@-}", "assume"].contains(word))
                        .collect::<Vec<_>>()
                        .join(" "),
                )
            });
        if let Some(title) = pair[0].strip_prefix("-- # ") {
            sections.push(Section {
                title: title.into(),
                entries: Vec::new(),
            });
        } else if let (Some(doc), Some((names, signature)), Some(section)) = (
            pair[0].strip_prefix("-- | "),
            claim.as_deref().unwrap_or(pair[1]).split_once(" :: "),
            sections.last_mut(),
        ) {
            section.entries.push(Entry {
                names: names.split(", ").map(String::from).collect(),
                signature: signature.into(),
                doc: doc.into(),
            });
        }
    }
    sections
}
