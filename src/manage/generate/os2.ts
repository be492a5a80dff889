import ant from '../../../launchers/os2/ant.cmd';
import antenv from '../../../launchers/os2/antenv.cmd';
import envset from '../../../launchers/os2/envset.cmd';
import companions from '../../../launchers/os2/parts/companions.cmd';
import environment from '../../../launchers/os2/parts/environment.cmd';
import files from '../../../launchers/os2/parts/files.cmd';
import words from '../../../launchers/os2/parts/words.cmd';
import runrc from '../../../launchers/os2/runrc.cmd';
import { dosScript, type Launcher } from './render.js';

export function os2Launchers(): Launcher[] {
  return [
    rexxScript('ant.cmd', ant, companions, files),
    rexxScript('antenv.cmd', antenv, companions, files),
    rexxScript('envset.cmd', envset),
    rexxScript('runrc.cmd', runrc, files),
  ];
}

/** Classic REXX has no include, so each script ends with a copy of the routines that it shares. */
function rexxScript(name: string, ...pieces: string[]): Launcher {
  return dosScript(name, [...pieces, words, environment].join('\n'), {});
}
