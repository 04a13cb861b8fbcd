/** Where each kind of host keeps its access logs, for someone who has never seen one. */
export const LOG_SOURCES: [host: string, how: string][] = [
  [
    'cPanel',
    'Bluehost, HostGator, GoDaddy and many others use it. Open Metrics › Raw Access, and download your domain’s SSL log and its archives. Tick “Archive logs” there, or only the last day may be kept.',
  ],
  [
    'Plesk',
    'Open Websites & Domains › your domain › Logs › Manage Log Files. Download the files that start with proxy_access_ssl_log or, if there are none, with access_ssl_log.',
  ],
  [
    'Kinsta',
    'In MyKinsta, open your site › Logs, choose access.log and download it. Earlier days are in the logs folder, by SFTP. Kinsta keeps only four days, so download them often.',
  ],
  [
    'WP Engine',
    'In the User Portal, open your environment › Logs › Access, and download the nginx log.',
  ],
  [
    'SiteGround',
    'Site Tools › Statistics › Access Log shows the latest lines. The whole files are in your site’s logs folder, in the File Manager.',
  ],
  [
    'Cloudflare',
    'Every plan has Logpush. It has no history, so turn it on now: send the HTTP requests dataset to a storage bucket, with the user agent and referer among its fields, and download the files. For earlier days use your own host’s logs, which lack what Cloudflare answered from its cache.',
  ],
  [
    'nginx',
    'Copy access.log and its numbered or gzipped siblings from /var/log/nginx on the server.',
  ],
  [
    'Apache',
    'Copy access.log and its siblings from /var/log/apache2, or access_log from /var/log/httpd.',
  ],
  [
    'Another host',
    'Ask its support or your developer for “the raw access logs of the last 30 days, with user agents”. Site builders such as Shopify, Wix and Squarespace do not hand them out.',
  ],
];
