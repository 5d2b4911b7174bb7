import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { execaSync } from 'execa';
import { writeOutput } from '../../documents/output.js';
import { InputError } from '../../errors.js';
import { packagePath } from '../../package.js';
import { requireProgram, type Engine } from './engine.js';
import { isPlainPath } from './work-folder.js';

const HOME = packagePath('workflows', 'snakemake');
const SLURM_PLUGIN = 'snakemake-executor-plugin-slurm';

function program(): string {
  return requireProgram(
    'snakemake',
    `Install Snakemake 7.21 or later, as with "pip install snakemake ${SLURM_PLUGIN}",\n` +
      'or load your cluster\'s module for it. "phyloshift run" needs no engine.',
  );
}

/** Snakemake 7 knows SLURM itself, and later versions through a plugin. */
function lacksSlurm(): boolean {
  const { stderr } = execaSync(program(), ['--executor', 'slurm', '--version'], { reject: false });
  return /invalid choice: .?slurm/.test(stderr);
}

/** A profile of ours, else a folder of the user's, else a name for Snakemake to look up. */
function findProfile(profile: string): string {
  return [resolve(HOME, 'profiles', profile), resolve(profile)].find(existsSync) ?? profile;
}

export const snakemake: Engine = {
  checkInstalled(profile) {
    program();
    if (profile === 'slurm' && lacksSlurm()) {
      throw new InputError(
        'This Snakemake needs a plugin to run jobs on SLURM.',
        `Install it beside Snakemake, as with "pip install ${SLURM_PLUGIN}".`,
      );
    }
  },

  prepare({ settings, profile, workFolder, extra }) {
    const configFile = join(workFolder, 'snakemake-config.json');
    writeOutput(configFile, `${JSON.stringify({ ...settings, work_dir: 'snakemake' }, null, 2)}\n`);
    return {
      program: program(),
      args: [
        ...['--configfile', configFile],
        ...['--snakefile', join(HOME, 'workflow', 'Snakefile')],
        ...['--directory', workFolder],
        ...['--profile', findProfile(profile)],
        ...extra,
      ],
      // Snakemake 7 also gives sbatch the folder that it was started in, unquoted.
      cwd: isPlainPath(process.cwd()) ? undefined : workFolder,
    };
  },
};
