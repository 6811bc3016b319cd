// The broker's optional listeners for TLS, mutual TLS and SASL.
import { randomUUID } from 'node:crypto';
import { makeCertificates } from './certificates.mjs';
import { freePorts, LOOPBACK } from './java-process.mjs';

const PROTOCOLS = { tls: 'SSL', mtls: 'SSL', sasl: 'SASL_PLAINTEXT', sasltls: 'SASL_SSL' };
const SCRAM_MECHANISMS = ['SCRAM-SHA-256', 'SCRAM-SHA-512'];
const PLAIN_MODULE = 'org.apache.kafka.common.security.plain.PlainLoginModule';
const SCRAM_MODULE = 'org.apache.kafka.common.security.scram.ScramLoginModule';

/** Returns what the broker needs for these listeners, and under `access` what a client needs to reach them. */
export async function secureListeners(folder) {
  const { authority, server, client } = await makeCertificates(folder);
  const username = 'tester';
  const password = randomUUID();
  const ports = await freePorts(Object.keys(PROTOCOLS).map(() => 0));
  const listeners = Object.entries(PROTOCOLS).map(([name, protocol], i) => ({ name, protocol, port: ports[i] }));
  const [tls, mutualTls, sasl, saslTls] = ports.map((port) => `${LOOPBACK}:${port}`);

  const properties = {
    'ssl.keystore.type': 'PEM',
    'ssl.keystore.location': server.keystoreFile,
    'ssl.truststore.type': 'PEM',
    'ssl.truststore.location': authority.certificateFile,
    'listener.name.mtls.ssl.client.auth': 'required',
    'sasl.enabled.mechanisms': ['PLAIN', ...SCRAM_MECHANISMS].join(),
  };
  for (const prefix of ['listener.name.sasl', 'listener.name.sasltls']) {
    properties[`${prefix}.plain.sasl.jaas.config`] = `${PLAIN_MODULE} required user_${username}="${password}";`;
    for (const mechanism of SCRAM_MECHANISMS) {
      properties[`${prefix}.${mechanism.toLowerCase()}.sasl.jaas.config`] = `${SCRAM_MODULE} required;`;
    }
  }
  return {
    listeners,
    properties,
    scramUsers: SCRAM_MECHANISMS.map((mechanism) => `${mechanism}=[name=${username},password=${password}]`),
    access: { tls, mutualTls, sasl, saslTls, username, password, authority, client },
  };
}
