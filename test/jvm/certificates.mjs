// Throwaway certificates for a broker on loopback, made with the JDK's keytool.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LOOPBACK, QUICK_START, startJava } from './java-process.mjs';
import { classPathOf, jdkTool, runTool } from './maven.mjs';

const STORE_PASSWORD = 'throwaway';

/** Makes an authority, and a server and a client signed by it. Each is `{ certificate, key }` in PEM, with their files. */
export async function makeCertificates(folder) {
  const store = join(folder, 'keys.p12');
  const generate = (alias, ...args) =>
    runTool(jdkTool('keytool'), [
      ...QUICK_START.map((flag) => `-J${flag}`),
      ...['-genkeypair', '-keyalg', 'EC', '-validity', '2', '-keystore', store, '-storepass', STORE_PASSWORD],
      ...['-alias', alias, '-dname', `CN=rowcast test ${alias}`, ...args],
    ]);
  await generate('authority', '-ext', 'BasicConstraints:critical=ca:true');
  await generate('server', '-signer', 'authority', '-ext', `SubjectAlternativeName=ip:${LOOPBACK}`);
  await generate('client', '-signer', 'authority');

  const java = startJava({ classPath: await classPathOf('kafka'), mainClass: 'PemExport' });
  async function exportPem(alias) {
    const { certificate, key } = await java.request('export', { store, password: STORE_PASSWORD, alias });
    const files = { certificateFile: join(folder, `${alias}.crt`), keyFile: join(folder, `${alias}.key`) };
    // Kafka's PEM key store is one file holding both.
    const keystoreFile = join(folder, `${alias}.pem`);
    await writeFile(files.certificateFile, certificate);
    await writeFile(files.keyFile, key);
    await writeFile(keystoreFile, key + certificate);
    return { certificate, key, ...files, keystoreFile };
  }
  try {
    const [authority, server, client] = await Promise.all(['authority', 'server', 'client'].map(exportPem));
    return { authority, server, client };
  } finally {
    await java.stop();
  }
}
