//! Types as text, for messages and for the editor.

use super::store::{Type, TypeId, TypeName, Types};

/// Prints types, naming each unknown the same way every time.
pub struct Printer<'a> {
    types: &'a Types,
    unknowns: Vec<TypeId>,
    /// How many more parts to print before writing `…`.
    room: usize,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Alone,
    BeforeArrow,
    Argument,
}

impl<'a> Printer<'a> {
    pub fn new(types: &'a Types) -> Printer<'a> {
        Printer {
            types,
            unknowns: Vec::new(),
            room: 0,
        }
    }

    /// A type that something must have. Where either kind of number would do, it says so.
    pub fn wanted(&mut self, id: TypeId) -> String {
        self.room = 60;
        self.part(id, Place::Alone, "number")
    }

    pub fn print(&mut self, id: TypeId) -> String {
        self.room = 60;
        let is_function = self.types.as_function(id).is_some();
        self.part(id, Place::Alone, if is_function { "number" } else { "Int" })
    }

    /// `open` is the word for a number that may be either kind.
    fn part(&mut self, id: TypeId, place: Place, open: &str) -> String {
        let Some(room) = self.room.checked_sub(1) else {
            return "…".into();
        };
        self.room = room;
        let bracket = |text: String, from: Place| {
            if place >= from {
                format!("({text})")
            } else {
                text
            }
        };
        match self.types.get(id) {
            Type::Rigid(name) => name.to_string(),
            Type::Number(flag) if self.types.flags.is_real(*flag) => "Real".into(),
            Type::Number(flag) if self.types.flags.must_be_whole(*flag) => "Int".into(),
            Type::Number(_) => open.into(),
            Type::Unknown(_) | Type::Link(_) => self.unknown(self.types.resolve(id)),
            Type::Applied(TypeName::FUNCTION, args) => {
                let from = self.part(args[0], Place::BeforeArrow, open);
                bracket(
                    format!("{from} -> {}", self.part(args[1], Place::Alone, open)),
                    Place::BeforeArrow,
                )
            }
            Type::Applied(TypeName::LIST, args) => {
                match self.part(args[0], Place::Alone, open).as_str() {
                    "Char" => "String".into(),
                    element => format!("[{element}]"),
                }
            }
            Type::Applied(TypeName::TUPLE, args) => {
                let items: Vec<String> = args
                    .iter()
                    .map(|arg| self.part(*arg, Place::Alone, open))
                    .collect();
                format!("({})", items.join(", "))
            }
            Type::Applied(name, args) if args.is_empty() => self.types.info(*name).name.to_string(),
            Type::Applied(name, args) => {
                let args: Vec<String> = args
                    .iter()
                    .map(|arg| self.part(*arg, Place::Argument, open))
                    .collect();
                bracket(
                    format!("{} {}", self.types.info(*name).name, args.join(" ")),
                    Place::Argument,
                )
            }
        }
    }

    fn unknown(&mut self, id: TypeId) -> String {
        let index = self
            .unknowns
            .iter()
            .position(|seen| *seen == id)
            .unwrap_or_else(|| {
                self.unknowns.push(id);
                self.unknowns.len() - 1
            });
        ('a'..='z')
            .nth(index)
            .map_or_else(|| format!("t{index}"), String::from)
    }
}
