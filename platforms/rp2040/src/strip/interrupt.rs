//! Binds `DMA_IRQ_1` in the programs that need it, and in no others.

use core::{
    arch::asm,
    marker::PhantomData,
    mem, ptr,
    sync::atomic::{AtomicPtr, Ordering},
};

use embassy_rp::interrupt::typelevel::{Binding, DMA_IRQ_1, Handler};

use crate::{RefreshHandler, WakeHandler};

// Pointers, so that a program links only the handler that it uses.
static REFRESH: AtomicPtr<()> = AtomicPtr::new(ptr::null_mut());
static WAKE: AtomicPtr<()> = AtomicPtr::new(ptr::null_mut());

/// Proof that `DMA_IRQ_1` calls `H`.
struct Bound<H>(PhantomData<H>);

impl<H> Clone for Bound<H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H> Copy for Bound<H> {}

// SAFETY: only `bind` makes one, after it has defined the vector and stored the handler.
unsafe impl<H: Handler<DMA_IRQ_1>> Binding<DMA_IRQ_1, H> for Bound<H> {}

/// Has `DMA_IRQ_1` refresh software PWM.
#[inline(always)] // Otherwise this crate's own code would define the vector.
pub fn bind_refresh() -> impl Binding<DMA_IRQ_1, RefreshHandler> {
    bind(&REFRESH)
}

/// Has `DMA_IRQ_1` wake tasks.
#[inline(always)] // As above.
pub(super) fn bind_wake() -> impl Binding<DMA_IRQ_1, WakeHandler> {
    bind(&WAKE)
}

/// Defines the vector once, however many strips ask.
///
/// A `#[no_mangle]` function would be defined again by each `strip!`, or in this crate would take the vector from
/// every program. This is generic, so it is compiled only where it is called. The `.ifndef` drops copies within an
/// object file, and the COMDAT group those in others. A program that binds the interrupt too does not link.
#[inline(never)]
#[expect(named_asm_labels, reason = "the vector table refers to it by name")]
fn bind<H: Handler<DMA_IRQ_1>>(slot: &AtomicPtr<()>) -> Bound<H> {
    // SAFETY: it adds no instruction to this function. The vector jumps to a handler, and changes only r0,
    // which the processor has saved.
    unsafe {
        asm!(
            ".ifndef .Lglowline_has_vector",
            ".set .Lglowline_has_vector, 1",
            ".pushsection .text.glowline_vector, \"axG\", %progbits, glowline_vector, comdat",
            ".balign 4",
            ".globl DMA_IRQ_1",
            ".thumb_func",
            "DMA_IRQ_1: ldr r0, 2f",
            "bx r0",
            "2: .word {dispatch}",
            ".popsection",
            ".endif",
            dispatch = sym dispatch,
            options(nomem, nostack, preserves_flags),
        );
    }
    slot.store(H::on_interrupt as unsafe fn() as *mut (), Ordering::Release);
    Bound(PhantomData)
}

extern "C" fn dispatch() {
    call(&REFRESH);
    call(&WAKE);
}

#[inline(always)]
fn call(slot: &AtomicPtr<()>) {
    let handler = slot.load(Ordering::Relaxed);
    if !handler.is_null() {
        // SAFETY: `bind` stored a handler of this interrupt, which is the one that is running.
        unsafe { mem::transmute::<*mut (), unsafe fn()>(handler)() };
    }
}
