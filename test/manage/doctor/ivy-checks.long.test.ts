// With the real Ivy. It would ask Maven Central, so the tests run with no network.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../../scripts/test-downloads.js';
import { buildFile } from '../../support/java-projects.js';
import { needsResolver, serveMaven } from '../../support/maven-site.js';
import { withNoNetwork } from '../../support/no-network.js';
import { Sandbox } from '../../support/sandbox.js';

await withNoNetwork(() =>
  t.test("a build's own Ivy", needsResolver('ant'), async (t) => {
    const box = new Sandbox(t);
    const home = await box.installedHome();
    const maven = await serveMaven(t);
    await maven.publish('g:part:1');
    Object.assign(box.env, { PATH: `${home}/bin:${box.env.PATH}`, ANTKIT_MAVEN_SITE: maven.url });
    box.write('p/tools/ivy.jar', fs.readFileSync(downloadPath('ivy')));
    box.write('p/antkit.conf', 'lib = tools\n');
    box.write(
      'p/ivy.xml',
      '<ivy-module version="2.0"><info organisation="o" module="m"/><dependencies><dependency org="g" name="part" rev="1" conf="*->default"/></dependencies></ivy-module>',
    );
    buildFile(box, '<retrieve xmlns="antlib:org.apache.ivy.ant"/>', 'p/build.xml');
    const finding = async (name, run, env) =>
      JSON.parse((await run('antkit doctor --json', env)).stdout).findings.find(
        ({ check }) => check === name,
      );

    t.test('it bypasses the mirror until the settings that doctor prints are there', async (t) => {
      const ANT_OPTS = `-Duser.home=${box.env.HOME} -Divy.ibiblio.default.artifact.root=${maven.url}/`;
      const sh = (line) => box.run('sh', ['-c', line], { cwd: 'p', env: { ANT_OPTS } });
      t.match(
        await sh('ant'),
        { exitCode: 1, stdout: 'repo1.maven.org' },
        'that property does not help',
      );
      const { problem } = await finding('ivy-mirror', sh);
      box.write('p/ivysettings.xml', problem.split('\n').at(-1));
      t.equal(await finding('ivy-mirror', sh), undefined);
      t.match(await sh('ant'), { exitCode: 0 });
      t.ok(box.exists('p/lib/part-1.jar'));
    });

    t.test('with no account it makes a folder named ?, unless the fix is pasted', async (t) => {
      await box.must('chown', ['-R', '4242', 'p', 'user']);
      const sh = (line) =>
        box.run('setpriv', ['--reuid=4242', '--regid=4242', '--clear-groups', 'sh', '-c', line], {
          cwd: 'p',
        });
      const { fix } = await finding('user-home', sh);
      t.match(await sh(`${fix}; ant`), { exitCode: 0 });
      t.notOk(box.exists('p/?'));
      await sh('ant');
      t.ok(box.exists('p/?'));
    });
  }),
);
