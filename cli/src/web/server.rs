//! The HTTP server: the page's own files, and the way in to its WebSocket. Each connection has one request.

use std::{
    io::{self, Read, Write},
    net::{Shutdown, TcpListener, TcpStream},
    sync::{Arc, mpsc::SyncSender},
    thread,
    time::{Duration, Instant},
};

use anyhow::{Context, Result};
use tungstenite::{
    handshake::server::{Request, create_response, write_response},
    http::{Method, Response, StatusCode, Version, header},
};

use super::{
    gate::{Gate, NOT_FOUND, Refusal},
    hub::Hub,
    seats::Seats,
    socket,
};

const MOST_PAGES: usize = 16;
/// Pages count too. A browser opens six at once to load one.
const MOST_CONNECTIONS: usize = 64;
/// Cookies that other programs on localhost have set come too.
const MOST_REQUEST_BYTES: usize = 16 << 10;
const MOST_HEADERS: usize = 64;
const REQUEST_TIME: Duration = Duration::from_secs(5);
/// A client that takes nothing for this long is dropped.
const WRITE_TIME: Duration = Duration::from_secs(5);

const POLICY: &str =
    "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

macro_rules! files {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../page/", $name)))),*] };
}

const FILES: &[(&str, &str)] = files![
    "index.html",
    "style.css",
    "main.js",
    "link.js",
    "stage.js",
    "view.js",
    "controls.js",
    "paint.js",
    "pickers.js",
    "timeline.js",
    "handover.js",
    "dom.js"
];

pub struct Server {
    pub gate: Gate,
    pub hub: Arc<Hub>,
    pub pages: Seats,
    /// Takes the text that pages send.
    pub controls: SyncSender<String>,
}

impl Server {
    pub fn start(self, listener: TcpListener) {
        let (server, connections) = (Arc::new(self), Seats::default());
        thread::spawn(move || {
            for stream in listener.incoming() {
                let Ok(stream) = stream else {
                    // Out of descriptors, it would fail again at once.
                    thread::sleep(Duration::from_millis(50));
                    continue;
                };
                if let Some(seat) = connections.take(MOST_CONNECTIONS) {
                    let server = Arc::clone(&server);
                    // Whatever fails, only that client is lost.
                    let _ = thread::Builder::new().spawn(move || drop((server.answer(&stream), seat)));
                }
            }
        });
    }

    fn answer(&self, mut stream: &TcpStream) -> Result<()> {
        stream.set_write_timeout(Some(WRITE_TIME))?;
        stream.set_nodelay(true)?;
        let Ok(request) = read_request(stream) else {
            return refuse(
                stream,
                (StatusCode::BAD_REQUEST, "The request is too long, too slow, or not HTTP."),
            );
        };
        let name = match self.gate.admit(request.uri().path(), request.headers(), stream.local_addr()?.ip()) {
            Ok(_) if request.method() != Method::GET => {
                return refuse(stream, (StatusCode::METHOD_NOT_ALLOWED, "Only GET is allowed."));
            }
            Ok("") => "index.html",
            Ok(name) => name,
            Err(refusal) => return refuse(stream, refusal),
        };
        if name != "socket" {
            let Some((_, text)) = FILES.iter().find(|file| file.0 == name) else {
                return refuse(stream, NOT_FOUND);
            };
            let kind =
                name.rsplit('.').next().map(|ending| if ending == "js" { "javascript" } else { ending });
            return respond(stream, StatusCode::OK, kind.unwrap_or("plain"), text);
        }
        let Ok(response) = create_response(&request) else {
            return refuse(stream, (StatusCode::BAD_REQUEST, "This address is for a WebSocket."));
        };
        let Some(_seat) = self.pages.take(MOST_PAGES) else {
            return refuse(stream, (StatusCode::SERVICE_UNAVAILABLE, "Too many pages are open. Close one."));
        };
        let mut head = Vec::new();
        write_response(&mut head, &response)?;
        stream.write_all(&head)?;
        socket::talk(stream, &self.hub, &self.controls)
    }
}

fn read_request(mut stream: &TcpStream) -> Result<Request> {
    let (mut bytes, mut filled, deadline) = (vec![0; MOST_REQUEST_BYTES], 0, Instant::now() + REQUEST_TIME);
    loop {
        // A timeout of zero is an error.
        stream.set_read_timeout(Some(deadline.saturating_duration_since(Instant::now())))?;
        filled += Some(stream.read(&mut bytes[filled..])?).filter(|&count| count > 0).context("cut short")?;
        let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
        let mut head = httparse::Request::new(&mut headers);
        if head.parse(&bytes[..filled])?.is_complete() {
            let version = if head.version == Some(0) { Version::HTTP_10 } else { Version::HTTP_11 };
            let request = Request::builder()
                .version(version)
                .method(head.method.unwrap_or_default())
                .uri(head.path.unwrap_or_default());
            return Ok(head
                .headers
                .iter()
                .fold(request, |request, line| request.header(line.name, line.value))
                .body(())?);
        }
    }
}

fn refuse(stream: &TcpStream, (status, reason): Refusal) -> Result<()> {
    respond(stream, status, "plain", reason)?;
    // Closing with bytes unread would reset the connection, and lose the reason.
    stream.shutdown(Shutdown::Write)?;
    socket2::SockRef::from(stream).set_nonblocking(true)?;
    Ok(io::copy(&mut stream.take(4 * MOST_REQUEST_BYTES as u64), &mut io::sink()).map(drop)?)
}

fn respond(mut stream: &TcpStream, status: StatusCode, kind: &str, text: &str) -> Result<()> {
    let response = Response::builder()
        .status(status)
        .header(header::CONTENT_TYPE, format!("text/{kind}; charset=utf-8"))
        .header(header::CONTENT_LENGTH, text.len())
        .header(header::CONNECTION, "close")
        .header(header::CACHE_CONTROL, "no-store")
        .header(header::CONTENT_SECURITY_POLICY, POLICY)
        .header(header::REFERRER_POLICY, "no-referrer")
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff");
    let mut bytes = Vec::new();
    write_response(&mut bytes, &response.body(())?)?;
    bytes.extend(text.as_bytes());
    Ok(stream.write_all(&bytes)?)
}

#[cfg(test)]
mod tests;
