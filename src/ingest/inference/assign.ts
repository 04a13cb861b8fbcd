import { countDistinct, largestBy, shareWhere, sumOf } from '../../platform/collections.ts';
import { alikeFields, type Field } from '../fields/field.ts';
import { isField } from '../fields/field-names.ts';
import { fieldByName, isNotOurs, wordsOf } from './by-name.ts';
import { isPlaceName } from './shape.ts';
import { isMostlyZero, isSteady, likenessToSize } from './sizes.ts';
import {
  differ,
  isAlways,
  isClock,
  LOOKS_LIKE,
  mostly,
  namesVisitor,
  type Part,
  varies,
} from './value-kinds.ts';

const NGINX_SECONDS = /^\d{1,4}\.\d{3}$/;
const SIZE_LIKE = 0.6;
const isHitOrMiss = (value: string): boolean => /hit|miss/i.test(value);

/** Which part holds which field: by what is given, then by name, then by value. */
export class Assignment {
  readonly parts = new Map<Field, Part>();
  /** Set if two readings are possible, and only the user can tell. */
  doubt: string | null = null;
  private free: Part[];

  /** `given` has a field, or '' for none, by the names of some parts. Later ones win. */
  constructor(
    private readonly all: Part[],
    given: Record<string, string>,
  ) {
    this.free = all.filter(({ name }) => !Object.hasOwn(given, name));
    for (const [name, field] of Object.entries(given).reverse()) {
      const part = all.find((each) => each.name === name);
      if (part && isField(field)) this.take(field, part);
    }
    this.byNames();
    this.free = this.free.filter((part) => part.filled.length > 0 && !isNotOurs(part));
    this.findTime();
    this.findRequest();
    this.findAddresses();
    this.findHeaders();
    this.findStatus();
    this.findSize();
    this.findDuration();
  }

  private has(field: Field): boolean {
    return alikeFields(field).some((each) => this.parts.has(each));
  }

  private take(field: Field, part: Part | undefined): void {
    if (!part || this.has(field)) return;
    this.parts.set(field, part);
    this.free = this.free.filter((other) => other !== part);
  }

  private like(field: Field, share?: number): Part[] {
    return this.free.filter((part) => mostly(part, LOOKS_LIKE[field], share));
  }

  private after(...fields: Field[]): Part | undefined {
    const places = fields.map((field) => this.all.indexOf(this.parts.get(field) as Part));
    const next = this.all
      .slice(Math.max(...places) + 1)
      .find(({ filled }) => !filled[0]?.startsWith('HTTP/'));
    return places.some((place) => place >= 0) && next && this.free.includes(next)
      ? next
      : undefined;
  }

  private byNames(): void {
    const named = this.free.flatMap((part) => {
      const binding = fieldByName(part);
      return binding ? { ...binding, part } : [];
    });
    // A name with no values yields to one that has some.
    const sureness = ({ rank, part }: (typeof named)[number]): number =>
      part.filled.length > 0 ? -rank : -Infinity;
    for (const { field, part } of largestBy(named, sureness)) this.take(field, part);
  }

  private findTime(): void {
    const whole = this.like('time').filter(isAlways);
    const written = whole.filter(({ filled }) => filled[0]?.includes(':'));
    // A shipper's time comes before the server's own, which is the one with a month's name or a zone.
    const servers = written.find(({ filled }) => /\/[A-Za-z]{3}\//.test(filled[0] ?? ''));
    this.take(
      'time',
      servers ?? written[0] ?? this.free.find((part) => mostly(part, isClock)) ?? whole[0],
    );
    const time = this.parts.get('time') ?? this.parts.get('utcTime');
    if (time && mostly(time, isClock)) this.take('date', this.like('date')[0]);
    else if (time) this.parts.delete('date');
  }

  private findRequest(): void {
    if (!this.has('url')) this.take('request', this.like('request', 0.5)[0]);
    if (this.has('request')) return;
    this.take('method', this.like('method')[0]);
    const targets = this.like('url').filter(isAlways);
    const paths = targets.filter((part) => mostly(part, (value) => value.startsWith('/')));
    // Of two full URLs, the referer is the one that is sometimes missing, or from other sites.
    const steadiness = ({ filled }: Part): number =>
      filled.length - countDistinct(filled, (url) => url.split('/')[2]);
    const [best, second] = largestBy(targets, steadiness);
    const afterMethod = (paths.length > 0 ? paths : targets).find(
      (part) => part === this.after('method'),
    );
    const isTied = best && second && steadiness(best) === steadiness(second);
    if (!this.has('url') && !afterMethod && paths.length === 0 && isTied) {
      this.doubt = `${best.name} and ${second.name} could each be the URL or the referer.`;
    }
    this.take(
      'url',
      afterMethod ?? largestBy(paths, ({ filled }) => new Set(filled).size)[0] ?? best,
    );

    this.findQuery();
  }

  private findQuery(): void {
    const hasOwnQuery = this.parts.get('url')?.filled.some((url) => url.includes('?'));
    if (hasOwnQuery || this.has('query')) return;
    const queries = this.like('query');
    const isPlain = (part: Part): boolean =>
      part === this.after('url') || mostly(part, (value) => value.startsWith('?'));
    const plain = queries.find(isPlain);
    const unsure = queries.find((part) => isPlaceName(part.name) && !isAlways(part));
    if (!plain && unsure) this.doubt = `${unsure.name} could be the query string, or a cookie.`;
    this.take('query', plain);
  }

  private findAddresses(): void {
    const isPublic = ({ filled }: Part): boolean => filled.some(namesVisitor);
    // A few visitors get round a CDN, and so stand among its addresses.
    const isMostlyPublic = (part: Part): boolean => mostly(part, namesVisitor, 0.5);
    const isList = ({ filled }: Part): boolean => filled.some((value) => value.includes(','));
    const all = this.like('address');
    // An address that never changes is the server's own, where another does.
    const candidates = all.some(varies)
      ? all.filter((part) => varies(part) || !isPublic(part))
      : all;
    const peers = candidates.filter((part) => isAlways(part) && !isList(part));
    const [client = peers.find(isPublic), rival] = peers.filter(isMostlyPublic);
    if (!this.has('address')) {
      if (client && rival && differ(client, rival) && client !== this.all[0])
        this.doubt = `${client.name} and ${rival.name} could each be the client.`;
      this.take('address', client ?? peers[0] ?? candidates[0]);
    }
    const peer = this.parts.get('address');
    const others = candidates.filter((part) => part !== peer && isPublic(part));
    this.take(
      'forwarded',
      others.find((part) => isList(part) || !isAlways(part) || (peer && !isMostlyPublic(peer))),
    );
  }

  private findHeaders(): void {
    const isBrowser = (value: string): boolean => value.startsWith('Mozilla/');
    const agents = this.like('userAgent', 0.3).filter(
      (part) => !mostly(part, (value) => /^(HTTP|TLS|SSL)/.test(value)),
    );
    const browsers = largestBy(agents, ({ filled }) => shareWhere(filled, isBrowser));
    this.take(
      'userAgent',
      browsers.find((part) => part.filled.some(isBrowser) || varies(part)),
    );
    // Where there is a request line, a URL on every line is the same one, in full.
    const target = this.parts.get('request') ?? this.parts.get('url');
    const repeatsTarget = ({ values }: Part): boolean =>
      shareWhere([...values.entries()], ([line, url]) => {
        const path = /(?:^|\s)(\/\S+)/.exec(target?.values[line] ?? '')?.[1];
        return Boolean(path && url?.endsWith(path));
      }) > 0.5;
    const isOtherService = ({ filled }: Part): boolean =>
      filled.every((url) => /^\w+:\/\/[\d.:]+\/?$/.test(url));
    this.take(
      'referer',
      this.like('referer').find(
        (part) => isPlaceName(part.name) && !repeatsTarget(part) && !isOtherService(part),
      ),
    );

    const referers = this.parts.get('referer')?.filled.join(' ') ?? '';
    const isSites = ({ filled }: Part): number =>
      Number(filled.some((host) => host.startsWith('www.') || referers.includes(`//${host}`)));
    const hosts = this.like('host').filter((part) => isPlaceName(part.name) || isSites(part));
    this.take('host', largestBy(hosts, isSites)[0]);
    this.take(
      'cache',
      this.like('cache', 0.5).find(
        // Under another label, `pass` may be a firewall's verdict.
        ({ name, filled }) =>
          isPlaceName(name) || /hit|result/.test(wordsOf(name)) || filled.some(isHitOrMiss),
      ),
    );
    this.take(
      'content_type',
      this.like('content_type').find((part) => isPlaceName(part.name) && varies(part)),
    );
  }

  private findStatus(): void {
    if (this.has('status')) return;
    const candidates = largestBy(this.like('status', 0.95), ({ filled }) => filled.length);
    const [first, second] = candidates;
    const usual = candidates.find((part) => part === this.after('request', 'url', 'query'));
    if (first && second && differ(first, second) && !usual) {
      this.doubt = `${first.name} and ${second.name} could each be the status.`;
    }
    this.take('status', usual ?? first);
  }

  private findSize(): void {
    if (this.has('bytes')) return;
    const url = this.parts.get('request') ?? this.parts.get('url');
    const status = this.parts.get('status');
    const next = this.after('status');
    const possible = this.like('bytes', 1).filter(
      (part) =>
        isPlaceName(part.name) &&
        !mostly(part, LOOKS_LIKE.time) &&
        !isSteady(part, url) &&
        (part === next || (varies(part) && !mostly(part, LOOKS_LIKE.status, 1))),
    );
    const likely = possible.filter((part) => !isMostlyZero(part, status));
    const numbers = likely.length > 0 ? likely : possible;
    const likeness = (part: Part): number | null => likenessToSize(part, url, status);
    const proven = numbers.filter((part) => varies(part) && (likeness(part) ?? 0) >= SIZE_LIKE);
    if (next && numbers.includes(next) && (proven.length === 0 || proven.includes(next))) {
      // Straight after the request and its status, it is the size by every server's custom.
      const distance = this.all.indexOf(next) - this.all.indexOf(url as Part);
      const isCustomary = distance > 0 && distance <= 3;
      const hasRival = numbers.some((part) => part !== next && varies(part));
      if (!isCustomary && proven.length === 0 && (likeness(next) !== null || hasRival)) {
        this.doubt = `${next.name} could be the response's size, or some other number.`;
      }
      this.take('bytes', next);
      return;
    }
    const unjudged = numbers.filter((part) => likeness(part) === null);
    const [only, other] = proven.length > 0 ? proven : unjudged;
    if (only && other && differ(only, other)) {
      this.doubt = `${only.name} and ${other.name} could each be the response's size.`;
    }
    this.take('bytes', only);
  }

  /** A whole number could be in any unit, so it is left for the user. */
  private findDuration(): void {
    const isOfRequest = ({ name }: Part): boolean =>
      isPlaceName(name) || /^rt$|time|dur|latency|elapsed|took|service/.test(wordsOf(name));
    // The whole request takes at least as long as any step of it.
    const longest = (parts: Part[]): Part | undefined =>
      largestBy(parts.filter(isOfRequest), ({ filled }) =>
        sumOf(filled, (value) => Number.parseFloat(value) || 0),
      )[0];
    this.take('duration', longest(this.like('duration')));
    this.take(
      'seconds',
      longest(this.free.filter((part) => mostly(part, (value) => NGINX_SECONDS.test(value), 0.95))),
    );
  }
}
