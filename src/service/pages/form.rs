//! Forms that change something: writing one, and reading what it posts.

use axum::extract::{FromRequest, Request};
use maud::{Markup, html};
use serde::de::DeserializeOwned;

use super::visit::Visit;
use crate::{
    export::model::text,
    service::{Error, Result, Service, http::read_whole},
};

pub const CSRF_FIELD: &str = "csrf";
pub const LIMIT: usize = 64 << 10;

pub fn post(visit: &Visit, action: &str, fields: Markup) -> Markup {
    html! {
        form method="post" action=(action) {
            input type="hidden" name=(CSRF_FIELD) value=[visit.csrf_token()];
            (fields)
        }
    }
}

/// The fields of a posted form.
pub struct Form<T>(pub T);

impl<T: DeserializeOwned> FromRequest<Service> for Form<T> {
    type Rejection = Error;

    async fn from_request(request: Request, service: &Service) -> Result<Self> {
        let body = read_whole(&service.settings, request.into_body(), LIMIT).await?;
        if url::form_urlencoded::parse(&body).any(|(_, value)| value.contains('\0')) {
            return Err(Error::Invalid(text!(
                "een formulier mag geen NUL-tekens bevatten",
                "a form may hold no NUL characters"
            )));
        }
        serde_urlencoded::from_bytes(&body)
            .map(Self)
            .map_err(|error| Error::Invalid(text!("het formulier klopt niet: {error}", "in the form, {error}")))
    }
}
