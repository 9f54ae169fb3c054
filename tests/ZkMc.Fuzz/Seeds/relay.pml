/* Channels of each kind, processes that are started, and the preprocessor. */
#include "relay.h"
#if defined(SLOTS) && SLOTS > 1
#define ROOM SLOTS
#else
#define ROOM 1
#endif

mtype = { ping, pong };
typedef Note { mtype kind = ping; byte hops[2] };
chan wire = [ROOM] of { mtype, byte };
chan hand[2] = [0] of { Note };
byte n;

proctype Relay(chan from; bit side) provided (n < 3)
{
    Note note;
    xr from;
idle:
    do
    :: from ? ping(note.hops[side]) -> hand[side] ! note
    :: from ?? [pong, _] -> atomic { from ?? <pong, _>; from ? eval(note.kind), n }
    :: timeout -> break
    od
}

active proctype Sink()
{
    Note got;
    do
    :: hand[0] ? got -> d_step { count(n, 3); assert(n < 3) }
    :: nfull(wire) -> wire !! ping, NEXT(n, 2)
    od
}

init { atomic { run Relay(wire, 0) } }

#define busy (len(wire) > 0 || !Relay[2]@idle)
ltl drains { [] (busy -> <> (n == 0)) }
