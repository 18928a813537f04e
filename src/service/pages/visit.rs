//! Who is looking at a page, and in which language.

use axum::{
    extract::{FromRequestParts, Request},
    http::{Method, request::Parts},
};

use super::{
    clock::Clock,
    session::{Cookie, Jar, SessionKey},
};
use crate::{
    export::model::{Language, text},
    service::{Error, Result, Service, access::Caller, http::preferred_language, settings::Settings},
};

#[derive(Clone)]
pub struct Visit {
    pub language: Language,
    pub clock: Clock,
    /// The path and query that show this page again.
    pub here: String,
    pub jar: Jar,
    pub key: Option<SessionKey>,
    pub caller: Option<Caller>,
}

impl Visit {
    pub fn new(settings: &Settings, request: &Request, jar: Jar, key: Option<SessionKey>) -> Result<Self> {
        let chosen = jar.get(request.headers(), Cookie::Language).and_then(Language::from_tag);
        let target = request.uri().path_and_query().filter(|_| request.method() == Method::GET);
        Ok(Self {
            language: chosen.unwrap_or_else(|| preferred_language(request.headers())),
            clock: Clock::of(settings)?,
            here: target.map_or("/", |target| target.as_str()).into(),
            jar,
            key,
            caller: None,
        })
    }

    pub fn is_staff(&self) -> bool {
        self.caller.as_ref().is_some_and(Caller::is_staff)
    }

    pub fn csrf_token(&self) -> Option<String> {
        self.key.as_ref().map(SessionKey::csrf_token)
    }
}

/// Lets `text!` take a visit as its reader.
impl AsRef<Language> for Visit {
    fn as_ref(&self) -> &Language {
        &self.language
    }
}

impl FromRequestParts<Service> for Visit {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &Service) -> Result<Self> {
        Ok(parts.extensions.get().cloned().ok_or_else(|| anyhow::anyhow!("a page is served without sessions"))?)
    }
}

/// A visit with a session. Only a sender, staff or the administrator can have one.
pub struct SignedIn(pub Visit, pub Caller);

impl FromRequestParts<Service> for SignedIn {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, service: &Service) -> Result<Self> {
        let visit = Visit::from_request_parts(parts, service).await?;
        let caller = visit.caller.clone().ok_or(Error::Unauthenticated(text!("meld u eerst aan", "sign in first")))?;
        Ok(Self(visit, caller))
    }
}
