//! Makes a caller of a client certificate: the OIN in its subject names a sender.

use axum::{
    Router,
    extract::{Request, State},
    http::header,
    middleware::{self, Next},
    response::{IntoResponse, Response},
};
use x509_parser::{oid_registry::OID_X509_SERIALNUMBER, parse_x509_certificate};

use crate::{
    export::model::{Isil, Text, text},
    service::{
        Error, Service,
        access::Caller,
        settings::{Oin, Tls},
    },
};

/// A certificate that the handshake has verified. The listener puts it among a request's extensions.
#[derive(Clone)]
pub struct ClientCertificate {
    oin: Option<Oin>,
}

impl ClientCertificate {
    pub fn new(der: &[u8]) -> Self {
        let oin = parse_x509_certificate(der).ok().and_then(|(_, certificate)| {
            match certificate.subject().iter_by_oid(&OID_X509_SERIALNUMBER).collect::<Vec<_>>()[..] {
                [only] => only.as_str().ok()?.parse().ok(),
                _ => None,
            }
        });
        Self { oin }
    }

    fn caller(&self, tls: &Tls) -> Result<Caller, Text<String>> {
        let oin = self.oin.as_ref().ok_or(Text {
            nl: "uw certificaat heeft geen OIN als serialNumber in het subject",
            en: "your certificate has no OIN as the serialNumber of its subject",
        })?;
        let sender = sender_with(tls, oin)?;
        Ok(Caller::for_sender(sender.clone(), format!("{sender} (OIN {oin})")))
    }
}

pub fn sender_with<'a>(tls: &'a Tls, oin: &Oin) -> Result<&'a Isil, Text<String>> {
    let unknown = || text!("OIN {oin} is hier niet bekend als verzender", "OIN {oin} is not known as a sender here");
    tls.senders.get(oin).ok_or_else(unknown)
}

pub fn with_certificates(router: Router<Service>, service: &Service) -> Router<Service> {
    router.layer(middleware::from_fn_with_state(service.clone(), identify))
}

async fn identify(State(service): State<Service>, mut request: Request, next: Next) -> Response {
    let certificate = request.extensions().get::<ClientCertificate>();
    let Some(certificate) = certificate.filter(|_| !request.headers().contains_key(header::AUTHORIZATION)) else {
        return next.run(request).await;
    };
    // A browser shows its certificate also for a request that another site's page makes.
    let site = request.headers().get("sec-fetch-site");
    let caller = match site.is_some_and(|site| site != "same-origin" && site != "none") {
        true => Err(text!(
            "een certificaat geldt niet voor een verzoek dat een andere site doet",
            "a certificate does not count for a request that another site makes"
        )),
        false => certificate.caller(&service.settings.tls),
    };
    match caller {
        Ok(caller) => {
            request.extensions_mut().insert(caller);
            next.run(request).await
        }
        // What needs no caller, or has one from a session, is still served.
        Err(reason) => match next.run(request).await {
            response if response.headers().contains_key(header::WWW_AUTHENTICATE) => {
                tracing::warn!(reason = reason.en, "a client certificate is refused");
                Error::Forbidden(reason).into_response()
            }
            response => response,
        },
    }
}
