import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';
import { readWords } from '../../base/words/settings-file.js';
import { parseCoordinates, spellCoordinates } from '../../start/model/coordinates.js';
import type { Given } from '../../start/model/decisions.js';
import type { LockedArtifact } from '../../start/model/lock.js';
import { singleJars, type ProjectSettings } from '../../start/model/project.js';
import { coordinatesIn, spellProperty, type PinnedProperty } from '../../start/model/property.js';
import { usableLock } from '../../start/steps/project/lock-file.js';
import { parseProject } from '../../start/steps/project/parse-project.js';
import { parseProperty } from '../../start/steps/project/parse-property.js';
import type { Network } from '../download/network.js';
import { lockArtifacts, type ArtifactRequest } from '../resolve/lock-artifacts.js';
import type { ProjectText } from './project-text.js';

export interface PropertyPins extends Pick<
  ArtifactRequest,
  'takesUpdates' | 'fallbackFor' | 'isDryRun'
> {
  property?: string[];
  dropProperty?: string[];
}

/** Takes out the lines that are dropped, and gives those to add. Their jars may have no version yet. */
export function editPropertyLines(
  text: ProjectText,
  file: string,
  pins: PropertyPins,
): PinnedProperty[] {
  for (const name of pins.dropProperty ?? []) {
    if (!text.all('property').some(isLineOf(name))) {
      const names = text.all('property').flatMap((line) => nameIn(line) ?? []);
      const remedy = names.length > 0 ? `It has ${names.join(', ')}.` : 'It sets no property.';
      throw new UserError(`${file} has no property line for ${name}.`, remedy);
    }
    text.replace('property', isLineOf(name), []);
  }
  const added = (pins.property ?? []).map(readOption);
  // Until its jars are settled, a line that is sure to be valid keeps the place of the new one.
  for (const { name } of added)
    text.replace('property', isLineOf(name), [
      spellProperty({ name, kind: 'java-home', values: [] }),
    ]);
  return [...new Map(added.map((property) => [property.name, property])).values()];
}

/** Locks the jars of all properties, and the `jar` lines for each system. It writes their versions into `text`. */
export async function lockSingleJars(
  given: Given,
  { file, text, source }: { file: string; text: ProjectText; source: string },
  added: PinnedProperty[],
  pins: PropertyPins,
  network: Network,
): Promise<LockedArtifact[]> {
  const parsed = parseProject(file, text.bytes());
  const properties = (parsed.properties ?? []).map(
    (property) => added.find(({ name }) => name === property.name) ?? property,
  );
  const project: ProjectSettings = { ...parsed, properties };
  const earlier = usableLock(given.host.files, source)?.artifacts ?? [];
  const all = singleJars(project);
  const kept = pins.takesUpdates
    ? []
    : earlier.filter(({ coordinates }) => all.includes(coordinates));
  const wanted = all.filter((one) => !kept.some(({ coordinates }) => coordinates === one));
  const projectsJava = project.java ?? given.java?.version?.major;
  const { artifacts = [], taken = new Map<string, string>() } =
    wanted.length > 0
      ? await lockArtifacts(
          { ...pins, wanted, projectsJava, earlier: { files: earlier, source } },
          network,
        )
      : {};

  const settled = (coordinates: string): string => taken.get(coordinates) ?? coordinates;
  for (const property of properties) {
    const hasMoved = coordinatesIn(property).some((one) => settled(one) !== one);
    if (!hasMoved && !added.includes(property)) continue;
    const values = hasMoved ? property.values.map(settled) : property.values;
    text.replace('property', isLineOf(property.name), [spellProperty({ ...property, values })]);
  }
  for (const jar of project.jars.filter((one) => settled(one) !== one))
    text.replace('jar', (line) => line.startsWith(jar), [settled(jar)]);
  const isNew = (one: LockedArtifact): boolean =>
    !kept.some(({ coordinates }) => coordinates === one.coordinates);
  return [...kept, ...artifacts.filter(isNew)];
}

function readOption(line: string): PinnedProperty {
  try {
    return parseProperty(line.trim(), (word) => spellCoordinates(parseCoordinates(word)));
  } catch (error) {
    const [problem = '', ...remedy] = (error as Error).message.split(/(?<=\.) (?=[A-Z])/);
    throw new UserError(
      `--property: ${problem}`,
      remedy.join(' ') || 'Fix that value.',
      WRONG_USAGE,
    );
  }
}

/** The rest of the line need not be valid, so that pin can mend it. */
function nameIn(line: string): string | undefined {
  return attempt(() => readWords(line)[0]);
}

function isLineOf(name: string): (line: string) => boolean {
  return (line) => nameIn(line) === name;
}
