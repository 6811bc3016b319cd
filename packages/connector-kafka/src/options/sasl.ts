import type { SaslSettings } from '../kafkajs/connection.js';
import { wrongProperty, type Properties } from './properties.js';

const EXAMPLE = 'org.apache.kafka.common.security.plain.PlainLoginModule required username="…" password="…";';
const LOGIN_MODULE = /^[\w.$]*(?:Plain|Scram)LoginModule\s+(?:required|requisite|sufficient|optional)\b/;
const LOGIN_OPTION = /\s*(\w+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s;"']+))/gy;

/** No error here repeats any part of the login. */
export function saslSettings(properties: Properties): SaslSettings {
  const mechanism = properties.choice('sasl.mechanism', ['PLAIN', 'SCRAM-SHA-256', 'SCRAM-SHA-512']);
  if (!mechanism)
    throw wrongProperty('sasl.mechanism', 'is needed for SASL', 'Set it to PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512.');

  const login = parseLogin(properties.text('sasl.jaas.config') ?? '');
  const [username, password] = [login?.get('username'), login?.get('password')];
  if (username === undefined || password === undefined || login?.size !== 2) {
    const fault = 'must name a PlainLoginModule or ScramLoginModule, with a username, a password and nothing else';
    throw wrongProperty('sasl.jaas.config', fault, `Write it as: ${EXAMPLE}`);
  }
  return { mechanism, username, password };
}

function parseLogin(config: string): Map<string, string> | undefined {
  if (!LOGIN_MODULE.test(config)) return undefined;
  const options = config.replace(LOGIN_MODULE, '');
  if (!/^\s*;?$/.test(options.replace(LOGIN_OPTION, ''))) return undefined;
  const entries = [...options.matchAll(LOGIN_OPTION)].map(
    ([, name, doubleQuoted, singleQuoted, bare]) =>
      [name, bare ?? (doubleQuoted ?? singleQuoted).replace(/\\(.)/g, '$1')] as const,
  );
  return new Map(entries);
}
