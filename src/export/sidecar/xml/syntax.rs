//! The productions of XML 1.0 (fifth edition) that quick-xml leaves unchecked.

use std::borrow::Cow;

use super::Fault;

const SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

pub fn is_char(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

/// The first character that XML forbids, and its offset.
pub fn forbidden_char(text: &str) -> Option<(usize, char)> {
    // Without an early exit this pass is vectorised. 0xEF starts U+FFFE and U+FFFF.
    let suspect = text.bytes().fold(false, |any, byte| any | (byte == 0xEF) | ((byte < b' ') & !is_space(byte)));
    suspect.then(|| text.char_indices().find(|&(_, c)| !is_char(c))).flatten()
}

fn starts_name(c: char) -> bool {
    matches!(c,
        'a'..='z' | 'A'..='Z' | '_' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}'
        | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}'
        | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}'
        | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// A name without a colon.
pub fn is_name(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(starts_name) && chars.all(continues_name)
}

/// The prefix, which may be empty, and the local part of a qualified name.
pub fn split_name(written: &str) -> Option<(&str, &str)> {
    if !written.is_empty() && written.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return Some(("", written));
    }
    match written.split_once(':') {
        Some((prefix, name)) => (is_name(prefix) && is_name(name)).then_some((prefix, name)),
        None => is_name(written).then_some(("", written)),
    }
}

/// The character that `&name;` stands for in a document without a DTD.
pub fn reference(name: &str) -> Option<char> {
    let (digits, radix) = match name {
        "amp" => return Some('&'),
        "lt" => return Some('<'),
        "gt" => return Some('>'),
        "quot" => return Some('"'),
        "apos" => return Some('\''),
        _ => match name.strip_prefix("#x") {
            Some(digits) => (digits, 16),
            None => (name.strip_prefix('#')?, 10),
        },
    };
    let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
    char::from_u32(code).filter(|&c| is_char(c))
}

/// Splits ` name="value"` off the front: the name, the value as written, and the rest.
pub fn attribute(text: &str) -> Option<(&str, &str, &str)> {
    let equals = memchr::memchr(b'=', text.as_bytes()).filter(|_| text.starts_with(SPACE))?;
    let (name, rest) = (text[..equals].trim_ascii(), text[equals + 1..].trim_ascii_start());
    let quote = rest.bytes().next().filter(|quote| matches!(quote, b'"' | b'\''))?;
    let end = 1 + memchr::memchr2(quote, b'<', &rest.as_bytes()[1..])?;
    (rest.as_bytes()[end] == quote && !name.bytes().any(is_space)).then(|| (name, &rest[1..end], &rest[end + 1..]))
}

/// An attribute's value with its references resolved and its white space normalised.
pub fn attribute_value(mut raw: &str) -> Result<Cow<'_, str>, Fault<'_>> {
    const SPECIAL: [char; 4] = ['&', '\t', '\n', '\r'];
    if !raw.bytes().fold(false, |any, byte| any | (byte == b'&') | (byte < b' ')) {
        return Ok(Cow::Borrowed(raw));
    }
    let mut value = String::new();
    while let Some(at) = raw.find(SPECIAL) {
        let (plain, rest) = raw.split_at(at);
        value.push_str(plain);
        raw = if let Some(named) = rest.strip_prefix('&') {
            let (name, after) = named.split_once(';').ok_or(Fault::BadReference(rest))?;
            value.push(reference(name).ok_or(Fault::BadReference(&rest[..name.len() + 2]))?);
            after
        } else {
            value.push(' ');
            rest.strip_prefix("\r\n").unwrap_or(&rest[1..])
        };
    }
    Ok(Cow::Owned(value + raw))
}

/// Whether the text between `<?` and `?>` is an XML declaration.
pub fn is_declaration(inner: &str) -> bool {
    let mut rest = inner.strip_prefix("xml").unwrap_or(inner);
    let mut take = |wanted: &str| {
        let (_, value, after) = attribute(rest).filter(|&(name, ..)| name == wanted)?;
        rest = after;
        Some(value)
    };
    let minor = take("version").and_then(|version| version.strip_prefix("1."));
    // Any encoding but UTF-8 has its own rule.
    take("encoding");
    let standalone = take("standalone");
    minor.is_some_and(|minor| !minor.is_empty() && minor.bytes().all(|byte| byte.is_ascii_digit()))
        && matches!(standalone, None | Some("yes" | "no"))
        && rest.trim_ascii().is_empty()
}

/// The `encoding` in the declaration that `text` starts with.
pub fn declared_encoding(text: &str) -> Option<&str> {
    let (_, _, rest) = attribute(text.strip_prefix("<?xml")?)?;
    attribute(rest).filter(|&(name, ..)| name == "encoding").map(|(_, value, _)| value)
}

/// Checks the text between `<?` and `?>` of a processing instruction.
pub fn check_instruction(inner: &str) -> Result<(), Fault<'_>> {
    let target = inner.split(SPACE).next().unwrap_or(inner);
    if target.eq_ignore_ascii_case("xml") {
        Err(Fault::BadDeclaration)
    } else if is_name(target) {
        Ok(())
    } else {
        Err(Fault::BadName(target))
    }
}
