import { type CatalogueEntry, compatible } from './entry.ts';

export const VALIDATOR_BOTS: CatalogueEntry[] = [
  {
    name: 'W3C_Validator',
    operator: 'W3C',
    examples: ['W3C_Validator/1.3 http://validator.w3.org/services'],
  },
  {
    name: 'W3C_CSS_Validator',
    operator: 'W3C',
    examples: ['Jigsaw/2.3.0 W3C_CSS_Validator_JFouffa/2.0'],
  },
  { name: 'W3C-checklink', operator: 'W3C', examples: ['W3C-checklink/4.81 libwww-perl/5.836'] },
  { name: 'Validator.nu', examples: ['Validator.nu/LV http://validator.w3.org/services'] },
  { name: 'FeedValidator', operator: 'W3C', examples: ['FeedValidator/1.3'] },
  {
    name: 'Schema-Markup-Validator',
    operator: 'Schema.org',
    examples: [compatible('Schema-Markup-Validator')],
  },
  {
    name: 'Google-Site-Verification',
    operator: 'Google',
    verifier: 'google-fetchers',
    examples: [compatible('Google-Site-Verification/1.0')],
  },
  {
    name: "Let's Encrypt",
    operator: "Let's Encrypt",
    examples: [compatible("Let's Encrypt validation server")],
  },
  { name: 'Xenu Link Sleuth', examples: ['Xenu Link Sleuth/1.3.8'] },
];
