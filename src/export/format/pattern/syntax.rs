//! Reads DROID's signature syntax, in which PRONOM and the built-in table write their patterns.
//!
//! | Written | Matches |
//! |---|---|
//! | `25 50`, `'%P'` | These bytes; this Latin-1 text |
//! | `[30:39]`, `['a'-'z' 00]`, `[&01]` | A byte in a range; in a set; with these bits on. `[!…]` inverts each |
//! | `[0000:1000]`, `[!0000]` | Several bytes in a range; several bytes other than these |
//! | `('a' \| 0D 0A)` | One of the alternatives |
//! | `??`, `{4}`, `{4-8}`, `{4-*}`, `*` | Any bytes: one; that many; any number |

use super::{Atom, ByteSet, Gap, Part, Run};
use crate::export::model::{Text, text};

pub fn parse(pattern: &str) -> Result<Vec<Part>, Text<String>> {
    let mut parser = Parser { rest: pattern };
    parser.parts().ok_or_else(|| {
        let position = pattern[..pattern.len() - parser.rest.len()].chars().count() + 1;
        text!(
            "het patroon {pattern:.80} klopt niet bij teken {position}",
            "the pattern {pattern:.80} is wrong at character {position}"
        )
    })
}

/// Each method returns `None` at a mistake, which `rest` then starts near.
struct Parser<'a> {
    rest: &'a str,
}

impl Parser<'_> {
    fn parts(&mut self) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        while let Some(next) = self.peek() {
            parts.push(match next {
                '*' => self.take("*").then_some(Part::Gap(Gap::ANY))?,
                '?' => self.take("??").then_some(Part::Gap(Gap::exactly(1)))?,
                '{' => Part::Gap(self.gap()?),
                '(' => Part::Choice(self.alternatives()?),
                _ => Part::Choice(vec![self.atom()?.into()]),
            });
        }
        Some(parts)
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_ascii_start();
        self.rest.chars().next()
    }

    fn take(&mut self, token: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn gap(&mut self) -> Option<Gap> {
        let (inside, rest) = self.rest.strip_prefix('{')?.split_once('}')?;
        let number = |digits: &str| digits.trim().parse::<u32>().ok().map(u64::from);
        let (min, max) = inside.split_once('-').unwrap_or((inside, inside));
        let gap = Gap { min: number(min)?, max: if max.trim() == "*" { u64::MAX } else { number(max)? } };
        (gap.min <= gap.max).then(|| self.rest = rest).map(|()| gap)
    }

    fn alternatives(&mut self) -> Option<Vec<Run>> {
        let mut runs = Vec::new();
        while self.take(if runs.is_empty() { "(" } else { "|" }) {
            let mut run = Run::from(self.atom()?);
            while !matches!(self.peek()?, '|' | ')') {
                run.push(self.atom()?);
            }
            runs.push(run);
        }
        self.take(")").then_some(runs)
    }

    fn atom(&mut self) -> Option<Atom> {
        if self.take("??") {
            Some(Atom::Set(ByteSet::default().inverted()))
        } else if self.take("[") {
            self.set()
        } else {
            self.literal().map(Atom::Literal)
        }
    }

    /// A text in quotes, or hexadecimal digits up to the next space or sign.
    fn literal(&mut self) -> Option<Vec<u8>> {
        let (bytes, rest) = if self.take("'") {
            let (text, rest) = self.rest.split_once('\'')?;
            (text.chars().map(|c| u8::try_from(c).ok()).collect::<Option<_>>()?, rest)
        } else {
            let (digits, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_hexdigit).count());
            (hex::decode(digits).ok()?, rest)
        };
        self.rest = rest;
        Some(bytes).filter(|bytes: &Vec<u8>| !bytes.is_empty())
    }

    /// What follows a `[`.
    fn set(&mut self) -> Option<Atom> {
        let is_inverted = self.take("!");
        let mut set = ByteSet::default();
        loop {
            let (is_mask, is_text) = (self.take("&"), self.peek()? == '\'');
            let low = self.literal()?;
            let high = if self.take(":") || self.take("-") { Some(self.literal()?) } else { None };
            set = set.union(match (&low[..], high.as_deref()) {
                (&[mask], None) if is_mask => ByteSet::of((0..=u8::MAX).filter(|byte| byte & mask == mask)),
                _ if is_mask => return None,
                (&[low], Some(&[high])) => ByteSet::of(low.min(high)..=low.max(high)),
                (bytes, None) if is_text || bytes.len() == 1 => ByteSet::of(bytes.iter().copied()),
                _ => {
                    let high = high.unwrap_or_else(|| low.clone());
                    let stands_alone = set == ByteSet::default() && self.take("]");
                    return (stands_alone && low.len() == high.len()).then_some(Atom::Range { low, high, is_inverted });
                }
            });
            if self.take("]") {
                return Some(Atom::Set(if is_inverted { set.inverted() } else { set }));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(pattern: &str) -> Run {
        let [Part::Choice(runs)] = &parse(&format!("({pattern})")).unwrap()[..] else { panic!("{pattern}") };
        runs[0].clone()
    }

    #[test]
    fn values_match_what_the_syntax_says() {
        let cases: [(&str, &[u8], &[u8]); 11] = [
            ("ff Fe'é'", b"\xff\xfe\xe9", b"\xff\xfee"),
            ("[30:39]", b"9", b":"),
            ("['0'-'9']", b"0", b"/"),
            ("[!61:7a]", b"A", b"a"),
            ("[&88]", b"\x89", b"\x81"),
            ("[!&01]", b"\x02", b"\x03"),
            ("[00 C2 'A'-'Z' 'aeiou']", b"e", b"b"),
            ("[!00 C2]", b"\x01", b"\xc2"),
            ("[!0000]", b"\x00\x01", b"\x00\x00"),
            ("[0001:1000]", b"\x05\xff", b"\x10\x01"),
            ("01 ?? 03", b"\x01x\x03", b"\x01x"),
        ];
        for (pattern, fits, differs) in cases {
            assert!(run(pattern).starts(fits) && !run(pattern).starts(differs), "{pattern}");
        }
    }

    #[test]
    fn gaps_have_their_bounds() {
        let gaps = [(1, 1), (4, 4), (4, 8), (4, u64::MAX), (0, u64::MAX)].map(|(min, max)| Part::Gap(Gap { min, max }));
        assert_eq!(parse("?? {4} {4-8}\n{4-*} *").unwrap(), gaps);
    }

    #[test]
    fn a_mistake_is_refused_with_its_place() {
        for pattern in
            ["0", "0G", "'a", "''", "'€'", "(00|)", "(00", "[]", "[00", "[00:0100]", "[&0101]", "{8-4}", "{x}", "?"]
        {
            assert!(parse(pattern).is_err(), "{pattern}");
        }
        assert_eq!(parse("00 zz").unwrap_err().en, "the pattern 00 zz is wrong at character 4");
    }
}
