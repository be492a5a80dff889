import os from 'node:os';
import path from 'node:path';
import { attempt } from '../base/host/real-files.js';
import { UNREADABLE, decodeXml } from '../build-file/decode-xml.js';
import { withoutDoctype } from '../build-file/doctype.js';
import { parseElements, type Element } from '../build-file/element.js';
import { LimitedReader } from '../build-file/limited-reader.js';
import { TAB_LIMITS } from '../build-file/limits.js';
import { Project, type Reading } from '../build-file/project.js';
import { Properties } from '../build-file/properties.js';
import { runPropertyTask } from '../build-file/property-task.js';
import { startingProperties } from '../build-file/starting-properties.js';
import { upperTags } from '../build-file/upper-tags.js';
import { locateBuildFile } from './locate.js';
import type { BuildChoice } from './model/ant-arguments.js';
import type { Candidate } from './model/suggestion.js';

/** The targets and properties that Ant would know, found by reading the files and running nothing in them. */
export function readBuild(choice: BuildChoice): { targets: Candidate[]; properties: string[] } {
  const buildFile = locateBuildFile(choice);
  if (buildFile === undefined) return { targets: [], properties: [] };

  const reader = new LimitedReader(TAB_LIMITS);
  const known = {
    'user.dir': process.cwd(),
    'user.home': attempt(() => os.userInfo().homedir),
    'ant.home': process.env.ANT_HOME,
  };
  const properties = new Properties(reader, startingProperties(reader, { ...choice, known }));
  const project = new Project(reader, properties);
  const reading: Reading = {
    open: (file) => readOutline(reader, file),
    run: (task) => {
      const mode = task.tag;
      if (mode === 'import' || mode === 'include') {
        const as = settingOf(task, 'as', properties);
        const separator = settingOf(task, 'prefixseparator', properties);
        for (const file of importedFiles(task, properties))
          project.bringIn(file, reading, { mode, as, separator });
      } else if (!reader.isSpent('properties')) runPropertyTask(properties, task, process.env);
    },
  };
  project.load(buildFile, reading);
  const targets = Array.from(project.targets, ([word, { element }]) => ({
    word,
    description: element.attributes.description ?? '',
  })).filter(({ word }) => !word.includes(UNREADABLE));
  return {
    targets,
    properties: [...properties.declared].filter((name) => !name.includes(UNREADABLE)),
  };
}

/** The top of a build file. */
function readOutline(reader: LimitedReader, file: string): Element | undefined {
  const bytes = reader.read(file);
  const xml = bytes ? upperTags(withoutDoctype(decodeXml(bytes))).join('') : '';
  return parseElements(xml, file).find(({ tag }) => tag === 'project');
}

/** Unlike a target's, a task's attributes may be in any letter case and may hold properties. */
function settingOf(
  { attributes }: Element,
  name: string,
  properties: Properties,
): string | undefined {
  const value = Object.entries(attributes).find(([key]) => key.toLowerCase() === name)?.[1];
  return value && properties.expand(value);
}

/** A nested resource is relative to basedir, but `file` is relative to the importing file. */
function importedFiles(task: Element, properties: Properties): string[] {
  const nested = task.children
    .filter(({ tag }) => tag === 'file' || tag === 'fileset')
    .flatMap(({ attributes: { file } }) => (file ? [properties.resolve(file)] : []));
  if (!task.attributes.file) return nested;
  return [...nested, properties.resolve(task.attributes.file, path.dirname(task.file))];
}
