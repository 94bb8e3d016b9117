//! Version 0.1.1: network protocols.

use glowline::{
    prelude::*,
    stream::{PacketError, artnet, ddp, e131, opc, store_channels},
};

#[test]
fn packets_become_pixels() {
    let mut pixels = [BLACK; 3];
    let packet = ddp::parse(b"\x41\x01\x0B\x01\0\0\0\0\0\x03\xFF\0\0").unwrap().unwrap();
    assert!(packet.is_push);
    packet.store(&mut pixels, 0);

    match artnet::parse(b"Art-Net\0\0\x50\0\x0E\x01\0\0\0\0\x04\0\xFF\0\0") {
        Ok(artnet::Packet::Data { universe: 0, channels, .. }) => {
            store_channels(&mut pixels[1..], 0, channels)
        }
        other => panic!("{other:?}"),
    }
    match opc::parse(&mut &b"\0\0\0\x03\0\0\xFF"[..]) {
        Ok(opc::Message::Pixels { channel: 0, pixels: sent }) => pixels[2] = sent[0],
        other => panic!("{other:?}"),
    }
    assert_eq!(pixels, [RED, GREEN, BLUE]);

    assert!(matches!(e131::parse(&[0xFF; 200]), Err(PacketError::OtherProtocol)));
    assert_eq!([ddp::PORT, e131::PORT, artnet::PORT, opc::PORT], [4048, 5568, 6454, 7890]);
}
