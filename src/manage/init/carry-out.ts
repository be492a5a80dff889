import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';
import { moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import type { Project } from '../../start/model/project.js';
import { networkFor } from '../download/network.js';
import { isEveryday } from '../needs/model/need.js';
import { addWrapperTo } from '../project/add-wrapper.js';
import { pin } from '../project/pin.js';
import { refuseOthersFiles } from '../project/wrapper/write-wrapper.js';
import type { Reporter } from '../user/reporter.js';
import { NotOnSite } from '../resolve/resolver.js';
import { fetchAnt } from '../store/fetch-ant.js';
import type { JarChoice } from './choose-jars.js';
import type { Proposal } from './propose.js';

/** Pins what is proposed, and writes the wrapper. */
export async function carryOut(proposal: Proposal, reporter: Reporter): Promise<void> {
  const ant = await obtainableAnt(proposal, reporter);
  const added = proposal.jars.filter(({ isKept }) => !isKept);
  const everyday = added.filter(({ need }) => isEveryday(need?.goal));
  const project = await pinWith(ant, added, proposal, reporter).catch(async (error: unknown) => {
    // A jar for a release or a report should not keep the project from building.
    if (!(error instanceof NotOnSite) || everyday.length === added.length) throw error;
    const fewer = await pinWith(ant, everyday, proposal, reporter);
    const left = added.filter((jar) => !everyday.includes(jar)).map(({ value }) => value);
    reporter.warn(
      `${error.problem}\nSo these, which no everyday target needs, are not pinned: ${left.join(', ')}`,
    );
    return fewer;
  });
  reporter.say(`Wrote ${project.file}.`);

  if (mayWriteWrapper(proposal)) addWrapperTo(project, reporter);
  else
    reporter.warn(
      "another tool's antw is there, and is left alone. To replace it, run: antkit wrapper --force",
    );
}

async function pinWith(
  ant: string,
  jars: JarChoice[],
  proposal: Proposal,
  reporter: Reporter,
): Promise<Project> {
  const { file, java, jvmOptions, build, canStart, warnings } = proposal;
  const { project: before, antToFetch, antVersion } = build.given;
  const lacksDigest = before?.antSha512 === undefined;
  // The Ant in use is pinned even with no site in reach.
  const isInUse = canStart && ant === (antToFetch?.version ?? antVersion?.());
  const jar = jars.map(({ value }) => value);
  const project = await pin(
    {
      ...{ file, jar, mayChangeVersions: true, jvmOptions: jvmOptions.map(({ value }) => value) },
      forWrapper: mayWriteWrapper(proposal),
      ...(lacksDigest && !isInUse && { ant }),
      ...(!java.isKept && { java: java.value }),
    },
    lacksDigest && isInUse ? ['ant'] : [],
    { ...reporter, warn: (text) => void (warnings.includes(text) || reporter.warn(text)) },
  );
  for (const line of jar.filter((one) => !project.jars.includes(one))) {
    const module = moduleOf(parseCoordinates(line));
    const instead = project.jars.find((one) => one.startsWith(`${module}:`));
    reporter.say(
      line === module
        ? `The newest that suits is ${instead}.`
        : `The site does not have ${line}, so ${instead} is pinned in its place.`,
    );
  }
  return project;
}

function mayWriteWrapper({ file }: Proposal): boolean {
  return attempt(() => refuseOthersFiles(path.dirname(file)) ?? true) ?? false;
}

async function obtainableAnt({ ant, file, build }: Proposal, reporter: Reporter): Promise<string> {
  if (ant.otherwise === undefined) return ant.value;
  try {
    await fetchAnt({ version: ant.value }, file, networkFor(build.given.request, reporter));
    return ant.value;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    reporter.warn(`keeping Ant ${ant.otherwise}: ${error.problem}`);
    return ant.otherwise;
  }
}
