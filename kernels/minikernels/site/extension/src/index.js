// Offers a kernel for each language to JupyterLite, looks after a student's edits, and fits a phone.

import { IDocumentWidgetOpener } from '@jupyterlab/docmanager';
import { IServiceWorkerManager } from '@jupyterlite/apputils';
import { IKernelClient, IKernelSpecs } from '@jupyterlite/services';

import edits from './edits.js';
import { Kernel } from './kernel.js';
import { address, site } from './site.js';

const MAILBOX = 'minikernels';
const PHONE_PIXELS = 760;

// With no toolbar a console cannot be stopped, nor run on a phone. `toolbar=` still hides it.
const here = new URL(location.href);
if (document.body.dataset.notebook === 'repl' && !here.searchParams.has('toolbar')) {
  here.searchParams.set('toolbar', '1');
  history.replaceState(history.state, '', here);
}

const kernels = {
  id: 'minikernels-site:kernels',
  description: 'The kernels of minikernels, each in a worker.',
  autoStart: true,
  requires: [IKernelSpecs, IKernelClient],
  optional: [IServiceWorkerManager],
  activate(app, specs, client, serviceWorker) {
    const { contents, sessions } = app.serviceManager;

    serviceWorker?.registerStdinHandler(MAILBOX, async id => (await client.getModel(id))?.answer());
    const mailbox = id =>
      navigator.serviceWorker?.controller && {
        url: address(`api/stdin/${MAILBOX}`),
        browsingContextId: serviceWorker?.browsingContextId,
        data: id
      };

    for (const { name, title, logo, info } of site.languages) {
      const resources = { 'logo-svg': address(logo), 'logo-64x64': address(logo) };
      specs.register({
        spec: { name, display_name: title, language: name, argv: [], resources },
        create: async options => new Kernel(options, { info, contents, mailbox })
      });
    }

    // JupyterLite's own only drops the waiting cells, and never tells the kernel.
    client.interrupt = async id => (await client.getModel(id))?.interrupt();

    // JupyterLite would give one kernel to two notebooks of one name, in different folders.
    const startNew = sessions.startNew.bind(sessions);
    sessions.startNew = async (options, connection) => {
      const session = await startNew({ ...options, name: options.path }, connection);
      await session.setName(options.name);
      return session;
    };
  }
};

const phone = {
  id: 'minikernels-site:phone',
  description: "On a phone, JupyterLab's file browser makes way for the file that is opened.",
  autoStart: true,
  requires: [IDocumentWidgetOpener],
  activate(app, opener) {
    opener.opened.connect(async (_, widget) => {
      await Promise.all([app.restored, widget.revealed]);
      if (innerWidth < PHONE_PIXELS) app.shell.collapseLeft?.();
    });
  }
};

export default [kernels, edits, phone];
