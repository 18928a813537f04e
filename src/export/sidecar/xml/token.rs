//! Cuts one piece of markup or text off a document, with quick-xml.

use quick_xml::{
    errors::{Error, SyntaxError},
    events::Event as Cut,
    parser::{ElementParser, Parser},
};

use super::{Event, Fault, syntax};

pub enum Token<'a> {
    /// These hold what stands between the brackets and slashes.
    Start(&'a str),
    Empty(&'a str),
    End(&'a str),
    Declaration(&'a str),
    /// A comment or a processing instruction.
    Remark,
    Content(Event<'a>),
}

/// The token that `text` starts with, and its length. `text` is not empty.
pub fn first(text: &str) -> Result<(Token<'_>, usize), Fault<'_>> {
    match text.as_bytes() {
        [b'<', b'!' | b'?', ..] | [b'&', ..] => special(text),
        [b'<', ..] => tag(text),
        bytes => match &text[..memchr::memchr2(b'<', b'&', bytes).unwrap_or(bytes.len())] {
            plain if plain.contains("]]>") => Err(Fault::CdataEnd),
            plain => Ok((Token::Content(Event::Text(plain)), plain.len())),
        },
    }
}

fn tag(text: &str) -> Result<(Token<'_>, usize), Fault<'_>> {
    let mut parser = ElementParser::Outside;
    let Some(end) = parser.feed(text.as_bytes()) else {
        return Err(Fault::Unterminated(match parser {
            ElementParser::Outside => ">",
            ElementParser::SingleQ => "'",
            ElementParser::DoubleQ => "\"",
        }));
    };
    let inner = &text[1..end];
    let token = match (inner.strip_prefix('/'), inner.strip_suffix('/')) {
        (Some(name), _) => Token::End(name),
        (None, Some(tag)) => Token::Empty(tag),
        (None, None) => Token::Start(inner),
    };
    Ok((token, end + 1))
}

fn special(text: &str) -> Result<(Token<'_>, usize), Fault<'_>> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().allow_dangling_amp = true;
    let cut = reader.read_event().map_err(|error| unreadable(&error))?;
    let whole =
        text.get(..reader.buffer_position() as usize).filter(|whole| !whole.is_empty()).ok_or(Fault::BadMarkup)?;
    let inner = |opening, closing| {
        whole.strip_prefix(opening).and_then(|rest| rest.strip_suffix(closing)).ok_or(Fault::BadMarkup)
    };
    let token = match cut {
        Cut::GeneralRef(name) => {
            Token::Content(syntax::reference(&name).map_or(Event::BadReference(whole), Event::Char))
        }
        Cut::Text(_) => Token::Content(Event::BadReference(whole)),
        Cut::CData(_) => Token::Content(Event::Text(inner("<![CDATA[", "]]>")?)),
        Cut::Comment(comment) if comment.contains("--") || comment.ends_with('-') => return Err(Fault::BadComment),
        Cut::Comment(_) => Token::Remark,
        Cut::PI(_) => syntax::check_instruction(inner("<?", "?>")?).map(|()| Token::Remark)?,
        Cut::Decl(_) => Token::Declaration(inner("<?", "?>")?),
        Cut::DocType(_) => return Err(Fault::Doctype),
        Cut::Start(_) | Cut::Empty(_) | Cut::End(_) | Cut::Eof => return Err(Fault::BadMarkup),
    };
    Ok((token, whole.len()))
}

fn unreadable(error: &Error) -> Fault<'static> {
    match error {
        Error::Syntax(SyntaxError::UnclosedComment) => Fault::Unterminated("-->"),
        Error::Syntax(SyntaxError::UnclosedCData) => Fault::Unterminated("]]>"),
        Error::Syntax(SyntaxError::UnclosedPI | SyntaxError::UnclosedXmlDecl) => Fault::Unterminated("?>"),
        Error::Syntax(SyntaxError::UnclosedDoctype) => Fault::Doctype,
        _ => Fault::BadMarkup,
    }
}
