import { Parser } from 'htmlparser2';
import type { Release } from '../../start/model/coordinates.js';

/** One version of one module, as Ivy found it. */
export interface Module extends Release {
  /** The modules whose POMs ask for this version. */
  callers: Release[];
  artifacts: { classifier: string | undefined; extension: string }[];
  /** Its POM is missing, or could not be used. */
  hasFailed: boolean;
  /** Ivy's translation of its POM. */
  descriptor?: string;
  /** The version that was asked for, whose POM says that it has moved to this one. */
  relocatedFrom?: string;
}

/** Reads the XML report of one configuration. */
export function readIvyReport(xml: string): Module[] {
  const modules: Module[] = [];
  let [group, artifact] = ['', ''];
  const onopentag = (tag: string, attributes: Record<string, string | undefined>): void => {
    const { organisation = '', name = '', callerrev = '', ext = '', error } = attributes;
    const module = modules.at(-1);
    if (tag === 'module') [group, artifact] = [organisation, name];
    else if (tag === 'revision')
      modules.push({
        group,
        artifact,
        version: name,
        callers: [],
        artifacts: [],
        hasFailed: !!error,
      });
    else if (tag === 'metadata-artifact' && module) module.descriptor = attributes.location;
    else if (tag === 'caller')
      module?.callers.push({ group: organisation, artifact: name, version: callerrev });
    else if (tag === 'artifact') {
      // Its name depends on Ivy's version and on who asked for the artifact.
      const [, classifier] =
        Object.entries(attributes).find(([key]) => /^extra-.*classifier$/.test(key)) ?? [];
      module?.artifacts.push({ classifier: classifier || undefined, extension: ext });
    }
  };
  new Parser({ onopentag }, { xmlMode: true }).end(xml);
  return modules;
}

/** The versions that a descriptor asks for, in any scope. */
export function readDependencies(xml: string): Release[] {
  const releases: Release[] = [];
  const onopentag = (tag: string, attributes: Record<string, string | undefined>): void => {
    const { org = '', name = '', rev = '' } = attributes;
    if (tag === 'dependency') releases.push({ group: org, artifact: name, version: rev });
  };
  new Parser({ onopentag }, { xmlMode: true }).end(xml);
  return releases;
}
