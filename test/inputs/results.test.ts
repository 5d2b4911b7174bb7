import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import type { Results } from '../../src/documents/types.js';
import { parseAlignment } from '../../src/formats/recognise.js';
import { scratch } from '../support/cli.js';
import { describeWithSharedData, sharedData } from '../support/shared-data.js';
import { fasta, shared } from './support.js';
import { ALIGNMENT_WRITERS, backTranslate } from './writers.js';

const testedSites = ({ sites }: Results) => sites.filter((site) => site.status === 'tested');

describe('a gene that lacks some species', () => {
  it('has the likelihoods of the whole species tree, with their sequences unknown', () => {
    const present = { Av_3: 'EKL', Av_4: 'EKI', Hu_1: 'KRL', Hu_3: 'KKI', Hu_4: 'KRI' };
    const folder = scratch({
      'species.nwk':
        '(Av_1:0.1,(Av_2:0.2,(((Av_3:0.1,Av_4:0.3)Av:0.4,Hu_1:0.2)Hu:0.1,(Hu_2:0.1,(Hu_3:0.3,Hu_4:0.1):0.2):0.2)Hu:0.5):0.1);',
      'genes/pruned.fa': fasta(present),
      'genes/whole.fa': fasta({ ...present, Av_1: '---', Av_2: '---', Hu_2: '---' }),
    });
    folder.ok('run --alignment genes --tree species.nwk --groups Av Hu --outdir out --threads 1');
    const [pruned, whole] = ['pruned', 'whole'].map((gene) =>
      testedSites(folder.json(`out/genes/${gene}/results.json`)),
    );
    expect(pruned).toHaveLength(3);
    pruned!.forEach((site, i) => {
      expect(site.null.lnL).toBeCloseTo(whole![i]!.null.lnL, 4);
      expect(site.alternative.lnL).toBeCloseTo(whole![i]!.alternative.lnL, 4);
    });
  });
});

describeWithSharedData('a whole run', () => {
  it("gives H2's results from gzipped codons in NEXUS, and from its own labelled.nwk", () => {
    const { records } = parseAlignment(shared('influenza', 'H2.faa'));
    const codons = records.map((row) => ({ ...row, sequence: backTranslate(row.sequence) }));
    const folder = scratch({
      'H2.nex.gz': gzipSync(ALIGNMENT_WRITERS.NEXUS!(codons).replaceAll('\n', '\r\n')),
    });
    const run = (alignment: string, tree: string, outdir: string) =>
      folder.ok(['run', '--alignment', alignment, '--tree', tree, '--groups', 'Av,Hu', '--outdir', outdir]);
    run(sharedData('influenza', 'H2.faa'), sharedData('influenza', 'H2.tree'), 'published');
    run(sharedData('influenza', 'H2.faa'), 'published/labelled.nwk', 'again');
    run('H2.nex.gz', sharedData('influenza', 'H2.tree'), 'codons');
    expect(folder.read('again/results.json')).toBe(folder.read('published/results.json'));
    expect(folder.read('codons/results.csv')).toBe(folder.read('published/results.csv'));
  });

  it.each([
    ['its table', ['--tree', sharedData('pepc', 'pepc.nwk'), '--traits', sharedData('pepc', 'traits.tsv')]],
    ['its tagged tree', ['--tree', sharedData('pepc', 'pepc.tagged.nwk')]],
  ])("finds PEPC's confirmed sites from %s", (_, flags) => {
    const folder = scratch();
    folder.ok(['run', '--alignment', sharedData('pepc', 'pepc.fasta'), ...flags, '--outdir', 'out']);
    const ranked = testedSites(folder.json('out/results.json')).sort((a, b) => a.pChi2 - b.pChi2);
    expect(ranked.slice(0, 5).map(({ site }) => site)).toEqual(expect.arrayContaining([780, 665]));
  });
});
