//! The options of `OPEN "COM1:..."`.

use emu_core::{Framing, Parity, Time};
use serde::{Deserialize, Serialize};

const BAUD_RATES: [u32; 11] = [75, 110, 150, 300, 600, 1200, 1800, 2400, 4800, 9600, 19_200];
const USUAL_TIMEOUT: u16 = 1000;

/// What the driver needs of the options after the chip is set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Settings {
    pub(super) raises_rts: bool,
    /// How long to wait for CTS, DSR and the carrier. With `None` a line is not looked at.
    pub(super) timeouts: [Option<Time>; 3],
    pub(super) is_text: bool,
    pub(super) adds_line_feeds: bool,
}

/// Reads what follows the colon. The first four options go by their places, and may be cut short.
pub(super) fn parse(text: &[u8]) -> Option<(Framing, Settings)> {
    let text = str::from_utf8(text).ok()?.to_ascii_uppercase();
    let mut options = text.split(',').map(str::trim).peekable();
    let is_named = |option: &str| option.bytes().take_while(u8::is_ascii_alphabetic).count() > 1;
    let mut placed = || {
        options
            .next_if(|option| !is_named(option))
            .filter(|option| !option.is_empty())
    };

    let baud = placed().map_or(Some(300), |baud| {
        baud.parse().ok().filter(|baud| BAUD_RATES.contains(baud))
    })?;
    let parity = match placed().unwrap_or("E") {
        "E" => Parity::Even,
        "O" => Parity::Odd,
        "N" => Parity::None,
        "M" => Parity::Mark,
        "S" => Parity::Space,
        _ => return None,
    };
    let most_bits = if parity == Parity::None { 8 } else { 7 };
    let data_bits = placed()
        .unwrap_or("7")
        .parse()
        .ok()
        .filter(|bits| (5..=most_bits).contains(bits))?;
    let stop_bits = match placed() {
        None if baud <= 110 => 2,
        None | Some("1") => 1,
        Some("1.5" | "2") => 2,
        Some(_) => return None,
    };
    Some((
        Framing {
            baud,
            data_bits,
            parity,
            stop_bits,
        },
        named(options)?,
    ))
}

fn named<'a>(options: impl Iterator<Item = &'a str>) -> Option<Settings> {
    let (mut clear_to_send, mut data_set_ready, mut carrier) = (None, USUAL_TIMEOUT, 0);
    let (mut raises_rts, mut is_text, mut feeds, mut is_binary) = (true, false, false, false);
    for option in options.filter(|option| !option.is_empty()) {
        let (name, rest) = option.split_at_checked(2)?;
        let millis = || {
            if rest.is_empty() {
                Some(0)
            } else {
                rest.trim().parse::<u16>().ok()
            }
        };
        match (name, rest) {
            ("CS", _) => clear_to_send = Some(millis()?),
            ("DS", _) => data_set_ready = millis()?,
            ("CD", _) => carrier = millis()?,
            ("RS", "") => raises_rts = false,
            ("LF", "") => feeds = true,
            ("PE", "") => {}
            ("AS", "C") => is_text = true,
            ("BI", "N") => is_binary = true,
            _ => return None,
        }
    }
    let clear_to_send = clear_to_send.unwrap_or(if raises_rts { USUAL_TIMEOUT } else { 0 });
    let timeouts = [clear_to_send, data_set_ready, carrier];
    Some(Settings {
        raises_rts,
        timeouts: timeouts.map(|millis| (millis > 0).then(|| Time::from_millis(millis.into()))),
        is_text: is_text && !is_binary,
        adds_line_feeds: feeds && !is_binary,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_may_be_empty_or_cut_short() {
        let (framing, settings) = parse(b"110,,5,rs,cd500").unwrap();
        assert_eq!(
            framing,
            Framing {
                baud: 110,
                data_bits: 5,
                parity: Parity::Even,
                stop_bits: 2
            }
        );
        assert_eq!(
            settings.timeouts,
            [None, Some(Time::from_secs(1)), Some(Time::from_millis(500))]
        );
    }

    #[test]
    fn wrong_options_are_refused() {
        for text in [
            "301",
            "300,X",
            "300,E,8",
            "300,N,4",
            "300,N,8,3",
            "300,N,8,1,1",
            ",,,,CS65536",
            "RSX",
            "CS,300",
        ] {
            assert_eq!(parse(text.as_bytes()), None, "{text}");
        }
    }
}
