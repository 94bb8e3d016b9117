//! Puts a renderer on the network, and says where.

use std::{
    io::ErrorKind,
    net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener},
    sync::{Arc, mpsc},
    thread::{self, JoinHandle},
};

use anyhow::{Context, Result, anyhow};

use super::{
    gate::Gate,
    hub::Hub,
    model::Electrics,
    renderer::{MOST_WAITING_CONTROLS, Pages, Renderer},
    seats::Seats,
    server::Server,
};
use crate::console;

/// A port that stays the same lets an open page find the command when it is run again.
const USUAL_PORT: u16 = 1606;

pub struct Site {
    address: String,
    renderer: JoinHandle<Result<()>>,
}

impl Site {
    pub fn start(renderer: Renderer, electrics: Electrics, ip: IpAddr, port: Option<u16>) -> Result<Self> {
        electrics.rig(renderer.content.shape().pixels())?;
        let listener = match TcpListener::bind((ip, port.unwrap_or(USUAL_PORT))) {
            Err(error) if port.is_none() && error.kind() == ErrorKind::AddrInUse => {
                TcpListener::bind((ip, 0))
            }
            outcome => outcome,
        };
        let listener = listener.with_context(|| {
            let wanted = SocketAddr::new(ip, port.unwrap_or(USUAL_PORT));
            format!(
                "cannot serve the page on {wanted}; use an address of this machine, and a free port or port 0"
            )
        })?;
        let gate = Gate::for_listener_on(ip)?;
        let address =
            format!("http://{}{}", SocketAddr::new(reachable(ip), listener.local_addr()?.port()), gate.base);
        let (hub, seats) = (Arc::<Hub>::default(), Seats::default());
        let (sender, controls) = mpsc::sync_channel(MOST_WAITING_CONTROLS);
        Server { gate, hub: Arc::clone(&hub), pages: seats.clone(), controls: sender }.start(listener);
        let renderer = thread::spawn(move || renderer.run(electrics, &Pages { hub, seats, controls }));
        Ok(Self { address, renderer })
    }

    pub fn announce(&self, opens_browser: bool) {
        console::note(format_args!("the page is at {}", self.address));
        if opens_browser && open::that_detached(&self.address).is_err() {
            console::warn("cannot start a browser; open that address in one");
        }
    }

    pub fn has_failed(&self) -> bool {
        self.renderer.is_finished()
    }

    /// Why it failed, if it has.
    pub fn finish(self) -> Result<()> {
        if self.has_failed() {
            self.renderer.join().map_err(|_| anyhow!("the page's renderer stopped"))?
        } else {
            Ok(())
        }
    }
}

/// An address to give to a phone, for a listener on `ip`.
fn reachable(ip: IpAddr) -> IpAddr {
    if !ip.is_unspecified() {
        return ip;
    }
    let interfaces = if_addrs::get_if_addrs().unwrap_or_default();
    let mut outward =
        interfaces.iter().filter(|it| !it.is_loopback() && !it.is_link_local()).map(|it| it.ip());
    let loopback =
        if ip.is_ipv4() { Ipv4Addr::LOCALHOST.into() } else { std::net::Ipv6Addr::LOCALHOST.into() };
    outward.find(|address| address.is_ipv4() == ip.is_ipv4()).unwrap_or(loopback)
}
