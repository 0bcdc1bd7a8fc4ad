"""`--to handout_pdf`: a PDF, printed by a browser that is already installed. It needs no TeX."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from nbconvert.utils.exceptions import ConversionException
from traitlets import Bool, Unicode, default
from traitlets.config import Application

from minikernels.exporters.page import HandoutPage
from minilangs.common.phrase import Phrase, system_locale

_BROWSERS = (
    *("chromium", "chromium-browser", "google-chrome", "microsoft-edge"),
    r"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
)
_FLAGS = (
    *("--headless", "--disable-gpu", "--no-pdf-header-footer", "--generate-pdf-document-outline"),
    *("--no-first-run", "--disable-background-networking", "--disable-component-update"),
    *("--disable-sync", "--disable-quic", "--virtual-time-budget=10000"),
)
_PRINT_SECONDS = 180

_NO_BROWSER = Phrase(
    "A PDF needs Chrome, Edge or Chromium. Install one, or name it: --PDFHandout.browser=PATH",
    "Um PDF precisa do Chrome, do Edge ou do Chromium. Instale um deles, ou indique-o: "
    "--PDFHandout.browser=CAMINHO",
)
_NOT_PRINTED = Phrase("{browser} printed no PDF: {why}", "{browser} não gerou o PDF: {why}")


class PDFHandout(HandoutPage):
    export_from_notebook = "Handout as PDF"

    browser = Unicode(help="The path of Chrome, Edge or Chromium.").tag(config=True)
    embed_images = Bool(True).tag(config=True)  # The page is printed from another folder.

    @default("template_file")
    def _template_file_default(self) -> str:
        return "pdf.html.j2"

    @default("file_extension")
    def _file_extension_default(self) -> str:
        return ".pdf"

    def from_notebook_node(self, nb: Any, resources: Any = None, **settings: Any) -> Any:
        try:
            browser = self._find_browser()
            page, resources = super().from_notebook_node(nb, resources, **settings)
            return _print(browser, page), resources
        except ConversionException as error:
            # The command would bury the message under a traceback. A server must not exit.
            if Application.initialized() and Application.instance().name == "jupyter-nbconvert":
                sys.exit(str(error))
            raise

    def _find_browser(self) -> str:
        for name in [self.browser] if self.browser else _BROWSERS:
            if path := shutil.which(os.path.expandvars(name)):
                return path
        raise ConversionException(_NO_BROWSER.say(system_locale()))


def _print(browser: str, page: str) -> bytes:
    # The browser's helpers may outlive it for a moment, and hold its profile open.
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        html, pdf = Path(folder, "page.html"), Path(folder, "page.pdf")
        html.write_text(page, encoding="utf-8")
        command = [browser, *_FLAGS, f"--user-data-dir={folder}", f"--print-to-pdf={pdf}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            command.append("--no-sandbox")  # It refuses to start as root otherwise.
        try:
            done = subprocess.run(
                [*command, html.as_uri()], capture_output=True, timeout=_PRINT_SECONDS
            )
            why = done.stderr.decode(errors="replace").strip() or f"status {done.returncode}"
        except (subprocess.TimeoutExpired, OSError) as error:
            why = str(error)
        if not pdf.is_file():
            raise ConversionException(_NOT_PRINTED(browser=browser, why=why).say(system_locale()))
        return pdf.read_bytes()
