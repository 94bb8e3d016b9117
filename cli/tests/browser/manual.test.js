// The manual as rustdoc shows it, with its links and pictures mended by src/manual/links.js.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { launch } from './support.js';

test('every link of the manual leads to a page and a heading, and no picture is broken', async (t) => {
  const [out, browser] = [mkdtempSync(join(tmpdir(), 'glowline-manual-')), await launch()];
  t.after(() => browser.close().then(() => rmSync(out, { recursive: true })));
  // The module needs no other code, so it is documented alone, which is quick.
  const source = fileURLToPath(new URL('../../../src/manual/mod.rs', import.meta.url));
  execFileSync('rustdoc', ['--edition=2024', '--crate-name=manual', '--out-dir', out, source]);
  // Rustdoc's fonts and scripts would only slow each page.
  rmSync(join(out, 'static.files'), { recursive: true });

  const [page, places, links] = [await browser.newPage(), new Set(), []];
  const modules = readdirSync(join(out, 'manual'), { withFileTypes: true }).filter((it) => it.isDirectory());
  let pictures = 0;
  for (const { name } of modules) {
    const address = pathToFileURL(join(out, 'manual', name, 'index.html')).href;
    await page.goto(address);
    const ids = await page.$$eval('.docblock [id]', (all) => all.map((it) => it.id));
    [address, ...ids.map((id) => `${address}#${id}`)].forEach((place) => places.add(place));
    links.push(...(await page.$$eval('.docblock a:not(.tooltip)', (all) => all.map((it) => decodeURI(it.href)))));
    // Decoding fails for a picture that is missing or malformed.
    pictures += (await page.$$eval('.docblock img', (all) => Promise.all(all.map((it) => it.decode())))).length;
  }
  const known = new Set([...places].map(decodeURI));
  assert.deepEqual(links.filter((link) => link.startsWith('file:') && !known.has(link)), []);
  assert.ok(links.length > 0 && pictures > 0);
});
