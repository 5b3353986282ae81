import { parentPort } from 'node:worker_threads';
import { STARTED } from '../code-cache';
import { Peer, type Message } from '../rpc';
import { jobs } from './jobs';

const peer = new Peer<object>((message) => {
  // A worker is ended without notice, so this is the last moment to write the code cache.
  (process as NodeJS.EventEmitter).emit(STARTED);
  if (parentPort) parentPort.postMessage(message);
  else process.send!(message);
}, jobs);
(parentPort ?? process).on('message', (message: Message) => peer.receive(message));
if (!parentPort) process.on('disconnect', () => process.exit());
