"""For each language, a cell with every kind of token, indented as the editor would indent it."""

SAMPLES = {
    "minielixir": """\
# magics may follow comments
%set precedence=usual
%%time
sign = fn n ->
    if n < 0 do
        ending = :negativo
    else
        cond do
            n == 0 ->
                "zero # not a comment"
            :true -> :positive
        end
    end
end
puts(for ação <- [1, 2] do
    sign(ação) # end
end)
pairs = {
    :a: 1,
    :b: 2
}""",
    "minidart": """\
%input Ana
var? $name = read('Name (// not a comment): ');
final list = [
    1,
    ...[2, 3]
];
while (length(list) < 9 && true) {
    if ($name == null) {
        list[length(list)] = 7 % 4; // {
    } else
        print($name ?? false);
}""",
    "bpl": """\
%%time
function main()
    var _a[2]
begin
    if _a[0] <= -1 then // fi
        print(1)
    else
        final = 2
    fi
end""",
    "advcalc": """\
%set precision=double
def f(n) =
    if n % 2 = 0
    then 0.5 * pi
    else sqrt(n) # if
def g(x) = {
    def y_1 = x;
    y_1 / 2
}""",
    "le2": """\
%set let=recursive
let x' = 1,
    index = (
        x' + 2
    ) # in
in index * x'""",
}
