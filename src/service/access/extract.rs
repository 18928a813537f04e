//! Who is calling. A handler takes one of these as its first argument, so that a caller without
//! the right is refused before the body is read.

use axum::{
    extract::FromRequestParts,
    http::{header, request::Parts},
};

use super::{Caller, tokens};
use crate::{
    export::model::text,
    service::{Error, Result, Service},
};

/// A bearer token goes first. Without one, a layer may have put a [`Caller`] among the request's
/// extensions: from a session cookie or a client certificate.
impl FromRequestParts<Service> for Caller {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, service: &Service) -> Result<Self> {
        let Some(authorization) = parts.headers.get(header::AUTHORIZATION) else {
            let known = parts.extensions.get::<Self>().cloned();
            return known.ok_or(Error::Unauthenticated(text!(
                "stuur de header Authorization: Bearer TOKEN mee",
                "send the header Authorization: Bearer TOKEN"
            )));
        };
        match authorization.to_str().ok().and_then(|value| value.split_once(' ')) {
            Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => {
                tokens::authenticate(service, token.trim()).await
            }
            _ => Err(Error::Unauthenticated(text!(
                "de header Authorization moet luiden: Bearer TOKEN",
                "the Authorization header must read: Bearer TOKEN"
            ))),
        }
    }
}

macro_rules! caller_with_right {
    ($(#[$doc:meta])* $name:ident, $require:ident) => {
        $(#[$doc])*
        pub struct $name(pub Caller);

        impl FromRequestParts<Service> for $name {
            type Rejection = Error;

            async fn from_request_parts(parts: &mut Parts, service: &Service) -> Result<Self> {
                let caller = Caller::from_request_parts(parts, service).await?;
                caller.$require().map(|()| Self(caller))
            }
        }
    };
}

caller_with_right!(
    /// A sender, staff or the administrator.
    Party, require_party
);
caller_with_right!(
    /// Staff or the administrator.
    Staff, require_staff
);
caller_with_right!(Admin, require_admin);
