"""What each kind of systematic difference is called."""

from minikernels.check.diagnosing.differences import Difference
from minikernels.check.diagnosing.slips import Kind
from minikernels.check.judging.judge import Verdict
from minilangs.common.phrase import Phrase

_LONGEST = 40  # characters of a line that a title quotes

_TITLES = {
    Kind.LINE_FIXED: Phrase(
        "Error messages give line {key} in place of the error's line number.",
        "As mensagens de erro dão a linha {key} em vez do número da linha do erro.",
    ),
    Kind.LINE_OFF: Phrase(
        "The line number in error messages is off by {key}.",
        "O número da linha nas mensagens de erro está deslocado em {key}.",
    ),
    Kind.LINE_WRONG: Phrase(
        "Error messages give the wrong line number.",
        "As mensagens de erro dão o número de linha errado.",
    ),
    Kind.WORDING: Phrase(
        "An error message is worded differently: `{yours}` for `{due}`.",
        "Uma mensagem de erro tem outra redação: `{yours}` em vez de `{due}`.",
    ),
    Kind.OTHER_WORDS: Phrase(
        "Errors are caught, but the message's wording is not the course's: `{due}`.",
        "Os erros são detectados, mas a redação da mensagem não é a do curso: `{due}`.",
    ),
    Kind.NUMBER: Phrase(
        "Numbers are printed in another format: `{yours}` for `{due}`.",
        "Os números são impressos em outro formato: `{yours}` em vez de `{due}`.",
    ),
    Kind.DIGITS: Phrase(
        "Numbers have another precision: `{yours}` for `{due}`.",
        "Os números têm outra precisão: `{yours}` em vez de `{due}`.",
    ),
    Kind.LAYOUT: Phrase(
        "Values are printed in another format: `{yours}` for `{due}`.",
        "Os valores são impressos em outro formato: `{yours}` em vez de `{due}`.",
    ),
    Kind.BREAKS: Phrase(
        "The output's line breaks are missing or misplaced.",
        "As quebras de linha da saída faltam ou estão fora do lugar.",
    ),
    Kind.BEFORE: Phrase(
        "Extra lines come before the output, such as `{yours}`.",
        "Há linhas a mais antes da saída, como `{yours}`.",
    ),
    Kind.AFTER: Phrase(
        "Extra lines come after the output, such as `{yours}`.",
        "Há linhas a mais depois da saída, como `{yours}`.",
    ),
    Kind.BEFORE_ERROR: Phrase(
        "Extra lines come before an error's message, such as `{yours}`.",
        "Há linhas a mais antes da mensagem de erro, como `{yours}`.",
    ),
    Kind.AFTER_ERROR: Phrase(
        "Extra lines come after an error's message, such as `{yours}`.",
        "Há linhas a mais depois da mensagem de erro, como `{yours}`.",
    ),
    Kind.AMONG: Phrase(
        "Extra lines come among those of the output, such as `{yours}`.",
        "Há linhas a mais no meio da saída, como `{yours}`.",
    ),
    Kind.STATUS: Phrase(
        "The output is right, but the exit status is {status}, not 0.",
        "A saída está certa, mas o código de saída é {status}, e não 0.",
    ),
}
_TITLES[Kind.SPELLING] = _TITLES[Kind.LAYOUT]
_BLANK = Phrase("The output has extra blank lines.", "A saída tem linhas em branco a mais.")

_ACCENTS = Phrase("Accents are lost.", "Os acentos se perdem.")
_LINE_ENDS = Phrase(
    r"The line ends differ: `\r\n` is not `\n`.", r"Os fins de linha diferem: `\r\n` não é `\n`."
)
_SPACES = Phrase(
    "Only spaces or blank lines differ, or the last line's end.",
    "Só diferem espaços, linhas em branco ou o fim da última linha.",
)
_ENCODING = Phrase(
    "Accented letters are lost, or in another encoding.",
    "As letras acentuadas se perdem, ou estão em outra codificação.",
)
_OTHER_BYTES = Phrase(
    "The answers are right, but the text around them differs.",
    "As respostas estão certas, mas o texto em volta delas difere.",
)


def title_of(difference: Difference, example: Verdict) -> Phrase:
    """Name a difference, quoting a case in which nothing else is wrong."""
    actual, expected = example.actual, example.expected
    unexpected = [line for line in actual if line not in expected] or actual[-1:]
    yours = next(filter(None, unexpected), "")
    due = next((line for line in expected if line not in actual), "")
    if difference.kind is Kind.OTHER_WORDS:
        due = example.case.error_says or example.case.error or ""
    elif not yours and not due and difference.kind is not Kind.STATUS:
        return _BLANK
    return _TITLES[difference.kind](
        yours=_cut(yours), due=_cut(due), key=difference.keys[0].new, status=example.status
    )


def title_of_bytes(verdict: Verdict, exact: bool) -> Phrase:
    """Name a difference that only `--exact` or `--strict` counts."""
    if not exact:
        return _ACCENTS
    due, yours = ("".join(lines) for lines in (verdict.expected, verdict.actual))
    due_bare, yours_bare = (text.replace(r"\r", "") for text in (due, yours))
    if due_bare == yours_bare or (r"\r\n" in due) != (r"\r\n" in yours):
        return _LINE_ENDS
    if due_bare.replace(r"\n", " ").split() == yours_bare.replace(r"\n", " ").split():
        return _SPACES
    return _OTHER_BYTES if due.isascii() else _ENCODING


def _cut(line: str) -> str:
    return line if len(line) <= _LONGEST else line[: _LONGEST - 3] + "..."
