import { Flags, type Interfaces } from '@oclif/core';
import { checkGeneticCode } from '../../phylo/genetic-codes.js';
import type { InputOptions } from '../../pipeline/genes.js';

const helpGroup = 'INPUT';

export const inputFlags = {
  alignment: Flags.string({
    summary: 'Protein or codon alignment, or a folder with one for each gene.',
    description:
      'FASTA, PHYLIP, PAML, NEXUS, Clustal or Stockholm, recognised by content. It may be gzipped.',
    helpValue: 'PATH',
    helpGroup,
  }),
  tree: Flags.string({
    summary: 'Tree with branch lengths. With many genes, the species tree that they share.',
    description: "Newick, NHX, NEXUS, phyloXML or NeXML. Not needed if the alignment's file holds a tree.",
    helpValue: 'FILE',
    helpGroup,
  }),
  samplesheet: Flags.string({
    summary: 'CSV with the columns gene, alignment, tree and optionally traits, to scan many genes.',
    helpValue: 'FILE',
    helpGroup,
  }),
  gene: Flags.string({
    summary: "Name of the gene in the results. The default is the alignment's file name.",
    helpValue: 'NAME',
    helpGroup,
  }),
  prune: Flags.boolean({
    summary: 'Keep the names that the alignment and the tree share, and drop the rest.',
    helpGroup,
  }),
  'genetic-code': Flags.integer({
    summary: "Number of NCBI's table for translating codons. The default is 1, the standard code.",
    helpValue: 'N',
    helpGroup,
  }),
  'sequence-type': Flags.option({ options: ['protein', 'codon'] as const })({
    summary: 'What the alignment holds, where its letters leave a doubt.',
    helpGroup,
  }),
  reference: Flags.string({
    summary: 'Sequence whose own numbering and residues the results also give.',
    helpValue: 'NAME',
    helpGroup,
  }),
};

export function inputOptions(flags: Partial<Interfaces.InferredFlags<typeof inputFlags>>): InputOptions {
  const { alignment, tree, samplesheet, gene, prune, reference } = flags;
  const geneticCode = flags['genetic-code'];
  checkGeneticCode(geneticCode);
  return {
    alignment,
    tree,
    samplesheet,
    gene,
    prune,
    reference,
    geneticCode,
    sequenceType: flags['sequence-type'],
  };
}
