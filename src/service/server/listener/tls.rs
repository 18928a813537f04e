//! The TLS configuration, kept in step with its files.

use std::{
    sync::{Arc, Mutex, PoisonError},
    time::Duration,
};

use anyhow::{Context, bail};
use rustls::{
    ServerConfig,
    server::{NoServerSessionStorage, WebPkiClientVerifier, danger::ClientCertVerifier},
};
use tokio_rustls::TlsAcceptor;
use tokio_util::sync::CancellationToken;

use crate::{
    export::model::Time,
    service::{
        Service,
        intake::digikoppeling::pki::{self, Identity, Trust},
        settings::Tls,
    },
};

const EXPIRY_NOTICE: Duration = Duration::from_secs(14 * 86_400);

/// The certificate, key, authorities and revocation lists, as they were read together.
pub struct Configuration {
    pub acceptor: TlsAcceptor,
    /// Cancelled once the files hold something else.
    pub outdated: CancellationToken,
    identity: Identity,
    trust: Option<Trust>,
}

impl Configuration {
    fn read(settings: &Tls) -> anyhow::Result<Self> {
        let (Some(certificate), Some(key)) = (&settings.certificate, &settings.key) else {
            bail!("TLS needs both tls.certificate and tls.key");
        };
        let identity = Identity::read(certificate, key)?;
        let lists = settings.revocation_lists.as_deref();
        let trust = settings.client_authorities.as_deref().map(|path| Trust::read(path, lists)).transpose()?;
        let mut config = ServerConfig::builder_with_provider(pki::provider())
            .with_safe_default_protocol_versions()?
            .with_client_cert_verifier(verifier(trust.as_ref(), settings)?)
            .with_cert_resolver(identity.signer.clone());
        config.alpn_protocols = vec![b"http/1.1".into(), b"http/1.0".into()];
        // A resumed session would skip the check of the client's certificate.
        config.session_storage = Arc::new(NoServerSessionStorage {});
        config.send_tls13_tickets = 0;
        Ok(Self { acceptor: Arc::new(config).into(), outdated: CancellationToken::new(), identity, trust })
    }

    fn warnings(&self, settings: &Tls) -> Vec<String> {
        let now = Time::now();
        let mut warnings = Vec::new();
        if self.identity.expires_at < now.plus(EXPIRY_NOTICE) {
            warnings.push(format!("the server's certificate is valid until {}: renew it", self.identity.expires_at));
        }
        if self.trust.is_some() && settings.revocation_lists.is_none() {
            warnings.push("a revoked client certificate is let in, because tls.revocation_lists is not set".into());
        }
        let effect =
            if settings.allow_expired_lists { "later revocations are missed" } else { "its clients are refused" };
        for issuer in self.trust.iter().flat_map(|trust| trust.overdue_issuers(now)) {
            warnings.push(format!("the revocation list of {issuer} has expired, so {effect}: renew it"));
        }
        warnings
    }
}

fn verifier(trust: Option<&Trust>, settings: &Tls) -> anyhow::Result<Arc<dyn ClientCertVerifier>> {
    let Some(trust) = trust else {
        if settings.revocation_lists.is_some() {
            bail!("tls.revocation_lists has no effect without tls.client_authorities");
        }
        return Ok(WebPkiClientVerifier::no_client_auth());
    };
    let mut builder = WebPkiClientVerifier::builder_with_provider(trust.roots()?, pki::provider())
        .with_crls(trust.lists())
        .allow_unauthenticated();
    if !settings.allow_expired_lists {
        builder = builder.enforce_revocation_expiration();
    }
    builder.build().context("a list in tls.revocation_lists cannot be used")
}

/// The configuration in force.
#[derive(Clone)]
pub struct Current(Arc<Mutex<Arc<Configuration>>>);

impl Current {
    /// `None` if the settings do not ask for TLS.
    pub fn read(settings: &Tls) -> anyhow::Result<Option<Self>> {
        let others = [&settings.key, &settings.client_authorities, &settings.revocation_lists];
        if !settings.is_on() && others.iter().all(|path| path.is_none()) {
            return Ok(None);
        }
        Ok(Some(Self(Arc::new(Mutex::new(Arc::new(Configuration::read(settings)?))))))
    }

    pub fn get(&self) -> Arc<Configuration> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Reads the files again until shutdown. What is amiss is logged when it is new.
    pub async fn follow_files(self, service: Service) {
        let settings = &service.settings.tls;
        let (mut logged, mut fault) = (Vec::new(), None);
        loop {
            let mut warnings = self.get().warnings(settings);
            warnings.extend(fault);
            for warning in warnings.iter().filter(|warning| !logged.contains(*warning)) {
                tracing::warn!("{warning}");
            }
            logged = warnings;
            let pause = tokio::time::sleep(settings.reload_interval.duration());
            if service.stopping.run_until_cancelled(pause).await.is_none() {
                return;
            }
            let error = self.reload(settings.clone()).await.err();
            fault = error.map(|error| format!("the TLS files read earlier stay in force: {error:#}"));
        }
    }

    async fn reload(&self, settings: Tls) -> anyhow::Result<()> {
        let new = tokio::task::spawn_blocking(move || Configuration::read(&settings)).await??;
        let mut current = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if new.identity.chain != current.identity.chain || new.trust != current.trust {
            std::mem::replace(&mut *current, Arc::new(new)).outdated.cancel();
            tracing::info!("the renewed TLS files are in force");
        }
        Ok(())
    }
}
