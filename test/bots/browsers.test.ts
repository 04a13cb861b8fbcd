import { describe, expect, test } from 'vitest';
import { crawlDevice, describeAgent } from '../../bots/browsers.ts';
import { parseVersionRange } from '../../bots/version-range.ts';
import { android, GOOGLEBOT, GOOGLEBOT_PHONE, iphone, WINDOWS_CHROME } from './agents.ts';

describe('describeAgent', () => {
  test('reads a desktop browser', () => {
    expect(describeAgent(WINDOWS_CHROME)).toEqual({
      browser: 'Chrome',
      browserVersion: '131.0.6778.86',
      engine: 'Blink',
      os: 'Windows',
      osVersion: '10',
      architecture: 'amd64',
      deviceVendor: null,
      deviceModel: null,
      device: 'desktop',
    });
  });

  test('makes no guess', () => {
    expect(describeAgent('')).toMatchObject({ browser: null, os: null });
    expect(describeAgent(android('K')).deviceModel).toBeNull();
  });

  test.each([
    [iphone('Version/17.4 Mobile/15E148 Safari/604.1'), 'mobile'],
    [android('SM-X710').replace('Mobile ', ''), 'tablet'],
    ['Mozilla/5.0 (SMART-TV; Linux; Tizen 6.0) AppleWebKit/537.36 TV Safari/537.36', 'tv'],
    ['Mozilla/5.0 (PlayStation 5 3.11) AppleWebKit/605.1.15 (KHTML, like Gecko)', 'console'],
    ['Lynx/2.8.9rel.1 libwww-FM/2.14', 'other'],
  ])('%s is on a %s', (agent, device) => {
    expect(describeAgent(agent).device).toBe(device);
  });

  test.each([
    [GOOGLEBOT, 'desktop'],
    [GOOGLEBOT_PHONE, 'mobile'],
    ['Googlebot-Image/1.0', 'desktop'],
  ])('%s crawls as a %s', (agent, device) => {
    expect(crawlDevice(agent)).toBe(device);
    expect(describeAgent(agent).device).toBe(device);
  });
});

describe('parseVersionRange', () => {
  test.each([
    ['>=18 <20', [18], [20]],
    ['>= 18.0, < 20.0.0', [18], [20]],
    ['17', [17], [18]],
    ['17.x', [17], [18]],
    ['17.0', [17], [17, 1]],
    ['>17.9', [17, 10], null],
    ['<=18', null, [19]],
    ['9 - 11', [9], [12]],
    ['>=9 >=10', [10], null],
    ['*', null, null],
  ])('%s', (text, min, below) => {
    expect(parseVersionRange(text)).toEqual([{ min, below }]);
  });

  test('gives each alternative', () => {
    expect(parseVersionRange('15||>=17')).toEqual([
      { min: [15], below: [16] },
      { min: [17], below: null },
    ]);
  });

  test.each([
    ['', 'is missing'],
    ['17 ||', 'is missing'],
    ['latest', '"latest" is not a version'],
    ['17.x.2', 'is not a version'],
    ['17 18', 'No version fits'],
  ])('refuses "%s"', (text, message) => {
    expect(() => parseVersionRange(text)).toThrow(message);
  });
});
