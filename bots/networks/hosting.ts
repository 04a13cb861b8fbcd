/**
 * The AS numbers of companies that rent out servers, where few people browse. Akamai, Cloudflare
 * and Fastly do not belong here, since they carry iCloud Private Relay's users. Nor does Google's
 * own AS15169, which prefetches pages for Chrome's.
 */
const BY_COMPANY: Record<string, number[]> = {
  Alibaba: [37963, 45102, 134963],
  Amazon: [14618, 16509],
  BytePlus: [150436],
  ColoCrossing: [36352],
  Contabo: [40021, 51167],
  DigitalOcean: [14061],
  'Google Cloud': [396982],
  Hetzner: [24940, 213230],
  Hostinger: [47583],
  Huawei: [55990, 136907],
  IONOS: [8560],
  Leaseweb: [28753, 30633, 60781],
  // Akamai owns it, but this network is its rented servers.
  Linode: [63949],
  Microsoft: [8075],
  netcup: [197540],
  Oracle: [31898],
  OVH: [16276],
  Scaleway: [12876],
  Tencent: [45090, 132203],
  Vultr: [20473],
  Zenlayer: [21859],
};

export const HOSTING_ASNS: readonly number[] = Object.values(BY_COMPANY).flat();
