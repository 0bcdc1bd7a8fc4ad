// Every call changes a variable of main, found by dynamic scope.
function move(discs)
  var fewer
begin
  fewer = discs - 1
  if discs > 0 then
    ret = move(fewer) + move(fewer)
  fi
  moves = moves + 1
end

function main()
  var moves
begin
  move(20)
  print(moves)
end
