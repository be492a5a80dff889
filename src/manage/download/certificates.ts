import fs from 'node:fs';
import tls from 'node:tls';
import { attempt } from '../../base/host/real-files.js';
import type { Variables } from '../../base/net/proxy-variables.js';
import { decodeText } from '../../base/text/decode.js';

const BUNDLE_VARIABLES = ['NODE_EXTRA_CA_CERTS', 'SSL_CERT_FILE', 'CURL_CA_BUNDLE'];

/** Node's own authorities, the system's, and those that curl would have been told of. */
export function trustedCertificates(variables: Variables): string[] {
  // Node 20 cannot read the system's store.
  const { getCACertificates } = tls as { getCACertificates?: (store: string) => string[] };
  const extra = BUNDLE_VARIABLES.flatMap(
    (name) => attempt(() => decodeText(fs.readFileSync(variables(name) ?? '')).text) ?? [],
  );
  return [...tls.rootCertificates, ...(getCACertificates?.('system') ?? []), ...extra];
}
