import fs from 'node:fs';
import path from 'node:path';
import { realHost } from '../../../base/host/real-host.js';
import { withoutSettings, type Request } from '../../../start/model/request.js';
import { decideAll, makePlan } from '../../../start/planner.js';
import { variableWords } from '../../../start/steps/settings/variable-words.js';
import { withValues } from '../../../complete/model/ant-arguments.js';
import type { PreparedPins } from '../../project/pin.js';
import { writePins } from '../../project/write-pins.js';
import { fetchPins } from '../../store/fetch-pins.js';
import type { Reporter } from '../../user/reporter.js';
import type { Proposal } from '../propose.js';
import type { Launch } from './run-build.js';
import { GIT_VARIABLES, type ScratchClone } from './scratch-clone.js';

/** A clone on another machine has none of these. */
const PERSONAL = ['ANT_ARGS', 'CLASSPATH', 'LOCALCLASSPATH', 'ANTKIT_JAVA', ...GIT_VARIABLES];

/** Puts the pins into a fresh copy, fetches what they name, and plans the build there. */
export async function prepareScratchBuild(
  proposal: Proposal,
  pins: PreparedPins,
  scratch: ScratchClone,
  targets: string[],
  reporter: Reporter,
): Promise<Omit<Launch, 'logFile'>> {
  await scratch.refresh();
  const [file, lockFile] = [scratch.pathOf(pins.files.file), scratch.pathOf(pins.files.lockFile)];
  // Either may be a link to the project's own file.
  for (const copy of [file, lockFile]) fs.rmSync(copy, { force: true });
  writePins({ ...pins.files, file, lockFile, before: undefined });

  const buildFile = scratch.pathOf(proposal.build.facts.buildFile);
  const folder = path.dirname(buildFile);
  const request = requestFor(proposal, file, ['-f', buildFile, ...targets]);
  const host = { ...realHost(), cwd: folder };
  await fetchPins(decideAll(request, host), reporter);
  const { plan } = makePlan(request, host);

  const removed = Object.fromEntries(PERSONAL.map((name) => [name, undefined]));
  return { plan, folder, environment: { ...request.variables, ...removed, PWD: folder } };
}

function requestFor({ asked, build, assessment }: Proposal, file: string, args: string[]): Request {
  const { request } = asked;
  // The reading went by these properties, so the build does too.
  const definitions = withValues(variableWords(request, 'ANT_ARGS').map(({ text }) => text))
    .filter(([option]) => option.startsWith('-D'))
    .flatMap(([option, value]) => (value === undefined ? [option] : [option, value]));
  const overridesPin = build.given.java?.version?.major !== assessment.java;
  return {
    ...withoutSettings(request, [...PERSONAL, ...(overridesPin ? ['JAVACMD'] : [])]),
    args: [
      '--no-daemon',
      '--no-summary',
      '--no-incremental',
      '-nouserlib',
      ...definitions,
      ...args,
    ],
    typedLine: undefined,
    projectFile: file,
    writesToTerminal: false,
  };
}
