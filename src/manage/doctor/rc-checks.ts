import { hasRawBytes } from '../../base/text/bytes.js';
import { decodeText } from '../../base/text/decode.js';
import { maskSecrets } from '../../base/text/mask-secrets.js';
import type { Given } from '../../start/model/decisions.js';
import type { UsersRequest } from '../user/users-request.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { asOwner, editFile, reinstall } from './fixes.js';
import { filterFile, quote } from '../user/paste.js';
import { slipIn } from './rc-slips.js';

/** What the launcher and the rc files said before the engine was reached. */
export function checkRcRun(
  { context }: Setup,
  { launcherFailure, rcErrors }: UsersRequest,
): Finding[] {
  const { rcFiles, variables, shell } = context.request;
  // A launcher that stopped could not say which files it had run.
  const usual = ['.ant/ant.conf', '.antrc'].map((name) => `${variables.HOME}/${name}`);
  const files = launcherFailure === undefined ? rcFiles.map(({ path }) => path) : usual;
  const slips = shell === 'cmd' ? [] : files.flatMap((file) => slipsIn(context, file, rcErrors));
  const said = rcErrors
    .split(/\r?\n/)
    .filter((line) => line !== '' && !slips.some(({ blamed }) => blamed && line.includes(blamed)));
  const findings = slips.map(({ finding }) => finding);
  if (said.length === 0 && (launcherFailure === undefined || rcErrors !== '')) return findings;

  const named = /(?:[a-z]:\\|\/)[^:\n]*?(?:\.antrc|ant\.conf|antrc_\w+\.bat)/i.exec(rcErrors)?.[0];
  if (launcherFailure !== undefined) {
    const problem = `ant stops before it reaches Java: ${launcherFailure}`;
    const fix = named ? editFile(context, named) : reinstall(context);
    return [...findings, { check: 'launcher', severity: 'error', problem, fix }];
  }
  const file = named ?? files.at(-1);
  if (file === undefined) return findings;
  const isFailure = /not found|not recognized|No such file|cannot open|denied|error/i.test(
    said.join(),
  );
  return [
    ...findings,
    {
      check: 'rc-output',
      severity: isFailure ? 'error' : 'warning',
      problem: `${named ?? files.join(' or ')} prints this on stderr at every start:\n${said.join('\n')}`,
      fix: editFile(context, file),
    },
  ];
}

function slipsIn(
  context: Given,
  file: string,
  errors: string,
): { finding: Finding; blamed?: string }[] {
  const { text, encoding } = decodeText(context.host.files.read(file) ?? Buffer.of());
  return text.split('\n').flatMap((line, index) => {
    const slip = slipIn(line.trim(), errors);
    if (slip === undefined) return [];
    const { cause, mended, blamed } = slip;
    const script = `${index + 1}s/.*/${mended.replace(/[\\/&]/g, '\\$&')}/`;
    const canPaste = encoding !== 'UTF-16' && maskSecrets(mended) === mended;
    const finding: Finding = {
      check: 'rc-line',
      severity: 'error',
      problem: `${file}:${index + 1}: ${cause}\nIt should read: ${mended}`,
      fix: canPaste
        ? asOwner(context, file, filterFile(file, `sed ${quote(script)}`))
        : editFile(context, file),
    };
    return { finding, blamed };
  });
}

export function checkRcEncodings({ context }: Setup): Finding[] {
  const { request, host } = context;
  return request.rcFiles.flatMap(({ path }): Finding[] => {
    const { text, encoding, hadCarriageReturns } = decodeText(host.files.read(path) ?? Buffer.of());
    const isSh = request.shell !== 'cmd';
    const rewrite = (filter: string): string =>
      isSh
        ? asOwner(context, path, filterFile(path, `${filter} | tr -d '\\r'`))
        : editFile(context, path);
    const finding = (problem: string, fix: string): Finding[] => [
      { check: 'rc-encoding', severity: 'warning', problem: `${path} ${problem}`, fix },
    ];
    const slower = 'antkit can read it, but starts more slowly. Other tools cannot read it.';

    if (encoding === 'UTF-16')
      return finding(`is saved as UTF-16. ${slower}`, rewrite('iconv -f UTF-16 -t UTF-8'));
    if (encoding !== 'plain')
      return finding(`starts with a byte-order mark. ${slower}`, rewrite('tail -c +4'));
    if (!isSh) return [];
    if (
      hasRawBytes(text.replace(/^\s*#.*/gm, '')) &&
      !/8859|1252|euc|sjis|gb|big5/i.test(request.variables.LANG ?? '')
    ) {
      return finding(
        'is not UTF-8, so Java will misread its accented letters.',
        rewrite('iconv -f WINDOWS-1252 -t UTF-8'),
      );
    }
    return hadCarriageReturns
      ? finding(`has Windows (CRLF) line ends. ${slower}`, rewrite('cat'))
      : [];
  });
}
