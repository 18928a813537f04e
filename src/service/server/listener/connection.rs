//! Speaks HTTP/1.1 on one connection, over TLS or not.

use std::{future::pending, net::SocketAddr, pin::pin, sync::Arc, time::Duration};

use axum::{Router, http::Request};
use hyper::{body::Incoming, server::conn::http1};
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    service::TowerToHyperService,
};
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::TcpStream,
};
use tower::ServiceExt;

use super::tls::Configuration;
use crate::{
    export::model::text,
    service::{
        Error, Service,
        http::{headers, problem},
        intake::digikoppeling::ClientCertificate,
    },
};

/// Also ends a connection that is kept alive but idle.
const HEADER_TIMEOUT: Duration = Duration::from_secs(30);
const LINGER: Duration = Duration::from_secs(5);
/// A certificate is only checked in a handshake, so after this long the next request needs a new one.
const CERTIFIED_FOR: Duration = Duration::from_secs(600);

pub async fn serve(
    (mut stream, peer): (TcpStream, SocketAddr),
    tls: Option<Arc<Configuration>>,
    service: Service,
    router: Router,
) {
    _ = stream.set_nodelay(true);
    match tls {
        Some(tls) => speak_tls(&mut stream, peer, &tls, &service, router).await,
        None => speak_http(&mut stream, &service, router, None, pending()).await,
    }
    // Closing with unread input resets the connection, and a client that is still sending would
    // never see why it was refused.
    let mut nowhere = tokio::io::sink();
    let drain = tokio::time::timeout(LINGER, tokio::io::copy(&mut stream, &mut nowhere));
    service.stopping.run_until_cancelled(drain).await;
}

async fn speak_tls(stream: &mut TcpStream, peer: SocketAddr, tls: &Configuration, service: &Service, router: Router) {
    let deadline = tokio::time::Instant::now() + service.settings.tls.handshake_timeout.duration();
    let mut first = [0];
    let peek = tokio::time::timeout_at(deadline, stream.peek(&mut first));
    // A load balancer's probe connects and says nothing.
    let Some(Ok(Ok(1))) = service.stopping.run_until_cancelled(peek).await else {
        _ = tokio::io::AsyncWriteExt::shutdown(stream).await;
        return;
    };
    if first[0].is_ascii_uppercase() {
        return speak_http(stream, service, only_https(), None, pending()).await;
    }
    let handshake = tokio::time::timeout_at(deadline, tls.acceptor.accept(stream));
    let stream = match service.stopping.run_until_cancelled(handshake).await {
        Some(Ok(Ok(stream))) => stream,
        Some(Ok(Err(error))) => return tracing::warn!(%peer, cause = ?error.to_string(), "a TLS handshake failed"),
        Some(Err(_)) => return tracing::warn!(%peer, "a TLS handshake took too long"),
        None => return,
    };
    let certificate = stream.get_ref().1.peer_certificates().and_then(<[_]>::first);
    match certificate.map(|der| ClientCertificate::new(der)) {
        None => speak_http(stream, service, router, None, pending()).await,
        certificate => {
            let outdated = async { _ = tokio::time::timeout(CERTIFIED_FOR, tls.outdated.cancelled()).await };
            speak_http(stream, service, router, certificate, outdated).await;
        }
    }
}

fn only_https() -> Router {
    Router::new()
        .fallback(async || {
            Error::Invalid(text!("deze poort gebruikt TLS: gebruik https://", "this port speaks TLS: use https://"))
        })
        .layer(axum::middleware::from_fn(problem::in_preferred_language))
        .layer(axum::middleware::map_response(headers::add_common))
}

/// After `end`, the request under way is answered and no other.
async fn speak_http(
    stream: impl AsyncRead + AsyncWrite + Unpin,
    service: &Service,
    router: Router,
    certificate: Option<ClientCertificate>,
    end: impl Future<Output = ()>,
) {
    let router = router.map_request(move |mut request: Request<Incoming>| {
        if let Some(certificate) = &certificate {
            request.extensions_mut().insert(certificate.clone());
        }
        request
    });
    let mut builder = http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(HEADER_TIMEOUT).max_header_size(64 << 10);
    let mut connection = pin!(builder.serve_connection(TokioIo::new(stream), TowerToHyperService::new(router)));
    tokio::select! {
        _ = connection.as_mut() => return,
        () = service.stopping.cancelled() => {}
        () = end => {}
    }
    connection.as_mut().graceful_shutdown();
    _ = connection.await;
}
