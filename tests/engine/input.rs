//! Text as people paste and save it.

use tossup::api::decode;

use super::ask;

const CLEAN: &str = "-- Gr\u{f6}\u{df}e \u{2013} caf\u{e9}\nf :: Int -> Dist Int\nf n = do\n        k <- uniform [1 .. n]\n        pay (k - 1)\n        return k\nmain = f 4\n";

#[test]
fn every_saved_form_gives_the_clean_answer() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let (marked, windows) = (format!("\u{feff}{CLEAN}"), CLEAN.replace('\n', "\r\n"));
    let forms = [
        marked.clone().into_bytes(),
        windows.clone().into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace("        pay", "\tpay").into_bytes(),
        CLEAN.replace(' ', "\u{a0}").into_bytes(),
        format!("{CLEAN}\u{1a}")
            .replace("pay", "p\u{200b}ay")
            .replace("p\u{200b}ay", "\u{200b}pay")
            .into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        marked
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect(),
        CLEAN
            .chars()
            .map(|c| if c == '\u{2013}' { 0x96 } else { c as u8 })
            .collect(),
        [b"-- \x93\xfa\x96\x7b\x8c\xea \x85\n", CLEAN.as_bytes()].concat(),
    ];
    for (form, number) in forms.iter().zip(1..) {
        assert_eq!(
            super::costs(&ask(&decode(form).unwrap()).run()),
            ["0: 1/4", "1: 1/4", "2: 1/4", "3: 1/4"],
            "form {number}"
        );
    }
}

#[test]
fn a_legacy_byte_outside_a_comment_is_not_guessed() {
    let problem = decode(b"-- \xe9\nmain = \"caf\xe9\"").unwrap_err();
    assert_eq!(
        (problem.line, problem.hint.as_deref()),
        (2, Some("save the file as UTF-8"))
    );
}

#[test]
fn typeset_symbols_mean_what_they_show() {
    let source = "pick ∷ Ord α ⇒ ℕ → (α → 𝔹) → [α] → ℝ\npick n test xs = n − len [x | x ← xs, (not ∘ test) x]\nk ∷ ℤ\nk = 3";
    let expr = "(() ▷ pick k (λx → x ≥ 2 && x ⩾ 1 && x ≤ 9 && x ⩽ 9 && x ≠ 4) [1 .. 4], 2 ∈ [2], Set.toList (Set_sng 2 ∪ Set_sng 1), −1, “hi”)";
    assert_eq!(ask(source).expr(expr).result(), "(1,True,[1,2],-1,\"hi\")");
}
