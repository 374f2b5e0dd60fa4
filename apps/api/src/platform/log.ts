import { destination, pino, stdTimeFunctions, type DestinationStream, type Logger } from 'pino';
import { codeOf, reasonOf } from './operator-error.js';

const secrets = ['password', 'token', 'authorization', 'cookie', 'databaseUrl'];

/** One JSON object a line, on standard error. */
export function createLog(level: string, stream: DestinationStream = destination({ dest: 2, sync: true })): Logger {
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      redact: secrets.flatMap((name) => [name, `*.${name}`]),
      serializers: { err: errorForLog, error: errorForLog },
      hooks: {
        // Left alone, pino would use an error's whole message as the line's own.
        logMethod(parameters, write) {
          const [first, message] = parameters;
          if (message === undefined && typeof first === 'object') return write.call(this, first, 'Event');
          return write.apply(this, parameters);
        },
      },
    },
    stream,
  );
}

/**
 * Errors carry more than they should: pg's hold the connection and its password, and Prisma's quote the query's
 * values above their last line. So only these fields are logged, and the stack is left out.
 */
function errorForLog(error: unknown): object {
  if (!(error instanceof Error)) return { message: reasonOf(error) };
  const message = error.name.startsWith('Prisma') ? error.message.trim().split('\n').at(-1) : reasonOf(error);
  return {
    type: error.name,
    code: codeOf(error),
    message: message?.replace(/(?<=:\/\/[^:/\s]*:)\S+(?=@)/g, '[Redacted]').slice(0, 500),
    // The file and line that threw, which is enough to find a fault.
    at: error.stack?.match(/^\s+at .*?([\w.-]+:\d+):\d+\)?$/m)?.[1],
  };
}
