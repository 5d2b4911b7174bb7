import type { CorrectedSite } from '../../documents/types.js';

/** The site that the plot, the table and the evidence all show. */
export class Choice {
  private readonly listeners: (() => void)[] = [];

  constructor(private current: CorrectedSite) {}

  get site(): CorrectedSite {
    return this.current;
  }

  choose(site: CorrectedSite | undefined): void {
    if (!site) return;
    this.current = site;
    // The address then leads back to this site, and can be passed on with the file.
    history.replaceState(null, '', `#site-${site.site}`);
    for (const listener of this.listeners) listener();
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }
}
