import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeOutput } from '../../documents/output.js';
import { packagePath } from '../../package.js';
import { requireProgram, type Engine } from './engine.js';

function program(): string {
  return requireProgram(
    'nextflow',
    'Install Nextflow 25.04 or later, as with "conda install -c conda-forge -c bioconda nextflow",\n' +
      'or load your cluster\'s module for it. "phyloshift run" needs no engine.',
  );
}

export const nextflow: Engine = {
  checkInstalled: program,

  prepare({ settings, profile, workFolder, extra }) {
    const paramsFile = join(workFolder, 'nextflow-params.json');
    // Nextflow replaces ${launchDir} and the like in the text of this file, before it reads it as JSON.
    writeOutput(paramsFile, `${JSON.stringify(settings, null, 2).replaceAll('$', '\\u0024')}\n`);
    // With a history for each work folder, -resume continues this analysis and not the last one started here.
    const cache = join(workFolder, 'nextflow-cache');
    const resume = existsSync(join(cache, 'history')) && !extra.includes('-resume');
    return {
      program: program(),
      args: [
        ...['-log', join(workFolder, 'nextflow.log')],
        ...['run', packagePath('workflows', 'nextflow', 'main.nf')],
        ...(resume ? ['-resume'] : []),
        ...['-profile', profile],
        ...['-params-file', paramsFile],
        ...['-work-dir', join(workFolder, 'nextflow')],
        ...extra,
      ],
      env: { NXF_CACHE_DIR: cache },
    };
  },
};
