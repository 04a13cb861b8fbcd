import { afterChrome, type CatalogueEntry, compatible } from './entry.ts';

export const MONITOR_BOTS: CatalogueEntry[] = [
  {
    name: 'UptimeRobot',
    operator: 'UptimeRobot',
    examples: [compatible('UptimeRobot/2.0; http://www.uptimerobot.com/')],
  },
  {
    name: 'Pingdom',
    operator: 'SolarWinds',
    tokens: ['Pingdom', 'PingdomPageSpeed', 'PingdomTMS'],
    examples: [
      'Pingdom.com_bot_version_1.4_(http://www.pingdom.com/)',
      afterChrome('PingdomPageSpeed/1.0'),
    ],
  },
  { name: 'StatusCake', operator: 'StatusCake', examples: [afterChrome('StatusCake')] },
  { name: 'Site24x7', operator: 'Zoho', examples: ['Site24x7'] },
  { name: 'NewRelicPinger', operator: 'New Relic', examples: ['NewRelicPinger/1.0 (269975)'] },
  { name: 'AASA-Bot', operator: 'Apple', examples: ['AASA-Bot/1.0.0'] },
  {
    name: 'AwarioBot',
    operator: 'Awario',
    tokens: ['AwarioBot', 'AwarioSmartBot', 'AwarioRssBot'],
    robots: { promisesToObey: true },
    examples: [compatible('AwarioBot/1.0; +https://awario.com/bots.html'), 'AwarioSmartBot/1.0'],
  },
  {
    name: 'YaK',
    operator: 'Meltwater',
    tokens: ['YaK/'],
    examples: [compatible('YaK/1.0; http://linkfluence.com/')],
  },
  {
    name: 'DatadogSynthetics',
    operator: 'Datadog',
    tokens: ['DatadogSynthetics', 'Datadog/Synthetics'],
    examples: [afterChrome('DatadogSynthetics'), 'Datadog/Synthetics'],
  },
  { name: 'Uptime-Kuma', examples: ['Uptime-Kuma/1.23.11'] },
  { name: 'Chrome-Lighthouse', examples: [afterChrome('Chrome-Lighthouse')] },
  { name: 'ELB-HealthChecker', operator: 'Amazon', examples: ['ELB-HealthChecker/2.0'] },
  {
    name: 'Amazon-Route53-Health-Check-Service',
    operator: 'Amazon',
    examples: ['Amazon-Route53-Health-Check-Service (ref 1)'],
  },
  { name: 'GoogleHC', operator: 'Google', examples: ['GoogleHC/1.0'] },
  {
    name: 'DigitalOcean Uptime Probe',
    operator: 'DigitalOcean',
    examples: ['DigitalOcean Uptime Probe 0.22.0 (https://digitalocean.com)'],
  },
  {
    name: 'Hetzner System Monitoring',
    operator: 'Hetzner',
    tokens: ['Hetzner System Monitoring', 'Hetzner_System_Monitoring'],
    examples: ['Hetzner System Monitoring', 'Hetzner_System_Monitoring'],
  },
  { name: 'Statping', examples: ['Statping', 'Statping-ng'] },
  { name: 'Gatus', tokens: ['^Gatus/'], examples: ['Gatus/1.0'] },
  { name: 'Monit', tokens: ['^Monit/'], examples: ['Monit/5.33.0'] },
  { name: 'Consul Health Check', examples: ['Consul Health Check'] },
  { name: 'Envoy', tokens: ['^Envoy/HC'], examples: ['Envoy/HC'] },
  {
    name: 'Azure Traffic Manager Endpoint Monitor',
    operator: 'Microsoft',
    examples: ['Azure Traffic Manager Endpoint Monitor'],
  },
  // Azure Front Door's and Azure Load Balancer's.
  { name: 'Edge Health Probe', operator: 'Microsoft', examples: ['Edge Health Probe'] },
  {
    name: 'Load Balancer Agent',
    operator: 'Microsoft',
    tokens: ['^Load Balancer Agent'],
    examples: ['Load Balancer Agent'],
  },
  { name: 'kube-probe', examples: ['kube-probe/1.29'] },
  { name: 'DebugBear', operator: 'DebugBear', examples: [afterChrome('DebugBear')] },
];
