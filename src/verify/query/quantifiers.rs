//! A denied "for all" gets a witness. An asserted one is applied to the terms that occur in the
//! places where its own variable does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Builder, Polarity, Sighting};
use crate::types::TypeName;
use crate::types::core::Con;
use crate::verify::logic::{Function, Op, Sort, Term, Terms};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    /// In this container.
    Inside(Term),
    /// In any container. Only a wide search looks here; it finds what needs two of them to be equal.
    Element(Sort),
    /// Put into a set or a bag.
    Added(Sort),
    /// Before something in this list.
    Early(Term),
    /// After this value in this list.
    After(Term, Term),
    Argument(Function, usize),
    /// Given to this function.
    Input(Term),
    /// It was made up to stand for any value.
    Witness(Sort),
}

struct Quantifier {
    formula: Term,
    places: Vec<Place>,
    generation: u32,
    done: FxHashSet<Term>,
}

#[derive(Default)]
pub(super) struct Quantifiers {
    asserted: Vec<Quantifier>,
    occupants: FxHashMap<Place, Vec<Term>>,
    /// The generation in which each occupant first took any place.
    born: FxHashMap<Term, u32>,
}

/// The arguments of a term that stand in a place.
fn places(terms: &Terms, term: Term) -> Vec<(Term, Place)> {
    let (op, args) = terms.parts(term);
    let element =
        |position: usize, container: Term| Place::Element(terms.sort(container).arg(position));
    match op {
        Op::Has(position) => vec![
            (args[0], Place::Inside(args[1])),
            (args[0], element(position, args[1])),
        ],
        Op::Count => vec![
            (args[0], Place::Inside(args[1])),
            (args[0], element(0, args[1])),
        ],
        Op::Single => vec![
            (args[0], Place::Added(terms.sort(term).clone())),
            (args[0], element(0, term)),
        ],
        Op::Before => vec![
            (args[0], Place::Early(args[2])),
            (args[1], Place::After(args[0], args[2])),
            (args[0], element(0, args[2])),
            (args[1], element(0, args[2])),
        ],
        Op::Call(function) => args
            .iter()
            .enumerate()
            .map(|(position, arg)| (*arg, Place::Argument(function.clone(), position)))
            .collect(),
        Op::Apply => {
            let heads = std::iter::successors(Some(args[0]), |head| {
                (*terms.op(*head) == Op::Apply).then(|| terms.args(*head)[0])
            });
            vec![(args[1], Place::Input(heads.last().unwrap_or(args[0])))]
        }
        _ => Vec::new(),
    }
}

impl Builder<'_> {
    fn offer(&mut self, term: Term, place: Place) {
        let born = self.quantifiers.born.entry(term).or_insert(self.generation);
        *born = self.generation.min(*born);
        let occupants = self.quantifiers.occupants.entry(place).or_default();
        occupants.extend((!occupants.contains(&term)).then_some(term));
    }

    pub(super) fn offer_arguments(&mut self, term: Term) {
        for (arg, place) in places(&self.walker.terms, term) {
            self.offer(arg, place);
        }
        let (op, args) = self.walker.terms.parts(term);
        let terms = &mut self.walker.terms;
        match op {
            // What is in the tail of a list comes after the head.
            Op::Has(0) if *terms.op(args[1]) == Op::Field(Con::CONS, 1) => {
                let list = terms.args(args[1])[0];
                let head = terms.field(Con::CONS, 0, list);
                self.offer(head, Place::Early(list));
                self.offer(args[0], Place::After(head, list));
                self.offer(args[0], Place::Inside(list));
            }
            // So does what is in any other field lie in the whole.
            Op::Has(_) if matches!(terms.op(args[1]), Op::Field(..)) => {
                let wholes = std::iter::successors(Some(args[1]), |part| {
                    matches!(terms.op(*part), Op::Field(..)).then(|| terms.args(*part)[0])
                });
                wholes
                    .skip(1)
                    .collect::<Vec<_>>()
                    .into_iter()
                    .for_each(|whole| self.offer(args[0], Place::Inside(whole)));
            }
            Op::Field(..)
                if !terms.sort(args[0]).is(TypeName::TUPLE)
                    && terms.sort(args[0]).args().contains(terms.sort(term)) =>
            {
                let sort = terms.sort(term).clone();
                self.offer(term, Place::Inside(args[0]));
                self.offer(term, Place::Element(sort));
            }
            _ => {}
        }
    }

    /// A new constant that stands for any value.
    pub(super) fn witness(&mut self, sort: Sort) -> Term {
        let witness = self.terms().fresh(sort.clone());
        self.offer(witness, Place::Witness(sort));
        witness
    }

    pub(super) fn meet_quantifier(
        &mut self,
        Sighting {
            term: formula,
            polarity,
            generation,
        }: Sighting,
    ) {
        let predicate = self.walker.terms.args(formula)[0];
        let sort = self.walker.terms.sort(predicate).arg(0);
        if polarity.includes(Polarity::DENIED)
            && self.known.truth(&self.walker.terms, formula) != Some(true)
        {
            let witness = self.witness(sort.clone());
            let body = self.terms().apply(predicate, witness);
            let (denied, fails) = (self.terms().not(formula), self.terms().not(body));
            self.conclude(denied, fails);
        }
        if polarity.includes(Polarity::ASSERTED) {
            let x = self.terms().fresh(sort);
            let body = self.terms().apply(predicate, x);
            let places = self.triggers(x, body);
            self.quantifiers.asserted.push(Quantifier {
                formula,
                places,
                generation,
                done: FxHashSet::default(),
            });
        }
    }

    /// The places from which to take terms for `x`.
    fn triggers(&self, x: Term, body: Term) -> Vec<Place> {
        let (terms, sort) = (&self.walker.terms, self.walker.terms.sort(x));
        let parts = terms.subterms(body, |part| part >= x);
        if parts.iter().any(|part| *terms.op(*part) == Op::Mention) {
            return vec![Place::Witness(sort.clone())];
        }
        let found = parts
            .iter()
            .flat_map(|part| places(terms, *part))
            .filter(|(arg, _)| *arg == x)
            .map(|(_, place)| place);
        let (mut passed, mut contained): (Vec<Place>, Vec<Place>) =
            found.partition(|place| matches!(place, Place::Argument(..) | Place::Input(_)));
        let collections = contained.iter().filter_map(|place| {
            if let Place::Inside(container) = place {
                Some(terms.sort(*container))
            } else {
                None
            }
        });
        let added: Vec<Place> = collections
            .filter(|sort| terms.sorts.is_collection(sort))
            .cloned()
            .map(Place::Added)
            .collect();
        contained.extend(added);
        passed.extend([Place::Witness(sort.clone()), Place::Element(sort.clone())]);
        if contained.is_empty() {
            passed
        } else {
            contained
        }
    }

    pub(super) fn instantiate(&mut self) {
        for position in 0..self.quantifiers.asserted.len() {
            let Quantifiers {
                asserted,
                occupants,
                born,
            } = &mut self.quantifiers;
            let Quantifier {
                formula,
                places,
                generation,
                done,
            } = &mut asserted[position];
            let (formula, predicate) = (*formula, self.walker.terms.args(*formula)[0]);
            let (sort, mut chosen) = (self.walker.terms.sort(predicate).arg(0), Vec::new());
            for place in places
                .iter()
                .filter(|place| self.effort.is_wide || !matches!(place, Place::Element(_)))
            {
                let limit = |term: &Term| match place {
                    Place::Element(_) | Place::Argument(..) | Place::Input(_) | Place::Added(_) => {
                        self.round
                    }
                    _ if matches!(self.walker.terms.op(*term), Op::Field(..)) => {
                        self.round.saturating_sub(1)
                    }
                    _ => self.round + 3,
                };
                let usable = occupants.get(place).into_iter().flatten().filter(|term| {
                    born[term] <= limit(term)
                        && !self.walker.has_endless_argument(&[**term])
                        && self.walker.terms.sort(**term).fits(&sort)
                });
                chosen.extend(
                    usable
                        .filter(|term| done.insert(**term))
                        .map(|term| (*term, born[term].max(*generation) + 1)),
                );
            }
            for (term, generation) in chosen {
                if self.is_full() {
                    return;
                }
                self.generation = generation;
                let instance = self.terms().apply(predicate, term);
                let instance = self.terms().if_valid(term, instance);
                self.conclude(formula, instance);
            }
        }
    }
}
