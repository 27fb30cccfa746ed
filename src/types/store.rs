//! Types, kept in one arena, and the flow of one type into another.

use std::cell::Cell;
use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use super::core::Con;
use super::numbers::{Flag, Flags};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(pub u32);

impl TypeId {
    pub const UNIT: TypeId = TypeId(0);
    pub const INT: TypeId = TypeId(1);
    pub const REAL: TypeId = TypeId(2);
    pub const BOOL: TypeId = TypeId(3);
    pub const CHAR: TypeId = TypeId(4);
}

/// A type constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeName(pub u32);

impl TypeName {
    pub const FUNCTION: TypeName = TypeName(0);
    pub const LIST: TypeName = TypeName(1);
    pub const TUPLE: TypeName = TypeName(2);
    pub const BOOL: TypeName = TypeName(3);
    pub const CHAR: TypeName = TypeName(4);
    pub const DIST: TypeName = TypeName(5);
}

#[derive(Clone, Debug)]
pub struct TypeInfo {
    pub name: Rc<str>,
    pub params: Vec<TypeId>,
    pub constructors: Vec<Con>,
    /// It may hold a function, so a `T Int` is not a `T Real`.
    pub invariant: bool,
}

pub type Args = SmallVec<[TypeId; 2]>;

#[derive(Clone, Debug)]
pub enum Type {
    /// Not known yet. Its level is the depth of the outermost definition that it belongs to.
    Unknown(u32),
    /// Found to be this other type.
    Link(TypeId),
    /// A variable of a signature, which stands for every type.
    Rigid(Rc<str>),
    Number(Flag),
    Applied(TypeName, Args),
}

/// A type with the variables and flags that each use may choose anew.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub ty: TypeId,
    pub vars: Vec<TypeId>,
    pub flags: Vec<Flag>,
    pub edges: Vec<(Flag, Flag)>,
}

impl Scheme {
    pub fn mono(ty: TypeId) -> Scheme {
        Scheme {
            ty,
            vars: Vec::new(),
            flags: Vec::new(),
            edges: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    Shape,
    NotWhole,
    Infinite,
    TooLarge,
}

/// Types can double in size with each line of a program, so every walk over one is bounded.
const MAX_DEPTH: u32 = 400;
const FUEL: u32 = 3_000_000;

#[derive(Clone)]
pub struct Types {
    arena: Vec<Type>,
    pub flags: Flags,
    pub names: Vec<TypeInfo>,
    fuel: Cell<u32>,
}

impl Default for Types {
    fn default() -> Types {
        let plain = |name| Type::Applied(name, Args::new());
        let info = |name: &str| TypeInfo {
            name: name.into(),
            params: Vec::new(),
            constructors: Vec::new(),
            invariant: false,
        };
        Types {
            arena: vec![
                plain(TypeName::TUPLE),
                Type::Number(Flag::INT),
                Type::Number(Flag::REAL),
                plain(TypeName::BOOL),
                plain(TypeName::CHAR),
            ],
            flags: Flags::default(),
            names: ["->", "[]", "()", "Bool", "Char", "Dist"].map(info).into(),
            fuel: Cell::new(FUEL),
        }
    }
}

impl Types {
    pub fn add(&mut self, ty: Type) -> TypeId {
        self.arena.push(ty);
        TypeId(self.arena.len() as u32 - 1)
    }

    pub fn function(&mut self, from: TypeId, to: TypeId) -> TypeId {
        self.add(Type::Applied(TypeName::FUNCTION, smallvec![from, to]))
    }

    pub fn functions(&mut self, from: &[TypeId], to: TypeId) -> TypeId {
        from.iter()
            .rev()
            .fold(to, |result, arg| self.function(*arg, result))
    }

    pub fn list(&mut self, element: TypeId) -> TypeId {
        self.add(Type::Applied(TypeName::LIST, smallvec![element]))
    }

    pub fn info(&self, name: TypeName) -> &TypeInfo {
        &self.names[name.0 as usize]
    }

    pub fn resolve(&self, mut id: TypeId) -> TypeId {
        while let Type::Link(next) = self.arena[id.0 as usize] {
            id = next;
        }
        id
    }

    /// What is known of `id`. Never a link.
    pub fn get(&self, id: TypeId) -> &Type {
        &self.arena[self.resolve(id).0 as usize]
    }

    /// The arguments of `id`, if it is an application of `name`.
    pub fn args_of(&self, id: TypeId, name: TypeName) -> Option<&[TypeId]> {
        match self.get(id) {
            Type::Applied(found, args) if *found == name => Some(args),
            _ => None,
        }
    }

    pub fn as_function(&self, id: TypeId) -> Option<(TypeId, TypeId)> {
        self.args_of(id, TypeName::FUNCTION)
            .map(|args| (args[0], args[1]))
    }

    /// The type of the values, if `id` is a distribution.
    pub fn drawn(&self, id: TypeId) -> Option<TypeId> {
        self.args_of(id, TypeName::DIST).map(|args| args[0])
    }

    /// The types of all the arguments that `id` takes, and the type of its final result.
    pub fn uncurry(&self, mut id: TypeId) -> (Vec<TypeId>, TypeId) {
        let mut params = Vec::new();
        while let Some((from, to)) = self.as_function(id) {
            params.push(from);
            id = to;
        }
        (params, id)
    }

    pub fn is_number(&self, id: TypeId) -> bool {
        matches!(self.get(id), Type::Number(_))
    }

    pub fn step(&self, depth: u32) -> Result<u32, Mismatch> {
        self.fuel
            .set(self.fuel.get().checked_sub(1).ok_or(Mismatch::TooLarge)?);
        if depth < MAX_DEPTH {
            Ok(depth + 1)
        } else {
            Err(Mismatch::TooLarge)
        }
    }

    /// Calls `visit` on every part of `id`.
    pub fn walk(
        &self,
        id: TypeId,
        depth: u32,
        visit: &mut dyn FnMut(TypeId, &Type),
    ) -> Result<(), Mismatch> {
        let depth = self.step(depth)?;
        visit(self.resolve(id), self.get(id));
        match self.get(id) {
            Type::Applied(_, args) => args
                .iter()
                .try_for_each(|arg| self.walk(*arg, depth, visit)),
            _ => Ok(()),
        }
    }

    /// A copy of `id` with its leaves replaced by `leaf`. Unchanged parts are shared.
    fn rebuild(
        &mut self,
        id: TypeId,
        depth: u32,
        leaf: &mut dyn FnMut(&mut Types, TypeId) -> TypeId,
    ) -> Result<TypeId, Mismatch> {
        let (id, depth) = (self.resolve(id), self.step(depth)?);
        let Type::Applied(name, args) = self.get(id).clone() else {
            return Ok(leaf(self, id));
        };
        let copies = args
            .iter()
            .map(|arg| self.rebuild(*arg, depth, leaf))
            .collect::<Result<Args, _>>()?;
        Ok(if copies == args {
            id
        } else {
            self.add(Type::Applied(name, copies))
        })
    }

    /// Lets a value of type `actual` stand where `expected` is wanted.
    pub fn flow(&mut self, actual: TypeId, expected: TypeId, depth: u32) -> Result<(), Mismatch> {
        let (actual, expected, depth) = (
            self.resolve(actual),
            self.resolve(expected),
            self.step(depth)?,
        );
        if actual == expected {
            return Ok(());
        }
        match (self.get(actual).clone(), self.get(expected).clone()) {
            (Type::Unknown(level), _) => self.learn(actual, level, expected)?,
            (_, Type::Unknown(level)) => self.learn(expected, level, actual)?,
            (Type::Number(from), Type::Number(to)) => {
                return self.flags.connect(from, to).map_err(|_| Mismatch::NotWhole);
            }
            (Type::Applied(name, given), Type::Applied(other, wanted))
                if name == other && given.len() == wanted.len() =>
            {
                for (position, (given, wanted)) in given.into_iter().zip(wanted).enumerate() {
                    let is_input = name == TypeName::FUNCTION && position == 0;
                    if is_input || self.info(name).invariant {
                        self.flow(wanted, given, depth)?;
                    }
                    if !is_input {
                        self.flow(given, wanted, depth)?;
                    }
                }
                return Ok(());
            }
            _ => return Err(Mismatch::Shape),
        }
        self.flow(actual, expected, depth)
    }

    /// Gives `unknown` the shape of `model`, with flags of its own.
    fn learn(&mut self, unknown: TypeId, level: u32, model: TypeId) -> Result<(), Mismatch> {
        let mut occurs = false;
        let shape = self.rebuild(model, 0, &mut |types, leaf| match &mut types.arena
            [leaf.0 as usize]
        {
            Type::Number(_) => {
                let flag = types.flags.fresh(level);
                types.add(Type::Number(flag))
            }
            Type::Unknown(inner) => {
                occurs |= leaf == unknown;
                *inner = level.min(*inner);
                leaf
            }
            _ => leaf,
        })?;
        if occurs {
            return Err(Mismatch::Infinite);
        }
        self.arena[unknown.0 as usize] = Type::Link(shape);
        Ok(())
    }

    /// Whether the two could agree in shape. It changes nothing, and treats each unknown alone.
    pub fn might_fit(&self, a: TypeId, b: TypeId, depth: u32) -> bool {
        let Ok(depth) = self.step(depth) else {
            return false;
        };
        match (self.get(a), self.get(b)) {
            (Type::Unknown(_), _) | (_, Type::Unknown(_)) | (Type::Number(_), Type::Number(_)) => {
                true
            }
            (Type::Applied(x, xs), Type::Applied(y, ys)) => {
                x == y
                    && xs.len() == ys.len()
                    && xs
                        .iter()
                        .zip(ys)
                        .all(|(x, y)| self.might_fit(*x, *y, depth))
            }
            _ => self.resolve(a) == self.resolve(b),
        }
    }

    /// Quantifies over all that belongs to definitions deeper than `level`.
    pub fn generalise(&self, ty: TypeId, level: u32) -> Result<Scheme, Mismatch> {
        let mut scheme = Scheme::mono(ty);
        self.walk(ty, 0, &mut |id, part| match *part {
            Type::Unknown(inner) if inner > level && !scheme.vars.contains(&id) => {
                scheme.vars.push(id)
            }
            Type::Number(flag) if self.flags.level(flag) > level => scheme.flags.push(flag),
            _ => {}
        })?;
        if scheme.flags.len() + scheme.vars.len() > MAX_DEPTH as usize {
            return Err(Mismatch::TooLarge);
        }
        scheme.edges = self.flags.edges_of(&scheme.flags, level);
        Ok(scheme)
    }

    pub fn instantiate(&mut self, scheme: &Scheme, level: u32) -> Result<TypeId, Mismatch> {
        if scheme.vars.is_empty() && scheme.flags.is_empty() {
            return Ok(scheme.ty);
        }
        let vars: Args = scheme
            .vars
            .iter()
            .map(|_| self.add(Type::Unknown(level)))
            .collect();
        let flags: Vec<Flag> = scheme
            .flags
            .iter()
            .map(|_| self.flags.fresh(level))
            .collect();
        let renamed = |flag: Flag| {
            scheme
                .flags
                .iter()
                .position(|old| *old == flag)
                .map(|at| flags[at])
        };
        for &(from, to) in &scheme.edges {
            self.step(0)?;
            let (from, to) = (renamed(from).unwrap_or(from), renamed(to).unwrap_or(to));
            self.flags
                .connect(from, to)
                .map_err(|_| Mismatch::NotWhole)?;
        }
        self.rebuild(scheme.ty, 0, &mut |types, leaf| match *types.get(leaf) {
            Type::Number(flag) => renamed(flag).map_or(leaf, |flag| types.add(Type::Number(flag))),
            _ => scheme
                .vars
                .iter()
                .position(|var| *var == leaf)
                .map_or(leaf, |at| vars[at]),
        })
    }
}
