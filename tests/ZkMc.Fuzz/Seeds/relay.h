#ifndef RELAY
#define RELAY
#define SLOTS 2
#define NEXT(x, m) \
    (((x) + 1) % (m))
inline count(x, m) { x = NEXT(x, m) }
#endif
