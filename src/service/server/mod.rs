//! Puts the service, its routes and its listener together.

mod listener;
mod router;

use std::future::Future;

use anyhow::Context;
use listener::Listener;

use crate::service::{Service, intake, monitoring, pages, settings::Settings};

/// A service that is bound to its address.
pub struct Server {
    service: Service,
    listener: Listener,
}

impl Server {
    pub async fn start(settings: Settings) -> anyhow::Result<Self> {
        let listener = Listener::bind(&settings).await?;
        let service = Service::start(settings).await?;
        intake::drop::start(&service).await.context("the drop folder")?;
        intake::tus::start(&service).await.context("resumable uploads")?;
        intake::digikoppeling::start(&service).await.context("Digikoppeling")?;
        monitoring::start(&service).await.context("monitoring")?;
        pages::check_settings(&service.settings).context("the pages")?;
        Ok(Self { service, listener })
    }

    /// Such as `http://127.0.0.1:8080`.
    pub fn url(&self) -> String {
        self.listener.url()
    }

    /// Serves until `stop` completes, and then shuts down in good order.
    pub async fn run(self, stop: impl Future<Output = ()>) {
        let Self { service, listener } = self;
        service.tasks.spawn(listener.serve(service.clone(), router::router(&service)));
        stop.await;
        tracing::info!("stopping");
        service.stop().await;
    }
}

/// Completes on SIGTERM or Ctrl-C. The handlers are in place once this returns.
pub fn stop_signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut terminate, mut interrupt) = (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

/// Runs async work to its end. Blocking work that is still going on then is left to the exit.
pub fn block_on<T>(work: impl Future<Output = anyhow::Result<T>>) -> anyhow::Result<T> {
    let runtime = tokio::runtime::Runtime::new()?;
    let result = runtime.block_on(work);
    runtime.shutdown_background();
    result
}
