use proptest::prelude::*;

use super::{any_double, any_single, seeded};
use crate::basic::numbers::{Arithmetic, Double, Fault, Gw, Number, Picture};

fn number(text: &str) -> Number {
    Gw::parse(text.as_bytes()).number
}

fn value(number: Number) -> f64 {
    match number {
        Number::Integer(value) => value.into(),
        Number::Single(value) => value.to_f64(),
        Number::Double(value) => value.to_f64(),
    }
}

fn using(field: &str, constant: &str) -> Result<String, Fault> {
    let (picture, length) = Picture::parse(field.as_bytes()).unwrap();
    assert_eq!(length, field.len(), "{field}");
    Gw::format_using(number(constant), &picture).map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn constants_take_the_smallest_type_and_list_with_its_mark() {
    for (typed, listed) in [
        ("32767", "32767"),
        ("32768", "32768!"),
        ("-32768", "-32768"),
        ("1 2.50", "12.5"),
        ("1e7", "1E+07"),
        ("9999999", "9999999!"),
        ("12345678", "12345678#"),
        ("12345678!", "1.234568E+07"),
        ("1d3", "1000#"),
        (".1#", ".1#"),
        (".0000001", ".0000001"),
        (".00000015", "1.5E-07"),
        ("1D16", "1D+16"),
        ("1E-99", "0!"),
    ] {
        assert_eq!(Gw::list(number(typed)), listed);
    }
}

#[test]
fn a_number_ends_at_what_cannot_belong_to_it() {
    for (text, length) in [
        ("", 0),
        (" X", 0),
        ("1 ELSE", 1),
        ("1.2.3", 3),
        ("7%%", 2),
        ("1 ", 1),
    ] {
        assert_eq!(Gw::parse(text.as_bytes()).length, length, "{text}");
    }
}

#[test]
fn a_number_that_is_too_large_is_the_largest() {
    let parsed = Gw::parse(b"-1E39");
    assert!(parsed.overflowed);
    assert_eq!(Gw::format(parsed.number), "-1.701412E+38");
}

#[test]
fn val_reads_a_double() {
    assert_eq!(Gw::parse_double(b".1").number, number(".1#"));
    assert_eq!(Gw::parse_double(b".1!").number, number(".1"));
}

#[test]
fn fields_lay_out_signs_fill_commas_and_exponents() {
    for (field, constant, shown) in [
        ("###.##", "3.456", "  3.46"),
        ("##.##", ".5", " 0.50"),
        ("#.##", "-.5", "-.50"),
        (".##", ".999", "%1.00"),
        ("##", "123", "%123"),
        ("#", "0", "0"),
        ("+##", "5", " +5"),
        ("##-", "-5", " 5-"),
        ("##-", "5", " 5 "),
        ("**$#,###.", "1234.5", "**$1,235."),
        ("$$##", "-7", " -$7"),
        ("$$##", "-10000", "%$10000"),
        ("$$##", "-10000!", "%-$10000"),
        ("##.##^^^^", "999.9", " 1.00E+03"),
        ("#.##^^^^", "1#", "0.10D+01"),
        (".###^^^^+", "-12345", ".123E+05-"),
        ("##.#^^^^", "0", " 0.0E+00"),
        ("#", "1E20", "% 1E+20"),
    ] {
        assert_eq!(using(field, constant).unwrap(), shown, "{field}");
    }
    assert_eq!(using(&"#".repeat(25), "1"), Err(Fault::Domain));
}

#[test]
fn stray_marks_are_no_field() {
    for text in ["", "+", ".", "$#", "*#", "+.x", ",#", "^^^^"] {
        assert_eq!(Picture::parse(text.as_bytes()), None, "{text}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn what_is_printed_reads_back_within_its_last_digit(a in any_single(), b in any_double()) {
        for (original, tolerance) in [(Number::Single(a), 1e-6), (Number::Double(b), 2e-15)] {
            let (text, exact) = (Gw::format(original), value(original));
            let near = |other: f64| (other - exact).abs() <= exact.abs() * tolerance;
            prop_assert!(near(text.trim().replace('D', "E").parse().unwrap()), "{}", text);
            let parsed = Gw::parse(text.as_bytes());
            prop_assert_eq!(parsed.length, text.len());
            prop_assert!(near(value(parsed.number)) || exact.abs() < 3e-39, "{}", text);
        }
    }

    #[test]
    fn whole_numbers_of_seven_digits_print_as_typed(whole in -8_000_000..8_000_000_i32) {
        let printed = Gw::format(number(&format!("{whole}!")));
        prop_assert_eq!(printed.trim_start(), whole.to_string());
    }

    #[test]
    fn any_text_parses_within_its_length(codes in prop::collection::vec(0..20_usize, 0..60)) {
        let text: Vec<u8> = codes.iter().map(|&code| b"0123456789.+-ED!#% 9"[code]).collect();
        let parsed = Gw::parse(&text);
        prop_assert_eq!(Gw::parse(&text[..parsed.length]), parsed);
    }

    #[test]
    fn a_number_fills_its_field_or_says_that_it_does_not(
        x in any_double(),
        (before, after) in (1..12_usize, 0..12_usize),
        (short, scientific) in any::<(bool, bool)>(),
    ) {
        let exponent = if scientific { "^^^^" } else { "" };
        let field = format!("{}.{}{exponent}", "#".repeat(before), "#".repeat(after));
        let (picture, width) = Picture::parse(field.as_bytes()).unwrap();
        let number = match short {
            true => Number::Single(Double::upper_half(x)),
            false => Number::Double(x),
        };
        let shown = Gw::format_using(number, &picture).unwrap();
        prop_assert!(shown.len() == width || shown[0] == b'%');
    }
}
