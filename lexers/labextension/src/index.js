// Registers each language with JupyterLab's editor, and its files with the rest of JupyterLab.

import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { ILabShell } from '@jupyterlab/application';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';
import { IConsoleTracker } from '@jupyterlab/console';
import { ILauncher } from '@jupyterlab/launcher';
import { ITranslator, nullTranslator } from '@jupyterlab/translation';

import { addLauncherEntry, preferKernels, runButtons } from './files.js';
import { mode } from './mode.js';
import { readTables } from './tables.js';

export default {
  id: 'minikernels-editor:languages',
  description: 'Highlighting, indentation and source files for the languages of minikernels.',
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  optional: [IConsoleTracker, ILauncher, ILabShell, ITranslator],
  async activate(app, registry, consoles, launcher, labShell, translator) {
    const tables = [];
    const editors = new Map(); // each open one, and what brings it up to date with `tables`
    const tableOf = path => tables.find(({ extension }) => path.endsWith(extension));
    const trans = (translator ?? nullTranslator).load('jupyterlab');
    // Notebook 7 has no room for a console beside an editor.
    const makeButton = consoles && labShell && runButtons(app, consoles, tableOf, trans);
    if (consoles) preferKernels(consoles, tableOf);

    app.docRegistry.addWidgetExtension('Editor', {
      createNew(editor, context) {
        const button = makeButton ? makeButton(editor) : undefined;
        const update = () => {
          const table = tableOf(context.path);
          // By a file's name alone, a built-in mode that has the same extension would win.
          if (table) context.model.mimeType = [registry.findByName(table.name).mime].flat()[0];
          // An editor's toolbar takes room as soon as it has an item, even a hidden one.
          if (button && table) editor.toolbar.insertItem(0, 'minikernels-run', button);
          else if (button) button.parent = null;
        };
        editors.set(editor, update);
        editor.disposed.connect(() => editors.delete(editor));
        context.pathChanged.connect(update, editor);
        update();
        return button;
      }
    });

    // No document opens until this has ended, so each one finds its language.
    await readTables(app.serviceManager, table => {
      if (tables.some(({ name }) => name === table.name)) return;
      tables.push(table);
      addLanguage(app, registry, table);
      if (launcher) addLauncherEntry(launcher, table, trans);
      editors.forEach(update => update());
    });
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
