import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { start, until } from '../support/background.js';
import { scratch } from '../support/cli.js';
import { simulatedFiles } from '../support/data.js';

const RUN = 'run --alignment gene.fasta --tree gene.nwk --groups Old,New --threads 1 --outdir out';

function study(options = {}) {
  const { alignment, tree } = simulatedFiles(options);
  return scratch({ 'gene.fasta': alignment, 'gene.nwk': tree });
}

describe('run, typed again', () => {
  test('after a kill, keeps the finished shards and gives the bytes of an unbroken run', async () => {
    const folder = study({ tips: 60, sites: 60, shiftedShare: 0 });
    const command = `${RUN} --bootstrap 999`;
    const shards = () =>
      folder.has('out/fits') ? folder.list('out/fits').filter((name) => name[0] !== '.') : [];
    const inodes = (names: string[]) => names.map((name) => statSync(folder.path('out/fits', name)).ino);

    const { child, ended } = start(folder.path(), command.split(' '));
    await until(() => shards().length > 0);
    child.kill('SIGKILL');
    await ended;
    const finished = shards();
    const before = inodes(finished);
    expect(folder.has('out/results.json')).toBe(false);

    expect(folder.ok(command).stderr).toContain(`Reused ${finished.length} finished shard`);
    expect(inodes(finished)).toEqual(before);
    expect(shards().length).toBeGreaterThan(finished.length);
    folder.ok(command.replace('--outdir out', '--outdir unbroken'));
    expect(folder.read('out/results.json') === folder.read('unbroken/results.json')).toBe(true);
  });

  test('with another correction, fits nothing again', () => {
    const folder = study();
    folder.ok(RUN);
    expect(folder.ok(`${RUN} --method by`).stderr).toContain('Reused 1 finished shard');
    expect(folder.json('out/results.json').settings.method).toBe('by');
  });

  const otherData = simulatedFiles({ seed: 2 });
  test.each([
    ['matrix', ' --matrix lg', {}],
    ['least count', ' --min-count 1', {}],
    ['bootstrap', ' --bootstrap 9', {}],
    ['alignment', '', { 'gene.fasta': simulatedFiles({ sites: 21 }).alignment }],
    ['tree', '', { 'gene.nwk': otherData.tree, 'gene.fasta': otherData.alignment }],
    ['shard, cut short', '', { 'out/fits/1-of-1.json': '{"kind":"fits",' }],
  ])('with another %s, gives the bytes of a fresh run', (_, flags, files) => {
    const folder = study();
    folder.ok(RUN);
    for (const [name, text] of Object.entries(files)) folder.write(name, text);
    expect(folder.ok(RUN + flags).stderr).not.toContain('Reused');
    folder.ok(RUN.replace('--outdir out', '--outdir fresh') + flags);
    expect(folder.read('out/results.json')).toBe(folder.read('fresh/results.json'));
  });

  test("never mixes in another run's shard", () => {
    const folder = study();
    folder.ok(RUN);
    folder.ok('fit-site out/labelled.json --matrix jtt --shard 1/2 --output out/fits/1-of-2.json');
    const first = folder.read('out/results.json');
    folder.ok(RUN);
    expect(folder.read('out/results.json')).toBe(first);
    expect(folder.list('out/fits')).toEqual(['1-of-1.json']);
  });

  test('with bad input, leaves the earlier results alone', () => {
    const folder = study();
    folder.ok(RUN);
    expect(folder.run(RUN.replace('Old,New', 'Old,Nwe')).status).toBe(2);
    expect(folder.has('out/results.csv')).toBe(true);
  });

  test('refuses to write over an input', () => {
    const folder = study();
    folder.write('out/results.csv', folder.read('gene.fasta'));
    const { status, stderr } = folder.run(RUN.replace('gene.fasta', 'out/results.csv'));
    expect(stderr).toMatch(/results.csv is an input/);
    expect(status).toBe(2);
    expect(folder.read('out/results.csv')).toBe(folder.read('gene.fasta'));
  });
});
