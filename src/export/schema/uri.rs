//! `xs:anyURI`: a URI reference (RFC 3986), once spaces, accents and the like have been escaped.
//! The `url` crate follows the WHATWG standard, which repairs what this type refuses.

pub fn is_reference(text: &str) -> bool {
    let (text, fragment) = text.split_once('#').unwrap_or((text, ""));
    let (text, query) = text.split_once('?').unwrap_or((text, ""));
    let text = match text.split_once(':') {
        Some((scheme, _)) if scheme.contains('/') => text,
        Some((scheme, rest)) if is_scheme(scheme) => rest,
        Some(_) => return false,
        None => text,
    };
    let (authority, path) = match text.strip_prefix("//") {
        Some(rest) => rest.split_once('/').unwrap_or((rest, "")),
        None => ("", text),
    };
    is_authority(authority) && is_part(path, "[]") && is_part(query, "[]") && is_part(fragment, "#")
}

fn is_scheme(scheme: &str) -> bool {
    scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
}

fn is_authority(authority: &str) -> bool {
    let (user, host) = authority.split_once('@').unwrap_or(("", authority));
    let port = match host.strip_prefix('[') {
        Some(literal) => literal.split_once(']').map(|(_, port)| port),
        None => {
            let (name, port) = host.split_at(host.find(':').unwrap_or(host.len()));
            is_part(name, "[]@").then_some(port)
        }
    };
    let is_port = |port: &str| {
        port.is_empty() || port.strip_prefix(':').is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
    };
    is_part(user, "[]") && port.is_some_and(is_port)
}

fn is_part(part: &str, forbidden: &str) -> bool {
    let is_escape = |after: &str| after.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    !part.contains(|c| forbidden.contains(c)) && part.split('%').skip(1).all(is_escape)
}
