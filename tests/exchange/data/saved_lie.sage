x = polygen(QQ)
F = NumberField(x^2 - 2, 'r')
a = F.gen()
names = ['E', 'α', 'w_minus_1', 'J_plus', 'x_prime', 'z']
products = {
    ('E', 'α'): {'w_minus_1': a + 1, 'J_plus': -1/2},
    ('E', 'x_prime'): {'x_prime': -a},
}
L = LieAlgebra(F, products, names=names)
