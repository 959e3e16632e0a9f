gap> n := 6;; half := 1/2;;  # the size
gap> T:= EmptySCTable( n, 0, "antisymmetric" );;
gap> SetEntrySCTable( T, 2, 1, [ -2, 2 ] ); SetEntrySCTable(T,1,3,[-2,3]);
gap> SetEntrySCTable( T, 2, 3,
>      [ 1, 1 ] );
gap> # SetEntrySCTable( T, 1, 6, [ 1, 6 ] );
gap> SetEntrySCTable( T, 1, 4, [ 1, 4 ] );; SetEntrySCTable( T, 1, 5, [ -1, 5 ] );;
gap> SetEntrySCTable( T, 2, 5, [ 1, 4 ] );; SetEntrySCTable( T, 3, 4, [ 1, 5 ] );;
gap> SetEntrySCTable( T, 4, 5, [ half, 6 ] );;
gap> L:= LieAlgebraByStructureConstants( Rationals, T, "e" );
<Lie algebra of dimension 6 over Rationals>
