//! Constant tables that stay in flash.
//!
//! On AVR, Rust copies every constant table into RAM unless it is placed in program memory, which
//! takes its own instruction to read. Elsewhere a [`Table`] is an ordinary reference.
//!
//! ```
//! use glowline::{flash::Table, flash_table};
//!
//! const SQUARES: Table<u16, 4> = flash_table!([u16; 4] = [0, 1, 4, 9]);
//! assert_eq!(SQUARES.get(3), Some(9));
//! assert_eq!(SQUARES.get(4), None);
//! ```

use core::marker::PhantomData;

use bytemuck::Pod;

/// Places an array in flash, and evaluates to its [`Table`](crate::flash::Table).
///
/// ```
/// use glowline::{flash::Table, flash_table};
///
/// const STEPS: Table<u8, 4> = flash_table!([u8; 4] = [0, 16, 64, 255]);
/// assert_eq!(STEPS.get(2), Some(64));
/// ```
#[doc(alias = "PROGMEM")]
#[macro_export]
macro_rules! flash_table {
    ([$item:ty; $len:expr] = $items:expr) => {{
        #[cfg_attr(target_arch = "avr", unsafe(link_section = ".progmem.data"))]
        static ITEMS: [$item; $len] = $items;
        // SAFETY: the static is immutable, and in program memory on AVR.
        unsafe { $crate::flash::Table::from_raw(&raw const ITEMS) }
    }};
}

/// A handle to `N` items in flash, made by [`flash_table!`](crate::flash_table).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Table<T, const N: usize>(core::ptr::NonNull<[T; N]>);

// SAFETY: the items are immutable and live for ever, as behind a `&'static`.
unsafe impl<T: Sync, const N: usize> Send for Table<T, N> {}
// SAFETY: as for `Send`.
unsafe impl<T: Sync, const N: usize> Sync for Table<T, N> {}

impl<T: Pod, const N: usize> Table<T, N> {
    /// # Safety
    /// `items` points to an immutable static, which on AVR is in the first 64 KB of program memory.
    #[doc(hidden)]
    pub const unsafe fn from_raw(items: *const [T; N]) -> Self {
        // SAFETY: a static's address is not null.
        Self(unsafe { core::ptr::NonNull::new_unchecked(items.cast_mut()) })
    }

    /// Where the table starts. On AVR this is an address in program memory, not in RAM.
    #[inline]
    pub fn address(self) -> usize {
        self.0.as_ptr().expose_provenance()
    }

    /// The item at `index`, if there is one.
    #[inline(always)]
    pub fn get(self, index: usize) -> Option<T> {
        self.as_slice().get(index)
    }

    #[cfg(not(target_arch = "avr"))]
    #[inline(always)]
    pub(crate) fn items(self) -> &'static [T; N] {
        // SAFETY: they are an immutable static, and flash is ordinary memory here.
        unsafe { self.0.as_ref() }
    }

    /// The same items, with their count as a value and not in the type.
    #[inline(always)]
    pub const fn as_slice(self) -> Slice<'static, T> {
        Slice { first: self.0.as_ptr().cast(), len: N, items: PhantomData }
    }
}

/// Any number of items in flash, from [`Table::as_slice`]. Except on AVR, any slice can be one.
#[derive(Clone, Copy, Debug)]
pub struct Slice<'a, T> {
    first: *const T,
    len: usize,
    items: PhantomData<&'a [T]>,
}

// SAFETY: it stands for a `&'a [T]`.
unsafe impl<T: Sync> Send for Slice<'_, T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Sync> Sync for Slice<'_, T> {}

#[cfg(not(target_arch = "avr"))]
impl<'a, T: Pod> Slice<'a, T> {
    /// Items in ordinary memory.
    pub const fn new(items: &'a [T]) -> Self {
        Self { first: items.as_ptr(), len: items.len(), items: PhantomData }
    }
}

impl<T: Pod> Slice<'_, T> {
    /// The number of items.
    pub const fn len(self) -> usize {
        self.len
    }

    /// Whether there are none.
    pub const fn is_empty(self) -> bool {
        self.len == 0
    }

    /// The item at `index`, if there is one.
    #[inline(always)]
    pub fn get(self, index: usize) -> Option<T> {
        // SAFETY: the index is within items that `read` can reach.
        if index < self.len { Some(unsafe { read(self.first.add(index)) }) } else { None }
    }
}

/// # Safety
/// `item` points into a [`Slice`].
#[cfg(not(target_arch = "avr"))]
#[inline(always)]
unsafe fn read<T: Pod>(item: *const T) -> T {
    // SAFETY: flash is ordinary memory here.
    unsafe { item.read() }
}

/// # Safety
/// `item` points into a [`Slice`].
#[cfg(target_arch = "avr")]
#[inline(always)]
unsafe fn read<T: Pod>(item: *const T) -> T {
    let mut value = T::zeroed();
    let mut address = item.expose_provenance();
    let mut load = |byte: &mut u8| {
        // SAFETY: LPM only reads program memory, and any bytes are a valid `Pod`.
        unsafe {
            core::arch::asm!(
                "lpm {}, Z+",
                out(reg) *byte,
                inout("Z") address,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
    };
    match bytemuck::bytes_of_mut(&mut value) {
        // Spelt out, a pixel stays in registers.
        [first, second, third] => {
            load(first);
            load(second);
            load(third);
        }
        bytes => bytes.iter_mut().for_each(load),
    }
    value
}
