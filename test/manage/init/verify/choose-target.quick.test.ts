import t from 'tap';
import { chooseTargets } from '../../../../src/manage/init/verify/choose-target.js';
import { readBuild } from '../../../support/read-build.js';

const JAVAC = '<javac srcdir="src"/>';
const JAR = '<jar destfile="a.jar"/>';
const target = (name, tasks, depends = '') =>
  `<target name="${name}" depends="${depends}">${tasks}</target>`;
const PACK = target('pack', JAVAC + JAR);

/** Each row: the targets, of which `main` is the default, and what is built. */
const BUILDS = {
  'a default that packs': [target('main', JAVAC + JAR) + target('jar', JAVAC + JAR), ''],
  'a default that runs': [target('main', '<java classname="A"/>', 'pack') + PACK, 'pack'],
  'a default that tests': [target('main', '<junit/>', 'jar') + target('jar', JAVAC + JAR), 'jar'],
  'a default that uploads': [target('main', '<scp/>', 'pack') + PACK, 'pack'],
  'a default that pushes': [
    target('main', `<exec executable="git"><arg line="push"/></exec>`, 'pack') + PACK,
    'pack',
  ],
  'a default that installs': [target('main', '<copy todir="/srv/apps"/>', 'pack') + PACK, 'pack'],
  'a default that calls a deployment': [
    target('main', `${JAVAC}${JAR}<antcall target="x"/>`) + target('x', '<ftp/>') + PACK,
    'pack',
  ],
  'a default that only prints': [target('main', '<echo/>') + PACK, 'pack'],
  'a generator before javac': [target('main', `<java classname="A"/>${JAVAC}${JAR}`), ''],
  'a version from Git': [target('main', `${JAVAC}<exec executable="git"/>${JAR}`), ''],
  'a name that deploys': [target('main', '<echo/>') + target('doDeploy', JAVAC + JAR), ''],
  'an internal target': [target('main', '<echo/>') + target('_javac', JAVAC + JAR), ''],
  'a side line that packs': [target('main', JAVAC) + target('legacy', JAVAC + JAR), ''],
};

t.test('with no target named, --verify takes one that compiles and packs', async (t) => {
  for (const [name, [targets, wanted]] of Object.entries(BUILDS)) {
    const { build } = await readBuild(t, `<project default="main">${targets}</project>`);
    t.equal(chooseTargets(build, [], build.given.host.cwd).join(), wanted, name);
  }
});
