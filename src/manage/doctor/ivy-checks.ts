// A build's own Ivy knows nothing of antkit's sites, and takes its folder from Java.
import { attempt } from '../../base/host/real-files.js';
import { showAddress } from '../../base/net/address.js';
import { quotePosix } from '../../base/words/quote-posix.js';
import type { Given } from '../../start/model/decisions.js';
import { setting } from '../../start/model/request.js';
import { DEFAULT_SITES } from '../../start/model/sites.js';
import { networkFor } from '../download/network.js';
import type { Facts } from '../needs/model/facts.js';
import { chooseMavenSite } from '../sites/maven/choose-site.js';
import { say } from '../user/paste.js';
import { silentReporter } from '../user/reporter.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { setVariable } from './fixes.js';

/** From this version, Java takes HOME for an account that the system does not list. */
const FIRST_JAVA_WITH_HOME = 19;
const CENTRAL_HOSTS = [new URL(DEFAULT_SITES['maven-site']).host, 'repo1.maven.org'];

export function checkIvy(setup: Setup, { resolutions }: Facts): Finding[] {
  const used = resolutions.filter(({ certainty }) => certainty !== 'optional');
  if (used.length === 0) return [];
  const asksCentral = used.some(({ usesIvysAddress }) => usesIvysAddress);
  return [...(asksCentral ? bypassedMirror(setup.context) : []), ...homeWithNoAccount(setup)];
}

function bypassedMirror({ request, project }: Given): Finding[] {
  const network = networkFor(request, silentReporter, project);
  const site = attempt(() => chooseMavenSite(network, 'jars').site);
  if (site === undefined || CENTRAL_HOSTS.includes(site.host)) return [];
  const address = showAddress(site);
  const root = `root="${address.replaceAll('&', '&amp;')}"`;
  return [
    {
      check: 'ivy-mirror',
      severity: 'warning',
      problem: [
        `antkit fetches jars from ${address}, but the build's own Ivy still asks Maven Central.`,
        'A project with no Ivy settings can put this in an ivysettings.xml beside its build file:',
        `<ivysettings><settings defaultResolver="mirror"/><resolvers><ibiblio name="mirror" m2compatible="true" ${root}/></resolvers></ivysettings>`,
      ].join('\n'),
      fix: say(`Add ${root} to the <ibiblio> resolver in the project's ivysettings.xml`),
    },
  ];
}

function homeWithNoAccount({ context, java, jvmOptions }: Setup): Finding[] {
  const { host, request } = context;
  const home = setting(request, 'HOME');
  const takesHome = home !== undefined && (java?.version?.major ?? 0) >= FIRST_JAVA_WITH_HOME;
  const options = [...jvmOptions.map(({ text }) => text), setting(request, 'JAVA_TOOL_OPTIONS')];
  const isNamed = options.some((text) => text?.includes('-Duser.home='));
  if (host.userId === undefined || host.accountHome() !== undefined || takesHome || isNamed)
    return [];
  const folder = home !== undefined && host.files.isWritable(home) ? home : '/tmp';
  const others = setting(request, 'ANT_OPTS') ?? '';
  return [
    {
      check: 'user-home',
      severity: 'warning',
      problem: `The user id ${host.userId} has no account on this system, so Java takes "?" for its home. Ivy will keep its cache in a folder named ? in the project. Name a home with -Duser.home.`,
      fix: setVariable(
        context,
        'ANT_OPTS',
        `${others} ${quotePosix(`-Duser.home=${folder}`)}`.trim(),
      ),
    },
  ];
}
