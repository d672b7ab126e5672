# The two experiments of Brown, Kasem, Bays & Schneegans (2021), as two groups of one study.
title: Dual report, cued by location or by orientation

# In a copy for your lab:
# rig: lab.yaml
# ids: "p##"

groups: [location-cue, orientation-cue]  # in turn, by the participant's number

exclude: [chance]  # as in the paper

visits:
  - location-cue: dual-report-location-cue
    orientation-cue: dual-report-orientation-cue
