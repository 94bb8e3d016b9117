//! A strip drawn in the terminal.

use std::io::{self, IsTerminal, Stdout, Write};

use glowline_core::Rgb;
use terminal_size::{Height, Width, terminal_size_of};

const BLOCK: char = '█';
const RESET: &str = "\x1b[0m";
const ERASE_LINE_END: &str = "\x1b[K";
const ERASE_BELOW: &str = "\x1b[J";

/// Columns and rows, for a terminal that will not say.
const USUAL_SIZE: (usize, usize) = (80, 24);

/// Draws pixels as a row of true-colour blocks.
///
/// On a terminal, each frame wraps to the width and replaces the one before. Anywhere else, each
/// frame is one line. The view never hides the cursor or changes a mode, and every frame is one
/// write that ends on a fresh line with the colour reset, so Ctrl-C leaves nothing to undo.
///
/// ```no_run
/// use glowline::{prelude::*, sim::{TerminalView, simulated}};
///
/// let (mut strip, leds) = simulated::<Apa102>(60)?;
/// let mut view = TerminalView::stdout();
/// for frame in 0..500 {
///     strip.draw_effect(effects::FIRE, frame * 20);
///     strip.show()?;
///     view.draw(&leds.colors())?;
///     std::thread::sleep(std::time::Duration::from_millis(20));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct TerminalView<W = Stdout> {
    out: W,
    screen: Screen,
    rows_drawn: usize,
    open: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Screen {
    None,
    /// Measured for every frame, since the window may be resized.
    Stdout,
    Fixed(usize, usize),
}

impl TerminalView {
    /// A view on standard output, interactive if that is a terminal.
    pub fn stdout() -> Self {
        let out = io::stdout();
        let screen = if out.is_terminal() { Screen::Stdout } else { Screen::None };
        Self::new(out, screen)
    }
}

impl<W: Write> TerminalView<W> {
    /// A view that writes one line for each frame.
    ///
    /// ```
    /// # use glowline::{prelude::*, sim::TerminalView};
    /// let mut text = Vec::new();
    /// TerminalView::piped(&mut text).draw(&[RED])?;
    /// assert_eq!(text, "\x1b[38;2;255;0;0m█\x1b[0m\n".as_bytes());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn piped(out: W) -> Self {
        Self::new(out, Screen::None)
    }

    /// A view that redraws in place, on a terminal of the given size.
    pub fn interactive(out: W, columns: usize, rows: usize) -> Self {
        Self::new(out, Screen::Fixed(columns, rows))
    }

    fn new(out: W, screen: Screen) -> Self {
        Self { out, screen, rows_drawn: 0, open: true }
    }

    /// Whether someone is watching frames replace one another. If not, draw a few and stop.
    pub fn is_interactive(&self) -> bool {
        self.screen != Screen::None
    }

    /// False once the reader has closed the pipe. Drawing then does nothing.
    pub fn is_open(&self) -> bool {
        self.open
    }

    /// Draws a frame. On a terminal, pixels that do not fit the screen are left out.
    ///
    /// # Errors
    ///
    /// If writing fails for any reason but a closed pipe.
    pub fn draw(&mut self, colors: &[Rgb]) -> io::Result<()> {
        if !self.open {
            return Ok(());
        }
        let text = match self.size() {
            Some((columns, rows)) => self.redraw(colors, columns, rows),
            None => blocks(colors) + "\n",
        };
        match self.out.write_all(text.as_bytes()).and_then(|()| self.out.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.open = false;
                Ok(())
            }
            result => result,
        }
    }

    fn size(&self) -> Option<(usize, usize)> {
        match self.screen {
            Screen::None => None,
            Screen::Fixed(columns, rows) => Some((columns, rows)),
            Screen::Stdout => Some(
                terminal_size_of(io::stdout())
                    .map_or(USUAL_SIZE, |(Width(columns), Height(rows))| (columns.into(), rows.into())),
            ),
        }
    }

    fn redraw(&mut self, colors: &[Rgb], columns: usize, rows: usize) -> String {
        let mut text = match self.rows_drawn {
            0 => String::new(),
            drawn => format!("\r\x1b[{drawn}A"),
        };
        // Terminals disagree about the last column, and the cursor cannot go back to a row that
        // has scrolled away, so one of each stays free.
        let usable = |size: usize| size.saturating_sub(1).max(1);
        let lines = colors.chunks(usable(columns)).take(usable(rows));
        let shrank = lines.len() < self.rows_drawn;
        self.rows_drawn = lines.len();
        for line in lines {
            text.extend([&blocks(line), ERASE_LINE_END, "\n"]);
        }
        if shrank {
            text.push_str(ERASE_BELOW);
        }
        text
    }
}

fn blocks(colors: &[Rgb]) -> String {
    let block = |Rgb { r, g, b }: &Rgb| format!("\x1b[38;2;{r};{g};{b}m{BLOCK}");
    colors.iter().map(block).collect::<String>() + RESET
}
