// What a source file gets besides colours: a launcher entry, its kernel, and a Run button.

import { PathExt } from '@jupyterlab/coreutils';
import { runIcon, ToolbarButton } from '@jupyterlab/ui-components';

export function addLauncherEntry(launcher, { title, extension }, trans) {
  launcher.add({
    command: 'fileeditor:create-new',
    category: trans.__('Other'),
    rank: 3,
    args: {
      fileExt: extension,
      launcherLabel: trans.__('%1 File', title),
      caption: trans.__('Create a new %1 File', title)
    }
  });
}

/** "Create Console for Editor" passes on the file's language, but the console takes no notice. */
export function preferKernels(consoles, tableOf) {
  consoles.widgetAdded.connect((_, { sessionContext }) => {
    const table = tableOf(sessionContext.path);
    const { kernelPreference } = sessionContext;
    if (table && !kernelPreference.name && !kernelPreference.id) {
      sessionContext.kernelPreference = { ...kernelPreference, name: table.name };
    }
  });
}

/** Give a function that makes an editor's Run button. */
export function runButtons(app, consoles, tableOf, trans) {
  const running = new WeakMap();

  async function run(editor) {
    const { context } = editor;
    if (context.model.dirty) await context.save();
    const panel =
      consoles.find(({ sessionContext }) => sessionContext.path === context.path) ??
      (await app.commands.execute('console:create', {
        path: context.path,
        name: PathExt.basename(context.path),
        kernelPreference: { name: tableOf(context.path).name },
        ref: editor.id,
        insertMode: 'split-bottom'
      }));
    app.shell.activateById(panel.id);
    await panel.sessionContext.ready;
    const kernel = panel.sessionContext.session?.kernel;
    if (!kernel) return;
    await kernel.info;
    if (running.has(kernel)) {
      await kernel.interrupt(); // The last run may never end by itself.
      await running.get(kernel);
    }
    // The console's kernel starts in the file's folder.
    const done = panel.console.inject(`%reset\n%run ./${PathExt.basename(context.path)}`);
    running.set(kernel, done.finally(() => running.delete(kernel)));
  }

  return editor =>
    new ToolbarButton({ icon: runIcon, label: trans.__('Run'), onClick: () => run(editor) });
}
