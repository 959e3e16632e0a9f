x := Indeterminate(Rationals, "r");;
F := AlgebraicExtension(Rationals, x^2 - 2, "r");;
a := RootOfDefiningPolynomial(F);;
T := EmptySCTable(6, Zero(F), "antisymmetric");;
SetEntrySCTable(T, 1, 2, [(a + 1)*One(F), 3, -1/2*One(F), 4]);;
SetEntrySCTable(T, 1, 5, [-a*One(F), 5]);;
L := LieAlgebraByStructureConstants(F, T, ["E", "α", "w[-1]", "J_plus", "x'", "z"]);;
