# The colour study of Tomić & Bays (2024): three tasks, on separate days, in the same order for everyone.
title: Similarity and memory for colour

# In a copy for your lab:
# rig: lab.yaml
# ids: "p##"

exclude: [chance, hasty]  # as in the paper, though the limits are ours

visits:
  - quad-color
  - memory-color
  - perception-color
