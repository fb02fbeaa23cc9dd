* Some numbers are rounded to 20 digits. Pivotwise reads the exact ones below.
* pivotwise-1 ["variable", "v1", "gr\u00f6\u00dfe"]
* pivotwise-1 ["row", "r1", "oven time"]
* pivotwise-1 ["exact", "3.3333333333333333333e-1", "1/3"]
* pivotwise-1 ["exact", "2.8571428571428571429e-1", "2/7"]
* pivotwise-1 ["exact", "3.3333333333333333333e+0", "10/3"]
NAME
OBJSENSE
    MAX
ROWS
 N  obj
 L  r1
COLUMNS
    x         obj       3.3333333333333333333e-1
    x         r1        2.8571428571428571429e-1
    v1        obj       2
    v1        r1        1
RHS
    RHS       obj       -5
    RHS       r1        4
BOUNDS
 LO BND       x         -1
 UP BND       x         3.3333333333333333333e+0
ENDATA
