//! The parameters of operators: numbers, lists of them and texts, and the names that stand for them.

use std::collections::BTreeMap;

use super::expression::{Expression, Scope, built_in};
use super::lexer::{Lexer, Token};
use super::source::unknown;
use crate::simplicial::check_heavy;
use crate::support::{MAX_DIMENSION, limits};
use crate::{Error, Int, Rational, Result};

#[derive(Clone, Debug)]
pub(super) enum Parameter {
    Scalar(Expression),
    List(Vec<Parameter>),
    Text(String),
}

/// The deepest list that means something is the control points of a NURBS.
fn check_depth(depth: usize) -> Result<()> {
    let mut limits = limits();
    limits.nesting = limits.nesting.min(MAX_DIMENSION + 1);
    limits.check_nesting(depth)
}

/// The names of parameters.
#[derive(Default)]
pub(super) struct Constants {
    pub names: BTreeMap<String, Parameter>,
    /// The terms that uses of names have copied, which could double with each statement.
    copied: usize,
}

impl Constants {
    fn copy(&mut self, name: &str) -> Result<Parameter> {
        let known = || self.names.keys().map(String::as_str).chain(built_in());
        let parameter =
            self.names.get(name).ok_or_else(|| unknown("the name of a number", name, known()))?;
        self.copied += parameter.terms() - 1;
        check_heavy("terms copied from names", self.copied)?;
        Ok(parameter.clone())
    }
}

impl Scope for Constants {
    const LETTER: char = 'u';

    fn look_up(&mut self, name: &str) -> Result<Expression> {
        match self.copy(name)? {
            Parameter::Scalar(expression) => Ok(expression),
            _ => Err(Error::invalid(format!(
                "{name} is not a number, so it cannot be computed with"
            ))),
        }
    }
}

/// Whether the parenthesis at the lexer holds a comma of its own.
fn opens_list(mut lexer: Lexer) -> bool {
    let mut depth = 0;
    loop {
        match lexer.token {
            Token::Symbol('(' | '[') => depth += 1,
            Token::Symbol(')' | ']') => depth -= 1,
            Token::Symbol(',') if depth == 1 => return true,
            Token::End => return false,
            _ => {}
        }
        if depth == 0 {
            return false;
        }
        lexer.advance();
    }
}

impl Parameter {
    /// Reads one that stands in `depth` lists. It is `enclosed` if any bracket is open.
    pub fn parse(
        lexer: &mut Lexer,
        constants: &mut Constants,
        depth: usize,
        enclosed: bool,
    ) -> Result<Parameter> {
        let is_whole =
            |name: &str| !matches!(constants.names.get(name), None | Some(Parameter::Scalar(_)));
        let closer = match lexer.token {
            Token::Symbol('[') => ']',
            Token::Symbol('(') if opens_list(*lexer) => ')',
            Token::Text(text) => {
                lexer.advance();
                return Ok(Parameter::Text(text.to_owned()));
            }
            Token::Name(name) if is_whole(name) => {
                let copy = constants
                    .copy(name)
                    .and_then(|copy| check_depth(depth + copy.depth()).map(|()| copy));
                let copy = copy.map_err(|error| lexer.blame(error));
                lexer.advance();
                return copy;
            }
            _ => return Expression::parse(lexer, constants, enclosed).map(Parameter::Scalar),
        };
        check_depth(depth + 1).map_err(|error| lexer.blame(error))?;
        lexer.advance();
        if lexer.take(closer) {
            return Ok(Parameter::List(Vec::new()));
        }
        lexer
            .list(closer, |lexer| Parameter::parse(lexer, constants, depth + 1, true))
            .map(Parameter::List)
    }

    fn terms(&self) -> usize {
        match self {
            Parameter::Scalar(expression) => expression.len(),
            Parameter::List(items) => 1 + items.iter().map(Parameter::terms).sum::<usize>(),
            Parameter::Text(text) => 1 + text.len(),
        }
    }

    fn depth(&self) -> usize {
        match self {
            Parameter::List(items) => 1 + items.iter().map(Parameter::depth).max().unwrap_or(0),
            _ => 0,
        }
    }

    pub fn expression(&self) -> Result<Expression> {
        match self {
            Parameter::Scalar(expression) => Ok(expression.clone()),
            Parameter::List(_) => Err(Error::invalid("expected a number, found a list")),
            Parameter::Text(_) => Err(Error::invalid("expected a number, found a text")),
        }
    }

    pub fn number(&self) -> Result<Rational> {
        let value = self.expression()?.as_constant().cloned();
        value.ok_or_else(|| {
            Error::invalid("the variables u1, u2 and so on have a value only in Map")
        })
    }

    /// A whole number from `least` on. One too large for the machine becomes the largest that is not.
    pub fn whole(&self, least: usize) -> Result<usize> {
        let value = self.number()?;
        if *value.denominator() != Int::ONE || value < least.into() {
            let found = value.to_f64();
            return Err(Error::invalid(format!(
                "expected a whole number from {least} on, found {found}"
            )));
        }
        Ok(value.numerator().to_i64().and_then(|x| x.try_into().ok()).unwrap_or(usize::MAX))
    }

    /// An axis, from then on counted from 0.
    pub fn axis(&self) -> Result<usize> {
        Ok(self.whole(1)? - 1)
    }

    /// The items of a list; anything else serves as a list of itself.
    pub fn items(&self) -> &[Parameter] {
        match self {
            Parameter::List(items) => items,
            other => std::slice::from_ref(other),
        }
    }

    pub fn vector(&self) -> Result<Vec<Rational>> {
        self.items().iter().map(Parameter::number).collect()
    }
}
