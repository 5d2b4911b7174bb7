import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../src/formats/limits.js';
import { parseAlignment, parseTree } from '../../src/formats/recognise.js';
import { parseTable } from '../../src/formats/table.js';
import { decodeText, readTextFile } from '../../src/formats/text.js';
import { file, refusal } from '../inputs/support.js';
import { scratch } from '../support/cli.js';

const TEXT = '>Müller’s\nMEK\n';

describe('decoding', () => {
  it.each<[string, Buffer]>([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from('>M\xfcller\x92s\r\nMEK\r\n', 'latin1')],
    [
      'UTF-8 with a stray Latin-1 byte',
      Buffer.concat([Buffer.from('>M\xfc', 'latin1'), Buffer.from(TEXT.slice(3))]),
    ],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['gzipped UTF-16', gzipSync(Buffer.from(`\uFEFF${TEXT}`, 'utf16le'))],
    ['bgzip, which joins gzip members', Buffer.concat([gzipSync(TEXT.slice(0, 4)), gzipSync(TEXT.slice(4))])],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes, 'a')).toBe(TEXT));

  it.each<[Buffer, RegExp]>([
    [gzipSync(TEXT).subarray(0, 20), /a is a gzip file that is damaged or cut short/],
    [Buffer.from('PK\x03\x04rest'), /Excel workbook.\nSave a spreadsheet as CSV/],
    [Buffer.from('BZh91AY&SY'), /bzip2/],
    [Buffer.from([1, 2, 0, 0, 3]), /binary data/],
  ])('says what a file is if it is not text (%#)', (bytes, message) => {
    expect(refusal(() => decodeText(bytes, 'a'))).toMatch(message);
  });
});

describe('limits', () => {
  it('refuses a large file by its size', () => {
    const path = scratch({ big: '' }).path('big');
    truncateSync(path, LIMITS.bytes + 1);
    expect(refusal(() => readTextFile(path))).toMatch(/is more than 256 MiB/);
  });

  it('stops unpacking at the limit', () => {
    const member = gzipSync(Buffer.alloc(1 << 24, 'A'));
    const tenGigabytes = Buffer.concat(Array(640).fill(member));
    expect(refusal(() => decodeText(tenGigabytes, 'a.gz'))).toMatch(/a.gz unpacks to more than 256 MiB/);
  });

  it('refuses deep XML and large tables', () => {
    expect(refusal(() => parseTree(file('<a>'.repeat(LIMITS.xmlDepth + 1))))).toMatch(/1,000,000 levels/);
    expect(refusal(() => parseTable(file('a,b\n'.repeat(LIMITS.rows + 1))))).toMatch(/1,000,000 rows/);
    expect(refusal(() => parseTable(file(','.repeat(LIMITS.rowCharacters + 1))))).toMatch(
      /characters in a row/,
    );
  });

  it('refuses too many lines, nodes and sequences', () => {
    expect(refusal(() => decodeText(Buffer.alloc(LIMITS.lines + 1, '\n'), 'a'))).toMatch(/10,000,000 lines/);
    expect(refusal(() => parseTree(file('('.repeat(LIMITS.nodes + 1))))).toMatch(/2,000,000 nodes/);
    expect(refusal(() => parseAlignment(file('>a\n'.repeat(LIMITS.sequences + 1))))).toMatch(
      /1,000,000 sequences/,
    );
    expect(refusal(() => parseAlignment(file('99999999999 5\na MEKLV\n')))).toMatch(/1,000,000 sequences/);
  });
});
