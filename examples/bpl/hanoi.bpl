// The towers of Hanoi with three discs. A move from peg 1 to peg 3 prints as 13.

// `moves` is declared in main: dynamic scope finds it from any depth.
function move(from, to)
  var code
begin
  code = from * 10
  code = code + to
  print(code)
  moves = moves + 1
end

function carry(discs, from, to)
begin
  if discs > 0 then
    ret = split(discs, from, to)
  fi
end

function split(discs, from, to)
  var spare
  var above
begin
  spare = 6 - from
  spare = spare - to
  above = discs - 1
  carry(above, from, spare)
  move(from, to)
  carry(above, spare, to)
end

function main()
  var moves
begin
  carry(3, 1, 3)
  print(moves)
end
