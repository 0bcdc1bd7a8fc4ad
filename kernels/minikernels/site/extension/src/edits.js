// A student's edits hide the site's own file. This keeps them in reach, and offers the way back.

import { Dialog, Notification, showDialog } from '@jupyterlab/apputils';
import { PathExt } from '@jupyterlab/coreutils';
import { IDocumentManager, IDocumentWidgetOpener } from '@jupyterlab/docmanager';
import { IMainMenu } from '@jupyterlab/mainmenu';

import { site, words } from './site.js';

const RESTORE = 'minikernels:restore-original';
const EXPLAINED = 'minikernels:explained';
const SAVE_MILLISECONDS = 500;
const NOTICE_MILLISECONDS = 15000;

export default {
  id: 'minikernels-site:edits',
  description: "Keeps a student's edits across versions of the site, and restores originals.",
  autoStart: true,
  requires: [IDocumentManager, IDocumentWidgetOpener],
  optional: [IMainMenu],
  activate(app, documents, opener, menu) {
    const { contents } = app.serviceManager;
    const { shell } = app;
    const current = () => shell.currentWidget && documents.contextForWidget(shell.currentWidget);
    const hasOriginal = context => !!context && Object.hasOwn(site.editions, context.path);

    async function restore(context) {
      const buttons = [
        Dialog.cancelButton({ label: words.cancel }),
        Dialog.warnButton({ label: words.restore })
      ];
      const { button } = await showDialog({ title: context.path, body: words.discard, buttons });
      if (!button.accept || context.isDisposed) return;
      context.model.dirty = false; // or it might be saved again in between
      await contents.delete(context.path);
      await context.revert();
      context.model.dirty = false;
    }

    app.commands.addCommand(RESTORE, {
      label: `${site.words[site.locale ?? 'en'].restore}…`, // in the menus' language
      isEnabled: () => hasOriginal(current()),
      execute: () => hasOriginal(current()) && restore(current())
    });
    menu?.fileMenu.addGroup([{ command: RESTORE }], 5);

    const known = new WeakSet();
    opener.opened.connect(async (_, { context }) => {
      if (known.has(context)) return;
      known.add(context);
      await context.ready;
      keepSaved(context, documents);
      if (!hasOriginal(context)) return;
      // A saved copy keeps the `edition` of the file that it began as.
      const { edition } = await contents.get(context.path);
      if (edition === site.editions[context.path]) return;
      Notification.info(`${PathExt.basename(context.path)}: ${words.newer}`, {
        autoClose: NOTICE_MILLISECONDS,
        actions: [{ label: words.restore, callback: () => restore(context) }]
      });
    });

    // Saving a folder too keeps the edits in it visible, should the site drop that folder.
    contents.fileChanged.connect((_, { newValue }) => {
      const folder = PathExt.dirname(newValue?.path ?? '');
      if (folder) void contents.save(folder, { type: 'directory', format: 'json' });
    });
  }
};

// A phone closes a tab with no warning. JupyterLab's own autosave cannot be made this frequent: it
// takes two saves that overlap for a conflict, and what is typed during a save for saved.
function keepSaved(context, documents) {
  const save = context.save.bind(context);
  let saving = Promise.resolve();
  let changes = 0;
  let timer = null;

  async function saveInTurn() {
    const before = changes;
    await save();
    explainOnce();
    if (changes !== before) context.model.dirty = true;
  }
  context.save = () => (saving = saving.then(saveInTurn, saveInTurn));

  context.model.contentChanged.connect(() => {
    changes++;
    timer ??= setTimeout(() => {
      timer = null;
      // A save that fails shows its own dialog.
      if (documents.autosave && !context.isDisposed && context.model.dirty) {
        context.save().catch(() => {});
      }
    }, SAVE_MILLISECONDS);
  });
}

// A link may lead straight to a notebook, past the front page that says this.
function explainOnce() {
  if (localStorage.getItem(EXPLAINED)) return;
  localStorage.setItem(EXPLAINED, 'yes');
  Notification.info(words.kept, { autoClose: NOTICE_MILLISECONDS });
}
