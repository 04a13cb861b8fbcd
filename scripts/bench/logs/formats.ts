import { HOST, type Request } from './shop.ts';

export interface Format {
  header?: string;
  line(request: Request): string;
  /** Has native DuckDB read `files`, a SQL string, into the typed columns that we store. */
  query(files: string): string;
}

/** Spelling a time is the slowest part of a line, and many lines share a second. */
function bySecond(spell: (moment: Date) => string): (time: number) => string {
  let last = { second: Number.NaN, text: '' };
  return (time) => {
    const second = Math.floor(time / 1000);
    if (second !== last.second) last = { second, text: spell(new Date(time)) };
    return last.text;
  };
}

const isoTime = bySecond((moment) => moment.toISOString().slice(0, 19));
const apacheTime = bySecond((moment) => {
  const [, day, month, year, clock] = moment.toUTCString().split(' ');
  return `${day}/${month}/${year}:${clock} +0000`;
});

const seconds = (ms: number): string => `0.${String(ms).padStart(3, '0')}`;
const requestId = ({ ms, bytes }: Request): string => (ms * bytes).toString(16).padEnd(24, 'e');

/** Spells each agent once. */
function withSpacesAs(mark: string): (agent: string) => string {
  const spelt = new Map<string, string>();
  return (agent) => {
    if (!spelt.has(agent)) spelt.set(agent, agent.split(' ').join(mark));
    return spelt.get(agent) ?? agent;
  };
}

const escaped = withSpacesAs('%20');
const plussed = withSpacesAs('+');

function pathAndQuery({ url }: Request): [string, string] {
  const mark = url.indexOf('?');
  return mark < 0 ? [url, '-'] : [url.slice(0, mark), url.slice(mark + 1)];
}

function combinedLine({ ip, time, method, url, status, bytes, referer, agent }: Request): string {
  return `${ip} - - [${apacheTime(time)}] "${method} ${url} HTTP/2.0" ${status} ${bytes} "${referer}" "${agent}"`;
}

/** The columns are text, and are named c0, c1 and so on. */
function cells(files: string, count: number, options: string): string {
  const names = Array.from({ length: count }, (_, place) => `c${place}`);
  return `read_csv(${files}, header = false, all_varchar = true, names = [${names}], ${options})`;
}

const WORDS = `delim = ' ', quote = '"'`;
const COMBINED_COLUMNS = `c0, strptime(c3 || c4, '[%d/%b/%Y:%H:%M:%S%z]'), split_part(c5, ' ', 1),
  split_part(c5, ' ', 2), c6::SMALLINT, c7::BIGINT, c8, c9`;

const combined: Format = {
  line: combinedLine,
  query: (files) => `SELECT ${COMBINED_COLUMNS} FROM ${cells(files, 10, WORDS)}`,
};

const labelled: Format = {
  line: (request) =>
    `${combinedLine(request)} rt=${seconds(request.ms)} cache=${request.ms < 600 ? 'HIT' : 'MISS'}`,
  query: (files) => `SELECT ${COMBINED_COLUMNS}, c10[4:]::FLOAT FROM ${cells(files, 12, WORDS)}`,
};

const cloudfront: Format = {
  header:
    '#Version: 1.0\n#Fields: date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem ' +
    'sc-status cs(Referer) cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type ' +
    'x-edge-request-id x-host-header cs-protocol cs-bytes time-taken x-forwarded-for\n',
  line(request): string {
    const { time, ip, method, status, bytes, ms, referer, agent } = request;
    const [path, query] = pathAndQuery(request);
    const asked = `${ip}\t${method}\td111111abcdef8.cloudfront.net\t${path}\t${status}\t${referer}\t${escaped(agent)}\t${query}`;
    const served = `${ms < 600 ? 'Hit' : 'Miss'}\t${requestId(request)}\t${HOST}\thttps\t512\t${seconds(ms)}`;
    return `${isoTime(time).replace('T', '\t')}\tLHR50-C1\t${bytes}\t${asked}\t-\t${served}\t-`;
  },
  query: (files) => `SELECT (c0 || ' ' || c1)::TIMESTAMP, c3::BIGINT, c4, c5, c7, c8::SMALLINT, c9,
    url_decode(c10), c11, c15, c18::FLOAT FROM ${cells(files, 20, `delim = '\t', quote = '', skip = 2`)}`,
};

const iis: Format = {
  header:
    '#Software: Microsoft Internet Information Services 10.0\n#Fields: date time s-ip cs-method ' +
    'cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) cs(Referer) sc-status ' +
    'sc-substatus sc-win32-status sc-bytes time-taken\n',
  line(request): string {
    const { time, ip, method, status, bytes, ms, referer, agent } = request;
    const asked = `${method} ${pathAndQuery(request).join(' ')} 443 - ${ip} ${plussed(agent)} ${referer}`;
    return `${isoTime(time).replace('T', ' ')} 10.1.0.7 ${asked} ${status} 0 0 ${bytes} ${ms}`;
  },
  query: (
    files,
  ) => `SELECT (c0 || ' ' || c1)::TIMESTAMP, c3, c4, c5, c8, replace(c9, '+', ' '), c10,
    c11::SMALLINT, c14::BIGINT, c15::INT FROM ${cells(files, 16, `delim = ' ', quote = '', skip = 2`)}`,
};

const TARGET = '10.1.0.7:8080';
const TARGET_GROUP = 'arn:aws:elasticloadbalancing:eu-west-2:111122223333:targetgroup/web/6d0ecf83';

const alb: Format = {
  line(request): string {
    const { time, ip, method, url, status, bytes, ms, agent } = request;
    const moment = `${isoTime(time)}.${String(time % 1000).padStart(3, '0')}000Z`;
    return (
      `h2 ${moment} app/web/1f2e3d4c ${ip}:51234 ${TARGET} 0.001 ${seconds(ms)} 0.000 ${status} ${status} ` +
      `512 ${bytes} "${method} https://${HOST}:443${url} HTTP/2.0" "${agent}" TLS_AES_128_GCM_SHA256 TLSv1.3 ` +
      `${TARGET_GROUP} "Root=1-${requestId(request)}" "${HOST}" "-" 1 ${moment} "forward" "-" "-" ` +
      `"${TARGET}" "${status}" "-" "-"`
    );
  },
  query: (
    files,
  ) => `SELECT c1::TIMESTAMP, regexp_replace(c3, ':[0-9]+$', ''), c6::FLOAT, c8::SMALLINT,
    c11::BIGINT, split_part(c12, ' ', 1), split_part(c12, ' ', 2), c13 FROM ${cells(files, 29, WORDS)}`,
};

/** Go walks a map from a random place, so Caddy's headers change their order from line to line. */
function inAnyOrder(headers: Record<string, string>, start: number): Record<string, string[]> {
  const sent = Object.entries(headers).filter(([, value]) => value !== '-');
  const first = start % sent.length;
  const turned = [...sent.slice(first), ...sent.slice(0, first)];
  return Object.fromEntries(turned.map(([name, value]) => [name, [value]]));
}

const caddy: Format = {
  line({ time, ip, method, url, status, bytes, ms, referer, agent }): string {
    const asked = {
      Accept: '*/*',
      'Accept-Encoding': 'gzip, br',
      Referer: referer,
      'User-Agent': agent,
      'Sec-Fetch-Mode': 'navigate',
    };
    const answered = { Server: 'Caddy', Vary: 'Accept-Encoding', 'Content-Length': `${bytes}` };
    return JSON.stringify({
      level: 'info',
      ts: time / 1000,
      logger: 'http.log.access.log0',
      msg: 'handled request',
      request: {
        remote_ip: ip,
        remote_port: '51234',
        client_ip: ip,
        proto: 'HTTP/2.0',
        method,
        host: HOST,
        uri: url,
        headers: inAnyOrder(asked, ms),
      },
      duration: ms / 1000,
      size: bytes,
      status,
      resp_headers: inAnyOrder(answered, bytes),
    });
  },
  query: (
    files,
  ) => `SELECT to_timestamp(ts), request.client_ip, request.method, request.host, request.uri,
    request.headers."User-Agent"[1], request.headers.Referer[1], duration, size, status FROM read_json(${files})`,
};

const csv: Format = {
  header: 'time,ip,method,url,status,bytes,referer,user_agent\n',
  line: ({ time, ip, method, url, status, bytes, referer, agent }) =>
    `${isoTime(time)}Z,${ip},${method},"${url}",${status},${bytes},"${referer}","${agent}"`,
  query: (files) => `FROM read_csv(${files})`,
};

export const FORMATS = { combined, labelled, cloudfront, iis, alb, caddy, csv };
export type FormatName = keyof typeof FORMATS;
