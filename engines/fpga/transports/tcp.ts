import { once } from 'node:events';
import { connect } from 'node:net';
import { messageOf, UserError } from '../../../grammar/errors';
import { lossOf, type Port } from './port';

export async function openTcp(host: string, port: number, waitMs: number): Promise<Port> {
  const socket = connect({ host, port, noDelay: true });
  const lost = lossOf(socket, 'the connection was closed');
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(waitMs) });
  } catch (error) {
    socket.destroy();
    const { name, code } = error as NodeJS.ErrnoException;
    const why = name === 'AbortError' ? `no answer in ${waitMs / 1000} s` : (code ?? messageOf(error));
    throw new UserError(`cannot connect to ${host} port ${port}: ${why}`);
  }
  const close = async (): Promise<void> => void socket.destroy();
  return { description: 'TCP', stream: socket, lost, byteMs: 0, lossless: false, close };
}
