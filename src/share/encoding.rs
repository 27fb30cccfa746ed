//! Bytes to text, however an editor saved them.

/// The text, and whether its encoding is a guess: Windows-1252, for bytes that are no Unicode.
pub fn decode(bytes: &[u8]) -> (String, bool) {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|pair| unit(*pair));
        char::decode_utf16(units)
            .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    };
    let utf32 = |bytes: &[u8], unit: fn([u8; 4]) -> u32| {
        bytes
            .as_chunks()
            .0
            .iter()
            .map(|quad| char::from_u32(unit(*quad)).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    };
    // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters.
    let mostly_zero = |offset: usize| {
        bytes.len() >= 2
            && 4 * bytes
                .iter()
                .skip(offset)
                .step_by(2)
                .filter(|byte| **byte == 0)
                .count()
                > bytes.len()
    };
    let text: String = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if mostly_zero(1) => utf16(bytes, u16::from_le_bytes),
        _ if mostly_zero(0) => utf16(bytes, u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => {
                let mixed = bytes.utf8_chunks().map(|chunk| {
                    chunk.valid().to_string() + &yore::code_pages::CP1252.decode(chunk.invalid())
                });
                return (
                    mixed
                        .collect::<String>()
                        .trim_start_matches('\u{feff}')
                        .into(),
                    true,
                );
            }
        },
    };
    (text.trim_start_matches('\u{feff}').into(), false)
}
