//! Declarations: equations, signatures, data types, and the top level of a file.

use super::{MAX_ERRORS, Parsed, Parser};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{
    Alias, Assoc, Clause, Constructor, Data, Decl, Fixity, Import, Name, Pattern, Rhs, Type,
    TypeKind,
};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// Reads all declarations. After a fault it goes on at the next line in the first column.
    pub(super) fn top_level(&mut self, errors: &mut Vec<Diagnostic>) -> Vec<Decl> {
        if self.is("module") {
            let Some(header) = self
                .tokens
                .iter()
                .position(|token| token.kind == Kind::Key("where"))
            else {
                errors.push(Diagnostic::new(
                    self.here(),
                    "a module's header ends with `where`",
                ));
                return Vec::new();
            };
            self.at = header + 1;
        }
        if self.is("{") {
            let decls = self
                .block(Self::top_decl)
                .and_then(|decls| self.finish().map(|()| decls));
            return decls
                .map_err(|error| errors.push(error))
                .unwrap_or_default();
        }
        let mut decls = Vec::new();
        while let Some(first) = self.raw().filter(|_| errors.len() < MAX_ERRORS) {
            let start = self.at;
            (self.indent, self.item_start) = (self.indent.max(1).min(first.column), start);
            if decls.is_empty() && errors.is_empty() {
                self.indent = first.column;
            }
            match self.top_decl().and_then(|decl| {
                if self.is(";") {
                    Ok(decl)
                } else {
                    self.finish().map(|()| decl)
                }
            }) {
                Ok(decl) => decls.push(decl),
                Err(error) => {
                    errors.push(error);
                    self.at = start + 1;
                    while self
                        .tokens
                        .get(self.at)
                        .is_some_and(|token| !token.starts_line || token.column > self.indent)
                    {
                        self.at += 1;
                    }
                }
            }
            while self.eat_aligned(";") {}
        }
        decls
    }

    fn top_decl(&mut self) -> Parsed<Decl> {
        match self.peek() {
            Kind::Key("import") => self.import().map(Decl::Import),
            Kind::Key("data" | "newtype") => self.data().map(Decl::Data),
            Kind::Key("type") => self.alias().map(Decl::Alias),
            Kind::Key("class" | "instance" | "deriving") => Err(self
                .unsupported("type classes or instances of your own")
                .hint("all data can already be compared and shown; for anything else, pass a function")),
            Kind::Op(op) if op.starts_with('#') || matches!(&**op, "//" | "/*") => {
                Err(Diagnostic::new(self.here(), format!("a definition cannot start with `{op}`"))
                    .hint("a comment starts with `--`"))
            }
            Kind::Key("|" | "where" | "=" | "then" | "else" | "in" | "->") | Kind::Op(_) => {
                Err(Diagnostic::new(self.here(), format!("a definition cannot start with {}", self.peek()))
                    .hint("if this line continues the one above, indent it"))
            }
            _ => self.decl(),
        }
    }

    /// A declaration that may also stand in a `let` or a `where`.
    pub(super) fn decl(&mut self) -> Parsed<Decl> {
        if let Kind::Key("infix" | "infixl" | "infixr") = self.peek() {
            return self.fixity();
        }
        if let Some(names) = self.signed_names() {
            let scheme = self.scheme()?;
            if self.is("=") {
                return Err(self
                    .unsupported("a signature and a definition in one")
                    .hint("write `x :: Int` on one line, and `x = …` on the next"));
            }
            return Ok(Decl::Signature(names, scheme));
        }
        if let (Kind::Con(text), Kind::Key("::")) = (self.peek(), self.peek_at(1)) {
            return Err(Name::new(text, self.here()).capitalised());
        }
        let start = self.here();
        let Some((name, patterns)) = self.function_head()? else {
            let colon = match (self.peek(), self.peek_at(1)) {
                (Kind::Var(_), Kind::Op(op)) if &**op == ":" => Some(self.tokens[self.at + 1].span),
                _ => None,
            };
            let pattern = self.pattern()?;
            if let (Some(colon), Kind::Key("->" | "=>") | Kind::End) = (colon, self.peek()) {
                return Err(Diagnostic::new(colon, "a signature takes two colons")
                    .hint("write `::`; a single `:` builds a list"));
            }
            return Ok(Decl::Destructure(pattern, self.rhs("=")?));
        };
        let rhs = self.rhs("=")?;
        Ok(Decl::Equation(
            name,
            Clause {
                patterns,
                rhs,
                span: self.since(start),
            },
        ))
    }

    /// `f, g ::`
    pub(super) fn signed_names(&mut self) -> Option<Vec<Name>> {
        self.attempt(|parser| {
            let mut names = vec![parser.defined_name()?];
            while parser.eat(",") {
                names.push(parser.defined_name()?);
            }
            parser.eat("::").then_some(names)
        })
    }

    /// The left side of an equation: `f x y`, `x <+> y` or `(x <+> y) z`.
    fn function_head(&mut self) -> Parsed<Option<(Name, Vec<Pattern>)>> {
        let head = self.attempt(Self::infix_head).or_else(|| {
            self.attempt(|parser| {
                parser
                    .eat("(")
                    .then(|| parser.infix_head())?
                    .filter(|_| parser.eat(")"))
            })
        });
        let head = head.or_else(|| {
            self.attempt(|parser| {
                let name = parser
                    .defined_name()
                    .filter(|name| !name.is_constructor())?;
                let is_pattern =
                    parser.is("@") || matches!(parser.peek(), Kind::Op(op) if op.starts_with(':'));
                (!is_pattern).then_some((name, Vec::new()))
            })
        });
        let Some((name, mut patterns)) = head else {
            return Ok(None);
        };
        patterns.extend(self.atomic_patterns()?);
        Ok(Some((name, patterns)))
    }

    fn infix_head(&mut self) -> Option<(Name, Vec<Pattern>)> {
        let left = self
            .constructor_pattern()
            .ok()
            .filter(|_| !self.at_bang() && !self.is("="))?;
        let name = self.operator().filter(|name| !name.is_constructor())?;
        Some((name, vec![left, self.constructor_pattern().ok()?]))
    }

    /// What follows the patterns of an equation (`separator` is `=`) or of a case (`->`).
    pub(super) fn rhs(&mut self, separator: &'static str) -> Parsed<Rhs> {
        let mut alternatives = Vec::new();
        while self.eat("|") {
            let guards = self.commas(Self::statement)?;
            self.expect(separator)?;
            alternatives.push((guards, self.expr()?));
        }
        if alternatives.is_empty() {
            self.expect(separator)?;
            alternatives.push((Vec::new(), self.expr()?));
        }
        let locals = if self.eat("where") {
            self.nested(|parser| parser.block(Self::decl))?
        } else {
            Vec::new()
        };
        Ok(Rhs {
            alternatives,
            locals,
        })
    }

    fn fixity(&mut self) -> Parsed<Decl> {
        let assoc = match self.peek() {
            Kind::Key("infixl") => Assoc::Left,
            Kind::Key("infixr") => Assoc::Right,
            _ => Assoc::Neither,
        };
        self.bump();
        let mut level = 9;
        if let Kind::Number(number, _) = self.peek() {
            let digit = number.to_i64().filter(|level| *level <= 9);
            level = digit.ok_or_else(|| self.expected("a precedence from 0 to 9"))? as i8;
            self.bump();
        }
        let names = self.commas(|parser| {
            parser
                .operator()
                .ok_or_else(|| parser.expected("an operator"))
        })?;
        Ok(Decl::Fixity(names, Fixity { assoc, level }))
    }

    fn import(&mut self) -> Parsed<Import> {
        self.bump();
        let mut qualified = self.eat_word("qualified");
        let module = self
            .con()
            .ok_or_else(|| self.expected("the name of a module"))?;
        qualified |= self.eat_word("qualified");
        let alias = if self.eat_word("as") {
            self.con()
        } else {
            None
        };
        let hiding = self.eat_word("hiding");
        let listed = self.is("(");
        let mut names = Vec::new();
        while *self.peek() != Kind::End && !self.is(";") {
            match self.defined_name() {
                Some(name) => names.push(name),
                None => _ = self.bump(),
            }
        }
        Ok(Import {
            module,
            qualified,
            alias,
            only: (listed && !hiding).then_some(names),
        })
    }

    /// The name and parameters after `data` or `type`.
    fn type_head(&mut self) -> Parsed<(Name, Vec<Name>)> {
        self.bump();
        self.context();
        let name = self
            .con()
            .ok_or_else(|| self.expected("a type's name, with a capital letter"))?;
        let mut params = Vec::new();
        while let Some(param) = self
            .var()
            .or_else(|| self.in_claim.then(|| self.con()).flatten())
        {
            params.push(param);
        }
        Ok((name, params))
    }

    pub(super) fn alias(&mut self) -> Parsed<Alias> {
        let (name, params) = self.type_head()?;
        self.expect("=")?;
        Ok(Alias {
            name,
            params,
            body: self.ty()?,
        })
    }

    pub(super) fn data(&mut self) -> Parsed<Data> {
        let (name, params) = self.type_head()?;
        if self.is("where") {
            return Err(self
                .unsupported("GADT syntax")
                .hint("write `data T = A Int | B`"));
        }
        let mut constructors = Vec::new();
        let mut separator = "=";
        while self.eat(separator) {
            constructors.push(self.constructor()?);
            separator = "|";
        }
        if self.eat("deriving") {
            while *self.peek() != Kind::End && !self.is(";") && !self.is("}") {
                self.bump();
            }
        }
        Ok(Data {
            name,
            params,
            constructors,
        })
    }

    fn constructor(&mut self) -> Parsed<Constructor> {
        let infix = self.attempt(|parser| {
            parser.eat_op("!");
            let left = parser.applied_type().ok()?;
            Some((left, parser.operator().filter(Name::is_constructor)?))
        });
        if let Some((left, name)) = infix {
            self.eat_op("!");
            return Ok(Constructor {
                name,
                fields: vec![(None, left), (None, self.applied_type()?)],
                infix: true,
            });
        }
        let name = self
            .con()
            .or_else(|| self.bracketed_operator().filter(Name::is_constructor));
        let name = name.ok_or_else(|| self.expected("a constructor, with a capital letter"))?;
        let mut fields = Vec::new();
        if self.is("{") && !self.at_refinement() {
            for (names, ty) in self.bracketed("}", Self::record_field)? {
                fields.extend(names.into_iter().map(|name| (Some(name), ty.clone())));
            }
        } else {
            while self.eat_op("!") || self.at_atomic_type() {
                fields.push((None, self.atomic_type()?));
            }
        }
        Ok(Constructor {
            name,
            fields,
            infix: false,
        })
    }

    fn record_field(&mut self) -> Parsed<(Vec<Name>, Type)> {
        let names = self
            .signed_names()
            .ok_or_else(|| self.expected("a field, such as `key :: Int`"))?;
        self.eat_op("!");
        Ok((names, self.ty()?))
    }

    /// Skips or reads a context such as `(Ord a, Num b) =>`.
    pub(super) fn context(&mut self) -> Vec<(Name, Name)> {
        let context =
            self.attempt(|parser| parser.applied_type().ok().filter(|_| parser.eat("=>")));
        let constraints = match context {
            Some(Type {
                kind: TypeKind::Tuple(items),
                ..
            }) => items,
            other => other.into_iter().collect(),
        };
        let on_variable = |constraint: Type| match constraint.kind {
            TypeKind::Named(class, args) => match args.into_iter().next()?.kind {
                TypeKind::Named(var, _) => Some((class, var)),
                _ => None,
            },
            _ => None,
        };
        constraints.into_iter().filter_map(on_variable).collect()
    }
}
