// What `minikernels site` wrote into the page's configuration. See `settings.py`.

import { PageConfig } from '@jupyterlab/coreutils';

export const site = JSON.parse(PageConfig.getOption('minikernels'));

export const locale = [
  new URLSearchParams(location.search).get('locale'),
  site.locale,
  navigator.language.slice(0, 2),
  'en'
].find(name => name === 'en' || name === 'pt');

export const words = site.words[locale];

export function address(path) {
  return new URL(PageConfig.getBaseUrl() + path, location.href).href;
}
