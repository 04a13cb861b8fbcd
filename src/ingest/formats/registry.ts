import type { VendorLayout } from '../inference/vendor-layout.ts';
import { akamai } from './akamai.ts';
import { amazonS3 } from './amazon-s3.ts';
import { apacheNginx } from './apache-nginx.ts';
import { apacheSslRequest } from './apache-ssl-request.ts';
import { awsLoadBalancer } from './aws-load-balancer.ts';
import { caddy } from './caddy.ts';
import { cloudflare } from './cloudflare.ts';
import { cloudFront } from './cloudfront.ts';
import { custom } from './custom.ts';
import { delimited } from './delimited.ts';
import { googleCloud } from './google-cloud.ts';
import { haproxy } from './haproxy.ts';
import { iis } from './iis.ts';
import { inferred } from './inferred.ts';
import { ingressNginx } from './ingress-nginx.ts';
import { jsonLines } from './json-lines.ts';
import type { LogFormat } from './kit/format.ts';
import { OTHER_VENDORS } from './other-vendors.ts';
import { traefik } from './traefik.ts';
import { traefikJson } from './traefik-json.ts';
import { vercel } from './vercel.ts';
import { w3c } from './w3c.ts';

const PRODUCTS: LogFormat[] = [
  traefik,
  ingressNginx,
  apacheNginx,
  apacheSslRequest,
  cloudFront,
  iis,
  w3c,
  awsLoadBalancer,
  amazonS3,
  haproxy,
  caddy,
  traefikJson,
  cloudflare,
  googleCloud,
  akamai,
  vercel,
];

const SCHEMAS = PRODUCTS.flatMap(({ schema }) => schema ?? []);

export const VENDOR_LAYOUTS: readonly VendorLayout[] = [
  ...OTHER_VENDORS,
  ...PRODUCTS.flatMap(({ vendorLayouts }) => vendorLayouts ?? []),
];

export const INFERRED: LogFormat = inferred(VENDOR_LAYOUTS);

/** Every format. Of two that read a file equally well, the earlier is chosen. */
export const FORMATS: LogFormat[] = [
  ...PRODUCTS,
  jsonLines(SCHEMAS),
  delimited(SCHEMAS),
  custom,
  INFERRED,
];
