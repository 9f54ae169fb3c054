// Numbers of each type, and each way to branch.
#define JOIN(a, b) a ## b
#define busy (Worker[0]@again)
byte n, i, table[3] = { 1, 2, 'c' };
short depth = -32768;
unsigned ring : 3 = 7;
hidden int wide = 2147483647;
bool done;

active [2] proctype Worker()
{
    pid me = _pid;
again:
    if
    :: n < 2 && !done -> n++
    :: d_step { ring > 0; ring--; JOIN(de, pth) = depth / -3 ^ (ring << 2) }
    :: else -> select (i : 0 .. 2); n = (table[i] & 1 -> 0 : ~wide >> 30 & 1)
    fi
    atomic { for (i in table) { table[i] = table[i] * me % 2 } }
    printf("%d\n", n)
    do
    :: _nr_pr > 1 -> goto again
    :: break
    od;
    done = true
}

ltl { always (n <= 2) && (!done weakuntil (Worker[1]:me == 1)) }
