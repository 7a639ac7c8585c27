//! From the text of a program to instructions for a stack of structures. Nothing here recurses.

use std::collections::BTreeMap;

use super::calls::{self, Call};
use super::expression::{built_in, variable};
use super::lexer::{Lexer, Token};
use super::parameter::{Constants, Parameter};
use super::source::{Source, Span, unknown};
use crate::simplicial::check_heavy;
use crate::support::{limits, poll};
use crate::{Error, Result};

#[derive(Debug)]
pub(super) enum Instruction {
    /// Pushes the value of an earlier statement, counted among those that are structures.
    Recall(usize),
    /// Makes one structure of this many.
    Gather(usize),
    /// With its indices, counted from 0.
    Call(Call, Option<Vec<usize>>),
    /// Ends a statement.
    Keep,
}

/// What waits for a structure to end.
enum Pending {
    Operator(Instruction, Span),
    Bracket { closer: char, elements: usize, start: Span },
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    constants: Constants,
    structures: BTreeMap<&'a str, usize>,
    statements: usize,
    program: Vec<(Instruction, Span)>,
}

/// The last statement of the result is a structure.
pub(super) fn parse(source: &Source) -> Result<Vec<(Instruction, Span)>> {
    let (constants, structures, statements, program) = Default::default();
    let mut parser =
        Parser { lexer: Lexer::new(source), constants, structures, statements, program };
    let mut has_result = false;
    loop {
        while parser.lexer.take(';') {}
        if parser.lexer.token == Token::End {
            return has_result
                .then_some(parser.program)
                .ok_or_else(|| parser.lexer.expected("a structure as the result"));
        }
        has_result = parser.statement()?;
        if !(parser.lexer.starts_line || parser.lexer.is(';') || parser.lexer.token == Token::End) {
            return Err(parser.lexer.expected("the end of the statement"));
        }
    }
}

fn is_arithmetic(name: &str) -> bool {
    built_in().any(|known| known == name) || variable(name, 'u').is_some()
}

impl<'a> Parser<'a> {
    /// Tells whether it was a structure.
    fn statement(&mut self) -> Result<bool> {
        let name = match self.lexer.token {
            Token::Name(name) if self.lexer.next().is('=') => {
                if calls::usage(name).is_some() || is_arithmetic(name) {
                    return Err(self.lexer.blame(Error::format(format!(
                        "{name} belongs to the language; choose another name"
                    ))));
                }
                self.lexer = self.lexer.next().next();
                Some(name)
            }
            Token::Name(name)
                if self.lexer.next().is('_') && self.lexer.next().next().next().is('=') =>
            {
                let message = format!(
                    "an underscore before a number selects an element of {name}, so it cannot be part of a name"
                );
                return Err(self.lexer.next().blame(Error::format(message)));
            }
            _ => None,
        };
        if let Some(name) = name.filter(|_| self.is_at_parameter()) {
            let parameter = Parameter::parse(&mut self.lexer, &mut self.constants, 0, false)?;
            self.structures.remove(name);
            self.constants.names.insert(name.to_owned(), parameter);
            return Ok(false);
        }
        let start = self.lexer.span;
        self.structure()?;
        self.emit(Instruction::Keep, self.lexer.since(start))?;
        if let Some(name) = name {
            self.constants.names.remove(name);
            self.structures.insert(name, self.statements);
        }
        self.statements += 1;
        Ok(true)
    }

    fn is_at_parameter(&self) -> bool {
        let mut ahead = self.lexer;
        while ahead.take('(') {}
        match ahead.token {
            Token::Name(name) => is_arithmetic(name) || self.constants.names.contains_key(name),
            token => {
                matches!(token, Token::Number(_) | Token::Text(_) | Token::Symbol('[' | '-' | '+'))
            }
        }
    }

    fn emit(&mut self, instruction: Instruction, span: Span) -> Result<()> {
        poll()?;
        self.program.push((instruction, span));
        check_heavy("steps of a program", self.program.len())
            .map_err(|error| self.lexer.source.blame(span, error))
    }

    fn structure(&mut self) -> Result<()> {
        let (mut stack, limits) = (Vec::new(), limits());
        loop {
            while let Some(pending) = self.opening()? {
                stack.push(pending);
                limits.check_nesting(stack.len()).map_err(|error| self.lexer.blame(error))?;
            }
            self.subscripts()?;
            loop {
                match stack.pop() {
                    None => return Ok(()),
                    Some(Pending::Operator(instruction, span)) => self.emit(instruction, span)?,
                    Some(Pending::Bracket { closer, elements, start }) => {
                        if !self.lexer.close_or_comma(closer)? {
                            stack.push(Pending::Bracket { closer, elements: elements + 1, start });
                            break;
                        }
                        if elements > 1 || closer == '>' {
                            self.emit(Instruction::Gather(elements), self.lexer.since(start))?;
                        }
                        self.subscripts()?;
                    }
                }
            }
        }
    }

    /// Reads an opening bracket or an operator; or a polyhedron or a name, which need nothing more.
    fn opening(&mut self) -> Result<Option<Pending>> {
        let start = self.lexer.span;
        let name = match self.lexer.token {
            Token::Symbol(opener @ ('<' | '(')) => {
                self.lexer.advance();
                return Ok(Some(Pending::Bracket {
                    closer: if opener == '<' { '>' } else { ')' },
                    elements: 1,
                    start,
                }));
            }
            Token::Name(name) if !self.constants.names.contains_key(name) => name,
            _ => return Err(self.lexer.expected("a structure")),
        };
        let instruction = match (calls::usage(name), self.structures.get(name)) {
            (Some(usage), _) => self.call(usage)?,
            (None, Some(&statement)) => {
                self.lexer.advance();
                Instruction::Recall(statement)
            }
            (None, None) => {
                let known = calls::names()
                    .chain(self.structures.keys().copied())
                    .chain(self.constants.names.keys().map(String::as_str));
                return Err(self.lexer.blame(unknown(
                    "an operator or a defined name",
                    name,
                    known,
                )));
            }
        };
        let span = self.lexer.since(start);
        match instruction {
            Instruction::Recall(_) | Instruction::Call(Call::Given(_) | Call::Load(_), _) => {
                self.emit(instruction, span).map(|()| None)
            }
            _ => Ok(Some(Pending::Operator(instruction, span))),
        }
    }

    fn call(&mut self, usage: &str) -> Result<Instruction> {
        let start = self.lexer.span;
        self.lexer.advance();
        let indices = self.lexer.take('^').then(|| self.indices()).transpose()?;
        let parameters = match usage.ends_with(')') {
            false => Vec::new(),
            true if self.lexer.take('(') => self
                .lexer
                .list(')', |lexer| Parameter::parse(lexer, &mut self.constants, 0, true))?,
            true => return Err(self.lexer.expected(&format!("the parameters of {usage}"))),
        };
        let call = Call::new(usage, &parameters).and_then(|call| match indices {
            Some(_) if !call.takes_indices() => {
                Err(Error::format(format!("{usage} takes no indices")))
            }
            _ => Ok(call),
        });
        Ok(Instruction::Call(
            call.map_err(|error| self.lexer.source.blame(self.lexer.since(start), error))?,
            indices,
        ))
    }

    fn subscripts(&mut self) -> Result<()> {
        while self.lexer.is('_') {
            let start = self.lexer.span;
            self.lexer.advance();
            let indices = self.indices()?;
            self.emit(Instruction::Call(Call::Select, Some(indices)), self.lexer.since(start))?;
        }
        Ok(())
    }

    fn indices(&mut self) -> Result<Vec<usize>> {
        let index = |lexer: &mut Lexer| {
            let number = if let Token::Number(text) = lexer.token {
                text.parse::<usize>().ok()
            } else {
                None
            };
            let index = number.and_then(|number| number.checked_sub(1));
            let index = index.ok_or_else(|| lexer.expected("an index, counted from 1"));
            lexer.advance();
            index
        };
        if self.lexer.take('{') {
            self.lexer.list('}', index)
        } else {
            Ok(vec![index(&mut self.lexer)?])
        }
    }
}
