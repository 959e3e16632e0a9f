"""FLINT's times for the shapes of `cargo bench --bench kernels`, on one thread. Needs `pip install python-flint`.

Usage: python3 benches/kernels_flint.py [SIZE...] [bits=2,8,50]
"""

import random
import sys
import time

import flint

BITS = [2, 3, 7, 8, 12, 15, 16, 20, 23, 26, 27, 31, 32, 40, 50, 51, 52, 56, 60, 63]


def prime_of(bits):
    """The largest prime with this many bits, except that 2 stands for GF(2) and 3 for GF(7)."""
    return 2 if bits == 2 else next(n for n in range(2**bits - 1, 1, -1) if flint.fmpz(n).is_prime())


def least_milliseconds(work):
    """The least processor time of the runs that fit in a fifth of a second."""
    times = []
    while sum(times) < 0.2:
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return 1000 * min(times)


def main(arguments):
    sizes = [int(word) for word in arguments if word.isdigit()] or [100, 500, 2000]
    chosen = [int(bits) for word in arguments if word.startswith("bits=") for bits in word[5:].split(",")]
    print(f"{'size':>6} {'bits':>4} {'product ms':>12} {'echelon ms':>12}")
    for size in sizes:
        for bits in chosen or BITS:
            prime = prime_of(bits)
            entries = [random.getrandbits(64) % prime for _ in range(size * size)]
            left = flint.nmod_mat(size, size, entries, prime)
            right = left.transpose()
            product, echelon = least_milliseconds(lambda: left * right), least_milliseconds(left.rref)
            print(f"{size:6} {bits:4} {product:12.4f} {echelon:12.4f}", flush=True)


main(sys.argv[1:])
