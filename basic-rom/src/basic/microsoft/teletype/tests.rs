use super::*;

/// Paper, on which a bell leaves a `~`.
impl Terminal for String {
    const DELETION_MARK: u8 = b'\\';

    fn show(&mut self, text: &[u8]) {
        self.extend(text.iter().copied().map(char::from));
    }

    fn new_line(&mut self) {
        self.push('\n');
    }

    fn rub_out(&mut self, _: u8) {
        self.pop();
    }

    fn ring_bell(&mut self) {
        self.push('~');
    }

    fn show_control(&mut self, key: u8) {
        self.extend(['^', char::from(key + b'@'), '\n']);
    }
}

/// The line that the keys enter, or how else they end it; and the paper.
fn typed(kind: LineKind, keys: &str) -> [String; 2] {
    let mut paper = String::new();
    let mut line = Teletype::begin(kind, &mut paper);
    let entry = match keys.bytes().find_map(|key| line.press(key, &mut paper)) {
        Some(Entry::Line(text)) => String::from_utf8_lossy(&text).into(),
        other => format!("{other:?}"),
    };
    [entry, paper]
}

fn edited(keys: &str) -> [String; 2] {
    let text = b"10 PRINT A;B;C";
    typed(LineKind::Edit { text, column: 0 }, keys)
}

#[test]
fn a_typed_line_can_be_rubbed_out_thrown_away_and_shown_again() {
    assert_eq!(
        typed(LineKind::Command, "AB\x15CDX\x08\x12E\r"),
        ["CDE", "AB^U\nCD\nCDE\n"]
    );
    assert_eq!(typed(LineKind::Command, "A\x03"), ["Some(Break)", "A^C\n"]);
}

#[test]
fn a_line_feed_goes_on_with_the_line_and_swallows_one_return() {
    assert_eq!(typed(LineKind::Command, "A\n\rB\r"), ["A\nB", "A\nB\n"]);
}

#[test]
fn a_full_line_rings_the_bell() {
    let [line, paper] = typed(LineKind::Command, &("X".repeat(256) + "\r"));
    assert_eq!((line.len(), &paper[254..]), (255, "X~\n"));
}

#[test]
fn control_a_edits_the_line_that_is_being_typed() {
    assert_eq!(
        typed(LineKind::Command, "PRNT\x012 II\r"),
        ["PRINT", "PRNT\n! PRINT\n"]
    );
}

#[test]
fn each_subcommand_does_what_the_manual_says() {
    for (keys, line, paper) in [
        ("\r", "10 PRINT A;B;C", "10 PRINT A;B;C\n"),
        ("8 2\x08E", "10 PRINT A;B;C", "10 PRINT \n"),
        ("ILX\x08\x1B\r", "10 LPRINT A;B;C", "10 LPRINT A;B;C\n"),
        ("X_D\r", "10 PRINT A;B;D", "10 PRINT A;B;C_D\n"),
        ("6 2D\r", "10 PRINT B;C", "10 PRINT \\A;\\B;C\n"),
        ("6 HZ\r", "10 PRINT Z", "10 PRINT Z\n"),
        ("2S;99DE", "10 PRINT A;B", "10 PRINT A;B\\;C\\\n"),
        ("6 KC\r", "10 PRINT C", "10 PRINT \\A;B;\\C\n"),
        ("SZI!\r", "10 PRINT A;B;C!", "10 PRINT A;B;C!\n"),
        ("5cWRITE\r", "10 WRITE A;B;C", "10 WRITE A;B;C\n"),
        ("DLE", "10 RINT A;B;C", "10 \\P\\RINT A;B;C\n10 \n"),
        ("DAE", "10 PRINT A;B;C", "10 \\P\\\n10 \n"),
        ("D?Q", "Some(Quit)", "10 \\P\\~\n"),
    ] {
        assert_eq!(edited(keys), [line, paper], "{keys:?}");
    }
}
