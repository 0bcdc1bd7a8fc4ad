// One function, three callers: which `rate` does tax see?

function tax(price)
begin
  ret = price * rate
  ret = ret / 100
end

// A variable hides main's.
function reduced(price)
  var rate
begin
  rate = 5
  ret = tax(price)
end

// A parameter hides nothing.
function ignored(price, rate)
begin
  ret = tax(price)
end

function main()
  var rate
  var due
begin
  rate = 20
  due = tax(300)
  print(due)
  due = reduced(300)
  print(due)
  due = ignored(300, 50)
  print(due)
end
