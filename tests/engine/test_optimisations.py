"""Programs on the edge of what the compilers assume. Each must give what the evaluator gives."""

import pytest

import minilangs

# Each is a list of cells. A cell that starts with `%` sets an option.
SESSIONS = {
    "minidart": [
        # What a collection holds changes through another name.
        ["var a = [1], b = a; b[0] = 'x'; print(a[0] * 2);"],
        ["var a = [1], b = a;", "b[0] = 'x'; print(a[0] * 2);"],
        ["var r = [1], m = [r, [2]];", "r[0] = -1; print(r[m[0][0]]);"],
        ["var a = [1], m = {a: 0}, k; for (k in keys(m)) k[0] = [7]; print(a[0] * 2);"],
        ["var a = [1], m = {a: 0}, k;", "for (k in keys(m)) k[0] = 's'; print(a[0] * 2);"],
        ["var m = {1: [1]}; var v = values(m); v[0][0] = 'x'; print(m[1][0] * 2);"],
        ["var a = [[1]], b = [...a] + []; b[0][0] = 'x'; print(a[0][0] * 2);"],
        ["var? n; var a = [1], b = n ?? a; b[0] = 'xy'; print(a[0][0]);"],
        ["var a = [1]; a[0] = a; a[1] = 2; print(a[0][0][0][1] * 2); print(a[0] * 2);"],
        ["var a = [1], big = [], i = 0; big[60000] = a;", "big[60000][0] = 's'; print(a[0] * 2);"],
        # A missing element, where null is an error and where it is not.
        ["var a = [[1]]; print(a[0][3]); print(a[\n2][\n0]);"],
        ["var a = [1], b = [2]; print(b[a[5]]);"],
        ["var a = [1], u; print(a[5]\n+\nu);"],
        ["var a = [1], i = 0; print(a[5] + i++);", "i"],
        ["var m = {1: 2}; print(m[1] + 1); print(m[3]\n+ 1);"],
        ["var a = [[1]]; a[4][0] = 1;", "a[0][-1] = 1;", "a[0][null] = 1;", "a"],
        ["var a = [1], i = -1; print(a[i]); print(a[i] < 1);"],
        ["var a = [1], x; a[2] = 3; for (x in a) print(x);"],
        ["var a = [1, 2], x; for (x in a) a[length(a)] = x; a"],
        ["var a = [0, 'a%s', [1]]; print(1 / a[0]);", "a[1] % 1", "a[2] < a[2]", "2 * a[2]"],
        ["var a = [1], b = a, x; a[length(a)] = 2; b[4] = 5; for (x in a) print(x);"],
        ["var a = {}, b = [];", "a[length(a)] = 1; b[length(b)] = b; [a, length(b)]"],
        ["var n; [for (n in [-1, 0, 999, 1000, 10000000000, true]) tostr(n)]"],
        # Loops that only count, and some that seem to.
        ["var i = 1; while (i <= 3) { print(i); i++; } while (i < 2) { print(0); i++; } i"],
        ["var i = 2; while (i >= 0) { print(i); i = i - 1; } while (i > -3) { --i; } i"],
        ["var i = 0, n = 4; while (i < n) { n--; i++; } while (i < 9) { i = i + 2; i++; } [i, n]"],
        ["var i = 0, l = [1]; while (i < length(l)) { if (i < 3) l[i + 1] = i; i++; } l"],
        ["var i = 0, n = 9; while (i < n - i) { i++; } while (i < n) { for (n in [6]) {} i++; } i"],
        ["var i = 0; while (i < 5) { print(6 / (2 - i)); i++; }", "i"],
        ["var i, n; while (i < 2) { i++; }", "i = 0; while (i < n) { i++; }", "i"],
        ["final var i = 0; while (i < 2) { print(i); i++; }"],
        ["var i = 0; while (i < 2) { print(i); i = i + true; }", "while (i < 'a') { i++; }"],
        ["var i = 0, n = 3;", "while (i < n) { var n = 2; i++; } i"],
    ],
    "minielixir": [
        ["f = fn l -> [hd(l)] end f([])", "%hd-empty=error", "f([])", "f({})", "f(1)"],
        ["length(1)", 'length("a")', "hd(hd)", "tl({})", "tl([])", "tl(:a)", "[hd({})]"],
        ["f = fn t -> [k, v] = hd(t)\n[v, k] end", "f({1 : 2})", "f([[3, 4]])", "f({})", "f([1])"],
        ["t = {1 : 0, 2 : 0} a = t ++ {1 : 5} b = t ++ {3 : 6} c = a ++ {3 : 7} [t, a, b, c]"],
        ["t = tl({1 : 0, 2 : 0}) [t ++ {1 : 5}, t ++ {2 : 6}]", "at(t, 1)", 'at({"a" : 1}, "a")'],
        ['f = fn a, b -> a == b end [f("a", "a"), f("a", :a), f(1, 1), f([1], [1])]'],
        ["f = fn a -> [a != 1, 1 != a, rem(3, 2) != (2 - 1)] end", "f(1)", "f(2)", 'f("1")'],
        ["for n <- [(-1), 0, 999, 1000, 10000000000, :a] do str(n) end"],
        ["f = fn -> x end f()", "x = 1 f()", "g = fn x -> f() end [g(2), f()]"],
        ["f = fn a -> (a > 0) && :error end [f(1), f(0), (1 > 0) || 5, (0 > 1) || 5]"],
    ],
    "advcalc": [
        ["def f(n) = if n < 2 then n - 2 else n - 1 f(0.1) f(2.5) f(16777218) f(0/0) f(f)"],
        ["{ def n = 5; def g = if n > 2 then { def h(x) = n - 1; h } else 0; def n = 0.1; g(0) }"],
        ["def h(x) = x / 2 * 4 h(exp(-103)) h(exp(-102) * 3) h(exp(88)) h(-3) 1 / h(-0)"],
        ["%precision=double", "def x = 1.1 def h(x) = x / 2", "%precision=single", "h(x) - 0.55"],
    ],
    "bpl": [
        ["function f(n)\nvar a\nbegin\nif n > 0 then\na = 1\nfi\nret = a\nend", "f(0)", "f(1)"],
        ["function f(n)\nvar a\nbegin\nif n > 0 then\nret = 1\nelse\na[0] = 1\nfi\nend", "f(0)"],
    ],
}


def outcomes(language, cells, engine):
    session, seen = minilangs.session(language, engine=engine), []
    for cell in cells:
        if cell.startswith("%"):
            session.set(*cell[1:].split("="))
            continue
        result = session.run(cell)
        error = result.error and (result.error.headline, result.error.explanation)
        assert not (error and result.error.kind in ("internal", "syntax")), error
        seen.append((result.output, result.value, error, result.warnings))
    return seen


@pytest.mark.parametrize(
    ("language", "cells"), [(name, cells) for name in SESSIONS for cells in SESSIONS[name]]
)
def test_the_compiler_agrees(language, cells):
    assert outcomes(language, cells, "compiler") == outcomes(language, cells, "evaluator")
