//! Accepts connections, and gives each a task of its own.

mod connection;
mod tls;

use std::{net::SocketAddr, time::Duration};

use anyhow::Context;
use axum::Router;
use tokio::net::TcpListener;

use crate::service::{Service, settings::Settings};

pub struct Listener {
    socket: TcpListener,
    address: SocketAddr,
    tls: Option<tls::Current>,
}

impl Listener {
    pub async fn bind(settings: &Settings) -> anyhow::Result<Self> {
        let tls = tls::Current::read(&settings.tls)?;
        let address = settings.listen;
        if tls.is_none() && !address.ip().to_canonical().is_loopback() {
            tracing::warn!(
                %address,
                "listening beyond loopback without TLS: tokens and exports travel unencrypted, unless a proxy in front \
                 adds TLS; set tls.certificate and tls.key"
            );
        }
        let socket = TcpListener::bind(address).await.with_context(|| format!("cannot listen on {address}"))?;
        Ok(Self { address: socket.local_addr()?, socket, tls })
    }

    pub fn url(&self) -> String {
        format!("{}://{}", if self.tls.is_some() { "https" } else { "http" }, self.address)
    }

    pub async fn serve(self, service: Service, router: Router) {
        if let Some(tls) = self.tls.clone() {
            service.tasks.spawn(tls.follow_files(service.clone()));
        }
        while let Some(accepted) = service.stopping.run_until_cancelled(self.socket.accept()).await {
            match accepted {
                Ok(accepted) => {
                    let tls = self.tls.as_ref().map(tls::Current::get);
                    service.tasks.spawn(connection::serve(accepted, tls, service.clone(), router.clone()));
                }
                Err(error) => {
                    tracing::warn!(%error, "a connection could not be accepted");
                    tokio::time::sleep(Duration::from_millis(100)).await;
                }
            }
        }
    }
}
