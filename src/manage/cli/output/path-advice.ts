import path from 'node:path';
import { putFirstOnPath } from '../../install/user-path/path-command.js';
import { pathStatus } from '../../install/user-path/path-status.js';

/** The closing lines of an install: which `ant` the user will get, and how to get this one. */
export function pathAdvice(home: string, modification: 'not asked' | 'made' | 'failed'): string[] {
  const bin = path.join(home, 'bin');
  const { isOnPath, rival, otherAntHome } = pathStatus(home);
  const lines: string[] = [];
  if (otherAntHome !== undefined) {
    lines.push(`ANT_HOME names ${otherAntHome}, so that Ant will run. Unset it to use this one.`);
  }
  if (rival !== undefined)
    lines.push(`Another ant comes first on PATH, and wins for now: ${rival}`);
  if (rival !== undefined && modification === 'made' && process.platform === 'win32') {
    lines.push(
      'If it is on the system PATH, remove it there, because the system PATH comes before your user PATH.',
    );
  }
  if (isOnPath && rival === undefined) return [...lines, `${bin} is on PATH. Try: ant -version`];
  const advice = {
    made: `In new terminals ${bin} comes first on PATH. For this one, run:`,
    failed: `Put ${bin} first on PATH in the file named above. For this terminal:`,
    'not asked': `Put ${bin} first on PATH, or install again with --modify-path. For this terminal:`,
  };
  return [...lines, advice[modification], `  ${putFirstOnPath(bin)}`];
}
