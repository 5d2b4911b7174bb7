import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Without these the browser itself calls home, whatever the page does. */
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

/** The system's Chromium. Its absence is a failure: a skipped test would pass for a tested page. */
export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = folders.flatMap((folder) => NAMES.map((name) => join(folder, name))).find(existsSync);
  const executablePath = process.env.PHYLOSHIFT_CHROMIUM ?? onPath;
  if (!executablePath)
    throw new Error('Chromium is not on PATH. Install it, or set PHYLOSHIFT_CHROMIUM to it.');
  return chromium.launch({ executablePath, args: [...OFFLINE, '--disable-gpu'] });
}
