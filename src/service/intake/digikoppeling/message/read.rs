//! Finds the references in a message. They may be part of a larger one (MD001).

use roxmltree::Document;

use super::{
    Described, Message, Offered, PULL, PUSH, PUSH_PROFILE, Pushed,
    document::{self, Element, Result},
    time,
};
use crate::{
    export::model::{Text, text},
    service::intake::digikoppeling::checksum::{ChecksumType, StatedChecksum},
};

const PULL_ROOT: &str = "digikoppeling-external-data-references";
const PUSH_ROOT: &str = "digikoppeling-external-data-references-request";
const MOST_FILES: usize = 100;

/// `charset` is that of the request's `Content-Type`.
pub fn read(bytes: &[u8], charset: Option<&str>) -> Result<Message> {
    let text = document::decode(bytes, charset)?;
    let document = document::parse(&text)?;
    let pull = references(&document, (PULL, PULL_ROOT), "data-reference", "digikoppeling-gb-1.0")?;
    let push = references(&document, (PUSH, PUSH_ROOT), "data-reference-request", PUSH_PROFILE)?;
    match (pull.len(), push.len()) {
        (0, 0) => Err(text!(
            "het bericht bevat geen {PULL_ROOT} in de namespace {PULL} (PULL) en geen {PUSH_ROOT} in {PUSH} (PUSH)",
            "the message holds neither {PULL_ROOT} in the namespace {PULL} (PULL) nor {PUSH_ROOT} in {PUSH} (PUSH)"
        )),
        (1.., 1..) => Err(text!(
            "het bericht bevat verwijzingen voor zowel PULL als PUSH: stuur ze apart",
            "the message holds both PULL and PUSH references: send them apart"
        )),
        (pull, push) if pull + push > MOST_FILES => Err(text!(
            "een bericht mag hoogstens {MOST_FILES} bestanden beschrijven",
            "a message may describe {MOST_FILES} files"
        )),
        (_, 0) => pull.into_iter().map(offered).collect::<Result<_>>().map(Message::Pull),
        (0, _) => push.into_iter().map(pushed).collect::<Result<_>>().map(Message::Push),
    }
}

fn references<'a>(
    document: &'a Document<'a>,
    root: (&str, &str),
    name: &'static str,
    profile: &str,
) -> Result<Vec<Element<'a>>> {
    let mut references = Vec::new();
    for list in document.descendants().filter(|node| node.has_tag_name(root)).map(Element) {
        if let Some(other) = list.0.attribute("profile").filter(|&found| found != profile) {
            return Err(list.fault(text!(
                "heeft het profiel {other:?} in plaats van {profile}",
                "has the profile {other:?}, and {profile} was expected"
            )));
        }
        if list.holding(&[name])?.all(name).next().is_none() {
            return Err(list.fault(text!("mist {name}", "lacks {name}")));
        }
        references.extend(list.all(name));
    }
    Ok(references)
}

fn offered(reference: Element) -> Result<Offered> {
    reference.holding(&["lifetime", "content", "transport"])?;
    let lifetime = reference.one("lifetime")?.holding(&["creationTime", "expirationTime"])?;
    let moment = |name| {
        let Some(element) = lifetime.optional(name)? else { return Ok(None) };
        let moment = time::parse(&element.text()?);
        moment.map(Some).ok_or_else(|| {
            element.fault(text!(
                "is geen tijdstip zoals 2024-05-01T10:00:00Z",
                "is not a moment such as 2024-05-01T10:00:00Z"
            ))
        })
    };
    let content = reference.one("content")?.holding(&["filename", "checksum", "size"])?;
    let file = described(content)?;
    let stated = content.one("checksum")?;
    let kind = ChecksumType::parse(&file.checksum_type).ok_or_else(|| {
        let Text { nl, en } = ChecksumType::NAMES;
        stated.fault(text!("heeft het type {:?}: gebruik {nl}", "has the type {:?}: use {en}", file.checksum_type))
    })?;
    let location = reference.one("transport")?.holding(&["location"])?.one("location")?;
    if let Some(receiver) = location.optional("receiverUrl")? {
        return Err(receiver.fault(text!(
            "is voor PUSH, met een {PUSH_ROOT}; gebruik voor PULL een senderUrl",
            "is for PUSH, which takes a {PUSH_ROOT}; PULL takes a senderUrl"
        )));
    }
    let url = location.holding(&["senderUrl"])?.one("senderUrl")?;
    Ok(Offered {
        context_id: reference.attribute("contextId").ok(),
        available_at: moment("creationTime")?,
        expires_at: moment("expirationTime")?,
        checksum: StatedChecksum::new(kind, &file.checksum)
            .map_err(|Text { nl, en }| stated.fault(text!("klopt niet: {nl}", "is wrong: {en}")))?,
        name: file.name,
        size: file.size,
        url: url.text()?.parse().map_err(|error| url.fault(text!("is geen URL: {error}", "is not a URL: {error}")))?,
    })
}

fn pushed(reference: Element) -> Result<Pushed> {
    let compression = reference.holding(&["compression", "content"])?.one("compression")?;
    if !matches!(compression.text()?.as_str(), "NONE" | "ZIP4J") {
        return Err(compression.fault(text!("moet NONE of ZIP4J zijn", "must be NONE or ZIP4J")));
    }
    let content = reference.one("content")?.holding(&["filename", "checksum", "size", "transport"])?;
    let transport = content.one("transport")?.holding(&["location", "part"])?;
    let part = |part: Element| described(part.holding(&["filename", "checksum", "size"])?);
    Ok(Pushed {
        context_id: reference.attribute("contextId").ok(),
        compression: compression.text()?,
        content_type: content.attribute("contentType")?,
        file: described(content)?,
        url: transport.one("location")?.holding(&["receiverUrl"])?.one("receiverUrl")?.text()?,
        parts: transport.all("part").map(part).collect::<Result<_>>()?,
    })
}

fn described(content: Element) -> Result<Described> {
    let (checksum, size) = (content.one("checksum")?, content.one("size")?);
    let digits = checksum.text()?;
    if !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return Err(checksum.fault(text!("is niet hexadecimaal", "is not hexadecimal")));
    }
    Ok(Described {
        name: content.one("filename")?.text()?,
        checksum_type: checksum.attribute("type")?,
        checksum: digits,
        size: size.text()?.parse().map_err(|_| {
            size.fault(text!("is geen aantal bytes in alleen cijfers", "is not a number of bytes, in digits alone"))
        })?,
    })
}
