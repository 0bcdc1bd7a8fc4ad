-- An LE2 interpreter, as a student might hand it in. Os inteiros têm só 64 bits.
local tokens = require("lexer")((arg[1] and io.open(arg[1]) or io.stdin):read("a"))
local expression

local function take(wanted)
  return tokens[1] == wanted and table.remove(tokens, 1)
end

local function factor(context)
  if take("(") then
    local value = expression(context)
    assert(take(")"))
    return value
  end
  local word = table.remove(tokens, 1)
  return assert(tonumber(word) or context[word], "nome inválido")
end

local function term(context)
  local value = factor(context)
  while true do
    if take("*") then value = value * factor(context)
    elseif take("/") then value = value // factor(context)
    else return value end
  end
end

function expression(context)
  if take("let") then
    context = setmetatable({}, { __index = context })
    repeat
      local name = table.remove(tokens, 1)
      assert(name:match("^%a") and name ~= "let" and name ~= "in" and take("="))
      context[name] = expression(context)
    until not take(",")
    assert(take("in"))
    return expression(context)
  end
  local value = term(context)
  while true do
    if take("+") then value = value + term(context)
    elseif take("-") then value = value - term(context)
    else return value end
  end
end

local value = expression({})
assert(take("<end>"))
print(value)
