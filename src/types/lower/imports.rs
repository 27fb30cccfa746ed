//! Imports and qualified names. The prelude stands in for every module that Tossup has.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Lowerer;
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Import, Name};
use crate::types::suggest;

/// The modules whose names have a prefix in the prelude, because they clash with lists'.
const PREFIXED: [(&str, &str); 2] = [
    ("Data.Set", "Set."),
    ("Language.Haskell.Liquid.Bag", "Bag."),
];

const EVERYDAY: &str = "Prelude Tossup Control.Applicative Control.Monad Data.Bool Data.Char \
    Data.Either Data.Foldable Data.Function Data.Functor Data.List Data.Maybe Data.Ord Data.Ratio \
    Data.Traversable Data.Tuple Numeric.Natural Language.Haskell.Liquid.ProofCombinators";

/// What the prelude puts before the names of `module`, if it stands in for it.
fn prefix(module: &str) -> Option<&'static str> {
    let prefixed = PREFIXED.iter().find(|(own, _)| *own == module);
    prefixed
        .map(|(_, prefix)| *prefix)
        .or_else(|| EVERYDAY.split(' ').any(|own| own == module).then_some(""))
}

impl Lowerer<'_> {
    /// The modules that the qualifier of `name` may mean. Those that Tossup has need no import.
    fn modules<'n>(&'n self, name: &'n Name) -> impl Iterator<Item = &'n str> {
        let qualifier = name.qualifier();
        let imported = self.program.scope.imports.iter().filter(move |import| {
            Some(&*import.alias.as_ref().unwrap_or(&import.module).text) == qualifier
        });
        let by_prefix = PREFIXED
            .iter()
            .filter(move |(_, prefix)| prefix.strip_suffix('.') == qualifier);
        imported
            .map(|import| &*import.module.text)
            .chain(by_prefix.map(|(module, _)| *module))
            .chain(qualifier.filter(|module| prefix(module).is_some()))
    }

    /// Looks a qualified name up among the prelude's `entries`.
    pub(super) fn find_qualified<'e, T>(
        &self,
        name: &Name,
        entries: &'e FxHashMap<Rc<str>, T>,
    ) -> Option<&'e T> {
        let short = name.unqualified();
        self.modules(name).filter_map(prefix).find_map(|prefix| {
            entries
                .get(format!("{prefix}{short}").as_str())
                .or_else(|| entries.get(short).filter(|_| name.is_constructor()))
        })
    }

    /// Brings the names of sets or bags into scope without their prefix.
    pub(super) fn import(&mut self, import: &Import) {
        let (prelude, scope) = (&self.program.prelude, &mut self.program.scope);
        let Some(prefix) =
            prefix(&import.module.text).filter(|prefix| !import.qualified && !prefix.is_empty())
        else {
            return;
        };
        for (full, var) in &prelude.values {
            let Some(short) = full.strip_prefix(prefix) else {
                continue;
            };
            let wanted = match &import.only {
                Some(listed) => listed.iter().any(|name| *name.text == *short),
                None => {
                    short == "union" || short == "singleton" || !prelude.values.contains_key(short)
                }
            };
            if wanted {
                scope.values.entry(short.into()).or_insert(*var);
            }
        }
    }

    /// The fault of using `name`, a `noun` that is not among `known`, in the light of the imports.
    pub(super) fn undefined<'k>(
        &self,
        noun: &str,
        name: &Name,
        known: impl Iterator<Item = &'k str>,
    ) -> Diagnostic {
        let imports = &self.program.scope.imports;
        let lists_it = |import: &&Import| {
            let mut listed = import.only.iter().flatten();
            !import.qualified && listed.any(|listed| listed.text == name.text)
        };
        let listing = imports.iter().find(lists_it);
        let source = self.modules(name).next();
        let Some(module) = source.or(listing.map(|import| &*import.module.text)) else {
            let mut fault = suggest::unknown(noun, name, known);
            let open = imports.iter().find(|import| {
                !import.qualified && import.only.is_none() && prefix(&import.module.text).is_none()
            });
            if let Some(import) = open.filter(|_| suggest::lacking(name).is_none()) {
                let doubt = format!(
                    "Tossup does not have the module `{}`, in case it comes from there",
                    import.module.text
                );
                fault.hint = Some(match fault.hint {
                    Some(hint) => format!("{doubt}; {hint}"),
                    None => doubt,
                });
            }
            return fault;
        };
        let Some(prefix) = prefix(module) else {
            return suggest::lacking_module(module, name);
        };
        suggest::lacking(name).unwrap_or_else(|| {
            let short = name.unqualified();
            let own = known.filter_map(|text| text.strip_prefix(prefix));
            Diagnostic::new(
                name.span,
                format!("Tossup's `{module}` does not have `{short}`"),
            )
            .maybe_hint(suggest::nearest(short, own).map(|near| format!("did you mean `{near}`?")))
        })
    }
}
