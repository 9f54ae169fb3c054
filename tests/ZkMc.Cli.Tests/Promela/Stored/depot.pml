/* Its commitment is stored, so it uses each part of the lowering. Never change it. */
#define WORKERS 2
#define next(v) ((v + 1) % 3)
#define busy(i) (worker[i + 2]@serve)

mtype = { Job, Stop };
mtype:mood = { Calm, Rushed };
typedef Tally { unsigned done : 2; short balance = -1; bit seen[2] };

mtype:mood mood = Calm;
Tally tally;
byte level;
int noise = 7;
chan jobs = [2] of { mtype, byte };
chan bell = [0] of { bit };

inline note(k) { tally.seen[k & 1] = 1; tally.balance = -tally.balance * 3 / 2 % 5 }

active proctype clock() provided (level < 200)
{
  byte i;
  bit dice[9];
  do
  :: bell?_ -> level = next(level)
  :: atomic { timeout -> mood = Rushed; bell?1; mood = Calm }
  :: atomic { level == 2; for (i : 0 .. 8) { if :: dice[i] = !dice[i] :: skip fi }; level = dice[noise >> 1] }
  od
}

init
{
  byte n, pick;
  chan reply = [1] of { byte };
  for (n : 1 .. WORKERS) { run worker(reply, n) }
  do
  :: nfull(jobs) -> select(pick : 1 .. 2); jobs!!Job(pick)
  :: reply?pick -> d_step { note(pick); noise = noise * 5 + (pick << level) ^ 9; noise = noise & 7 }
  :: full(jobs) && jobs?[Job, 2] -> jobs!Stop, 0; break
  od
}

proctype worker(chan out; byte id)
{
  byte got;
  do
  :: jobs??Job, eval(id) ->
serve: tally.done++;
     if
     :: atomic { bell!(id == 1 -> 1 : 0); out!id }
     :: else
     fi
  :: jobs?<Stop, got> -> assert(got == 0); break
  od
}
