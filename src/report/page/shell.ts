import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packagePath, VERSION } from '../../package.js';
import { embeddedJson, Markup, markup, type Content } from '../markup.js';

/** How a page that phyloshift wrote is told from any other. */
export const GENERATOR = '<meta name="generator" content="phyloshift">';

interface Asset {
  text: Markup;
  /** By which the page's security policy allows this text to run, and no other. */
  hash: string;
}

const assets = new Map<string, Asset>();

/** A file that scripts/build-page.ts bundled. It is read once, since a scan writes thousands of pages. */
function asset(name: string): Asset {
  let found = assets.get(name);
  if (!found) {
    const text = readFileSync(packagePath('dist', 'page', name), 'utf8');
    found = { text: new Markup(text), hash: `sha256-${createHash('sha256').update(text).digest('base64')}` };
    assets.set(name, found);
  }
  return found;
}

export interface Section {
  id: string;
  /** Its name in the list of contents. */
  short: string;
  title: string;
  body: Content;
}

export interface Page {
  title: string;
  /** What kind of page this is, above the title. */
  kind: string;
  sections: Section[];
  script: 'report.js' | 'scan.js';
  data: unknown;
}

/** One file that needs no network, and whose security policy would refuse it one. */
export function renderPage({ title, kind, sections, script: scriptName, data }: Page): string {
  const [style, script] = [asset('page.css'), asset(scriptName)];
  const policy = `default-src 'none'; style-src '${style.hash}'; script-src '${script.hash}'; img-src data:; base-uri 'none'; form-action 'none'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${new Markup(GENERATOR)}
<title>${title} · ${kind}</title>
<link rel="icon" href="data:,">
<style>${style.text}</style>
</head>
<body>
<header>
<div><p class="kind">${kind}</p><h1>${title}</h1></div>
<nav aria-label="Contents">${sections.map(({ id, short }) => markup`<a href="#${id}">${short}</a>`)}</nav>
</header>
<main>
${sections.map(({ id, title, body }) => markup`<section id="${id}">\n<h2>${title}</h2>\n${body}\n</section>\n`)}</main>
<footer>Drawn by phyloshift ${VERSION}. This file is complete in itself and uses no network.</footer>
<script type="application/json" id="data">${embeddedJson(data)}</script>
<script>${script.text}</script>
</body>
</html>
`.source;
}
