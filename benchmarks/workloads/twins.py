"""The workloads' algorithms as a Python programmer would write them, each under its file's name."""

from typing import Any


def binomial(n: int = 22, k: int = 11) -> int:
    return 1 if k == 0 or k == n else binomial(n - 1, k - 1) + binomial(n - 1, k)


def pipeline() -> Any:
    def count(n: int) -> Any:
        return (n, count(n - 1)) if n else None

    def keep(test: Any, link: Any) -> Any:
        if link is None:
            return None
        return (link[0], keep(test, link[1])) if test(link[0]) else keep(test, link[1])

    def fold(f: Any, acc: int, link: Any) -> Any:
        return acc if link is None else fold(f, f(acc, link[0]), link[1])

    return fold(lambda a, b: a + b, 0, keep(lambda x: x % 3 != 0, count(200_000)))


def mergesort() -> Any:
    def noise(n: int, s: int) -> Any:
        return (s, noise(n - 1, s * 171 % 30269)) if n else None

    def deal(link: Any, a: Any, b: Any) -> Any:
        return (a, b) if link is None else deal(link[1], (link[0], b), a)

    def merge(a: Any, b: Any) -> Any:
        if a is None:
            return b
        if b is None:
            return a
        return (a[0], merge(a[1], b)) if a[0] <= b[0] else (b[0], merge(a, b[1]))

    def sort(link: Any) -> Any:
        if link is None or link[1] is None:
            return link
        a, b = deal(link, None, None)
        return merge(sort(a), sort(b))

    return sort(noise(20_000, 7))[1][0]


def queens(size: int = 9) -> int:
    def safe(column: int, placed: Any, gap: int) -> bool:
        if placed is None:
            return True
        other = placed[0]
        clear = other != column and other != column + gap and other != column - gap
        return clear and safe(column, placed[1], gap + 1)

    def ways(placed: Any, count: int) -> int:
        if count == size:
            return 1
        return sum([ways((c, placed), count + 1) for c in columns if safe(c, placed, 1)])

    columns = range(1, size + 1)
    return ways(None, 0)


def numerals() -> int:
    def binary(n: int) -> str:
        return str(n) if n < 2 else binary(n // 2) + str(n % 2)

    def same(n: int) -> int:
        return (binary(n) == "1011") + same(n - 1) if n else 0

    return same(40_000)


def collatz() -> int:
    longest = 0
    for start in range(1, 30_000):
        n, steps = start, 0
        while n != 1:
            n = n // 2 if n % 2 == 0 else 3 * n + 1
            steps += 1
        if steps > longest:
            longest = steps
    return longest


def histogram() -> int:
    counts: dict[str, int] = {}
    for i in range(700_000):
        word = "w" + str(i * 7 % 500)
        if word in counts:
            counts[word] += 1
        else:
            counts[word] = 1
    return counts["w3"]


def insertion(n: int = 2500) -> int:
    items = [i * 7919 % 10007 for i in range(n)]
    for i in range(1, n):
        item, j = items[i], i - 1
        while j >= 0 and items[j] > item:
            items[j + 1] = items[j]
            j -= 1
        items[j + 1] = item
    return items[n // 2]


def matrix(n: int = 110) -> int:
    a = [[i + j for j in range(n)] for i in range(n)]
    trace = 0
    for i in range(n):
        for j in range(n):
            total = 0
            for k in range(n):
                total += a[i][k] * a[k][j]
            if i == j:
                trace += total
    return trace


def hanoi() -> int:
    moves = 0

    def move(discs: int) -> int:
        nonlocal moves
        result = move(discs - 1) + move(discs - 1) if discs > 0 else 0
        moves += 1
        return result

    move(20)
    return moves


def paths(down: int = 11, across: int = 11) -> int:
    return 1 if down * across == 0 else paths(down - 1, across) + paths(down, across - 1)


def tribonacci(n: int = 24) -> int:
    return 1 if n < 3 else tribonacci(n - 1) + tribonacci(n - 2) + tribonacci(n - 3)


def integral() -> int:
    def line(slope: float) -> Any:
        return lambda x: slope * x + 1

    def area(f: Any, start: float, end: float, depth: int) -> Any:
        if depth == 0:
            return f((start + end) / 2) * (end - start)
        middle = (start + end) / 2
        return area(f, start, middle, depth - 1) + area(f, middle, end, depth - 1)

    return int(area(line(2.0), 0.0, 4.0, 18))


def table() -> int:
    def tally(n: int, table: dict[int, int]) -> dict[int, int]:
        if n == 0:
            return table
        k = n * 7 % 10
        return tally(n - 1, {**table, k: table[k] + 1})

    return sum([tally(500, dict.fromkeys(range(10), 0))[3] for _ in range(300)])


def permutations() -> int:
    def flatten(lists: list[Any]) -> Any:
        return lists[0] + flatten(lists[1:]) if lists else []

    def orders(items: list[int]) -> Any:
        if not items:
            return [[]]
        return flatten(
            [[[x, *rest] for rest in orders([y for y in items if y != x])] for x in items]
        )

    return len(orders([1, 2, 3, 4, 5, 6, 7, 8]))


def bst() -> int:
    def insert(tree: Any, x: int) -> Any:
        if not tree:
            return [[], x, []]
        left, value, right = tree
        return [insert(left, x), value, right] if x < value else [left, value, insert(right, x)]

    def size(tree: Any) -> int:
        return size(tree[0]) + size(tree[2]) + 1 if tree else 0

    tree: Any = []
    seed = 1
    for _ in range(15_000):
        tree, seed = insert(tree, seed), seed * 75 % 65537
    return size(tree)


def subsequence(n: int = 450) -> int:
    a, b = [i * 7 % 11 for i in range(n)], [i * 5 % 13 for i in range(n)]
    best = [[0] * (n + 1) for _ in range(n + 1)]
    for i in range(n + 1):
        for j in range(n + 1):
            if i == 0 or j == 0:
                best[i][j] = 0
            elif a[i - 1] == b[j - 1]:
                best[i][j] = best[i - 1][j - 1] + 1
            elif best[i - 1][j] > best[i][j - 1]:
                best[i][j] = best[i - 1][j]
            else:
                best[i][j] = best[i][j - 1]
    return best[n][n]


def bfs(n: int = 60_000) -> int:
    edges = {i: [(i * 2 + 1) % n, (i * 3 + 2) % n, (i + 7) % n] for i in range(n)}
    distance, queue = {0: 0}, [0]
    for node in queue:
        for near in edges[node]:
            if near not in distance:
                distance[near] = distance[node] + 1
                queue.append(near)
    return distance[n - 1]
