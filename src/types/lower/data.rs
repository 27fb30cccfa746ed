//! Data types, their constructors and their field selectors.

use std::rc::Rc;

use super::written_types::Variables;
use super::{Lowered, Lowerer, TypeEntry, defined_twice};
use crate::syntax::Span;
use crate::syntax::ast::{self, Assoc, Fixity, Name};
use crate::types::core::{Binding, Clause, Con, ConInfo, Pattern, PatternKind};
use crate::types::store::{Scheme, Type, TypeId, TypeInfo, TypeName};

impl Lowerer<'_> {
    /// Declares what has special syntax, in the order that the constants of [`Con`] assume.
    pub fn declare_builtins(&mut self) {
        let types = &mut self.program.types;
        let vars: Vec<TypeId> = ('a'..)
            .take(Con::MAX_TUPLE)
            .map(|c| types.add(Type::Rigid(c.to_string().into())))
            .collect();
        let list = types.list(vars[0]);
        for name in [TypeName::LIST, TypeName::DIST] {
            types.names[name.0 as usize].params = vec![vars[0]];
        }
        self.add_constructor(
            &Name::new("False", Span::default()),
            TypeName::BOOL,
            &[],
            Vec::new(),
        );
        self.add_constructor(
            &Name::new("True", Span::default()),
            TypeName::BOOL,
            &[],
            Vec::new(),
        );
        self.add_constructor(
            &Name::new("[]", Span::default()),
            TypeName::LIST,
            &vars[..1],
            Vec::new(),
        );
        self.add_constructor(
            &Name::new(":", Span::default()),
            TypeName::LIST,
            &vars[..1],
            vec![vars[0], list],
        );
        for size in 0..=Con::MAX_TUPLE {
            let name = Name::new(
                &format!("({})", ",".repeat(size.saturating_sub(1))),
                Span::default(),
            );
            self.add_constructor(&name, TypeName::TUPLE, &vars[..size], vars[..size].to_vec());
        }
        let scope = &mut self.program.prelude;
        scope.fixities.insert(
            ":".into(),
            Fixity {
                assoc: Assoc::Right,
                level: 5,
            },
        );
        scope.types.extend([
            ("Int".into(), TypeEntry::Number(TypeId::INT)),
            ("Real".into(), TypeEntry::Number(TypeId::REAL)),
        ]);
        for name in [TypeName::BOOL, TypeName::CHAR, TypeName::DIST] {
            scope.types.insert(
                self.program.types.info(name).name.clone(),
                TypeEntry::Data(name),
            );
        }
    }

    fn add_constructor(
        &mut self,
        name: &Name,
        owner: TypeName,
        params: &[TypeId],
        fields: Vec<TypeId>,
    ) -> &mut ConInfo {
        let con = Con(self.program.cons.len() as u32);
        self.scope_mut(name.span)
            .constructors
            .insert(name.text.clone(), con);
        let types = &mut self.program.types;
        types.names[owner.0 as usize].constructors.push(con);
        let result = types.add(Type::Applied(owner, params.into()));
        let scheme = Rc::new(Scheme {
            vars: params.to_vec(),
            ..Scheme::mono(types.functions(&fields, result))
        });
        self.program.cons.push(ConInfo {
            name: name.text.clone(),
            owner,
            fields,
            field_names: Vec::new(),
            infix: None,
            scheme,
        });
        &mut self.program.cons[con.0 as usize]
    }

    pub(super) fn declare_type(&mut self, name: &Name, entry: TypeEntry) -> Lowered<()> {
        self.scope_mut(name.span)
            .types
            .insert(name.text.clone(), entry)
            .map_or(Ok(()), |_| Err(defined_twice(name)))
    }

    /// Declares data types, which may refer to each other, and gives their field selectors.
    pub(super) fn declare_data(&mut self, all: &[&ast::Data]) -> Lowered<Vec<Binding>> {
        let first = self.program.types.names.len() as u32;
        for (data, id) in all.iter().zip(first..) {
            self.declare_type(&data.name, TypeEntry::Data(TypeName(id)))?;
            let types = &mut self.program.types;
            let params = data
                .params
                .iter()
                .map(|param| types.add(Type::Rigid(param.text.clone())))
                .collect();
            types.names.push(TypeInfo {
                name: data.name.text.clone(),
                params,
                constructors: Vec::new(),
                invariant: false,
            });
        }
        let mut selectors = Vec::new();
        for (data, id) in all.iter().zip(first..) {
            self.declare_constructors(data, TypeName(id))?;
            selectors.extend(self.selectors(data)?);
        }
        while let Some(name) = (first..first + all.len() as u32)
            .map(TypeName)
            .find(|name| self.newly_invariant(*name))
        {
            self.program.types.names[name.0 as usize].invariant = true;
        }
        Ok(selectors)
    }

    fn newly_invariant(&self, name: TypeName) -> bool {
        let types = &self.program.types;
        let mut holds_function = false;
        for field in types
            .info(name)
            .constructors
            .iter()
            .flat_map(|con| &self.program.con(*con).fields)
        {
            // A walk that runs out of fuel is reported by the next one that matters.
            _ = types.walk(*field, 0, &mut |_, part| {
                holds_function |= matches!(part, Type::Applied(inner, _) if *inner == TypeName::FUNCTION || types.info(*inner).invariant);
            });
        }
        holds_function && !types.info(name).invariant
    }

    fn declare_constructors(&mut self, data: &ast::Data, owner: TypeName) -> Lowered<()> {
        let params = self.program.types.info(owner).params.clone();
        let known = data
            .params
            .iter()
            .map(|param| param.text.clone())
            .zip(params.iter().copied())
            .collect();
        let mut variables = Variables {
            known,
            context: None,
        };
        for written in &data.constructors {
            if self
                .scope_mut(written.name.span)
                .constructors
                .contains_key(&written.name.text)
            {
                return Err(defined_twice(&written.name));
            }
            let fields = written
                .fields
                .iter()
                .map(|(_, ty)| self.ty(ty, &mut variables, 0))
                .collect::<Lowered<_>>()?;
            let infix = written.infix.then(|| self.fixity(&written.name).level);
            let info = self.add_constructor(&written.name, owner, &params, fields);
            info.infix = infix;
            info.field_names = written
                .fields
                .iter()
                .filter_map(|(name, _)| Some(name.as_ref()?.text.clone()))
                .collect();
        }
        Ok(())
    }

    fn selectors(&mut self, data: &ast::Data) -> Lowered<Vec<Binding>> {
        let mut selectors: Vec<Binding> = Vec::new();
        for written in &data.constructors {
            let con = self.constructor(&written.name)?;
            for (position, name) in written
                .fields
                .iter()
                .filter_map(|(name, _)| name.as_ref())
                .enumerate()
            {
                if self.field_position(con, name)? != position {
                    return Err(defined_twice(name));
                }
                let (span, field) = (name.span, self.hidden(name.span, false));
                let mut fields = vec![Pattern::wildcard(span); written.fields.len()];
                fields[position] = Pattern::var(field, span);
                let clause = Clause::plain(
                    vec![Pattern {
                        kind: PatternKind::Con(con, fields),
                        span,
                    }],
                    self.mention(field, span),
                );
                match selectors
                    .iter_mut()
                    .find(|selector| self.program.var(selector.var).name == name.text)
                {
                    Some(selector) => selector.clauses.push(clause),
                    None => {
                        let var = self.declare_global(name)?;
                        selectors.push(Binding {
                            var,
                            span: Span::default(),
                            signature: None,
                            clauses: vec![clause],
                            uses: Vec::new(),
                        });
                    }
                }
            }
        }
        Ok(selectors)
    }
}
