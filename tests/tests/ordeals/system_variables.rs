//! Whatever a program writes to the system's variables harms only the guest. `BEIGE_FULL_SWEEP=1`
//! asks for more values.

use basic_rom::{GfaBasic, GwBasic, LnwBasic, SoftCardBasic};
use beige_tests::ordeals::{Exercised, sweep};
use beige_tests::{Pc6300, St};
use emu_core::{Machine, Time};

/// `known` are some variables that the sweep must find by itself, or it has gone blind.
fn assert_survives<M: Exercised>(known: &[u32]) {
    let found = sweep::<M>(std::env::var_os("BEIGE_FULL_SWEEP").is_some());
    println!("{} variables: {found:X?}", found.len());
    for address in known {
        assert!(found.contains(address), "{address:X}h was not found");
    }
}

#[test]
fn the_pc_survives_the_sweep() {
    // The tail of the keyboard buffer, the video mode, and the pointer to the arrays.
    assert_survives::<GwBasic>(&[0x41C, 0x449, 0x1_035A]);
}

#[test]
fn the_softcard_survives_the_sweep() {
    // The jump to the BDOS, the pointer to the arrays, and the cursor's column.
    assert_survives::<SoftCardBasic>(&[5, 0x80E, 0xF024]);
}

#[test]
fn the_lnw80_survives_the_sweep() {
    // The screen's driver, the cursor, and the pointer to the arrays.
    assert_survives::<LnwBasic>(&[0x401E, 0x4020, 0x40FB]);
}

#[test]
fn the_st_survives_the_sweep() {
    // The resolution, the screen, the tail of the keyboard buffer, the cursor, and a tree's head.
    assert_survives::<GfaBasic>(&[0x44C, 0x44E, 0x8B8, 0x291E, 0xE002]);
}

#[test]
fn a_keyboard_buffer_with_a_stray_head_or_tail_runs_dry() {
    for poke in ["1052,0", "1052,31", "1052,62", "1050,255", "1053,1"] {
        let count = "WHILE INKEY$>\"\" AND N<99:N=N+1:WEND:PRINT N<16";
        let pc = Pc6300::booted().run(&format!("DEF SEG=0:POKE {poke}\n{count}"));
        assert_eq!(pc.output(), "-1 ", "{poke}");
    }
    for poke in ["+8,1", "+8,256", "+8,-1", "+6,1"] {
        let count = "WHILE INP?(2) AND n<999\n~INP(2)\nINC n\nWEND\nPRINT n<64";
        let st = St::booted().run(&format!("SDPOKE XBIOS(14,1){poke}\n{count}"));
        assert_eq!(st.output(), "-1", "{poke}");
    }
}

#[test]
fn the_st_survives_a_screen_over_its_variables() {
    for codes in ["K", "J", "o", "d", "l", "L", "M", "E", "pabc", "eabc"] {
        for resolution in 0..3 {
            let program = format!(
                "SPOKE &H44C,{resolution}\nSLPOKE &H44E,0\nPRINT CHR$(27);\"{codes}\"\nINPUT a$"
            );
            let mut st = St::booted().start(&program).wait(Time::from_millis(50));
            st.machine.stop_typing();
            assert_eq!(st.reset().run("PRINT 1").output(), "1", "{program}");
        }
    }
}
