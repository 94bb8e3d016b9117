// Runs in each page of rustdoc's manual, whose links and pictures are written for the repository.

const script = /** @type {HTMLElement} */ (document.querySelector('script[data-page]'));
const page = /** @type {HTMLElement} */ (script.parentElement);

/**
 * Where a link leads, from the repository's root.
 * @param {string} link
 */
function resolve(link) {
  const { pathname, hash } = new URL(link, `file:///${script.dataset.page}`);
  return { file: pathname.slice(1), hash };
}

/**
 * The module that shows a file, if it is a page of the manual.
 * @param {string} file
 */
function moduleOf(file) {
  if (file === 'README.md') return 'readme';
  return /^docs\/(.+?)(\/README)?\.md$/.exec(file)?.[1].replaceAll(/[-/]/g, '_');
}

for (const anchor of page.querySelectorAll('a')) {
  const link = anchor.getAttribute('href') ?? '#';
  if (/^(#|\w+:)/.test(link)) continue;
  const { file, hash } = resolve(link);
  const module = moduleOf(file);
  if (module) {
    anchor.href = `../${module}/index.html${hash}`;
  } else {
    const text = document.createElement('abbr');
    text.title = `${file}, in the repository`;
    text.append(...anchor.childNodes);
    anchor.replaceWith(text);
  }
}

for (const image of page.querySelectorAll('img')) {
  const link = image.getAttribute('src') ?? '';
  const drawing = page.querySelector(`script[data-drawing="${link}"]`)?.textContent;
  if (drawing) {
    image.src = `data:image/svg+xml,${encodeURIComponent(drawing.trim())}`;
  } else if (!/^\w+:/.test(link)) {
    const text = document.createElement('em');
    text.textContent = `[Picture in the repository: ${resolve(link).file}]`;
    text.title = image.alt;
    image.replaceWith(text);
  }
}
