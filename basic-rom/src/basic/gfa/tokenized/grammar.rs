//! What follows each token's spelling, which decides among the tokens that are spelled alike.
//!
//! | In a pattern        | Stands for                                                       |
//! |---------------------|------------------------------------------------------------------|
//! | capitals and signs  | the first expression token that is spelled so                    |
//! | `@55`               | the expression token of that number                              |
//! | `[ ]`, `[ ]...`     | what may be left out; what may also be repeated                  |
//! | `a\|b`              | the first of these that fits                                     |
//! | a word, as `int`    | one of the [`RULES`], or a [`Terminal`]                          |
//! | `int4`              | four of them, with commas between                                |

/// The tables of the simple variables that are numbers.
pub(super) const NUMBERS: &[u8] = &[0, 2, 3, 8, 9];

/// What the parser reads by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Terminal {
    /// A whole number that is all of an argument, which is stored as a long.
    Long,
    /// Any other number.
    Float,
    Quoted,
    /// A string that is all of an argument and fits a long.
    Characters,
    /// One of the original's own, with its arguments.
    Function {
        gives_text: bool,
    },
    /// A name from one of these tables. An array's includes its opening bracket.
    Name(&'static [u8]),
    /// The opening bracket of a PROCEDURE, which has no token.
    Bracket,
    /// The variable that holds the address of machine code, whose arguments follow.
    Routine,
}

#[rustfmt::skip]
pub(super) const TERMINALS: [(&str, Terminal); 16] = [
    ("long", Terminal::Long),
    ("float", Terminal::Float),
    ("quoted", Terminal::Quoted),
    ("characters", Terminal::Characters),
    ("builtin", Terminal::Function { gives_text: false }),
    ("builtin$", Terminal::Function { gives_text: true }),
    ("simple", Terminal::Name(NUMBERS)),
    ("simple$", Terminal::Name(&[1])),
    ("opened", Terminal::Name(&[4, 6, 7, 12, 13])),
    ("opened$", Terminal::Name(&[5])),
    ("label", Terminal::Name(&[10])),
    ("procedure", Terminal::Name(&[11])),
    ("function", Terminal::Name(&[14])),
    ("function$", Terminal::Name(&[15])),
    ("bracket", Terminal::Bracket),
    ("routine", Terminal::Routine),
];

pub(super) const RULES: [(&str, &str); 36] = [
    ("int", "long|num"),
    ("ints", "int[,int]..."),
    ("gaps", "[int][,[int]]..."),
    ("num", "term[operator term]..."),
    ("term", "[@29|@30|NOT]...factor"),
    ("factor", "str relation str|operand"),
    (
        "operand",
        "(num)|float|caller function[passing]|builtin|var",
    ),
    (
        "operator",
        r"+|-|*|/|^|\|==|<>|<=|=<|>=|=>|<|>|=|AND|OR|XOR|IMP|EQV|MOD|DIV",
    ),
    ("relation", "@20|@21|@22|@23|@24|@25|@26|@27"),
    ("str", "piece[@28 piece]..."),
    ("piece", "quoted|caller function$[passing]|builtin$|var$"),
    ("value", "int|str"),
    ("var", "opened ints)|simple"),
    ("var$", "opened$ ints)|simple$"),
    ("any", "var|var$"),
    ("open", "opened|opened$"),
    ("array", "open)"),
    ("matrix", "array|var"),
    ("becomes", "@69"),
    ("channel", "[#]int"),
    // The bracket or the comma before an argument says whether that is a string.
    ("caller", "FN|@159"),
    ("passing", "(passed others)|@157 str others)"),
    ("others", "[,passed|@156 str]..."),
    ("passed", "open@51|int"),
    ("parameters", "[VAR]parameter[,[VAR]parameter]...)"),
    ("parameter", "open@51|simple|simple$"),
    ("sized", "[L:|W:]int"),
    ("foreign", "sized|@55 str"),
    ("item", "@55 int|str"),
    ("items", "[gap]...[printed[gap[gap]...[printed]]...]"),
    ("printed", "AT(int2)|TAB(int)|SPC(int)|USING str|item"),
    ("gap", ";|,|'"),
    ("range", "TO case|case[TO[case]]"),
    ("case", "characters|value"),
    ("field", "num AS var$|num@122 int)"),
    ("timer", "num GOSUB procedure"),
];

/// What follows a statement's spelling and its leading name. A statement that the editor never
/// writes, or that is plain text, has none.
#[rustfmt::skip]
pub(super) fn statement(number: usize) -> Option<&'static str> {
    Some(match number {
        0..=2 | 5 | 7 | 9 | 11 | 13..=15 | 31 | 34 | 37 | 40 | 103 | 124 | 128 | 130 | 131 | 137
        | 140 | 141 | 143 | 146 | 160..=163 | 168..=171 | 214 | 218 | 271 | 302 | 306 | 317 | 328
        | 338 | 340 | 342 | 343 | 393 => "",
        3 | 4 | 17 | 43 | 49..=52 | 64 | 67 | 76 | 79 | 176 | 184 | 192 | 200 | 240 | 241 => "num",
        12 | 66 | 68 | 69 | 78 | 80 | 81 | 96 | 104 | 110 | 138 | 177..=179 | 185..=187 | 193..=195
        | 201..=203 | 215 | 219 | 269 | 270 | 272..=274 | 278 | 279 | 281 | 283 | 299 | 312 | 320 | 321
        | 326 | 344 | 353 | 375 | 379 | 387 | 401 | 406 | 414 | 423 | 451 => "int",
        18 | 44 | 65 | 77 | 280 | 311 | 313 | 331 | 333 | 334 | 339 | 381..=386 | 390..=392 | 394
        | 395 | 407 | 408 => "str",
        48 | 255 | 309 | 341 => "[int]",
        388 | 389 => "[str]",
        // Structure.
        6 | 54 => "[bracket parameters]",
        8 | 16 => "num[THEN]",
        10 | 449 => "function[(parameters]|function$[(parameters]",
        19 | 22 | 25 | 28 => "int TO int",
        20 | 23 | 26 | 29 => "int DOWNTO int",
        21 | 24 | 27 | 30 => "int TO int STEP int",
        53 => "parameter[,parameter]...",
        56 => "range[,range]...",
        57 => "function[(parameters]becomes num|function$[(parameters]becomes str",
        58 | 106 => "label",
        59 => "[label]",
        60..=62 => "[passing]",
        63 => "label:",
        105 => "[NEXT]",
        126 => "num GOSUB procedure[,procedure]...",
        129 | 132..=135 | 145 => "procedure",
        136 => "int2,timer",
        238 | 239 => "int4,timer",
        362 | 365 => "timer",
        363 | 366 => "STOP",
        364 | 367 => "CONT",
        // Variables and arrays.
        70 | 73 | 82 | 85 => "ints)=num",
        71 | 83 => "ints)=str",
        72 | 74 | 75 | 84 | 86 | 87 => "ints)=int",
        164..=167 | 172..=175 => "ints)",
        180 | 188 | 196 | 204 => "ints),num",
        181..=183 | 189..=191 | 197..=199 | 205..=207 => "ints),int",
        118 => "any2",
        119 => "array2",
        120 => "*operand,array",
        121 => "operand becomes num",
        122 => "operand becomes str",
        210 | 314 | 372 => "any[,any]...",
        253 => "any,int",
        304 | 335 => "var$ becomes str",
        305 => "var$,int[,int]) becomes str",
        322 => "array[,array]...",
        345 | 346 => "open[+|-])[OFFSET num][WITH array][,int[,array]]",
        350 => "opened int)=int|opened$ int)=str",
        351 => "any",
        397 => "array,num",
        410 => "BASE@184|BASE@185",
        417 => "simple,int",
        // Memory and the system.
        123 | 230..=234 | 236 | 237 | 418 => "int}=int",
        235 => "int}=str",
        220..=229 => "int)=int",
        242..=252 | 412 => "int2)=int",
        151 => "int,array",
        152 => "routine[@157[foreign[,foreign]...])]",
        323 => "num,str3",
        // Lists of numbers.
        88 | 97..=102 | 125 | 142 | 208 | 209 | 211 | 300 | 452 => "int2",
        89 | 213 | 216 | 291 | 293 | 301 | 396 => "int3",
        155 | 212 | 217 | 287..=290 | 295 | 297 => "int4",
        95 | 292 | 294 => "int5",
        94 | 267 | 296 | 298 => "int6",
        90 | 91 => "int7",
        92 | 422 => "int8",
        266 => "int[,int2]",
        307 => "ints",
        374 => "int2[,int]",
        419 => "int2[,int2]",
        450 => "int3[,int]",
        277 | 282 | 284 | 285 | 355 => "gaps",
        354 => "[int][,[channel]]...",
        // The console and files.
        147 | 303 | 371 => "items",
        148 => "#int[gap items]",
        416 => "#int[gap items]|items",
        153 => "num,var$|num AS var$",
        154 => "[#int,|str gap]var$[gap var$]...",
        368 => "[str gap]any[gap any]...",
        369 => "#int,any[,any]...",
        109 | 259 | 263 => "channel,int",
        111 | 112 => "channel,int2",
        144 | 258 | 262 => "#int",
        265 => "str,channel,str[,int]",
        268 | 315 => "[channel]",
        308 | 420 | 421 => "channel,ints",
        319 | 325 | 398 => "[str][TO str]",
        324 => "channel[,field]...",
        330 | 352 => "str AS str",
        336 => "str2",
        376..=378 => "var",
        275 | 276 | 380 => "int,str",
        402 => "channel,array[,int[TO int]]",
        403 => "channel,array,int[TO int],var",
        404 => "str,int2",
        405 => "str[,int]",
        // Graphics and GEM.
        93 => "int3 TO int5",
        113 => "int3,str",
        139 | 400 | 431 | 432 | 434 | 437 | 439 => "array",
        149 => "int2,item",
        150 => "int3,item",
        256 => "int,str,int,str,var",
        257 => "int4,var$",
        260 => "int2,str",
        261 => "int2,str,int",
        286 => "[int],str",
        329 => "[#str,]str2,var$",
        332 => "var3",
        337 => "var$",
        347..=349 => "int,array2[OFFSET int2]",
        356 => "OFF",
        357 => "#int[OFFSET int2]",
        358 => "int4[OFFSET int2]",
        359 => "int2 TO int2[OFFSET int2]",
        360 => "OFFSET int2",
        361 => "channel",
        370 => "[TO]int2[TO int2]...",
        399 => "array3",
        409 => "str[,int2]",
        413 => "int5 TO int3[,int]",
        // Matrices.
        424 => "array2|array=array+array",
        426 => "array2|array=array-array",
        425 | 427 | 447 => "array,num",
        428 | 429 => "matrix=matrix[,int2]",
        430 | 441 | 443 => "var=matrix[,int]",
        433 => "array,int",
        435 => "[#int,]array[,int2]",
        436 => "array[=array]",
        438 => "array=num",
        440 => "@184|@185",
        442 => "#int,array",
        444 => "array=array*array",
        445 => "var=array*array",
        446 => "var=array*array*array",
        448 => "array=array",
        _ => return None,
    })
}

/// What follows the functions that are expression tokens.
#[rustfmt::skip]
pub(super) fn expression(token: usize) -> Option<&'static str> {
    Some(match token {
        52 | 54 | 56 | 79 | 83 | 85 | 111 | 126 | 188 | 189 => "",
        37..=44 | 47..=49 | 65 | 78 | 82 | 84 | 86 | 103 | 104 | 110 | 112 | 123 | 125 | 155 => "num)",
        36 | 66 | 94 | 98..=102 | 115 | 128 | 132 | 134 | 140 | 190 | 193 | 195 => "int)",
        116 | 129 | 141 | 143 | 191 | 194 | 196 => "int2)",
        192 => "int3)",
        53 | 58 | 60 | 105..=107 | 127 | 131 | 133 | 135 => "str)",
        59 | 61 | 62 => "str,int)",
        63 => "str,int2)",
        92 | 93 | 97 | 121 => "int}",
        95 => "int,channel)",
        113 => "num,int)",
        117 | 119 => "num[,num]...)",
        118 | 120 => "str[,str]...)",
        130 => "int,str)",
        _ => return None,
    })
}

/// Whether the function of an expression token gives a string. No other function does.
pub(super) fn gives_text(token: usize, spelling: &str) -> bool {
    spelling.contains('$') || matches!(token, 97 | 118 | 120 | 131 | 133)
}

/// What follows the functions of the second table.
#[rustfmt::skip]
pub(super) fn function(number: usize, spelling: &str) -> Option<&'static str> {
    Some(match number {
        0..=13 | 41 | 43..=55 | 72 | 186 | 191..=202 => "int2)",
        66 | 67 | 73 | 75 | 76 | 84 => "str)",
        68 | 209 => "str2)",
        69 | 210 => "int,str2)",
        70 | 211 => "str2,int)",
        71 => "[int])",
        81 => "array)",
        85..=87 => "sized[,sized]...)",
        95 => "num,str3)",
        100..=103 => "num)",
        112..=116 | 222 => "int}",
        117 => "routine@157[sized[,sized]...])",
        187 | 188 => "array)|any)",
        189 | 203 => "array|any",
        // GEM's, whose arguments are not counted here.
        105..=111 | 118..=183 | 204 | 205 | 215..=218 | 235 if spelling.ends_with('(') => "[value[,value]...])",
        // Those of version 3.6.
        236.. => return None,
        _ if spelling.ends_with(['(', '#']) => "int)",
        _ => "",
    })
}
