// Registers the languages with JupyterLab's editor, and their files with its file browser.

import { LanguageSupport, StreamLanguage } from '@codemirror/language';
import { IEditorLanguageRegistry } from '@jupyterlab/codemirror';

import { mode } from './mode.js';
import tables from './tables.json'; // build.py writes it, from the scanners' own tables

export default {
  id: 'minikernels-editor:languages',
  description: 'Highlighting and indentation for the languages of minikernels.',
  autoStart: true,
  requires: [IEditorLanguageRegistry],
  activate(app, registry) {
    for (const { name, title, mime, extension, lexicon } of tables.languages) {
      registry.addLanguage({
        name,
        displayName: title,
        mime,
        extensions: [extension.slice(1)],
        load: async () => new LanguageSupport(StreamLanguage.define(mode(name, lexicon, tables)))
      });
      app.docRegistry.addFileType({
        name,
        displayName: title,
        mimeTypes: [mime],
        extensions: [extension],
        icon: app.docRegistry.getFileType('text')?.icon
      });
    }
  }
};
