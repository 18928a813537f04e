//! The two cookies. Their values are ours, and need no escaping.

use axum::http::{HeaderMap, HeaderName, header};

use crate::service::settings::Settings;

#[derive(Clone, Copy)]
pub enum Cookie {
    /// Lasts until the browser closes.
    Session,
    /// Lasts a year.
    Language,
}

/// Names and sets cookies as strictly as the browser's connection allows.
#[derive(Clone, Copy)]
pub struct Jar {
    is_secure: bool,
}

impl Jar {
    /// `X-Forwarded-Proto` need not be trusted: it can only make a caller's own cookies stricter.
    pub fn of(settings: &Settings, headers: &HeaderMap) -> Self {
        let forwarded = headers.get("x-forwarded-proto").and_then(|value| value.to_str().ok()?.split(',').next());
        let is_proxied = forwarded.is_some_and(|scheme| scheme.trim().eq_ignore_ascii_case("https"));
        Self { is_secure: is_proxied || settings.web.behind_https || settings.tls.is_on() }
    }

    /// With the prefix, a browser lets no neighbouring subdomain set the cookie.
    fn name(self, cookie: Cookie) -> &'static str {
        match cookie {
            Cookie::Session if self.is_secure => "__Host-qz-session",
            Cookie::Session => "qz-session",
            Cookie::Language => "qz-language",
        }
    }

    /// Reads bytes, because another application on this host may have set a cookie that is not ASCII.
    pub fn get(self, headers: &HeaderMap, cookie: Cookie) -> Option<&str> {
        let pairs = headers.get_all(header::COOKIE).into_iter().flat_map(|line| line.as_bytes().split(|&b| b == b';'));
        let mut pairs = pairs.filter_map(|pair| str::from_utf8(pair).ok()?.trim().split_once('='));
        pairs.find(|(name, _)| *name == self.name(cookie)).map(|(_, value)| value)
    }

    /// `Lax`, so that a link in a mail finds its reader signed in.
    pub fn set(self, cookie: Cookie, value: &str) -> [(HeaderName, String); 1] {
        let secure = if self.is_secure { "; Secure" } else { "" };
        let age = match cookie {
            _ if value.is_empty() => "; Max-Age=0",
            Cookie::Language => "; Max-Age=31536000",
            Cookie::Session => "",
        };
        [(header::SET_COOKIE, format!("{}={value}; Path=/; HttpOnly; SameSite=Lax{secure}{age}", self.name(cookie)))]
    }

    pub fn remove(self, cookie: Cookie) -> [(HeaderName, String); 1] {
        self.set(cookie, "")
    }
}
