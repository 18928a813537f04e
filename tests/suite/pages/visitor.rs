//! A browser without JavaScript: it keeps a cookie, and posts forms.

use regex::Regex;
use reqwest::blocking::RequestBuilder;

use crate::support::*;

#[derive(Clone)]
pub struct Visitor {
    pub client: Client,
    /// As the `Cookie` header gives it.
    pub cookie: String,
    pub csrf: String,
}

impl Visitor {
    /// Has opened the sign-in page.
    pub fn arriving(client: &Client) -> Self {
        let client = client.anonymous();
        let page = client.get("/sign-in").expect(200);
        Self { cookie: cookie_of(&page), csrf: csrf_of(&page), client }
    }

    /// Has signed in with the client's token.
    pub fn of(client: &Client) -> Self {
        let mut visitor = Self::arriving(client);
        let reply = visitor.submit("/sign-in", &[("token", client.token.as_ref().unwrap())]).expect(303);
        visitor.cookie = cookie_of(&reply);
        visitor.csrf = csrf_of(&visitor.get("/upload").expect(200));
        visitor
    }

    pub fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.client.request(method, path).header("Cookie", &self.cookie)
    }

    pub fn get(&self, path: &str) -> Reply {
        self.request(Method::GET, path).reply()
    }

    #[track_caller]
    pub fn html(&self, path: &str) -> String {
        self.get(path).expect(200).text()
    }

    /// The words on a page.
    #[track_caller]
    pub fn read(&self, path: &str) -> String {
        words(&self.html(path))
    }

    pub fn submit(&self, path: &str, fields: &[(&str, &str)]) -> Reply {
        self.request(Method::POST, path).form(&[fields, &[("csrf", &self.csrf)]].concat()).reply()
    }

    /// Where the link with this text leads.
    #[track_caller]
    pub fn link(&self, path: &str, text: &str) -> String {
        let links = Regex::new(r#"<a [^>]*href="([^"]*)"[^>]*>(.*?)</a>"#).unwrap();
        let html = self.html(path);
        let link = links.captures_iter(&html).find(|link| words(&link[2]) == text);
        link.unwrap_or_else(|| panic!("no link {text:?} in: {}", words(&html)))[1].replace("&amp;", "&")
    }

    pub fn is_signed_in(&self) -> bool {
        let (page, api) = (self.get("/deliveries").status, self.get("/v1/deliveries").status);
        assert!(matches!((page, api), (200, 200) | (303, 401)), "{page} for the page, {api} for the API");
        page == 200
    }
}

pub fn page_of(report: &Report) -> String {
    format!("/deliveries/{}", report.id())
}

pub fn cookie_of(reply: &Reply) -> String {
    reply.header("set-cookie").split(';').next().unwrap().to_owned()
}

fn csrf_of(page: &Reply) -> String {
    page.text().split_once(r#"name="csrf" value=""#).unwrap().1.split('"').next().unwrap().to_owned()
}

/// HTML as it reads, with one space between words.
pub fn words(html: &str) -> String {
    let inline = Regex::new(r"</?(a|b|bdi|code|time)\b[^>]*>").unwrap().replace_all(html, "");
    let text = Regex::new("<[^>]*>").unwrap().replace_all(&inline, " ");
    let text = text.replace("&lt;", "<").replace("&gt;", ">").replace("&quot;", "\"").replace("&amp;", "&");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in: {text}");
    }
}

#[track_caller]
pub fn assert_lacks(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(!text.contains(part), "{part:?} is in: {text}");
    }
}

/// Every page about this delivery and its archive.
pub fn pages_about(report: &Report) -> Vec<String> {
    let tabs = ["", "/completeness", "/formats", "/formats?puid=x-fmt/111", "/tree", "/tree?entry=1", "/events"]
        .map(|tab| page_of(report) + tab);
    let archive = percent_encoding::utf8_percent_encode(text(&report["archiveId"]), percent_encoding::NON_ALPHANUMERIC);
    [&tabs[..], &[format!("/archives/{archive}")]].concat()
}

/// Every form that only staff may post, with fields that are in order.
pub fn staff_forms(report: &Report) -> Vec<(String, Vec<(&'static str, &'static str)>)> {
    let decision = |action: &str| format!("{}/{action}", page_of(report));
    vec![
        (decision("totals"), vec![("expectedFiles", "1"), ("expectedBytes", "1")]),
        (decision("release"), vec![]),
        (decision("withdraw"), vec![("reason", "no")]),
        (decision("handover"), vec![("inEDepot", "true"), ("reason", "asked")]),
        (decision("retry"), vec![]),
        (decision("purge"), vec![]),
        (decision("fixity"), vec![]),
        ("/archives".into(), vec![("archiveId", "new")]),
        (
            format!("/archives/{}", text(&report["archiveId"])),
            vec![("title", ""), ("senders", ""), ("profile", "tmlo")],
        ),
    ]
}

/// All that those forms could change.
pub fn state(service: &Service, report: &Report) -> [Value; 3] {
    [report.path(), report.path() + "/events", "/v1/archives".into()].map(|path| service.get(&path).expect(200).json())
}
