/* Its commitment is stored. No sequence is cut here, so the observed variable is the model's own. Never change it. */
byte level;
active [2] proctype p() { do :: atomic { level < 3 -> level++ } :: d_step { level > _pid; level-- } od }
