import { type CatalogueEntry, compatible } from './entry.ts';

export const SCANNER_BOTS: CatalogueEntry[] = [
  {
    name: 'CensysInspect',
    operator: 'Censys',
    examples: [compatible('CensysInspect/1.1; +https://about.censys.io/')],
  },
  {
    name: 'Expanse',
    operator: 'Palo Alto Networks',
    tokens: ['^Expanse'],
    examples: ['Expanse, a Palo Alto Networks company, searches the IPv4 space'],
  },
  {
    name: 'InternetMeasurement',
    operator: 'Driftnet',
    examples: [compatible('InternetMeasurement/1.0')],
  },
  {
    name: 'Google-Safety',
    operator: 'Google',
    verifier: 'google-special',
    examples: ['Google-Safety'],
  },
  {
    name: 'Netcraft Web Server Survey',
    operator: 'Netcraft',
    examples: ['Mozilla/4.0 (compatible; Netcraft Web Server Survey)'],
  },
  // A kit that hunts for web shells misspells a phone's agent so.
  {
    name: 'Mozlila',
    tokens: ['^Mozlila/'],
    generic: true,
    examples: [
      'Mozlila/5.0 (Linux; Android 7.0; SM-G892A Bulid/NRD90M; wv) AppleWebKit/537.36 Moblie Safari/537.36',
    ],
  },
  { name: 'zgrab', examples: ['Mozilla/5.0 zgrab/0.x'] },
  { name: 'masscan', examples: ['masscan/1.3 (https://github.com/robertdavidgraham/masscan)'] },
  { name: 'Nmap', examples: [compatible('Nmap Scripting Engine; https://nmap.org/book/nse.html')] },
  { name: 'Nikto', examples: ['Mozilla/5.00 (Nikto/2.1.6) (Evasions:None) (Test:000001)'] },
  {
    name: 'Nuclei',
    examples: ['Nuclei - Open-source project (github.com/projectdiscovery/nuclei)'],
  },
  { name: 'sqlmap', examples: ['sqlmap/1.7.2#stable (https://sqlmap.org)'] },
  { name: 'WPScan', examples: ['WPScan v3.8.25 (https://wpscan.com/wordpress-security-scanner)'] },
];
