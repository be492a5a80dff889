import { fingerprint } from '../../../base/text/fingerprint.js';
import { targetsIn } from '../../model/options.js';
import type { BuildKind } from '../../../daemon-link/build-kind.js';
import { stampOfBuildFile } from './history.js';
import type { Start } from './obstacles.js';

const MOST_BUILD_FILES = 50;
const MOST_CHARACTERS_OF_TARGETS = 500;

/** It holds no argument but the targets, as it is stored and arguments may be secret. */
export function describeBuild(start: Start, buildFiles: string[], jvm: string[]): BuildKind {
  const { host, options, classpath, entry } = start;
  const targets = targetsIn(options.forAnt.map(({ text }) => text));
  const stamps = buildFiles
    .slice(0, MOST_BUILD_FILES)
    .map((file) => [file, stampOfBuildFile(host.files, file)] as const);
  return {
    buildFile: buildFiles[0] ?? '',
    targets: targets.join(' ').slice(0, MOST_CHARACTERS_OF_TARGETS),
    buildFiles: Object.fromEntries(stamps),
    setup: fingerprint(JSON.stringify([jvm, classpath.entries.map(({ path }) => path)])),
    call: fingerprint(JSON.stringify(entry.words.map(({ text }) => text))),
  };
}
