//! The four loops.

use super::{Keyword, Table};
use crate::basic::gfa::compiler::{Block, Compiler, Opener, Parsed, cost};
use crate::basic::gfa::engine::Op;
use crate::basic::gfa::{Error, Kind};

#[rustfmt::skip]
pub(super) fn table() -> Table {
    vec![
        Keyword::own("FOR variable=start TO limit [STEP step]", "Runs the lines up to NEXT for each value, if there is any.", for_),
        Keyword::part("TO", "Gives the end of a range."),
        Keyword::part("STEP", "Gives what FOR adds each time."),
        Keyword::part("DOWNTO", "In place of TO, has FOR count down by one."),
        Keyword::own("NEXT [variable]", "Ends a FOR.", next),
        Keyword::own("ENDFOR [variable]", "The same as NEXT.", next),
        Keyword::own("WHILE condition", "Runs the lines up to WEND for as long as the condition holds.", |it| begin(it, Opener::While, Some(false))),
        Keyword::own("WEND", "Ends a WHILE.", |it| end(it, None)),
        Keyword::own("ENDWHILE", "The same as WEND.", |it| end(it, None)),
        Keyword::own("REPEAT", "Runs the lines up to UNTIL at least once.", |it| begin(it, Opener::Repeat, None)),
        Keyword::own("UNTIL condition", "Ends a REPEAT, once the condition holds.", |it| end(it, Some(false))),
        Keyword::own("ENDREPEAT condition", "The same as UNTIL.", |it| end(it, Some(false))),
        Keyword::own("DO WHILE condition", "Starts a loop that ends when the condition fails.", |it| begin(it, Opener::Do, Some(false))),
        Keyword::own("DO UNTIL condition", "Starts a loop that ends when the condition holds.", |it| begin(it, Opener::Do, Some(true))),
        Keyword::own("DO", "Starts a loop.", |it| begin(it, Opener::Do, None)),
        Keyword::own("LOOP WHILE condition", "Goes back to DO if the condition holds.", |it| end(it, Some(true))),
        Keyword::own("LOOP UNTIL condition", "Goes back to DO if the condition fails.", |it| end(it, Some(false))),
        Keyword::own("LOOP", "Goes back to DO.", |it| end(it, None)),
        Keyword::own("ENDDO", "The same as LOOP.", |it| end(it, None)),
        Keyword::own("ENDLOOP", "The same as LOOP.", |it| end(it, None)),
        Keyword::own("EXIT IF condition", "Leaves the innermost loop if the condition holds.", exit_if),
    ]
}

/// The jump for when the rest of the line has this truth.
fn test(compiler: &mut Compiler, truth: bool) -> u32 {
    compiler.rest_of_line(|it| it.number());
    compiler.jump(|to| Op::JumpIf(truth, to))
}

/// `leaves_if` is the truth of the condition, if there is one, on which the loop ends.
fn begin(compiler: &mut Compiler, opener: Opener, leaves_if: Option<bool>) -> Parsed {
    if leaves_if.is_none() {
        compiler.finish()?;
    } else if compiler.text.sees("=") {
        return Err(Error::SYNTAX);
    }
    compiler.open(opener, compiler.line_start())?;
    let exit = leaves_if.map(|truth| test(compiler, truth));
    compiler
        .innermost(|_| true)
        .map(|block| block.exits.extend(exit))
}

/// As in the original, any of these ends closes any of these loops.
fn end(compiler: &mut Compiler, repeats_if: Option<bool>) -> Parsed {
    if repeats_if.is_none() {
        compiler.finish()?;
    }
    let block = compiler.close(|it| matches!(it, Opener::While | Opener::Repeat | Opener::Do))?;
    let back = match repeats_if {
        Some(truth) => test(compiler, truth),
        None => compiler.jump(Op::Jump),
    };
    compiler.land(&[back], block.start);
    compiler.land(&block.exits, compiler.end());
    Ok(())
}

fn exit_if(compiler: &mut Compiler) -> Parsed {
    let is_loop = |block: &Block| {
        !matches!(
            block.opener,
            Opener::If | Opener::Select | Opener::Definition(_)
        )
    };
    let index = compiler
        .blocks
        .iter()
        .rposition(is_loop)
        .ok_or(Error::BAD_STRUCTURE)?;
    let exit = test(compiler, true);
    compiler.blocks[index].exits.push(exit);
    Ok(())
}

fn for_(compiler: &mut Compiler) -> Parsed {
    let (variable, kind, is_array) = compiler.name()?;
    if is_array || matches!(kind, Kind::Text | Kind::Flag) {
        return Err(Error::SYNTAX);
    }
    compiler.open(Opener::For(kind, variable), 0)?;
    compiler.rest_of_line(|it| {
        it.expect("=").and_then(|()| it.number())?;
        let counts_down = it.take("DOWNTO");
        if !counts_down {
            it.expect("TO")?;
        }
        it.number()?;
        if !counts_down && it.take("STEP") {
            return it.number();
        }
        it.emit(Op::Number(if counts_down { -1.0 } else { 1.0 }));
        Ok(())
    });
    let line = compiler.line as u16;
    let exit = compiler.jump(|exit| Op::For {
        kind,
        variable,
        line,
        exit,
    });
    let block = compiler.innermost(|_| true)?;
    (block.start, block.exits) = (exit + 1, vec![exit]);
    Ok(())
}

fn next(compiler: &mut Compiler) -> Parsed {
    let named = (!compiler.text.is_at_end())
        .then(|| compiler.name())
        .transpose()?;
    compiler.finish()?;
    let fits = |opener| matches!(opener, Opener::For(_, variable) if named.is_none_or(|it| it.0 == variable));
    let block = compiler.close(fits)?;
    if let Opener::For(kind, variable) = block.opener {
        let (line, body) = (block.line as u16, block.start);
        compiler.spend(if kind == Kind::Float {
            3 * cost::COUNT
        } else {
            cost::COUNT
        });
        compiler.emit(Op::Next {
            kind,
            variable,
            line,
            body,
        });
    }
    compiler.land(&block.exits, compiler.end());
    Ok(())
}
