"""The two styles of headline that more than one course uses."""

from minilangs.common.errors import Headlines

# Fixed by the handouts of miniElixir and miniDart.
NUMBERED = Headlines(
    layout="{line:02}: {title}",
    invalid_token="Lexema inválido [{text}]",
    unexpected_token="Lexema não esperado [{text}]",
    early_end="Fim de arquivo inesperado",
    invalid_operation="Operação inválida",
    limit="Operação inválida",
)

# Ours, for courses that fix no text.
ERRO = Headlines(
    layout="ERRO: linha {line}: {title}",
    invalid_token="caractere inválido [{text}]",
    unexpected_token="símbolo inesperado [{text}]",
    early_end="fim de arquivo inesperado",
    invalid_operation="operação inválida",
    limit="limite excedido",
)
