F := GF(3);;
T := EmptySCTable(2, Zero(F));;
SetEntrySCTable(T, 1, 1, [2*One(F), 2]);;
A := AlgebraByStructureConstants(F, T, ["n", "m"]);;
SetIsAssociative(A, true);;
