import { createHash } from 'node:crypto';

const MAX_LENGTH = 80;
const SAFE = /^\w([\w.-]*[\w-])?$/;

/**
 * The folder of each gene of a scan. It is the gene's name where that is a safe file name everywhere. Otherwise
 * it is made safe, and a hash keeps it distinct, so that no name can lead elsewhere or into another gene's folder.
 */
export function geneFolders(genes: readonly string[]): string[] {
  // Some file systems ignore case.
  const uses = new Map<string, number>();
  for (const gene of genes) uses.set(gene.toLowerCase(), (uses.get(gene.toLowerCase()) ?? 0) + 1);

  return genes.map((gene) => {
    if (SAFE.test(gene) && gene.length <= MAX_LENGTH && uses.get(gene.toLowerCase()) === 1) return gene;
    const hash = createHash('sha256').update(gene).digest('hex').slice(0, 10);
    return `${gene.replace(/\W+/g, '_').slice(0, MAX_LENGTH)}-${hash}`;
  });
}
