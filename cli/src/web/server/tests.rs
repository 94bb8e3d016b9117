use super::*;

#[test]
fn a_server_with_a_token_answers_only_under_it() {
    // The address only decides that there is a token. The server listens on loopback.
    let gates = ["0.0.0.0", "::", "192.0.2.1"]
        .map(|address| Gate::for_listener_on(address.parse().unwrap()).unwrap());
    assert!(gates.iter().all(|gate| gate.base.len() == 34) && gates[0].base != gates[1].base);
    let [gate, other, _] = gates;
    let (base, listener) = (gate.base.clone(), TcpListener::bind("127.0.0.1:0").unwrap());
    let (address, (controls, _kept)) = (listener.local_addr().unwrap(), std::sync::mpsc::sync_channel(1));
    Server { gate, hub: Arc::default(), pages: Seats::default(), controls }.start(listener);

    let get = |path: &str| {
        let (mut stream, mut answer) = (TcpStream::connect(address).unwrap(), String::new());
        write!(stream, "GET {path} HTTP/1.1\r\nHost: {address}\r\n\r\n").unwrap();
        stream.read_to_string(&mut answer).unwrap();
        answer
    };
    let opens = |base: &str| {
        tungstenite::client(format!("ws://{address}{base}socket"), TcpStream::connect(address).unwrap())
            .is_ok()
    };
    assert!(
        get(&base).starts_with("HTTP/1.1 200") && get(&format!("{base}main.js")).starts_with("HTTP/1.1 200")
    );
    assert!(opens(&base));
    for wrong in
        ["/", &other.base, &format!("{}/", &base[..32]), &format!("{}g/", &base[..32]), &format!("/x{base}")]
    {
        for answer in [get(wrong), get(&format!("{wrong}main.js"))] {
            assert!(answer.starts_with("HTTP/1.1 404") && !answer.contains(&base[1..33]), "{wrong}");
        }
        assert!(!opens(wrong), "{wrong}");
    }
}
