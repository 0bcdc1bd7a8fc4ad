return function(text)
  local tokens, at = {}, text:find("%S")
  while at do
    local word = text:match("^%d+", at) or text:match("^%a[%w_']*", at) or text:sub(at, at)
    tokens[#tokens + 1] = word
    at = text:find("%S", at + #word)
  end
  tokens[#tokens + 1] = "<end>"
  return tokens
end
