//! Assignment, conditions, jumps, procedures and functions.

use super::{Keyword, Table, call};
use crate::basic::gfa::compiler::{Compiler, Defined, Opener, Parsed, cost};
use crate::basic::gfa::engine::{Flow, Gives, Op, Operator, Relation, Shape};
use crate::basic::gfa::{Error, Kind};

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("IF condition [THEN]", "Runs the lines up to ELSE or ENDIF if the condition is not zero.", if_),
        Keyword::part("THEN", "May end an IF."),
        Keyword::own("ELSE IF condition [THEN]", "Tests another condition if those before have failed.", else_if),
        Keyword::own("ELSE", "Starts the lines for when every condition has failed.", else_),
        Keyword::own("ENDIF", "Ends an IF.", |it| end_branches(it, Opener::If)),
        Keyword::own("SELECT value", "Picks the CASE that fits a whole number, or the first four characters of a string.", select),
        Keyword::own("SWITCH value", "The same as SELECT.", select),
        Keyword::own("CASE [low] [TO [high]][,...]", "Starts the lines for these values.", case),
        Keyword::own("DEFAULT", "Starts the lines for any other value.", default),
        Keyword::own("OTHERWISE", "The same as DEFAULT.", default),
        Keyword::own("CONT", "In a SELECT, runs on into the next CASE. In direct mode, goes on after STOP.", cont),
        Keyword::own("ENDSELECT", "Ends a SELECT.", |it| end_branches(it, Opener::Select)),
        Keyword::own("ENDSWITCH", "The same as ENDSELECT.", |it| end_branches(it, Opener::Select)),
        Keyword::own("GOTO label", "Goes on at a line that is this name and a colon.", |it| it.line_of(Defined::Label).map(|line| it.emit(Op::Goto(line)))),
        Keyword::own("PROCEDURE name[([VAR] parameter,...)]", "Defines a procedure. Parameters from VAR on are the caller's own variables.", |it| define(it, Defined::Procedure)),
        Keyword::own("FUNCTION name[([VAR] parameter,...)]", "Defines a function, which gives a string if its name ends in $.", |it| define(it, Defined::Function)),
        Keyword::own("> PROCEDURE name", "A procedure or a function that is folded in the editor.", folded).titled("> PROCEDURE"),
        Keyword::part("VAR", "Among parameters: those that follow are not copied."),
        Keyword::own("LOCAL variable,...", "Gives the procedure, and those that it calls, new variables of these names.", local),
        Keyword::own("RETURN [value]", "Ends a procedure, or leaves a function with its result.", return_),
        Keyword::own("ENDSUB", "The same as RETURN at the end of a procedure.", end_procedure),
        Keyword::own("ENDPROC", "The same as RETURN at the end of a procedure.", end_procedure),
        Keyword::own("ENDFUNC", "Ends a function.", |it| end_definition(it, Op::Raise(Error::NO_RESULT), |gives| gives != Gives::Nothing)),
        Keyword::own("DEFFN name[(parameter,...)]=value", "Defines a function in one line.", define_inline),
        Keyword::part("FN name[(value,...)]", "Calls a function; so does @."),
        Keyword::own("GOSUB name[(value,...)]", "Calls a procedure; so does its name alone.", |it| it.call(Defined::Procedure).map(drop)),
        Keyword::own("@name[(value,...)]", "Calls a procedure, or in an expression a function.", |it| it.call(Defined::Procedure).map(drop)),
        Keyword::new("ON number GOSUB procedure[,procedure]...", "Calls the procedure at that place in the list, if there is one.", |_, a| {
            Ok(usize::try_from(a.long(0)?).ok().and_then(|index| a.line(index)).map_or(Flow::Next, Flow::Gosub))
        }).titled("ON GOSUB"),
        Keyword::own("LET variable=value", "Assigns, even to a name that is a keyword. LET can be left out.", assignment),
        Keyword::own("VOID value", "Works a number out and drops it.", void),
        Keyword::own("~value", "The same as VOID.", void),
    ]
}

pub(in crate::basic::gfa) fn assignment(compiler: &mut Compiler) -> Parsed {
    let target = compiler.target()?;
    compiler.expect("=")?;
    if target.indices == 0 && target.kind != Kind::Text {
        compiler.number()?;
        compiler.spend(cost::OPERAND);
        compiler.emit(match target.kind {
            Kind::Float => Op::StoreFloat(target.variable),
            kind => Op::Store(kind, target.variable),
        });
    } else {
        compiler.emit_address(target);
        compiler.expression_of(target.kind.gives())?;
        compiler.emit_store_at(target.kind);
    }
    Ok(())
}

fn void(compiler: &mut Compiler) -> Parsed {
    compiler.number().map(|()| compiler.emit(Op::Discard))
}

/// A condition, and the jump for when it fails.
fn test(compiler: &mut Compiler) -> u32 {
    compiler.rest_of_line(|it| it.number().map(|()| _ = it.take("THEN")));
    compiler.jump(|to| Op::JumpIf(false, to))
}

fn if_(compiler: &mut Compiler) -> Parsed {
    compiler.open(Opener::If, 0)?;
    let failed = test(compiler);
    compiler
        .innermost(|_| true)
        .map(|block| block.to_next_test.push(failed))
}

/// Ends the branch before, and has the last failed test go on here.
fn next_branch(compiler: &mut Compiler, opener: Opener) -> Parsed {
    let failed = std::mem::take(&mut compiler.innermost(|it| it == opener)?.to_next_test);
    let exit = compiler.jump(Op::Jump);
    compiler.land(&failed, compiler.end());
    compiler
        .innermost(|_| true)
        .map(|block| block.exits.push(exit))
}

fn else_if(compiler: &mut Compiler) -> Parsed {
    next_branch(compiler, Opener::If)?;
    let failed = test(compiler);
    compiler
        .innermost(|_| true)
        .map(|block| block.to_next_test.push(failed))
}

fn else_(compiler: &mut Compiler) -> Parsed {
    compiler.finish()?;
    next_branch(compiler, Opener::If)
}

fn end_branches(compiler: &mut Compiler, opener: Opener) -> Parsed {
    compiler.finish()?;
    let block = compiler.close(|it| it == opener)?;
    compiler.land(
        &[block.exits, block.into_next].concat(),
        compiler.line_start(),
    );
    compiler.land(&block.to_next_test, compiler.end());
    Ok(())
}

/// A number, or a string as the long of its first four characters.
fn selector(compiler: &mut Compiler, parse: fn(&mut Compiler) -> Parsed<Gives>) -> Parsed {
    if parse(compiler)? == Gives::Text {
        call!(compiler, [Shape::Text], |_, a| {
            Ok(a.text(0)
                .iter()
                .take(4)
                .fold(0_u32, |long, code| long << 8 | u32::from(*code)))
        });
    }
    Ok(())
}

fn select(compiler: &mut Compiler) -> Parsed {
    compiler.open(Opener::Select, 0)?;
    compiler.rest_of_line(|it| selector(it, |it| it.expression()));
    compiler.emit(Op::Select);
    let first = compiler.jump(Op::Jump);
    compiler
        .innermost(|_| true)
        .map(|block| block.to_next_test.push(first))
}

fn case(compiler: &mut Compiler) -> Parsed {
    let compare = |it: &mut Compiler, relation| {
        it.emit(Op::Selected);
        selector(it, |it| it.expression())?;
        it.emit(Op::Apply(Operator::Compare(Relation(relation))));
        Ok(())
    };
    let range = |it: &mut Compiler| {
        if it
            .attempt(|it| compare(it, Relation::EQUAL).and_then(|()| it.item_ends()))
            .is_err()
        {
            it.emit(Op::Number(-1.0));
            if !it.text.sees("TO") {
                compare(it, Relation::EQUAL | Relation::GREATER)
                    .map(|()| it.emit(Op::Apply(Operator::And)))?;
            }
            it.expect("TO")?;
            if it.item_ends().is_err() {
                compare(it, Relation::EQUAL | Relation::LESS)
                    .map(|()| it.emit(Op::Apply(Operator::And)))?;
            }
        }
        it.emit(Op::Apply(Operator::Or));
        Ok(())
    };
    next_branch(compiler, Opener::Select)?;
    compiler.emit(Op::Number(0.0));
    compiler.rest_of_line(|it| it.list(range));
    let failed = compiler.jump(|to| Op::JumpIf(false, to));
    compiler.innermost(|_| true)?.to_next_test.push(failed);
    enter_case(compiler)
}

impl Compiler<'_> {
    fn item_ends(&mut self) -> Parsed {
        if self.text.sees(",") {
            Ok(())
        } else {
            self.finish()
        }
    }
}

fn default(compiler: &mut Compiler) -> Parsed {
    compiler.finish()?;
    next_branch(compiler, Opener::Select)?;
    enter_case(compiler)
}

fn enter_case(compiler: &mut Compiler) -> Parsed {
    let continued = std::mem::take(&mut compiler.innermost(|_| true)?.into_next);
    compiler.land(&continued, compiler.end());
    Ok(())
}

fn cont(compiler: &mut Compiler) -> Parsed {
    compiler.finish()?;
    match compiler
        .blocks
        .iter()
        .rposition(|block| block.opener == Opener::Select)
    {
        Some(index) => {
            let jump = compiler.jump(Op::Jump);
            compiler.blocks[index].into_next.push(jump);
        }
        None => call!(compiler, [], |_, _| Ok(Flow::Continue)),
    }
    Ok(())
}

fn folded(compiler: &mut Compiler) -> Parsed {
    match compiler.take("FUNCTION") {
        true => define(compiler, Defined::Function),
        false => compiler
            .expect("PROCEDURE")
            .and_then(|()| define(compiler, Defined::Procedure)),
    }
}

/// A program that runs into a definition has ended.
fn define(compiler: &mut Compiler, what: Defined) -> Parsed {
    let (_, gives, _) = compiler.heading(what)?;
    compiler.finish()?;
    if !compiler.blocks.is_empty() {
        return Err(Error::BAD_STRUCTURE);
    }
    compiler.open(Opener::Definition(gives), 0)?;
    call!(compiler, [], |_, _| Ok(Flow::End));
    compiler.set_entry();
    Ok(())
}

fn define_inline(compiler: &mut Compiler) -> Parsed {
    let (_, gives, _) = compiler.heading(Defined::Function)?;
    let over = compiler.jump(Op::Jump);
    compiler.set_entry();
    compiler.rest_of_line(|it| it.expect("=").and_then(|()| it.expression_of(gives)));
    compiler.emit(Op::Return);
    compiler.land(&[over], compiler.end());
    Ok(())
}

/// What the definition that is being compiled gives.
fn result(compiler: &Compiler) -> Option<Gives> {
    match compiler.blocks.first()?.opener {
        Opener::Definition(gives) => Some(gives),
        _ => None,
    }
}

fn local(compiler: &mut Compiler) -> Parsed {
    result(compiler).ok_or(Error::BAD_LOCAL)?;
    compiler.list(|it| match it.name()? {
        (variable, _, false) => {
            it.spend(cost::OPERAND);
            it.emit(Op::Local(variable));
            Ok(())
        }
        _ => Err(Error::SYNTAX),
    })
}

fn return_(compiler: &mut Compiler) -> Parsed {
    match result(compiler) {
        None | Some(Gives::Nothing) => end_procedure(compiler),
        Some(gives) => compiler
            .expression_of(gives)
            .map(|()| compiler.emit(Op::Return)),
    }
}

fn end_procedure(compiler: &mut Compiler) -> Parsed {
    end_definition(compiler, Op::Return, |gives| gives == Gives::Nothing)
}

fn end_definition(compiler: &mut Compiler, op: Op, fits: fn(Gives) -> bool) -> Parsed {
    compiler.finish()?;
    compiler.close(|opener| matches!(opener, Opener::Definition(gives) if fits(gives)))?;
    compiler.emit(op);
    Ok(())
}
