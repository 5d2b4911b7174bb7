import { requireProgram, type Engine } from './engine.js';
import { nextflow } from './nextflow.js';
import { snakemake } from './snakemake.js';

const ENGINES = { nextflow, snakemake };

/** The engine, if it and the scheduler of this profile are installed. */
export function findEngine(name: keyof typeof ENGINES, profile: string): Engine {
  ENGINES[name].checkInstalled(profile);
  if (profile === 'slurm') {
    requireProgram('sbatch', "Run this on the cluster's login node, or leave out --profile to run here.");
  }
  return ENGINES[name];
}
