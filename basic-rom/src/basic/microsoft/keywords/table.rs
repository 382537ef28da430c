//! The keyword table. Parsing, `beige keywords`, the help and the reference all derive from it.

use std::collections::HashMap;

use crate::basic::microsoft::compiler::Routine;
use crate::basic::microsoft::text::Token;
use crate::basic::microsoft::{Compiler, Cursor, Dialect, Error, Parsed, Ram, Spellings};

type Compile<D> = dyn Fn(&mut Compiler<D>) -> Parsed + Send + Sync;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Statement,
    Function,
    /// An operator, or a part of some statement.
    Word,
}

/// One form of a keyword. Its name is the capitals that its syntax starts with, such as
/// `LINE INPUT #`. Of the forms that match the text, the one with the longest name is taken.
pub(crate) struct Keyword<D: Dialect> {
    pub(crate) role: Role,
    pub(crate) name: &'static str,
    pub(crate) syntax: &'static str,
    pub(crate) help: &'static str,
    guard: Option<fn(&Cursor) -> bool>,
    compile: Box<Compile<D>>,
}

impl<D: Dialect> Keyword<D> {
    fn new(
        role: Role,
        syntax: &'static str,
        help: &'static str,
        compile: impl Fn(&mut Compiler<D>) -> Parsed + Send + Sync + 'static,
    ) -> Self {
        Self {
            role,
            name: name_in(syntax),
            syntax,
            help,
            guard: None,
            compile: Box::new(compile),
        }
    }

    /// A statement whose arguments are the parameters of `routine`.
    pub(crate) fn statement<A>(
        syntax: &'static str,
        help: &'static str,
        routine: impl Routine<D, A>,
    ) -> Self {
        Self::new(Role::Statement, syntax, help, move |c| {
            c.statement_of(routine)
        })
    }

    /// A function whose arguments are the parameters of `routine`.
    pub(crate) fn function<A>(
        syntax: &'static str,
        help: &'static str,
        routine: impl Routine<D, A>,
    ) -> Self {
        Self::new(Role::Function, syntax, help, move |c| {
            c.function_of(routine)
        })
    }

    /// A statement with a syntax of its own, which `compile` reads from after the name.
    pub(crate) fn compiled_statement(
        syntax: &'static str,
        help: &'static str,
        compile: impl Fn(&mut Compiler<D>) -> Parsed + Send + Sync + 'static,
    ) -> Self {
        Self::new(Role::Statement, syntax, help, compile)
    }

    /// A function with a syntax of its own.
    pub(crate) fn compiled_function(
        syntax: &'static str,
        help: &'static str,
        compile: impl Fn(&mut Compiler<D>) -> Parsed + Send + Sync + 'static,
    ) -> Self {
        Self::new(Role::Function, syntax, help, compile)
    }

    /// A reserved word that other syntax reads.
    pub(crate) fn word(name: &'static str, syntax: &'static str, help: &'static str) -> Self {
        Self {
            name,
            ..Self::new(Role::Word, syntax, help, |_| Ok(()))
        }
    }

    /// Gives it a name that has more than capitals.
    pub(crate) fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// Makes it a syntax error unless the data segment says that it is there.
    pub(crate) fn provided(
        self,
        is_there: impl Fn(&Ram<D>) -> bool + Send + Sync + 'static,
    ) -> Self {
        let compile = self.compile;
        Self {
            compile: Box::new(move |c| match is_there(&c.ram) {
                true => compile(c),
                false => Err(Error::SYNTAX),
            }),
            ..self
        }
    }

    /// Makes this form apply only if the text after its name looks so. It then goes before a form
    /// of the same name that has no such condition.
    pub(crate) fn only_if(self, guard: fn(&Cursor) -> bool) -> Self {
        Self {
            guard: Some(guard),
            ..self
        }
    }
}

fn name_in(syntax: &str) -> &str {
    let is_in_name = |c: char| c.is_ascii_uppercase() || " $#".contains(c);
    let length = syntax.find(|c| !is_in_name(c)).unwrap_or(syntax.len());
    syntax[..length].trim_end()
}

/// How a dialect fits a shared table to itself.
pub(crate) trait Table {
    /// Leaves out the forms of these names.
    fn without(self, names: &[&str]) -> Self;

    /// Gives a form another syntax, and with that perhaps another name, and other words of help.
    fn reworded(self, name: &str, syntax: &'static str, help: &'static str) -> Self;
}

impl<D: Dialect> Table for Vec<Keyword<D>> {
    fn without(mut self, names: &[&str]) -> Self {
        self.retain(|keyword| !names.contains(&keyword.name));
        self
    }

    fn reworded(mut self, name: &str, syntax: &'static str, help: &'static str) -> Self {
        for keyword in self.iter_mut().filter(|keyword| keyword.name == name) {
            (keyword.name, keyword.syntax, keyword.help) = (name_in(syntax), syntax, help);
        }
        self
    }
}

struct Form {
    /// What follows the first word of the name.
    rest: Vec<&'static str>,
    keyword: usize,
}

/// All the words of a dialect.
pub(crate) struct Vocabulary<D: Dialect> {
    pub(crate) spellings: Spellings,
    /// Each with the title of its subject.
    pub(crate) keywords: Vec<(&'static str, Keyword<D>)>,
    forms: HashMap<(Role, &'static str), Vec<Form>>,
    /// The statements whose names are not reserved, as those are tokenized; the longest first.
    unreserved: Vec<(Vec<u8>, usize)>,
}

impl<D: Dialect> Vocabulary<D> {
    pub(crate) fn new(
        spellings: Spellings,
        subjects: Vec<(&'static str, Vec<Keyword<D>>)>,
    ) -> Self {
        let keywords: Vec<_> = subjects
            .into_iter()
            .flat_map(|(title, keywords)| keywords.into_iter().map(move |keyword| (title, keyword)))
            .collect();
        let mut forms: HashMap<_, Vec<Form>> = HashMap::new();
        let mut unreserved = Vec::new();
        for (index, (_, keyword)) in keywords.iter().enumerate() {
            let is_reserved =
                |name: &str| name.split(' ').take(1).all(|word| spellings.contains(word));
            if spellings.is_crunched
                && keyword.role == Role::Statement
                && !is_reserved(keyword.name)
            {
                unreserved.push((
                    spellings.crunch(keyword.name.replace(' ', "").as_bytes()),
                    index,
                ));
                continue;
            }
            // INPUT$ and its like are a token and a dollar sign.
            let mut words = keyword
                .name
                .split(' ')
                .flat_map(|word| match word.strip_suffix('$') {
                    Some(stem) if !spellings.contains(word) => vec![stem, "$"],
                    _ => vec![word],
                });
            let first = words.next().unwrap_or_default();
            let form = Form {
                rest: words.collect(),
                keyword: index,
            };
            forms.entry((keyword.role, first)).or_default().push(form);
        }
        for forms in forms.values_mut() {
            forms.sort_by_key(|form| {
                let is_guarded = keywords[form.keyword].1.guard.is_some();
                std::cmp::Reverse((form.rest.len(), is_guarded))
            });
        }
        unreserved.sort_by_key(|(tokens, _)| std::cmp::Reverse(tokens.len()));
        Self {
            spellings,
            keywords,
            forms,
            unreserved,
        }
    }

    /// Reads the name of a statement that is not reserved, unless it is that of a variable which
    /// is being assigned. So an extension takes no name away from older programs.
    pub(crate) fn unreserved_statement(&self, text: &mut Cursor) -> Option<&Compile<D>> {
        self.unreserved.iter().find_map(|(tokens, keyword)| {
            let mut ahead = *text;
            let is_named = tokens.iter().all(|token| {
                ahead.skip_blanks();
                let byte = ahead.byte();
                ahead.skip(1);
                byte == *token
            });
            (is_named && !text.sees_assignment()).then(|| {
                *text = ahead;
                &*self.keywords[*keyword].1.compile
            })
        })
    }

    pub(crate) fn starts_statement(&self, word: &'static str) -> bool {
        self.forms.contains_key(&(Role::Statement, word))
    }

    /// Reads the name of a statement, and gives what compiles the rest of it.
    pub(crate) fn statement(&self, text: &mut Cursor) -> Option<&Compile<D>> {
        self.find(Role::Statement, text)
    }

    pub(crate) fn function(&self, text: &mut Cursor) -> Option<&Compile<D>> {
        self.find(Role::Function, text)
    }

    fn find(&self, role: Role, text: &mut Cursor) -> Option<&Compile<D>> {
        let mut after_first = *text;
        let Token::Word(first) = after_first.next() else {
            return None;
        };
        self.forms.get(&(role, first))?.iter().find_map(|form| {
            let (mut ahead, keyword) = (after_first, &self.keywords[form.keyword].1);
            let matches = form.rest.iter().all(|word| ahead.take(word))
                && keyword.guard.is_none_or(|guard| guard(&ahead));
            matches.then(|| {
                *text = ahead;
                &*keyword.compile
            })
        })
    }
}
