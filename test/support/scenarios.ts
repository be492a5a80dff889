import fs from 'node:fs';
import { buildFile, compile } from './java-projects.js';
import { FIXTURES, OLD_ANT } from './sandbox.js';

/** A build file that does the scenario of Scenario.java that `-Dscenario` names. */
export async function scenarioBuild(box, folder = '.', name = 'build.xml') {
  const taskdef = await fixtureTask(box, 'Scenario', folder);
  buildFile(box, `${taskdef}<Scenario name="\${scenario}"/>`, `${folder}/${name}`);
}

/** Compiles a task of platform-fixtures/unix, and returns the element that defines it under its own name. */
export async function fixtureTask(box, name, folder = '.') {
  const source = fs.readFileSync(`${FIXTURES}/unix/${name}.java`);
  await compile(box, OLD_ANT, name, source, `${folder}/scenarios`);
  return `<taskdef name="${name}" classname="${name}" classpath="scenarios"/>`;
}
