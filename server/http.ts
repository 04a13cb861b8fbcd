export type Route = (request: Request) => Promise<Response>;

/** A refusal whose message is written for the user. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function requireMethod(request: Request, ...methods: string[]): void {
  if (!methods.includes(request.method)) {
    throw new HttpError(405, `This route takes ${methods.join(' or ')}, not ${request.method}.`);
  }
}

export function requireContentType(request: Request, type: string): void {
  const given = request.headers.get('content-type')?.split(';')[0]?.trim().toLowerCase();
  if (given !== type) throw new HttpError(415, `The request must be of type ${type}.`);
}

/** Reads a body, and stops as soon as it passes the limit, whatever length it declared. */
export async function readLimited(
  body: AsyncIterable<Uint8Array> | null,
  maxBytes: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of body ?? []) {
    length += chunk.length;
    if (length > maxBytes) {
      throw new HttpError(413, `It is over the limit of ${maxBytes.toLocaleString('en')} bytes.`);
    }
    chunks.push(chunk);
  }
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}

const NETWORK_FAILURES: Record<string, string> = {
  TimeoutError: 'The server did not answer in time.',
  ENOTFOUND: 'The host name does not exist.',
  EAI_AGAIN: 'The host name could not be looked up. Check your connection.',
  ECONNREFUSED: 'The server refused the connection.',
  ECONNRESET: 'The server broke off the connection.',
};

/** Why a request failed, as a sentence. `fetch` and `node:http` put the reason in `cause`. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.cause instanceof Error) return describeFailure(error.cause);
  const { code = '' } = error as { code?: string };
  return NETWORK_FAILURES[code] ?? NETWORK_FAILURES[error.name] ?? error.message;
}
