import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createSecureContext, type ConnectionOptions } from 'node:tls';
import { wrongProperty, type Properties, type PropertyName } from './properties.js';

const VERSIONS = ['TLSv1.2', 'TLSv1.3'] as const;
const PEM_BLOCK = /-----BEGIN ([A-Z0-9 ]+)-----([^-]*)-----END \1-----/g;
const CONVERT = 'Convert a JKS or PKCS#12 store to PEM with keytool and openssl.';

interface Pem {
  readonly source: PropertyName;
  readonly text: string;
}

export function tlsOptions(properties: Properties, baseDirectory: string): ConnectionOptions {
  for (const name of ['ssl.truststore.type', 'ssl.keystore.type'] as const) {
    if ((properties.text(name)?.toUpperCase() ?? 'PEM') !== 'PEM') throw wrongProperty(name, "must be 'PEM'", CONVERT);
  }
  const read = (inline: PropertyName, location: PropertyName): Pem | undefined =>
    readPem(properties, inline, location, baseDirectory);
  const trusted = read('ssl.truststore.certificates', 'ssl.truststore.location');
  const key = read('ssl.keystore.key', 'ssl.keystore.location');
  const chain = read('ssl.keystore.certificate.chain', 'ssl.keystore.location');
  if (!key !== !chain)
    throw wrongProperty('ssl.keystore.key', "and 'properties.ssl.keystore.certificate.chain' need each other");

  const context = {
    ca: trusted && blocksOf(trusted, 'CERTIFICATE'),
    key: key && blocksOf(key, 'PRIVATE KEY'),
    cert: chain && blocksOf(chain, 'CERTIFICATE'),
    passphrase: properties.exactText('ssl.key.password'),
    ...versionRange(properties),
  };
  const checksHostName = properties.choice('ssl.endpoint.identification.algorithm', ['https', '']) !== '';
  try {
    return {
      secureContext: createSecureContext(context),
      ...(checksHostName ? {} : { checkServerIdentity: () => undefined }),
    };
  } catch (error) {
    const fix = "The key must match the certificate, and an encrypted one needs 'properties.ssl.key.password'.";
    throw wrongProperty(key?.source ?? 'ssl.*', `cannot be used (${(error as NodeJS.ErrnoException).code})`, fix);
  }
}

function readPem(
  properties: Properties,
  inline: PropertyName,
  location: PropertyName,
  baseDirectory: string,
): Pem | undefined {
  const [text, path] = [properties.text(inline), properties.text(location)];
  if (path === undefined) return text === undefined ? undefined : { source: inline, text };
  if (text !== undefined) throw wrongProperty(inline, `and 'properties.${location}' exclude each other`);
  try {
    return { source: location, text: readFileSync(resolve(baseDirectory, path), 'latin1') };
  } catch (error) {
    throw wrongProperty(location, `names a file that cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** Java takes PEM whose lines are run together, as a properties file leaves them; OpenSSL needs them apart. */
function blocksOf({ source, text }: Pem, kind: string): string {
  const blocks = [...text.matchAll(PEM_BLOCK)].filter(([, label]) => label.endsWith(kind));
  if (blocks.length === 0) throw wrongProperty(source, `holds no ${kind.toLowerCase()} in PEM`, CONVERT);
  const lines = (body: string): string => body.replace(/\\n|[\s\\]/g, '').replace(/.{1,64}/g, '$&\n');
  return blocks.map(([, label, body]) => `-----BEGIN ${label}-----\n${lines(body)}-----END ${label}-----\n`).join('');
}

function versionRange(properties: Properties): Pick<ConnectionOptions, 'minVersion' | 'maxVersion'> {
  const highest = properties.choice('ssl.protocol', ['TLS', ...VERSIONS]);
  const listed = properties.text('ssl.enabled.protocols')?.split(/\s*,\s*/) ?? (VERSIONS as readonly string[]);
  const enabled = VERSIONS.filter(
    (version) => listed.includes(version) && (highest !== 'TLSv1.2' || version === highest),
  );
  if (enabled.length === 0) throw wrongProperty('ssl.enabled.protocols', `must allow ${VERSIONS.join(' or ')}`);
  return { minVersion: enabled[0], maxVersion: enabled.at(-1) };
}
