//! Sorts: types with every variable settled, and with `Int` apart from `Real`.

use std::cell::Cell;
use std::rc::Rc;

use crate::order::Arrange;
use crate::types::core::Con;
use crate::types::{Flag, Program, Type, TypeId, TypeName};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Int,
    Real,
    /// A type variable of the claim that is being checked.
    Any(TypeId),
    Of(TypeName, Rc<[Sort]>),
}

/// What the variables of some types stand for. A number whose flag is not listed is whole.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TypeEnv {
    vars: Vec<(TypeId, Sort)>,
    real: Vec<Flag>,
}

impl TypeEnv {
    pub fn make_real(&mut self, flags: Vec<Flag>) {
        self.real.extend(flags);
    }

    pub fn sorts(&self) -> impl Iterator<Item = &Sort> {
        self.vars.iter().map(|(_, sort)| sort)
    }
}

const MAX_SIZE: usize = 200;

impl Sort {
    pub fn of<const N: usize>(name: TypeName, args: [Sort; N]) -> Sort {
        Sort::Of(name, args.into())
    }

    pub fn bool() -> Sort {
        Sort::of(TypeName::BOOL, [])
    }

    pub fn unit() -> Sort {
        Sort::of(TypeName::TUPLE, [])
    }

    pub fn function(from: Sort, to: Sort) -> Sort {
        Sort::of(TypeName::FUNCTION, [from, to])
    }

    pub fn dist(drawn: Sort) -> Sort {
        Sort::of(TypeName::DIST, [drawn])
    }

    pub fn is(&self, wanted: TypeName) -> bool {
        matches!(self, Sort::Of(name, _) if *name == wanted)
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Sort::Int | Sort::Real)
    }

    /// Whether a value of this sort is one of `other` as it stands.
    pub fn fits(&self, other: &Sort) -> bool {
        self == other || (*self == Sort::Int && *other == Sort::Real)
    }

    pub fn args(&self) -> &[Sort] {
        if let Sort::Of(_, args) = self {
            args
        } else {
            &[]
        }
    }

    pub fn arg(&self, position: usize) -> Sort {
        self.args()
            .get(position)
            .cloned()
            .unwrap_or_else(Sort::unit)
    }

    /// The sorts of the first `count` arguments of a function, and of what is left.
    pub fn split(&self, count: usize) -> (Vec<Sort>, Sort) {
        let (mut params, mut rest) = (Vec::new(), self.clone());
        while params.len() < count && rest.is(TypeName::FUNCTION) {
            params.push(rest.arg(0));
            rest = rest.arg(1);
        }
        (params, rest)
    }

    fn size(&self) -> usize {
        1 + self.args().iter().map(Sort::size).sum::<usize>()
    }
}

/// Whether a value of the type may be given values of its argument at `position`.
pub fn takes(program: &Program, name: TypeName, position: usize) -> bool {
    program.types.info(name).invariant || (name == TypeName::FUNCTION && position == 0)
}

/// Reads a program's types as sorts.
#[derive(Clone)]
pub struct Sorts<'p> {
    pub program: &'p Program,
    pub set: TypeName,
    pub bag: TypeName,
    /// The view of a `Dist` as a list. The two are one sort.
    pub outcomes: TypeName,
    /// Whether distributions are read as those lists, and not through their expectations.
    pub outcomewise: bool,
    /// A sort was cut short, so nothing that was built since can be trusted.
    pub overflowed: Cell<bool>,
}

impl<'p> Sorts<'p> {
    pub fn new(program: &'p Program, outcomewise: bool) -> Sorts<'p> {
        let owner = |con: &str| program.con(program.prelude.constructors[con]).owner;
        Sorts {
            program,
            set: owner("Set.Of"),
            bag: owner("Bag.Of"),
            outcomes: owner("Outcome"),
            outcomewise,
            overflowed: Cell::new(false),
        }
    }

    pub fn sort(&self, ty: TypeId, env: &TypeEnv) -> Sort {
        self.sort_within(ty, env, &mut 0)
    }

    fn sort_within(&self, ty: TypeId, env: &TypeEnv, size: &mut usize) -> Sort {
        let types = &self.program.types;
        let ty = types.resolve(ty);
        let settled = env
            .vars
            .iter()
            .rfind(|(var, _)| *var == ty)
            .map(|(_, sort)| sort);
        *size += settled.map_or(1, Sort::size);
        if *size > MAX_SIZE {
            self.overflowed.set(true);
            return Sort::unit();
        }
        match (settled, types.get(ty)) {
            (Some(sort), _) => sort.clone(),
            (_, Type::Number(flag)) if self.is_real(*flag, env) => Sort::Real,
            (_, Type::Number(_)) => Sort::Int,
            (_, Type::Applied(name, args)) => Sort::Of(
                self.sort_name(*name),
                args.iter()
                    .map(|arg| self.sort_within(*arg, env, size))
                    .collect(),
            ),
            _ => Sort::Any(ty),
        }
    }

    fn sort_name(&self, name: TypeName) -> TypeName {
        if name == self.outcomes {
            TypeName::DIST
        } else {
            name
        }
    }

    fn is_real(&self, flag: Flag, env: &TypeEnv) -> bool {
        let flags = &self.program.types.flags;
        let sources = || flags.frontier(flag, false, |source| source != Flag::INT);
        flags.is_real(flag)
            || (flag != Flag::INT
                && !env.real.is_empty()
                && (env.real.contains(&flag)
                    || sources().iter().any(|source| env.real.contains(source))))
    }

    /// Settles the variables of `ty` so that it is `sort`, as far as that can be done.
    pub fn settle(&self, ty: TypeId, sort: &Sort, env: &mut TypeEnv) {
        let ty = self.program.types.resolve(ty);
        match self.program.types.get(ty) {
            Type::Applied(name, args) if sort.is(self.sort_name(*name)) => {
                args.iter()
                    .zip(sort.args())
                    .for_each(|(arg, sort)| self.settle(*arg, sort, env));
            }
            Type::Applied(..) => {}
            Type::Number(flag) => {
                if *sort == Sort::Real
                    && *flag != Flag::INT
                    && *flag != Flag::REAL
                    && !env.real.contains(flag)
                {
                    env.real.push(*flag);
                }
            }
            _ if env.vars.iter().any(|(var, _)| *var == ty) => {}
            _ => env.vars.push((ty, sort.clone())),
        }
    }

    /// The environments in which each of `flags` is whole or not.
    pub fn number_choices(flags: &[Flag]) -> impl Iterator<Item = TypeEnv> {
        (0..1_usize << flags.len()).map(|bits| {
            let chosen = flags
                .iter()
                .enumerate()
                .filter(|(at, _)| bits >> at & 1 == 1);
            TypeEnv {
                vars: Vec::new(),
                real: chosen.map(|(_, flag)| *flag).collect(),
            }
        })
    }

    /// The constructors of a sort that the logic takes apart. `Bool` is not one.
    pub fn constructors(&self, sort: &Sort) -> Vec<Con> {
        match sort {
            Sort::Of(TypeName::TUPLE, args) => vec![Con::tuple(args.len().min(Con::MAX_TUPLE))],
            Sort::Of(TypeName::DIST, _) if self.outcomewise => {
                self.program.types.info(self.outcomes).constructors.clone()
            }
            Sort::Of(name, _) if *name != TypeName::BOOL && !self.is_collection(sort) => {
                self.program.types.info(*name).constructors.clone()
            }
            _ => Vec::new(),
        }
    }

    pub fn is_collection(&self, sort: &Sort) -> bool {
        sort.is(self.set) || sort.is(self.bag)
    }

    /// Whether it is a distribution that is known through its expectations alone.
    pub fn is_abstract(&self, sort: &Sort) -> bool {
        sort.is(TypeName::DIST) && !self.outcomewise
    }

    /// What a constructor's type variables stand for in a value of `sort`.
    pub fn field_env(&self, con: Con, sort: &Sort) -> TypeEnv {
        let params = self.program.con(con).scheme.vars.iter().copied();
        TypeEnv {
            vars: params.zip(sort.args().iter().cloned()).collect(),
            real: Vec::new(),
        }
    }

    pub fn fields(&self, con: Con, sort: &Sort) -> Vec<Sort> {
        let env = self.field_env(con, sort);
        self.program
            .con(con)
            .fields
            .iter()
            .map(|field| self.sort(*field, &env))
            .collect()
    }

    /// Whether the sort surely has a finite value, refinements aside. The logic takes that for granted.
    pub fn is_inhabited(&self, sort: &Sort) -> bool {
        self.can_build(sort, &mut Vec::new(), &mut 500)
    }

    fn can_build(&self, sort: &Sort, open: &mut Vec<Sort>, fuel: &mut u32) -> bool {
        match sort {
            Sort::Of(TypeName::FUNCTION, args) => self.can_build(&args[1], open, fuel),
            Sort::Of(TypeName::DIST | TypeName::LIST | TypeName::BOOL | TypeName::CHAR, _) => true,
            Sort::Of(..) if *fuel == 0 || open.contains(sort) => false,
            Sort::Of(..) if !self.is_collection(sort) => {
                *fuel -= 1;
                open.push(sort.clone());
                let mut ways: Vec<Vec<Sort>> = self
                    .constructors(sort)
                    .into_iter()
                    .map(|con| self.fields(con, sort))
                    .collect();
                ways.arrange_by_key(Vec::len);
                let can = ways
                    .iter()
                    .any(|fields| fields.iter().all(|field| self.can_build(field, open, fuel)));
                open.pop();
                can
            }
            _ => true,
        }
    }

    /// Whether a value of the sort may hold one whose type has a `wanted` name.
    pub fn holds(&self, sort: &Sort, wanted: &dyn Fn(TypeName) -> bool) -> bool {
        matches!(sort, Sort::Of(name, _) if self.declares(*name, wanted))
            || sort.args().iter().any(|arg| self.holds(arg, wanted))
    }

    /// Like [`Sorts::holds`], whatever the type's arguments are.
    pub fn declares(&self, name: TypeName, wanted: &dyn Fn(TypeName) -> bool) -> bool {
        let (types, mut found, mut at) = (&self.program.types, vec![name], 0);
        while let Some(name) = found.get(at) {
            let fields = types
                .info(*name)
                .constructors
                .iter()
                .flat_map(|con| &self.program.con(*con).fields);
            let mut pending: Vec<TypeId> = fields.copied().collect();
            while let Some(ty) = pending.pop() {
                if let Type::Applied(inner, args) = types.get(ty) {
                    found.extend((!found.contains(inner)).then_some(*inner));
                    pending.extend(args);
                }
            }
            at += 1;
        }
        found.into_iter().any(|name| wanted(self.sort_name(name)))
    }

    /// Whether a value may hold a distribution or a function, through which one could come.
    pub fn carries(&self, sort: &Sort) -> bool {
        self.holds(sort, &|name| {
            name == TypeName::DIST || name == TypeName::FUNCTION
        })
    }

    /// Whether a value may hold a function that can be given a distribution, and so can look at it.
    pub fn observes(&self, sort: &Sort) -> bool {
        match sort {
            Sort::Of(TypeName::FUNCTION, args) => self.carries(&args[0]) || self.observes(&args[1]),
            Sort::Of(name, args) => {
                self.program.types.info(*name).invariant
                    || args.iter().any(|arg| self.observes(arg))
            }
            _ => false,
        }
    }

    /// Whether the constructor may hold a function that takes its own type. That allows a loop without recursion.
    pub fn is_negative(&self, con: Con) -> bool {
        let (types, info) = (&self.program.types, self.program.con(con));
        let mut pending: Vec<(TypeId, bool)> =
            info.fields.iter().map(|field| (*field, false)).collect();
        while let Some((ty, is_taken)) = pending.pop() {
            let Type::Applied(name, args) = types.get(ty) else {
                continue;
            };
            if is_taken && self.declares(*name, &|inner| inner == info.owner) {
                return true;
            }

            pending.extend(
                args.iter().enumerate().map(|(position, arg)| {
                    (*arg, is_taken || takes(self.program, *name, position))
                }),
            );
        }
        false
    }

    pub fn mentions(&self, ty: TypeId, var: TypeId) -> bool {
        let types = &self.program.types;
        match types.get(ty) {
            Type::Applied(_, args) => args.iter().any(|arg| self.mentions(*arg, var)),
            _ => types.resolve(ty) == types.resolve(var),
        }
    }

    /// Whether `var` occurs in `ty` under a function's arrow, where its values cannot be listed.
    pub fn hides(&self, ty: TypeId, var: TypeId) -> bool {
        let types = &self.program.types;
        match types.get(ty) {
            Type::Applied(name, _)
                if *name == TypeName::FUNCTION || types.info(*name).invariant =>
            {
                self.mentions(ty, var)
            }
            Type::Applied(_, args) => args.iter().any(|arg| self.hides(*arg, var)),
            _ => false,
        }
    }
}
