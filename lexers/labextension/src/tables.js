// Finds the languages' token tables, which minilexers.tables describes.

import { PageConfig, URLExt } from '@jupyterlab/coreutils';
import { ServerConnection } from '@jupyterlab/services';

/** Give one table for each language. The host's come first: a kernelspec's copy may be older. */
export async function readTables({ kernelspecs }) {
  const [hosted] = await Promise.all([fromHost(), kernelspecs.ready]);
  const copies = Object.values(kernelspecs.specs?.kernelspecs ?? {})
    .map(spec => spec.metadata?.minikernels)
    .filter(table => table?.name && table.extension && table.lexicon);
  return [...hosted, ...copies].filter(
    (table, index, all) => all.findIndex(({ name }) => name === table.name) === index
  );
}

/** The page names the place: our server extension's address, or a static site's file. */
async function fromHost() {
  const path = PageConfig.getOption('minikernelsTables');
  if (!path) return [];
  const settings = ServerConnection.makeSettings();
  try {
    const response = await ServerConnection.makeRequest(
      URLExt.join(settings.baseUrl, path), {}, settings
    );
    if (!response.ok) throw new Error(`status ${response.status}`);
    return await response.json();
  } catch (error) {
    console.warn(`minikernels: cannot read the token tables at ${path}.`, error);
    return [];
  }
}
