import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../../../scripts/test-downloads.js';
import { assertRefused, sha512 } from '../../../support/install-box.js';
import { needsDownloads } from '../../../support/needs.js';
import { SITES_OFF } from '../../../support/sandbox.js';
import { needsTeamProject, teamProject } from '../../../support/team-project.js';

const TOOLS = {
  ...needsTeamProject(),
  ...needsDownloads(['java-25', 'ant-1.10.18', 'ant-launcher-1.10.18']),
};

t.test('a second month', TOOLS, async (t) => {
  const { box, sh, printed, site, maven, temurin, releaseJdk, pinFiles, conf, newVersion } =
    await teamProject(t);
  await releaseJdk('21.0.8+9');
  await maven.publish('g:helper:1');
  await maven.publish('g:part:1.2', { needs: ['g:helper:1'] });

  t.test('pin says what it changed', async (t) => {
    t.match(await sh('antkit pin --java 21 --jar g:part:1.2'), {
      exitCode: 0,
      stdout:
        /Java: added 21\n.*JDK: added Temurin 21.0.8\+9\n.*g:part: added 1.2\n.*g:helper .a dependency.: added 1/,
    });
    t.match((await sh('antkit pin --java 21')).stdout, 'Nothing changed');
    box.mkdir('p/tools');
    t.match((await sh('antkit pin --lib tools')).stdout, 'lib tools: added');
    t.match((await sh('antkit pin --drop-lib tools')).stdout, 'lib tools: removed');
    box.write(
      'p/antkit.conf',
      box.read('p/antkit.conf').replace('part:1.2', 'part:1.2 # for the reports'),
    );
  });

  t.test('with nothing newer, update changes nothing', async (t) => {
    const before = pinFiles();
    t.match(await sh('antkit update'), { exitCode: 0, stdout: /^Nothing changed/m });
    t.strictSame(pinFiles(), before);
  });

  t.test('a month later', async (t) => {
    for (const name of ['ant', 'ant-launcher'])
      box.write(`later/lib/${name}.jar`, fs.readFileSync(downloadPath(`${name}-1.10.18`)));
    box.copyFiles('later', '/usr/share/ant', ['bin/ant']);
    const ant = await box.pack(box.path('later'), 'later.tar.gz');
    site.routes['/binaries/apache-ant-1.10.18-bin.tar.gz'] = ant;
    site.routes['/binaries/apache-ant-1.10.18-bin.tar.gz.sha512'] = sha512(ant);
    await releaseJdk('21.0.9+10');
    await releaseJdk('25.0.1+8');
    await maven.publish('g:helper:2');
    const { path } = await maven.publish('g:part:1.10', { needs: ['g:helper:2'] });
    await maven.publish('g:part:1.11', { java: 25 });
    for (const version of ['1.12-RC1', '1.13-beta', '2.0'])
      await maven.publish(`g:part:${version}`);
    const before = pinFiles();
    const changes = [
      `Ant: ${newVersion} -> 1.10.18`,
      'JDK: Temurin 21.0.8+9 -> Temurin 21.0.9+10',
      'g:part: 1.2 -> 1.10',
      'g:helper (a dependency): 1 -> 2',
    ];
    const listed = ({ stdout }) => stdout.match(/(?<=^ {2}).* -> .*/gm);

    const dry = await sh('antkit update --dry-run');
    t.strictSame(listed(dry), changes, dry.stdout + dry.stderr);
    t.match(
      dry.stdout,
      /antkit pin --java 25[^]*antkit pin --jar g:part:2.0/,
      'it mentions newer majors',
    );
    t.strictSame(pinFiles(), before, '--dry-run only prints');

    const faults = [
      [site, '/binaries/apache-ant-1.10.18-bin.tar.gz', 403],
      [temurin, '/v3/assets/latest/21/hotspot', 403],
      [maven, '/g/part/maven-metadata.xml', 401],
      [maven, path, 403],
      [maven, '/g/helper/2/helper-2.pom', 500],
    ];
    for (const [{ routes }, address, status] of faults) {
      const good = routes[address];
      box.remove('user/.cache');
      routes[address] = (request, response) => response.writeHead(status).end();
      assertRefused(t, await sh('antkit update'), new RegExp(`\\b${status}\\b`));
      t.strictSame(pinFiles(), before, `${status} for ${address} changes neither file`);
      routes[address] = good;
    }

    t.strictSame(listed(await sh('antkit update')), changes);
    t.match(pinFiles()[0], /^format = 2$[^]*^jar = g:part:1.10 # for the reports$/m);
    for (const line of ['ant', './antw']) t.equal(await printed(line), '21.0.9+10 1.10', line);
    t.match((await sh('./antw -version')).stdout, '1.10.18');
  });

  t.test('a mirror that lags takes nothing back, and a site that is off is named', async (t) => {
    const before = pinFiles();
    await releaseJdk('21.0.8+9');
    t.match(await sh('antkit update'), { exitCode: 0, stdout: /^Nothing changed/m });
    t.match(await sh('antkit update', SITES_OFF), {
      exitCode: 0,
      stderr: /Ant was not checked[^]*JDK was not checked[^]*jars were not checked/,
    });
    t.strictSame(pinFiles(), before);
  });

  t.test('an Ant of an earlier line stays in it', async (t) => {
    box.remove('p/antkit.lock');
    conf([], '1.8.4');
    site.routes['/binaries/'] = ['1.8.4', '1.10.18']
      .map((version) => `<a href="apache-ant-${version}-bin.tar.gz">it</a>`)
      .join('');
    t.match((await sh('antkit update')).stdout, /antkit pin --ant 1.10.18[^]*Nothing changed/);
  });

  t.test('the next pin removes what a killed one left, and update needs a project', async (t) => {
    const ended = sh('true');
    await ended;
    const left = box.write(`p/.antkit.lock.antkit-${ended.pid}`, 'format');
    await sh('antkit pin --jar g:helper:1');
    t.notOk(box.exists(left));
    assertRefused(t, await sh('antkit update', {}, { cwd: '.' }), /no antkit.conf[^]*antkit init/);
  });
});
