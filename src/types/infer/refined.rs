//! Types for the predicates inside claims.

use super::{Checked, Checker};
use crate::types::refined::{Invariant, Refined, Refinement, Spec};
use crate::types::store::{TypeId, TypeName};

impl Checker<'_> {
    pub fn spec(&mut self, spec: &mut Spec) -> Checked<()> {
        self.level = 1;
        spec.params
            .iter_mut()
            .try_for_each(|param| self.refined(&mut param.ty))?;
        self.refined(&mut spec.result)?;
        spec.metric
            .iter_mut()
            .try_for_each(|part| self.infer(part).map(drop))
    }

    pub fn invariant(&mut self, invariant: &mut Invariant) -> Checked<()> {
        self.level = 1;
        let mut fields = invariant
            .constructors
            .iter_mut()
            .flat_map(|(_, fields)| fields);
        fields.try_for_each(|field| self.refined(&mut field.ty))
    }

    fn refined(&mut self, refined: &mut Refined) -> Checked<()> {
        match &mut refined.kind {
            Refinement::Plain => Ok(()),
            Refinement::Such(_, base, predicate) => {
                self.refined(base)?;
                self.check(predicate, TypeId::BOOL)
            }
            Refinement::Function(param, result) => {
                self.refined(&mut param.ty)?;
                self.refined(result)
            }
            Refinement::Applied(_, args) => args.iter_mut().try_for_each(|arg| self.refined(arg)),
            Refinement::Related(list, relation) => {
                self.refined(list)?;
                let types = &mut self.program.types;
                let element = types
                    .args_of(list.ty, TypeName::LIST)
                    .map_or(TypeId::UNIT, |args| args[0]);
                let wanted = types.functions(&[element, element], TypeId::BOOL);
                self.check(relation, wanted)
            }
        }
    }
}
