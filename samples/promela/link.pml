/*
 * The secret model: stop-and-wait over a line that loses frames and acknowledgements.
 * SPIN reads this file as it is.
 */
#ifndef TRIES
#define TRIES 3
#endif

mtype = { Idle, Sending, Delivered, GaveUp };
mtype status = Idle;
byte copies; /* how often the receiver has handed on the present message */

chan frames = [1] of { bit };
chan acks = [1] of { bit };

inline transmit(line, number)
{
  if
  :: line!number
  :: skip /* lost */
  fi
}

active proctype sender()
{
  bit number;
  byte tries;
  do
  :: atomic { status = Sending; copies = 0; tries = 0 }
     do
     :: tries < TRIES ->
        tries++;
        transmit(frames, number);
        if
        :: acks?eval(number) -> break
        :: timeout
        fi
     :: else -> status = GaveUp; goto end
     od;
     status = Delivered;
     number = 1 - number
  od;
end:
  skip
}

active proctype receiver()
{
  bit number, expected;
end:
  do
  :: frames?number ->
     if
     :: number == expected ->
handing: copies++;
        expected = 1 - expected
     :: else
     fi;
     transmit(acks, number)
  od
}

#define receiving (receiver@handing)

ltl at_most_once { [] (copies <= 1) }
ltl settles { [] (status == Sending -> <> (status != Sending)) }
