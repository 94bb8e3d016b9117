//! Binds `DMA_IRQ_1` in the programs that need it, and in no others.

use core::{arch::asm, marker::PhantomData};

use embassy_rp::interrupt::typelevel::{Binding, DMA_IRQ_1, Handler};

use crate::{RefreshHandler, WakeHandler};

/// A pointer, so that a program links only the handler that it uses. It is written only in a critical section.
type Slot = Option<unsafe extern "C" fn()>;

static mut REFRESH: Slot = None;
static mut WAKE: Slot = None;
/// Where the vector jumps: straight to the handler while there is only one.
static mut TARGET: Slot = None;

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
    // SAFETY: those are the two slots.
    unsafe { bind(&raw mut REFRESH, &raw const WAKE) }
}

/// Has `DMA_IRQ_1` wake tasks.
#[inline(always)] // As above.
pub(super) fn bind_wake() -> impl Binding<DMA_IRQ_1, WakeHandler> {
    // SAFETY: those are the two slots.
    unsafe { bind(&raw mut WAKE, &raw const REFRESH) }
}

/// Defines the vector once, however many strips ask.
///
/// A `#[no_mangle]` function would be defined again by each `strip!`, or in this crate would take the vector from
/// every program. This is generic, so it is compiled only where it is called. The `.ifndef` drops copies within an
/// object file, and the COMDAT group those in others. A program that binds the interrupt too does not link.
///
/// # Safety
/// `slot` must be the static for `H`, and `other` that for the other handler.
#[inline(never)]
#[expect(named_asm_labels, reason = "the vector table refers to it by name")]
unsafe fn bind<H: Handler<DMA_IRQ_1>>(slot: *mut Slot, other: *const Slot) -> Bound<H> {
    // SAFETY: it adds no instruction to this function. The vector changes only r0, which the processor has saved,
    // and jumps to a target that is set before the interrupt is enabled.
    unsafe {
        asm!(
            ".ifndef .Lglowline_has_vector",
            ".set .Lglowline_has_vector, 1",
            ".pushsection .text.glowline_vector, \"axG\", %progbits, glowline_vector, comdat",
            ".balign 4",
            ".globl DMA_IRQ_1",
            ".thumb_func",
            "DMA_IRQ_1: ldr r0, 2f",
            "ldr r0, [r0]",
            "bx r0",
            ".balign 4",
            "2: .word {target}",
            ".popsection",
            ".endif",
            target = sym TARGET,
            options(nomem, nostack, preserves_flags),
        );
    }
    // SAFETY: no other write can run, and the interrupt reads each word whole.
    critical_section::with(|_| unsafe {
        slot.write_volatile(Some(call::<H>));
        (&raw mut TARGET).write_volatile(Some(if other.read().is_some() { call_both } else { call::<H> }));
    });
    Bound(PhantomData)
}

/// Only the vector may call it.
unsafe extern "C" fn call<H: Handler<DMA_IRQ_1>>() {
    // SAFETY: its interrupt is running.
    unsafe { H::on_interrupt() };
}

/// Only the vector may call it.
unsafe extern "C" fn call_both() {
    for slot in [&raw const REFRESH, &raw const WAKE] {
        // SAFETY: the slot is a static, and its handler's interrupt is running.
        unsafe {
            if let Some(handler) = slot.read_volatile() {
                handler();
            }
        }
    }
}
