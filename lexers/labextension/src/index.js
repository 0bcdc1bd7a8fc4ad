// Registers each language with JupyterLab's editor, and its files with the rest of JupyterLab.

import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { ILabShell } from '@jupyterlab/application';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { IConsoleTracker } from '@jupyterlab/console';
import { ILauncher } from '@jupyterlab/launcher';
import { ITranslator, nullTranslator } from '@jupyterlab/translation';

import { addLauncherEntry, addRunButton, preferKernels } from './files.js';
import { mode } from './mode.js';
import { readTables } from './tables.js';

export default {
  id: 'minikernels-editor:languages',
  description: 'Highlighting, indentation and source files for the languages of minikernels.',
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  optional: [IConsoleTracker, ILauncher, ILabShell, ITranslator],
  // No document opens until this has ended, so each one finds its language.
  async activate(app, registry, consoles, launcher, labShell, translator) {
    const tables = await readTables(app.serviceManager);
    const tableOf = path => tables.find(({ extension }) => path.endsWith(extension));
    const trans = (translator ?? nullTranslator).load('jupyterlab');
    for (const table of tables) {
      addLanguage(app, registry, table);
      if (launcher) addLauncherEntry(launcher, table, trans);
    }
    app.docRegistry.addWidgetExtension('Editor', {
      // By a file's name alone, a built-in mode that has the same extension would win.
      createNew(editor, { path }) {
        const table = tableOf(path);
        if (table) editor.content.model.mimeType = [registry.findByName(table.name).mime].flat()[0];
      }
    });
    if (consoles) preferKernels(consoles, tableOf);
    // Notebook 7 has no room for a console beside an editor.
    if (consoles && labShell) addRunButton(app, consoles, tableOf, trans);
  }
};

function addLanguage(app, registry, table) {
  const { name, title, extension } = table;
  const mime = `text/x-${name}`;
  if (registry.findByName(name)) return; // JupyterLab lets nobody replace one of its own.
  registry.addLanguage({
    name,
    displayName: title,
    mime: registry.findByMIME(mime, true) ? `${mime}+minikernels` : mime,
    extensions: [extension.slice(1)],
    load: async () => new LanguageSupport(StreamLanguage.define(mode(table)))
  });
  app.docRegistry.addFileType({
    name,
    displayName: title,
    mimeTypes: [mime],
    extensions: [extension],
    icon: app.docRegistry.getFileType('text')?.icon
  });
}
