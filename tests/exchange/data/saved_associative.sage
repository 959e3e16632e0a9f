F = GF(3)
names = ['n', 'm']
products = {
    ('n', 'n'): {'m': 2},
}
right = [matrix(F, [[products.get((u, v), {}).get(w, 0) for w in names] for u in names]) for v in names]
A = FiniteDimensionalAlgebra(F, right, names=names, assume_associative=True)
