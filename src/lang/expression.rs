//! Arithmetic expressions, held in postfix order so that neither parsing nor evaluation recurses.

use std::str::FromStr;

use super::arithmetic::{Arithmetic, Binary, FUNCTIONS, Unary};
use super::lexer::{Lexer, Token};
use super::source::{Source, Span, unknown};
use crate::geometry::pi;
use crate::simplicial::{Polynomial, check_heavy};
use crate::support::{limits, poll};
use crate::{Error, Rational, Result};

#[derive(Clone, Debug)]
enum Step {
    Number(Rational),
    /// Counted from 0.
    Variable(usize),
    Unary(Unary),
    Binary(Binary),
}

/// Its parts without variables have been computed.
#[derive(Clone, Debug, Default)]
pub(super) struct Expression(Vec<Step>);

/// What the names in an expression mean.
pub(super) trait Scope {
    /// The letter of the variables.
    const LETTER: char;

    fn look_up(&mut self, name: &str) -> Result<Expression>;
}

/// The names that every expression knows.
pub(super) fn built_in<'a>() -> impl Iterator<Item = &'a str> {
    FUNCTIONS.iter().map(|(name, _)| *name).chain(["pi"])
}

/// The index, from 0, in a name such as `u2`.
pub(super) fn variable(name: &str, letter: char) -> Option<usize> {
    name.strip_prefix(letter)?.parse::<usize>().ok()?.checked_sub(1)
}

/// An operation that waits for its operand, with how tightly it binds; or an open parenthesis.
type Waiting = (Option<(Step, u8)>, Span);

impl Expression {
    /// Reads as far as the expression goes. Unless it is `enclosed` in brackets, a line's end stops
    /// it wherever it is complete.
    pub fn parse<S: Scope>(lexer: &mut Lexer, scope: &mut S, enclosed: bool) -> Result<Expression> {
        let (mut expression, mut waiting, mut open) =
            (Expression::default(), Vec::<Waiting>::new(), 0);
        let limits = limits();
        loop {
            poll()?;
            limits.check_nesting(waiting.len()).map_err(|error| lexer.blame(error))?;
            let function = FUNCTIONS.iter().find(|(name, _)| lexer.token == Token::Name(name));
            let prefix = match (lexer.token, function) {
                (_, Some(_)) if !lexer.next().is('(') => {
                    return Err(lexer.next().expected("\"(\" after a function"));
                }
                (_, Some(&(_, function))) => Some(Some((Step::Unary(function), 5))),
                (Token::Symbol('-'), _) => Some(Some((Step::Unary(Unary::Negate), 3))),
                (Token::Symbol('('), _) => Some(None),
                (Token::Symbol('+'), _) => {
                    lexer.advance();
                    continue;
                }
                _ => None,
            };
            if let Some(prefix) = prefix {
                open += usize::from(prefix.is_none());
                waiting.push((prefix, lexer.span));
                lexer.advance();
                continue;
            }
            expression.push_operand(lexer, scope)?;
            while open > 0 && lexer.take(')') {
                expression.complete(&mut waiting, 0, lexer)?;
                waiting.pop();
                open -= 1;
            }
            let (operation, strength) = match lexer.token {
                _ if lexer.starts_line && !enclosed && open == 0 => break,
                Token::Symbol('+') => (Binary::Add, 1),
                Token::Symbol('-') => (Binary::Subtract, 1),
                Token::Symbol('*') => (Binary::Multiply, 2),
                Token::Symbol('/') => (Binary::Divide, 2),
                Token::Symbol('^') => (Binary::Power, 4),
                _ if open > 0 => return Err(lexer.expected("an operation or \")\"")),
                _ => break,
            };
            expression.complete(
                &mut waiting,
                strength + u8::from(operation == Binary::Power),
                lexer,
            )?;
            waiting.push((Some((Step::Binary(operation), strength)), lexer.span));
            lexer.advance();
        }
        expression.complete(&mut waiting, 0, lexer)?;
        Ok(expression)
    }

    fn push_operand<S: Scope>(&mut self, lexer: &mut Lexer, scope: &mut S) -> Result<()> {
        let single = |step: Step| Expression(vec![step]);
        let operand = match lexer.token {
            Token::Number(text) => Rational::parse_limited(text, limits().digits)
                .map(Step::Number)
                .map(single)
                .map_err(Error::from),
            Token::Name("pi") => Ok(single(Step::Number(pi()))),
            Token::Name(name) => match variable(name, S::LETTER) {
                Some(index) => {
                    limits().check_dimension(index + 1).map(|()| single(Step::Variable(index)))
                }
                None => scope.look_up(name),
            },
            _ => return Err(lexer.expected("a number")),
        };
        self.0.append(&mut operand.map_err(|error| lexer.blame(error))?.0);
        check_heavy("terms of an expression", self.len()).map_err(|error| lexer.blame(error))?;
        lexer.advance();
        Ok(())
    }

    /// Applies the waiting operations that bind at least this tightly.
    fn complete(&mut self, waiting: &mut Vec<Waiting>, least: u8, lexer: &Lexer) -> Result<()> {
        let is_due = |(operation, _): &mut Waiting| {
            operation.as_ref().is_some_and(|(_, strength)| *strength >= least)
        };
        while let Some((Some((step, _)), span)) = waiting.pop_if(is_due) {
            let start = self.len() - if matches!(step, Step::Unary(_)) { 1 } else { 2 };
            let is_constant = self.0[start..].iter().all(|step| matches!(step, Step::Number(_)));
            self.0.push(step);
            if is_constant {
                let value = Expression(self.0.split_off(start)).at(&[]);
                self.0.push(Step::Number(value.map_err(|error| lexer.source.blame(span, error))?));
            }
        }
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn as_constant(&self) -> Option<&Rational> {
        match &self.0[..] {
            [Step::Number(value)] => Some(value),
            _ => None,
        }
    }

    /// The number of its last variable; 0 if it has none.
    pub fn variables(&self) -> usize {
        let number = |step: &Step| if let Step::Variable(index) = step { index + 1 } else { 0 };
        self.0.iter().map(number).max().unwrap_or(0)
    }

    /// Its value, given one for each of its variables.
    pub fn at(&self, variables: &[Rational]) -> Result<Rational> {
        self.evaluate(|index| variables[index].clone())
    }

    fn evaluate<A: Arithmetic>(&self, variable: impl Fn(usize) -> A) -> Result<A> {
        let pop = |stack: &mut Vec<A>| stack.pop().expect("operands precede their operation");
        let mut stack = Vec::new();
        for step in &self.0 {
            poll()?;
            let value = match step {
                Step::Number(value) => A::number(value),
                Step::Variable(index) => variable(*index),
                Step::Unary(operation) => pop(&mut stack).unary(*operation)?,
                Step::Binary(operation) => {
                    let right = pop(&mut stack);
                    pop(&mut stack).binary(*operation, right)?
                }
            };
            stack.push(value);
        }
        Ok(pop(&mut stack))
    }
}

struct Coordinates;

impl Scope for Coordinates {
    const LETTER: char = 'x';

    fn look_up(&mut self, name: &str) -> Result<Expression> {
        Err(unknown("a variable such as x1, x2 or x3", name, built_in()))
    }
}

/// From an expression of the language in `x1`, `x2` and so on.
impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Polynomial> {
        let source = Source::of_text(text);
        let mut lexer = Lexer::new(&source);
        let first = lexer.span;
        let expression = Expression::parse(&mut lexer, &mut Coordinates, true)?;
        if lexer.token != Token::End {
            return Err(lexer.expected("an operation such as + or *"));
        }
        let variable = |index: usize| {
            Polynomial::from_terms([(Rational::ONE, [vec![0; index], vec![1]].concat())])
        };
        expression.evaluate(variable).map_err(|error| source.blame(lexer.since(first), error))
    }
}
