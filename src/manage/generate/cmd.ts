import ant from '../../../launchers/cmd/ant.bat';
import antkit from '../../../launchers/cmd/antkit.cmd';
import end from '../../../launchers/cmd/parts/end.bat';
import findEngine from '../../../launchers/cmd/parts/find-engine.bat';
import { dosScript, type Launcher } from './render.js';

const PARTS = { 'find-engine': findEngine, end };

export function cmdLaunchers(): Launcher[] {
  return [
    batchFile('ant.bat', ant),
    // Node and Git Bash tools ask for ant.cmd by name. A full copy: `call` would parse the arguments again.
    batchFile('ant.cmd', ant),
    batchFile('antkit.cmd', antkit),
  ];
}

function batchFile(name: string, template: string): Launcher {
  const script = dosScript(name, template, PARTS);
  return { ...script, content: writeOutLoops(script.content) };
}

/** Only a loop whose variable is part of another variable's name needs it. */
function writeOutLoops(script: string): string {
  return script.replace(
    /^for (%%\w) in \(([\w ]+)\) do (.*\1.*\r\n)/gm,
    (loop, variable: string, items: string, body: string) =>
      new RegExp(`[_!]${variable}`).test(body)
        ? items
            .split(' ')
            .map((item) => body.replaceAll(variable, item))
            .join('')
        : loop,
  );
}
