\ A linear program in the CPLEX LP format.
\ Some numbers are rounded to 20 digits. Pivotwise reads the exact ones below.
\ pivotwise-1 ["variable", "v1", "gr\u00f6\u00dfe"]
\ pivotwise-1 ["row", "r1", "oven time"]
\ pivotwise-1 ["exact", "3.3333333333333333333e-1", "1/3"]
\ pivotwise-1 ["exact", "2.8571428571428571429e-1", "2/7"]
\ pivotwise-1 ["exact", "3.3333333333333333333e+0", "10/3"]
Maximize
 obj: 3.3333333333333333333e-1 x + 2 v1 + 5
Subject To
 r1: 2.8571428571428571429e-1 x + 1 v1 <= 4
Bounds
 -1 <= x <= 3.3333333333333333333e+0
End
