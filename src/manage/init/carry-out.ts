import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';
import { moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import { coordinatesIn, spellProperty } from '../../start/model/property.js';
import { parseProperty } from '../../start/steps/project/parse-property.js';
import { refusalIn, stopIfRefused } from '../download/failure.js';
import { networkFor } from '../download/network.js';
import { otherVersionOf } from '../needs/model/common-jars.js';
import { isEveryday } from '../needs/model/need.js';
import { addWrapperTo } from '../project/add-wrapper.js';
import { commitPins, preparePins, type PreparedPins } from '../project/pin.js';
import { refuseOthersFiles } from '../project/wrapper/write-wrapper.js';
import { NotOnSite } from '../resolve/resolver.js';
import { fetchAnt } from '../store/fetch-ant.js';
import type { Reporter } from '../user/reporter.js';
import type { Choice } from './choice.js';
import type { Proposal } from './propose.js';

/** Resolves and fetches what is proposed, and gives the files to write. The project stays as it is. */
export async function resolveProposal(
  proposal: Proposal,
  reporter: Reporter,
): Promise<PreparedPins> {
  const ant = await obtainableAnt(proposal, reporter);
  const added = proposal.jars.filter(({ isKept }) => !isKept);
  const everyday = added.filter(({ finding }) => isEveryday(finding?.goal));
  return pinsWith(ant, added, proposal, reporter).catch(async (error: unknown) => {
    const lesser =
      error instanceof UserError ? withoutUnobtainable(proposal, error, reporter) : undefined;
    if (lesser !== undefined) return resolveProposal(lesser, reporter);
    // A jar for a release or a report should not keep the project from building.
    if (!(error instanceof NotOnSite) || everyday.length === added.length) throw error;
    const fewer = await pinsWith(ant, everyday, proposal, reporter);
    const left = added.filter((jar) => !everyday.includes(jar)).map(({ value }) => value);
    reporter.warn(
      `${error.problem}\nSo these, which no everyday target needs, are not pinned: ${left.join(', ')}`,
    );
    return fewer;
  });
}

/** One library that a site lacks should not cost the project all the other properties. */
function withoutUnobtainable(
  proposal: Proposal,
  error: UserError,
  reporter: Reporter,
): Proposal | undefined {
  if (refusalIn(error)) return undefined;
  const properties = proposal.properties.flatMap((choice): Choice[] => {
    const property = parseProperty(choice.value);
    const modules = coordinatesIn(property).map((jar) => moduleOf(parseCoordinates(jar)));
    const isLacking = error instanceof NotOnSite && modules.includes(error.module ?? '');
    const { remedy } = choice.finding ?? {};
    const otherwise =
      remedy?.kind === 'conf' && modules.length > 0 ? remedy.lines.otherwise : undefined;
    if (otherwise && (isLacking || !(error instanceof NotOnSite))) {
      reporter.warn(
        `${error.problem}\nSo ${property.name} names ${otherwise.values.join()}, which ant clean may delete.`,
      );
      return [{ ...choice, value: spellProperty(otherwise) }];
    }
    if (isLacking) reporter.warn(`${error.problem}\nSo ${property.name} is not set.`);
    return isLacking ? [] : [choice];
  });
  const isSame =
    properties.length === proposal.properties.length &&
    properties.every((one, index) => one === proposal.properties[index]);
  return isSame ? undefined : { ...proposal, properties };
}

/** Writes the pins and the wrapper. */
export function carryOut(proposal: Proposal, pins: PreparedPins, reporter: Reporter): void {
  const project = commitPins(pins, reporter);
  reporter.say(`Wrote ${project.file}.`);
  if (mayWriteWrapper(proposal)) addWrapperTo(project, reporter);
  else
    reporter.warn(
      "another tool's antw is there, and is left alone. To replace it, run: antkit wrapper --force",
    );
}

async function pinsWith(
  ant: string,
  jars: Choice[],
  proposal: Proposal,
  reporter: Reporter,
): Promise<PreparedPins> {
  const { file, java, jvmOptions, antArguments, build, canStart, asked } = proposal;
  const { project: before, antToFetch, antVersion } = build.given;
  const lacksDigest = before?.antSha512 === undefined;
  // The Ant in use is pinned even with no site in reach.
  const isInUse = canStart && ant === (antToFetch?.version ?? antVersion?.());
  const values = (choices: Choice[]): string[] => choices.map(({ value }) => value);
  const pins = await preparePins(
    {
      file,
      jar: values(jars),
      mayChangeVersions: true,
      jvmOptions: values(jvmOptions),
      antArguments: values(antArguments),
      property: values(proposal.properties),
      fallbackFor: otherVersionOf,
      lib: values(proposal.libs),
      forWrapper: mayWriteWrapper(proposal),
      ant: lacksDigest && !isInUse ? ant : undefined,
      java: java.isKept ? undefined : java.value,
    },
    lacksDigest && isInUse ? ['ant'] : [],
    asked,
    reporter,
  );
  for (const line of values(jars).filter((one) => !pins.project.jars.includes(one))) {
    const module = moduleOf(parseCoordinates(line));
    const instead = pins.project.jars.find((one) => one.startsWith(`${module}:`));
    reporter.say(
      line === module
        ? `The newest that suits is ${instead}.`
        : `The site does not have ${line}, so ${instead} is pinned in its place.`,
    );
  }
  return pins;
}

function mayWriteWrapper({ file }: Proposal): boolean {
  return attempt(() => refuseOthersFiles(path.dirname(file)) ?? true) ?? false;
}

async function obtainableAnt({ ant, file, build }: Proposal, reporter: Reporter): Promise<string> {
  if (ant.otherwise === undefined) return ant.value;
  try {
    const { request, project } = build.given;
    await fetchAnt({ version: ant.value }, file, networkFor(request, reporter, project));
    return ant.value;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    stopIfRefused(
      error,
      `To keep Ant ${ant.otherwise}, first run: antkit pin --ant ${ant.otherwise}`,
    );
    reporter.warn(`keeping Ant ${ant.otherwise}: ${error.problem}`);
    return ant.otherwise;
  }
}
