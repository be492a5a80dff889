import fs from 'node:fs';
import { installFor } from './daemon-javas.js';
import { buildFile } from './java-projects.js';
import { FIXTURES, QUICK_JVM } from './sandbox.js';

const TASKS = {
  state: ['JdkState', 'to="${to}" like="${like}" classesOnly="${classesOnly}"'],
  tour: ['JdkTour', 'locale="${locale}" parts="${parts}"'],
  plant: ['PlantedLeak', ''],
};
const SOURCES = Object.values(TASKS).map(([type]) => `${FIXTURES}/leak-search/${type}.java`);

/** An installed Ant, with a build file for each task of platform-fixtures/leak-search. */
export async function leakSearchBox(t, java) {
  const box = await installFor(t, java);
  await box.must('javac', [`-J${QUICK_JVM}`, '--release', '8', '-d', 'search', ...SOURCES]);
  for (const [name, [type, attributes]] of Object.entries(TASKS)) {
    const taskdef = `<taskdef name="${name}" classname="${type}" classpath="search"/>`;
    buildFile(box, `${taskdef}<${name} ${attributes}/>`, `${name}.xml`);
  }
  const opens = java.major === 8 ? '' : '--add-opens=java.base/java.lang.reflect=ALL-UNNAMED';
  box.env.ANT_OPTS = opens;
  return Object.assign(box, {
    plantedField: 'java.text.AttributedCharacterIterator$Attribute#instanceMap',
    async tour(locale, parts, ...more) {
      const args = ['-f', 'tour.xml', `-Dlocale=${locale}`, `-Dparts=${parts}`, ...more];
      const { exitCode, stdout, stderr } = await box.observe('ant', { args });
      return { exitCode, stdout, stderr };
    },
    /** Each name that JdkState writes, with its facts. */
    async state(name, ...more) {
      await box.must(`${box.home}/bin/ant`, ['-f', 'state.xml', `-Dto=${name}`, ...more]);
      const state = new Map();
      for (const line of fs.readFileSync(box.path(name), 'utf8').trimEnd().split('\n')) {
        const [place, fact] = line.split('\t');
        state.set(place, (state.get(place) ?? new Set()).add(fact));
      }
      return state;
    },
  });
}

/** For each name whose facts differ, a few that only one side has. */
export function differencesBetween(used, fresh) {
  const onlyIn = (one, other, name) =>
    [...(one.get(name) ?? [])].filter((fact) => !other.get(name)?.has(fact)).slice(0, 3);
  return [...new Set([...used.keys(), ...fresh.keys()])]
    .map((name) => ({ name, used: onlyIn(used, fresh, name), fresh: onlyIn(fresh, used, name) }))
    .filter((difference) => difference.used.length + difference.fresh.length > 0);
}
