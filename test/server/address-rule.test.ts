import { expect, test } from 'vitest';
import { isPublicAddress } from '../../server/site/address-rule.ts';

// The blocks are those of IANA's special-purpose address registries.
test.each([
  ...['0.0.0.0', '0.1.2.3', '10.0.0.1', '100.64.0.1', '100.127.255.255', '127.0.0.1', '127.9.9.9'],
  ...['169.254.10.10', '172.16.0.1', '172.31.255.255', '192.0.0.1', '192.168.1.1', '198.18.0.1'],
  ...['224.0.0.1', '240.0.0.1', '255.255.255.255'],
  ...['::', '::1', 'fe80::1', 'fe80::1%eth0', 'fec0::1', 'fc00::1', 'fd12::1', 'ff02::1'],
  ...['::ffff:10.0.0.1', '::ffff:7f00:1', '::7f00:1', '64:ff9b::a00:1', '2002:a00:1::', '2001::1'],
  ...['', 'localhost', '0x7f.1', '2130706433', '1.2.3'],
])('"%s" is refused', (address) => {
  expect(isPublicAddress(address)).toBe(false);
});

test.each([
  ...['9.255.255.255', '11.0.0.0', '100.63.255.255', '100.128.0.0', '172.15.255.255', '172.32.0.0'],
  ...['66.249.66.1', '2001:4860:4801:10::1', '::ffff:66.249.66.1', '64:ff9b::42f9:4201'],
])('"%s" is public', (address) => {
  expect(isPublicAddress(address)).toBe(true);
});
