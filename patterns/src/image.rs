//! Pictures, played a row at a time.

use glowline_core::{Rgb, color::BLACK, flash::Slice, math};

use crate::{
    Pattern, Place, Span,
    looping::{Looping, fraction},
    toolbox::blend,
    unbegun,
};

/// A picture that is played a row at a time, as for light painting or a persistence-of-vision staff.
///
/// Each row is stretched to the strip's length, and the picture loops. On a matrix, it scrolls upwards.
///
/// ```
/// # use glowline::{prelude::*, sim::simulated};
/// # let (mut strip, _) = simulated::<Apa102>(2).unwrap();
/// use glowline::{flash_table, patterns::Image};
///
/// // Two rows of two pixels, which stay in flash.
/// const FLAG: Image = Image::new(flash_table!([Rgb; 4] = [RED, WHITE, WHITE, BLUE]).as_slice(), 2);
///
/// let mut flag = FLAG.with_row_time(100);
/// strip.draw(&mut flag, 0);
/// assert_eq!(strip.pixels(), [RED, WHITE]);
/// strip.draw(&mut flag, 100);
/// assert_eq!(strip.pixels(), [WHITE, BLUE]);
/// ```
#[doc(alias("POV", "bitmap"))]
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    pixels: Slice<'a, Rgb>,
    width: u16,
    height: u16,
    row_time: u32,
    is_blended: bool,
    time: Looping,
    row: u16,
    amount: u8,
}

impl<'a> Image<'a> {
    /// A picture of the first 65,535 whole rows of `width` in `pixels`, at 50 rows a second.
    pub const fn new(pixels: Slice<'a, Rgb>, width: u16) -> Self {
        let height = match pixels.len().checked_div(width as usize) {
            Some(rows) if rows < u16::MAX as usize => rows as u16,
            Some(_) => u16::MAX,
            None => 0,
        };
        Self { pixels, width, height, row_time: 20, is_blended: false, time: Looping::NEW, row: 0, amount: 0 }
    }

    /// Shows each row for `time`, however often frames are drawn.
    ///
    /// It is in the unit of `now`. For a persistence-of-vision staff, draw with a clock of microseconds.
    #[must_use]
    pub const fn with_row_time(self, time: u32) -> Self {
        Self { row_time: time, ..self }
    }

    /// Fades from each row to the next.
    #[must_use]
    pub const fn blended(self) -> Self {
        Self { is_blended: true, ..self }
    }

    fn pixel(&self, column: u16, rows_on: u32) -> Rgb {
        let (row, height) = (u32::from(self.row) + rows_on, u32::from(self.height));
        let row = if row < height { Some(row) } else { row.checked_rem(height) };
        let index = row.map(|row| row as usize * usize::from(self.width) + usize::from(column));
        index.and_then(|index| self.pixels.get(index)).unwrap_or(BLACK)
    }
}

impl Pattern for Image<'_> {
    fn begin(&mut self, now: u32, _span: Span) {
        let row_time = self.row_time.max(1);
        let elapsed = self.time.elapsed(now, row_time.saturating_mul(self.height.into()));
        self.row = (elapsed / row_time) as u16;
        self.amount = if self.is_blended { fraction(elapsed % row_time, row_time) } else { 0 };
    }

    fn color(&mut self, now: u32, place: &Place) -> Rgb {
        unbegun::color(self, self.time.is_running(), |this| this.time = Looping::NEW, now, place)
    }

    fn __begun_color(&mut self, _now: u32, place: &mut Place) -> Rgb {
        let column = if place.span.len() == self.width {
            place.index
        } else {
            let middle = place.position.saturating_add(place.span.pitch() / 2);
            math::scale16(middle, self.width.saturating_sub(1))
        };
        let color = self.pixel(column, place.row.into());
        if self.amount == 0 {
            color
        } else {
            blend(color, self.pixel(column, u32::from(place.row) + 1), self.amount)
        }
    }
}
