//! The container in a request: the body itself, or the one file of a multipart form.

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

use axum::{
    body::Body,
    http::{HeaderMap, header},
};
use bytes::Bytes;
use futures_util::{
    StreamExt, TryStreamExt,
    stream::{self, BoxStream},
};
use tokio::sync::Mutex;

use crate::{
    export::model::{Text, text},
    service::{Error, Result},
};

/// What a form may hold besides the bytes of its file. The parser keeps that in memory.
const FORM_OVERHEAD: usize = 4 << 20;

pub type Chunks = BoxStream<'static, Result<Bytes>>;

pub fn chunks(body: Body) -> Chunks {
    body.into_data_stream()
        .map_err(|error| {
            Error::Invalid(text!("de overdracht is afgebroken: {error}", "the transfer broke off: {error}"))
        })
        .boxed()
}

pub fn content_length(headers: &HeaderMap) -> Option<u64> {
    headers.get(header::CONTENT_LENGTH)?.to_str().ok()?.parse().ok()
}

/// The boundary, if this is a multipart form.
pub fn form_boundary(headers: &HeaderMap) -> Result<Option<String>> {
    let media_type = headers.get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let is_form = media_type.get(..10).is_some_and(|start| start.eq_ignore_ascii_case("multipart/"));
    is_form.then(|| multer::parse_boundary(media_type).map_err(form_error)).transpose()
}

/// Reads a form up to its file, and gives that file's name and bytes. The bytes end in an error if
/// a second file follows, because acknowledging the first would lose it.
pub async fn form_file(body: Chunks, boundary: String) -> Result<(String, Chunks)> {
    let body = Arc::new(Mutex::new(body.fuse()));
    let unused = Arc::new(AtomicUsize::new(0));
    let metered = stream::try_unfold((body.clone(), unused.clone()), async |(body, unused)| {
        // The parser reads for as long as there is input, unless it is made to pause.
        tokio::task::yield_now().await;
        let Some(chunk) = body.lock().await.try_next().await? else { return Ok(None) };
        if unused.fetch_add(chunk.len(), Ordering::Relaxed) > FORM_OVERHEAD {
            return Err(Error::Invalid(text!(
                "het formulier bevat te veel naast het bestand",
                "the form holds too much besides its file"
            )));
        }
        Ok(Some((chunk, (body, unused))))
    });
    let mut form = multer::Multipart::new(metered, boundary);
    let file = next_file(&mut form)
        .await?
        .ok_or_else(|| Error::Invalid(text!("het formulier bevat geen bestand", "the form holds no file")))?;
    // Some clients send the path that the file had on their machine.
    let name = file.file_name().and_then(|name| name.rsplit(['/', '\\']).next()).unwrap_or_default().to_owned();
    let bytes = stream::try_unfold((file, form, body, unused), async |(mut file, mut form, body, unused)| {
        if let Some(chunk) = file.chunk().await.map_err(form_error)? {
            unused.store(0, Ordering::Relaxed);
            return Ok(Some((chunk, (file, form, body, unused))));
        }
        drop(file);
        if next_file(&mut form).await?.is_some() {
            return Err(Error::Invalid(text!(
                "het formulier bevat meer dan één bestand: stuur één export per verzoek",
                "the form holds more than one file: send one export per request"
            )));
        }
        drop(form);
        // A digest of the whole body is only verified at its very end.
        let mut body = body.lock().await;
        while body.try_next().await?.is_some() {}
        Ok(None)
    });
    Ok((name, bytes.boxed()))
}

async fn next_file(form: &mut multer::Multipart<'static>) -> Result<Option<multer::Field<'static>>> {
    while let Some(field) = form.next_field().await.map_err(form_error)? {
        if field.file_name().is_some() {
            return Ok(Some(field));
        }
        if let Some(name @ ("name" | "expectedFiles" | "expectedBytes")) = field.name() {
            return Err(Error::Invalid(text!(
                "{name} hoort in de query, niet in het formulier",
                "{name} belongs in the query, not in the form"
            )));
        }
    }
    Ok(None)
}

fn form_error(error: multer::Error) -> Error {
    match error {
        multer::Error::StreamReadFailed(cause) => match cause.downcast::<multer::Error>() {
            Ok(inner) => form_error(*inner),
            Err(cause) => {
                cause.downcast().map_or_else(|cause| Error::Invalid(Text::verbatim(cause.to_string())), |ours| *ours)
            }
        },
        error => Error::Invalid(text!(
            "het multipart-formulier klopt niet: {error}",
            "the multipart form is faulty: {error}"
        )),
    }
}
