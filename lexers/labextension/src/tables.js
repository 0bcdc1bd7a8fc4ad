// Finds the languages' token tables, which minilexers.tables describes.

import { PageConfig, URLExt } from '@jupyterlab/coreutils';
import { ServerConnection } from '@jupyterlab/services';

const PATIENCE_MS = 3000;

/** Offer every table, the host's first, since a kernelspec's copy may be older. */
export async function readTables({ kernelspecs }, offer) {
  // The page names the place: our server extension's address, or a static site's file.
  const path = PageConfig.getOption('minikernelsTables');
  const hosted = (path && (await fetchJSON(path))) || [];
  // A server gives only the address of another package's table. One that is slow comes later.
  const offers = hosted.map(async entry => {
    const table = entry.address ? await fetchJSON(entry.address) : entry;
    if (table) offer(table);
  });
  const patience = new Promise(resolve => setTimeout(resolve, PATIENCE_MS));
  await Promise.all([Promise.race([Promise.all(offers), patience]), kernelspecs.ready]);
  for (const spec of Object.values(kernelspecs.specs?.kernelspecs ?? {})) {
    const table = spec.metadata?.minikernels;
    if (table?.name && table.extension && table.lexicon) offer(table);
  }
}

async function fetchJSON(path) {
  const settings = ServerConnection.makeSettings();
  try {
    const response = await ServerConnection.makeRequest(
      URLExt.join(settings.baseUrl, path), {}, settings
    );
    if (!response.ok) throw new Error(`status ${response.status}`);
    return await response.json();
  } catch (error) {
    console.warn(`minikernels: cannot read ${path}.`, error);
    return null;
  }
}
