//! Which rows of a text make a numbered program, and what is noted about the others.

use super::MOST_NOTES;
use crate::GwBasic;

const CLEAN: &str = "10 A=1\n20 PRINT A\n";

/// What LIST shows of a file, and the notes about it.
fn read(file: &str) -> (String, String) {
    let listed = GwBasic::list(file.as_bytes()).unwrap_or_else(|error| error.to_string());
    (
        listed,
        GwBasic::examine(file.as_bytes()).unwrap().join("\n"),
    )
}

#[track_caller]
fn assert_reads(file: &str, listed: &str, note: &str) {
    let (seen, notes) = read(file);
    assert_eq!(seen, listed, "{file:?}");
    assert!(
        notes.contains(note) && notes.is_empty() == note.is_empty(),
        "{file:?}: {notes}"
    );
}

#[test]
fn what_stands_around_a_listing_is_passed_over() {
    for (before, after) in [
        ("DRAW POKER\n==========\n", "*** END ***\n"),
        ("3D MAZE\n", "END OF THE LISTING\n"),
        ("1984 EDITION\n", "\nIf you like it (I do), say so.\n"),
        (
            "Ok\nLOAD \"X\"\nOk\nLIST\n",
            "Ok\nRUN\n 1 \n10 PRINT REPORT\nOk\nSYSTEM\n",
        ),
        ("RUN\n1 END THE GAME\nOk\nLIST\n", "run\n 10  20\n20\n"),
        ("RUN\n", "Ok\n 10\n"),
        ("~~~~\nTITLE\n~~~~\n", ""),
        (
            "```sh\nbeige run x\n```\n1. Type this:\n~~~basic\n",
            "~~~\n```\n10\n```\n",
        ),
        ("Try it: [CODE=gw]", "[/CODE] and tell me\n"),
        (
            "<html><p>Type <code>RUN</code>.</p>\n<pre class=\"b\"><code>",
            "</code></pre>\n",
        ),
    ] {
        assert_reads(&format!("{before}{CLEAN}{after}"), CLEAN, "passed over");
    }
    assert_reads(
        ">10 A=1\n>20 PRINT A\n>RUN\n 1\nREADY\n>_",
        CLEAN,
        "line 3 `>RUN`",
    );
}

#[test]
fn a_statement_or_a_broken_line_is_never_passed_over() {
    for file in [
        "A=5\n10 PRINT A\n",
        "10 A=5\nPRINT A\n",
        "10 A=5\nTITLE\n20 END\n",
        "10 PRINT \"one\ntwo\"\n",
        "10 IF A THEN\nBEEP\n",
    ] {
        assert!(
            read(file).0.starts_with("Direct statement in file"),
            "{file}"
        );
    }
    let mistyped = "10 PRNT 1\n20 END\n30 PRNT 2\n";
    assert_reads(mistyped, mistyped, "");
}

#[test]
fn html_loses_its_tags_and_entities_but_a_program_that_prints_html_keeps_them() {
    let listed = "10 IF A<B THEN PRINT \"<P>lay é&\"\n20 END\n";
    for file in [
        "<pre>10 <b>IF</b> A&lt;B THEN PRINT &quot;&lt;P&gt;lay &eacute;&amp;&#34;<br/>20&nbsp;END</pre>",
        "<pre>\n10 IF A<B THEN PRINT <span class=\"s\">\"<P>lay é&\"</span>\n20 END\n</pre>",
        "[code]10 IF A&lt;B THEN PRINT \"<P>lay é&\"\n20 END[/code]",
        "10 IF A&lt;B THEN PRINT &quot;&lt;P&gt;lay é&amp;&quot;\n20 END\n",
    ] {
        assert_reads(file, listed, "line 1");
    }
    let printer = "10 PRINT \"<pre>&lt;</pre>\"\n20 REM [code] ```\n";
    assert_reads(printer, printer, "");
}

#[test]
fn a_line_feed_ends_a_line_where_the_next_one_follows() {
    for file in [
        "10 A=1\n20 PRINT A\r\n",
        "10 A=1\r20 PRINT A\n\n",
        "10 A=1\n\r\n20 PRINT A\r\n",
    ] {
        assert_eq!(read(file).0, CLEAN, "{file:?}");
    }
    assert_reads(
        "20 PRINT A\n10 A=1\r\n",
        CLEAN,
        "line 1 of the file ends in LF",
    );
}

#[test]
fn a_line_feed_continues_a_line_as_it_did() {
    assert_reads("10 A=1:\n\r\0B=2\r\n", "10 A=1:\nB=2\n", "");
    assert_reads("10 A=1:\n\rB=2\n20 END\n", "10 A=1:\nB=2\n20 END\n", "");
    assert_reads("10 A=1:\nB=2\r", "10 A=1:\nB=2\n", "");
    for line in [
        "10 IF A THEN\n20 ELSE 30",
        "10 DATA 1,\n20,3",
        "1 PRINT \"MENU\n2 END\"",
    ] {
        assert_reads(
            &format!("{line}\r"),
            &format!("{line}\n"),
            "line 2 of the file continues",
        );
    }
}

#[test]
fn a_wrapped_line_is_joined_and_spares_the_line_of_that_number() {
    for (start, rest) in [
        ("IF A=2 THEN", "20"),
        ("IF A=2 THEN", "20 ELSE 10"),
        ("GOSUB", "20:END"),
        ("ON A GOTO 10,", "20,10"),
        ("A=A+", "10"),
        ("PRINT \"YOU HAVE", "20 POINTS\""),
    ] {
        let listed = format!("{CLEAN}30 {start} {rest}\n");
        assert_reads(
            &format!("{CLEAN}30 {start}\n{rest}\n"),
            &listed,
            "line 4 of the file is joined",
        );
    }
    assert_reads("10 PRINT\n2 0 END\n", "10 PRINT\n20 END\n", "");
    assert_reads("10 IF A THEN\n20 ELSE\n", "10 IF A THEN\n20 ELSE\n", "");
    assert_reads("10 PRINT 1,\n20\n30 END\n", "10 PRINT 1,\n30 END\n", "");
}

#[test]
fn a_line_that_is_deleted_or_replaced_is_noted() {
    assert_reads(
        &format!("{CLEAN}10\n"),
        "20 PRINT A\n",
        "line 3 of the file deletes line 10",
    );
    assert_reads(
        &format!("{CLEAN}20 END\n"),
        "10 A=1\n20 END\n",
        "replaces line 20",
    );
}

#[test]
fn the_notes_about_a_file_are_few() {
    assert_eq!(read(&"1 '€\n".repeat(99)).1.lines().count(), MOST_NOTES + 1);
}
