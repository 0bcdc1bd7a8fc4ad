// The greatest common divisor and least common multiple of 84 and 120, by Euclid's method.

function remainder(a, b)
  var whole
begin
  whole = a / b
  whole = whole * b
  ret = a - whole
end

function gcd(a, b)
begin
  if b == 0 then
    ret = a
  else
    ret = reduce(a, b)
  fi
end

// An argument cannot be a call, and a branch holds one assignment: hence this second function.
function reduce(a, b)
  var rest
begin
  rest = remainder(a, b)
  ret = gcd(b, rest)
end

function main()
  var divisor
  var multiple
begin
  divisor = gcd(84, 120)
  multiple = 84 * 120
  multiple = multiple / divisor
  print(divisor)
  print(multiple)
end
