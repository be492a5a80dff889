import os from 'node:os';
import { attempt } from '../base/host/real-files.js';
import { UNREADABLE, decodeXml } from '../build-file/decode-xml.js';
import { withoutDoctype } from '../build-file/doctype.js';
import { parseElements, type Element } from '../build-file/element.js';
import { LimitedReader } from '../build-file/limited-reader.js';
import { TAB_LIMITS } from '../build-file/limits.js';
import { Project } from '../build-file/project.js';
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
  const project = new Project(reader, properties, {
    open: (file) => readOutline(reader, file),
    run: (task) => {
      if (!reader.isSpent('properties')) runPropertyTask(properties, task, process.env);
    },
  });
  project.load(buildFile);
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
  return parseElements(xml, file).elements.find(({ tag }) => tag === 'project');
}
