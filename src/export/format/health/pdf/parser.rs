//! Reads words and values at some place in a PDF (7.2, 7.3).

use super::{
    super::source::Source,
    object::{Dictionary, Object, Reference},
};

/// How far one parser reads, which bounds what it allocates.
const MAX_LENGTH: u64 = 256 << 10;
const MAX_DEPTH: u32 = 32;
/// A longer number or keyword is none.
const MAX_WORD: usize = 128;

pub struct Parser<'a, 'b> {
    source: &'a mut Source<'b>,
    position: u64,
    end: u64,
}

pub fn is_space(byte: u8) -> bool {
    matches!(byte, 0 | b'\t' | b'\n' | 0x0C | b'\r' | b' ')
}

fn is_regular(byte: u8) -> bool {
    !is_space(byte) && !b"()<>[]{}/%".contains(&byte)
}

impl<'a, 'b> Parser<'a, 'b> {
    pub fn new(source: &'a mut Source<'b>, position: u64) -> Self {
        Self { source, position, end: position.saturating_add(MAX_LENGTH) }
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    /// Skips white space and comments, and gives the position after them.
    pub fn skip_space(&mut self) -> u64 {
        loop {
            while self.next_if(is_space).is_some() {}
            if self.next_if(|byte| byte == b'%').is_none() {
                return self.position;
            }
            while self.next_if(|byte| !matches!(byte, b'\r' | b'\n')).is_some() {}
        }
    }

    /// Takes `keyword` if it comes next. Writers do not always put a space after one.
    pub fn keyword(&mut self, keyword: &str) -> bool {
        self.skip_space();
        self.take(keyword.as_bytes())
    }

    /// Takes the digits that come next.
    pub fn number(&mut self) -> Option<u64> {
        self.skip_space();
        let mut number = u64::from(self.next_if(|byte| byte.is_ascii_digit())? - b'0');
        while let Some(digit) = self.next_if(|byte| byte.is_ascii_digit()) {
            number = number.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
        }
        Some(number)
    }

    /// Takes `12 0 obj`.
    pub fn object_header(&mut self) -> Option<Reference> {
        let reference = Reference { number: self.number()?, generation: self.number()? };
        self.keyword("obj").then_some(reference)
    }

    pub fn object(&mut self) -> Option<Object> {
        self.nested(0)
    }

    pub fn dictionary(&mut self) -> Option<Dictionary> {
        self.keyword("<<").then(|| self.entries(0))?
    }

    fn nested(&mut self, depth: u32) -> Option<Object> {
        if depth > MAX_DEPTH {
            return None;
        }
        self.skip_space();
        Some(match self.next()? {
            b'<' if self.take(b"<") => Object::Dictionary(self.entries(depth)?),
            b'<' => Object::String(self.hex_string()?),
            b'(' => Object::String(self.literal_string()?),
            b'/' => Object::Name(self.name()),
            b'[' => {
                let mut items = Vec::new();
                while !self.keyword("]") {
                    items.push(self.nested(depth + 1)?);
                }
                Object::Array(items)
            }
            first if is_regular(first) => self.word(first)?,
            _ => return None,
        })
    }

    /// As viewers do, it passes over a key that is no name and a last key without a value.
    fn entries(&mut self, depth: u32) -> Option<Dictionary> {
        let mut entries = Vec::new();
        while !self.keyword(">>") {
            if let Object::Name(key) = self.nested(depth + 1)? {
                if self.keyword(">>") {
                    break;
                }
                entries.push((key, self.nested(depth + 1)?));
            }
        }
        Some(Dictionary(entries))
    }

    fn word(&mut self, first: u8) -> Option<Object> {
        let mut word = String::from(char::from(first));
        while let Some(byte) = self.next_if(is_regular) {
            word.push(char::from(byte));
            if word.len() > MAX_WORD {
                return None;
            }
        }
        Some(match (word.parse(), word.parse()) {
            (Ok(integer), _) => self.reference(integer).unwrap_or(Object::Integer(integer)),
            (_, Ok(boolean)) => Object::Boolean(boolean),
            _ => Object::Other,
        })
    }

    /// Takes the rest of `12 0 R`, or nothing.
    fn reference(&mut self, number: i64) -> Option<Object> {
        let (number, start) = (number.try_into().ok()?, self.position);
        let generation = self.number().filter(|_| self.keyword("R"));
        if generation.is_none() {
            self.position = start;
        }
        Some(Object::Reference(Reference { number, generation: generation? }))
    }

    fn name(&mut self) -> Vec<u8> {
        let mut name = Vec::new();
        while let Some(byte) = self.next_if(is_regular) {
            let escaped = (byte == b'#').then(|| Some(self.digit(16)? << 4 | self.digit(16)?));
            name.push(escaped.flatten().unwrap_or(byte));
        }
        name
    }

    fn hex_string(&mut self) -> Option<Vec<u8>> {
        let mut digits = Vec::new();
        while !self.take(b">") {
            digits.extend(char::from(self.next()?).to_digit(16).map(|digit| digit as u8));
        }
        Some(digits.chunks(2).map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0)).collect())
    }

    /// Line ends are kept as they are. The standard turns them into `\n`, but a writer that leaves
    /// one unescaped in a key means the byte itself.
    fn literal_string(&mut self) -> Option<Vec<u8>> {
        let (mut string, mut open) = (Vec::new(), 0_u32);
        loop {
            match self.next()? {
                b')' if open == 0 => return Some(string),
                b'\\' => string.extend(self.escape()),
                byte => {
                    open = open + u32::from(byte == b'(') - u32::from(byte == b')');
                    string.push(byte);
                }
            }
        }
    }

    /// What follows a backslash. A line end there stands for nothing.
    fn escape(&mut self) -> Option<u8> {
        if let Some(first) = self.digit(8) {
            return Some((0..2).map_while(|_| self.digit(8)).fold(first, |byte, digit| byte << 3 | digit));
        }
        match self.next()? {
            b'n' => Some(b'\n'),
            b'r' => Some(b'\r'),
            b't' => Some(b'\t'),
            b'b' => Some(0x08),
            b'f' => Some(0x0C),
            b'\r' => self.next_if(|byte| byte == b'\n').and(None),
            b'\n' => None,
            byte => Some(byte),
        }
    }

    fn digit(&mut self, radix: u32) -> Option<u8> {
        let byte = self.next_if(|byte| char::from(byte).is_digit(radix))?;
        char::from(byte).to_digit(radix).map(|digit| digit as u8)
    }

    fn take(&mut self, expected: &[u8]) -> bool {
        let is_next = self.source.has_at(self.position, expected);
        if is_next {
            self.position += expected.len() as u64;
        }
        is_next
    }

    fn next(&mut self) -> Option<u8> {
        self.next_if(|_| true)
    }

    fn next_if(&mut self, is_wanted: impl Fn(u8) -> bool) -> Option<u8> {
        let byte = self.source.byte(self.position).filter(|&byte| self.position < self.end && is_wanted(byte))?;
        self.position += 1;
        Some(byte)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Option<Object> {
        Parser::new(&mut Source::new(&text.as_bytes()), 0).object()
    }

    #[test]
    fn strings_and_names_are_unescaped() {
        let string = |bytes: &[u8]| Some(Object::String(bytes.to_vec()));
        assert_eq!(parse(r"(a(b)\)\\\n\r\t\b\f\q\0\53\0533\777)"), string(b"a(b))\\\n\r\t\x08\x0Cq\0++3\xFF"));
        assert_eq!(parse("(a\\\r\nb\\\nc\rd)"), string(b"abc\rd"));
        assert_eq!(parse("<4 1fF\n7>"), string(b"A\xFF\x70"));
        assert_eq!(parse("/Encr#79pt/Next"), Some(Object::Name(b"Encrypt".to_vec())));
        assert_eq!(parse("(open"), None);
    }

    #[test]
    fn a_reference_is_told_from_numbers() {
        let reference = Object::Reference(Reference { number: 2, generation: 3 });
        let items = vec![Object::Integer(1), reference, Object::Integer(-4), Object::Other, Object::Boolean(false)];
        assert_eq!(parse("[1 2 3 R -4 % remark\n 0.5 false]"), Some(Object::Array(items)));
    }
}
