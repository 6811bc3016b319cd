import net from 'node:net';
import tls from 'node:tls';

const KEEP_ALIVE_DELAY_MS = 60_000;

/**
 * kafkajs reconnects with the half of a response that the last socket left behind, and reads the next response as its
 * other half. It also cannot hang up while a request is in flight. This gives it one socket, which can be destroyed.
 */
export class SingleUseSocket {
  /** Why the socket ended. */
  failure: NodeJS.ErrnoException | undefined;
  private socket: net.Socket | undefined;

  open(
    target: net.TcpNetConnectOpts & { host: string },
    secure: tls.ConnectionOptions | undefined,
    onConnect: () => void,
  ): net.Socket {
    if (this.socket || this.failure) throw (this.failure ??= new Error('the connection was lost'));
    const servername = net.isIP(target.host) ? undefined : target.host;
    const socket = secure
      ? tls.connect({ ...target, servername, ...secure }, onConnect)
      : net.connect(target, onConnect);
    socket.setKeepAlive(true, KEEP_ALIVE_DELAY_MS).setNoDelay(true);
    socket.on('error', (error) => (this.failure ??= error));
    socket.on('end', () => (this.failure ??= new Error('it closed the connection')));
    return (this.socket = socket);
  }

  /** Fails every request in flight. */
  destroy(reason: Error): void {
    this.failure ??= reason;
    this.socket?.destroy(reason);
  }
}
