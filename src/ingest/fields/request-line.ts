import { canonicalHost } from './address.ts';

export interface Target {
  host: string | null;
  url: string;
}

interface RequestLine {
  method: string;
  target: string;
}

const USUAL = /^([A-Z]{3,7}) (\/\S*) HTTP\/\d\.\d$/;
const HOST = String.raw`([\w-]+\.[\w.:-]+)`;
/** Some operators put the site's name inside the quotes, before the method or the path. */
const WITH_HOST = new RegExp(
  String.raw`^(?:${HOST} )?([A-Z]{3,7}) (?:${HOST} )?(/\S*) HTTP/\d(?:\.\d)?$`,
);
const METHOD = /^[A-Z][A-Z_-]{1,19} /;
const PROTOCOL = /^HTTP\/\d(?:\.\d)?$/i;
const ABSOLUTE_URL = /^[a-z][a-z\d+.-]{0,15}:\/\/(?:[^/?#@]*@)?([^/?#]*)/i;

/** Null where the client sent no HTTP request: nothing, TLS bytes, or another protocol. */
export function splitRequestLine(request: string): RequestLine | null {
  const [, method, path] = USUAL.exec(request) ?? [];
  if (method && path) return { method, target: path };
  const [, hostBefore, verb, hostAfter, rest] = WITH_HOST.exec(request) ?? [];
  const host = hostBefore ?? hostAfter;
  if (verb && host) return { method: verb, target: `https://${host}${rest}` };
  if (!METHOD.test(request)) return null;
  const firstSpace = request.indexOf(' ');
  const lastSpace = request.lastIndexOf(' ');
  const hasProtocol = PROTOCOL.test(request.slice(lastSpace + 1));
  const target = request.slice(firstSpace + 1, hasProtocol ? lastSpace : undefined).trim();
  const isHttp = hasProtocol || target.startsWith('/') || ABSOLUTE_URL.test(target);
  return isHttp && target !== '' ? { method: request.slice(0, firstSpace), target } : null;
}

/** Takes the host out of an absolute URL. Not with URL, which would rewrite the path. */
export function splitTarget(target: string): Target {
  const origin = target.startsWith('/') ? null : ABSOLUTE_URL.exec(target);
  if (!origin) return { host: null, url: target };
  const rest = target.slice(origin[0].length);
  return { host: canonicalHost(origin[1] ?? ''), url: rest.startsWith('/') ? rest : `/${rest}` };
}
