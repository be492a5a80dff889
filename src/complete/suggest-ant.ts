import path from 'node:path';
import { ANT_OPTIONS } from '../base/settings/ant-options.js';
import { splitPosix } from '../base/words/split-posix.js';
import { readBuildChoice, withValues } from './model/ant-arguments.js';
import { valueAfter } from './model/option-values.js';
import type * as Targets from './list-targets.js';
import { listTestClasses } from './list-test-classes.js';
import { locateBuildFile } from './locate.js';
import { NOTHING, offer, type Suggestion } from './model/suggestion.js';
import type { TypedLine } from './typed-line.js';

export function suggestForAnt({ earlier, current, later }: TypedLine): Suggestion {
  const preset = splitPosix('ANT_ARGS', process.env.ANT_ARGS ?? '', (name) => process.env[name]);
  const [last = '', value] = withValues([...preset, ...earlier]).at(-1) ?? [];
  if (last === '--tests' && value === undefined) {
    const buildFile = locateBuildFile(readBuildChoice([...preset, ...earlier, current, ...later]));
    return offer(buildFile === undefined ? [] : listTestClasses(path.dirname(buildFile), current));
  }
  const awaited = value === undefined ? valueAfter(last) : undefined;
  if (awaited) return awaited;

  if (/^-D.*=/s.test(current)) return NOTHING;
  if (current.startsWith('-') && !current.startsWith('-D')) {
    return offer(
      ANT_OPTIONS.flatMap(({ names, summary }) =>
        names.map((word) => ({ word, description: summary })),
      ),
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only these two pay for the parser
  const { readBuild } = require('./list-targets.js') as typeof Targets;
  const { targets, properties } = readBuild(readBuildChoice([...preset, ...earlier, ...later]));
  if (current.startsWith('-D')) {
    return {
      kind: 'starts',
      candidates: properties.map((name) => ({ word: `-D${name}=`, description: '' })),
    };
  }
  // Ant would take such a name for an option.
  return offer(targets.filter(({ word }) => !word.startsWith('-')));
}
