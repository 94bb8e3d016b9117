//! Takes a PIO block with no interrupt handler.

use embassy_rp::{
    Peri,
    interrupt::typelevel::{Binding, Interrupt},
    pio::{Common, Instance, InterruptHandler, Pio, StateMachine},
};

#[derive(Clone, Copy)]
struct NeverRaised;

// SAFETY: its only use is below, where the interrupt is off again before it can be taken.
unsafe impl<P: Instance> Binding<P::Interrupt, InterruptHandler<P>> for NeverRaised {}

/// The block's memory and its first state machine. No driver waits for the block's interrupt.
pub fn take_block<P: Instance>(block: Peri<'static, P>) -> (Common<'static, P>, StateMachine<'static, P, 0>) {
    let Pio { common, sm0, .. } = cortex_m::interrupt::free(|_| {
        let parts = Pio::new(block, NeverRaised);
        P::Interrupt::disable();
        parts
    });
    (common, sm0)
}
