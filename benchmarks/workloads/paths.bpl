// Tree recursion on a call's own variables.
function paths(down, across)
  var up
  var back
  var area
begin
  up = down - 1
  back = across - 1
  area = down * across
  if area == 0 then
    ret = 1
  else
    ret = paths(up,across) + paths(down,back)
  fi
end

function main()
  var count
begin
  count = paths(11,11)
  print(count)
end
