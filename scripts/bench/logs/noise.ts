import type { Random, Weighted } from '../../../src/platform/random.ts';
import { browserAgent } from './agents.ts';

/** A request that is neither a visitor's nor a crawler's. */
export interface NoiseRequest {
  ip: string;
  method: string;
  url: string;
  status: number;
  agent: string;
  bot: string | null;
}

const PROBED = [
  '/.env',
  '/.git/config',
  '/wp-login.php',
  '/xmlrpc.php',
  '/phpmyadmin/index.php',
  '/backup.zip',
  '/vendor/phpunit/phpunit/src/Util/PHP/eval-stdin.php',
  '/actuator/health',
  '/.aws/credentials',
];
const PROBES_PER_SCANNER = 150;
const FOLDERS = 400;
const SCRIPTS = 20_000;
const GUESSERS = 600;
const KINDS: Weighted<'probe' | 'guess' | 'own'> = [
  [6, 'probe'],
  [3, 'guess'],
  [1, 'own'],
];

/** Scanners that come one after another, a botnet that guesses passwords, and the site's own calls. */
export class Noise {
  private scanner = 0;

  constructor(
    private readonly random: Random,
    private readonly host: string,
  ) {}

  request(): NoiseRequest {
    return this[this.random.weighted(KINDS)]();
  }

  private probe(): NoiseRequest {
    const { random } = this;
    if (random.chance(1 / PROBES_PER_SCANNER)) this.scanner++;
    const folder = random.chance(0.5) ? '' : `/app${random.between(1, FOLDERS)}`;
    const file = random.chance(0.7) ? random.pick(PROBED) : `/x${random.between(1, SCRIPTS)}.php`;
    return { ...this.client(45, this.scanner), method: 'GET', url: folder + file, status: 404 };
  }

  private guess(): NoiseRequest {
    const guesser = this.client(46, this.random.between(1, GUESSERS));
    return { ...guesser, method: 'POST', url: '/account/login', status: 200 };
  }

  private own(): NoiseRequest {
    return {
      ip: '203.0.113.7',
      method: 'POST',
      url: `/wp-cron.php?doing_wp_cron=${this.random.between(1e9, 2e9)}`,
      status: 200,
      agent: `WordPress/6.8; https://${this.host}`,
      bot: 'WordPress',
    };
  }

  /** They call themselves browsers. */
  private client(network: number, number: number): Pick<NoiseRequest, 'ip' | 'agent' | 'bot'> {
    const ip = `${network}.${128 + (number >> 16)}.${(number >> 8) & 255}.${number & 255}`;
    return { ip, agent: browserAgent(number % 40), bot: null };
  }
}
